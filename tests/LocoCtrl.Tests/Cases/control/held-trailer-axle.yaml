# The holding brake of an axle with no motor must be released for slide protection like any other.
vehicle: dr1a
sensors: { pulses_per_wheel_rev: 100 }
controller: { step_ms: 20 }
track: { grade_permille: 31 }
rail:
  condition: leaves
plant: { realism: field }
driver:
  - { at_s: 0, demand: 1 }
  - { at_s: 20.87, demand: 1 }
duration_s: 25
seed: 616
expect: { violation_count: { max: 0 } }

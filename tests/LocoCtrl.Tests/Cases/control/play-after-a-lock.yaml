# A wheel that is released from a lock first takes up the play in its drive, and seems to stand.
vehicle: bobo
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 355, brake_mps2: 0 }
track: { grade_permille: 36.1 }
rail:
  condition: oil
plant: { realism: field }
driver:
  - { at_s: 0, demand: -1 }
duration_s: 8
seed: 111
expect: { violation_count: { max: 0 } }

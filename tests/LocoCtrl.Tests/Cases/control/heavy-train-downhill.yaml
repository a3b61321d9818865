# The reference speed first expects a light engine, and must unlearn that under a train that the brake hardly slows.
vehicle: bobo
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 50 }
train: { trailing_mass_t: 1958, brake_mps2: 0 }
track: { grade_permille: -20.8 }
rail:
  condition: wet
plant: { realism: field }
start_speed_kmh: 101
driver:
  - { at_s: 0, demand: -1 }
duration_s: 40
seed: 855
expect: { violation_count: { max: 0 } }

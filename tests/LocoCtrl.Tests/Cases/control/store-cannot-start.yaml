# The store alone cannot start this train, and the engine has only just been stopped.
vehicle: chme3-battery
sensors: { pulses_per_wheel_rev: 200 }
controller: { step_ms: 20 }
units: 3
train: { trailing_mass_t: 1917, brake_mps2: 0.486 }
track: { grade_permille: 22.9 }
rail:
  condition: leaves
  peak_adhesion: 0.177
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 8, demand: 1 }
duration_s: 35
seed: 116
expect: { violation_count: { max: 0 } }

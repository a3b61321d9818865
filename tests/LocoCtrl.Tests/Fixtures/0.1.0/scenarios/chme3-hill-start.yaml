format: 1
description: A ChME3 with 600 t is held on 20 ‰ with the lever in neutral, then starts
vehicle: chme3
train: { trailing_mass_t: 600 }
track: { grade_permille: 20 }
rail: { condition: wet }
driver:
  - { at_s: 10, demand: 1 }
duration_s: 30
expect:
  max_rollback_m: { max: 0.1 }
  final_speed_kmh: { min: 5 }

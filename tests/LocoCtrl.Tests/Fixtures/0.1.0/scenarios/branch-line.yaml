format: 1
description: The automatic driver takes 400 t over a made-up 12 km line with two stops
vehicle: bobo
train: { trailing_mass_t: 400, brake_mps2: 0.9, service_braking_mps2: 0.6 }
track:
  length_m: 12000
  speed_limit_kmh: 60
  changes:
    - { from_m: 600, speed_limit_kmh: 120 }
    - { from_m: 1500, grade_permille: 12 }
    - { from_m: 3400, grade_permille: 0 }
    - { from_m: 4600, grade_permille: 20, speed_limit_kmh: 100 }
    - { from_m: 6000, grade_permille: -8, speed_limit_kmh: 50 }
    - { from_m: 6500, grade_permille: -22, speed_limit_kmh: 100 }
    - { from_m: 8200, grade_permille: -2 }
    - { from_m: 9300, speed_limit_kmh: 140 }
    - { from_m: 11400, grade_permille: 0, speed_limit_kmh: 60 }
  stops_m: [3800, 8600]
rail:
  condition: wet
  patches:
    - { from_m: 8200, to_m: 8800, condition: leaves }
driver: fastest
expect:
  max_overspeed_kmh: { max: 1 }
  max_stop_error_m: { max: 1 }

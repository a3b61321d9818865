# The study's case: seven loaded cars at 1.65 m/s down 30 ‰, on wet rail with 1.5 m of mud after every 4.5 m.
# The masses, and the 3 m between the left rail's mud and the right's, are assumed.
format: 1
description: An E10 brakes seven loaded cars on muddy rail, where a steady torque slides
vehicle: e10
train: { trailing_mass_t: 29.9 }
track: { grade_permille: -30 }
rail:
  condition: mine-wet
  patches:
    - { from_m: 4.5, to_m: 6, every_m: 6, side: left, condition: mine-dirty }
    - { from_m: 7.5, to_m: 9, every_m: 6, side: right, condition: mine-dirty }
start_speed_kmh: 5.94
driver:
  - { at_s: 0, demand: -1 }
duration_s: 120
expect:
  final_speed_kmh: { max: 0 }
  longest_lock_s: { max: 0.4 }
variants:
  # 88 % of the force that locks the wheels on wet rail, as the study's 730 N·m is of its 828.
  - name: Steady torque, no protection
    set: [controller.slip=off, controller.allocation=all, driver.0.force_kn=-11.2, duration_s=40]

format: 1
description: A ChME3 with 1,500 t meets 30 m of leaves, where adhesion falls by two thirds
vehicle: chme3
train: { trailing_mass_t: 1500 }
rail:
  condition: wet
  peak_adhesion: 0.18
  patches:
    - { from_m: 40, to_m: 70, condition: leaves, peak_adhesion: 0.06 }
duration_s: 50
expect:
  max_slip_mps: { max: 2.5 }
variants:
  - { name: Threshold control, set: [controller.slip=threshold] }
  - { name: No slip control, set: [controller.slip=off] }

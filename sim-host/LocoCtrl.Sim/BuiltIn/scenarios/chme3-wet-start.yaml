format: 1
description: A ChME3 starts 3,000 t up a slight grade on wet rail
vehicle: chme3
train: { trailing_mass_t: 3000 }
track: { grade_permille: 3 }
rail: { condition: wet, peak_adhesion: 0.2 }
driver:
  - { at_s: 0, demand: 1.0 }
duration_s: 60
plant: { realism: field }
expect:
  adhesion_utilisation: { min: 0.93 }
# The first shows what the slip controller gains, the second what individual axle control gains, and the third both.
variants:
  - name: Per axle, threshold control
    set: [controller.slip=threshold]
  - name: Group drive, adaptive control
    set: [controller.allocation=all]
  - name: Group drive, threshold control
    set: [controller.allocation=all, controller.slip=threshold]

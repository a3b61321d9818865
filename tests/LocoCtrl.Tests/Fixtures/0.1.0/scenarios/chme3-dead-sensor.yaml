format: 1
description: A ChME3 at the limit of adhesion loses a speed sensor, and pulls on with five axles
vehicle: chme3
train: { trailing_mass_t: 1500 }
rail: { condition: wet, peak_adhesion: 0.15 }
faults:
  - { at_s: 10, kind: speed-sensor-dead, axle: 3 }
duration_s: 30
expect:
  fault_count: { min: 1, max: 1 }
  adhesion_utilisation: { min: 0.7 }

# A 1 % offset in every current reading must not cost adhesion.
vehicle: chme3
train: { trailing_mass_t: 500 }
rail: { condition: leaves }
driver: [{ at_s: 0, demand: 1 }]
duration_s: 40
faults:
  - { at_s: 0, kind: current-sensor-offset, axle: 1, size: 0.01 }
  - { at_s: 0, kind: current-sensor-offset, axle: 2, size: 0.01 }
  - { at_s: 0, kind: current-sensor-offset, axle: 3, size: 0.01 }
  - { at_s: 0, kind: current-sensor-offset, axle: 4, size: 0.01 }
  - { at_s: 0, kind: current-sensor-offset, axle: 5, size: 0.01 }
  - { at_s: 0, kind: current-sensor-offset, axle: 6, size: 0.01 }
expect: { adhesion_utilisation: { min: 0.98 }, fault_count: { max: 0 } }

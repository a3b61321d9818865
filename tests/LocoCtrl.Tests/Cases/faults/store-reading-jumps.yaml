# The store's reading jumps, and stays within its range.
vehicle: metro-765-capacitor
vehicle_overrides: { brake: { build_up_s: 3.68, release_s: 0.435, dead_time_s: 0.0788 } }
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 20 }
track: { grade_permille: 38.6 }
rail:
  condition: dry
  patches:
    - { from_m: 30, to_m: 186, every_m: 166, condition: eurosprinter, peak_adhesion: 0.0546 }
plant: { realism: field }
driver:
  - { at_s: 0, demand: 1 }
  - { at_s: 38.6, demand: 1 }
faults: [{ at_s: 8.21, kind: store-sensor-offset, unit: 2, size: -0.548 }]
duration_s: 12
seed: 444

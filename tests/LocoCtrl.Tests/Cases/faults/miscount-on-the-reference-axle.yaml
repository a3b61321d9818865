# The axle that is released to try another has the faulty sensor, and cannot be the one that bears its own reading out.
vehicle: chme3
vehicle_overrides: { brake: { build_up_s: 1.96, release_s: 0.531, dead_time_s: 0.0619 } }
sensors: { pulses_per_motor_rev: 256 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 1052, brake_mps2: 0.674 }
track: { grade_permille: -6.33 }
rail:
  condition: eurosprinter
  peak_adhesion: 0.126
  patches:
    - { from_m: 159, to_m: 175, condition: leaves, peak_adhesion: 0.0849 }
direction: reverse
plant: { realism: field }
start_speed_kmh: 22.6
driver:
  - { at_s: 0, demand: 1 }
faults: [{ at_s: 2.29, kind: speed-sensor-miscount, axle: 1, size: -0.411 }]
duration_s: 7
seed: 266

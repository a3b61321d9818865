# A sensor sticks at rest, and its wheel spins until its motor runs out of power.
vehicle: bobo
vehicle_overrides: { brake: { build_up_s: 0.461 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 1096, brake_mps2: 0.307 }
track: { grade_permille: 0 }
rail:
  condition: eurosprinter
  peak_adhesion: 0.0751
  patches:
    - { from_m: 269, to_m: 276, condition: eurosprinter, peak_adhesion: 0.14 }
plant: { realism: field }
start_speed_kmh: 0
driver:
  - { at_s: 0, demand: -1, emergency: true }
  - { at_s: 0.74, demand: 1 }
faults: [{ at_s: 1.02, kind: speed-sensor-stuck, axle: 4 }]
duration_s: 7
seed: 495

# A sensor sticks at a crawl, and its wheel spins unseen.
vehicle: chme3
sensors: { pulses_per_motor_rev: 256 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 2569, brake_mps2: 0.218 }
track: { grade_permille: 6.1 }
rail:
  condition: dry
  peak_adhesion: 0.215
  patches:
    - { from_m: 180, to_m: 183, every_m: 6, side: right, condition: eurosprinter, peak_adhesion: 0.24 }
plant: { realism: field }
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 8, demand: 1 }
faults: [{ at_s: 10.3, kind: speed-sensor-stuck, axle: 4 }]
duration_s: 18
seed: 591

# At a crawl the reference speed is off by more than the target slide, which must not release the brake.
vehicle: chme3
sensors: { pulses_per_wheel_rev: 100 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 76.9, brake_mps2: 0 }
track: { grade_permille: 4.8 }
rail:
  condition: dry
  peak_adhesion: 0.0428
  patches:
    - { from_m: -14, to_m: -9, side: left, condition: oil, peak_adhesion: 0.0319 }
    - { from_m: 0, to_m: 18, side: right, condition: wet, peak_adhesion: 0.0378 }
direction: reverse
start_speed_kmh: 8.93
driver:
  - { at_s: 0, demand: -1 }
duration_s: 14
seed: 852
expect: { violation_count: { max: 0 } }

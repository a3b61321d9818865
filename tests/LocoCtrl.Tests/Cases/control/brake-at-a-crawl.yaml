# A coarse sensor at a crawl shows slides that are only its own noise.
vehicle: chme3
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 50 }
train: { trailing_mass_t: 460, brake_mps2: 0 }
track: { grade_permille: 31.3 }
rail:
  condition: eurosprinter
  peak_adhesion: 0.24
  patches:
    - { from_m: -8, to_m: -4, side: left, condition: wet, peak_adhesion: 0.0834 }
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 1.72, demand: 1 }
  - { at_s: 21.99, demand: -1, emergency: true }
  - { at_s: 23.14, demand: -1 }
  - { at_s: 27.63, demand: 0 }
duration_s: 28
seed: 835
expect: { violation_count: { max: 0 } }

# The reference speed runs away while a sound sensor is on trial.
vehicle: bobo
vehicle_overrides: { brake: { build_up_s: 2.7, release_s: 0.677, dead_time_s: 0.0713 } }
sensors: { pulses_per_wheel_rev: 80 }
controller: { step_ms: 10 }
units: 3
train: { trailing_mass_t: 1212, brake_mps2: 0.464 }
track: { grade_permille: 39.9 }
rail:
  condition: oil
  peak_adhesion: 0.269
  patches:
    - { from_m: 112, to_m: 135, every_m: 58, condition: wet, peak_adhesion: 0.243 }
direction: reverse
plant: { realism: field }
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 8, demand: 1 }
duration_s: 16
seed: 675
expect: { violation_count: { max: 0 } }

# All wheels begin to slide at once under a slow brake, and take the reference speed with them.
vehicle: e10
vehicle_overrides: { brake: { build_up_s: 1.97 } }
sensors: { pulses_per_motor_rev: 200 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 49.3, brake_mps2: 0 }
track: { grade_permille: -2.5 }
rail:
  condition: mine-dry
  peak_adhesion: 0.127
  patches:
    - { from_m: -6, to_m: 46, side: right, condition: mine-dry, peak_adhesion: 0.096 }
direction: reverse
start_speed_kmh: 6.48
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 1.4, demand: 0 }
  - { at_s: 2.88, demand: 1 }
duration_s: 4
seed: 995
expect: { violation_count: { max: 0 } }

# The train slides back under traction, and its slipping wheels pass through standing.
vehicle: chme3-battery
vehicle_overrides: { brake: { build_up_s: 0.677, release_s: 0.432, dead_time_s: 0.0533 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 510, brake_mps2: 0 }
track: { grade_permille: 35.6 }
rail:
  condition: dry
  peak_adhesion: 0.0413
  patches:
    - { from_m: 144, to_m: 400, every_m: 265, condition: eurosprinter, peak_adhesion: 0.238 }
direction: reverse
start_speed_kmh: 10.1
driver:
  - { at_s: 0, demand: -1, emergency: true }
  - { at_s: 1.53, demand: 1 }
duration_s: 18
seed: 593
expect: { violation_count: { max: 0 } }

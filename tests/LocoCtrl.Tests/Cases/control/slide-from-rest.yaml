# The brake cannot hold this train, so it slides back from rest on locked wheels. The released wheel that shows it must be believed.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 119, max_speed_kmh: 120, wheel_radius_m: 0.523, rotating_mass_kg: 2853, axles: [{ position_m: 7, bogie: 1 }, { position_m: 5, bogie: 1 }, { position_m: 3, bogie: 1 }, { position_m: -3, bogie: 2 }, { position_m: -5, bogie: 2 }, { position_m: -7, bogie: 2 }], drive: { max_force_kn: 337, continuous_force_kn: 337, power_kw: 1898, lag_s: 0.0318, field_knee: 0.3, motor_reserve: 1.22 }, brake: { max_force_kn: 217, electric_force_kn: 108 } }
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 2154, brake_mps2: 0 }
track: { grade_permille: 39.6 }
rail:
  condition: wet
  peak_adhesion: 0.0414
  patches:
    - { from_m: 75, to_m: 77, every_m: 6, side: left, condition: oil, peak_adhesion: 0.274 }
direction: reverse
start_speed_kmh: 0
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 2.14, demand: -0.617 }
  - { at_s: 14.34, demand: 1 }
  - { at_s: 32.64, demand: 1 }
  - { at_s: 36.8, demand: -0.455 }
duration_s: 12
seed: 8
expect: { violation_count: { max: 0 } }

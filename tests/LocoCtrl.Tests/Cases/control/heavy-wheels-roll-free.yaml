# The reference speed is too high as the brake comes on, and heavy wheels are slow to prove their grip.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 79.2, max_speed_kmh: 120, wheel_radius_m: 0.44, rotating_mass_kg: 4721, axles: [{ position_m: 7, bogie: 1 }, { position_m: 5, bogie: 1 }, { position_m: 3, bogie: 1 }, { position_m: -3, bogie: 2 }, { position_m: -5, bogie: 2 }, { position_m: -7, bogie: 2 }], drive: { max_force_kn: 272, continuous_force_kn: 272, power_kw: 1904, lag_s: 0.0229, field_knee: 0, motor_reserve: 1.24 }, brake: { max_force_kn: 130, electric_force_kn: 0 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 50 }
train: { trailing_mass_t: 1378, brake_mps2: 0.282 }
track: { grade_permille: -0.101 }
rail:
  condition: dry
  peak_adhesion: 0.0358
  patches:
    - { from_m: 156, to_m: 322, side: right, condition: leaves, peak_adhesion: 0.04 }
plant: { realism: field }
start_speed_kmh: 7.58
driver:
  - { at_s: 0, demand: 1 }
  - { at_s: 8.38, demand: -1 }
  - { at_s: 9.82, demand: 0.369 }
  - { at_s: 12.04, demand: 1 }
  - { at_s: 12.39, demand: -1 }
duration_s: 19
seed: 166
expect: { violation_count: { max: 0 } }

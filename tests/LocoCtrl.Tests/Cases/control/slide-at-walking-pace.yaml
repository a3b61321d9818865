# On a sharp peak at low speed, a locked wheel has too little slide for a plain gain to free it in time.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 212, max_speed_kmh: 120, wheel_radius_m: 0.423, rotating_mass_kg: 801, axles: [{ position_m: 8, bogie: 1 }, { position_m: 6, bogie: 1 }, { position_m: 4, bogie: 1 }, { position_m: 2, bogie: 1 }, { position_m: -2, bogie: 2 }, { position_m: -4, bogie: 2 }, { position_m: -6, bogie: 2 }, { position_m: -8, bogie: 2 }], drive: { max_force_kn: 420, continuous_force_kn: 420, power_kw: 2898, lag_s: 0.0313, field_knee: 0.3, motor_reserve: 1.28 }, brake: { max_force_kn: 389, electric_force_kn: 0, build_up_s: 1.83, release_s: 0.434, dead_time_s: 0.064 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
units: 3
train: { trailing_mass_t: 6000, brake_mps2: 0 }
track: { grade_permille: -4.53 }
rail:
  condition: dry
  peak_adhesion: 0.223
plant: { realism: field }
start_speed_kmh: 15.6
driver:
  - { at_s: 0, demand: -0.97 }
  - { at_s: 2.98, demand: -1 }
duration_s: 5
seed: 437
expect: { violation_count: { max: 0 } }

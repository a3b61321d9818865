# The train slides back under weak traction and the holding brake. Slip control must take that brake off too, and not only the traction.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 77.1, max_speed_kmh: 160, wheel_radius_m: 0.602, rotating_mass_kg: 634, axles: [{ position_m: 2, bogie: 1 }, { position_m: 0, bogie: 1 }, { position_m: -2, bogie: 1 }], drive: { max_force_kn: 237, continuous_force_kn: 237, power_kw: 3128, lag_s: 0.0531, field_knee: 0.3, motor_reserve: 1.12 }, brake: { max_force_kn: 104, electric_force_kn: 0 } }
sensors: { pulses_per_wheel_rev: 200 }
train: { trailing_mass_t: 219, brake_mps2: 0.804 }
track: { grade_permille: 21.8 }
rail: { condition: wet, peak_adhesion: 0.0341 }
start_speed_kmh: 1.87
driver: [{ at_s: 0, demand: 0.0605 }]
duration_s: 12
seed: 31
expect: { violation_count: { max: 0 }, longest_lock_s: { max: 1.2 } }

# At speed, one reading of the reference axle is enough.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 25.8, max_speed_kmh: 120, wheel_radius_m: 0.473, rotating_mass_kg: 1841, axles: [{ position_m: 1, bogie: 1 }, { position_m: -1, bogie: 1 }], drive: { max_force_kn: 52.1, continuous_force_kn: 52.1, power_kw: 658, lag_s: 0.034, field_knee: 0.3, motor_reserve: 1.23 }, brake: { max_force_kn: 39.7, electric_force_kn: 19.8, build_up_s: 0.581, release_s: 0.581, dead_time_s: 0.0443 } }
sensors: { pulses_per_motor_rev: 256 }
controller: { step_ms: 20 }
track: { grade_permille: -24.6 }
rail:
  condition: wet
  peak_adhesion: 0.2
  patches:
    - { from_m: 37, to_m: 228, every_m: 195, condition: leaves, peak_adhesion: 0.0975 }
plant: { realism: field }
start_speed_kmh: 12.4
driver:
  - { at_s: 0, demand: 1 }
  - { at_s: 8.19, demand: -1 }
faults: [{ at_s: 5.38, kind: speed-sensor-miscount, axle: 2, size: 0.235 }]
duration_s: 10
seed: 871

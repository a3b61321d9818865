# A coarse sensor turns noisy, by about half a pulse in a step.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 49.7, max_speed_kmh: 80, wheel_radius_m: 0.595, rotating_mass_kg: 507, axles: [{ position_m: 7, bogie: 1 }, { position_m: 5, bogie: 1 }, { position_m: 3, bogie: 1 }, { position_m: -3, bogie: 2 }, { position_m: -5, bogie: 2 }, { position_m: -7, bogie: 2 }], drive: { max_force_kn: 171, continuous_force_kn: 171, power_kw: 878, lag_s: 0.0179, field_knee: 0.3, motor_reserve: 1.12 }, brake: { max_force_kn: 62.4, electric_force_kn: 0, build_up_s: 0.31, release_s: 0.31, dead_time_s: 0.036 } }
sensors: { pulses_per_wheel_rev: 200 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 383, brake_mps2: 0 }
track: { grade_permille: 0 }
rail:
  condition: wet
  peak_adhesion: 0.0345
  patches:
    - { from_m: 24, to_m: 26, every_m: 9, side: right, condition: wet, peak_adhesion: 0.181 }
direction: reverse
plant: { realism: field }
start_speed_kmh: 63.2
driver:
  - { at_s: 0, demand: 0 }
faults: [{ at_s: 8.6, kind: speed-sensor-noisy, axle: 6, size: 1.08 }]
duration_s: 24
seed: 683

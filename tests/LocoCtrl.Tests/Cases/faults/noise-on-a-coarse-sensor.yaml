# A sensor turns noisy on a train that rolls back.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 145, max_speed_kmh: 160, wheel_radius_m: 0.507, rotating_mass_kg: 641, axles: [{ position_m: 8, bogie: 1 }, { position_m: 6, bogie: 1 }, { position_m: 4, bogie: 1 }, { position_m: 2, bogie: 1 }, { position_m: -2, bogie: 2 }, { position_m: -4, bogie: 2 }, { position_m: -6, bogie: 2 }, { position_m: -8, bogie: 2 }], drive: { max_force_kn: 347, continuous_force_kn: 347, power_kw: 3640, lag_s: 0.0262, field_knee: 0, motor_reserve: 1.26 }, brake: { max_force_kn: 161, electric_force_kn: 0, build_up_s: 2.92 } }
sensors: { pulses_per_wheel_rev: 200 }
controller: { step_ms: 20 }
units: 2
track: { grade_permille: 82.2 }
rail:
  condition: oil
direction: reverse
plant: { realism: field }
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 0.78, demand: 1 }
  - { at_s: 21.41, demand: -1 }
  - { at_s: 36.91, demand: -1 }
faults: [{ at_s: 17.9, kind: speed-sensor-noisy, axle: 14, size: 2.68 }]
duration_s: 25
seed: 996

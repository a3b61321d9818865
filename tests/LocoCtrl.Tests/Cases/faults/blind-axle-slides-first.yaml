# The axle with no sensor has less adhesion than the one that it follows.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 55.4, max_speed_kmh: 160, wheel_radius_m: 0.476, rotating_mass_kg: 943, axles: [{ position_m: 1, bogie: 1 }, { position_m: -1, bogie: 1 }], drive: { max_force_kn: 122, continuous_force_kn: 122, power_kw: 2104, lag_s: 0.0492, field_knee: 0, motor_reserve: 1.21 }, brake: { max_force_kn: 57, electric_force_kn: 0 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 307, brake_mps2: 0.801 }
track: { grade_permille: 0 }
rail:
  condition: wet
  peak_adhesion: 0.0457
  patches:
    - { from_m: 293, to_m: 296, side: right, condition: leaves, peak_adhesion: 0.0511 }
direction: reverse
plant: { realism: field }
start_speed_kmh: 130
driver:
  - { at_s: 0, demand: 1 }
  - { at_s: 13.4, demand: 1 }
  - { at_s: 14.23, demand: -0.433 }
faults: [{ at_s: 18.9, kind: speed-sensor-stuck, axle: 1 }]
duration_s: 34
seed: 812

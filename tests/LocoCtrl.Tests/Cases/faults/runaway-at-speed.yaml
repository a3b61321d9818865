# A drive runs away, and its power limit keeps the current under the trip.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 54.9, max_speed_kmh: 80, wheel_radius_m: 0.569, rotating_mass_kg: 975, axles: [{ position_m: 7, bogie: 1 }, { position_m: 5, bogie: 1 }, { position_m: 3, bogie: 1 }, { position_m: -3, bogie: 2 }, { position_m: -5, bogie: 2 }, { position_m: -7, bogie: 2 }], drive: { max_force_kn: 121, continuous_force_kn: 121, power_kw: 664, lag_s: 0.0549, field_knee: 0.3, motor_reserve: 1.13 }, brake: { max_force_kn: 81.8, electric_force_kn: 0 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
units: 2
train: { trailing_mass_t: 1208, brake_mps2: 0 }
track: { grade_permille: 0 }
rail:
  condition: leaves
  peak_adhesion: 0.195
  patches:
    - { from_m: -4, to_m: 42, every_m: 296, condition: oil, peak_adhesion: 0.206 }
    - { from_m: 300, to_m: 303, every_m: 23, condition: dry, peak_adhesion: 0.0748 }
direction: reverse
plant: { realism: field }
start_speed_kmh: 30.8
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 1.64, demand: -1 }
faults: [{ at_s: 21.8, kind: drive-overcurrent, axle: 6 }]
duration_s: 30
seed: 197

# An offset takes the current reading past the overcurrent trip.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 94.8, max_speed_kmh: 160, wheel_radius_m: 0.62, rotating_mass_kg: 2380, axles: [{ position_m: 2, bogie: 1 }, { position_m: 0, bogie: 1 }, { position_m: -2, bogie: 1 }], drive: { max_force_kn: 202, continuous_force_kn: 202, power_kw: 3528, lag_s: 0.0303, field_knee: 0.3, motor_reserve: 1.24 }, brake: { max_force_kn: 108, electric_force_kn: 0, build_up_s: 0.481, release_s: 0.257, dead_time_s: 0.0955 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 228, brake_mps2: 0.698 }
track: { grade_permille: -27.3 }
rail:
  condition: wet
  peak_adhesion: 0.166
  patches:
    - { from_m: -11, to_m: -10, every_m: 52, condition: wet, peak_adhesion: 0.0487 }
direction: reverse
plant: { realism: field }
start_speed_kmh: 0.87
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 0.38, demand: 1 }
  - { at_s: 20.28, demand: -1 }
  - { at_s: 21.36, demand: -1 }
faults: [{ at_s: 12.7, kind: current-sensor-offset, axle: 1, size: 0.263 }]
duration_s: 16
seed: 293

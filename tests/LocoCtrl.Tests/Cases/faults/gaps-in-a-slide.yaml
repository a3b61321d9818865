# The steps stop for a moment twice a second while every wheel slides. The reference speed must not start afresh from those wheels.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 234, max_speed_kmh: 160, wheel_radius_m: 0.458, rotating_mass_kg: 1614, axles: [{ position_m: 8, bogie: 1 }, { position_m: 6, bogie: 1 }, { position_m: 4, bogie: 1 }, { position_m: 2, bogie: 1 }, { position_m: -2, bogie: 2 }, { position_m: -4, bogie: 2 }, { position_m: -6, bogie: 2 }, { position_m: -8, bogie: 2 }], drive: { max_force_kn: 590, continuous_force_kn: 590, power_kw: 10332, lag_s: 0.0545, field_knee: 0.3, motor_reserve: 1.23 }, brake: { max_force_kn: 459, electric_force_kn: 230, build_up_s: 0.541, release_s: 0.541, dead_time_s: 0.00153 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 10 }
units: 3
train: { trailing_mass_t: 906, brake_mps2: 0.296 }
track: { grade_permille: 0 }
rail:
  condition: eurosprinter
  peak_adhesion: 0.0395
direction: reverse
plant: { realism: field }
start_speed_kmh: 96.1
driver:
  - { at_s: 0, demand: -1, emergency: true }
faults: [{ at_s: 16.9, kind: step-missed, unit: 3, for_s: 0.06, every_s: 0.5 }]
duration_s: 24
seed: 550

# The unit's force hardly moves this train, so the model's response rests at its lower limit. The reference speed must not diverge from wheels that grip.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 95.2, max_speed_kmh: 80, wheel_radius_m: 0.577, rotating_mass_kg: 2049, axles: [{ position_m: 6, bogie: 1 }, { position_m: 4, bogie: 1 }, { position_m: -4, bogie: 2 }, { position_m: -6, bogie: 2 }], drive: { max_force_kn: 282, continuous_force_kn: 282, power_kw: 990, lag_s: 0.021, field_knee: 0, motor_reserve: 1.24 }, brake: { max_force_kn: 170, electric_force_kn: 85 } }
sensors: { pulses_per_motor_rev: 256 }
controller: { step_ms: 50 }
units: 2
train: { trailing_mass_t: 2647, brake_mps2: 0 }
track: { grade_permille: 7.21 }
rail:
  condition: eurosprinter
plant: { realism: field }
start_speed_kmh: 10.1
driver:
  - { at_s: 0, demand: -0.81 }
duration_s: 13
seed: 512
expect: { violation_count: { max: 0 } }

# A made-up locomotive with the power to reach the adhesion limit at speed. Every value is assumed.
format: 1
name: Bo'Bo' electric
description: Made-up four-axle main-line electric, 87 t, 6.4 MW
mass_t: 87
length_m: 19.5
max_speed_kmh: 200
wheel_radius_m: 0.625
rotating_mass_kg: 1800
axles:
  - { position_m: 6.45, bogie: 1 }
  - { position_m: 3.45, bogie: 1 }
  - { position_m: -3.45, bogie: 2 }
  - { position_m: -6.45, bogie: 2 }
drive:
  gear_ratio: 5
  max_force_kn: 300
  power_kw: 6400
  continuous_force_kn: 250
  motor_reserve: 1.15
  motor_power_reserve: 1.15
  lag_s: 0.02
  motor_idle_loss: 0.015
  motor_copper_loss: 0.03
  auxiliary_kw: 120
  standby_kw: 20
brake:
  max_force_kn: 170
  build_up_s: 0.3
  electric_force_kn: 150
resistance: { base_n_per_kn: 1.9, per_kmh: 0.008, per_kmh2: 0.00025 }
max_jerk_mps3: 1.2

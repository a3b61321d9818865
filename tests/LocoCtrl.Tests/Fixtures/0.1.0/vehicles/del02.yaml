# Zhalkin and Rohatyuk's table gives the formation, mass, power and top speed. The rest is the DR1A's, or assumed.
format: 1
based_on: dr1a
name: DEL02
description: Three-car diesel-electric train, 232 t, two engines of 550 kW
mass_t: 82
max_speed_kmh: 130
store: null
converters: null
axles:
  - { position_m: 10.35, bogie: 1 }
  - { position_m: 7.65, bogie: 1 }
  - { position_m: -7.8, bogie: 2, motor: 0 }
  - { position_m: -10.2, bogie: 2, motor: 0 }
drive:
  gear_ratio: 4.5
  max_force_kn: 50.7    # calibrated to the study's 0.40 m/s²
  power_kw: 430
  motor_reserve: 1.25
  lag_s: 0.03
  efficiency: 0.86
  motor_idle_loss: 0.02
  motor_copper_loss: 0.05
  auxiliary_kw: 18
  standby_kw: 18
engine: { power_kw: 550, idle_speed: 0.45, idle_fuel_share: 0.04 }
brake: { max_force_kn: 80, electric_force_kn: 0 }
fixed_load_t: 35
defaults:
  train: { trailing_mass_t: 68, length_m: 25, axle_load_t: 17 }

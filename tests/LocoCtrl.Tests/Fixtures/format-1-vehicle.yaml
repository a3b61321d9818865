format: 1
name: "DR1A"
description: "Six-car diesel-hydraulic train, 346 t, with a hydraulic accumulator on each of its two motor cars"
mass_t: 64
length_m: 26
max_speed_kmh: 120
wheel_radius_m: 0.475
axles:
  - {position_m: 10.35, bogie: 1, motor: 1, load_share: 18}
  - {position_m: 7.65, bogie: 1, motor: 1, load_share: 18}
  - {position_m: -7.8, bogie: 2, motor: 0, load_share: 14}
  - {position_m: -10.2, bogie: 2, motor: 0, load_share: 14}
drive:
  gear_ratio: 2.5
  max_force_kn: 135
  power_kw: 1000
  motor_reserve: 1
  lag_s: 0.08
  motor_idle_loss: 0
  motor_copper_loss: 0
  auxiliary_kw: 25
  standby_kw: 25
brake:
  max_force_kn: 90
  reserve: 1.4
  build_up_s: 0.6
  electric_force_kn: 55
  electric_power_kw: 650
  electric_fade_kmh: 6
engine:
  power_kw: 735
  idle_speed: 0.55
  rated_fuel_g_per_kwh: 225
  idle_fuel_share: 0.06
converters:
  design_speeds_kmh: [45.4, 95]
store:
  mass_t: 4.5
  assist_kw: 300
  charge_kw: 600
  start_percent: 75
  accumulator:
    gas_volume_l: 1500
    precharge_mpa: 12.5
    full_mpa: 35
    relief_mpa: 36
    max_flow_l_per_s: 30
resistance:
  base_n_per_kn: 1.1
  per_kmh: 0.012
  per_kmh2: 0.000217
max_jerk_mps3: 0.6
fixed_load_t: 113
defaults:
  units: 2
  train:
    trailing_mass_t: 218
    length_m: 102
    axle_load_t: 13.6
    rotating_mass_factor: 1.04
    resistance:
      base_n_per_kn: 1.1
      per_kmh: 0.012
      per_kmh2: 0.000217
    brake_mps2: 0.7
    service_braking_mps2: 0.5
  controller:
    staging: false
    energy:
      reserve_percent: 12
      top_up_percent: 15

# Geometry and axle load: Riabov et al., Science and Transport Progress 4(112), 2025.
# Ratings: published figures for the class. Feeding each motor by itself would be a retrofit.
format: 1
name: ChME3
description: Six-axle diesel-electric shunter, 123 t
mass_t: 123.04          # 201.1 kN on each axle
length_m: 17.2          # assumed
max_speed_kmh: 95
wheel_radius_m: 0.525
rotating_mass_kg: 1500  # assumed
coupler_height_m: 1.055
nose_arm_m: 0.891
axles:
  - { position_m: 6.33, bogie: 1, nose_m: 5.4 }
  - { position_m: 4.33, bogie: 1, nose_m: 3.44 }
  - { position_m: 2.33, bogie: 1, nose_m: 3.44 }
  - { position_m: -2.33, bogie: 2, nose_m: -3.44 }
  - { position_m: -4.33, bogie: 2, nose_m: -3.44 }
  - { position_m: -6.33, bogie: 2, nose_m: -5.4 }
drive:
  gear_ratio: 5.06
  max_force_kn: 362
  power_kw: 714
  continuous_force_kn: 226
  # The rest of the drive is assumed.
  motor_reserve: 1.3
  motor_power_reserve: 1.3
  lag_s: 0.03
  field_knee: 0.3
  efficiency: 0.92
  motor_idle_loss: 0.03
  motor_copper_loss: 0.15
  auxiliary_kw: 60
  standby_kw: 10
engine:                 # K6S310DR; the idle, 350 of 750 rpm and 9 kg/h, is assumed
  power_kw: 993
  rated_fuel_g_per_kwh: 220
  idle_speed: 0.467
  idle_fuel_share: 0.041
brake:                  # assumed, with a rheostatic brake
  max_force_kn: 240
  build_up_s: 0.3
  electric_force_kn: 120
  electric_fade_kmh: 8
resistance: { base_n_per_kn: 1.9, per_kmh: 0.01, per_kmh2: 0.0003 }
max_jerk_mps3: 1        # assumed

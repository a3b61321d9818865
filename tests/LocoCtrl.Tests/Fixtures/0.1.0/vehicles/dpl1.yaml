# Zhalkin and Rohatyuk's table gives the formation, mass, power and top speed. The rest is the ChME3's, or assumed.
format: 1
based_on: chme3
name: DPL1
description: Six-axle diesel-electric locomotive with four coaches, 411 t, 1470 kW
mass_t: 119
max_speed_kmh: 100
drive:
  gear_ratio: 4.53
  max_force_kn: 191     # calibrated to the study's 0.43 m/s²
  power_kw: 1150
  continuous_force_kn: 191
  motor_copper_loss: 0.05
  auxiliary_kw: 110
engine: { power_kw: 1470, idle_speed: 0.53, idle_fuel_share: 0.07 }
brake: { max_force_kn: 120, electric_force_kn: 0 }
max_jerk_mps3: 0.6
fixed_load_t: 304
defaults:
  train:
    trailing_mass_t: 292
    length_m: 101
    axle_load_t: 18.25
    rotating_mass_factor: 1.04
    resistance: { base_n_per_kn: 1.1, per_kmh: 0.012, per_kmh2: 0.000217 }
    brake_mps2: 0.8
    service_braking_mps2: 0.5

# The layout and the brake's build-up time are from Naukovyi Visnyk NHU 1, 2011.
# That study gives no masses, radii or ratings: every other value here is assumed.
format: 1
name: E10
description: Articulated mine locomotive, two motors with two axles each, 10 t (assumed)
mass_t: 10
length_m: 5.5
max_speed_kmh: 18
wheel_radius_m: 0.34
rotating_mass_kg: 500
coupler_height_m: 0.4
axles:
  - { position_m: 1.9, bogie: 1, motor: 1 }
  - { position_m: 0.8, bogie: 1, motor: 1 }
  - { position_m: -0.8, bogie: 2, motor: 2 }
  - { position_m: -1.9, bogie: 2, motor: 2 }
drive:
  gear_ratio: 11
  max_force_kn: 22
  power_kw: 60
  continuous_force_kn: 12
  field_knee: 0.3
  auxiliary_kw: 1
brake:
  max_force_kn: 20
  build_up_s: 0.27
resistance: { base_n_per_kn: 7 }
sand: { supply_kg: 40, flow_kg_per_s: 0.03 }
max_jerk_mps3: 5
defaults:
  train:                # VG3.3 cars, 4.27 t each with coal
    axle_load_t: 2.1
    resistance: { base_n_per_kn: 7 }
  rail: { condition: mine-dry }

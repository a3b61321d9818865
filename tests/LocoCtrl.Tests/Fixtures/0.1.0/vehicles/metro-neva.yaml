# One motor car of the six-car train, from the same study as metro-765 and with the same assumptions.
format: 1
based_on: metro-765
name: 81-556 Neva
description: Six-car metro train, 270 t, four motor cars with faster, weaker induction motors
mass_t: 44.99
wheel_radius_m: 0.425
rotating_mass_kg: 401   # with the rotors and the trailers, the study's 1539.8 kg m² at the motor shafts
drive:
  gear_ratio: 5.8
  motor: { torque_nm: 760, base_speed_rpm: 2073, inertia_kgm2: 2.5 }
brake: { max_force_kn: 100 }
resistance: &resistance { base_n_per_kn: 7.762 } # 20568 N at any speed
fixed_load_t: 23.237
defaults:
  train: { trailing_mass_t: 90.24, axle_load_t: 11.28, resistance: *resistance, service_braking_mps2: 0.8237 }

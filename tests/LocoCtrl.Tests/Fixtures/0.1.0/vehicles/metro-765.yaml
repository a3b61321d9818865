# One motor car of the six-car train. Masses, gear, wheel, motor, inertia, resistance, efficiency and jerk are those of
# a published comparison of the 81-765 and the Neva on the GOST R 50850-96 test section. Nothing is fitted to its results.
# Assumed: the geometry, the brakes, the line's voltage, the drive's limits, and how the stated inertia is divided.
format: 1
name: 81-765
description: Six-car metro train, 292 t, four motor cars with induction drives
mass_t: 52.098
length_m: 20
max_speed_kmh: 95
wheel_radius_m: 0.43
rotating_mass_kg: 845   # with the rotors and the trailers, the study's 1834.6 kg m² at the motor shafts
coupler_height_m: 0.83
axles:
  - { position_m: 7.35, bogie: 1 }
  - { position_m: 5.25, bogie: 1 }
  - { position_m: -5.25, bogie: 2 }
  - { position_m: -7.35, bogie: 2 }
drive:
  gear_ratio: 5.75
  motor: { torque_nm: 1284, overload: 1.5, base_speed_rpm: 1265.5, inertia_kgm2: 7 }
  max_force_kn: 150     # the inverter's limits, which these motors and this gear do not reach
  power_kw: 1500
  efficiency: 0.87      # the study's one figure for all losses; it has no auxiliaries
  motor_idle_loss: 0
  motor_copper_loss: 0
brake:                  # as in the study, the motors can do all the braking
  max_force_kn: 125
  electric_force_kn: 125
  electric_power_kw: 2500
  electric_fade_kmh: 3
resistance: &resistance { base_n_per_kn: 7.37, starting_n_per_kn: 0 } # 21103 N at any speed
max_jerk_mps3: 0.595    # the limit of 0.6, less what the lever's noise adds
fixed_load_t: 21.525
defaults:
  units: 4
  train: { trailing_mass_t: 83.592, length_m: 40, axle_load_t: 10.45, rotating_mass_factor: 1.03, resistance: *resistance, service_braking_mps2: 1.195 }
  supply: { voltage_v: 750 }
  controller: { staging: false }

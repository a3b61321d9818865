# One motor car of the six-car train, with the hybrid plant of Zhalkin and Rohatyuk, "Traction characteristics when
# accelerating diesel rail vehicles". That study gives the train's 346 t, the engine's power, the speed limit and the
# changeover. The wheel and the axle arrangement are published for the class. Every other value is assumed, but for
# the one marked calibrated. For the train as built, remove the store: vehicle_overrides: { store: null }.
format: 1
name: DR1A
description: Six-car diesel-hydraulic train, 346 t, with a hydraulic accumulator on each of its two motor cars
mass_t: 64              # with passengers; 18 t on each driven axle
length_m: 26
max_speed_kmh: 120
wheel_radius_m: 0.475
rotating_mass_kg: 1500  # with the trailers, a rotating-mass factor of 1.06
axles:
  - { position_m: 10.35, bogie: 1, motor: 1, load_share: 18 }
  - { position_m: 7.65, bogie: 1, motor: 1, load_share: 18 }
  - { position_m: -7.8, bogie: 2, motor: 0, load_share: 14 }
  - { position_m: -10.2, bogie: 2, motor: 0, load_share: 14 }
drive:                  # the gears' limits; the engine, converters and assist decide what is given
  gear_ratio: 2.5
  max_force_kn: 135
  power_kw: 1000
  motor_reserve: 1
  lag_s: 0.08
  efficiency: 0.95
  motor_idle_loss: 0
  motor_copper_loss: 0
  auxiliary_kw: 25      # compressor, lights and fans of half the train
  standby_kw: 25
engine:                 # M756B
  power_kw: 735
  idle_speed: 0.55
  rated_fuel_g_per_kwh: 225
  idle_fuel_share: 0.06 # 10 kg/h
converters:
  design_speeds_kmh: [45.4, 95] # the first is calibrated, so that the train without its store starts at 0.42 m/s²
  peak_efficiency: 0.84
store:
  # Fifteen composite bottles of 100 l at 6 kJ/kg are 2.7 t; 960 l of oil 0.85 t; tank, pump, motor and valves 0.95 t.
  mass_t: 4.5
  assist_kw: 300
  charge_kw: 600
  efficiency: 0.9
  start_percent: 75
  accumulator: { gas_volume_l: 1500, precharge_mpa: 12.5, full_mpa: 35, relief_mpa: 36, max_flow_l_per_s: 30 }
brake:
  max_force_kn: 90
  reserve: 1.4
  build_up_s: 0.6
  electric_force_kn: 55 # the charging pump
  electric_power_kw: 650
  electric_fade_kmh: 6
resistance: &resistance { base_n_per_kn: 1.1, per_kmh: 0.012, per_kmh2: 0.000217 }
max_jerk_mps3: 0.6
fixed_load_t: 113
defaults:
  units: 2
  train: { trailing_mass_t: 218, length_m: 102, axle_load_t: 13.6, rotating_mass_factor: 1.04, resistance: *resistance, brake_mps2: 0.7, service_braking_mps2: 0.5 }
  controller: { staging: false, energy: { reserve_percent: 12, top_up_percent: 12, least_on_s: 10, least_off_s: 5 } }

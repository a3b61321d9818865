# Zhalkin and Rohatyuk's table gives the formation, mass, power and top speed. The rest is the DR1A's, or assumed.
# The real transmission is hydromechanical; two torque converters stand in for it.
format: 1
based_on: dr1a
name: D1
description: Four-car diesel train, 237 t, two engines of 536 kW
mass_t: 70
store: null
drive: { max_force_kn: 80, auxiliary_kw: 18, standby_kw: 18 }
engine: { power_kw: 536 }
converters: { design_speeds_kmh: [51.2, 95] } # the first is calibrated to the study's 0.40 m/s²
brake: { max_force_kn: 70, electric_force_kn: 0 }
fixed_load_t: 50
defaults:
  train: { trailing_mass_t: 97, length_m: 49, axle_load_t: 12.1 }

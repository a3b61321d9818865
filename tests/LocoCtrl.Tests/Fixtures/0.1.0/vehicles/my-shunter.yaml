# A made-up four-axle shunter. Keys that are left out take the defaults in docs/reference.md.
format: 1
name: My shunter
mass_t: 80
max_speed_kmh: 80
wheel_radius_m: 0.5
rotating_mass_kg: 1400
axles:
  - { position_m: 4.6, bogie: 1, nose_m: 3.7 }
  - { position_m: 2.4, bogie: 1, nose_m: 3.3 }
  - { position_m: -2.4, bogie: 2, nose_m: -3.3 }
  - { position_m: -4.6, bogie: 2, nose_m: -3.7 }
drive: { gear_ratio: 4.5, max_force_kn: 260, power_kw: 800 }
brake: { max_force_kn: 140 }

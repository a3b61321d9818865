format: 1
description: "The DR1A with an accumulator on each motor car, on the line of dr1a-stock"
vehicle: format-1-vehicle.yaml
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
track:
  length_m: 24000
  stops_m: [4000, 8000, 12000, 16000, 20000]
rail:
  patches:
    - {from_m: 40, to_m: 70, condition: leaves, peak_adhesion: 0.06, side: left, every_m: 900}
driver:
  run_time_s: 241.7
  dwell_s: 60
controller:
  staging: false
  energy:
    reserve_percent: 12
    top_up_percent: 15
plant:
  wheel_wear_percent: [0, 1]
faults:
  - {at_s: 20, kind: current-sensor-offset, axle: 1, for_s: 0.5, every_s: 2, size: 0.2}
expect:
  store_gain_kwh:
    min: 0
  max_store_pressure_mpa:
    max: 35.5
  max_jerk_mps3:
    max: 0.6
  energy_balance_error:
    max: 0.005
  fault_count:
    max: 0
variants:
  - {name: "Stock", set: ["vehicle_overrides.store=null", "driver.run_time_s=242"]}

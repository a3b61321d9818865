format: 1
description: A ChME3 with a battery makes eight moves of 400 m with 600 t, and waits two minutes after each
vehicle: chme3-battery
vehicle_overrides: { store: { start_percent: 51 } }
train: { trailing_mass_t: 600, service_braking_mps2: 0.15 }
track: { length_m: 3200, speed_limit_kmh: 20, stops_m: [400, 800, 1200, 1600, 2000, 2400, 2800] }
driver: { run_time_s: 106, dwell_s: 120, stop_ahead_m: 150 }
plant: { realism: field }
expect:
  store_gain_kwh: { min: 0 }
  energy_balance_error: { max: 0.005 }
  fault_count: { max: 0 }
variants:
  - name: No battery
    set: [vehicle_overrides.store=null]

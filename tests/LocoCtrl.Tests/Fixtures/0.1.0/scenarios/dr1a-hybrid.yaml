format: 1
description: The DR1A with an accumulator on each motor car, on the line of dr1a-stock
vehicle: dr1a
track: { length_m: 24000, stops_m: [4000, 8000, 12000, 16000, 20000] }
driver: { run_time_s: 241.7, dwell_s: 60 } # just under the stock train's, so that the driver's scatter cannot make it the slower
expect:
  store_gain_kwh: { min: 0 }
  max_store_pressure_mpa: { max: 35.5 }
  max_jerk_mps3: { max: 0.6 }
  energy_balance_error: { max: 0.005 }
  fault_count: { max: 0 }
variants:
  - name: Stock
    set: [vehicle_overrides.store=null, driver.run_time_s=242]

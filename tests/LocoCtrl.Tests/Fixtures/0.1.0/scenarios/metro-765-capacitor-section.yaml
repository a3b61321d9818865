format: 1
description: The 81-765 with capacitors runs the test section twice, on a line that takes no braking energy back
vehicle: metro-765-capacitor
track: { length_m: 3400, stops_m: [1700] }
supply: { receptivity: 0 }
driver: { run_time_s: 102.5, dwell_s: 25 }
expect:
  store_gain_kwh: { min: 0 }
  max_jerk_mps3: { max: 0.6 }
  energy_balance_error: { max: 0.005 }
  fault_count: { max: 0 }
variants:
  - name: Resistors alone
    set: [vehicle=metro-765]

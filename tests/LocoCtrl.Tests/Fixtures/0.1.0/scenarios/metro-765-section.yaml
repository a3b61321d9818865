format: 1
description: The 81-765 covers the 1700 m test section in 102.5 s, coasting as long as it can
vehicle: metro-765
track: { length_m: 1700 }
driver: { run_time_s: 102.5 }
expect:
  duration_s: { min: 102, max: 103 }
  distance_m: { min: 1699, max: 1701 }
  max_jerk_mps3: { max: 0.6 }
  energy_balance_error: { max: 0.005 }
  fault_count: { max: 0 }

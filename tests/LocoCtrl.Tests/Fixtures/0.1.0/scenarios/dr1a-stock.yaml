format: 1
description: The DR1A as built, on a level line with six stops 4 km apart
vehicle: dr1a
vehicle_overrides: { store: null }
track: { length_m: 24000, stops_m: [4000, 8000, 12000, 16000, 20000] }
driver: { run_time_s: 242, dwell_s: 60 } # made up, to take it to about the study's 86.9 km/h
expect:
  max_jerk_mps3: { max: 0.6 }
  energy_balance_error: { max: 0.005 }
  fault_count: { max: 0 }

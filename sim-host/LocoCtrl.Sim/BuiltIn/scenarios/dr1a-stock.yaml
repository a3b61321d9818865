format: 1
description: The DR1A as built, on a level line with six stops 4 km apart
vehicle: dr1a
vehicle_overrides: { store: null }
track: { length_m: 24000, stops_m: [4000, 8000, 12000, 16000, 20000] }
driver: { run_time_s: 245, dwell_s: 60 }

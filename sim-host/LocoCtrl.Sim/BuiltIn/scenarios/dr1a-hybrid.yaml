format: 1
description: The DR1A with accumulators, on the line and timetable of dr1a-stock
vehicle: dr1a
track: { length_m: 24000, stops_m: [4000, 8000, 12000, 16000, 20000] }
driver: { run_time_s: 245, dwell_s: 60 }

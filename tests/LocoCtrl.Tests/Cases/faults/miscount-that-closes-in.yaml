# In a hard stop, a reading of half the speed closes on the reference speed as a wheel does that is coming back from a slide.
vehicle: metro-765
vehicle_overrides: { brake: { build_up_s: 1.8, release_s: 0.25 } }
sensors: { pulses_per_wheel_rev: 200 }
plant: { realism: field }
start_speed_kmh: 60
driver: [{ at_s: 0, demand: -1, emergency: true }]
faults: [{ at_s: 5, kind: speed-sensor-miscount, axle: 8, size: -0.5 }]
duration_s: 9

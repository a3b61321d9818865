# A sensor counts too much as the train slows. Its gap closes, as that of a wheel would that came back from a slip.
vehicle: metro-765
vehicle_overrides: { brake: { build_up_s: 4.54, release_s: 0.721, dead_time_s: 0.011 } }
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 20 }
track: { grade_permille: -9.11 }
rail:
  condition: eurosprinter
plant: { realism: field }
start_speed_kmh: 5.83
driver:
  - { at_s: 0, demand: 0 }
  - { at_s: 0.22, demand: -1 }
  - { at_s: 0.64, demand: 1 }
  - { at_s: 18.34, demand: -1 }
faults: [{ at_s: 22.3, kind: speed-sensor-miscount, axle: 15, size: 0.222 }]
duration_s: 26
seed: 13

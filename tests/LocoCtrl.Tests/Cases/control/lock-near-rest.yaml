# No axle may lock in the last metres of a stop, at a long step with a coarse sensor.
vehicle: dr1a
track: { grade_permille: 7.88848 }
rail:
  condition: leaves
  peak_adhesion: 0.0751338
  patches: [{from_m: 118, to_m: 159, every_m: 210, side: left, condition: wet, peak_adhesion: 0.234}]
start_speed_kmh: 93.1234
controller: { step_ms: 50 }
sensors: { pulses_per_motor_rev: 100 }
driver: [{ at_s: 0, demand: -1 }]
duration_s: 120
seed: 1758860910
expect: { longest_lock_s: { max: 0.4 }, adhesion_utilisation: { min: 0.8 } }

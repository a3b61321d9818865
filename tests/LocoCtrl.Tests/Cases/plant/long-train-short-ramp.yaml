# Only a ninth of the train is ever on the ramp, so it does not stall.
vehicle: chme3
units: 2
train: { trailing_mass_t: 5000, length_m: 900, brake_mps2: 0.5 }
track:
  length_m: 3000
  speed_limit_kmh: 15
  changes: [{ from_m: 1000, grade_permille: 25 }, { from_m: 1100, grade_permille: 0 }]
driver: fastest
expect: { distance_m: { min: 2999 } }

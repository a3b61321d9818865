# It needs 269 kN and has 300, which is more than its brake can hold.
vehicle: bobo
train: { trailing_mass_t: 930, brake_mps2: 0.6 }
track: { grade_permille: 25 }
driver: [{ at_s: 0, demand: -1 }, { at_s: 5, demand: 1 }]
expect: { distance_m: { min: 10 } }

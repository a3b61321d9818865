# While it stands, the rail force must be steady and within 268 +/- 21 kN.
vehicle: chme3
train: { trailing_mass_t: 970, brake_mps2: 0.6 }
track: { grade_permille: 25 }
driver: [{ at_s: 0, demand: -1 }, { at_s: 5, demand: 1 }]
duration_s: 120

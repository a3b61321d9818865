# It needs 289 kN and has 362, so the hold must let go.
vehicle: chme3
train: { trailing_mass_t: 970, brake_mps2: 0.6 }
track: { grade_permille: 25 }
driver: [{ at_s: 0, demand: -1 }, { at_s: 5, demand: 1 }]
expect: { distance_m: { min: 10 } }

# The train never moves, and the holding brake's force is no traction.
vehicle: chme3
train: { trailing_mass_t: 2000 }
track: { grade_permille: 10 }
driver: [{ at_s: 0, demand: 0.3 }]
expect: { adhesion_utilisation: { max: 1.02 } }

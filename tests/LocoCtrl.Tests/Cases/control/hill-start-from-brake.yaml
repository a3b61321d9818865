# A light engine starts from the brake on 100 per mille.
vehicle: chme3
track: { grade_permille: 100 }
driver: [{ at_s: 0, demand: -1 }, { at_s: 5, demand: 1 }]
duration_s: 120
expect: { max_rollback_m: { max: 1 }, distance_m: { min: 10 } }

# It stalls on leaves and must roll back, on wheels that turn.
vehicle: chme3
train: { trailing_mass_t: 250 }
start_speed_kmh: 15
track: { grade_permille: 25 }
rail: { condition: leaves }
duration_s: 120
expect: { longest_lock_s: { max: 2 } }

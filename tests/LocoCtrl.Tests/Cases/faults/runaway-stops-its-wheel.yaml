# The electric brake runs away and holds its wheel still, so a sound speed sensor falls silent.
vehicle: bobo
sensors: { pulses_per_wheel_rev: 200 }
train: { trailing_mass_t: 400, brake_mps2: 0.8 }
rail: { condition: eurosprinter, peak_adhesion: 0.2 }
plant: { realism: field }
start_speed_kmh: 7.2
driver: [{ at_s: 0, demand: 0 }, { at_s: 4, demand: -1 }]
faults: [{ at_s: 2, kind: drive-overcurrent, axle: 3 }]
duration_s: 8

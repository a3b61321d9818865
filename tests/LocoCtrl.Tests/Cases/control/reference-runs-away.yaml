# The reference speed must not follow the wheels on poor rail with a coarse sensor.
vehicle: chme3
train: { trailing_mass_t: 1094.79 }
track: { grade_permille: 14.0125 }
rail:
  condition: wet
  peak_adhesion: 0.0408906
  patches: [{from_m: 102, to_m: 105, every_m: 66, side: left, condition: oil, peak_adhesion: 0.121}]
start_speed_kmh: 42.4496
controller: { step_ms: 20 }
sensors: { pulses_per_motor_rev: 100 }
driver: [{ at_s: 0, demand: 1 }]
duration_s: 30
seed: 274278919
expect: { max_slip_mps: { max: 3 }, adhesion_utilisation: { min: 0.92 } }

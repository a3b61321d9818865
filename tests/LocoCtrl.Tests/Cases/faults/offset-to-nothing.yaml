# An offset cancels the current, as if the drive were lost.
vehicle: chme3
sensors: { pulses_per_wheel_rev: 100 }
controller: { step_ms: 10 }
units: 3
train: { trailing_mass_t: 2905, brake_mps2: 0.392 }
track: { grade_permille: -1.02 }
rail:
  condition: wet
  peak_adhesion: 0.139
plant: { realism: field }
start_speed_kmh: 2.17
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 4.06, demand: -1 }
  - { at_s: 8.45, demand: -0.73 }
  - { at_s: 9.6, demand: 0.595 }
  - { at_s: 10.31, demand: 1 }
  - { at_s: 22.91, demand: 1 }
faults: [{ at_s: 10.9, kind: current-sensor-offset, axle: 16, size: -0.354 }]
duration_s: 15
seed: 735

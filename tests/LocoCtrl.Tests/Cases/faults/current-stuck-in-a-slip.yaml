# A current reading sticks near the mean of a command that slip control keeps moving.
vehicle: chme3
sensors: { pulses_per_wheel_rev: 80 }
controller: { step_ms: 20 }
track: { grade_permille: 32.8 }
rail:
  condition: oil
  peak_adhesion: 0.0324
  patches:
    - { from_m: 76, to_m: 84, every_m: 57, condition: oil, peak_adhesion: 0.136 }
plant: { realism: field }
start_speed_kmh: 26.7
driver:
  - { at_s: 0, demand: 1 }
faults: [{ at_s: 1.51, kind: current-sensor-stuck, axle: 1 }]
duration_s: 7
seed: 235

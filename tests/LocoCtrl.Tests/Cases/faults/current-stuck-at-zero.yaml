# The reading sticks while no current flows, and then looks like a lost drive.
vehicle: chme3
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
track: { grade_permille: 0 }
rail:
  condition: wet
  peak_adhesion: 0.091
  patches:
    - { from_m: -2, to_m: 88, side: right, condition: eurosprinter, peak_adhesion: 0.147 }
    - { from_m: -13, to_m: -11, every_m: 143, condition: wet, peak_adhesion: 0.032 }
plant: { realism: field }
start_speed_kmh: 67.7
driver:
  - { at_s: 0, demand: 1 }
  - { at_s: 2.17, demand: -1, emergency: true }
  - { at_s: 8.06, demand: -1 }
  - { at_s: 9.46, demand: 0 }
  - { at_s: 25.66, demand: 1 }
faults: [{ at_s: 17, kind: current-sensor-stuck, axle: 2 }]
duration_s: 29
seed: 837

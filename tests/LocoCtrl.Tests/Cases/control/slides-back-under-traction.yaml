# Slip control holds the wheels still while the stalled train slides back, which looks like standing.
vehicle: dpl1
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 10 }
track: { grade_permille: 35.3 }
rail:
  condition: oil
  peak_adhesion: 0.0383
direction: reverse
start_speed_kmh: 22.6
driver:
  - { at_s: 0, demand: -1, emergency: true }
  - { at_s: 3.23, demand: -1 }
  - { at_s: 3.57, demand: 1 }
  - { at_s: 3.86, demand: -1 }
  - { at_s: 4.48, demand: 1 }
  - { at_s: 6.96, demand: 1 }
duration_s: 22
seed: 575
expect: { violation_count: { max: 0 } }

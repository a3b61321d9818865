# On a train that slides from rest, a released wheel starts so slowly that it could pass for standing.
vehicle: e10
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 20 }
units: 2
track: { grade_permille: 65 }
rail:
  condition: mine-dry
  peak_adhesion: 0.0407
  patches:
    - { from_m: -6, to_m: 0, side: left, condition: mine-dry, peak_adhesion: 0.0573 }
    - { from_m: 60, to_m: 89, side: left, condition: mine-dirty, peak_adhesion: 0.0386 }
plant: { realism: field }
start_speed_kmh: 0
driver:
  - { at_s: 0, demand: 0 }
  - { at_s: 4.35, demand: 1 }
duration_s: 10
seed: 141
expect: { violation_count: { max: 0 } }

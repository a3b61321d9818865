# A free wheel comes back so slowly on this rail that it could pass for gripping, and take the reference speed with it.
vehicle: e10
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 20 }
track: { grade_permille: 5.65 }
rail:
  condition: mine-wet
  peak_adhesion: 0.0391
  patches:
    - { from_m: 165, to_m: 193, side: left, condition: mine-wet, peak_adhesion: 0.0967 }
plant: { realism: field }
start_speed_kmh: 17.4
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 3.03, demand: -1, emergency: true }
  - { at_s: 16.63, demand: 1 }
duration_s: 25
seed: 598
expect: { violation_count: { max: 0 } }

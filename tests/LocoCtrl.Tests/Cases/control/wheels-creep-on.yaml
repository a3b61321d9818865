# Wheels that a reading has shown to creep away go on doing so.
vehicle: metro-765-capacitor
vehicle_overrides: { brake: { build_up_s: 2.65, release_s: 0.365, dead_time_s: 0.0516 } }
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 20 }
track: { grade_permille: 0 }
rail:
  condition: wet
  peak_adhesion: 0.0787
  patches:
    - { from_m: -8, to_m: 119, side: left, condition: wet, peak_adhesion: 0.0611 }
start_speed_kmh: 72.2
driver:
  - { at_s: 0, demand: 1 }
duration_s: 10
seed: 511
expect: { violation_count: { max: 0 } }

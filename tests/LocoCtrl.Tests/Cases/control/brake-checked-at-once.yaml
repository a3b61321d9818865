# The check of a standing train releases a brake that has only just begun to fill, which is no fault of that brake.
vehicle: e10
vehicle_overrides: { brake: { build_up_s: 0.303, release_s: 0.273, dead_time_s: 0.0567 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
units: 3
track: { grade_permille: 40 }
rail:
  condition: mine-dirty
  peak_adhesion: 0.0567
  patches:
    - { from_m: -9, to_m: 65, side: right, condition: mine-wet, peak_adhesion: 0.18 }
plant: { realism: field }
start_speed_kmh: 0
driver:
  - { at_s: 0, demand: -1, emergency: true }
duration_s: 3
seed: 696
expect: { violation_count: { max: 0 } }

# The wheels are slipping when the brake goes on. Its force must not climb as slowly as it does near a peak.
vehicle: bobo
vehicle_overrides: { brake: { build_up_s: 0.583 } }
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 1479, brake_mps2: 0.232 }
track: { grade_permille: 2.72 }
rail:
  condition: oil
  peak_adhesion: 0.149
direction: reverse
plant: { realism: field }
start_speed_kmh: 2.64
driver:
  - { at_s: 0, demand: 1 }
  - { at_s: 2.03, demand: 1 }
  - { at_s: 15.53, demand: -1 }
duration_s: 25
seed: 468
expect: { violation_count: { max: 0 } }

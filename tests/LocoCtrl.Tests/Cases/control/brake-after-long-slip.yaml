# Every wheel still counts as slipping when the brake comes on, and must not climb from no force.
vehicle: bobo
sensors: { pulses_per_wheel_rev: 80 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 318, brake_mps2: 0.776 }
track: { grade_permille: -0.278 }
rail:
  condition: wet
  peak_adhesion: 0.391
  patches:
    - { from_m: 15, to_m: 71, side: left, condition: eurosprinter, peak_adhesion: 0.166 }
    - { from_m: -4, to_m: 25, every_m: 317, side: left, condition: wet, peak_adhesion: 0.135 }
plant: { realism: field }
start_speed_kmh: 33.1
driver:
  - { at_s: 0, demand: 1 }
  - { at_s: 10.3, demand: 1 }
  - { at_s: 12.75, demand: -1 }
duration_s: 18
seed: 809
expect: { violation_count: { max: 0 } }

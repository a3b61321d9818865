# All motors give less than they are told, which is no fault of one sensor.
vehicle: chme3-battery
vehicle_overrides: { brake: { build_up_s: 1.91 } }
sensors: { pulses_per_wheel_rev: 200 }
controller: { step_ms: 20 }
train: { trailing_mass_t: 658, brake_mps2: 0.49 }
track: { grade_permille: 6.96 }
rail:
  condition: eurosprinter
  peak_adhesion: 0.051
  patches:
    - { from_m: -10, to_m: 180, every_m: 202, condition: wet, peak_adhesion: 0.232 }
plant: { realism: field }
start_speed_kmh: 0
driver:
  - { at_s: 0, demand: 1 }
duration_s: 6
seed: 826
expect: { violation_count: { max: 0 } }

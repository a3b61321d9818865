# A light wheel spins to 10 m/s where the adhesion drops, and the rail alone would take over 2 s to bring it back.
vehicle: bobo
vehicle_overrides: { name: Made up, mass_t: 36, max_speed_kmh: 160, wheel_radius_m: 0.552, rotating_mass_kg: 766, axles: [{ position_m: 1, bogie: 1 }, { position_m: -1, bogie: 1 }], drive: { max_force_kn: 116, continuous_force_kn: 116, power_kw: 897, lag_s: 0.047, field_knee: 0, motor_reserve: 1.18 }, brake: { max_force_kn: 67.1, electric_force_kn: 33.6, build_up_s: 0.335, release_s: 0.335, dead_time_s: 0.0161 } }
sensors: { pulses_per_motor_rev: 1024 }
controller: { step_ms: 20 }
track: { grade_permille: -0.802 }
rail:
  condition: wet
  patches:
    - { from_m: 7, to_m: 118, condition: dry, peak_adhesion: 0.0355 }
    - { from_m: 232, to_m: 239, every_m: 12, side: right, condition: dry, peak_adhesion: 0.227 }
plant: { realism: field }
start_speed_kmh: 6.18
driver:
  - { at_s: 0, demand: 1 }
duration_s: 8
seed: 590
expect: { violation_count: { max: 0 } }

# Adhesion changes fourfold every second or two.
vehicle: metro-765
track: { grade_permille: -1.29877 }
rail:
  condition: leaves
  peak_adhesion: 0.137366
  patches: [{from_m: 26, to_m: 54, every_m: 43, side: both, condition: wet, peak_adhesion: 0.035}]
start_speed_kmh: 54.6646
controller: { step_ms: 20 }
sensors: { pulses_per_motor_rev: 1024 }
driver: [{ at_s: 0, demand: 1 }]
duration_s: 30
seed: 1833307091
expect: { adhesion_utilisation: { min: 0.64 } }

# A current sensor gains an offset while its wheel spins.
vehicle: bobo
vehicle_overrides: { brake: { build_up_s: 2.3 } }
sensors: { pulses_per_motor_rev: 100 }
controller: { step_ms: 10 }
train: { trailing_mass_t: 151, brake_mps2: 0.433 }
track: { grade_permille: 0 }
rail:
  condition: eurosprinter
  peak_adhesion: 0.0696
direction: reverse
plant: { realism: field }
start_speed_kmh: 118
driver:
  - { at_s: 0, demand: -1 }
faults: [{ at_s: 18.3, kind: current-sensor-offset, axle: 3, size: -0.302 }]
duration_s: 22
seed: 13

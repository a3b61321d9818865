# The holding brake acts on an axle whose sensor is dead, while the train slides back.
vehicle: bobo
sensors: { pulses_per_motor_rev: 256 }
controller: { step_ms: 20 }
units: 2
train: { trailing_mass_t: 803, brake_mps2: 0.657 }
track: { grade_permille: 39.7 }
rail:
  condition: oil
  patches:
    - { from_m: -2, to_m: 5, every_m: 19, condition: eurosprinter, peak_adhesion: 0.248 }
direction: reverse
plant: { realism: field }
driver:
  - { at_s: 0, demand: -1 }
  - { at_s: 8, demand: 1 }
faults: [{ at_s: 23.3, kind: speed-sensor-dead, axle: 1 }]
duration_s: 32
seed: 165

format: 1
description: One of three ChME3 units loses its power on a climb, and the resting one takes over
vehicle: chme3
units: 3
train: { trailing_mass_t: 1200, brake_mps2: 0.4 }
track: { length_m: 1500, grade_permille: 10, speed_limit_kmh: 20 }
start_speed_kmh: 20
driver: fastest
faults:
  - { at_s: 100, kind: unit-lost, unit: 2 }
expect:
  running_time_s: { max: 277 }
  fault_count: { min: 8, max: 8 }  # its six drives, the unit itself, and the lead's report of it
variants:
  - name: No failure
    set: ["faults=[]"]

format: 1
description: Four ChME3 units take a light train 20 km, running only the units and motors that it needs
vehicle: chme3
units: 4
train: { trailing_mass_t: 1000, brake_mps2: 0.4 }
track: { length_m: 20000, grade_permille: 1, speed_limit_kmh: 40 }
driver: { run_time_s: 1950 }
controller: { rotation_s: 300 }
expect:
  running_time_s: { min: 1948, max: 1952 }
  total_energy_kwh: { min: 290, max: 320 }
  unit_switchings: { max: 20 }
  running_time_spread_s: { max: 330 }
  fault_count: { max: 0 }
variants:
  - name: All units on
    set: [controller.staging=false]

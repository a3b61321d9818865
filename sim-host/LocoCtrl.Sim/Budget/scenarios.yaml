# Short closed-loop runs that reach every feature of the firmware and its dearest paths. `lococtrl budget` counts
# their steps, and tests/run-on-nanoclr repeats them on the interpreter. Each entry is a whole scenario under its
# name; `<<` takes another entry's keys, and a key given beside it replaces that key whole.
# A new feature adds its runs here: `lococtrl budget` lists the methods that none of these reaches.

# Traction, with every axle slipping at once.
slip: &slip
  vehicle: chme3
  train: { trailing_mass_t: 600 }
  rail: { condition: leaves, peak_adhesion: 0.1 }
  start_speed_kmh: 8
  controller: { sanding: true }
  duration_s: 7
slip-start: &start
  <<: *slip
  start_speed_kmh: 0
  track: { grade_permille: 4 }
  rail:
    condition: wet
    peak_adhesion: 0.2
    patches: [{ from_m: 8, to_m: 12, condition: oil, peak_adhesion: 0.05 }]
  duration_s: 20
slip-threshold: { <<: *slip, controller: { slip: threshold, sanding: true } }
slip-creep-pi: { <<: *slip, controller: { slip: creep-pi, allocation: bogie }, duration_s: 4 }
slip-observer: { <<: *slip, controller: { slip: observer, allocation: bogie }, duration_s: 4 }
slip-own: { <<: *slip, description: own slip controller, driver: [{ at_s: 0, demand: 1 }, { at_s: 5, demand: -0.2 }] }
slip-off: { <<: *slip, controller: { slip: "off" }, duration_s: 12 }
slip-all-fed-alike: { <<: *slip, controller: { allocation: all, sanding: true } }
slip-by-bogie: { <<: *slip, controller: { allocation: bogie, slip: threshold } }
slip-in-groups: { <<: *slip, controller: { allocation: "1+2+4,3+5,6", sanding: true } }
slip-reverse: { <<: *start, direction: reverse, duration_s: 8 }
slip-100-pulses: { <<: *start, sensors: { pulses_per_motor_rev: 100 }, duration_s: 8 }
slip-50-ms: { <<: *start, controller: { step_ms: 50, sanding: true } }
slip-10-ms: { <<: *slip, controller: { step_ms: 10, sanding: true }, duration_s: 4 }
slip-at-speed: { vehicle: bobo, rail: { condition: wet, peak_adhesion: 0.08 }, start_speed_kmh: 140, duration_s: 6 }

# Braking, with every axle sliding at once.
slide: &slide
  <<: *slip
  train: { trailing_mass_t: 0 }
  rail: { condition: leaves, peak_adhesion: 0.07 }
  start_speed_kmh: 40
  driver: [{ at_s: 0, demand: -1 }]
slide-to-rest: &stop { <<: *slide, start_speed_kmh: 15, duration_s: 12 }
slide-threshold: { <<: *stop, controller: { slip: threshold, sanding: true } }
slide-creep-pi: { <<: *stop, controller: { slip: creep-pi }, driver: [{ at_s: 0, demand: -1 }, { at_s: 4, demand: 0 }], duration_s: 7 }
slide-observer: { <<: *stop, controller: { slip: observer }, driver: [{ at_s: 0, demand: -1 }, { at_s: 4, demand: 0 }], duration_s: 7 }
slide-own: { <<: *slide, description: own slip controller, duration_s: 5 }
slide-off: { <<: *slide, controller: { slip: "off" }, duration_s: 4 }
slide-in-groups: { <<: *slide, controller: { allocation: bogie, sanding: true } }
slide-reverse: { <<: *slide, direction: reverse, duration_s: 4 }
slide-100-pulses: { <<: *slide, sensors: { pulses_per_motor_rev: 100 } }
slide-50-ms: { <<: *stop, controller: { step_ms: 50, sanding: true } }
slide-release-timeout:
  <<: *slide
  rail: { condition: dry, patches: [{ from_m: 15, to_m: 200, condition: oil, peak_adhesion: 0.01 }] }
  controller: { release_timeout_s: 1, sanding: true }
traction-to-emergency-and-back:
  <<: *slip
  start_speed_kmh: 20
  driver:
    - { at_s: 0, demand: 1 }
    - { at_s: 2.5, demand: 1, emergency: true }
    - { at_s: 5, demand: 1 }
    - { at_s: 8, demand: 0 }
  duration_s: 10

# Holding on a grade.
hill-start: &hill
  vehicle: chme3
  train: { trailing_mass_t: 600 }
  track: { grade_permille: 20 }
  driver: [{ at_s: 2, demand: 0.1 }, { at_s: 5, demand: 1 }]
  duration_s: 10
hill-start-slipping: { <<: *hill, rail: { condition: wet, peak_adhesion: 0.15 }, controller: { sanding: true } }
hill-runaway: { <<: *hill, rail: { condition: oil, peak_adhesion: 0.05 } }

# The slow work: wheel diameters, motor heat and the speed limit.
worn-wheels:
  vehicle: chme3
  start_speed_kmh: 50
  plant: { wheel_wear_percent: [0, 2, 0.5, 1, 3, 0] }
  driver: [{ at_s: 8, demand: 0.3 }]
  duration_s: 10
hot-motors:
  vehicle: chme3
  vehicle_overrides: { drive: { thermal_time_s: 10, continuous_force_kn: 120 } }
  train: { trailing_mass_t: 5000 }
  duration_s: 10
overspeed: { vehicle: chme3, track: { grade_permille: -30 }, start_speed_kmh: 94, duration_s: 8 }

# Axles that share a motor, and axles that have none.
e10-start: &mine
  vehicle: e10
  train: { trailing_mass_t: 60 }
  rail: { condition: mine-dirty }
  controller: { sanding: true }
  duration_s: 6
e10-stop:
  <<: *mine
  start_speed_kmh: 12
  driver: [{ at_s: 0, demand: -1 }]
  faults: [{ at_s: 2, kind: speed-sensor-dead, axle: 2 }, { at_s: 4, kind: speed-sensor-dead, axle: 1 }]
carrying-axles:
  <<: *slip
  vehicle_overrides:
    axles:
      - { position_m: 6.33, bogie: 1, motor: 1 }
      - { position_m: 4.33, bogie: 1, motor: 0 }
      - { position_m: 2.33, bogie: 1, motor: 2 }
      - { position_m: -2.33, bogie: 2, motor: 3 }
      - { position_m: -4.33, bogie: 2, motor: 0 }
      - { position_m: -6.33, bogie: 2, motor: 4 }
  driver: [{ at_s: 0, demand: 1 }, { at_s: 4, demand: -1 }]

# Eight axles are outside the budget, and reported apart.
eight-axles-slip:
  <<: *slip
  vehicle_overrides: &eight
    axles:
      - { position_m: 7, bogie: 1 }
      - { position_m: 5.5, bogie: 1 }
      - { position_m: 4, bogie: 1 }
      - { position_m: 2.5, bogie: 1 }
      - { position_m: -2.5, bogie: 2 }
      - { position_m: -4, bogie: 2 }
      - { position_m: -5.5, bogie: 2 }
      - { position_m: -7, bogie: 2 }
  faults: &eighth-dead [{ at_s: 4, kind: speed-sensor-dead, axle: 8 }]
eight-axles-slide: { <<: *slide, vehicle_overrides: *eight, faults: *eighth-dead }

# Every kind of fault, while all axles slip and while all slide.
slip-speed-sensor-dead: { <<: *slip, faults: &speed-sensor-dead [{ at_s: 2.5, kind: speed-sensor-dead, axle: 1 }] }
slide-speed-sensor-dead: { <<: *slide, faults: *speed-sensor-dead }
slip-speed-sensor-stuck: { <<: *slip, faults: &speed-sensor-stuck [{ at_s: 0.1, kind: speed-sensor-stuck, axle: 2 }] }
slide-speed-sensor-stuck: { <<: *slide, faults: *speed-sensor-stuck }
slip-speed-sensor-noisy: { <<: *slip, faults: &speed-sensor-noisy [{ at_s: 2.5, kind: speed-sensor-noisy, axle: 3 }] }
slide-speed-sensor-noisy: { <<: *slide, faults: *speed-sensor-noisy }
slip-speed-sensor-miscount: { <<: *slip, faults: &speed-sensor-miscount [{ at_s: 2.5, kind: speed-sensor-miscount, axle: 4 }] }
slide-speed-sensor-miscount: { <<: *slide, faults: *speed-sensor-miscount }
slip-current-sensor-offset: { <<: *slip, faults: &current-sensor-offset [{ at_s: 2.5, kind: current-sensor-offset, axle: 5 }] }
slide-current-sensor-offset: { <<: *slide, faults: *current-sensor-offset }
slip-current-sensor-low: { <<: *slip, faults: [{ at_s: 2.5, kind: current-sensor-offset, axle: 5, size: -0.15 }] }
slip-current-sensor-stuck: { <<: *slip, faults: &current-sensor-stuck [{ at_s: 0.1, kind: current-sensor-stuck, axle: 6 }] }
slide-current-sensor-stuck: { <<: *slide, faults: *current-sensor-stuck }
slip-current-sensor-out-of-range: { <<: *slip, faults: &current-sensor-out-of-range [{ at_s: 2.5, kind: current-sensor-out-of-range, axle: 6 }] }
slide-current-sensor-out-of-range: { <<: *slide, faults: *current-sensor-out-of-range }
slip-drive-lost: { <<: *slip, faults: &drive-lost [{ at_s: 2.5, kind: drive-lost, axle: 1 }] }
slide-drive-lost: { <<: *slide, faults: *drive-lost }
slip-drive-overcurrent: { <<: *slip, faults: &drive-overcurrent [{ at_s: 2.5, kind: drive-overcurrent, axle: 2 }] }
slide-drive-overcurrent: { <<: *slide, faults: *drive-overcurrent }
slip-brake-stuck-on: { <<: *slip, faults: &brake-stuck-on [{ at_s: 2.5, kind: brake-stuck-on, axle: 3 }] }
slide-brake-stuck-on: { <<: *slide, faults: *brake-stuck-on }
slip-brake-stuck-off: { <<: *slip, faults: &brake-stuck-off [{ at_s: 2.5, kind: brake-stuck-off, axle: 4 }] }
slide-brake-stuck-off: { <<: *slide, faults: *brake-stuck-off }
slip-lever-broken: { <<: *slip, faults: &lever-broken [{ at_s: 2.5, kind: lever-broken }] }
slide-lever-broken: { <<: *slide, faults: *lever-broken }
slip-step-late: { <<: *slip, faults: &step-late [{ at_s: 2.5, kind: step-late }] }
slide-step-late: { <<: *slide, faults: *step-late }
slip-step-missed: { <<: *slip, faults: &step-missed [{ at_s: 2.5, kind: step-missed, for_s: 0.2, every_s: 2 }] }
slide-step-missed: { <<: *slide, faults: *step-missed }
slip-unit-lost: { <<: *slip, faults: &unit-lost [{ at_s: 2.5, kind: unit-lost }] }
slide-unit-lost: { <<: *slide, faults: *unit-lost }
slip-bus-lost: { <<: *slip, units: 2, faults: &bus-lost [{ at_s: 2.5, kind: bus-lost, unit: 2 }], duration_s: 4 }
slide-bus-lost: { <<: *slide, units: 2, faults: *bus-lost, duration_s: 4 }
slide-many-faults:
  <<: *slide
  faults:
    - { at_s: 2, kind: speed-sensor-dead, axle: 2 }
    - { at_s: 2, kind: speed-sensor-dead, axle: 3 }
    - { at_s: 2, kind: current-sensor-out-of-range, axle: 4 }
    - { at_s: 2, kind: brake-stuck-off, axle: 5 }
    - { at_s: 2, kind: lever-broken, size: 2 }
    - { at_s: 2, kind: step-late }
fault-reset:
  vehicle: chme3
  start_speed_kmh: 10
  driver:
    - { at_s: 0, demand: 0.3 }
    - { at_s: 2, demand: -1 }
    - { at_s: 6, demand: -1, reset_faults: true }
    - { at_s: 7, demand: 1 }
  faults:
    - { at_s: 0.5, kind: speed-sensor-dead, axle: 3, for_s: 1 }
    - { at_s: 0.5, kind: drive-lost, axle: 5, for_s: 1.5 }
  duration_s: 9

# Several units: the lead of eight stages them down, calls them back, and loses some.
eight-units: &consist
  vehicle: chme3
  units: 8
  train: { trailing_mass_t: 600 }
  start_speed_kmh: 20
  controller: { step_ms: 50, rotation_s: 30 }
  driver:
    - { at_s: 0, demand: 0.03 }
    - { at_s: 50, demand: 0.17 }
    - { at_s: 53, demand: 1 }
    - { at_s: 56, demand: -1 }
  duration_s: 58
eight-units-slip:
  <<: *slip
  units: 8
  faults: [{ at_s: 1, kind: bus-lost, unit: 3, for_s: 4 }, { at_s: 1, kind: unit-lost, unit: 8 }]
eight-units-slide: { <<: *slide, units: 8, duration_s: 4 }
units-take-turns:
  <<: *consist
  units: 2
  driver: [{ at_s: 0, demand: 0.03 }, { at_s: 80, demand: 0.08 }, { at_s: 90, demand: -0.5 }]
  duration_s: 92
motors-staged:
  vehicle: chme3
  train: { trailing_mass_t: 3000 }
  start_speed_kmh: 10
  controller: { step_ms: 50, staging: true }
  driver:
    - { at_s: 0, demand: 0.2 }
    - { at_s: 25, demand: 0.32 }
    - { at_s: 28, demand: 1 }
    - { at_s: 31, demand: 0.2 }
    - { at_s: 50, demand: -1 }
  duration_s: 52

# Engines and stores. Small stores and quick engines reach every mode in a short run.
hybrid-stops: &hybrid
  vehicle: dr1a
  vehicle_overrides: &small { engine: { start_s: 2, lag_s: 1 }, store: { accumulator: { gas_volume_l: 300 } } }
  units: 1
  train: { trailing_mass_t: 20 }
  track: { length_m: 300, stops_m: [150] }
  driver: { dwell_s: 7, stop_ahead_m: 70 }
  controller: &brisk { energy: { departure_m: 1, least_on_s: 5, least_off_s: 2, reserve_percent: 20, top_up_percent: 40 } }
hybrid-changeover: &pulling
  <<: *hybrid
  units: 2
  track: { length_m: 2000 }
  start_speed_kmh: 60
  driver: [{ at_s: 0, demand: 1 }]
  duration_s: 10
hybrid-low:
  <<: *hybrid
  vehicle_overrides: { store: { start_percent: 5 } }
  start_speed_kmh: 40
  driver: [{ at_s: 0, demand: 0, stop_ahead: true }, { at_s: 3, demand: 0 }]
  duration_s: 8
hybrid-stock: { <<: *pulling, vehicle_overrides: { store: null }, units: 1 }
hybrid-slip: { <<: *pulling, start_speed_kmh: 5, rail: { condition: leaves, peak_adhesion: 0.1 }, duration_s: 6 }
hybrid-slide: &braking { <<: *pulling, rail: { condition: wet, peak_adhesion: 0.1 }, driver: [{ at_s: 0, demand: -0.6 }], duration_s: 6 }
capacitor:
  vehicle: metro-765-capacitor
  units: 1
  start_speed_kmh: 40
  driver: [{ at_s: 0, demand: 1 }, { at_s: 4, demand: -0.7 }]
  duration_s: 10
battery-slip: &battery
  <<: *slip
  vehicle: chme3-battery
  vehicle_overrides: { engine: { start_s: 2, lag_s: 1 }, store: { electric: { capacity_kwh: 0.5 } } }
  controller: { sanding: true, energy: { least_on_s: 5, least_off_s: 1 } }
battery-slide: &battery-slide { <<: *battery, rail: { condition: leaves, peak_adhesion: 0.07 }, start_speed_kmh: 40, driver: [{ at_s: 0, demand: -1 }] }
battery-departure: &departure { <<: *battery, start_speed_kmh: 0, driver: [{ at_s: 7, demand: 1 }], duration_s: 18 }
slip-engine-start-fails: { <<: *departure, faults: &engine-start-fails [{ at_s: 0, kind: engine-start-fails }] }
slide-engine-start-fails: { <<: *battery-slide, faults: *engine-start-fails, duration_s: 1 }
slip-engine-sensor-out-of-range: { <<: *battery, faults: &engine-sensor [{ at_s: 2.5, kind: engine-sensor-out-of-range }], duration_s: 4 }
slide-engine-sensor-out-of-range: { <<: *battery-slide, faults: *engine-sensor, duration_s: 4 }
slip-store-sensor-out-of-range: { <<: *battery, faults: &store-sensor [{ at_s: 2.5, kind: store-sensor-out-of-range }], duration_s: 4 }
slide-store-sensor-out-of-range: { <<: *battery-slide, faults: *store-sensor, duration_s: 4 }
slip-store-sensor-stuck: { <<: *pulling, faults: &store-stuck [{ at_s: 0, kind: store-sensor-stuck }], duration_s: 6 }
slide-store-sensor-stuck: { <<: *braking, faults: *store-stuck }
slip-store-sensor-offset: { <<: *departure, faults: &store-offset [{ at_s: 0, kind: store-sensor-offset, size: 0.15 }] }
slide-store-sensor-offset: { <<: *braking, faults: *store-offset, duration_s: 2 }

# Everything at once: hybrids in multiple, with grouped feed and sand.
everything-slip: &everything
  <<: *battery
  units: 4
  controller: { allocation: all, sanding: true, energy: { least_on_s: 5, least_off_s: 1 } }
everything-slide: { <<: *everything, rail: { condition: leaves, peak_adhesion: 0.07 }, start_speed_kmh: 40, driver: [{ at_s: 0, demand: -1 }] }
everything-hill-start: { <<: *everything, track: { grade_permille: 40 }, start_speed_kmh: 0, driver: [{ at_s: 1, demand: 1 }] }

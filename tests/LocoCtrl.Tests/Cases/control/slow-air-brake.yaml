# A brake that takes 3 s to fill and to vent must not take the reference speed down with the wheels.
vehicle: chme3
vehicle_overrides: { brake: { electric_force_kn: 0, build_up_s: 3 } }
rail: { condition: leaves }
start_speed_kmh: 80
driver: [ { at_s: 0, demand: -1 } ]
duration_s: 200
expect: { longest_lock_s: { max: 0.4 }, stop_distance_m: { max: 445 } }

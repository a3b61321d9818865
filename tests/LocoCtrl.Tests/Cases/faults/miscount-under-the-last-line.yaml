# The wheel seems to spin, so the last line brakes it. That brake must not keep its sensor from a trial, nor a steady neighbour's trial delay it.
vehicle: bobo
train: { trailing_mass_t: 500 }
plant: { realism: field }
start_speed_kmh: 41
driver: [{ at_s: 0, demand: 0 }]
faults: [{ at_s: 5, kind: speed-sensor-miscount, axle: 2, size: 0.55 }]
duration_s: 9

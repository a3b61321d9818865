# From this folder: lococtrl run trial.yaml --controller .
format: 1
description: A ChME3 starts 2,000 t on wet rail, and meets a patch of leaves
vehicle: chme3
train: { trailing_mass_t: 2000 }
rail:
  condition: wet
  peak_adhesion: 0.2
  patches: [{ from_m: 15, to_m: 30, condition: leaves, peak_adhesion: 0.1 }]
driver: [{ at_s: 0, demand: 1 }]
duration_s: 40
plant: { realism: field }
controller:
  gains: { target_mps: 0.35 }
variants:
  - name: Built-in slip control
    set: [controller.slip=adaptive]

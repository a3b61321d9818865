# A made-up retrofit: every value of the store is assumed. Packaged capacitors hold about 2.5 Wh/kg.
format: 1
based_on: metro-765
name: 81-765 with capacitors
description: The 81-765 with a 3 kWh capacitor store on each motor car (assumed)
store:
  mass_t: 1.6
  assist_kw: 600
  charge_kw: 900
  efficiency: 0.95
  start_percent: 95
  electric: { capacity_kwh: 3, empty_v: 375, full_v: 750, max_current_a: 1800 }
defaults:
  controller: { energy: { reserve_percent: 5, line_base_kw: 730 } }

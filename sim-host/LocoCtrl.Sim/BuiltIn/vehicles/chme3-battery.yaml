# A made-up retrofit: every value of the store is assumed. The battery is used over the middle of its charge alone.
format: 1
based_on: chme3
name: ChME3 with a battery
description: The ChME3 with a 60 kWh battery, which lets its engine stop (assumed)
store:
  mass_t: 2.5
  assist_kw: 400
  charge_kw: 400
  efficiency: 0.95
  electric: { capacity_kwh: 60, empty_v: 620, full_v: 780, max_current_a: 800 }
defaults:
  controller: { energy: { top_up_percent: 55, least_on_s: 10, least_off_s: 5 } }

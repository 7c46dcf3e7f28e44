# How likely each cause is on one demand. The numbers are invented, like the site.
format: 1
demand: one attempt to pass the gate
rate: 400 per day
mission: 8 hours
default: 0.5  # stands in for a cause that a new draft brings, until it gets a number
causes:
  card_presented: 0.98
  card_readable: {given: card_presented, p: 0.99, otherwise: 0}
  card_expired: {given: card_readable, p: 0.004, otherwise: 0}
  card_stolen: {given: card_readable, p: 1/20000, otherwise: 0}
  key_pressed: {given: card_readable and not (card_expired or card_stolen), p: 0.995, otherwise: 0}
  pin_entered: {given: key_pressed, p: 0.99, otherwise: 0}
  pin_correct: {given: pin_entered, p: 0.97, otherwise: 0}
  retry_limit_reached: {given: pin_entered and not pin_correct, p: 0.05, otherwise: 0}
  keypad_timer_expired: {given: key_pressed and not pin_entered, p: 1, otherwise: 0}
  duress_code_entered: {p: 1/100000, range: [1/1000000, 1/20000]}
  guard_presses_release_button: 0.015
  site_closed: 0.08
  site_in_lockdown: {p: 0.0002, range: [0.00005, 0.001]}
  person_passes_gate: 0.95
  gate_held_open: {p: 0.005, range: [0.002, 0.02]}
  gate_forced: {p: 0.0001, range: [0.00002, 0.0005]}
  tailgating_detected: 0.003
  obstacle_detected: 0.002
  call_button_pressed: 0.02
  guard_post_staffed: {given: site_closed, p: 0.5, otherwise: 0.98}
  fire_alarm_active: 0.00005
  gas_alarm_active: 0.00002
  cabinet_opened: 0.0001
  maintenance_mode_selected: {given: cabinet_opened, p: 0.95, otherwise: 0}
  sensor_a_reports_smoke: 0.0001
  sensor_b_reports_smoke: 0.0001
  sensor_c_reports_smoke: 0.0001
  mains_supply_fails: 0.0005
  battery_charge_below_20_percent: 0.001
  battery_charge_below_5_percent: {given: battery_charge_below_20_percent, p: 0.1, otherwise: 0}
  database_available: {p: 0.999, range: [0.997, 0.9997]}
  watchdog_expired: 0.00001
choices:  # at most one of each group is true
  - card_type_staff: 0.8
    card_type_contractor: 0.1
    card_type_visitor: 0.07
  - cabinet_temperature_above_45_c: 0.01
    cabinet_temperature_below_5_c: 0.06

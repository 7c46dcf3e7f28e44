# actual.yaml is what the SRS says. 'cega extract' writes it: do not edit it.
# benchmark.yaml starts as its copy. Edit that one until it is what the SRS should say.
format: 1
causes:
  card_presented:
    text: a card is presented
    source: ["srs.md:12 CARD-1", "srs.md:14 CARD-2"]
  card_readable:
    text: the card is readable
    source: ["srs.md:14 CARD-2", "srs.md:20 CARD-5"]
  card_expired:
    text: the card is expired
    source: ["srs.md:16 CARD-3", "srs.md:20 CARD-5"]
  card_stolen:
    text: the card is stolen
    source: ["srs.md:18 CARD-4", "srs.md:20 CARD-5"]
  card_type_visitor:
    text: the card type is Visitor
    source: ["srs.md:22 CARD-6"]
  card_type_contractor:
    text: the card type is Contractor
    source: ["srs.md:24 CARD-7"]
  site_closed:
    text: the site is closed
    source: ["srs.md:24 CARD-7", "srs.md:57 GATE-6"]
  card_type_staff:
    text: the card type is Staff
    source: ["srs.md:26 CARD-8"]
  key_pressed:
    text: a key is pressed
    source: ["srs.md:30 PIN-1"]
  pin_entered:
    text: the PIN is entered
    source: ["srs.md:34 PIN-3"]
  pin_correct:
    text: the PIN is correct
    source: ["srs.md:34 PIN-3", "srs.md:46 GATE-1"]
  retry_limit_reached:
    text: the retry limit is reached
    source: ["srs.md:36 PIN-4"]
  keypad_timer_expired:
    text: the keypad timer expires
    source: ["srs.md:38 PIN-5"]
  duress_code_entered:
    text: the duress code is entered
    source: ["srs.md:40 PIN-6", "srs.md:42 PIN-7"]
  guard_presses_release_button:
    text: the guard presses the release button
    source: ["srs.md:46 GATE-1", "srs.md:67 POST-2"]
  site_in_lockdown:
    text: the site is in lockdown
    source: ["srs.md:48 GATE-2", "srs.md:69 POST-3"]
  person_passes_gate:
    text: the person passes the gate
    source: ["srs.md:53 GATE-4"]
  gate_held_open:
    text: the gate is held open
    source: ["srs.md:55 GATE-5"]
  gate_forced:
    text: the gate is forced
    source: ["srs.md:57 GATE-6"]
  tailgating_detected:
    text: tailgating is detected
    source: ["srs.md:59 GATE-7"]
  obstacle_detected:
    text: an obstacle is detected
    source: ["srs.md:61 GATE-8"]
  call_button_pressed:
    text: the call button is pressed
    source: ["srs.md:65 POST-1", "srs.md:73 POST-5"]
  guard_post_staffed:
    text: the guard post is staffed
    source: ["srs.md:73 POST-5"]
  fire_alarm_active:
    text: the fire alarm is active
    source: ["srs.md:77 SAFE-1", "srs.md:79 SAFE-2"]
  gas_alarm_active:
    text: the gas alarm is active
    source: ["srs.md:79 SAFE-2"]
  cabinet_opened:
    text: the cabinet is opened
    source: ["srs.md:81 SAFE-3"]
  maintenance_mode_selected:
    text: maintenance mode is selected
    source: ["srs.md:81 SAFE-3"]
  sensor_a_reports_smoke:
    text: sensor A reports smoke
    source: ["srs.md:83 SAFE-4"]
  sensor_b_reports_smoke:
    text: sensor B reports smoke
    source: ["srs.md:83 SAFE-4"]
  sensor_c_reports_smoke:
    text: sensor C reports smoke
    source: ["srs.md:83 SAFE-4"]
  mains_supply_fails:
    text: the mains supply fails
    source: ["srs.md:87 SYS-1"]
  battery_charge_below_20_percent:
    text: the battery charge is below 20%
    source: ["srs.md:89 SYS-2"]
  battery_charge_below_5_percent:
    text: the battery charge is below 5%
    source: ["srs.md:91 SYS-3"]
  cabinet_temperature_above_45_c:
    text: the cabinet temperature is above 45 °C
    source: ["srs.md:93 SYS-4"]
  cabinet_temperature_below_5_c:
    text: the cabinet temperature is below 5 °C
    source: ["srs.md:95 SYS-5"]
  database_available:
    text: the database is available
    source: ["srs.md:97 SYS-6"]
  watchdog_expired:
    text: the watchdog expires
    source: ["srs.md:99 SYS-7"]
effects:
  read_card_number:
    text: the controller shall read the card number
    when: card_presented
    source: ["srs.md:12 CARD-1"]
  display_try_again:
    text: the controller shall display "Try again"
    when: card_presented and not card_readable
    source: ["srs.md:14 CARD-2"]
  display_card_expired:
    text: the controller shall display "Card expired"
    when: card_expired
    source: ["srs.md:16 CARD-3"]
  retain_card:
    text: the controller shall retain the card
    when: card_stolen
    source: ["srs.md:18 CARD-4"]
  alert_guard:
    text: the controller shall alert the guard
    when: card_stolen or (card_type_contractor and site_closed) or retry_limit_reached
    source: ["srs.md:18 CARD-4", "srs.md:24 CARD-7", "srs.md:36 PIN-4"]
  prompt_for_pin:
    text: the controller shall prompt for the PIN
    when: card_readable and not (card_expired or card_stolen)
    source: ["srs.md:20 CARD-5"]
  notify_host:
    text: the controller shall notify the host
    when: card_type_visitor
    source: ["srs.md:22 CARD-6"]
  update_attendance_list:
    text: the controller shall update the attendance list
    when: card_type_staff
    source: ["srs.md:26 CARD-8"]
  display_asterisk:
    text: the controller shall display an asterisk
    when: key_pressed
    source: ["srs.md:30 PIN-1"]
  display_pin:
    text: the controller shall display the PIN
    never: true
    source: ["srs.md:32 PIN-2"]
  display_wrong_pin:
    text: the controller shall display "Wrong PIN"
    when: pin_entered and not pin_correct
    source: ["srs.md:34 PIN-3"]
  block_card:
    text: the controller shall block the card
    when: retry_limit_reached
    source: ["srs.md:36 PIN-4"]
  cancel_attempt:
    text: the controller shall cancel the attempt
    when: keypad_timer_expired
    source: ["srs.md:38 PIN-5"]
  raise_silent_alarm:
    text: the controller shall raise a silent alarm
    when: duress_code_entered
    source: ["srs.md:40 PIN-6"]
  sound_buzzer:
    text: the controller shall sound the buzzer
    when: false
    source: ["srs.md:42 PIN-7"]
    fault:
      id: F-2
      severity: critical
      note: The buzzer gives the silent alarm away.
  unlock_gate:
    text: the controller shall unlock the gate
    when: (pin_correct and database_available) or guard_presses_release_button
    never: site_in_lockdown
    source: ["srs.md:46 GATE-1", "srs.md:48 GATE-2"]
    fault:
      id: F-1
      severity: major
      note: Without the database, a withdrawn card cannot be refused.
  light_green_lamp:
    text: the controller shall light the green lamp
    when: unlock_gate
    source: ["srs.md:50 GATE-3"]
  light_red_lamp:
    text: the controller shall light the red lamp
    when: not unlock_gate
    source: ["srs.md:51 GATE-3"]
  log_entry:
    text: the controller shall log the entry
    when: person_passes_gate
    source: ["srs.md:53 GATE-4"]
  display_close_the_gate:
    text: the controller shall display "Close the gate"
    when: gate_held_open
    source: ["srs.md:55 GATE-5"]
  sound_siren:
    text: the controller shall sound the siren
    when: gate_forced
    source: ["srs.md:57 GATE-6"]
    fault:
      id: F-3
      severity: major
      note: A forced gate matters by day too.
  save_camera_image:
    text: the controller shall save the camera image
    when: tailgating_detected
    source: ["srs.md:59 GATE-7"]
  stop_gate_motor:
    text: the controller shall stop the gate motor
    when: obstacle_detected
    source: ["srs.md:61 GATE-8"]
  ring_intercom:
    text: the controller shall ring the intercom
    when: call_button_pressed
    source: ["srs.md:65 POST-1"]
  log_override:
    text: the controller shall log the override
    when: guard_presses_release_button
    source: ["srs.md:67 POST-2"]
  display_site_locked_down:
    text: the controller shall display "Site locked down"
    when: site_in_lockdown
    source: ["srs.md:69 POST-3"]
  send_camera_picture_to_guard_post:
    text: the controller shall send the camera picture to the guard post
    when: alert_guard
    source: ["srs.md:71 POST-4"]
  phone_duty_manager:
    text: the controller shall phone the duty manager
    when: call_button_pressed and not guard_post_staffed
    source: ["srs.md:73 POST-5"]
  release_escape_door:
    text: the controller shall release the escape door
    when: fire_alarm_active
    source: ["srs.md:77 SAFE-1"]
  print_muster_list:
    text: the controller shall print the muster list
    when: fire_alarm_active or gas_alarm_active
    source: ["srs.md:79 SAFE-2"]
    fault:
      id: F-4
      severity: critical
      note: Either alarm empties the site.
  raise_tamper_alarm:
    text: the controller shall raise a tamper alarm
    when: cabinet_opened and not maintenance_mode_selected
    source: ["srs.md:81 SAFE-3"]
  call_fire_service:
    text: the controller shall call the fire service
    when: atleast(2, sensor_a_reports_smoke, sensor_b_reports_smoke, sensor_c_reports_smoke)
    source: ["srs.md:83 SAFE-4"]
  switch_to_battery:
    text: the controller shall switch to the battery
    when: mains_supply_fails
    source: ["srs.md:87 SYS-1"]
  send_battery_warning:
    text: the controller shall send a battery warning
    when: battery_charge_below_20_percent
    source: ["srs.md:89 SYS-2"]
  save_event_log:
    text: the controller shall save the event log
    when: battery_charge_below_5_percent
    source: ["srs.md:91 SYS-3"]
  start_fan:
    text: the controller shall start the fan
    when: cabinet_temperature_above_45_c
    source: ["srs.md:93 SYS-4"]
  start_heater:
    text: the controller shall start the heater
    when: cabinet_temperature_below_5_c
    source: ["srs.md:95 SYS-5"]
  buffer_log_record:
    text: the controller shall buffer the log records
    when: not database_available
    source: ["srs.md:97 SYS-6"]
  restart_application:
    text: the controller shall restart the application
    when: watchdog_expired
    source: ["srs.md:99 SYS-7"]
  stamp_each_log_record_with_time_and_date:
    text: the controller shall stamp each log record with the time and date
    source: ["srs.md:101 SYS-8"]
  # Added in review.
  call_patrol:
    text: the controller shall call the patrol
    when: gate_held_open and not guard_post_staffed
    fault:
      id: F-5
      severity: minor
      note: Nobody is told of an open gate while the post is empty.
constraints:
  - exclusive: [card_type_visitor, card_type_contractor, card_type_staff]
    source: ["srs.md:22 CARD-6", "srs.md:24 CARD-7", "srs.md:26 CARD-8"]
  - require: [battery_charge_below_5_percent, battery_charge_below_20_percent]
    source: ["srs.md:89 SYS-2", "srs.md:91 SYS-3"]
  - exclusive: [cabinet_temperature_below_5_c, cabinet_temperature_above_45_c]
    source: ["srs.md:93 SYS-4", "srs.md:95 SYS-5"]
  # Added in review.
  - mask: [display_site_locked_down, prompt_for_pin]
    fault:
      id: F-6
      severity: minor
      note: In lockdown the gate asks for a PIN that cannot open it.

# Written by 'cega extract': what the SRS held when it was last read. Do not edit.
format: 1
srs:
  srs.md: "bf3157d06e71ff17"
settings: "44136fa355b3678a"
actual: "433bcc3d90a05836"
sections:
  - headings: ["Site gate controller: software requirements", "2 Cards"]
    sentences:
      - source: "srs.md:12 CARD-1"
        id: CARD-1
        text: When a card is presented, the controller shall read the card number.
        causes: [card_presented]
        effects: [read_card_number]
      - source: "srs.md:14 CARD-2"
        id: CARD-2
        text: If a card is presented and the card is not readable, the controller shall display "Try again".
        causes: [card_presented, card_readable]
        effects: [display_try_again]
      - source: "srs.md:16 CARD-3"
        id: CARD-3
        text: If the card is expired, the controller shall display "Card expired".
        causes: [card_expired]
        effects: [display_card_expired]
      - source: "srs.md:18 CARD-4"
        id: CARD-4
        text: If the card is stolen, the controller shall retain the card and alert the guard.
        causes: [card_stolen]
        effects: [retain_card, alert_guard]
      - source: "srs.md:20 CARD-5"
        id: CARD-5
        text: If the card is readable and the card is neither expired nor stolen, the controller shall prompt for the PIN.
        causes: [card_readable, card_expired, card_stolen]
        effects: [prompt_for_pin]
      - source: "srs.md:22 CARD-6"
        id: CARD-6
        text: If the card type is Visitor, the controller shall notify the host.
        causes: [card_type_visitor]
        effects: [notify_host]
      - source: "srs.md:24 CARD-7"
        id: CARD-7
        text: If the card type is Contractor and the site is closed, the controller shall alert the guard.
        causes: [card_type_contractor, site_closed]
        effects: [alert_guard]
      - source: "srs.md:26 CARD-8"
        id: CARD-8
        text: If the card type is Staff, the controller shall update the attendance list.
        causes: [card_type_staff]
        effects: [update_attendance_list]
  - headings: ["Site gate controller: software requirements", "3 PIN entry"]
    sentences:
      - source: "srs.md:30 PIN-1"
        id: PIN-1
        text: When a key is pressed, the controller shall display an asterisk.
        causes: [key_pressed]
        effects: [display_asterisk]
      - source: "srs.md:32 PIN-2"
        id: PIN-2
        text: The controller shall not display the PIN.
        effects: [display_pin]
      - source: "srs.md:34 PIN-3"
        id: PIN-3
        text: If the PIN is entered and the PIN is not correct, the controller shall display "Wrong PIN".
        causes: [pin_entered, pin_correct]
        effects: [display_wrong_pin]
      - source: "srs.md:36 PIN-4"
        id: PIN-4
        text: If the retry limit is reached, the controller shall block the card and alert the guard.
        causes: [retry_limit_reached]
        effects: [block_card, alert_guard]
      - source: "srs.md:38 PIN-5"
        id: PIN-5
        text: If the keypad timer expires, the controller shall cancel the attempt.
        causes: [keypad_timer_expired]
        effects: [cancel_attempt]
      - source: "srs.md:40 PIN-6"
        id: PIN-6
        text: If the duress code is entered, the controller shall raise a silent alarm.
        causes: [duress_code_entered]
        effects: [raise_silent_alarm]
      - source: "srs.md:42 PIN-7"
        id: PIN-7
        text: If the duress code is entered, the controller shall sound the buzzer.
        causes: [duress_code_entered]
        effects: [sound_buzzer]
  - headings: ["Site gate controller: software requirements", "4 The gate"]
    sentences:
      - source: "srs.md:46 GATE-1"
        id: GATE-1
        text: If the PIN is correct, or if the guard presses the release button, the controller shall unlock the gate.
        causes: [pin_correct, guard_presses_release_button]
        effects: [unlock_gate]
      - source: "srs.md:48 GATE-2"
        id: GATE-2
        text: The controller shall not unlock the gate while the site is in lockdown.
        causes: [site_in_lockdown]
        effects: [unlock_gate]
      - source: "srs.md:50 GATE-3"
        id: GATE-3
        text: When the controller unlocks the gate, the controller shall light the green lamp.
        causes: [unlock_gate]
        effects: [light_green_lamp]
      - source: "srs.md:51 GATE-3"
        id: GATE-3
        text: Otherwise, the controller shall light the red lamp.
        effects: [light_red_lamp]
      - source: "srs.md:53 GATE-4"
        id: GATE-4
        text: When the person passes the gate, the controller shall log the entry.
        causes: [person_passes_gate]
        effects: [log_entry]
      - source: "srs.md:55 GATE-5"
        id: GATE-5
        text: If the gate is held open, the controller shall display "Close the gate".
        causes: [gate_held_open]
        effects: [display_close_the_gate]
      - source: "srs.md:57 GATE-6"
        id: GATE-6
        text: If the gate is forced and the site is closed, the controller shall sound the siren.
        causes: [gate_forced, site_closed]
        effects: [sound_siren]
      - source: "srs.md:59 GATE-7"
        id: GATE-7
        text: If tailgating is detected, the controller shall save the camera image.
        causes: [tailgating_detected]
        effects: [save_camera_image]
      - source: "srs.md:61 GATE-8"
        id: GATE-8
        text: If an obstacle is detected, the controller shall stop the gate motor.
        causes: [obstacle_detected]
        effects: [stop_gate_motor]
  - headings: ["Site gate controller: software requirements", "5 The guard post"]
    sentences:
      - source: "srs.md:65 POST-1"
        id: POST-1
        text: When the call button is pressed, the controller shall ring the intercom.
        causes: [call_button_pressed]
        effects: [ring_intercom]
      - source: "srs.md:67 POST-2"
        id: POST-2
        text: If the guard presses the release button, the controller shall log the override.
        causes: [guard_presses_release_button]
        effects: [log_override]
      - source: "srs.md:69 POST-3"
        id: POST-3
        text: While the site is in lockdown, the controller shall display "Site locked down".
        causes: [site_in_lockdown]
        effects: [display_site_locked_down]
      - source: "srs.md:71 POST-4"
        id: POST-4
        text: If the controller alerts the guard, the controller shall send the camera picture to the guard post.
        causes: [alert_guard]
        effects: [send_camera_picture_to_guard_post]
      - source: "srs.md:73 POST-5"
        id: POST-5
        text: If the call button is pressed and the guard post is not staffed, the controller shall phone the duty manager.
        causes: [call_button_pressed, guard_post_staffed]
        effects: [phone_duty_manager]
  - headings: ["Site gate controller: software requirements", "6 Emergencies"]
    sentences:
      - source: "srs.md:77 SAFE-1"
        id: SAFE-1
        text: If the fire alarm is active, the controller shall release the escape door.
        causes: [fire_alarm_active]
        effects: [release_escape_door]
      - source: "srs.md:79 SAFE-2"
        id: SAFE-2
        text: If the fire alarm is active and the gas alarm is active, the controller shall print the muster list.
        causes: [fire_alarm_active, gas_alarm_active]
        effects: [print_muster_list]
      - source: "srs.md:81 SAFE-3"
        id: SAFE-3
        text: If the cabinet is opened, the controller shall raise a tamper alarm unless maintenance mode is selected.
        causes: [cabinet_opened, maintenance_mode_selected]
        effects: [raise_tamper_alarm]
      - source: "srs.md:83 SAFE-4"
        id: SAFE-4
        text: If at least two of sensor A, sensor B and sensor C report smoke, the controller shall call the fire service.
        causes: [sensor_a_reports_smoke, sensor_b_reports_smoke, sensor_c_reports_smoke]
        effects: [call_fire_service]
  - headings: ["Site gate controller: software requirements", "7 Power and housekeeping"]
    sentences:
      - source: "srs.md:87 SYS-1"
        id: SYS-1
        text: If the mains supply fails, the controller shall switch to the battery.
        causes: [mains_supply_fails]
        effects: [switch_to_battery]
      - source: "srs.md:89 SYS-2"
        id: SYS-2
        text: If the battery charge is below 20%, the controller shall send a battery warning.
        causes: [battery_charge_below_20_percent]
        effects: [send_battery_warning]
      - source: "srs.md:91 SYS-3"
        id: SYS-3
        text: If the battery charge is below 5%, the controller shall save the event log.
        causes: [battery_charge_below_5_percent]
        effects: [save_event_log]
      - source: "srs.md:93 SYS-4"
        id: SYS-4
        text: If the cabinet temperature is above 45 °C, the controller shall start the fan.
        causes: [cabinet_temperature_above_45_c]
        effects: [start_fan]
      - source: "srs.md:95 SYS-5"
        id: SYS-5
        text: If the cabinet temperature is below 5 °C, the controller shall start the heater.
        causes: [cabinet_temperature_below_5_c]
        effects: [start_heater]
      - source: "srs.md:97 SYS-6"
        id: SYS-6
        text: If the database is not available, the controller shall buffer the log records.
        causes: [database_available]
        effects: [buffer_log_record]
      - source: "srs.md:99 SYS-7"
        id: SYS-7
        text: If the watchdog expires, the controller shall restart the application.
        causes: [watchdog_expired]
        effects: [restart_application]
      - source: "srs.md:101 SYS-8"
        id: SYS-8
        text: The controller shall stamp each log record with the time and date.
        effects: [stamp_each_log_record_with_time_and_date]

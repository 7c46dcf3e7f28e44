# Drafts with a planted fault ("has") and drafts that come close without it ("clean"), by code.
# " / " separates paragraphs, and " // " lines.
conflict:
  has:
    - If the hatch is open, the crane shall lift the load. / The crane shall not lift the load when the wind is strong.
    - When the timer expires, the door shall be locked. / When the fire alarm is active, the door shall be unlocked.
    - If the level is low, the controller shall start the pump. / If the motor is hot, the pump shall be stopped.
    - If the level is low, the pump shall start. / If the motor is hot, the pump shall not start.
    - If the user is idle, the app shall disable the microphone. / While a call is active, the app shall enable the microphone.
    - If it is dark, the car shall turn on the headlights. / If the battery is low, the car shall turn off the headlights.
    - If it is dark, the car shall switch the lamp on. / If the battery is low, the car shall switch the lamp off.
    - If the temperature is above 20 °C, the controller shall open the vent. / If the temperature is below 25 °C, the controller shall close the vent.
    - If the speed is at least 30 km/h, the car shall lock the doors. / If the speed is at most 30 km/h, the car shall unlock the doors.
    - If the load is between 10 kg and 50 kg, the hoist shall start the motor. / If the load exceeds 40 kg, the hoist shall stop the motor.
    - "FR-1: When a card is swiped, the gate shall open. / FR-2: The gate must not open during a lockdown."
    - The press shall start the cycle only if the guard is closed. / When the pedal is pressed, the press shall start the cycle.
    - Unless the brake is applied, the cart shall start the motor. / If the seat is empty, the cart shall stop the motor.
    - If the tank is full, the controller shall close the inlet. Otherwise, the controller shall open the inlet. / If a leak is detected, the controller shall close the inlet.
    - The server shall never delete the log. / When the disk is full, the server shall delete the log.
    - The logger shall record each event. / The logger shall not record each event while the disk is full.
    - If the password is correct, the portal shall grant access. / If the account is suspended, the portal shall deny access.
    - If the order is paid, the shop shall accept the order. / If the address is unknown, the shop shall reject the order.
    - When a train approaches, the crossing shall lower the barrier. / When a car is trapped, the crossing shall raise the barrier.
    - "The boiler shall open the gas valve if all of the following hold: // - the thermostat is on // - the pilot is lit / The boiler shall not open the gas valve if the flue is blocked."
    - "When a fire is detected, the panel shall: // - sound the siren // - unlock the exits / When the site is closed, the panel shall lock the exits."
    - If the mode is Auto, the unit shall activate the fan. / If the cover is removed, the unit shall deactivate the fan.
    - If the door is open, the controller shall set the mode to Safe. / If the key is turned, the controller shall set the mode to Run.
    - If smoke is detected, the vent shall be open. / If rain is detected, the vent shall be closed.
  clean:
    - If the hatch is open and the wind is not strong, the crane shall lift the load. / The crane shall not lift the load when the wind is strong.
    - If the level is low, the controller shall start the pump unless the motor is hot. / If the motor is hot, the pump shall be stopped.
    - If the level is low, the controller shall start the pump. / If the level is not low, the controller shall stop the pump.
    - If the level is low, the controller shall start the pump. / If the level is high, the controller shall stop the pump.
    - If the card is valid, the gate shall open. / If the card is invalid, the gate shall not open.
    - If the door is open, the oven shall stop the fan. / If the door is closed, the oven shall start the fan.
    - If the switch is on, the unit shall enable the heater. / If the switch is off, the unit shall disable the heater.
    - If the tank is full, the controller shall close the inlet. Otherwise, the controller shall open the inlet.
    - If the tank is full, the controller shall stop the pump. / If the tank is empty, the controller shall start the pump.
    - If the speed is above 30 km/h, the car shall lock the doors. / If the speed is at most 30 km/h, the car shall unlock the doors.
    - If the load is between 10 kg and 40 kg, the hoist shall start the motor. / If the load exceeds 40 kg, the hoist shall stop the motor.
    - If the delay is over 2 minutes, the board shall show the banner. / If the delay is under 30 seconds, the board shall hide the banner.
    - If smoke is detected, the controller shall open vent 1. / If rain is detected, the controller shall close vent 2.
    - If smoke is detected, the controller shall open the inlet valve. / If rain is detected, the controller shall close the outlet valve.
    - The press shall start the cycle only if the guard is closed. / When the pedal is pressed and the guard is closed, the press shall start the cycle.
    - If the key is turned, the ignition shall be on. / If the ignition is not on, the car shall lock the wheel. / If the key is turned, the car shall unlock the wheel.
    - If the watchdog expires, the unit shall stop the service and then start the service.
    - The controller shall open the valve. / The controller shall close the valve.
    - When the button is pressed, the lift shall open the door. / When the door is opened, the lift shall close the door.
    - When smoke is detected, the controller shall open the vent. / When rain is detected, the controller shall close the vent. / Opening the vent overrides closing the vent.
    - If the day key is set, the gate shall open. / If the night key is set, the gate shall close. / The day key and the night key are never set at the same time.
    - In manual mode, the unit shall disable the timer. / In automatic mode, the unit shall enable the timer.
    - If the payment succeeds, the shop shall accept the order. / If the payment fails, the shop shall reject the order.
    - If the guest is known, the gate shall open, but not while the alarm is active.

boundary-gap:
  has:
    - If the temperature is below 5 °C, the unit shall start the heater. / If the temperature is above 5 °C, the unit shall stop the heater.
    - When the age is under 18, the site shall refuse the order. / When the age is over 18, the site shall take the payment.
    - If the pressure exceeds 6 bar, the valve shall be opened. / If the pressure is lower than 6 bar, the lamp shall be lit.
    - If T < 100, the unit shall heat the water. / If T > 100, the unit shall vent the steam.
    - If the level is below LO, the unit shall start the pump. / If the level is above LO, the unit shall light the lamp.
    - If the delay is less than 60 seconds, the board shall show the time. / If the delay is more than 1 minute, the board shall show an apology.
    - If the score is at most 49, the system shall print a fail notice. / If the score is at least 51, the system shall print a certificate.
    - If the balance is less than $1,000, the bank shall charge a fee. / If the balance is more than $1,000, the bank shall pay interest.
    - If the user is a member and the total is below 50 euros, the shop shall add a fee. / If the user is a member and the total is above 50 euros, the shop shall add a gift.
    - If the speed is below 30 km/h, the lamp shall be green. / If the speed is above 30 km/h and below 50 km/h, the sign shall blink. / If the speed is at least 50 km/h, the camera shall take a picture.
    - If the battery level falls below 20%, the phone shall dim the screen. / If the battery level rises above 20%, the phone shall restore the brightness.
    - If fewer than 3 attempts have failed, the portal shall ask again. / If more than 3 attempts have failed, the portal shall lock the account.
  clean:
    - If the temperature is below 5 °C, the unit shall start the heater. / If the temperature is above 8 °C, the unit shall stop the heater.
    - If the temperature is at most 20 °C, the unit shall start the heater. / If the temperature is at least 22 °C, the unit shall stop the heater.
    - When the age is under 18, the site shall refuse the order. / When the age is 18 or more, the site shall take the payment.
    - If T <= 100, the unit shall heat the water. / If T > 100, the unit shall vent the steam.
    - If the count is below 10, the unit shall add one. / If the count is above 10, the unit shall raise an alarm. / If the count is equal to 10, the unit shall beep.
    - If the count is below 10, the unit shall add one. / If the count is above 10, the unit shall raise an alarm. / If the count is 10, the unit shall beep.
    - If the count is below 10, the unit shall add one. / If the count is above 10, the unit shall raise an alarm. / If the count is exactly 10, the unit shall beep.
    - If the count is below 10, the unit shall add one. Otherwise, the unit shall beep. / If the count is above 10, the unit shall raise an alarm.
    - If the count is below 10, the unit shall add one. / If the count is not below 10, the unit shall beep.
    - If the width is below 100 mm, the saw shall stop. / If the length is above 100 mm, the saw shall cut.
    - If the offset is below 0 or the offset is above 0, the unit shall correct the clock.
    - If the score is at most 49, the system shall print a fail notice. / If the score is at least 50, the system shall print a certificate.
    - If the pressure does not exceed 6 bar, the lamp shall be lit. / If the pressure exceeds 6 bar, the valve shall be opened.

boundary-overlap:
  has:
    - If the mass is between 0 kg and 5 kg, the scale shall print a small label. / If the mass is between 5 kg and 20 kg, the scale shall call a clerk.
  clean:
    - If the mass is at most 5 kg, the scale shall print a small label. / If the mass is above 5 kg, the scale shall call a clerk.
    - If the mass is at least 5 kg, the scale shall print a label. / If the mass is at least 5 kg, the scale shall call a clerk.

dead-effect:
  has:
    - If the door is open and the door is not open, the lamp shall blink.
    - If the door is open and the door is closed, the lamp shall blink.
    - If the gear is PARK and the gear is DRIVE, the car shall sound a chime.
    - When the pressure is below 2 bar and above 6 bar, the alarm shall be raised.
    - If the age is at least 65 and the age is less than 65, the till shall give a discount.
    - If the card is valid and the card is invalid, the gate shall call the guard.
    - If the delay is over 2 minutes and the delay is under 30 seconds, the board shall blink.
    - If the lid is open, the washer shall beep unless the lid is open.
    - "The unit shall vent the tank if all of the following hold: // - the level is above 90% // - the pump is running // - the level is below 10%"
    - If the speed is above 80 km/h, the lamp shall be on. / If the lamp is on and the speed is below 50 km/h, the car shall beep.
    - While the temperature is above 90 °C, when the temperature is below 40 °C, the unit shall stop the fan.
  clean:
    - If the door is open or the door is not open, the lamp shall blink.
    - If the gear is PARK or the gear is DRIVE, the car shall sound a chime.
    - When the pressure is below 2 bar or above 6 bar, the alarm shall be raised.
    - If the age is at least 65 and the age is at most 65, the till shall give a discount.
    - If the inlet pressure is above 6 bar and the outlet pressure is below 2 bar, the unit shall report a blockage.
    - If the left door is open and the right door is closed, the tram shall beep.
    - The unit shall start the pump. / If the pump is not started, the unit shall raise an alarm.
    - The robot shall not move while the cage is open.

and-or-precedence:
  has:
    - If the tank is full or the pump is hot and the valve is open, the unit shall stop.
    - The alarm shall be raised when the door is forced and the site is armed or the panic button is pressed.
    - If the user is a manager or an auditor and the report is final, the portal shall show the report.
    - Unless the key is present and the brake is applied or the override is active, the car shall block the starter.
  clean:
    - If (the tank is full or the pump is hot) and the valve is open, the unit shall stop.
    - If the tank is full and the pump is hot and the valve is open, the unit shall stop.
    - If the tank is full or the pump is hot or the valve is open, the unit shall stop.
    - If the tank is full and the pump is hot, or if the valve is open, the unit shall stop.
    - If the load is between 5 kg and 10 kg or the lid is open, the scale shall beep.
    - If the count is greater than or equal to 3 and the lid is open, the unit shall beep.
    - If one or more sensors fail and the pump is running, the unit shall beep.
    - If the tank is full or the pump is hot, the unit shall stop the pump and sound the horn.
    - If both the tank is full and the pump is hot, or the valve is open, the unit shall stop.

negation-scope:
  has:
    - If the driver does not fasten the belt or apply the brake, the chime shall sound.
    - If the file is not signed and encrypted, the server shall reject the file.
  clean:
    - If the driver neither fastens the belt nor applies the brake, the chime shall sound.
    - If the belt is not fastened or the brake is not applied, the chime shall sound.

duplicate:
  has:
    - If the lid is open, the washer shall stop the drum. / When the lid is open, the drum shall be stopped by the washer.
    - If the lid is open, the washer shall stop the drum. / When the lid is open, the drum shall be stopped.
    - "R1: If the tank is full and the pump is on, the unit shall beep. / R2: The unit must beep whenever the pump is on and the tank is full."
    - Unless the seat is taken, the car shall disable the airbag. / If the seat is not taken, the car shall disable the airbag.
    - If the speed exceeds 50 km/h, the sign shall blink. / The sign shall blink when the speed is greater than 50 km/h.
    - If the speed is at least 50 km/h, the sign shall blink. / If the speed is not below 50 km/h, the sign shall blink.
    - The robot shall not move while the cage is open. / If the cage is open, the robot shall not move.
    - The till shall print a receipt. / The till shall open the drawer. / The till shall print a receipt.
    - If the lid is open, the washer shall stop the drum. / If the lid is open, the washer shall stop the drum and sound the buzzer.
    - If neither the key is present nor the code is entered, the car shall sound the horn. / If the key is not present and the code is not entered, the car shall sound the horn.
  clean:
    - If the lid is open, the washer shall stop the drum. / If the lid is open, the washer shall stop the pump.
    - If the speed exceeds 50 km/h, the sign shall blink. / If the speed exceeds 60 km/h, the sign shall blink.
    - If the tank is full and the pump is on, the unit shall beep. / If the tank is full or the pump is on, the unit shall beep.
    - If door 1 is open, the tram shall brake. / If door 2 is open, the tram shall brake.
    - If the lid is open, the washer shall stop the drum within 1 s. / If the lid is open, the washer shall stop the drum within 5 s.
    - If the lid is open, the washer shall stop the drum and beep. / If the lid is open, the washer shall stop the drum and drain the tub.

idle-cause:
  has:
    - If the door is open, the fridge shall beep. / If the door is open and the light is on, the fridge shall beep.
    - If the order is paid and the buyer is a member, the parcel shall be shipped. / If the order is paid and the buyer is not a member, the parcel shall be shipped.
    - If the lid is open and the motor is on, the mixer shall beep. / If the lid is open and the motor is off, the mixer shall beep.
    - If the token is valid and the door is open, the unit shall beep. / If the token is invalid and the door is open, the unit shall beep.
    - If the lid is open, the mixer shall beep. Otherwise, the mixer shall beep.
    - If the speed is above 80 km/h and the speed is above 50 km/h, the sign shall blink.
    - If the lid is open and the load is below 5 kg, the mixer shall beep. / If the lid is open and the load is at least 5 kg, the mixer shall beep.
    - If the lid is open or (the lid is open and the motor is hot), the mixer shall beep.
    - When the alarm is armed, the panel shall log the entry if the door is open. / When the alarm is armed, the panel shall log the entry unless the door is open.
    - The mode is one of Heat and Cool. / If the lid is open and the mode is Heat, the unit shall beep. / If the lid is open and the mode is Cool, the unit shall beep.
  clean:
    - If the door is open and the light is on, the fridge shall beep. / If the door is open and the light is not on, the fridge shall blink.
    - If the door is open and the light is on, the fridge shall beep. / If the door is not open and the light is not on, the fridge shall beep.
    - If the door is open and the light is on, the fridge shall beep and dim the light. / If the door is open and the light is not on, the fridge shall beep.
    - If the speed is above 50 km/h and the speed is below 80 km/h, the sign shall blink.
    - If the speed is below 50 km/h or the speed is above 80 km/h, the sign shall blink.
    - The fridge shall show the temperature. / If the door is open, the fridge shall show the temperature.
    - The mode is one of Heat, Cool and Dry. / If the lid is open and the mode is Heat, the unit shall beep. / If the lid is open and the mode is Cool, the unit shall beep.

missing-else:
  has:
    - The state is one of IDLE, RUN and FAULT. / When the state is IDLE, the lamp shall be dimmed. / When the state is RUN, the motor shall be started.
    - The priority shall be one of Low, Medium or High. / If the priority is High, the desk shall call the manager. / If the priority is Low, the desk shall queue the ticket.
    - The gear can be Park, Drive or Reverse. / If the gear is Park, the car shall unlock the doors. / If the gear is Drive, the car shall lock the doors.
    - "The mode is one of the following: // - Heat // - Cool // - Dry / If the mode is Heat, the unit shall start the heater. / If the mode is Dry, the unit shall start the fan."
    - The payment method is either cash, card or voucher. / If the payment method is cash, the till shall open the drawer. / If the payment method is card, the till shall start the reader.
    - The mode is one of Heat, Cool, Dry and Fan. / If the mode is Heat or Cool, the unit shall start the compressor.
    - If the lid is open and the motor is hot, the mixer shall stop. / If the lid is open and the motor is not hot, the mixer shall beep. / If the lid is not open and the motor is hot, the mixer shall start the fan.
    - "The unit has three modes: Heat, Cool and Dry. / In Heat mode, the unit shall start the heater. / In Cool mode, the unit shall start the compressor."
  clean:
    - The mode is one of Heat, Cool and Dry. / If the mode is Heat, the unit shall start the heater. / If the mode is Cool, the unit shall start the compressor. / If the mode is Dry, the unit shall start the fan.
    - The mode is one of Heat, Cool and Dry. / If the mode is Heat, the unit shall start the heater. / If the mode is Cool, the unit shall start the compressor. Otherwise, the unit shall start the fan.
    - The mode is one of Heat, Cool and Dry. / If the mode is Heat, the unit shall start the heater. / If the mode is not Heat, the unit shall start the compressor.
    - The mode is one of Heat, Cool and Dry. / If the mode is Heat, the unit shall start the heater. / If the mode is Cool or Dry, the unit shall start the compressor.
    - The colour is one of Red, Green and Blue. / The unit shall show the colour.
    - If the lid is open, the washer shall stop the drum.
    - If the lid is open and the motor is hot, the mixer shall stop. / If the lid is open and the motor is not hot, the mixer shall beep. / If the lid is not open, the mixer shall start the fan.

similar-events:
  has:
    - If the temperature is high, the fan shall start. / If the temprature is high, the lamp shall blink.
    - When the message is received, the unit shall beep. / When the message is recieved, the unit shall store the time.
    - If the lid is open, the unit shall sound the buzzer. / If the tank is empty, the unit shall sound the buzer.
    - If the user is authorised, the gate shall open. / If the user is authorized, the gate shall log the entry.
    - If the stop button is pressed, the belt shall halt. / If the stop button is pushed, the lamp shall blink.
    - If the data base is full, the server shall warn the user. / If the database is full, the server shall stop the import.
    - If the access card is valid, the gate shall open. / If the card is valid, the gate shall log the entry.
    - If the battery is low, the phone shall beep. / If the batery is low, the phone shall dim the screen.
    - If the door is closed, the lift shall move. / If the door is shut, the lift shall dim the lamp.
    - If the tank level is low, the pump shall start. / If the level of the tank is low, the lamp shall blink. / If the tank levle is low, the horn shall sound.
  clean:
    - If pump 1 fails, the unit shall beep. / If pump 2 fails, the unit shall blink.
    - If sensor A is faulty, the unit shall beep. / If sensor B is faulty, the unit shall blink.
    - If the front door is open, the car shall beep. / If the rear door is open, the car shall blink. / If the door is open, the car shall brake.
    - If the inlet valve is open, the unit shall beep. / If the outlet valve is open, the unit shall blink.
    - If the card is valid, the gate shall open. / If the cart is valid, the shop shall take the order.
    - If the TCP link is down, the unit shall beep. / If the UDP link is down, the unit shall blink.
    - If the load is symmetric, the crane shall lift. / If the load is asymmetric, the crane shall beep.
    - If the speed is above 1.5 m/s, the belt shall beep. / If the speed is above 15 m/s, the belt shall stop.
    - If the backup pump fails, the unit shall beep. / If the pump fails, the unit shall blink.
    - If the oil tank is full, the unit shall beep. / If the water tank is full, the unit shall blink. / If the tank is full, the unit shall stop.
    - If the upload fails, the app shall beep. / If the download fails, the app shall blink.
    - If the first sensor is dry, the unit shall beep. / If the second sensor is dry, the unit shall blink.

unread-condition:
  has:
    - The fan shall run at one of three speeds depending on the temperature.
  clean:
    - The unit shall check if the lid is open.
    - The unit shall record when the lid was opened.
    - If the lid is open, the unit shall beep.

# Rules that work within one sentence. The words that drive them are in the words*.yaml packs.
format: 1
rules:
  inner-condition:
    description: A condition may stand inside the main clause.
    example: The scanner shall, if the label is torn, flash the red light.
    reads:
      - the scanner shall flash the red light WHEN the label is torn
  event-phrase:
    description: A noun phrase after 'upon', 'in the event of' or 'during' is a cause.
    example: In the event of a power failure, the controller shall save its state.
    reads:
      - the controller shall save its state WHEN a power failure
  exception:
    description: The condition after 'unless', 'until' or 'except when' must not hold.
    example: When the timer expires, the oven shall beep, unless the door is open.
    reads:
      - the oven shall beep WHEN the timer expires AND the door is not open
  only-if:
    description: >-
      'Only if' forbids the effect where the condition fails. It also says when the effect follows, unless another
      sentence does.
    example: The press shall start only if the guard is closed.
    reads:
      - the press shall start WHEN the guard is closed NEVER WHEN the guard is not closed
  negation:
    description: >-
      A denial moves from the words into the logic. That covers 'not', 'no', 'never', 'fails to' and 'unable to'.
    example: If the sensor fails to respond, the unit shall raise an alarm.
    reads:
      - the unit shall raise an alarm WHEN the sensor does not respond
  opposite-word:
    description: A word such as 'invalid' is the denial of its opposite. The list 'opposites' has the pairs.
    example: If the ticket is invalid, the gate shall call the guard.
    reads:
      - the gate shall call the guard WHEN the ticket is not valid
  prohibition:
    description: "'Shall not' says when an effect must never happen."
    example: The lift shall not move while the doors are open.
    reads:
      - the lift shall move NEVER WHEN the doors are open
  grouping:
    description: Brackets, commas, 'either' and 'both' group the parts of a condition.
    example: If the door is open and (the engine is running or the key is present), the car shall beep.
    reads:
      - the car shall beep WHEN the door is open AND (the engine is running OR the key is present)
  counting:
    description: "'At least two of', 'any of' and 'none of' count the conditions that follow."
    example: If at least two of pump A, pump B and pump C fail, the plant shall stop.
    reads:
      - "the plant shall stop WHEN AT LEAST 2 OF: pump A fails; pump B fails; pump C fails"
  condition-list:
    description: A list after 'any of the following' or 'all of the following' holds conditions.
    example: |
      The boiler shall open the gas valve if all of the following hold:
      - the pilot is lit
      - the flue is clear
    reads:
      - the boiler shall open the gas valve WHEN the pilot is lit AND the flue is clear
  action-list:
    description: A list after 'shall:' holds one effect in each item.
    example: |
      When smoke is detected, the panel shall:
      - sound the siren
      - unlock the exits
    reads:
      - the panel shall sound the siren WHEN smoke is detected
      - the panel shall unlock the exits WHEN smoke is detected
  no-condition:
    description: The 'if' of 'check if' and 'even if' opens no condition.
    example: The controller shall check if the lid is open.
    reads:
      - the controller shall check if the lid is open
  pronoun:
    description: A pronoun stands for the noun phrase that it clearly refers to.
    example: If the file is empty, it shall be deleted.
    reads:
      - the file shall be deleted WHEN the file is empty

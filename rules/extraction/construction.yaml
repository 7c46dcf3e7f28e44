# The twelve rules by which W. Kong builds a cause-effect graph from a specification (dissertation, University of
# Maryland, 2009, section 7.3.2), as cega applies them. Each example runs as a test, and must give its `reads`.
format: 1
rules:
  action-word:
    number: 1
    description: >-
      A verb of action makes an event. In the main clause it is an effect. A sentence with no 'shall' and no condition
      counts only if its verb is in the list 'verbs'.
    example: The kiosk prints a receipt.
    reads:
      - the kiosk prints a receipt
  atomic-event:
    number: 2
    description: >-
      Events joined by 'and' or 'or' are split. Each part is completed with the words that it shares. The things
      that one action is done to stay together.
    example: If the hatch is open or damaged, the crane shall stop the hoist and sound the horn.
    reads:
      - the crane shall stop the hoist WHEN the hatch is open OR the hatch is damaged
      - the crane shall sound the horn WHEN the hatch is open OR the hatch is damaged
  lowest-level-event:
    number: 3
    description: >-
      Listed options stand in for the general event, and exclude each other. The sentence that lists them adds no
      effect.
    example: >-
      There are three options: Wash, Rinse and Spin. If the user selects Wash, the machine shall heat the water.
      If the user selects Spin, the machine shall drain the drum.
    reads:
      - the machine shall heat the water WHEN the user selects Wash
      - the machine shall drain the drum WHEN the user selects Spin
      - at most one of 'the user selects Wash' and 'the user selects Spin' holds
  no-duplicate-event:
    number: 4
    description: >-
      One event has one id, however it is worded. Articles, tense, plurals and voice make no difference; a number, a
      name or a side does. An effect that several sentences demand gets the 'or' of their conditions.
    example: >-
      When the operator presses the button, the controller shall start the pump. If a button was pressed, the lamp
      shall flash. If the tank is empty, the pump shall be started.
    reads:
      - the controller shall start the pump WHEN the operator presses the button OR the tank is empty
      - the lamp shall flash WHEN the operator presses the button
  logical-relationship-pattern:
    number: 5
    description: >-
      A cue such as 'if' or 'when' ties causes to effects. Within the condition, 'and', 'or' and 'not' give the logic.
    example: The horn shall sound when the belt is moving and the guard is not closed.
    reads:
      - the horn shall sound WHEN the belt is moving AND the guard is not closed
  single-if:
    number: 6
    description: >-
      'Otherwise' and 'if not' apply where the condition before them fails. They may open the next sentence.
    example: If the coin is genuine, the machine shall pour the drink. Otherwise, the machine shall return the coin.
    reads:
      - the machine shall pour the drink WHEN the coin is genuine
      - the machine shall return the coin WHEN the coin is not genuine
  nesting-if:
    number: 7
    description: >-
      In a run of cases, the last one applies where none of the others does. Cases that test values of one variable
      exclude each other.
    example: >-
      If the key is 'A', the player shall rewind the tape. If the key is 'B', the player shall eject the tape.
      In all other cases, the player shall beep.
    reads:
      - the player shall rewind the tape WHEN the key is 'A'
      - the player shall eject the tape WHEN the key is 'B'
      - the player shall beep WHEN NOT (the key is 'A' OR the key is 'B')
      - at most one of 'the key is 'A'' and 'the key is 'B'' holds
  sequentially-triggered-event:
    number: 8
    description: >-
      Steps in sequence share their trigger, and each requires the one before. A step that another sentence demands on
      its own gets no such constraint.
    example: When the door closes, the lift shall lock the door, then release the brake and then start the motor.
    reads:
      - the lift shall lock the door WHEN the door closes
      - the lift shall release the brake WHEN the door closes
      - the lift shall start the motor WHEN the door closes
      - "'the lift shall release the brake' requires 'the lift shall lock the door'"
      - "'the lift shall start the motor' requires 'the lift shall release the brake'"
  external-actor:
    number: 9
    description: >-
      What a person outside the system does is a cause. It stays one even if a sentence tells the person to do it.
      The list 'external_actors' names such people.
    example: If the passenger pulls the handle, the train shall brake.
    reads:
      - the train shall brake WHEN the passenger pulls the handle
  is-are:
    number: 10
    description: A state is a cause, though it has no verb of action.
    example: While the tank is full, the inlet valve shall be closed.
    reads:
      - the inlet valve shall be closed WHEN the tank is full
  internal-actor:
    number: 11
    description: >-
      What the system does is an effect. Every name in 'internal_actors' means the same actor, and is left out of ids.
    example: If the disk is full, the system shall delete the cache. At start-up, the software shall delete the cache.
    reads:
      - the system shall delete the cache WHEN the disk is full OR start-up
  default-actor:
    number: 12
    description: An action with no actor is the system's, and so an effect.
    example: The entered date is validated.
    reads:
      - the entered date is validated

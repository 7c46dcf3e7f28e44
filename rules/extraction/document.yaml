# Rules that work across sentences: what is one event, and what ties events together.
format: 1
rules:
  in-this-case:
    description: "'In this case' and 'if so' take over the condition before them."
    example: If the disk is full, the server shall refuse the upload. In this case, it shall notify the operator.
    reads:
      - the server shall refuse the upload WHEN the disk is full
      - the server shall notify the operator WHEN the disk is full
  amendment:
    description: >-
      'The same applies if', 'This applies only if' and 'This does not apply if' extend, limit or lift the requirement
      before them.
    example: When the button is pressed, the door shall open. This does not apply if the train is moving.
    reads:
      - the door shall open WHEN the button is pressed AND the train is not moving
  scenario:
    description: Given, When and Then on lines of their own make one requirement.
    example: |
      Given the basket is full
      When the shopper taps Pay
      Then the payment form opens
    reads:
      - the payment form opens WHEN the basket is full AND the shopper taps Pay
  effect-as-condition:
    description: >-
      A condition that another requirement brings about names that effect. It stays a cause if that would make a
      circle, or if the other requirement does not say when it applies.
    example: >-
      If the key is turned, the ignition shall be on. If the ignition is not on, the immobiliser shall be armed.
    reads:
      - the ignition shall be on WHEN the key is turned
      - the immobiliser shall be armed WHEN the ignition shall not be on
  state-transition:
    description: A change from one state to another applies only in the first state.
    example: When the button is pressed, the pump shall change state from IDLE to RUN.
    reads:
      - the pump shall change state from IDLE to RUN WHEN the pump is in IDLE state AND the button is pressed
  comparison:
    description: A comparison is one cause, whatever its words, symbols and units.
    example: If the delay exceeds 2 minutes, the board shall blink. If the delay > 120 s, the horn shall sound.
    reads:
      - the board shall blink WHEN the delay exceeds 2 minutes
      - the horn shall sound WHEN the delay exceeds 2 minutes
  numeric-constraint:
    description: >-
      Comparisons on one quantity exclude and imply each other as their intervals do. Two named thresholds are not
      assumed to be in any order.
    example: >-
      If the level is below 5%, the pump shall stop. If the level is below 20%, the lamp shall blink. If the level is
      above 90%, the valve shall close.
    reads:
      - the pump shall stop WHEN the level is below 5%
      - the lamp shall blink WHEN the level is below 20%
      - the valve shall close WHEN the level is above 90%
      - "'the level is below 5%' requires 'the level is below 20%'"
      - at most one of 'the level is below 20%' and 'the level is above 90%' holds
  variable-values:
    description: >-
      The values of one variable exclude each other. If a sentence lists them all, and each is tested, exactly one
      holds.
    example: If the gear is PARK, the doors shall unlock. If the gear is DRIVE, the doors shall lock.
    reads:
      - the doors shall unlock WHEN the gear is PARK
      - the doors shall lock WHEN the gear is DRIVE
      - at most one of 'the gear is PARK' and 'the gear is DRIVE' holds
  opposite-states:
    description: >-
      One thing is not in two opposite states. The lists 'exclusive_states' and 'complements' have the words.
    example: If the lid is open, the lamp shall blink. If the lid is closed, the drum shall spin.
    reads:
      - the lamp shall blink WHEN the lid is open
      - the drum shall spin WHEN the lid is closed
      - at most one of 'the lid is open' and 'the lid is closed' holds
  stated-constraint:
    description: >-
      A sentence that says how events are related gives a constraint. It may say that they are mutually exclusive, never
      hold together, or that one requires the other.
    example: >-
      If the heater is on, the lamp shall glow. If the cooler is on, the fan shall run. The heater and the cooler are
      never on at the same time.
    reads:
      - the lamp shall glow WHEN the heater is on
      - the fan shall run WHEN the cooler is on
      - at most one of 'the heater is on' and 'the cooler is on' holds
  suppression:
    description: An output that suppresses, overrides or takes precedence over another masks it.
    example: >-
      If smoke is detected, the siren shall sound. If the bell is pressed, the chime shall sound. The siren suppresses
      the chime.
    reads:
      - the siren shall sound WHEN smoke is detected
      - the chime shall sound WHEN the bell is pressed
      - "'the siren shall sound' suppresses 'the chime shall sound'"
words:
  asides: [this means that, this implies that]
  below: [younger than, lighter than, cheaper than, cooler than]
  above: [heavier than, dearer than]
  in_other_cases:
    [for all other options, for all other values, for all other inputs, for all other choices, for all other cases,
     for any other option, for any other value, for any other input, for any other choice, in all other modes,
     in all other states, in any other mode, in any other state, if neither applies, if neither holds,
     if neither is the case, if neither condition is met, if neither condition holds, in neither case,
     if none of the above applies, if none of the above apply, if none of the above holds, if none of these applies,
     if none of these apply, if none of the above conditions is met, if none of the above conditions are met,
     if none of the above conditions applies, if none of the above conditions apply]
  otherwise:
    [where it does not, where it is not, when it does not, when it is not, in the opposite case, in the contrary case]
  in_this_case: [in both cases, in either case]
  then: [once this is done, when this is done, once that is done, after doing so, having done so]
  # Say the same with or without an actor: 'the door opens', 'the door is opened', 'the unit opens the door'.
  changing_verbs:
    [open, close, shut, lock, unlock, start, stop, halt, restart, reboot, resume, pause, sound, ring, flash, blink,
     light, illuminate, activate, deactivate, engage, disengage, extend, retract, increase, decrease, change, complete,
     terminate, reset, turn, switch, power, trip, dim, expire]
  # Compare, when a comparison follows: 'falls below'.
  comparing_verbs: [fall, drop, rise, go, climb, sink, dip, grow, increase, decrease, lie]
  # Say that one output masks another.
  suppressing_verbs: [suppress, mask, override, inhibit, supersede, silence, pre-empt, preempt]
  # Say that one event needs another.
  requiring_verbs: [require, imply, presuppose]
  # Make a definition, which is no requirement.
  defining_verbs: [mean, denote, define, refer, stand, signify, know]
  # Pick one of several options.
  choosing_verbs: [choose, select, pick]
  # Headings under which a sentence with no 'shall' is no requirement.
  background_sections:
    [introduction, purpose, scope, overview, background, definitions, glossary, terminology, abbreviations, acronyms,
     references, normative references, rationale, revision history, change history, contents, table of contents,
     acknowledgements, acknowledgments, notices, conventions, document conventions, intended audience, bibliography]
  # Two states of which exactly one holds.
  complements: [on/off, true/false, online/offline]
  # States of which at most one holds.
  exclusive_states:
    [open/closed, open/shut, locked/unlocked, connected/disconnected, engaged/disengaged, armed/disarmed,
     fastened/unfastened, full/empty, hot/cold, up/down, in/out, pressed/released, low/medium/high, low/normal/high, idle/busy, manual/automatic,
     forward/reverse, running/stopped, moving/stationary, succeeds/fails, passes/fails, accepted/rejected,
     approved/rejected, granted/denied, rising/falling, positive/negative,
     red/amber/yellow/green]
  # Opposite actions. 'cega check' reports a conflict where both are demanded of one thing at one time.
  antonyms:
    [open/close, open/shut, lock/unlock, start/stop, start/halt, enable/disable, activate/deactivate,
     connect/disconnect, engage/disengage, arm/disarm, accept/reject, approve/reject, grant/deny, allow/deny,
     allow/block, show/hide, display/hide, raise/lower, increase/decrease, increment/decrement, extend/retract,
     add/remove, pause/resume, suspend/resume, mute/unmute, energise/de-energise, energize/de-energize, set/clear, apply/release]

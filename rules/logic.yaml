# What `cega rules` says about the logic findings. The checks themselves are in cega/checks/.
format: 1
rules:
  conflict:
    severity: error
    summary: An action is both demanded and forbidden, or opposite actions are demanded at once.
    reason: >-
      No system can obey both requirements in that situation, so the programmer will pick one, and a test of the
      other is unlikely to try it. Say which wins, or state that the situation cannot arise.
    before: |
      If the battery is low, the drone shall start the descent.

      The drone shall not start the descent while a person is detected.
    after: |
      If the battery is low and a person is not detected, the drone shall start the descent.

      The drone shall not start the descent while a person is detected.

  impossible-constraints:
    severity: error
    summary: The stated constraints contradict each other, so no situation keeps them all.
    reason: >-
      Every situation is then ruled out, and an estimate would have nothing left to weigh. The other logic checks
      go on without these constraints.
    before: |
      Exactly one of the inlet and the outlet is open.

      The inlet can be open only if the outlet is open.

      The outlet can be open only if the inlet is open.

      If the inlet is open or the outlet is open, the panel shall light the lamp.
    after: |
      Exactly one of the inlet and the outlet is open.

      If the inlet is open, the panel shall light the lamp.

      If the outlet is open, the panel shall sound the horn.

  dead-effect:
    severity: error
    summary: A requirement can never apply.
    reason: >-
      Its conditions cannot hold together, or something else always suppresses it, so the behaviour will never
      happen. Often an "and" should be an "or", or two limits are swapped.
    before: If the voltage is below 11 V and the voltage is above 15 V, the charger shall raise an alarm.
    after: If the voltage is below 11 V or the voltage is above 15 V, the charger shall raise an alarm.

  boundary-gap:
    summary: Comparisons cover both sides of a limit, but not the limit itself.
    reason: >-
      Limits are round numbers, and so are many real inputs. A parcel of exactly 20 kg will come, and each
      programmer will guess differently.
    before: |
      If the weight is below 20 kg, the sorter shall use the belt.

      If the weight is above 20 kg, the sorter shall call a porter.
    after: |
      If the weight is at most 20 kg, the sorter shall use the belt.

      If the weight is above 20 kg, the sorter shall call a porter.

  boundary-overlap:
    summary: Two neighbouring ranges both claim the limit between them.
    reason: Both behaviours apply at the limit and at no other value, which is seldom meant.
    before: |
      If the weight is at most 20 kg, the sorter shall use the belt.

      If the weight is at least 20 kg, the sorter shall call a porter.
    after: |
      If the weight is at most 20 kg, the sorter shall use the belt.

      If the weight is above 20 kg, the sorter shall call a porter.

  missing-else:
    summary: A listed value or case has no behaviour. As a note, an "if" has no "otherwise".
    reason: >-
      Where the other cases are spelled out, the one left over was probably forgotten. If nothing is to happen in
      it, say so. A lone "if" is mostly harmless, so it is shown only with --select missing-else.
    before: |
      The signal is one of Red, Amber and Green.

      If the signal is Red, the tram shall apply the brake.

      If the signal is Green, the tram shall sound the bell.
    after: |
      The signal is one of Red, Amber and Green.

      If the signal is Red or Amber, the tram shall apply the brake.

      If the signal is Green, the tram shall sound the bell.

  and-or-precedence:
    summary: A condition mixes "and" with "or", and can be grouped in two ways.
    reason: English has no rule that "and" binds tighter. Group the parts with "either", brackets or a list.
    before: If the alarm is armed and a window is open or a door is open, the panel shall sound the siren.
    after: If the alarm is armed and either a window is open or a door is open, the panel shall sound the siren.

  negation-scope:
    summary: It is unclear how much of a condition a "not" covers.
    reason: >-
      "Does not A or B" may mean that neither is done, or that one of them is not. Write "neither ... nor", or
      give each part its own verb.
    before: If the guest does not show a ticket or enter a code, the gate shall call the guard.
    after: If the guest neither shows a ticket nor enters a code, the gate shall call the guard.

  idle-cause:
    summary: A condition makes no difference to the outcome.
    reason: The same thing happens whether it holds or not. Either it is needless, or one case has the wrong outcome.
    before: |
      If the ticket is paid and the lane is busy, the barrier shall rise.

      If the ticket is paid and the lane is not busy, the barrier shall rise.
    after: If the ticket is paid, the barrier shall rise.

  duplicate:
    summary: A requirement says what another already says.
    reason: One copy will be changed and the other forgotten. Or the copy was meant to be edited, and was not.
    before: |
      If the filter is blocked, the dryer shall stop the heater.

      The dryer shall stop the heater when the filter is blocked.
    after: If the filter is blocked, the dryer shall stop the heater.

  similar-events:
    summary: Two events are worded almost alike, and are probably one.
    reason: >-
      Readers cannot tell whether the difference is meant. cega takes them for independent events, which hides
      conflicts between them and distorts the estimate. Use one wording, or add an alias to cega.yaml.
    before: |
      If the pressure is high, the boiler shall close the gas valve.

      If the presure is high, the boiler shall sound the horn.
    after: |
      If the pressure is high, the boiler shall close the gas valve.

      If the pressure is high, the boiler shall sound the horn.

  unread-condition:
    summary: Text looks like a condition, but cega could not turn it into logic.
    reason: >-
      The other checks and the estimate do not see that condition. Reword it as "If ..., the ... shall ...", or
      add it to the benchmark graph yourself. One in brackets, or in a description of data, is a note, shown only with
      --select unread-condition.
    before: The lift shall open the doors, depending on the load.
    after: If the load is below 600 kg, the lift shall open the doors.

# Rules that work across sentences: what is one event, and what ties events together.
format: 1
words:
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
     fastened/unfastened, full/empty, hot/cold, up/down, low/medium/high, low/normal/high, idle/busy, manual/automatic,
     forward/reverse, running/stopped, moving/stationary, succeeds/fails, passes/fails, accepted/rejected,
     approved/rejected, granted/denied, rising/falling, red/amber/yellow/green]
  # Opposite actions. 'cega check' reports a conflict where both are demanded of one thing at one time.
  antonyms:
    [open/close, open/shut, lock/unlock, start/stop, start/halt, enable/disable, activate/deactivate,
     connect/disconnect, engage/disengage, arm/disarm, accept/reject, approve/reject, grant/deny, allow/deny,
     allow/block, show/hide, display/hide, raise/lower, increase/decrease, increment/decrement, extend/retract,
     add/remove, mute/unmute, energise/de-energise, energize/de-energize, set/clear, apply/release]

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

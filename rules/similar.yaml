# What the similar-events check knows about words. All are in their dictionary form.
format: 1

# Two events that differ only in words of one line are probably one.
synonyms:
  - [press, push]
  - [detect, sense]
  - [close, closed, shut]
  - [start, begin]
  - [finish, complete]
  - [display, show]
  - [delete, erase]
  - [select, choose]
  - [send, transmit]
  - [faulty, defective]
  - [illuminate, light]
  - [expire, elapse]
  - [temperature, temp]
  - [configuration, config]
  - [administrator, admin]
  - [maximum, max]
  - [minimum, min]
  - [message, msg]
  - [information, info]
  - [database, db]

# A word of these tells one thing from its siblings, so an event that has it is not the event without it.
qualifiers: [left, right, front, rear, back, upper, lower, top, bottom, inner, outer, north, south, east, west, port,
             starboard, first, second, third, last, next, previous, primary, secondary, main, backup, spare, standby,
             auxiliary, emergency, master, remote, local, input, output, inlet, outlet, other, new, old, one, two,
             three, all, any, each, both, no, not]

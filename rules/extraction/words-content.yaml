# Verbs, nouns and units that requirements use. Most other English words come from the lexicon.
format: 1
words:

  # ---- Verbs
  # Are read as verbs in a doubtful place, though they may be nouns or missing from the lexicon.
  verbs:
    [abort, accept, access, acknowledge, activate, add, adjust, alert, allow, apply, archive, arm, assign, authenticate,
     award, blink, block, boot, broadcast, buffer, cache, calculate, call, cancel, capture, change, charge, check,
     clear, click, close, command, compute, configure, confirm, connect, contain, copy, create, cut, deactivate,
     decrease, decrement, decrypt, delete, deny, deselect, detect, dim, disable, disarm, discard, disconnect, dispatch,
     dispense, display, download, drop, edit, eject, email, enable, encrypt, engage, enter, escalate, exceed, execute,
     exit, export, flag, flash, flush, forward, generate, grant, halt, hide, highlight, hold, ignore, illuminate,
     import, increase, increment, indicate, inform, inhibit, initialise, initialize, initiate, insert, issue, keep,
     limit, load, lock, log, mark, match, monitor, move, mute, need, notify, offer, open, output, page, pause, perform,
     place, play, post, press, print, process, prompt, provide, publish, purge, push, queue, raise, reach, read, reboot,
     receive, record, redirect, reduce, refresh, refund, reject, release, reload, remove, repeat, replace, report,
     request, require, reset, restart, restore, resume, retry, return, run, save, scan, select, send, set, show, shut,
     signal, silence, sound, start, stop, store, submit, supply, support, suspend, swipe, book, brake, cause, claim,
     count, cross, deliver, deploy, drain, fill, filter, hit, leave, list, order, override, pay, pick, poll, power,
     present, pull, rate, resend, retain, review, ring, route, sample, schedule, search, ship, sign, skip, sort, speed,
     step, track, type, view, visit, switch, sync, tap, terminate, toggle, touch, transfer, transition, transmit,
     trigger, turn, unlock, update, upload, use, validate, verify, wait, want, warn, write]
  # Take a question: the 'if' in 'check if' is no condition.
  asking_verbs:
    [check, verify, determine, test, ask, see, know, decide, indicate, record, confirm, detect, evaluate, assess,
     establish, find, query, tell, identify, specify, log, note, learn, discover, wonder, predict, define, validate,
     describe, explain, inquire, enquire, examine, remember]
  # Can end a clause: 'the timer expires'.
  intransitive_verbs:
    [abort, appear, apply, arise, arrive, begin, blink, boot, change, close, complete, continue, crash, decrease,
     differ, disappear, disconnect, drop, elapse, end, exist, exit, expire, fail, fall, finish, flash, freeze, halt,
     happen, hold, increase, lapse, leak, match, move, occur, open, overflow, overheat, pass, pause, persist, proceed,
     reboot, recover, remain, reset, respond, restart, resume, retry, return, ring, rise, run, slip, sound, stall,
     start, stop, succeed, terminate, time, trip, wait, work, beep, bounce, break, burst, clear, clog, cool, disagree,
     disengage, drift, engage, fire, flood, fluctuate, hang, jam, lock, melt, miss, oscillate, register, reopen,
     saturate, settle, shut, sink, sleep, spike, spin, stabilise, stabilize, stick, surge, unlock, vary, vibrate, wake,
     blow, boil, brake, climb, collapse, cycle, decay, deviate, dip, discharge, dock, drain, dry, empty, fade, fill,
     flicker, land, lag, peak, reverse, rotate, sag, shift, slide, slow, snap, spill, swing, switch, tilt, toggle, turn,
     wear]
  # Take a particle that may end the clause: 'logs in'.
  phrasal_verbs:
    [back, boot, break, check, come, cut, drop, go, hang, lock, log, pick, plug, power, run, set, shut, sign, slow,
     start, switch, take, time, turn, wake]
  # Give an actor an ability: 'allow the user to'.
  enabling_verbs: [allow, enable, permit, let]
  # Are followed by a state, as 'be' is.
  linking_verbs: [become, remain, stay, get, go, turn, seem, appear, equal]
  # Say no more than 'do', before a list of actions.
  general_verbs: [do, perform, take, execute, carry, occur, happen]
  # Say how their subject is, so that a later 'it' is the subject, not the object.
  state_verbs: [have, contain, include, exceed, match, equal, lack, reach, hold, carry, meet, violate]
  # Take an 'upon' or 'on' that is no condition.
  verbs_with_upon:
    [depend, dependent, base, rely, build, call, agree, act, improve, touch, impose, draw, expand, contingent,
     conditional, focus]
  # Make a prohibition in the passive: 'is prohibited from'.
  forbidding_verbs: [prohibit, forbid, bar]
  # Say what an act needs, not what it brings about: 'saving a file shall take ...'.
  costing_verbs: [take, require, need, use, cost, last, involve, consume, follow, comply]
  # Say that their subject brings something about: 'the following faults shall trigger an alarm'.
  causing_verbs: [cause, trigger, result, lead, raise, initiate]
  # Are said of several things together: 'A and B match'.
  collective: [match, differ, agree, disagree, coincide, overlap, collide, conflict, identical, same, different, equal]
  # A noun and the verb that it stands for.
  nominalisations:
    [receipt/receive, reception/receive, detection/detect, completion/complete, failure/fail, loss/lose, expiry/expire,
     expiration/expire, activation/activate, deactivation/deactivate, arrival/arrive, removal/remove, insertion/insert,
     selection/select, submission/submit, termination/terminate, cancellation/cancel, confirmation/confirm,
     approval/approve, rejection/reject, connection/connect, disconnection/disconnect, creation/create, deletion/delete,
     restoration/restore]

  # ---- Nouns
  # Are nouns too, though the lexicon lists them only as verbs.
  nouns:
    [alert, command, download, upload, update, reset, restart, reboot, request, retry, input, output, login, logout,
     display, edit, install, build, read, write, send, receive, transmit, override, interrupt, connect, disconnect,
     acknowledge]
  # Names for the system under specification.
  internal_actors: [system, software, application, product, program, controller, tool]
  # Are 'they', never 'it'.
  people:
    [user, operator, administrator, admin, customer, driver, pilot, person, guard, officer, visitor, patient, passenger,
     employee, manager, technician, engineer, player, member, owner, caller, student, nurse, doctor, clerk, supervisor,
     shopper]
  # People and things outside it.
  external_actors:
    [user, operator, administrator, admin, customer, driver, pilot, person, guard, officer, client, visitor, patient,
     passenger, employee, manager, technician, engineer, player, member, owner, caller, student]
  # Name an occasion: 'on failure', 'at start-up'.
  triggers:
    [failure, error, success, timeout, time-out, startup, start-up, power-up, power-on, powerup, power-down, power-off,
     shutdown, boot, reset, restart, receipt, reception, detection, completion, expiry, expiration, loss, request,
     demand, arrival, entry, exit, activation, deactivation, login, logout, termination, initialisation, initialization,
     submission, confirmation, cancellation, approval, rejection, overflow, crash, collision, fault, alarm, interrupt,
     exception, overload, jam, press, click, command, disconnection, reboot, receiving, closure, restoration, recovery,
     violation, mismatch, insertion, removal, selection]
  # Have one value at a time.
  variables:
    [mode, state, status, gear, position, level, setting, type, value, phase, role, colour, color, speed, temperature,
     time, date, number, count, size, rate, direction, priority]
  # Take no 'a'.
  mass_nouns:
    [access, activity, air, audio, cash, content, data, equipment, evidence, feedback, flow, fuel, gas, hardware, heat,
     information, ink, input, motion, movement, oil, output, paper, power, pressure, rain, smoke, software, space,
     stock, text, torque, traffic, video, water, braking, cooling, heating, maintenance, payment, credit, memory,
     communication, contact, progress, permission]
  # Make 'in ...' a condition: 'in standby mode'.
  modes: [mode, state]
  # Announce conditions: 'in the following cases'.
  occasions: [case, situation, circumstance, condition, event]
  # Those of them of which any one is enough.
  alternatives: [case, situation, circumstance, event]
  # Announce actions that happen in order.
  sequences: [step, sequence]
  # Take a 'when' that describes them: 'record the time when'.
  times: [time, date, moment, instant, point, period, day]
  # Say that a 'when' after one of those names a time on a calendar: 'the date when the loan is due'.
  dated: [was, were, had, will, last, due, scheduled, planned, expected, expires, expire]
  # Name a limit, in place of a number.
  thresholds: [threshold, limit, maximum, minimum, setpoint, bound, max, min]
  # Only announce a list: 'the following conditions'.
  placeholders:
    [condition, event, criterion, criteria, case, situation, circumstance, action, step, thing, statement, check]

  # ---- Opposites
  # A state and its denial: 'is invalid' is read as 'is not valid'.
  opposites:
    [valid/invalid, correct/incorrect, active/inactive, complete/incomplete, sufficient/insufficient,
     compatible/incompatible, available/unavailable, successful/unsuccessful, known/unknown, authorized/unauthorized,
     authorised/unauthorised, supported/unsupported, defined/undefined, used/unused, enabled/disabled, present/absent]
  # More states and their denials. Each keeps its own wording, and exactly one of the two holds.
  complements:
    [consistent/inconsistent, authenticated/unauthenticated, reachable/unreachable, readable/unreadable,
     acceptable/unacceptable, accessible/inaccessible, possible/impossible, legal/illegal, safe/unsafe, stable/unstable,
     occupied/unoccupied, registered/unregistered, recognized/unrecognized, recognised/unrecognised,
     responsive/unresponsive, healthy/unhealthy, eligible/ineligible, operative/inoperative, expected/unexpected,
     changed/unchanged, paid/unpaid, verified/unverified, acknowledged/unacknowledged, empty/non-empty]

  # ---- Units
  # The spellings of a unit, then its size in a base unit. Comparisons in units of one base are related.
  units:
    - us µs microsecond microseconds = 0.000001 s
    - ms msec millisecond milliseconds = 0.001 s
    - s sec secs second seconds = 1 s
    - min mins minute minutes = 60 s
    - h hr hrs hour hours = 3600 s
    - day days = 86400 s
    - week weeks = 604800 s
    - month months = 1 month
    - year years = 12 month
    - mm millimetre millimetres millimeter millimeters = 0.001 m
    - cm centimetre centimetres centimeter centimeters = 0.01 m
    - m metre metres meter meters = 1 m
    - km kilometre kilometres kilometer kilometers = 1000 m
    - inch inches = 0.0254 m
    - ft foot feet = 0.3048 m
    - mile miles = 1609.344 m
    - m/s = 1 m/s
    - km/h kph kmh = 5/18 m/s
    - mph = 0.44704 m/s
    - kt knot knots = 463/900 m/s
    - mg milligram milligrams = 0.001 g
    - g gram grams = 1 g
    - kg kilogram kilograms = 1000 g
    - tonne tonnes = 1000000 g
    - ml mL millilitre millilitres milliliter milliliters = 0.001 L
    - L l litre litres liter liters = 1 L
    - mV millivolt millivolts = 0.001 V
    - V volt volts = 1 V
    - kV = 1000 V
    - mA milliamp milliamps = 0.001 A
    - A amp amps ampere amperes = 1 A
    - W watt watts = 1 W
    - kW kilowatt kilowatts = 1000 W
    - Hz hertz = 1 Hz
    - kHz = 1000 Hz
    - MHz = 1000000 Hz
    - GHz = 1000000000 Hz
    - Pa pascal = 1 Pa
    - hPa mbar = 100 Pa
    - kPa = 1000 Pa
    - bar = 100000 Pa
    - MPa = 1000000 Pa
    - psi = 1 psi
    - °C ºC C Celsius = 1 °C
    - °F ºF F Fahrenheit = 1 °F
    - ° degree degrees deg = 1 degree
    - percent % = 1 %
    - rpm = 1 rpm
    - dB = 1 dB
    - byte bytes = 1 byte
    - kB KB kilobyte kilobytes = 1 kB
    - MB megabyte megabytes = 1 MB
    - GB gigabyte gigabytes = 1 GB

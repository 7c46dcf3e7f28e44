# The closed classes of English that the grammar reads by. An entry of several words is read as one word.
format: 1
words:

  # ---- Conditions
  # Open a condition that is a clause.
  if:
    [if, when, whenever, in case that, in the case that, in the event that, in the unlikely event that,
     in the rare case that, in the case where, in the case when, in case where, in cases where, in cases when,
     in those cases where, in situations where, in a situation where, in the situation where, in instances where,
     provided that, providing that, given that, assuming that, supposing that, on condition that, on the condition that,
     under the condition that, as soon as, each time that, every time that, any time that, if and only if,
     "if, and only if", when and only when, iff, if and when, when and if, as and when, at the moment when,
     for the case that, in a case where, in any case where, in situations in which, in cases in which,
     under conditions where]
  # Open a condition only before a clause: not in 'in the event log'.
  if_clause:
    [in case, in the case, in the event, each time, every time, any time, anytime, the first time, the moment,
     by the time, wherever]
  # Open a condition under which the effect does not follow.
  unless: [unless, unless and until]
  # Open a condition about time. Before a noun phrase they need not be one.
  while: [while, whilst, as long as, so long as, for as long as, once, after, before]
  # Say which comes first. After a plain action they are timing, and no condition.
  before: [before, prior to]
  # Open a condition that ends the effect.
  until: [until, till, until such time as]
  # Open a condition that is a noun phrase.
  upon:
    [upon, in case of, in the case of, in cases of, in the event of, in the unlikely event of, in event of,
     in response to, in the presence of, in presence of]
  # Open a noun phrase whose absence is the condition.
  without: [in the absence of, in absence of, without, barring]
  # Open a noun phrase that names a time.
  during: [during, after, before, prior to, following]
  # Open a condition mainly at the start of a sentence.
  opening_if: [where, should, given, provided, providing, assuming, suppose, supposing, following, without, barring]
  # Those of them that also open a condition after the main clause.
  set_off: [provided, providing, assuming, where]
  # May hide a condition that the grammar does not read. An effect that holds one is marked uncertain.
  suspects:
    [depending on, dependent on, contingent on, conditional on, subject to, except, except for, only for, only in,
     only with, permitting]
  # Say only that the clause after them holds.
  it_holds: [it is the case that, it is true that]
  # Deny the whole clause after them.
  it_fails: [it is not the case that, it is not true that, it is false that]
  # Point to a list that follows.
  pointers: [following, follows, these, below]
  # Look like cues, and say that the effect follows either way.
  even_if:
    [even if, even when, even though, even while, even after, even in case of, even in the event of,
     even in the case of, even during, even where, regardless of, regardless if, regardless whether, irrespective of,
     no matter, whether or not, although, though, despite, in spite of]
  # Open a reason, which is left out of the event.
  because: [because]
  # Conditions that nothing in the text decides: 'if necessary'.
  hedges:
    [necessary, needed, required, applicable, appropriate, possible, desired, feasible, practical, practicable,
     relevant, any, available]
  # Say only that a condition holds: 'any of the following is true'.
  holds:
    [true, met, satisfied, fulfilled, hold, holds, apply, applies, occur, occurs, occurred, happen, happens, exist,
     exists, arise, arises, present, detected]

  # ---- Links to the sentence before
  # The last condition does not hold.
  otherwise:
    [otherwise, else, or else, if not, if it is not, if it does not, if it has not, if they are not, if they do not,
     failing that, failing which, if this is not the case, if that is not the case]
  # None of the conditions before holds.
  in_other_cases:
    [in all other cases, in any other case, in other cases, in every other case, in all other situations,
     in all other circumstances, at all other times]
  # The last condition holds.
  in_this_case:
    [in this case, in that case, in which case, in such a case, in such cases, in these cases, in this situation,
     in this event, in that event, if so, if this happens, if this occurs, when this happens, when this occurs,
     if this is the case]
  # The next step.
  then: [then, afterwards, after that, thereafter, subsequently, after which]
  # The next step too, but only where they open a sentence with a comma.
  next_steps: [next, finally, lastly, second, secondly, third, thirdly]

  # ---- Comparisons
  # Less than.
  below:
    ["<", less than, lower than, smaller than, fewer than, shorter than, slower than, colder than, below, under,
     beneath]
  # Less than or equal to.
  at_most:
    ["<=", "< =", "=<", ≤, at most, no more than, no greater than, no higher than, no longer than, no later than,
     less than or equal to, less than or equal, lower than or equal to, smaller than or equal to, equal to or less than,
     equal to or lower than, equal to or below, below or equal to, less or equal to, at or below,
     at or under, below or at, "less than, or equal to"]
  # Equal to.
  equal: ["=", "==", equal to]
  # Not equal to.
  unequal: ["!=", "! =", "/=", "<>", ≠, unequal to, different from, other than]
  # Greater than or equal to.
  at_least:
    [">=", "> =", "=>", ≥, at least, no less than, no fewer than, no lower than, greater than or equal to,
     greater than or equal, more than or equal to, higher than or equal to, larger than or equal to,
     equal to or greater than, equal to or more than, equal to or higher than, equal to or above, above or equal to,
     greater or equal to, at or above, at or over, above or at, "greater than, or equal to"]
  # Greater than.
  above:
    [">", greater than, more than, higher than, larger than, bigger than, longer than, faster than, older than,
     warmer than, hotter than, above, over, in excess of]
  # Numbers in words.
  numbers:
    [zero/0, one/1, two/2, three/3, four/4, five/5, six/6, seven/7, eight/8, nine/9, ten/10, eleven/11, twelve/12,
     fifteen/15, twenty/20, thirty/30, forty/40, fifty/50, sixty/60, ninety/90, hundred/100]

  # ---- Auxiliaries and negation
  # Make a requirement.
  shall:
    [shall, must, should, is required to, are required to, has to, have to, needs to, need to, is to, are to, ought to]
  # State what happens.
  will: [will, would]
  # Permit.
  may:
    [may, can, could, might, need not, is not required to, are not required to, does not have to, do not have to,
     does not need to, do not need to]
  # Forms of 'be'.
  be: [be, is, are, was, were, been, being, am]
  # Forms of 'have'.
  have: [have, has, had, having]
  # Forms of 'do'.
  do: [do, does, did]
  # Deny the verb after them.
  fails_to: [fail to, fails to, failed to]
  # Say that the verb after them can be done.
  able_to: [able to]
  # Say that it cannot.
  unable_to: [unable to]
  # Deny a verb.
  not: [not, never, no longer, at no time, under no circumstances, in no case]

  # ---- Joining words
  # Both must hold.
  and: [and, but, whereas, as well as, "&", "&&"]
  # One must hold.
  or: [or, nor, and/or, "||"]
  # Mean 'at least one'.
  some: [any, one or more, at least one, any one, some]
  # Stay whole, though they hold a conjunction or a cue.
  fixed_phrases:
    [one or more, or more, or less, or fewer, or higher, or lower, or greater, or above, or below, or later, or earlier,
     or longer, or newer, or older, or not, or both, and so on, and so forth, terms and conditions, drag and drop,
     look and feel, back and forth, up and running, plug and play, black and white, research and development,
     health and safety, command and control, question and answer, trial and error, more or less, each and every,
     any and all, each other, one another, no one, at once, as if, as soon as possible, as long as possible,
     as long as necessary, not only, up to date, out of order, once more, once again]
  # Open examples.
  such_as:
    [such as, for example, for instance, e.g., i.e., as in, including, namely, particularly, especially, in particular]
  # Open an illustration, which is left out of the event after a comma or in brackets.
  examples: [e.g., for example, for instance, particularly, especially, in particular, as in, see]
  # Say that actions happen at one time.
  together: [simultaneously, concurrently, at the same time, together, in parallel]
  # Say that actions happen one after another.
  in_order:
    [in sequence, in this order, in that order, in the following order, in the order given, sequentially, in turn]
  # Say that one output wins over another.
  precedence: [precedence, priority]

  # ---- Small words
  # Left out when events are compared.
  articles: [a, an, the]
  # Open a noun phrase.
  determiners:
    [this, these, those, each, every, all, any, no, none, its, their, his, her, our, your, my, another, several, many,
     his/her, his or her]
  # Stand for a noun phrase.
  pronouns:
    [it, they, them, he, she, him, we, you, i, us, there, itself, themselves, someone, somebody, anyone, anybody,
     everyone, nobody, no one, something, anything, everything, nothing, he/she, s/he, he or she, each other,
     one another]
  # Open a phrase that belongs to the word before.
  prepositions:
    [of, in, on, at, to, from, for, by, with, without, within, into, onto, through, throughout, via, per, as, about,
     across, against, along, among, amongst, around, behind, between, beyond, inside, outside, near, off, toward,
     towards, than, out of, due to, because of, according to, based on, instead of, rather than, in order to, so as to,
     with respect to, in accordance with, depending on, regarding, concerning, since, except for, apart from,
     along with, together with, next to, prior to, following, during, up to, versus, vs., on or after, on or before,
     at or after, at or before]
  # Open a clause inside a phrase.
  relatives:
    [that, which, who, whom, whose, where, whether, what, how, why, whereby, wherein, so that, such that, in order that]
  # Adverbs that do not end in -ly, or that are also other kinds of word.
  adverbs:
    [also, always, already, still, yet, ever, again, only, just, too, very, now, often, soon, later, even, except,
     instead, twice, here, at once, at all times, currently, immediately, automatically, manually, not only, more, less,
     most]
  # Complete a verb, or stand as a state: 'shuts down', 'is on'.
  particles: [on, off, up, down, out, in, away, over]
  # Say nothing about the event.
  asides:
    [however, therefore, thus, hence, also, additionally, in addition, furthermore, moreover, nevertheless,
     consequently, similarly, likewise, finally, conversely, alternatively, in general, in particular, as a result,
     as a consequence, on the other hand, of course, please, for example, for instance, if any, not only]
  # Open a remark that is no requirement.
  note_labels:
    [note, notes, rationale, example, examples, comment, remark, reason, justification, explanation, definition, source,
     see, background]
  # Name a state, whatever else they can be.
  adjectives:
    [idle, online, offline, empty, full, open, closed, ready, busy, valid, invalid, active, inactive, true, false, null,
     faulty, stale, overdue, present, absent, low, high, stationary, blank, complete, available, unavailable, standby,
     nominal, healthy, operational, corrupt, missing, pending, unknown]
  # Are said of an 'it' that stands for nothing.
  weather: [dark, raining, rains, snowing, snows, night, daytime, foggy, windy, sunny]
  # Pick one of a kind, and share its noun: 'the left or the right wheel'.
  sides:
    [left, right, front, rear, upper, lower, top, bottom, primary, secondary, main, backup, standby, inner, outer,
     first, second, third, inlet, outlet, input, output, internal, external, local, remote, minimum, maximum, start,
     end, source, destination]

# The wording findings that are shown by default: words that leave a requirement untestable, in the company in which
# they do so. docs/checks.md explains the keys.
format: 1
rules:
  tbd:
    summary: Something is still to be determined, confirmed or written.
    reason: Design goes ahead on a guess, and the marker is easily forgotten.
    message: "'{words}' is still open"
    hint: Fill it in, or say who will and by when.
    in: everything
    kind: pattern
    # A marker alone, or before its own meaning, is an entry in a list of abbreviations.
    pattern: |
      (?x) (?!^\W*\w+\W*$) (?: (?<!\.)\b(?:TB[DCSRA]|tb[dc]|TODO|FIXME)\b (?!\s*=) | \bT\.B\.[DC]\b\.? )
      | \?{2,} | <[xX]+> | \b[xX]{3,}\b (?![-./:\w]) | (?<=\ ) (?:XX|xx) (?=\ ?(?:%|m?s\b|seconds|minutes|hours|days))
      | (?: \b(?:is|are|yet|still|remains?)\s+ | [:\[<]\s* | \s\( )
        ( (?i: to\ be\ (?:determined|defined|decided|confirmed|specified|agreed) ) ) \s* (?: [.,;)\]>] | later | $ )
    not_with: [tbd to be, tbc to be, "tbd: to be", tbd - to be, tbd – to be, tbd means, tbd stands for]
    before: The pump shall stop within TBD seconds.
    after: The pump shall stop within 2 seconds.

  open-ended-list:
    summary: A list ends in "etc.", or is said to be incomplete.
    reason: Nobody can tell when the requirement is met, since the rest of the list is in the writer's head.
    message: "'{words}' leaves the list open"
    hint: Name every item, or point to where they are listed.
    skip: [quotes, asides]
    words:
      - etc.
      - etc
      - et cetera
      - {words: [and so on], not_before: [until]}
      - and so forth
      - and the like
      - or the like
      - among others
      - amongst others
      - among other things
      - not limited to
      - not be limited to
      - not necessarily limited to
      - without limitation
      - {words: [and others, and more, or similar, or other], only_before: [".", ")", ";"]}
      - {words: ["...", "…"], only_after: [","], not_before: [",", ".", ")", and, or, <number>]}
      - words: [such as, for example, e.g.]
        only_after: [formats, types, protocols, methods, browsers, languages, platforms, devices, standards, files,
                     "formats,", "types,", "protocols,", "methods,", "browsers,", "languages,", "platforms,",
                     "devices,", "standards,", "files,"]
        not_with: [shall not, must not]
      - {words: [and other], only_before: [formats., types., protocols., methods., browsers., devices., information.]}
    before: The till shall accept cash, cards, etc.
    after: The till shall accept cash, cards and vouchers.

  escape-clause:
    summary: A phrase such as "if possible" or "as appropriate" lets the supplier decide whether to comply.
    reason: It is a condition that nobody has written down, so any behaviour passes.
    message: "'{words}' does not say when, or who decides"
    hint: State the condition, or delete the phrase.
    skip: [quotes, names, asides]
    not_with: [have the right to, has the right to, at its discretion, at their discretion]
    words:
      - as far as possible
      - as far as practical
      - as far as practicable
      - as much as possible
      - as little as possible
      - to the extent possible
      - to the extent practical
      - to the extent practicable
      - to the extent feasible
      - to the greatest extent possible
      - to the maximum extent possible
      - to the maximum extent practical
      - if at all possible
      - if need be
      - words: [deemed necessary, deemed appropriate, considered necessary, considered appropriate]
        only_after: [if, when, where, as]
        not_before: [by]
      - best effort
      - words: [if possible, where possible, when possible, wherever possible, whenever possible, if practical,
                where practical, when practical, whenever practical, if practicable, where practicable, if feasible,
                where feasible, when feasible, if necessary, where necessary, when necessary, whenever necessary,
                as necessary, if needed, when needed, where needed, as needed, if required, when required,
                where required, as required, if appropriate, where appropriate, when appropriate, as appropriate]
        not_before: [by, in, per, under, for, to, data, information, fields]
        not_after: [as well]
      # In brackets behind one item, these say only that the item may be absent.
      - words: [if applicable, where applicable, when applicable, as applicable]
        not_before: [by, in, per, under, for, to, data, information, fields, "),", ") and", ") to", ") or"]
        not_after: [as well]
      - words: [may, might]
        only_after: [the system, the software, the application, the product, the controller, the unit, the device]
        not_before: [not, only, be, have]
        not_with: [shall, must]
    before: The pump shall reduce the flow if necessary.
    after: If the pressure is above 6 bar, the pump shall reduce the flow.

  vague-term:
    summary: A word of quality, such as "adequate" or "user-friendly", stands where a criterion should.
    reason: No test can show that it is met, so supplier and customer will each read it in their own favour.
    message: "'{words}' cannot be tested"
    hint: Give a figure, or the standard to meet.
    skip: [quotes, names, asides]
    not_with: [as defined in, as specified in, defined as, "i.e."]
    words:
      - user-friendly
      - user friendly
      - easy
      - easily
      - intuitive
      - intuitively
      - seamless
      - seamlessly
      - efficient
      - efficiently
      - adequate
      - adequately
      - reasonable
      - reasonably
      - satisfactory
      - satisfactorily
      - convenient
      - conveniently
      - state-of-the-art
      - state of the art
      - ergonomic
      - gracefully
      - readily
      - best practice
      - best practices
      - {words: [negligible], not_after: [as, or]}
      - {words: [behave accordingly, act accordingly, respond accordingly, react accordingly]}
      - {words: [clearly], only_before: [visible, audible, legible, readable]}
      - {words: [highly], only_before: [available, reliable, accurate, responsive, usable], not_with: [<number>]}
      - {words: [modern, attractive], only_before: [interface, user interface, design, look, layout]}
      - {words: [properly], only_after: [errors, faults, failures, exceptions, shall work, shall function]}
      - {words: [sufficient time], only_after: [in]}
      - {words: [suitably, appropriately], not_after: [a, an, the]}
      - words: [sufficient, sufficiently, enough]
        not_before: [to, for, time to, funds, credit, balance]
        not_after: [not, is, are, has, have, high]
        not_with: [<number>]
      - words: [sufficient, enough]
        only_after: [shall have, must have, should have]
        not_with: [<number>]
      - words: [appropriate, suitable, proper]
        only_before: [action, actions, measures, steps, manner, way, means, message, messages,
                      error message, error messages, warning, warnings, response, feedback, format, security,
                      protection, precautions, alarm, alarms, indication, error response, status, functions,
                      information, control information, notification, notifications, time]
        not_after: [the]
      - words: [suitable]
        only_after: [a]
        not_before: [action, level, manner, way, means, message, error message, warning, response, format, alarm,
                     indication, error response, status, notification, time]
      - words: [acceptable]
        only_before: [level, levels, time, performance, quality, response, delay, speed, accuracy]
        not_with: [<number>]
      - words: [robust, flexible, reliable, scalable, simple, secure, responsive, maintainable, effective, clear,
                lightweight, compact, quiet]
        only_after: [shall be, must be, should be, will be, be highly, be very]
        only_before: [".", ",", and, enough, to use]
      - words: [good, high, excellent, optimal, optimum, best]
        only_after: [have, provide, offer, give, achieve, ensure, deliver, maintain, have a, provide a]
        only_before: [performance, quality, availability, reliability, usability, accuracy, level of, degree of]
        not_with: [<number>]
      - words: [low, better, improved]
        only_after: [shall have, must have, should have, shall provide, shall offer, shall achieve, shall have a]
        only_before: [latency, performance, overhead, power consumption, usability, reliability]
        not_with: [<number>]
    before: The till shall be easy to use.
    after: Nine of ten new cashiers shall complete a sale within 2 minutes.

  vague-amount:
    summary: A word such as "several" or "approximately" stands where a number or a tolerance should.
    reason: The designer and the tester each need a figure, and will choose different ones.
    message: "'{words}' gives no figure to test against"
    hint: Give the number, with its tolerance.
    skip: [quotes, names, asides, brackets]
    words:
      - {words: [a few], not_with: [<number>]}
      - numerous
      - a lot of
      - lots of
      - a large number of
      - a small number of
      - large numbers of
      - a large amount of
      - large amounts of
      - large volumes of
      - a wide range of
      - a variety of
      - {words: [various, some], only_after: [support, accept, handle, provide, offer, display, interface with]}
      - {words: [almost, nearly, virtually], only_before: [any, all, every, always, never]}
      - {words: [several, many], not_after: [how, as, too, of, to, one or, there are, their, its, where]}
      - {words: [most], only_before: [of, users, cases, requests], not_after: [at, the], not_with: [<number>]}
      - words: [approximately, approx., roughly, about, around, nearly, almost, circa, "~"]
        only_before: [<number>]
        not_after: [information, data, details, <number>, band, bands]
        not_with: ["±", "+/-", tolerance, plus or minus]
      - words: [significant, significantly, substantially, excessive, excessively, too long, too high, too low,
                very large, very small, very high, very low]
        not_after: [most, least]
        not_before: [digit, digits, figures, bit, bits]
        not_with: [<number>]
      - words: [minimal]
        only_before: [impact, effort, delay, training, additional, downtime, overhead, disruption, latency, risk]
      - {words: [minimal], only_after: [shall be, must be, should be]}
      - words: [large, small, huge]
        only_before: [files, file, number, amount, volume, volumes, data, enough]
        not_with: [<number>]
    before: The till shall keep several receipts.
    after: The till shall keep the last 50 receipts.

  vague-time:
    summary: A word such as "quickly" or "periodically" stands where a deadline or a period should.
    reason: Any delay at all can be defended, and "biweekly" has two meanings.
    message: "'{words}' gives no time to test against"
    hint: Give the deadline or the period.
    skip: [quotes, names, asides]
    not_with: [within <number>, every <number>, than <number>, most <number>, least <number>, least once, once per,
               once every, <number> hz, in <number>, under <number>, period of <number>, interval of <number>,
               intervals of <number>, (<number>, ", <number>", configurable]
    words:
      - as soon as possible
      - as soon as practical
      - as soon as practicable
      - as fast as possible
      - as quickly as possible
      - asap
      - promptly
      - timely
      - in good time
      - in due course
      - in a while
      - after a while
      - for a while
      - shortly
      - eventually
      - periodically
      - regularly
      - at regular intervals
      - on a regular basis
      - from time to time
      - occasionally
      - at the appropriate time
      - a short time
      - a short period
      - a long time
      - a long period
      - a certain time
      - a certain period
      - a certain amount of time
      - some time
      - without undue delay
      - without noticeable delay
      - no noticeable delay
      - in real time
      - in real-time
      - in near real time
      - in near real-time
      - in near-real-time
      - {words: [later], only_before: ["."], not_after: [or, and, <number>, seconds, minutes, hours, days, ms, s, is]}
      - words: [periodic, regular, frequent]
        only_after: [perform, make, execute, run, send, take, create]
      - biweekly
      - bi-weekly
      - bimonthly
      - bi-monthly
      - {words: [quickly, rapidly, soon, slowly], not_after: [as, how]}
      - {words: [frequently, infrequently], not_after: [as, how, most, more, less], not_before: [asked, used]}
      - {words: [often], only_before: [".", enough], not_after: [as, how, most, more, less]}
      - {words: [fast, quick, rapid], only_after: [be, respond, load, run, start, react, very]}
      - {words: [fast, quick, rapid], only_before: [response, access, recovery, means]}
    before: The till shall print the receipt quickly.
    after: The till shall print the receipt within 2 s.

  hedge:
    summary: A word such as "normally" or "aim to" admits exceptions without naming them.
    reason: A failed test can always be called one of the exceptions.
    message: "'{words}' admits exceptions without naming them"
    hint: Name the exceptions, or delete the word.
    skip: [quotes, names, asides, brackets]
    words:
      - words: [normally, usually, typically, generally, mostly, ordinarily, preferably, ideally, probably, possibly,
                in general, rarely, seldom, sometimes]
        only_after: [shall, must, should, will, shall be, must be, should be, will be, shall not, "shall,"]
      - {words: [normally, usually, typically, generally, ideally, preferably], only_before: [", the"]}
      - in most cases
      - more or less
      - by and large
      - more often than not
      - {words: [strive to, aim to, endeavour to, endeavor to], only_after: [shall, must, should, will]}
    before: The till shall normally print a receipt.
    after: Unless the customer declines, the till shall print a receipt.

  unbounded-goal:
    summary: A requirement asks to minimise, maximise or improve something, and gives no target.
    reason: There is no point at which it is met.
    message: "'{words}' sets no target"
    hint: Give the value to reach.
    skip: [quotes, names]
    words:
      - words: [minimize, minimise, maximize, maximise, optimize, optimise, improve, enhance, be minimized,
                be minimised, be maximized, be maximised, be optimized, be optimised, be kept to a minimum]
        only_after: [shall, must, should, system will, shall be designed to, must be designed to]
        not_before: [the window, the dialog]
      - words: [as small as possible, as large as possible, as low as possible, as high as possible,
                as short as possible, as long as possible, as light as possible, as simple as possible,
                as accurate as possible, as accurately as possible, as close as possible, as few as possible]
    not_with: [<number>]
    before: The till shall minimise its power use.
    after: The till shall use at most 15 W.

  and-slash-or:
    summary: A requirement demands one thing "and/or" another.
    reason: It lets the supplier deliver either part alone, while the customer expects both.
    message: "'{words}' does not say whether one is enough"
    hint: Write "both", "at least one of" or "exactly one of".
    kind: pattern
    pattern: '(?i)\b(?:shall|must)\b(?:(?!\b(?:if|when|which|that|where|while|unless)\b)[^.:;()]){0,100}?\b(and ?/ ?or)\b'
    skip: [quotes, asides]
    before: The till shall print and/or send the receipt.
    after: The till shall both print and send the receipt.

  weak-imperative:
    summary: A requirement says "should" in a document that says "shall".
    reason: By convention "should" is only advice, so the supplier may leave it out.
    message: "'{words}' is only advice where the other requirements say '{usual}'"
    hint: Write "shall" if it is binding, or mark it as a goal.
    kind: consistency
    words: [shall, must, should]
    report: [should]
    not_with: [be noted, whether, how, goal, objective]
    before: |
      The till shall print a receipt.

      The till shall open the drawer.

      The till should store the sale.
    after: |
      The till shall print a receipt.

      The till shall open the drawer.

      The till shall store the sale.

  unclear-subject:
    summary: A requirement opens with "it", "this" or "they".
    reason: Requirements are traced, sorted and tested one at a time, away from whatever stood before them.
    message: "'{words}' has nothing to refer to inside the requirement"
    hint: Name the subject.
    in: openings
    kind: pattern
    pattern: '^(It|This|They|These|That|Those) (?:shall|must)\b(?! (?:also |not |only |always |never )*be (?:the responsibility|\w+ed that|\w*possible|\w+ (?:to|for|that)\b))'
    before: It shall print a receipt.
    after: The till shall print a receipt.

  open-question:
    summary: A requirement is a question.
    reason: It records a doubt, and demands nothing.
    message: the requirement is a question
    hint: Write down the answer.
    kind: pattern
    pattern: '(?<!\?)\?(?=\)?$)'
    before: The till shall print two receipts?
    after: The till shall print two receipts.

# The word lists and the advice on writing of Kong (2009), appendix A and section 7.3.4, with no regard to context.
# They flag nearly every sentence, so they are notes: `cega check --select all` shows them.
format: 1
rules:
  dangling-else:
    severity: note
    summary: Any word that says what happens, where what happens otherwise may be missing.
    reason: A sentence on what shall or can happen often leaves out the case in which it does not.
    message: "'{words}' may leave the other case unsaid"
    in: everything
    words: [can, could, is one of, must, shall, should, will, would]
    before: The code must be A or B.
    after: The reader accepts codes A and B, and rejects each other code.

  ambiguous-reference:
    severity: note
    summary: Any word that points at something without naming it.
    reason: The reader may pick another thing than the writer had in mind, above all once sentences are moved.
    message: "'{words}' points at something without naming it"
    in: everything
    words: [above, below, it, such, the previous, them, these, this, those]
    before: The scanner shall read the label and the seal, and shall store it.
    after: The scanner shall read the label and the seal, and shall store the label.

  ambiguous-adjective:
    severity: note
    summary: Any adjective of the published list, such as "valid" or "all".
    reason: Unless the document defines the word, each reader draws its limits elsewhere.
    message: "'{words}' may need defining"
    in: everything
    words: [all, any, appropriate, custom, efficient, every, few, frequent, improved, infrequent, intuitive, invalid,
            many, most, normal, ordinary, rare, same, seamless, several, similar, some, standard, the complete,
            the entire, transparent, typical, usual, valid]
    before: The gate shall accept a valid ticket.
    after: The gate shall accept a ticket that bears today's date.

  ambiguous-adverb:
    severity: note
    summary: Any adverb of the published list, such as "generally".
    reason: The word admits exceptions or a tolerance, and does not say which.
    message: "'{words}' does not say how often or how closely"
    in: everything
    words: [accordingly, almost, approximately, by and large, commonly, customarily, efficiently, frequently,
            generally, hardly, ever, in general, infrequently, intuitively, just about, more often than not,
            more or less, mostly, nearly, normally, not quite, often, on the odd occasion, ordinarily, rarely, roughly,
            seamlessly, seldom, similarly, sometime, somewhat, transparently, typically, virtually]
    before: The oven shall hold roughly 200 °C.
    after: The oven shall hold 195 °C to 205 °C.

  ambiguous-variable:
    severity: note
    summary: Any general noun that stands for a name, such as "the file".
    reason: A system has many files, fields and messages. A name says which.
    message: "'{words}' may be one of several"
    in: everything
    words: [the application, the component, the data, the database, the field, the file, the frame, the information,
            the message, the module, the page, the rule, the screen, the status, the system, the table, the value,
            the window]
    before: The till shall print the value.
    after: The till shall print the order total.

  ambiguous-verb:
    severity: note
    summary: Any verb that names work without its result, such as "process".
    reason: A test needs a result to look at, and the verb gives none.
    message: "'{words}' may not say what the result is"
    in: everything
    words: [adjust, alter, amend, calculate, change, compare, compute, convert, create, customize, derive, determine,
            edit, enable, improve, indicate, manipulate, match, maximize, may, minimize, might, modify, optimize,
            perform, process, produce, provide, support, update, validate, verify]
    before: The till shall process the coupon.
    after: The till shall subtract the coupon's amount from the order total.

  eg-or-ie:
    severity: note
    summary: Any "e.g." or "i.e."
    reason: Writers confuse the two. One opens some examples, and the other a full restatement.
    message: "check '{words}': 'e.g.' gives examples, 'i.e.' gives the whole"
    in: everything
    words: [e.g., i.e., e.g, i.e]
    before: The till shall accept cards, i.e. debit cards.
    after: The till shall accept debit cards and no other cards.

  implicit-case:
    severity: note
    summary: Any word that hints at a further case, such as "however".
    reason: The word implies a case or an exception that may be written nowhere.
    message: "'{words}' hints at a case that may be unsaid"
    in: everything
    words: [also, although, as well, besides, but, even though, for all other, furthermore, however, in addition to,
            likewise, moreover, still, notwithstanding, otherwise, on the other hand, though, unless, whereas, yet,
            as required, as necessary]
    before: The till shall also print a receipt for card payments.
    after: The till shall print a receipt for cash payments and card payments.

  ambiguous-time:
    severity: note
    summary: Any word of time in the published list, such as "after" or "daily".
    reason: The word gives an order or a period, and no moment or deadline.
    message: "'{words}' may not say exactly when"
    in: everything
    words: [after, annually, at a given time, at the appropriate time, bimonthly, biweekly, daily, every other month,
            every other week, fast, in a while, later, monthly, quarterly, quickly, soon, twice a month, twice a year,
            weekly, yearly]
    before: The server shall copy the log daily.
    after: The server shall copy the log each day at 02:00 UTC.

  ambiguous-boundary:
    severity: note
    summary: Any "up to", "among" or "including".
    reason: Readers differ on whether the limit itself is inside, and on whether the list is whole.
    message: "'{words}' may not say where the limit lies"
    in: everything
    words: [up to, among, including]
    before: The lift shall carry up to 8 people.
    after: The lift shall carry at most 8 people.

  totally-ambiguous:
    severity: note
    summary: Any "etc.", and any sentence that is a question.
    reason: Neither can be built or tested.
    message: "'{words}' leaves the matter open"
    in: everything
    kind: pattern
    pattern: '(?i)\betc\b\.?|\?(?=["”’)\]]*$)'
    before: Shall the till print a receipt?
    after: The till shall print a receipt.

  mixed-imperatives:
    severity: note
    summary: A requirement uses another imperative than most of the document.
    reason: >-
      By convention "shall" prescribes, "must" constrains, "will" describes and "should" suggests. Mixed without
      that intent, they leave the reader to guess what is binding.
    message: "'{words}' where the document mostly says '{usual}'"
    kind: consistency
    words: [shall, must, will, should]
    before: |
      The till shall print a receipt.

      The till shall open the drawer.

      The till must store the sale.
    after: |
      The till shall print a receipt.

      The till shall open the drawer.

      The till shall store the sale.

  weak-phrase:
    severity: note
    summary: A phrase that asks for an ability or a minimum, such as "be able to".
    reason: A system that is able to do something need not ever do it.
    message: "'{words}' weakens the requirement"
    in: everything
    words: [as a minimum, be able to, capable of, not limited to]
    before: The till shall be able to print a receipt.
    after: When a sale ends, the till shall print a receipt.

  optional-phrase:
    severity: note
    summary: Any word that makes a requirement optional, such as "may".
    reason: The supplier decides how much of it to deliver.
    message: "'{words}' makes this optional"
    in: everything
    words: [may, if required, as appropriate, if practical]
    before: The till may print a receipt.
    after: The till shall print a receipt.

  immaterial-phrase:
    severity: note
    summary: A phrase that names something only to say that it does not matter.
    reason: It reads like a condition, and suggests that whatever is not named does matter.
    message: "'{words}' names something that does not matter"
    in: everything
    words: [independent of, regardless, irrespective, irrelevant, but not if, whether or not]
    before: The till shall store the sale regardless of the payment method.
    after: The till shall store each sale.

  generality:
    severity: note
    summary: Any relative word where a number may be needed, such as "large".
    reason: What is large or easy to one reader is not to the next.
    message: "'{words}' may stand for a number"
    in: everything
    words: [large, rapid, many, timely, most, close, easy, normal, adequate, effective]
    before: The till shall show the total in large digits.
    after: The till shall show the total in digits at least 12 mm high.

  heavy-punctuation:
    severity: note
    summary: A requirement has three or more punctuation marks inside it.
    reason: It probably holds several requirements, or a condition that is hard to follow.
    message: three or more punctuation marks; the sentence may need splitting
    kind: count
    words: [",", ";", ":", "(", "–", "—"]
    at_least: 3
    before: When a sale ends, the till, unless offline, shall store the sale; it shall then print a receipt.
    after: When a sale ends and the till is online, the till shall store the sale.

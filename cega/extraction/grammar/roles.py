"""Settle which cue words are no condition where they stand, so that the rest of the grammar can trust the others."""

from __future__ import annotations

from cega.extraction.grammar.tree import Notes
from cega.extraction.grammar.verbs import LIKELY, PLAUSIBLE, has_verb, is_reduced
from cega.extraction.grammar.words import MODIFIERS, STARTERS, Word, Words, at, has, has_shall, index_of, positions

_LOOK_AROUND = 40
_LONGEST_ANNOUNCEMENT = 9
_BEFORE_BARE_VERB = ("modal", "conjunction", "adverb", "not", "edge", "comma", "link", "able", "do")
_AFTER_ADVERB = ("conjunction", "comma", "cue", "edge", "link")
_BEFORE_OPENING = ("edge", "comma", "stop", "conjunction", "link")


def settle_cues(words: Words, notes: Notes) -> Words:
    settled = list(words)
    for index, word in enumerate(words):
        if word.kind == "cue":
            settled[index] = _settled_cue(settled, index, notes)
        elif word.lower == "not" and at(words, index - 1).lower == "but" and at(words, index + 1).kind == "cue":
            settled[index] = word.respelled("except").recast("adverb")
        elif word.lower == "of" and _starts_deadline(words, index):
            settled[index] = word.recast("preposition", "during")
        elif word.lower in ("in", "under", "on") and _announces_occasions(words, index):
            settled[index] = word.recast("cue", "if")
    return settled


def _settled_cue(words: Words, index: int, notes: Notes) -> Word:
    word = words[index]
    is_one_word = " " not in word.lower
    if is_one_word and "articles" in at(words, index - 1).tags:  # 'the till', 'a while'
        return word.recast("open")
    if is_one_word and "while" in word.tags and at(words, index + 1).kind in _AFTER_ADVERB:  # 'beep once and stop'
        return word.recast("adverb")
    if _is_question(words, index) or _describes_time(words, index):
        notes.fire("no-condition")
        return word.recast("relative")
    if "opening_if" in word.tags and not _joins_clauses(words, index):
        return word.recast("open", "verbs")
    return word.recast("preposition") if _is_preposition(words, index) else word


def body_of(words: Words, cue: int) -> Words:
    """The words that a cue governs, as far as they can be told before the sentence is read."""
    body = words[cue + 1 : cue + _LOOK_AROUND]
    return body[: index_of(body, "stop", "cue", start=1)]


def is_clause(body: Words) -> bool:
    """Whether the words after a cue have a subject and a finite verb."""
    if at(body, 0).kind == "list":
        return True
    return not is_reduced(body) and has_verb(body, PLAUSIBLE if at(body, 0).kind in STARTERS | {"number"} else LIKELY)


def _announces_occasions(words: Words, index: int) -> bool:
    """'under any of the following conditions: ...'."""
    phrase = words[index + 1 : index + _LONGEST_ANNOUNCEMENT]
    listing = index_of(phrase, "list")
    if listing == len(phrase) or "pointers" not in at(phrase, listing - 2).tags:
        return False
    return "occasions" in phrase[listing - 1].tags and not has_verb(phrase[: listing - 2])


def _starts_deadline(words: Words, index: int) -> bool:
    """'within 2 s of detecting a fire'."""
    return "duration" in at(words, index - 1).tags and at(words, index - 3).lower == "within"


def _is_question(words: Words, index: int) -> bool:
    """'check if' and 'record when' say what is checked or recorded."""
    word, before = words[index], at(words, index - 1)
    if word.lower not in ("if", "when"):
        return False
    if word.lower == "when" and (at(words, index + 1).lower == "to" or before.lower in ("of", "about", "for")):
        return True
    if before.kind == "conjunction":  # 'check if A and if B'
        lead = words[max(0, index - _LOOK_AROUND) : index]
        opener = at(lead, max(positions(lead, "relative", "cue"), default=-1))
        return opener.kind == "relative" and opener.lower in ("if", "when", "whether") and not has_shall(words[index:])
    verb = index - 1
    if before.kind == "comma":  # 'determine, when a file is opened, if it is whole'
        start = max(0, index - _LOOK_AROUND)
        comma = start + max(positions(words[start:verb], "comma"), default=0)
        return word.lower == "if" and at(words, comma + 1).kind == "cue" and _is_asking_verb(words, comma - 1)
    if at(words, verb - 1).kind == "determiner":
        is_asked = at(words, verb - 2).lemma == "ask" and word.lower == "if"
        is_timed = "times" in before.tags and word.lower == "when"
        verb -= 2 * (is_asked or is_timed)
    return _is_asking_verb(words, verb)


def _describes_time(words: Words, index: int) -> bool:
    """'the date when the loan is due' says which date. 'The time when a key is pressed' may be a condition."""
    follows_time = "times" in at(words, index - 1).tags and any(
        at(words, index - back).lower == "the" for back in (2, 3, 4)
    )
    return words[index].lower == "when" and follows_time and has(body_of(words, index), "dated")


def _is_asking_verb(words: Words, index: int) -> bool:
    word, before = at(words, index), at(words, index - 1)
    if "asking_verbs" not in word.tags:
        return False
    if word.can_be("s"):
        lead = words[max(0, index - _LOOK_AROUND) : index]
        lead = lead[max(positions(lead, "cue", "comma", "stop", "link"), default=-1) + 1 :]
        is_first_verb = before.kind in ("edge", "stop", "open", "name", "pronoun", "adverb") and not has_verb(lead)
        return is_first_verb or before.kind in ("conjunction", "relative")
    if word.can_be("ing"):
        return before.kind == "preposition"
    return word.can_be("base") and (before.kind in _BEFORE_BARE_VERB or before.lower == "to")


def _joins_clauses(words: Words, index: int) -> bool:
    """'provided the door is shut', and not 'the data provided by the user' or ', providing a record'."""
    word, before, after = words[index], at(words, index - 1), at(words, index + 1)
    if after.kind in ("preposition", "edge") or before.kind in ("be", "have", "determiner"):
        return False
    if before.kind in ("edge", "stop"):
        return True
    if "set_off" not in word.tags:
        return before.kind in _BEFORE_OPENING and words[0].lower == word.lower
    is_marked = before.kind == "comma" or before.lower in MODIFIERS or after.kind in STARTERS
    return is_marked and is_clause(body_of(words, index))


def _is_preposition(words: Words, index: int) -> bool:
    """'depends upon the mode' and 'in the event log'."""
    word, before = words[index], at(words, index - 1)
    if word.lower == "upon":
        return "verbs_with_upon" in before.tags
    if "if_clause" not in word.tags or before.kind == "edge" or before.lower in MODIFIERS:
        return False
    body = body_of(words, index)
    if at(body, 0).kind not in STARTERS:
        body = body[: index_of(body, "comma", "conjunction", "relative", "modal")]
    return not is_clause(body)


def is_strong(word: Word) -> bool:
    """A cue that can only open a condition."""
    return word.kind == "cue" and word.is_in("if", "if_clause", "unless", "upon", "without", "opening_if")

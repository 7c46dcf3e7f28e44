"""Decide which words open a condition, and read a run of conditions into a guard."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from cega.extraction.grammar.conditions import read_condition
from cega.extraction.grammar.pieces import Takes
from cega.extraction.grammar.remarks import without_concessions
from cega.extraction.grammar.roles import body_of, is_clause, is_strong
from cega.extraction.grammar.tree import Guard, Notes, Tree, denial, joined
from cega.extraction.grammar.verbs import is_reduced
from cega.extraction.grammar.words import (
    AUXILIARIES,
    MODIFIERS,
    STARTERS,
    Words,
    at,
    has_kind,
    head_of,
    index_of,
    noun_phrase,
    positions,
    span_of,
    spelled,
    trimmed,
)
from cega.extraction.vocabulary import CUE_LISTS

_CUES = frozenset(CUE_LISTS)
_PLACING = frozenset(("on", "at", "in"))
"""Prepositions that open a condition before the name of an occasion."""
_LONGEST_OCCASION = 8
_LONGEST_RANGE = 12


class Setting(NamedTuple):
    """What a main clause is like. It decides whether a word about time is a condition."""

    is_required: bool = False
    is_forbidden: bool = False
    has_condition: bool = False

    @property
    def wants_occasion(self) -> bool:
        return self.is_required and not self.has_condition


def opens_sentence(words: Words, index: int = 0) -> bool:
    """Whether a condition starts here, before any main clause."""
    while at(words, index).lower in MODIFIERS:
        index += 1
    word, after = at(words, index), at(words, index + 1)
    if index == 0 and _names_range(words):
        return True
    if word.lower in _PLACING and word.kind != "cue":
        return _names_occasion(words, index) or (word.lower == "on" and after.can_be("ing"))
    is_cue = not word.tags.isdisjoint(_CUES) and word.kind in ("cue", "preposition", "relative")
    return is_cue and after.kind != "edge"


def opens_condition(words: Words, index: int, setting: Setting) -> bool:
    """Whether a condition starts here, inside or after a main clause."""
    word = words[index]
    if word.kind == "name" or (word.tags.isdisjoint(_CUES) and word.lower not in _PLACING):
        return False
    before, body = at(words, index - 1), body_of(words, index)
    is_marked = before.lower in MODIFIERS
    opener = at(words, index - 2) if before.kind == "comma" else before
    is_in_relative = opener.kind == "relative" and opener.lower != "that"
    if not body or is_in_relative or before.is_in("articles", "such_as") or before.lower == "as":
        return False
    if is_strong(word):
        return True
    if before.kind in ("preposition", "determiner") and "particles" not in before.tags:
        return False
    if word.lower in _PLACING:
        is_attached = "verbs_with_upon" in before.tags or word.lower == "in"
        return (is_marked or (setting.wants_occasion and not is_attached)) and _names_occasion(words, index)
    if "opening_if" in word.tags:
        return word.kind == "relative" and (is_marked or _is_conditional_where(words, index, setting))
    return is_marked or _is_conditional_time(words, index, body, setting)


def _is_conditional_where(words: Words, index: int, setting: Setting) -> bool:
    """'shall be lit where a lamp is fitted', and not 'the folder where the file is'."""
    before, body = words[index - 1], body_of(words, index)
    if "hedges" in body[0].tags and is_reduced(body):
        return setting.wants_occasion
    follows_verb = before.can_be("participle") and at(words, index - 2).kind == "be"
    return setting.wants_occasion and follows_verb and is_clause(body)


def _is_conditional_time(words: Words, index: int, body: Words, setting: Setting) -> bool:
    word, before = words[index], at(words, index - 1)
    if "before" in word.tags:
        return setting.is_forbidden and (is_clause(body) or not setting.has_condition)
    if word.is_in("while", "until") and is_clause(body):
        is_contrast = before.kind == "comma" and word.lower in ("while", "whilst") and not setting.is_required
        return not is_contrast
    if "until" in word.tags:
        return setting.is_required
    if "during" not in word.tags:
        is_frequency = body[0].lower == "per" or before.kind == "comparison"  # 'once per hour', 'at least once'
        is_also_done = body[0].can_be("ing") and at(body, 1).kind in ("open", "determiner") and not setting.is_forbidden
        return setting.wants_occasion and is_reduced(body) and not (is_frequency or is_also_done)
    if _is_duration(body):
        return False
    is_counted = word.lower == "after" and body[0].kind == "number" and not setting.has_condition
    return setting.wants_occasion or is_counted


def _names_range(words: Words) -> bool:
    """'For orders below 50 euros,', 'At speeds above 30 km/h,' and 'Below 5 °C,'."""
    first = at(words, 0)
    if first.lower not in ("for", "at", "with") and not (first.kind == "comparison" and first.is_in("below", "above")):
        return False
    comma = index_of(words[:_LONGEST_RANGE], "comma")
    comparison = index_of(words[:comma], "comparison", "operator")
    if at(words, comma).kind != "comma" or not has_kind(words[comparison : min(comma, comparison + 3)], "number"):
        return False
    is_duration = first.lower == "for" and comparison == 1
    return not is_duration and not has_kind(words[:comma], "cue", *AUXILIARIES)


def _names_occasion(words: Words, index: int) -> bool:
    """'on failure', 'at start-up', 'in standby mode'."""
    phrase = noun_phrase(words[index + 1 : index + _LONGEST_OCCASION])
    phrase = phrase[: index_of(phrase, "determiner", "pronoun", "modal", "conjunction", start=1)]
    first = at(phrase, 0)
    if words[index].lower == "in":
        return len(phrase) > 1 and "modes" in head_of(phrase).tags and first.lower not in ("this", "that", "each")
    if first.lower == "the" and not any(word.lower == "of" for word in phrase):
        return False
    return "triggers" in head_of(phrase).tags or (index == 0 and "triggers" in first.tags)


def _is_duration(words: Words) -> bool:
    """'5 seconds', but not '5 failed attempts' or '5 seconds of silence'."""
    phrase = noun_phrase(words)
    phrase = phrase[: index_of(phrase, "conjunction")]
    is_measure = len(phrase) <= 3 and has_kind(phrase, "number")
    return is_measure and any("duration" in word.tags for word in phrase) and phrase[-1].lower != "of"


def read_guard(words: Words, notes: Notes, setting: Setting | None = None, is_only: bool = False) -> Guard:
    """The conditions in words that start with a cue: 'while A, when B or if C, unless D'.

    `setting` is that of the main clause, where they follow it. `is_only`: its 'only' belongs to them.
    """
    words = _with_inner_cues_as_and(without_concessions(words, notes))
    words = [word for index, word in enumerate(words) if not _is_adverb_before_cue(words, index)]
    starts = [0, *(index for index in range(2, len(words)) if _is_further_cue(words, index))]
    when: list[list[Tree]] = []
    only: list[list[Tree]] = []
    last = when
    for start, end in pairwise([*starts, len(words)]):
        part, joiner = trimmed(words[start:end]), at(words, start - 1)
        cue = next((index for index, word in enumerate(part) if word.lower not in MODIFIERS), 0)
        tree = _read_part(part, cue, notes)
        if tree is None:
            notes.leave_unread(words[start:end])
            continue
        is_negative = _is_negative(part[: cue + 1], setting)
        if is_negative:
            notes.fire("exception")
            tree = denial(tree)
        elif "before" in part[cue].tags:
            notes.doubt(f"'{part[cue].text}' says what comes first, and is read as a plain condition")
        if last and "or" in joiner.tags and not is_negative:
            last[-1].append(tree)
        else:
            says_only = part[0].lower == "only" or (last is only and joiner.lower == "and") or (is_only and not start)
            last = only if says_only else when
            last.append([tree])
    if only:
        notes.fire("only-if")
    return Guard(tuple(joined("or", run) for run in when), tuple(joined("or", run) for run in only))


def _is_adverb_before_cue(words: Words, index: int) -> bool:
    """The 'immediately' of 'if A, or immediately if B'."""
    is_between = at(words, index - 1).kind == "conjunction" and at(words, index + 1).kind == "cue"
    return is_between and words[index].kind == "adverb" and words[index].lower not in MODIFIERS


def _with_inner_cues_as_and(words: Words) -> Words:
    """In 'unless A while B' and 'if A while B, or C', the 'while' joins two parts of one condition."""
    result = list(words)
    for index in positions(words, "cue"):
        is_inner = index > 1 and words[index - 1].kind not in ("comma", "conjunction") and "while" in words[index].tags
        if not is_inner or words[index - 1].lower in MODIFIERS or not _is_further_cue(words, index):
            continue
        comma = index_of(words, "comma", start=index)
        is_closed_by_comma = at(words, comma + 1).kind == "conjunction" and not opens_sentence(words, comma + 2)
        if is_closed_by_comma or _is_negative(words[: 1 + (words[0].lower in MODIFIERS)], None):
            result[index] = words[index].respelled("and").recast("conjunction", "and")
    return result


def _is_further_cue(words: Words, index: int) -> bool:
    word, before = words[index], words[index - 1]
    if before.lower in MODIFIERS or before.kind == "cue" or not opens_sentence(words, index):
        return False
    if word.lower in MODIFIERS:
        return True
    is_set_off = before.kind in ("comma", "conjunction")
    if word.kind != "cue":
        is_repeated = word.lower == words[0].lower
        return is_set_off and (is_repeated or (word.lower == "after" and is_clause(body_of(words, index))))
    if is_set_off:
        return words[index - 2].kind != "cue"
    is_governed = before.kind == "preposition" and "particles" not in before.tags
    can_join = word.is_in("if", "if_clause", "unless", "while") and "during" not in word.tags
    return can_join and not is_governed and ("unless" in word.tags or is_clause(body_of(words, index)))


def _is_negative(cue: Words, setting: Setting | None) -> bool:
    word = cue[-1]
    is_until = "until" in word.tags or ("before" in word.tags and setting is not None and setting.is_forbidden)
    return (cue[0].lower == "except") != (is_until or word.is_in("unless", "without"))


def _read_part(words: Words, cue: int, notes: Notes) -> Tree | None:
    cue += at(words, cue + 1).lower == "when"  # 'within 2 s of when'
    word, body = at(words, cue), trimmed(words[cue + 1 :])
    is_state = word.kind == "comparison" or (word.lower == "in" and word.kind != "cue")
    if is_state:
        body = [word, *body]
    elif at(body, 0).lower == "that" and at(body, 1).kind in STARTERS:
        body = body[1:]
    is_phrase = word.is_in("upon", "during", "without") or (word.kind == "preposition" and word.lower != "in")
    takes: Takes = "clause" if not is_phrase else "either" if "while" in word.tags else "phrase"
    tree = read_condition(body, notes, takes)
    if tree is None:
        return None
    notes.cues.append(span_of(words[: cue + 1]))
    notes.fire("logical-relationship-pattern")
    if is_phrase or is_state:
        notes.fire("event-phrase")
    if len(body) <= 2 and "hedges" in body[-1].tags:
        notes.doubt(f"nothing says what decides '{spelled(words)}'")
    return tree

"""Decide which words open a condition, and read a run of conditions into a guard."""

from __future__ import annotations

from itertools import pairwise

from cega.extraction.grammar.conditions import read_condition
from cega.extraction.grammar.coordination import cut
from cega.extraction.grammar.tree import Guard, Notes, Tree, denial, joined
from cega.extraction.grammar.verbs import LIKELY, find_verb, is_reduced
from cega.extraction.grammar.words import (
    Word,
    Words,
    at,
    has,
    head_of,
    index_of,
    noun_phrase,
    span_of,
    spelled,
    trimmed,
)
from cega.extraction.vocabulary import CUE_LISTS

_CUES = frozenset(CUE_LISTS)
_STRONG = frozenset(("if", "unless", "upon", "without"))
_NEGATIVE = frozenset(("unless", "until", "without"))
_PLACED = frozenset(("on", "at", "in"))
_LOOK_AHEAD = 40
MODIFIERS = ("only", "except")


def opens_sentence(words: Words, index: int = 0) -> bool:
    """Whether a condition starts here, before any main clause."""
    while at(words, index).lower in MODIFIERS:
        index += 1
    word, after = at(words, index), at(words, index + 1)
    if word.lower in _PLACED:
        return _names_occasion(words, index) or (word.lower == "on" and after.can_be("ing"))
    if word.kind == "modal":
        return "opening_if" in word.tags and after.kind in ("determiner", "pronoun", "open", "name", "marker")
    return not word.tags.isdisjoint(_CUES) and after.kind != "edge" and word.kind != "name"


def opens_condition(words: Words, index: int, is_required: bool) -> bool:
    """Whether a condition starts here, inside or after a main clause.

    Words that are as often about time as about a condition count only in a clause that `is_required`.
    """
    word = words[index]
    if word.tags.isdisjoint(_CUES) and word.lower not in _PLACED:
        return False
    before, body = at(words, index - 1), _body(words, index)
    if not body or word.kind == "name" or is_question(words, index):
        return False
    is_marked = before.lower in MODIFIERS
    if before.kind in ("preposition", "determiner") and not is_marked and "particles" not in before.tags:
        return False
    if not word.tags.isdisjoint(_STRONG):
        return True
    if word.lower in _PLACED:
        return is_required and (word.lower != "in" or is_marked) and _names_occasion(words, index)
    has_clause = body[0].kind == "list" or (not is_reduced(body) and find_verb(body, LIKELY) is not None)
    if "opening_if" in word.tags:
        is_set_off = is_marked or before.kind == "comma" or word.lower != "where"
        return (
            has_clause
            and word.kind != "modal"
            and is_set_off
            and not before.kind == "be"
            and _is_conjunction(word, before, body)
        )
    if has_clause and not word.tags.isdisjoint(("while", "until")):
        return is_required or before.kind != "comma"
    if is_marked or ("until" in word.tags and is_required):
        return True
    if "while" in word.tags and "during" not in word.tags:
        return is_required and is_reduced(body)
    return is_required and not _is_duration(body) and not any(has(words[i : i + 1], "if") for i in range(len(words)))


def _is_conjunction(word: Word, before: Word, body: Words) -> bool:
    """'provided the door is shut', and not 'the data provided by the user is'."""
    if word.lower == "where":
        return before.lower in MODIFIERS
    return body[0].kind in ("determiner", "pronoun", "open", "name") and (
        before.kind == "comma" or body[0].kind != "open"
    )


def is_question(words: Words, index: int) -> bool:
    """'check if' and 'record when' say what is checked or recorded."""
    if words[index].lower not in ("if", "when"):
        return False
    verb = index - 1
    if at(words, verb - 1).lower == "the" and at(words, verb - 2).lemma == "ask":
        verb -= 2
    word, before = at(words, verb), at(words, verb - 1)
    if (
        "asking_verbs" not in word.tags
        or word.kind != "open"
        or (word.can_be("participle") and not word.can_be("base"))
    ):
        return False
    if word.can_be("s"):
        return before.kind in ("open", "name", "pronoun", "conjunction") and find_verb(words[:verb], LIKELY) is None
    return (
        before.kind in ("modal", "conjunction", "adverb", "not", "edge", "comma", "link", "able")
        or before.lower == "to"
    )


def _body(words: Words, cue: int) -> Words:
    body = words[cue + 1 : cue + _LOOK_AHEAD]
    return body[: index_of(body, "stop", "cue", start=1)]


def _names_occasion(words: Words, index: int) -> bool:
    """'on failure', 'at start-up', 'in standby mode'."""
    phrase = noun_phrase(words[index + 1 : index + 8])
    phrase = phrase[: index_of(phrase, "determiner", "modal", "conjunction", start=1)]
    if words[index].lower == "in":
        return (
            len(phrase) > 1 and head_of(phrase).lower in ("mode", "state") and phrase[0].lower not in ("this", "each")
        )
    if at(phrase, 0).lower == "the" and not any(word.lower == "of" for word in phrase):
        return False
    return "triggers" in head_of(phrase).tags or (index == 0 and "triggers" in at(phrase, 0).tags)


def _is_duration(words: Words) -> bool:
    phrase = noun_phrase(words)
    has_number = any(word.kind == "number" for word in phrase[:3])
    return has_number and len(phrase) <= 3 and not any(word.is_quality or word.lower == "of" for word in phrase[1:])


def read_guard(words: Words, notes: Notes, is_only: bool = False) -> Guard:
    """The conditions in words that start with a cue: 'while A, when B or if C, unless D'."""
    starts = [0, *(index for index in range(2, len(words)) if _is_further_cue(words, index))]
    when: list[list[Tree]] = []
    only: list[list[Tree]] = []
    last = when
    for start, end in pairwise([*starts, len(words)]):
        cue = start
        while at(words, cue).lower in MODIFIERS and cue + 1 < end:
            cue += 1
        tree = _read_part(words[start:end], cue - start, notes)
        if tree is None:
            notes.unread.append(span_of(words[start:end]))
        elif last and "or" in at(words, start - 1).tags and not _is_negative(words[start : cue + 1]):
            last[-1].append(tree)
        else:
            says_only = words[start].lower == "only" or (last is only and at(words, start - 1).lower == "and")
            last = only if (is_only and not start) or says_only else when
            last.append([tree])
    if only:
        notes.fire("only-if")
    return Guard(tuple(joined("or", run) for run in when), tuple(joined("or", run) for run in only))


def _is_further_cue(words: Words, index: int) -> bool:
    before = words[index - 1]
    if before.lower in MODIFIERS or not opens_sentence(words, index) or is_question(words, index):
        return False
    word = words[index]
    is_set_off = before.kind in ("comma", "conjunction") or word.lower in MODIFIERS
    if word.lower in _PLACED or word.kind == "modal" or "during" in word.tags:
        return is_set_off and (word.lower == words[0].lower or word.lower in MODIFIERS)
    if is_set_off:
        return "opening_if" not in word.tags or word.lower == words[0].lower or word.lower != "where"
    body = _body(words, index)
    has_clause = not is_reduced(body) and find_verb(body, LIKELY) is not None
    return has_clause and not word.tags.isdisjoint(("if", "unless", "while")) and before.kind != "preposition"


def _is_negative(cue: Words) -> bool:
    return (cue[0].lower == "except") != (not cue[-1].tags.isdisjoint(_NEGATIVE))


def _read_part(words: Words, cue: int, notes: Notes) -> Tree | None:
    word, body = words[cue], trimmed(words[cue + 1 :])
    if word.kind == "modal":
        body = _uninverted(body)
    elif word.lower == "in":
        body = [word, *body]
    elif at(body, 0).lower == "that" and at(body, 1).kind in ("determiner", "pronoun"):
        body = body[1:]
    tree = read_condition(body, notes)
    if tree is None:
        return None
    notes.cues.append(span_of(words[: cue + 1]))
    notes.fire("logical-relationship-pattern")
    if not word.tags.isdisjoint(("upon", "during", "without")) or word.lower in _PLACED:
        notes.fire("event-phrase")
    if "hedges" in at(body, len(body) - 1).tags and len(body) <= 2:
        notes.doubt(f"nothing says what decides '{spelled(trimmed(words))}'")
    if _is_negative(words[: cue + 1]):
        notes.fire("exception")
        return denial(tree)
    return tree


def _uninverted(words: Words) -> Words:
    """After 'should', 'the pump fail' is 'the pump fails'."""
    result: list[Word] = []
    for piece in cut(words):
        body = piece.words
        verbs = [i for i, word in enumerate(body) if word.lower in ("be", "have", "fail to") or word.can_be("base")]
        verbs = [i for i in verbs if at(body, i - 1).kind not in ("determiner", "preposition") and (i or result)]
        sure = [i for i in verbs if not body[i].senses.noun or at(body, i + 1).kind != "open"]
        if sure and not head_of(body[: sure[0]]).is_plural and (sure[0] or len(body) > 1 or not body[0].senses.noun):
            verb = body[sure[0]]
            body[sure[0]] = verb.respelled("fails to") if verb.kind == "do" else verb.in_form("s")
        elif sure and body[sure[0]].lower == "be":
            body[sure[0]] = body[sure[0]].respelled("are")
        result += piece.before + body
    return result

"""What can stand before a clause: 'Otherwise,', 'However,', a label, 'Note that', 'For each user,'."""

from __future__ import annotations

from typing import NamedTuple, get_args

from cega.extraction.grammar.boundary import main_clause_start
from cega.extraction.grammar.cues import opens_sentence
from cega.extraction.grammar.roles import is_strong
from cega.extraction.grammar.tree import Link, Notes
from cega.extraction.grammar.verbs import has_verb
from cega.extraction.grammar.words import (
    MODIFIERS,
    STARTERS,
    Words,
    at,
    has_kind,
    has_shall,
    index_of,
    supplied,
    trimmed,
)

_LINKS: tuple[Link, ...] = get_args(Link)
_REMARKS = ("note", "notice", "observe", "remember")
_LONGEST_LABEL = 4
_LONGEST_FRAME = 8


class Opening(NamedTuple):
    link: Link | None
    setting: Words
    """A phrase such as 'for each user', which belongs to the actions."""
    rest: Words


def read_opening(words: Words, notes: Notes) -> Opening:
    link: Link | None = None
    setting: Words = ()
    while words := trimmed(words):
        first = words[0]
        if first.kind == "link":
            found = next(name for name in _LINKS if name in first.tags)
            link, words = link if found == "then" and link else found, words[1:]
        elif "next_steps" in first.tags and at(words, 1).kind == "comma":
            link, words = link or "then", words[1:]
        elif _is_aside(words):
            words = words[1:]
        elif "even_if" in first.tags and (start := main_clause_start(words)):
            notes.fire("no-condition")
            words = _after_concession(words, start)
        elif opens_sentence(words):
            break
        elif end := _end_of_label(words) or _end_of_frame(words):
            words = words[end:]
        elif end := _end_of_delay(words):
            after = [] if first.kind == "preposition" else [supplied("after", "preposition")]
            setting, words = [*setting, *after, *words[:end]], words[end:]
        elif end := _end_of_setting(words):
            setting, words = [*setting, *trimmed(words[:end])], words[end:]
        else:
            break
    return Opening(link, setting, words)


def _after_concession(words: Words, main: int) -> Words:
    """'even if A, when B, ...' still has the condition B."""
    cues = (index for index in range(2, main) if words[index - 1].kind == "comma" and opens_sentence(words, index))
    return words[next(cues, main) :]


def _is_aside(words: Words) -> bool:
    first, after = words[0], at(words, 1)
    if "asides" in first.tags:
        return True
    if first.lower in MODIFIERS or first.kind not in ("adverb", "bracket", "symbol", "name", "number"):
        return False
    if first.kind in ("name", "number"):  # an id that the reader left in the text
        return after.kind != "comma" and after.start > first.end and is_strong(after) and _leads_clause(words[1:])
    return after.kind in ("comma", "determiner") or opens_sentence(words, 1)


def _leads_clause(words: Words) -> bool:
    start = main_clause_start(words)
    return start is not None and at(words, start).kind != "modal"


def _end_of_label(words: Words) -> int:
    end = index_of(words[: _LONGEST_LABEL + 1], "comma", "stop", "cue")
    return end if at(words, end).text == ":" and not has_verb(words[:end]) else 0


def _end_of_frame(words: Words) -> int:
    """The end of 'note that' before a demand, or of 'shall ensure that' before a whole conditional sentence."""
    that = next((index for index, word in enumerate(words[:_LONGEST_FRAME]) if word.lower == "that"), None)
    if not that or has_kind(words[:that], "not", "cue") or words[that - 1].senses.verb is None:
        return 0
    rest = trimmed(words[that + 1 :])
    is_remark = that == 1 and words[0].lower in _REMARKS and has_shall(rest)
    return that + 1 if is_remark or (opens_sentence(rest) and _leads_clause(rest)) else 0


def _end_of_delay(words: Words) -> int:
    """The end of 'within 2 s' or 'two seconds', where the event that they count from follows."""
    unit = next((index for index, word in enumerate(words[:_LONGEST_LABEL]) if "duration" in word.tags), None)
    if unit is None or at(words, unit - 1).kind != "number" or not opens_sentence(words, unit + 1):
        return 0
    return unit + 1 if _leads_clause(words[unit + 1 :]) else 0


def _end_of_setting(words: Words) -> int:
    """The end of an opening phrase that has no verb, or 0."""
    end = index_of(words, "comma", "stop", "cue")
    if words[0].kind != "preposition":
        return 0
    if end == len(words) or has_kind(words[:end], "modal", "be"):
        start = main_clause_start(words[:end]) if end > 2 else None
        is_clear = start is not None and (words[start].kind in STARTERS or words[start - 1].kind == "bracket")
        return start if start and is_clear else 0
    if words[end].kind == "cue":
        return end if opens_sentence(words, end) and main_clause_start(words[end:]) else 0
    rest = trimmed(words[end:])
    return end if opens_sentence(rest) or at(rest, 0).kind in STARTERS or has_shall(rest[:4]) else 0

"""Given/When/Then, written a line at a time."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Literal, TypeAlias

from cega.documents.cues import is_requirement
from cega.documents.model import Sentence

Role: TypeAlias = Literal["first", "condition", "outcome"]

_KEYWORD = re.compile(r"(given|when|then|and|but)\b", re.IGNORECASE)
_LETTERS = {"given": "g", "when": "w", "then": "t", "and": "a", "but": "a"}
_SCENARIO = re.compile(r"([gw][gwa]{0,30})(t[ta]*)")


def scenario_roles(sentences: Sequence[Sentence]) -> dict[int, Role]:
    """The part that each line of a scenario plays, by its place among the sentences."""
    roles: dict[int, Role] = {}
    for match in _SCENARIO.finditer("".join(map(_letter, sentences))):
        roles.update(dict.fromkeys(range(*match.span(1)), "condition"))
        roles.update(dict.fromkeys(range(*match.span(2)), "outcome"))
        roles[match.start()] = "first"
    return roles


def _letter(sentence: Sentence) -> str:
    keyword = _KEYWORD.match(sentence.text)
    if keyword is None or sentence.role != "body":
        return "-"
    letter = _LETTERS[keyword[1].lower()]
    # 'When A, the unit shall B' is a whole requirement, and a 'Then' after it is its next step.
    is_whole = letter in "gw" and (
        is_requirement(sentence.text) or re.search(r",\s+(?!and\b|or\b)|\bthen\b", sentence.text)
    )
    return "-" if is_whole else letter

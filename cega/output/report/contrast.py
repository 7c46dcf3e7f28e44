"""Logic in words, with the parts marked that a reader should see first."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from cega.graph.model import Graph
from cega.graph.profile import Profile
from cega.graph.words import situation
from cega.output.picture.subject import Subject
from cega.review.fault_words import statement

_JOINTS = re.compile(r"( (?:AND|OR|XOR|when) |; |[()])")
_MOST_PARTS = 2000
"""Comparing takes time that grows with the square of the parts."""


class Words(NamedTuple):
    text: str
    differs: bool


def contrast(subject: Subject, element: str) -> tuple[list[Words], list[Words]]:
    """What the SRS says, and what it should say. A side that says nothing is empty."""
    change, graphs = subject.changes[element], (subject.actual, subject.benchmark)
    said, meant = _parts(statement(change.said, graphs)), _parts(statement(change.meant, graphs[::-1]))
    if not (said and meant) or len(said) + len(meant) > _MOST_PARTS:
        return [Words(part, False) for part in said], [Words(part, False) for part in meant]
    blocks = SequenceMatcher(None, said, meant, autojunk=False).get_opcodes()
    return (
        [Words("".join(said[start:end]), tag != "equal") for tag, start, end, _, _ in blocks if end > start],
        [Words("".join(meant[start:end]), tag != "equal") for tag, _, _, start, end in blocks if end > start],
    )


def unusual_first(values: Mapping[str, bool], profile: Profile | None, graphs: Sequence[Graph]) -> tuple[str, str]:
    """A situation in two parts: what the profile makes less likely than not, and the rest. One may be empty."""
    odds = {name: each.p for name, each in (profile.entries() if profile else {}).items() if each.p is not None}
    unusual = {n: value for n, value in values.items() if n in odds and 2 * (odds[n] if value else 1 - odds[n]) < 1}
    usual = {name: value for name, value in values.items() if name not in unusual}
    return situation(unusual, graphs) if unusual else "", situation(usual, graphs) if usual or not unusual else ""


def _parts(words: str) -> list[str]:
    return [] if words == "nothing" else list(filter(None, _JOINTS.split(words)))

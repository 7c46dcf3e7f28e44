"""What an extraction found, in numbers, and the sentences that it could not read."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cega.extraction.model import Extraction


@dataclass(frozen=True, slots=True)
class Unread:
    source: str
    text: str
    reason: str


@dataclass(frozen=True, slots=True)
class ReadingSummary:
    read: int
    skipped: int
    """Sentences that are no requirements."""
    unread: tuple[Unread, ...]
    causes: int
    effects: int
    constraints: int
    uncertain: int
    """Entries that are marked for reviewers to look at first."""


def summary_of(extraction: Extraction) -> ReadingSummary:
    graph = extraction.graph
    unread = (r for r in extraction.readings if r.status == "unread")
    return ReadingSummary(
        extraction.count("read"),
        extraction.count("skipped"),
        tuple(Unread(r.sentence.source, r.sentence.text, r.reason or "not understood") for r in unread),
        len(graph.causes),
        len(graph.effects),
        len(graph.constraints),
        sum(entry.uncertain is not None for entry in graph.entries()),
    )

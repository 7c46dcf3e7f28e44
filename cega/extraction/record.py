"""What is known of each sentence before ids are given out. Expressions here name events by their handles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from cega.documents.model import Sentence
from cega.extraction.events import Event
from cega.extraction.model import Ambiguity, Span, Status
from cega.graph.expression import Expression, all_of


class Mention(NamedTuple):
    event: Event
    text: str
    span: Span


@dataclass(slots=True, eq=False)
class Demand:
    number: int
    """Of its sentence."""
    mention: Mention
    when: Expression | None
    never: Expression | None
    is_otherwise: bool = False
    is_only_limit: bool = False
    """It comes from a bare 'only if', which says when the effect follows only where nothing else does."""
    follows: Event | None = None
    """The step before it."""

    @property
    def is_demand(self) -> bool:
        """False for a bare prohibition."""
        return self.when is not None or self.never is None

    def limit_to(self, condition: Expression) -> None:
        """Elsewhere it neither demands nor forbids."""
        if self.is_demand:
            self.when = condition if self.when is None else all_of([self.when, condition])
        if self.never is not None:
            self.never = all_of([self.never, condition])


@dataclass(slots=True, eq=False)
class Record:
    """What is known of one sentence while the rest of the document is still being read."""

    number: int
    sentence: Sentence
    status: Status
    reason: str | None
    items: Sequence[Sentence] = ()
    """Requirements of their own that are read as its list, and cited with it."""
    rules: dict[str, None] = field(default_factory=dict)
    doubts: dict[str, None] = field(default_factory=dict)
    cues: list[Span] = field(default_factory=list)
    unread: list[Span] = field(default_factory=list)
    causes: list[Mention] = field(default_factory=list)
    demands: list[Demand] = field(default_factory=list)
    ambiguities: list[Ambiguity] = field(default_factory=list)
    has_otherwise: bool = False
    is_otherwise: bool = False

    def follows(self, other: Record) -> bool:
        return self.number == other.number + 1

    def leave_unread(self, reason: str) -> None:
        self.status, self.reason = "unread", reason

    def fire(self, rule: str) -> None:
        self.rules[rule] = None

    def doubt(self, reason: str) -> None:
        self.doubts[reason] = None

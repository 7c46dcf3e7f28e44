"""What extraction gives: the graph, and how each sentence was read.

Every id here is an id of `Extraction.graph`, and every span is a stretch of its sentence's `text`.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from cega.documents.model import Sentence
from cega.errors import Notice
from cega.graph.expression import Expression
from cega.graph.model import Constraint, Graph

Status: TypeAlias = Literal["read", "skipped", "unread"]
AmbiguityKind: TypeAlias = Literal["and-or-precedence", "negation-scope"]


class Span(NamedTuple):
    start: int
    end: int

    def of(self, text: str) -> str:
        return text[self.start : self.end]


@dataclass(frozen=True, slots=True)
class CauseMention:
    """An event that a sentence uses as a condition. `id` names an effect if another requirement brings it about."""

    id: str
    text: str
    span: Span


@dataclass(frozen=True, slots=True)
class EffectMention:
    """What one sentence says about an effect. Both `when` and `never` are None for a plain "shall"."""

    id: str
    text: str
    span: Span
    when: Expression | None = None
    never: Expression | None = None
    """True for "shall not" with no condition."""
    otherwise: bool = False
    """The effect stands in an "otherwise" branch."""
    only_limit: bool = False
    """It comes from a bare "only if", so `never` is what the sentence says, and `when` is only inferred."""


@dataclass(frozen=True, slots=True)
class Ambiguity:
    """A condition that can be read in two ways. The graph has `chosen`."""

    kind: AmbiguityKind
    span: Span
    chosen: Expression
    other: Expression


@dataclass(frozen=True, slots=True)
class Reading:
    """How one sentence was read. It is `skipped` if it is no requirement, and `unread` if it may be one."""

    sentence: Sentence
    status: Status
    reason: str | None = None
    """Why it was skipped or not read."""
    causes: tuple[CauseMention, ...] = ()
    effects: tuple[EffectMention, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    """The graph's constraints that cite this sentence."""
    rules: tuple[str, ...] = ()
    """The names of the rules that fired."""
    cues: tuple[Span, ...] = ()
    """The words, such as "if" and "unless", that were taken to open a condition."""
    ambiguities: tuple[Ambiguity, ...] = ()
    unread_conditions: tuple[Span, ...] = ()
    """Text that looks like a condition and is not in the logic. A sentence that was `read` can have some too."""
    has_otherwise: bool = False
    """This sentence or a later one says what happens when its condition fails."""
    is_otherwise: bool = False
    """It says what happens when an earlier sentence's condition fails."""
    uncertain: str | None = None


@dataclass(frozen=True, slots=True)
class Bound:
    """One end of an interval: a number, or the name of a threshold such as 'LO'."""

    value: float | str
    closed: bool
    text: str
    """As the SRS wrote it, with its unit."""


@dataclass(frozen=True, slots=True)
class Comparison:
    """A cause that holds exactly when a quantity lies in an interval. None is an open end; equal ends are a point."""

    cause: str
    quantity: str
    """The same for every cause about this quantity, worded as at its first mention."""
    unit: str
    """What the numbers are in, or ''. Compare numbers only within one quantity and unit."""
    low: Bound | None
    high: Bound | None


@dataclass(frozen=True, slots=True)
class Value:
    name: str
    cause: str | None
    """None for a value that is listed and that no condition tests."""


@dataclass(frozen=True, slots=True)
class Variable:
    """Something that has one value at a time, such as a mode."""

    name: str
    values: tuple[Value, ...]
    listed_in: Sentence | None = None
    """The sentence that lists all its values, if there is one."""


@dataclass(frozen=True, slots=True)
class Extraction:
    graph: Graph
    readings: tuple[Reading, ...] = ()
    """One for each sentence, in the documents' order."""
    warnings: tuple[Notice, ...] = ()
    comparisons: tuple[Comparison, ...] = ()
    variables: tuple[Variable, ...] = ()
    opposites: tuple[tuple[str, str], ...] = ()
    """Pairs of effects that are opposite actions on one object, such as opening and closing a valve."""
    key_words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For each cause and effect, the normalised words that tell it from other events."""

    def count(self, status: Status) -> int:
        return sum(reading.status == status for reading in self.readings)

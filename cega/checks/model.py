"""What checking gives: findings, each tied to the words that it is about."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from cega.documents.model import Sentence
from cega.errors import Notice
from cega.extraction.model import Span

Severity: TypeAlias = Literal["error", "warning", "note"]
Family: TypeAlias = Literal["logic", "wording"]

SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
"""The worst first."""


@dataclass(frozen=True, slots=True)
class Rule:
    """A kind of finding. `before` is a draft that has it, and `after` is that draft mended."""

    code: str
    family: Family
    severity: Severity
    summary: str
    reason: str
    before: str
    after: str

    @property
    def default(self) -> bool:
        """Notes are shown only on request."""
        return self.severity != "note"


@dataclass(frozen=True, slots=True)
class Passage:
    """Some words of a sentence."""

    sentence: Sentence
    span: Span

    @property
    def words(self) -> str:
        return self.span.of(self.sentence.text)

    @property
    def start(self) -> tuple[int, int] | None:
        """The line and column of the first character, in formats that have them."""
        return self.sentence.position(self.span.start)

    @property
    def end(self) -> tuple[int, int] | None:
        """The line and column just past the last character."""
        last = self.sentence.position(max(self.span.start, self.span.end - 1))
        return last and (last[0], last[1] + 1)

    @property
    def location(self) -> str:
        """'srs.md:12:5', or the page, row or paragraph in formats without lines."""
        place = self.sentence.location
        return f"{place.file}:{self.start[0]}:{self.start[1]}" if self.start else str(place)


@dataclass(frozen=True, slots=True)
class Witness:
    """A situation that shows a logic finding."""

    text: str
    values: Mapping[str, bool] = field(default_factory=dict)
    """The causes that the situation fixes, by id."""
    probability: float | None = None
    """Of all the situations that show the finding, not of this one alone. None without a profile."""
    placeholders: tuple[str, ...] = ()
    """The causes for which that probability took the profile's default."""


@dataclass(frozen=True, slots=True)
class Finding(Passage):
    code: str
    severity: Severity
    message: str
    hint: str | None = None
    """What to do about it. Lines that start with a space are for pasting."""
    related: tuple[Passage, ...] = ()
    """The other requirements involved."""
    witness: Witness | None = None
    readings: tuple[str, ...] = ()
    """The two meanings of an ambiguous condition; the graph has the first."""

    @property
    def requirements(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(requirement_name(passage.sentence) for passage in (self, *self.related)))


@dataclass(frozen=True, slots=True)
class Suppressed:
    finding: Finding
    reason: str


@dataclass(frozen=True, slots=True)
class CEMeasure:
    """How many of the ambiguities found so far are gone."""

    found: int
    left: int

    @property
    def percent(self) -> float | None:
        return 100 * (self.found - self.left) / self.found if self.found else None


@dataclass(frozen=True, slots=True)
class CheckResult:
    findings: tuple[Finding, ...]
    """Neither suppressed nor in the baseline; the worst first, then in the documents' order."""
    known: tuple[Finding, ...]
    """Those that the baseline holds."""
    suppressed: tuple[Suppressed, ...]
    failed: bool
    """Whether any of `findings` is at or above the severity to fail on."""
    complete: bool
    """False if some question was past the limit on time or memory. A warning then says which."""
    ce_measure: CEMeasure
    style_distance: float | None
    """None if the requirements are too few to measure."""
    requirements: int
    """Sentences that share an id count as one."""
    unread: int
    """The sentences among them whose logic could not be read."""
    files: tuple[str, ...]
    rules: tuple[Rule, ...]
    """The rules that ran."""
    warnings: tuple[Notice, ...] = ()


def requirement_name(sentence: Sentence) -> str:
    """Its id, or else its place."""
    return sentence.id or str(sentence.location)


def whole(sentence: Sentence) -> Span:
    return Span(0, len(sentence.text))


def plain(text: str) -> str:
    """Text with case, spacing and the style of quotes levelled, for comparing."""
    return " ".join(re.sub("[\"'‘’“”]", "'", text).casefold().split())

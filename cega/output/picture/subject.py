"""What a picture is of: one graph, or a review's two graphs with the faults between them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from cega.engine.budget import Budget
from cega.graph.model import Cause, Condition, Constraint, Effect, Graph
from cega.review.differences import Element
from cega.review.faults import Fault, list_faults
from cega.review.folder import Review
from cega.review.history import History
from cega.review.study import Study
from cega.wording import listed

Side: TypeAlias = Literal["actual", "benchmark"]
Named: TypeAlias = Cause | Condition | Effect


class Change(NamedTuple):
    """An open fault: its id, and its entry in the actual graph and in the benchmark."""

    fault: str
    said: Element | None
    meant: Element | None


class Tie(NamedTuple):
    """A constraint to draw. `element` is what the fault list calls it."""

    constraint: Constraint
    element: str
    only: Side | None = None


@dataclass(frozen=True)
class Subject:
    """Only entries that differ in meaning are changes. Any other is drawn as the benchmark has it."""

    actual: Graph
    benchmark: Graph
    changes: Mapping[str, Change] = field(default_factory=dict)

    @cached_property
    def effects(self) -> list[str]:
        deleted = (name for name in self.actual.effects if name in self.changes)
        return list(dict.fromkeys([*self.benchmark.effects, *deleted]))

    @cached_property
    def ties(self) -> list[Tie]:
        changed = [
            Tie(entry, element, side)
            for element, change in self.changes.items()
            for side, entry in _by_side(change)
            if isinstance(entry, Constraint) and not entry.drop
        ]
        keys = {tie.constraint.key for tie in changed}
        return [*changed, *(Tie(c, c.id) for c in self.benchmark.constraints if not c.drop and c.key not in keys)]

    @cached_property
    def ties_by_member(self) -> dict[str, list[Tie]]:
        found: dict[str, list[Tie]] = {}
        for tie in self.ties:
            for name in tie.constraint.members:
                found.setdefault(name, []).append(tie)
        return found

    def entry(self, name: str) -> Named:
        return self.benchmark.entry(name) or self.actual.entry(name) or Cause(name, name)

    def versions(self, name: str) -> tuple[Named | None, Named | None]:
        """An entry as the SRS has it, and as it should be."""
        said, meant = self.actual.entry(name), self.benchmark.entry(name)
        return (said, meant) if name in self.changes or not (said and meant) else (meant, meant)

    def sources(self, name: str) -> tuple[str, ...]:
        entries = (self.benchmark.entry(name), self.actual.entry(name))
        return tuple(dict.fromkeys(source for entry in entries if entry for source in entry.source))


def subject_of(study: Study, faults: Iterable[Fault]) -> Subject:
    ids = {fault.element: fault.id for fault in faults if fault.status == "open"}
    changes = {d.element: Change(ids[d.element], d.said, d.meant) for d in study.differences}
    return Subject(study.actual, study.review.benchmark, changes)


def compare(review: Review, budget: Budget, approximate: bool) -> Subject:
    study = Study(replace(review, profile=None), budget, approximate)
    return subject_of(study, list_faults(study, History()))


def title_of(review: Review) -> str:
    """What to call a review: its documents, or else its folder or its graph files. Never a path."""
    if review.folder and not review.settings.srs:
        return review.folder.resolve().name
    files = review.settings.srs or [graph.file or "" for graph in (review.actual, review.benchmark)]
    return listed((Path(file).name for file in files), 3)


def _by_side(change: Change) -> list[tuple[Side, Element | None]]:
    return [("actual", change.said), ("benchmark", change.meant)]

"""Pairs for a cause that constraints do not let change alone, as when it is `one` of several modes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from cega.engine.circuit import FALSE
from cega.testcases.model import Form
from cega.testcases.rows import Causes, Row, Rows, each
from cega.testcases.search import Search


@dataclass(frozen=True, slots=True)
class _Goal:
    number: int
    """Of the effect."""
    cause: Causes
    movable: Causes
    through_na: bool


class Relaxed:
    def __init__(self, search: Search, rows: Rows, effects: Sequence[str], chosen: dict[Row, None]) -> None:
        """New rows are added to `chosen`."""
        self.search = search
        self.rows = rows
        self.effects = effects
        self.chosen = chosen

    def pair(self, number: int, cause: Causes) -> tuple[Form, Row, Row] | None:
        """In the strictest form that is possible. The cause is true in the first row."""
        for form, goal in self._goals(number, cause):
            if found := self._reused(goal) or self._solved(goal):
                self.chosen.update(dict.fromkeys(found))
                return (form, *found) if found[0] & cause else (form, found[1], found[0])
        return None

    def _goals(self, number: int, cause: Causes) -> Iterator[tuple[Form, _Goal]]:
        scope, effect = self.search.scope, self.effects[number]
        tied = self.rows.set_of(scope.tied([self.rows.name(cause)])) ^ cause
        unnamed = tied & ~self.rows.set_of(scope.named(effect))
        forms: dict[Causes, Form] = {unnamed: "tied"}
        forms.setdefault(tied, "masking")
        leniency = (False,) if self.search.decision(effect).na == FALSE else (False, True)
        for movable, form in forms.items():
            yield from ((form, _Goal(number, cause, movable, through_na)) for through_na in leniency if movable)

    def _reused(self, goal: _Goal) -> tuple[Row, Row] | None:
        """Two chosen rows, or else one and a new row, that differ in just one cause more."""
        probe, cause, movable = self.rows.probe, goal.cause, goal.movable
        sound = [row for row in self.chosen if self._decides(row, goal)]
        chosen = ((row, other) for row in sound for c in each(movable) if (other := row ^ cause ^ c) in self.chosen)
        allowed = ((row, row ^ cause ^ c) for row in sound for c in each(movable & probe(row ^ cause).free))
        return next((rows for rows in chain(chosen, allowed) if self._is_pair(*rows, goal)), None)

    def _solved(self, goal: _Goal) -> tuple[Row, Row] | None:
        rows = self.rows
        movable = [rows.name(cause) for cause in each(goal.movable)]
        found = self.search.with_others(self.effects[goal.number], rows.name(goal.cause), movable, goal.through_na)
        if found is None:
            return None
        one, other = (rows.row(values, rows.usual) for values in found)
        return one, self._nearer(one, other, goal)

    def _nearer(self, row: Row, other: Row, goal: _Goal) -> Row:
        """The other row, without needless changes."""
        while True:
            undone = (other ^ undo for undo in self._undos(other, (row ^ other) & goal.movable))
            nearer = next((near for near in undone if self._is_pair(row, near, goal)), None)
            if nearer is None:
                return other
            other = nearer

    def _undos(self, row: Row, changes: Causes) -> Iterator[Causes]:
        """Those that keep the constraints. In a `one` group, changes can only be undone two at a time."""
        yield from each(changes & self.rows.probe(row).free)
        for first in each(changes):
            yield from (first | second for second in each((changes ^ first) & self.rows.probe(row ^ first).free))

    def _decides(self, row: Row, goal: _Goal) -> bool:
        probe = self.rows.probe(row)
        return probe.allowed and bool(
            (probe.deciding if goal.through_na else probe.switching)[goal.number] & goal.cause
        )

    def _is_pair(self, row: Row, other: Row, goal: _Goal) -> bool:
        probe = self.rows.probe
        return self._decides(other, goal) and probe(row).outputs[goal.number] != probe(other).outputs[goal.number]

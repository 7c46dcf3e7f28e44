"""Where the software would fail with only some of the faults present, as signals of the review's own circuit.

A trial rebuilds only the effects that its faults reach, so its cost does not grow with the graph.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from cega.engine.circuit import FALSE, Signal
from cega.engine.meaning import Comparison, Meaning, output_difference
from cega.graph.governing import governed_by, governor_of
from cega.graph.model import Constraint
from cega.review.differences import Difference, Element
from cega.review.patching import CircularPatch, named_by, patched_part


class Trial(NamedTuple):
    """Both signals are to be read under the constraints that the two graphs share."""

    failure: Signal
    allowed: Signal


class Trials:
    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self.circuit = comparison.circuit

    def alone(self, faults: Sequence[Difference]) -> Trial | None:
        """These faults, in an otherwise correct graph. None if that mixture is defined in a circle."""
        swaps = [(fault.meant, fault.said) for fault in faults]
        return self._trial(self.comparison.benchmark, self.comparison.actual, faults, swaps, {})

    def without(self, faults: Sequence[Difference]) -> Trial | None:
        """The actual graph with these faults fixed. None if that mixture is defined in a circle."""
        swaps = [(fault.said, fault.meant) for fault in faults]
        comparison = self.comparison
        return self._trial(comparison.actual, comparison.benchmark, faults, swaps, comparison.differences)

    def reach(self, faults: Iterable[Difference]) -> list[str]:
        """The effects whose outputs the faults can change, constraints among causes aside."""
        pending = [name for fault in faults for name in self._changed_by(fault)]
        found = dict.fromkeys(pending)
        for name in pending:
            fresh = [user for user in self._users.get(name, ()) if user not in found]
            found.update(dict.fromkeys(fresh))
            pending += fresh
        actual, benchmark = self.comparison.actual.graph, self.comparison.benchmark.graph
        return [name for name in found if name in actual.effects or name in benchmark.effects]

    def _changed_by(self, fault: Difference) -> list[str]:
        constraints = [entry for entry in (fault.said, fault.meant) if isinstance(entry, Constraint)]
        return [governed_by(c) for c in constraints if not self._is_among_causes(c)] if constraints else [fault.element]

    def _is_among_causes(self, constraint: Constraint) -> bool:
        return constraint.key in self._cause_constraints

    @cached_property
    def _cause_constraints(self) -> set[tuple[str, ...]]:
        sides = (self.comparison.actual, self.comparison.benchmark)
        return {constraint.key for side in sides for constraint in side.graph.cause_constraints}

    @cached_property
    def _users(self) -> dict[str, dict[str, None]]:
        """Only what a fault can reach matters, and that is all among the touched ids."""
        users: dict[str, dict[str, None]] = {}
        touched = sorted(self.comparison.touched)
        for side in (self.comparison.actual, self.comparison.benchmark):
            for name in touched:
                entry = side.graph.entry(name)
                for used in [*(named_by(entry) if entry else ()), *map(governor_of, side.governors.get(name, ()))]:
                    users.setdefault(used, {})[name] = None
        return users

    @cached_property
    def _shared(self) -> set[Signal]:
        return set(self.comparison.shared)

    @cached_property
    def _own_constraints(self) -> dict[Meaning, list[Signal]]:
        sides = (self.comparison.actual, self.comparison.benchmark)
        return {side: [signal for signal in side.constraints if signal not in self._shared] for side in sides}

    def _trial(
        self,
        base: Meaning,
        donor: Meaning,
        faults: Sequence[Difference],
        swaps: Sequence[tuple[Element | None, Element | None]],
        unchanged: dict[str, Signal],
    ) -> Trial | None:
        circuit, benchmark = self.circuit, self.comparison.benchmark
        removed = [old for old, _ in swaps if isinstance(old, Constraint) and not old.drop]
        added = [new for _, new in swaps if isinstance(new, Constraint) and not new.drop]
        taken = {fault.element for fault in faults}
        effects = self.reach(faults)
        governors = _governors(base, effects, [c for c in added if not self._is_among_causes(c)], removed)
        try:
            graph = patched_part(base.graph, donor.graph, taken, effects, governors)
        except CircularPatch:
            return None
        mixed = Meaning(circuit, graph, self.comparison.forbidden)
        rebuilt = {name: output_difference(circuit, mixed.output(name), benchmark.output(name)) for name in effects}
        differs = circuit.any_of((unchanged | rebuilt).values())

        gone = {base.holds(c) for c in removed if self._is_among_causes(c)}
        kept = [signal for signal in self._own_constraints[base] if signal not in gone]
        allows = circuit.all_of([*kept, *(base.holds(c) for c in added if self._is_among_causes(c))])
        should_allow = self.comparison.benchmark_allows
        failure = circuit.any_of([circuit.xor(allows, should_allow), circuit.all_of([allows, should_allow, differs])])
        return Trial(failure if self.comparison.effects else FALSE, circuit.any_of([allows, should_allow]))


def _governors(
    base: Meaning, effects: list[str], added: list[Constraint], removed: list[Constraint]
) -> list[Constraint]:
    """The masks and requires that the effects' outputs depend on, after the swap."""
    gone = {constraint.key for constraint in removed}
    found = list(added)
    pending = [*effects, *map(governor_of, added)]
    seen: set[str] = set()
    for name in pending:
        if name not in seen:
            seen.add(name)
            fresh = [constraint for constraint in base.governors.get(name, ()) if constraint.key not in gone]
            found += fresh
            pending += map(governor_of, fresh)
    return found

"""For each open fault, a test that software built to the SRS fails, and software built to the benchmark passes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from cega.engine.circuit import Signal
from cega.engine.meaning import Meaning
from cega.graph.model import Constraint
from cega.review.differences import Difference
from cega.review.faults import Fault
from cega.review.study import Study
from cega.testcases.model import Case, Outcome
from cega.testcases.outcomes import Outcomes
from cega.testcases.scope import TABLE_CAUSES, Scope
from cega.testcases.simulation import Simulation


class FaultTests:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.comparison = comparison = study.comparison
        self.scope = Scope(comparison.causes, [comparison.benchmark, comparison.actual])
        self.differences = {difference.element: difference for difference in study.differences}
        self.sides = (comparison.benchmark, comparison.actual)
        self.cause_constraints = {c.key for side in self.sides for c in side.graph.cause_constraints}

    def test(self, fault: Fault, test_id: str) -> Case | None:
        """None if no input carries the difference through to an effect."""
        difference, solver = self.differences[fault.element], self.study.solver
        entries = (difference.said, difference.meant)
        constraints = [c for c in entries if isinstance(c, Constraint) and c.key in self.cause_constraints]
        members = [name for constraint in constraints for name in constraint.members]
        effects = self._effects_near(members) if members else self.study.trials.reach([difference])
        signals = self._in_constraints(difference) if members else self._in_logic(difference, effects)
        found = next((values for values in map(solver.witness, signals) if values is not None), None)
        if found is None or not effects:
            return None
        causes = self.scope.causes
        if len(causes) > TABLE_CAUSES:
            causes = self.scope.tied([*members, *(name for effect in effects for name in self.scope.named(effect))])
        whole = solver.complete(found, causes)
        assert whole is not None
        values = {name: whole[name] for name in causes}
        (expected, forbidden, broken), (actual, _, _) = (self._outcome(side, effects, values) for side in self.sides)
        wrong = {effect: output for effect, output in actual.items() if output != expected[effect]}
        return Case(test_id, values, expected, forbidden, fault.requirements, fault.id, wrong, broken)

    def _in_logic(self, fault: Difference, effects: Sequence[str]) -> Iterator[Signal]:
        """The best first: where an effect plainly happens in one graph only, and this fault by itself is why."""
        comparison, circuit = self.comparison, self.study.circuit
        actual, benchmark, alone = comparison.actual, comparison.benchmark, self.study.alone[fault.element]
        here = circuit.all_of([comparison.both_allow, circuit.any_of([fault.only_said, fault.only_meant])])
        plainly = circuit.any_of(circuit.xor(actual.output(e).on, benchmark.output(e).on) for e in effects)
        at_all = circuit.any_of(comparison.differences[e] for e in effects if e in comparison.differences)
        for by_itself in ([alone.failure], []) if alone else ([],):
            yield from (circuit.all_of([here, differs, *by_itself]) for differs in (plainly, at_all))

    def _in_constraints(self, fault: Difference) -> Iterator[Signal]:
        """The best first: an input that can happen, then one that breaks no other constraint of the benchmark."""
        comparison, circuit = self.comparison, self.study.circuit
        yield circuit.all_of([fault.only_meant, comparison.benchmark_allows])
        wrongly_allowed = circuit.all_of([fault.only_said, comparison.actual_allows])
        added = (s for s in comparison.benchmark.constraints if s not in comparison.actual.constraints)
        yield circuit.all_of([wrongly_allowed, *(signal for signal in added if signal != fault.only_said ^ 1)])
        yield wrongly_allowed

    def _effects_near(self, members: Sequence[str]) -> list[str]:
        """A ruled-out input makes every effect NA. An effect that nothing else makes NA is sure to show it."""
        effects, causes = self.comparison.effects, set(members)
        near = [effect for effect in effects if not causes.isdisjoint(self.scope.named(effect))]
        for side in self.sides:
            if all(effect in side.governors for effect in near):
                near += next(([effect] for effect in effects if effect not in side.governors), [])
        return near

    def _outcome(
        self, side: Meaning, effects: Sequence[str], values: Mapping[str, bool]
    ) -> tuple[dict[str, Outcome], tuple[str, ...], tuple[str, ...]]:
        """The outputs, the forbidden effects and the broken constraints."""
        signals = [s for s in dict.fromkeys(map(side.holds, self.scope.constraints(values))) if s in side.constraints]
        kept = Simulation(side.circuit, signals).run(values)
        if broken := tuple(side.constraints[s].id for s, is_kept in zip(signals, kept, strict=True) if not is_kept):
            return dict.fromkeys(effects, "NA"), (), broken
        return (*Outcomes(side, effects).on(values), ())

"""Find the entries whose meaning a reviewer changed, and put each into one of the seven fault categories."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from cega.engine.circuit import Signal
from cega.engine.meaning import Comparison, Meaning
from cega.graph.expression import Expression, names
from cega.graph.governing import governed_by
from cega.graph.model import Cause, Condition, Constraint, Effect, Graph
from cega.review.constraint_pairs import constraint_edits
from cega.review.patching import named_by

Category: TypeAlias = Literal[
    "missing-effect",
    "extra-effect",
    "missing-constraint",
    "extra-constraint",
    "missing-cause",
    "extra-cause",
    "wrong-operator",
]
Named: TypeAlias = Cause | Condition | Effect
Element: TypeAlias = Named | Constraint
Possible: TypeAlias = Callable[[Signal], bool]
"""Whether some input makes a signal true."""


@dataclass(frozen=True, slots=True)
class Difference:
    """One fault, as logic. `said` is the actual graph's entry and `meant` the benchmark's; one may be missing."""

    category: Category
    element: str
    said: Element | None
    meant: Element | None
    only_said: Signal
    """Where the entry holds, or allows the input, in the actual graph alone."""
    only_meant: Signal


def find_differences(
    comparison: Comparison, possible_under: Callable[[Iterable[Signal]], Possible]
) -> list[Difference]:
    """`possible_under(assumptions)` gives the test for inputs that keep those assumptions."""
    finder = _Finder(comparison, possible_under)
    return [*finder.in_logic(), *finder.in_constraints()]


def upstream(graphs: Iterable[Graph], ids: Iterable[str]) -> set[str]:
    """The ids, and all that their logic names in any of the graphs, however indirectly."""
    graphs, found = list(graphs), set(ids)
    pending = list(found)
    while pending:
        name = pending.pop()
        fresh = {used for graph in graphs if (entry := graph.entry(name)) for used in named_by(entry)} - found
        found |= fresh
        pending += fresh
    return found


class _Reading(NamedTuple):
    """One graph's logic for an entry, as written and as compiled."""

    logic: Expression
    signal: Signal


class _Finder:
    def __init__(self, comparison: Comparison, possible_under: Callable[[Iterable[Signal]], Possible]) -> None:
        self.comparison = comparison
        self.circuit = comparison.circuit
        self.actual, self.benchmark = comparison.actual, comparison.benchmark
        self.possible_under = possible_under
        self.possible = possible_under({**self.actual.constraints, **self.benchmark.constraints})

    @cached_property
    def mended(self) -> Meaning:
        """Reads the actual graph's expressions as if every other entry were already right."""
        actual, benchmark = self.actual.graph, self.benchmark.graph
        conditions = {name: c for name, c in actual.conditions.items() if benchmark.entry(name) is None}
        effects = {name: e for name, e in actual.effects.items() if benchmark.entry(name) is None}
        if not conditions and not effects:
            return self.benchmark
        graph = replace(benchmark, conditions=conditions | dict(benchmark.conditions))
        return Meaning(self.circuit, replace(graph, effects=effects | dict(benchmark.effects)), ())

    @cached_property
    def feeding_a_failure(self) -> set[str]:
        failing = [effect for effect, signal in self.comparison.differences.items() if self.possible(signal)]
        return upstream((self.actual.graph, self.benchmark.graph), failing)

    def in_logic(self) -> Iterator[Difference]:
        actual, benchmark = self.actual.graph, self.benchmark.graph
        for name in {**benchmark.conditions, **actual.conditions, **benchmark.effects, **actual.effects}:
            if name in self.comparison.touched and (found := self.in_output(name) or self.in_named_logic(name)):
                yield found

    def in_output(self, name: str) -> Difference | None:
        said, meant = self.actual.graph.effects.get(name), self.benchmark.graph.effects.get(name)
        ours, theirs = self.compared_logic(said), self.compared_logic(meant)
        if said and meant and ours == theirs:
            return None
        says, means = self.actual.compared(name), self.benchmark.compared(name)
        return self.judge(name, _Reading(ours, says), _Reading(theirs, means), is_output=True)

    def in_named_logic(self, name: str) -> Difference | None:
        """A condition; also an id that is a cause in one graph and defined in the other."""
        said, meant = self.actual.graph.entry(name), self.benchmark.graph.entry(name)
        if said is None or meant is None or (isinstance(said, Effect) and isinstance(meant, Effect)):
            return None
        ours, theirs = _named_logic(said), _named_logic(meant)
        if ours == theirs:
            return None
        says, means = self.actual.function(name), self.benchmark.function(name)
        found = self.judge(name, _Reading(ours, says), _Reading(theirs, means), is_output=False)
        return found if found and name in self.feeding_a_failure else None

    def judge(self, name: str, ours: _Reading, theirs: _Reading, *, is_output: bool) -> Difference | None:
        """The fault in an entry that the actual graph reads as `ours`, and the benchmark as `theirs`, if it has one."""
        if not self.can_differ(ours.signal, theirs.signal):
            return None
        said, meant = self.actual.graph.entry(name), self.benchmark.graph.entry(name)
        is_plain_cause = not is_output and isinstance(said, Cause)
        may_follow = said and meant and not is_plain_cause
        if may_follow and not self.can_differ(self.mended.expression(ours.logic), theirs.signal):
            return None  # it only follows a faulty entry that it names
        category: Category
        if is_output and (ours.logic is False or theirs.logic is False):
            category = "missing-effect" if ours.logic is False else "extra-effect"
        else:
            had = {name} if is_plain_cause else _causes_named(self.mended.graph, ours.logic)
            wanted = _causes_named(self.benchmark.graph, theirs.logic)
            category = "missing-cause" if wanted - had else "extra-cause" if had - wanted else "wrong-operator"
        only_said = self.circuit.all_of([ours.signal, theirs.signal ^ 1])
        only_meant = self.circuit.all_of([ours.signal ^ 1, theirs.signal])
        return Difference(category, name, said, meant, only_said, only_meant)

    def can_differ(self, one: Signal, other: Signal) -> bool:
        return self.possible(self.circuit.xor(one, other))

    def compared_logic(self, effect: Effect | None) -> Expression:
        if effect is None:
            return False
        return effect.never if effect.never is not None and effect.id in self.comparison.forbidden else effect.function

    def in_constraints(self) -> Iterator[Difference]:
        for said, meant in constraint_edits(self.actual.graph, self.benchmark.graph):
            missing = None if meant is None or meant.drop else self.adds(meant, self.benchmark, self.actual)
            extra = None if said is None else self.adds(said, self.actual, self.benchmark)
            nowhere = self.circuit.any_of([])
            sides = (nowhere if missing is None else missing, nowhere if extra is None else extra)
            if meant and missing is not None:
                yield Difference("missing-constraint", meant.id, said, meant, *sides)
            elif said and extra is not None:
                yield Difference("extra-constraint", said.id, said, meant, *sides)

    def adds(self, constraint: Constraint, own: Meaning, other: Meaning) -> Signal | None:
        """Where a constraint stops something that the other graph lets through, if anywhere."""
        if constraint.members[0] in own.graph.causes:
            broken = own.holds(constraint) ^ 1
            return broken if self.possible_under(other.constraints)(broken) else None
        effect = governed_by(constraint)
        if effect not in other.graph.effects:
            return None  # it comes and goes with its effect, which is the fault
        kept = {c.key for c in other.governors.get(effect, ())}
        stopped_anyway = [own.suppresses(c) for c in own.governors[effect] if c.key in kept]
        bites = [own.compared(effect), own.suppresses(constraint), other.output(effect).na ^ 1]
        signal = self.circuit.all_of([*bites, self.circuit.any_of(stopped_anyway) ^ 1])
        return signal if self.possible(signal) else None


def _named_logic(entry: Named) -> Expression:
    return entry.id if isinstance(entry, Cause) else entry.when if isinstance(entry, Condition) else entry.function


def _causes_named(graph: Graph, expression: Expression) -> set[str]:
    named = upstream([graph], names(expression))
    return {name for name in named if name not in graph.conditions and name not in graph.effects}

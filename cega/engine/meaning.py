"""What a graph means, and where two graphs differ, as signals of one circuit (docs/method.md)."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from functools import cached_property
from typing import NamedTuple, TypeVar

from cega.engine.circuit import FALSE, Circuit, Signal
from cega.graph.expression import Expression, names
from cega.graph.governing import governed_by, governor_of
from cega.graph.model import Constraint, Graph

_Value = TypeVar("_Value")


class Output(NamedTuple):
    """An effect's output on allowed inputs: 1 where `on`, NA where `na`, and 0 elsewhere."""

    on: Signal
    na: Signal = FALSE


class Meaning:
    """One graph's signals, each built when first asked for."""

    def __init__(self, circuit: Circuit, graph: Graph, forbidden: Collection[str] | None = None) -> None:
        """`forbidden` are the prohibitions whose output shows what is forbidden; by default, all of them."""
        self.circuit = circuit
        self.graph = graph
        self.forbidden = prohibitions(graph) if forbidden is None else forbidden
        self._functions: dict[str, Signal] = {}
        self._outputs: dict[str, Output] = {}

    def function(self, name: str) -> Signal:
        """What an id stands for in an expression. An id that the graph does not define is a cause."""
        if name not in self._functions:
            if self._definition(name) is None:
                return self.circuit.variable(name)
            _settle(name, self._functions, self._defined_names, self._build_function)
        return self._functions[name]

    def expression(self, expression: Expression) -> Signal:
        return self.circuit.expression(expression, self.function)

    def compared(self, effect: str) -> Signal:
        """The function that comparison uses: `never` for a prohibition, and false for a virtual effect."""
        entry = self.graph.effects.get(effect)
        if entry is None:
            return FALSE
        if entry.never is not None and effect in self.forbidden:
            return self.expression(entry.never)
        return self.function(effect)

    def output(self, effect: str) -> Output:
        if effect not in self.governors:
            return Output(self.compared(effect))
        _settle(effect, self._outputs, self._governing_effects, self._build_output)
        return self._outputs[effect]

    def holds(self, constraint: Constraint) -> Signal:
        """Where a constraint among causes is kept."""
        circuit = self.circuit
        members = [circuit.variable(name) for name in constraint.members]
        if constraint.kind == "require":
            return circuit.any_of([members[0] ^ 1, members[1]])
        if constraint.kind == "inclusive":
            return circuit.any_of(members)
        at_most_one = circuit.at_least(2, members) ^ 1
        return at_most_one if constraint.kind == "exclusive" else circuit.all_of([at_most_one, circuit.any_of(members)])

    @cached_property
    def constraints(self) -> dict[Signal, Constraint]:
        """The constraints among causes. An input is allowed where all of these signals are true."""
        return {self.holds(constraint): constraint for constraint in self.graph.cause_constraints}

    @cached_property
    def governors(self) -> dict[str, list[Constraint]]:
        """For each effect that can be NA on an allowed input, the constraints that make it so."""
        governors: dict[str, list[Constraint]] = {}
        for constraint in self.graph.effect_constraints:
            governors.setdefault(governed_by(constraint), []).append(constraint)
        return governors

    def suppresses(self, constraint: Constraint) -> Signal:
        """Where a constraint among effects stops the effect that it governs."""
        on = self.output(governor_of(constraint)).on
        return on if constraint.kind == "mask" else on ^ 1

    def _definition(self, name: str) -> Expression | None:
        if condition := self.graph.conditions.get(name):
            return condition.when
        effect = self.graph.effects.get(name)
        return effect.function if effect else None

    def _defined_names(self, name: str) -> list[str]:
        graph = self.graph
        return [n for n in names(self._definition(name)) if n in graph.conditions or n in graph.effects]

    def _build_function(self, name: str) -> Signal:
        definition = self._definition(name)
        assert definition is not None
        return self.expression(definition)

    def _governing_effects(self, effect: str) -> list[str]:
        return [other for other in map(governor_of, self.governors[effect]) if other in self.governors]

    def _build_output(self, effect: str) -> Output:
        circuit, wanted = self.circuit, self.compared(effect)
        stopped = circuit.any_of(map(self.suppresses, self.governors[effect]))
        return Output(circuit.all_of([wanted, stopped ^ 1]), circuit.all_of([wanted, stopped]))


class Comparison:
    """Two graphs in one circuit.

    The constraints that both have are kept apart as `shared`, to be a solver's assumptions: a large review has
    thousands, and few of them bear on any one question. Every other signal here is meant to be read under them.
    """

    def __init__(self, actual: Graph, benchmark: Graph, circuit: Circuit | None = None) -> None:
        self.circuit = circuit = circuit or Circuit()
        self.forbidden = prohibitions(actual, benchmark)
        self.actual = Meaning(circuit, actual, self.forbidden)
        self.benchmark = Meaning(circuit, benchmark, self.forbidden)
        self.causes = list({**benchmark.causes, **actual.causes})
        self.effects = list({**benchmark.effects, **actual.effects})
        ours, theirs = self.actual.constraints, self.benchmark.constraints
        self.shared = [signal for signal in theirs if signal in ours]
        self.actual_allows = circuit.all_of(signal for signal in ours if signal not in theirs)
        self.benchmark_allows = circuit.all_of(signal for signal in theirs if signal not in ours)
        self.both_allow = circuit.all_of([self.actual_allows, self.benchmark_allows])
        self.either_allows = circuit.any_of([self.actual_allows, self.benchmark_allows])
        self.one_allows = circuit.xor(self.actual_allows, self.benchmark_allows)

    @cached_property
    def touched(self) -> set[str]:
        """The ids whose meaning may differ: those written differently, and all that depend on one."""
        actual, benchmark = self.actual.graph, self.benchmark.graph
        touched = actual.conditions.keys() ^ benchmark.conditions.keys()
        touched |= actual.effects.keys() ^ benchmark.effects.keys()
        users: dict[str, list[str]] = {}
        for name, logic in _written_logic(benchmark):
            other = actual.effects.get(name) or actual.conditions.get(name)
            if other is None or logic != (other.when, getattr(other, "never", None)):
                touched.add(name)
                continue
            for used in names(*logic):
                users.setdefault(used, []).append(name)
        keys = [{c.key for c in graph.effect_constraints} for graph in (actual, benchmark)]
        for meaning in (self.actual, self.benchmark):
            for effect, constraints in meaning.governors.items():
                for constraint in constraints:
                    users.setdefault(governor_of(constraint), []).append(effect)
                    if not all(constraint.key in known for known in keys):
                        touched.add(effect)
        pending = list(touched)
        while pending:
            fresh = set(users.get(pending.pop(), ())) - touched
            touched |= fresh
            pending += fresh
        return touched

    @cached_property
    def differences(self) -> dict[str, Signal]:
        """Where each effect's outputs differ on inputs that both graphs allow; equal logic is left out."""
        found = {
            effect: output_difference(self.circuit, self.actual.output(effect), self.benchmark.output(effect))
            for effect in self.effects
            if effect in self.touched
        }
        return {effect: signal for effect, signal in found.items() if signal != FALSE}

    @cached_property
    def failure(self) -> Signal:
        """Where an input is failure-relevant, given that the shared constraints hold."""
        if not self.effects:
            return FALSE
        circuit = self.circuit
        differs = circuit.all_of([self.both_allow, circuit.any_of(self.differences.values())])
        return circuit.any_of([self.one_allows, differs])


def prohibitions(*graphs: Graph) -> set[str]:
    """The effects that are a prohibition in every graph that has them."""
    effects = [effect for graph in graphs for effect in graph.effects.values()]
    return {e.id for e in effects if e.is_prohibition} - {e.id for e in effects if not e.is_prohibition}


def output_difference(circuit: Circuit, one: Output, other: Output) -> Signal:
    return circuit.any_of([circuit.xor(one.on, other.on), circuit.xor(one.na, other.na)])


def _written_logic(graph: Graph) -> Iterable[tuple[str, tuple[Expression | None, Expression | None]]]:
    yield from ((name, (condition.when, None)) for name, condition in graph.conditions.items())
    yield from ((name, (effect.when, effect.never)) for name, effect in graph.effects.items())


def _settle(
    name: str, done: dict[str, _Value], needs: Callable[[str], list[str]], build: Callable[[str], _Value]
) -> None:
    """Build a name after all that it needs. A chain may be thousands long, so this keeps its own stack."""
    pending = [name]
    while pending:
        if pending[-1] in done:
            pending.pop()
        elif missing := [needed for needed in needs(pending[-1]) if needed not in done]:
            pending += reversed(missing)
        else:
            done[pending[-1]] = build(pending[-1])

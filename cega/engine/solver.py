"""Exact answers about the signals of a circuit (docs/engine.md)."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from cega.engine.assumptions import Assumptions
from cega.engine.budget import Budget
from cega.engine.building import Builder
from cega.engine.circuit import FALSE, TRUE, Circuit, Signal
from cega.engine.compiler import Compiler
from cega.engine.decisions import Decisions, Edge
from cega.engine.rows import Row, partial_inputs, whole_inputs
from cega.engine.sensitivity import Sensitivity, placeholders_that_matter, sensitivities
from cega.engine.ties import Ties
from cega.engine.weighing import Weights, gradient, share_of_inputs
from cega.engine.weighting import Weighting
from cega.engine.witness import is_possible, shortened, shortest_path
from cega.graph.profile import Profile

if TYPE_CHECKING:
    from cega.engine.spread import Spread

_FEWEST_VALUES = (1000, 1001)
_FEWEST_TRUE = (1, 0)
_LARGE_BLOCK = 6
"""Rows heed the constraints of a larger block from the start. That is quicker, but makes them longer."""


class Solver:
    """Every query is about a signal and all the assumptions, and pays only for those that bear on the signal.

    The circuit may grow between queries. A placeholder weighs the profile's default, or a half. A query that would
    outgrow the budget's memory raises LimitError; only `run_within` can limit its time.
    """

    def __init__(
        self,
        circuit: Circuit,
        assumptions: Iterable[Signal] = (),
        profile: Profile | None = None,
        budget: Budget | None = None,
    ) -> None:
        self.circuit = circuit
        self.assumptions = list(assumptions)
        self.profile = profile
        self.decisions = Decisions()
        self._builder = Builder(self.decisions, budget or Budget())
        self._reached: tuple[Edge, list[int]] = (TRUE, [])

    def probability(self, signal: Signal) -> float:
        """P(signal and assumptions)."""
        return self.conditional(signal) * self._allowed_weight

    def probabilities(self, signals: Collection[Signal]) -> list[float]:
        """The `probability` of each. This is quicker than asking one by one where they share much logic."""
        self._weighted.expect(map(self._weighting.signal, signals))
        return list(map(self.probability, signals))

    def conditional(self, signal: Signal) -> float:
        """P(signal | assumptions), or 0 if they have no weight."""
        return self._weights[self._weighted_edge(signal)] if self._has_weight else 0.0

    def excluded(self) -> float:
        """P(not assumptions)."""
        return self._weights[self._weighted_allowed ^ 1]

    def count(self, signal: Signal, variables: int) -> int:
        """The inputs, over that many causes in all, on which the signal and the assumptions hold."""
        edge = self._edge(signal)
        count = share_of_inputs(self.decisions, self._reach(edge), edge) * self._allowed_share * (1 << variables)
        if count.denominator != 1:
            raise ValueError(f"the logic has more than {variables} variables")
        return count.numerator

    def satisfiable(self, signal: Signal) -> bool:
        return self._edge(signal) != FALSE

    def expect(self, signals: Iterable[Signal]) -> None:
        """Say which signals may be tested next, so that the logic which they share is compiled once."""
        self._logic.expect(signals)

    def witness(self, signal: Signal) -> dict[str, bool] | None:
        """A short partial input that the assumptions allow, and that forces the signal wherever they hold."""
        edge = self._edge(signal)
        if edge == FALSE:
            return None
        nodes, named = self._reach(edge), set(self.circuit.cone([signal]))
        path = shortest_path(self.decisions, nodes, edge, _FEWEST_VALUES)
        values = shortened(self.decisions, nodes, edge, {v: value for v, value in path.items() if v in named})
        return {self.circuit.names[variable]: value for variable, value in values.items()}

    def complete(self, values: Mapping[str, bool], causes: Iterable[str]) -> dict[str, bool] | None:
        """Extend the values to all the causes, with few true. None if the assumptions forbid the values."""
        if not self._is_consistent:
            return None
        circuit, logic, wanted = self.circuit, self._logic, list(causes)
        literals: dict[int, list[Signal]] = {}
        for name in (*values, *wanted):
            variable = circuit.variable(name)
            fixed = literals.setdefault(logic.assumptions.block(variable >> 1), [])
            if name in values:
                fixed.append(variable ^ (not values[name]))
        found: dict[int, bool] = {}
        for block in literals.keys() & logic.assumptions.by_block.keys():
            edge = logic.plain(circuit.all_of([logic.assumptions.of([block]), *literals[block]]))
            if edge == FALSE:
                return None
            found |= shortest_path(self.decisions, self._reach(edge), edge, _FEWEST_TRUE)
        return {name: found.get(circuit.variable(name) >> 1, False) for name in wanted} | dict(values)

    def support(self, signal: Signal) -> set[str]:
        """The causes that the signal itself depends on, whatever the assumptions."""
        nodes = self._reach(self._unassuming.given(signal))
        return {self.circuit.names[variable] for variable in self.decisions.variables(nodes).values()}

    def placeholders(self, *signals: Signal) -> list[str]:
        """The placeholder causes whose numbers the `probability` of any of the signals depends on."""
        return self._placeholders(signals, self._weighted_allowed)

    def conditional_placeholders(self, *signals: Signal) -> list[str]:
        """The same for `conditional`, which assumptions that are not tied to a signal do not move."""
        return self._placeholders(signals, TRUE)

    def rows(self, signal: Signal) -> Iterator[Row]:
        """Disjoint partial inputs that cover the signal, and force it where the assumptions hold; likeliest first."""
        if self.satisfiable(signal):
            edge = self._likeliest_first.given(signal)
            yield from self._rows(partial_inputs(self.decisions, edge, self._ties, self._builder.budget))

    def inputs(self, signal: Signal, causes: Iterable[str]) -> Iterator[Row]:
        """Every allowed input on which the signal holds, likeliest first. `causes` must hold all that it names."""
        if self.satisfiable(signal):
            edge, names = self._likeliest_first.given(signal), list(causes)
            variables = [self.circuit.variable(name) >> 1 for name in names]
            for row in self._rows(whole_inputs(self.decisions, edge, self._ties, variables, self._builder.budget)):
                yield Row({name: row.values[name] for name in names}, row.probability)

    def sensitivity(self, signal: Signal) -> dict[str, Sensitivity]:
        """Of `conditional(signal)`, for each cause that moves it; the most leverage first."""
        if not self._has_weight:
            return {}
        edge = self._weighted_edge(signal)
        slopes = gradient(self.decisions, self._reach(edge), self._weights.values(), {edge: 1.0})
        return sensitivities(self._weighting, slopes, self._weights[edge])

    def spread(self, signal: Signal, samples: int, seed: int) -> Spread | None:
        """The interval that the profile's ranges give `conditional(signal)`. None if no range bears on it."""
        if not (self.profile and self._has_weight and any(odds.range for odds in self.profile.entries().values())):
            return None
        from cega.engine.spread import spread

        edge = self._weighted_edge(signal)
        return spread(self._weighting, self._weights, self._reach(edge), edge, samples, seed)

    def _placeholders(self, signals: Collection[Signal], allowed: Edge) -> list[str]:
        if FALSE in self._weighted.allowed:
            return []
        self._weighted.expect(map(self._weighting.signal, signals))
        edges = list(map(self._weighted_edge, signals))
        return placeholders_that_matter(self._weighting, self.decisions, edges, allowed, self._needs_one_of)

    def _rows(self, paths: Iterable[list[Signal]]) -> Iterator[Row]:
        probability = 1.0
        for literals in paths:
            # Rounding must not make a row look likelier than the one before.
            probability = min(probability, self._ties.probability(literals) * self._allowed_weight)
            yield Row({self.circuit.names[literal >> 1]: not literal & 1 for literal in literals}, probability)

    def _edge(self, signal: Signal) -> Edge:
        return self._logic.given(signal) if self._is_consistent else FALSE

    def _weighted_edge(self, signal: Signal) -> Edge:
        return self._weighted.given(self._weighting.signal(signal))

    def _reach(self, edge: Edge) -> list[int]:
        if self._reached[0] != edge:
            self._reached = (edge, self.decisions.reach([edge]))
        return self._reached[1]

    def _allows(self, literals: Iterable[Signal]) -> bool:
        """Whether the assumptions allow these values. The row search asks often, so nothing is compiled for it."""
        assumptions, values = self._logic.assumptions, {literal >> 1: not literal & 1 for literal in literals}
        edges = [self._logic.plain(assumptions.of([block])) for block in set(map(assumptions.block, values))]
        return all(is_possible(self.decisions, self._reach(edge), edge, values) for edge in edges)

    def _needs_one_of(self, causes: list[str]) -> bool:
        return not self._allows(self.circuit.variable(name) ^ 1 for name in causes)

    @cached_property
    def _weighting(self) -> Weighting:
        return Weighting(self.circuit, self.profile)

    @cached_property
    def _weights(self) -> Weights:
        weighting = self._weighting
        return Weights(self.decisions, lambda variable: weighting.source(variable).p)

    @cached_property
    def _unassuming(self) -> Compiler:
        return Compiler(self._builder, Assumptions(self.circuit))

    @cached_property
    def _likeliest_first(self) -> Compiler:
        """Disjoint rows must say that earlier faults do not occur, so the likeliest faults get the shortest rows."""
        large = self._logic.assumptions.of_large_blocks(_LARGE_BLOCK)
        return Compiler(self._builder, large, rank=self._weights.__getitem__)

    @cached_property
    def _logic(self) -> Compiler:
        """Over the causes themselves."""
        if not self.assumptions:
            return self._unassuming
        return Compiler(self._builder, Assumptions(self.circuit, self.assumptions))

    @cached_property
    def _weighted(self) -> Compiler:
        """Over independent variables, without the assumptions that the profile keeps by itself."""
        weighted = list(map(self._weighting.signal, self.assumptions))
        choices = [[choice.variable for choice in group] for group in self._weighting.groups]
        if weighted == self.assumptions and not choices:
            return self._logic
        self._unassuming.expect(weighted)
        needed = [signal for signal in weighted if self._unassuming.given(signal) != TRUE]
        return Compiler(self._builder, Assumptions(self.circuit, needed, choices))

    @cached_property
    def _is_consistent(self) -> bool:
        return FALSE not in self._logic.allowed

    @cached_property
    def _has_weight(self) -> bool:
        return all(self._weights[edge] for edge in self._weighted.allowed)

    @cached_property
    def _weighted_allowed(self) -> Edge:
        return self.decisions.all_of(self._weighted.allowed)

    @cached_property
    def _allowed_weight(self) -> float:
        return math.prod(self._weights[edge] for edge in self._weighted.allowed)

    @cached_property
    def _allowed_share(self) -> Fraction:
        edge = self.decisions.all_of(self._logic.allowed)
        return share_of_inputs(self.decisions, self.decisions.reach([edge]), edge)

    @cached_property
    def _ties(self) -> Ties:
        return Ties(self._weighting, self.assumptions, self.conditional, self._allows)

"""List inputs, likeliest first, by a best-first search along the paths of the decisions.

Constraints and the profile tie causes into blocks, which are independent of each other. A path's probability is the
product over blocks of what it has fixed in each, and the search's bound on the rest of a path never falls short.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple, Protocol, TypeAlias

from cega.engine.blocks import Blocks
from cega.engine.budget import Budget
from cega.engine.circuit import FALSE, TRUE, Circuit, Signal
from cega.engine.decisions import VARIABLE, Decisions, Edge
from cega.engine.weighing import both_ways
from cega.engine.weighting import Weighting
from cega.engine.witness import ways
from cega.graph.expression import names

Cost: TypeAlias = int
"""Minus the logarithm of a probability, in fixed point: sums are exact, so equally likely paths really tie."""
Part: TypeAlias = frozenset[Signal]
"""What a path has fixed in one block, as signals of variables."""
_Stack: TypeAlias = tuple[Any, Any] | None
"""A linked list, which paths share."""

_UNIT = 1 << 44
_NO_WEIGHT = 1 << 80
_NEVER = 1 << 120
_BYTES_A_PATH = 600
_NOTHING: Part = frozenset()


class Row(NamedTuple):
    values: dict[str, bool]
    probability: float


class Queries(Protocol):
    circuit: Circuit
    assumptions: list[Signal]
    decisions: Decisions

    def probability(self, signal: Signal) -> float: ...

    def conditional(self, signal: Signal) -> float: ...

    def satisfiable(self, signal: Signal) -> bool: ...


class _Path(NamedTuple):
    promise: Cost
    """The least that any way to finish this path can cost."""
    age: int
    """Negative, so that a tie goes to the newest path, and the search dives."""
    goals: _Stack
    literals: _Stack
    parts: dict[int, Part]


def _cost(probability: float) -> Cost:
    return round(-math.log(probability) * _UNIT) if probability else _NO_WEIGHT


class RowSearch:
    def __init__(self, queries: Queries, weighting: Weighting, budget: Budget) -> None:
        self.queries = queries
        self.circuit = circuit = queries.circuit
        self.decisions = queries.decisions
        self.weighting = weighting
        self.budget = budget
        profile = weighting.profile
        ties = [circuit.variables([signal]) for signal in queries.assumptions] + [list(g) for g in profile.choices]
        ties += [[name, *names(odds.given)] for name, odds in profile.causes.items() if odds.given is not None]
        variables = [[circuit.variable(name) >> 1 for name in tie] for tie in ties]
        blocks = Blocks()
        for tie in variables:
            blocks.join(tie)
        self.block_of = {variable: blocks.find(variable) for tie in variables for variable in tie}
        self.weight = cache(lambda part: queries.conditional(circuit.all_of(sorted(part))))
        self.is_allowed = cache(lambda part: queries.satisfiable(circuit.all_of(sorted(part))))
        self.chance = cache(lambda literal: both_ways(weighting.source(literal >> 1).p)[literal & 1])

    def rows(self, edge: Edge) -> Iterator[Row]:
        part_cost = cache(lambda part: _cost(self.weight(part)) if part else 0)
        return self._rows(self._paths(edge, lambda literal: _cost(self.chance(literal)), part_cost, None))

    def inputs(self, edge: Edge, causes: list[str]) -> Iterator[Row]:
        """A value costs what it loses against the likeliest input, so a cause that a path skips costs nothing."""
        variables = [self.circuit.variable(name) >> 1 for name in causes]
        members: dict[int, list[int]] = {}
        for variable in variables:
            if variable in self.block_of:
                members.setdefault(self.block_of[variable], []).append(variable)
        best = cache(self._likeliest_completion)

        def free_cost(literal: Signal) -> Cost:
            return _cost(self.chance(literal)) - _cost(max(self.chance(literal), self.chance(literal ^ 1)))

        @cache
        def part_cost(part: Part) -> Cost:
            block = tuple(members[self.block_of[min(part) >> 1]]) if part else ()
            return best(part, block) - best(_NOTHING, block) if part else 0

        for row in self._rows(self._paths(edge, free_cost, part_cost, variables)):
            yield Row({name: row.values[name] for name in causes}, row.probability)

    def _likeliest_completion(self, part: Part, block: tuple[int, ...]) -> Cost:
        heap = [(_cost(self.weight(part)), -len(part), sorted(part))]
        while True:
            cost, _, literals = heappop(heap)
            fixed = {literal >> 1 for literal in literals}
            variable = next((variable for variable in block if variable not in fixed), None)
            if variable is None or cost >= _NO_WEIGHT:
                return cost
            for longer in ([*literals, 2 * variable], [*literals, 2 * variable + 1]):
                heappush(heap, (_cost(self.weight(frozenset(longer))), -len(longer), longer))

    def _rows(self, paths: Iterator[_Path]) -> Iterator[Row]:
        allowed = ceiling = self.queries.probability(TRUE)
        for path in paths:
            literals = _unstacked(path.literals)[::-1]
            factors = [self.chance(literal) for literal in literals if literal >> 1 not in self.block_of]
            # Rounding must not make a row look likelier than the one before.
            ceiling = min(ceiling, math.prod([*factors, *map(self.weight, path.parts.values())], start=allowed))
            yield Row({self.circuit.names[literal >> 1]: not literal & 1 for literal in literals}, ceiling)

    def _bounds(self, edge: Edge, free_cost: Callable[[Signal], Cost]) -> dict[Edge, Cost]:
        """The least cost of satisfying each edge, if tied causes cost nothing."""
        tests, highs, lows = self.decisions.test, self.decisions.high, self.decisions.low
        bounds = {TRUE: 0, FALSE: _NEVER}
        for node in self.decisions.reach([edge]):
            test, high, low = tests[node], highs[node], lows[node]
            for flip in (0, 1):
                if test != VARIABLE:
                    least = min(bounds[test] + bounds[high ^ flip], bounds[test ^ 1] + bounds[low ^ flip])
                else:
                    least = 0 if high in self.block_of else free_cost(2 * high + flip)
                bounds[2 * node + flip] = least
        return bounds

    def _paths(
        self,
        edge: Edge,
        free_cost: Callable[[Signal], Cost],
        part_cost: Callable[[Part], Cost],
        spelled_out: Sequence[int] | None,
    ) -> Iterator[_Path]:
        """A goal is an edge to satisfy or, as a one-item tuple, a variable's signal to fix."""
        decisions, bounds, ages = self.decisions, self._bounds(edge, free_cost), count(0, -1)
        heap = [_Path(bounds[edge], 0, (edge, None), None, {})]
        while heap:
            promise, _, goals, literals, parts = path = heappop(heap)
            if goals is None:
                yield path
                continue
            goal, rest = goals
            if len(heap) * _BYTES_A_PATH > self.budget.max_memory:
                raise self.budget.out_of_memory()
            steps: list[tuple[Cost, _Stack, Signal | None]]
            if goal == TRUE:
                steps = [(0, rest if rest or spelled_out is None else _open(spelled_out, literals), None)]
            elif isinstance(goal, tuple):
                steps = [(0, rest, goal[0]), (0, rest, goal[0] ^ 1)]
            elif decisions.test[goal >> 1] == VARIABLE:
                steps = [(-bounds[goal], rest or (TRUE, None), 2 * decisions.high[goal >> 1] + (goal & 1))]
            else:
                steps = [(bounds[a] + bounds[b] - bounds[goal], (a, (b, rest)), None) for a, b in ways(decisions, goal)]
            for extra, next_goals, literal in steps:
                next_literals, next_parts = literals, parts
                if literal is not None and literal >> 1 not in self.block_of:
                    extra, next_literals = extra + free_cost(literal), (literal, literals)
                elif literal is not None:
                    block = self.block_of[literal >> 1]
                    part = parts.get(block, _NOTHING)
                    if not self.is_allowed(part | {literal}):
                        continue
                    # A value that the constraints imply goes without saying.
                    if isinstance(goal, tuple) or self.is_allowed(part | {literal ^ 1}):
                        extra += part_cost(part | {literal}) - part_cost(part)
                        next_literals, next_parts = (literal, literals), parts | {block: part | {literal}}
                heappush(heap, _Path(promise + extra, next(ages), next_goals, next_literals, next_parts))


def _open(variables: Sequence[int], literals: _Stack) -> _Stack:
    """The goals that fix the variables which a path has left open."""
    fixed = {literal >> 1 for literal in _unstacked(literals)}
    goals: _Stack = None
    for variable in reversed(variables):
        if variable not in fixed:
            goals = ((2 * variable,), goals)
    return goals


def _unstacked(stack: _Stack) -> list[Signal]:
    items = []
    while stack:
        item, stack = stack
        items.append(item)
    return items

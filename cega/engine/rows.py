"""List inputs, likeliest first, by a best-first search along the paths of the decisions."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from heapq import heapify, heappop, heappush
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from cega.engine.budget import Budget
from cega.engine.circuit import FALSE, TRUE, Signal
from cega.engine.decisions import VARIABLE, Decisions, Edge
from cega.engine.ties import Part, Ties
from cega.engine.witness import ways

Cost: TypeAlias = int
"""Minus the logarithm of a probability, in fixed point: sums are exact, so equally likely paths really tie."""
_Chain: TypeAlias = tuple[Signal, Any] | None
"""A linked list, which paths share."""

_UNIT = 1 << 44
_NO_WEIGHT = 1 << 80
_NEVER = 1 << 120
_BYTES_A_PATH = 600
_NOTHING: Part = frozenset()


class Row(NamedTuple):
    values: dict[str, bool]
    probability: float


def partial_inputs(decisions: Decisions, edge: Edge, ties: Ties, budget: Budget) -> Iterator[list[Signal]]:
    """The edge's paths that the constraints allow, without the values that they imply."""
    part_cost = cache(lambda part: _cost(ties.weight(part)) if part else 0)
    return _Search(decisions, ties, lambda literal: _cost(ties.chance(literal)), part_cost).paths(edge, (), budget)


def whole_inputs(
    decisions: Decisions, edge: Edge, ties: Ties, variables: Sequence[int], budget: Budget
) -> Iterator[list[Signal]]:
    """Here a value costs what it loses against the likeliest input, so a cause that a path skips costs nothing."""
    members: dict[int | None, list[int]] = {}
    for variable in variables:
        members.setdefault(ties.block_of.get(variable), []).append(variable)
    best = cache(lambda part, block: _likeliest_completion(ties, part, members[block]))

    def free_cost(literal: Signal) -> Cost:
        return _cost(ties.chance(literal)) - _cost(max(ties.chance(literal), ties.chance(literal ^ 1)))

    def part_cost(part: Part) -> Cost:
        block = ties.block_of[min(part) >> 1] if part else None
        return best(part, block) - best(_NOTHING, block) if part else 0

    return _Search(decisions, ties, free_cost, part_cost).paths(edge, variables, budget)


def _cost(probability: float) -> Cost:
    return round(-math.log(probability) * _UNIT) if probability else _NO_WEIGHT


def _likeliest_completion(ties: Ties, part: Part, block: Sequence[int]) -> Cost:
    heap = [(_cost(ties.weight(part)), -len(part), sorted(part))]
    while True:
        cost, _, literals = heappop(heap)
        fixed = {literal >> 1 for literal in literals}
        variable = next((variable for variable in block if variable not in fixed), None)
        if variable is None or cost >= _NO_WEIGHT:
            return cost
        for longer in ([*literals, 2 * variable], [*literals, 2 * variable + 1]):
            heappush(heap, (_cost(ties.weight(frozenset(longer))), -len(longer), longer))


class _Goals:
    """The edges that a path has yet to satisfy, as a linked list. Equal lists are one object."""

    __slots__ = ("blocks", "edge", "rest")

    def __init__(self, edge: Edge, rest: _Goals | None, blocks: int) -> None:
        self.edge = edge
        self.rest = rest
        self.blocks = blocks
        """A bit for each block that they can touch."""


class _Path(NamedTuple):
    promise: Cost
    """The least that any way to finish this path can cost."""
    age: int
    """Negative, so that a tie goes to the newest path, and the search dives."""
    goals: _Goals | None
    literals: _Chain
    parts: dict[int, Part]
    """What is fixed in the blocks that are still to be touched."""
    unfixed: _Chain = None
    """Once the goals are met: the variables that are left to spell out."""


class _Search:
    """A* search. Its bound is exact for causes that are not tied, and takes tied ones to cost nothing.

    Where many are tied, that alone would spread over exponentially many paths. But paths with the same goals and
    parts have the same future, so only the best k of them can matter to the first k rows: the others wait.
    """

    def __init__(
        self, decisions: Decisions, ties: Ties, free_cost: Callable[[Signal], Cost], part_cost: Callable[[Part], Cost]
    ) -> None:
        self.decisions = decisions
        self.ties = ties
        self.free_cost = free_cost
        self.part_cost = part_cost
        self.bounds = {TRUE: 0, FALSE: _NEVER}
        self.blocks = {0: 0}
        self.ages = count(0, -1)
        self.known_goals: dict[tuple[Edge, _Goals | None], _Goals] = {}

    def paths(self, edge: Edge, spelled_out: Sequence[int], budget: Budget) -> Iterator[list[Signal]]:
        self._survey(edge)
        heap = [_Path(self.bounds[edge], 0, self._before(None, edge), None, {})]
        visits: Counter[object] = Counter()
        waiting: list[_Path] = []
        found, quota = 0, 1
        while heap:
            path = heappop(heap)
            if path.goals and path.goals.blocks:
                state = (path.goals, frozenset(path.parts.values()))
                if visits[state] >= quota:
                    waiting.append(path)
                    continue
                visits[state] += 1
            if not path.goals and not path.unfixed and spelled_out:
                path = self._with_unfixed(path, spelled_out)
            if path.goals or path.unfixed:
                for longer in self._steps(path):
                    heappush(heap, longer)
                if (len(heap) + len(waiting) + len(visits)) * _BYTES_A_PATH > budget.max_memory:
                    raise budget.out_of_memory()
                continue
            yield _unchained(path.literals)
            found += 1
            if found == quota:
                heap, waiting, quota = heap + waiting, [], 2 * quota
                heapify(heap)

    def _survey(self, edge: Edge) -> None:
        decisions, bounds, blocks, block_of = self.decisions, self.bounds, self.blocks, self.ties.block_of
        for node in decisions.reach([edge]):
            test, high, low = decisions.test[node], decisions.high[node], decisions.low[node]
            if test == VARIABLE:
                blocks[node] = 1 << block_of[high] if high in block_of else 0
                for flip in (0, 1):
                    bounds[2 * node + flip] = 0 if high in block_of else self.free_cost(2 * high + flip)
            else:
                blocks[node] = blocks[test >> 1] | blocks[high >> 1] | blocks[low >> 1]
                for flip in (0, 1):
                    on_high, on_low = bounds[test] + bounds[high ^ flip], bounds[test ^ 1] + bounds[low ^ flip]
                    bounds[2 * node + flip] = min(on_high, on_low)

    def _before(self, goals: _Goals | None, edge: Edge) -> _Goals | None:
        if edge != TRUE and (edge, goals) not in self.known_goals:
            self.known_goals[edge, goals] = _Goals(edge, goals, self.blocks[edge >> 1] | (goals.blocks if goals else 0))
        return goals if edge == TRUE else self.known_goals[edge, goals]

    def _steps(self, path: _Path) -> Iterator[_Path]:
        decisions, bounds = self.decisions, self.bounds
        if path.goals is None:
            assert path.unfixed
            literal, unfixed = path.unfixed
            for value in (literal, literal ^ 1):
                yield from self._fixing(path._replace(unfixed=unfixed), value, spell_out=True)
            return
        edge, rest = path.goals.edge, path.goals.rest
        promise = path.promise - bounds[edge]
        if decisions.test[edge >> 1] == VARIABLE:
            literal = 2 * decisions.high[edge >> 1] + (edge & 1)
            yield from self._fixing(_Path(promise, 0, rest, path.literals, path.parts), literal, spell_out=False)
            return
        for first, second in ways(decisions, edge):
            goals = self._before(self._before(rest, second), first)
            parts = _open_parts(path.parts, goals)
            yield _Path(promise + bounds[first] + bounds[second], next(self.ages), goals, path.literals, parts)

    def _fixing(self, path: _Path, literal: Signal, spell_out: bool) -> Iterator[_Path]:
        """The path with one more value, if the constraints allow it."""
        promise, _, goals, literals, parts, unfixed = path
        block = self.ties.block_of.get(literal >> 1)
        if block is None:
            yield _Path(promise + self.free_cost(literal), next(self.ages), goals, (literal, literals), parts, unfixed)
            return
        part = parts.get(block, _NOTHING)
        if self.ties.allows(longer := part | {literal}):
            if spell_out or self.ties.allows(part | {literal ^ 1}):
                promise += self.part_cost(longer) - self.part_cost(part)
                literals, parts = (literal, literals), parts | {block: longer}
            yield _Path(
                promise, next(self.ages), goals, literals, parts if spell_out else _open_parts(parts, goals), unfixed
            )

    def _with_unfixed(self, path: _Path, variables: Sequence[int]) -> _Path:
        literals = _unchained(path.literals)
        fixed = {literal >> 1 for literal in literals}
        unfixed: _Chain = None
        for variable in reversed(variables):
            if variable not in fixed:
                unfixed = (2 * variable, unfixed)
        return path._replace(parts=self.ties.parts(literals), unfixed=unfixed)


def _open_parts(parts: dict[int, Part], goals: _Goals | None) -> dict[int, Part]:
    return {block: part for block, part in parts.items() if goals and goals.blocks >> block & 1} if parts else parts


def _unchained(chain: _Chain) -> list[Signal]:
    items = []
    while chain:
        item, chain = chain
        items.append(item)
    return items[::-1]

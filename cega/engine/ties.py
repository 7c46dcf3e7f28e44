"""Causes that constraints or the profile tie together, and the weight of what a partial input fixes among them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import cache

from cega.engine.blocks import Blocks
from cega.engine.circuit import Signal
from cega.engine.weighing import both_ways
from cega.engine.weighting import Weighting
from cega.graph.expression import names

Part = frozenset[Signal]
"""Values in one block, each as its variable's signal, negated if it is false."""


class Ties:
    """Blocks are independent of each other, and of every cause that is in none."""

    def __init__(
        self,
        weighting: Weighting,
        assumptions: Iterable[Signal],
        conditional: Callable[[Signal], float],
        allows: Callable[[Part], bool],
    ) -> None:
        circuit, profile = weighting.circuit, weighting.profile
        ties = [circuit.variables([signal]) for signal in assumptions] + [list(group) for group in profile.choices]
        ties += [[name, *names(odds.given)] for name, odds in profile.causes.items() if odds.given is not None]
        variables = [[circuit.variable(name) >> 1 for name in tie] for tie in ties]
        blocks = Blocks()
        for tie in variables:
            blocks.join(tie)
        numbers: dict[int, int] = {}
        self.block_of = {v: numbers.setdefault(blocks.find(v), len(numbers)) for tie in variables for v in tie}
        """For each tied variable, the number of its block, from 0."""
        self.weight: Callable[[Part], float] = cache(lambda part: conditional(circuit.all_of(sorted(part))))
        self.allows: Callable[[Part], bool] = cache(allows)
        self.chance: Callable[[Signal], float] = cache(lambda s: both_ways(weighting.source(s >> 1).p)[s & 1])
        """Of a value of a cause that is not tied."""

    def parts(self, literals: Iterable[Signal]) -> dict[int, Part]:
        found: dict[int, list[Signal]] = {}
        for literal in literals:
            if literal >> 1 in self.block_of:
                found.setdefault(self.block_of[literal >> 1], []).append(literal)
        return {block: frozenset(part) for block, part in found.items()}

    def probability(self, literals: list[Signal]) -> float:
        """Of the values, given the assumptions."""
        free = [self.chance(literal) for literal in literals if literal >> 1 not in self.block_of]
        return math.prod([*free, *map(self.weight, self.parts(literals).values())], start=1.0)

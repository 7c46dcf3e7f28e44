"""Compiled logic: one growing table of decisions, which every weighing, count and search reads.

A decision is "if test then high else low". The test is a variable or a whole module, and shares no variable with
either branch, so probabilities multiply. Every edge but FALSE can be satisfied.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from cega.engine.circuit import FALSE, TRUE

Edge: TypeAlias = int
"""Twice a node's index, plus one if negated. TRUE and FALSE are as for signals."""

VARIABLE = -1
"""As a node's test: the node is a variable, and `high` is its index in the circuit."""
GIVEN = -2
"""As a node's test: the node is "f, given A". Its `high` is "f and A", and its `low` is "not f and A"."""


class Decisions:
    """A node's children always come before it."""

    def __init__(self) -> None:
        self.test = array("i", [VARIABLE])
        self.high = array("i", [0])
        self.low = array("i", [0])
        self._unique: dict[tuple[int, int, int], Edge] = {}

    def __len__(self) -> int:
        return len(self.test)

    def variable(self, index: int) -> Edge:
        return self._node(VARIABLE, index, 0)

    def choose(self, test: Edge, high: Edge, low: Edge) -> Edge:
        if test == TRUE or high == low:
            return high
        if test == FALSE:
            return low
        if high <= FALSE and low <= FALSE:
            return test ^ high
        if test & 1:
            test, high, low = test ^ 1, low, high
        flip = high & 1
        return self._node(test, high ^ flip, low ^ flip) ^ flip

    def all_of(self, edges: Sequence[Edge]) -> Edge:
        """Of independent edges. The tree is balanced, which keeps the numbers in an exact count short."""
        while len(edges) > 1:
            paired = [self.choose(edges[i], edges[i + 1], FALSE) for i in range(0, len(edges) - 1, 2)]
            edges = [*paired, *edges[2 * len(paired) :]]
        return edges[0] if edges else TRUE

    def given(self, holds: Edge, fails: Edge) -> Edge:
        if FALSE in (holds, fails):
            return FALSE if holds == FALSE else TRUE
        return self._node(GIVEN, holds, fails) if holds < fails else self._node(GIVEN, fails, holds) ^ 1

    def branches(self, edge: Edge, test: Edge) -> tuple[Edge, Edge]:
        """What is left of an edge where a variable is true, and where it is false. It is tested first, if at all."""
        node, flip = edge >> 1, edge & 1
        if self.test[node] == test:
            return self.high[node] ^ flip, self.low[node] ^ flip
        return (TRUE ^ flip, FALSE ^ flip) if edge ^ flip == test else (edge, edge)

    def children(self, node: int) -> set[int]:
        """Without the constant."""
        test = self.test[node]
        return set() if test == VARIABLE else {max(test, 0) >> 1, self.high[node] >> 1, self.low[node] >> 1} - {0}

    def reach(self, edges: Iterable[Edge]) -> list[int]:
        """The nodes below the edges, children first, without the constant."""
        tests, highs, lows = self.test, self.high, self.low
        found = list({edge >> 1 for edge in edges})
        seen = {*found, 0}
        for node in found:
            if (test := tests[node]) != VARIABLE:
                for child in (highs[node] >> 1, lows[node] >> 1, test >> 1 if test > 0 else 0):
                    if child not in seen:
                        seen.add(child)
                        found.append(child)
        return sorted(filter(None, found))

    def variables(self, nodes: Iterable[int]) -> dict[int, int]:
        """The nodes that are variables, each with its index in the circuit."""
        tests = self.test
        return {node: self.high[node] for node in nodes if tests[node] == VARIABLE}

    def _node(self, test: int, high: int, low: int) -> Edge:
        key = (test, high, low)
        edge = self._unique.get(key)
        if edge is None:
            edge = self._unique[key] = 2 * len(self.test)
            self.test.append(test)
            self.high.append(high)
            self.low.append(low)
        return edge

"""BDDs by CUDD, through dd."""

from __future__ import annotations

from collections.abc import Sequence

from dd import cudd

from cega.engine.backend import Function
from cega.engine.circuit import FALSE, TRUE
from cega.engine.decisions import Decisions, Edge


class CuddManager:
    full: tuple[type[Exception], ...] = (ValueError, RuntimeError)

    def __init__(self, max_memory: int) -> None:
        # The default estimate costs 12 ms a manager, and fails on a small machine. A manager grows past it.
        self._bdd = cudd.BDD(memory_estimate=16 << 20, initial_cache_size=4096)
        self._bdd.configure(reordering=False, loose_up_to=max_memory // 128, max_memory=max_memory)
        self.true: Function = self._bdd.true
        self._declared = 0

    def variables(self, count: int) -> list[Function]:
        for level in range(self._declared, count):
            self._bdd.add_var(str(level))
        self._declared = max(self._declared, count)
        return [self._bdd.var(str(level)) for level in range(count)]

    def xor(self, one: Function, other: Function) -> Function:
        return self._bdd.apply("xor", one, other)

    def choose(self, test: Function, high: Function, low: Function) -> Function:
        return self._bdd.ite(test, high, low)

    def export(self, roots: Sequence[Function], tests: Sequence[Edge], decisions: Decisions) -> list[Edge]:
        # A BDD's integer is its node's address, with the lowest bit set if it is negated.
        edges = {int(self.true): TRUE, int(~self.true): FALSE}
        add_test, add_high, add_low = decisions.test.append, decisions.high.append, decisions.low.append
        edge = 2 * len(decisions)
        pending = list(roots)
        while pending:
            function = pending[-1]
            key = int(function) & ~1
            if key in edges:
                pending.pop()
                continue
            high, low = function.high, function.low
            high_edge, low_edge = edges.get(int(high)), edges.get(int(low))
            if high_edge is None:
                pending.append(high)
            elif low_edge is not None:
                add_test(tests[function.level])
                add_high(high_edge)
                add_low(low_edge)
                edges[key], edges[key + 1] = edge, edge + 1
                edge += 2
                pending.pop()
            if low_edge is None:
                pending.append(low)
        return [edges[int(root)] for root in roots]

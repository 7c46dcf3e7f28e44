"""BDDs by OxiDD, for the platforms where dd has no CUDD."""

from __future__ import annotations

from collections.abc import Sequence

from oxidd.bcdd import BCDDManager
from oxidd.util import DDMemoryError

from cega.engine.backend import Function
from cega.engine.circuit import FALSE, TRUE
from cega.engine.decisions import Decisions, Edge

_BYTES_A_NODE = 40


class OxiddManager:
    full: tuple[type[Exception], ...] = (DDMemoryError,)

    def __init__(self, max_memory: int) -> None:
        self._capacity = capacity = min(max(max_memory // _BYTES_A_NODE, 1024), 1 << 30)
        self._manager = BCDDManager(capacity, min(capacity // 8, 1 << 22), 1)
        self._tidy_at = capacity // 2
        self.true: Function = self._manager.true()

    def variables(self, count: int) -> list[Function]:
        self._manager.add_vars(max(0, count - self._manager.num_vars()))
        return [self._manager.var(level) for level in range(count)]

    def xor(self, one: Function, other: Function) -> Function:
        return one ^ other

    def choose(self, test: Function, high: Function, low: Function) -> Function:
        return test.ite(high, low)

    def tidy(self) -> None:
        """Left to itself, OxiDD frees nodes in the background when nearly full, and can be very slow meanwhile."""
        if self._manager.approx_num_inner_nodes() > self._tidy_at:
            self._manager.gc()
            self._tidy_at = (self._capacity + self._manager.num_inner_nodes()) // 2

    def size(self, roots: Sequence[Function]) -> int:
        if len(roots) == 1:
            return int(roots[0].node_count())
        self._manager.gc()
        return int(self._manager.num_inner_nodes())

    def export(self, roots: Sequence[Function], tests: Sequence[Edge], decisions: Decisions) -> list[Edge]:
        edges = {self.true: TRUE, ~self.true: FALSE}
        pending = list(roots)
        while pending:
            function = pending[-1]
            if function in edges:
                pending.pop()
                continue
            high, low = function.cofactors()
            high_edge, low_edge = edges.get(high), edges.get(low)
            if high_edge is None:
                pending.append(high)
            elif low_edge is not None:
                edge = edges[pending.pop()] = 2 * len(decisions)
                edges[~function] = edge + 1
                decisions.test.append(tests[function.node_level()])
                decisions.high.append(high_edge)
                decisions.low.append(low_edge)
            if low_edge is None:
                pending.append(low)
        return [edges[root] for root in roots]

"""BDDs by CUDD, through dd."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter

from dd import cudd

from cega.engine.backend import Function
from cega.engine.circuit import TRUE
from cega.engine.decisions import Decisions, Edge

_high, _low = attrgetter("high"), attrgetter("low")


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

    def tidy(self) -> None:
        """CUDD needs no prompting."""

    def size(self, roots: Sequence[Function]) -> int:
        return int(cudd.count_nodes(list(roots)))

    def export(self, roots: Sequence[Function], tests: Sequence[Edge], decisions: Decisions) -> list[Edge]:
        """A BDD's integer is its node's address, with the lowest bit set if it is negated."""
        true = int(self.true)
        waiting: list[dict[int, Function]] = [{} for _ in tests]
        for root in roots:
            if int(root) & ~1 != true:
                waiting[root.level][int(root) & ~1] = root
        layers = []
        seen = {true}
        for test, layer in zip(tests, waiting, strict=True):
            if layer:
                children = [*map(_high, layer.values()), *map(_low, layer.values())]
                keys = list(map(int, children))
                for key, child in zip(keys, children, strict=True):
                    if (key := key & ~1) not in seen:
                        seen.add(key)
                        waiting[child.level][key] = child
                layers.append((test, list(layer), keys))
                layer.clear()
        edges = {true: TRUE}
        for test, nodes, keys in reversed(layers):
            first, count = 2 * len(decisions), len(nodes)
            edges.update(zip(nodes, range(first, first + 2 * count, 2), strict=True))
            decisions.test.extend([test] * count)
            decisions.high.extend([edges[key] for key in keys[:count]])
            decisions.low.extend([edges[key & ~1] | key & 1 for key in keys[count:]])
        return [edges[key & ~1] | key & 1 for key in map(int, roots)]

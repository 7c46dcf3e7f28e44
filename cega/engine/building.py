"""Build the BDDs of one network, trying variable orders under a growing memory limit."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial, reduce
from operator import and_
from typing import TypeVar

from cega.engine.backend import Function, Manager, manager_class
from cega.engine.budget import MEGABYTE, Budget
from cega.engine.decisions import Decisions, Edge
from cega.engine.ordering import Network, orders

_Result = TypeVar("_Result")

_FEW_LEAVES = 40
_SMALL_LIMIT = 8 * MEGABYTE
_FIRST_LIMIT = 64 * MEGABYTE
_BYTES_A_DECISION = 200
"""With its weights, and its share of a pass's working memory."""
_SHALLOW_LEVELS = 1000
_STACK_BYTES_A_LEVEL = 1024


class Builder:
    def __init__(self, decisions: Decisions, budget: Budget) -> None:
        self.decisions = decisions
        self.budget = budget

    def build(self, network: Network, test_of: Callable[[int], Edge], pinned: Sequence[int] = ()) -> list[Edge]:
        """The edges of the network's roots. The pinned variables come first in the order, as given."""
        for manager, order in self._attempts(network):
            order = [*pinned, *(leaf for leaf in order if leaf not in pinned)] if pinned else order
            roots = _with_stack_for(len(order), partial(_try_order, manager, network, order))
            if roots is not None:
                edges = manager.export(roots, [test_of(leaf) for leaf in order], self.decisions)
                self.check_memory()
                return edges
            del manager
        raise self.budget.out_of_memory()

    def check_memory(self) -> int:
        """The bytes that are left."""
        left = self.budget.max_memory - len(self.decisions) * _BYTES_A_DECISION
        if left <= 0:
            raise self.budget.out_of_memory()
        return left

    def _attempts(self, network: Network) -> Iterator[tuple[Manager, list[int]]]:
        if len(network.leaves) <= _FEW_LEAVES:
            yield self._shared_manager, network.leaves
            del self._shared_manager
        candidates = orders(network)
        limit, most = _FIRST_LIMIT, self.check_memory() * 2 // 3
        while True:
            for order in candidates:
                yield self._manager_class(min(limit, most)), order
            if limit >= most:
                return
            limit *= 4

    @cached_property
    def _manager_class(self) -> type[Manager]:
        return manager_class()

    @cached_property
    def _shared_manager(self) -> Manager:
        """For the thousands of small networks that a review has."""
        return self._manager_class(min(_SMALL_LIMIT, self.budget.max_memory))


def _try_order(manager: Manager, network: Network, order: list[int]) -> list[Function] | None:
    try:
        return _functions(manager, network, order)
    except manager.full:
        return None


def _functions(manager: Manager, network: Network, order: list[int]) -> list[Function]:
    built = dict(zip(order, manager.variables(len(order)), strict=True))
    built[0] = manager.true
    top = {leaf: level for level, leaf in enumerate(order)}
    uses = Counter([i for inputs in network.gates.values() for i in inputs] + [root >> 1 for root in network.roots])
    for index, inputs in network.gates.items():
        node = network.circuit.nodes[index]
        # From the bottom up, each step adds to the top of the BDD and leaves the rest alone.
        signals = sorted(node.inputs, key=lambda signal: top[signal >> 1], reverse=True)
        top[index] = top[signals[-1] >> 1]
        operands = [~built[signal >> 1] if signal & 1 else built[signal >> 1] for signal in signals]
        if node.kind == "and":
            built[index] = reduce(and_, operands)
        else:
            built[index] = manager.xor(*operands) if node.kind == "xor" else _at_least(manager, node.k, operands)
        for i in inputs:
            uses[i] -= 1
            if not uses[i]:
                del built[i]
    return [~built[root >> 1] if root & 1 else built[root >> 1] for root in network.roots]


def _at_least(manager: Manager, k: int, operands: list[Function]) -> Function:
    reached = [manager.true, *[~manager.true] * k]
    for seen, operand in enumerate(operands, 1):
        for count in range(min(k, seen), max(0, k - len(operands) + seen - 1), -1):
            reached[count] = manager.choose(operand, reached[count - 1], reached[count])
    return reached[k]


def _with_stack_for(levels: int, work: Callable[[], _Result]) -> _Result:
    """Both libraries recurse on the machine's stack, once a level."""
    if levels <= _SHALLOW_LEVELS:
        return work()
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as pool:
        usual = threading.stack_size(min(8 + levels * _STACK_BYTES_A_LEVEL // MEGABYTE, 255) * MEGABYTE)
        try:
            outcome = pool.submit(work)
        finally:
            threading.stack_size(usual)
        return outcome.result()

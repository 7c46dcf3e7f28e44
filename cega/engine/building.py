"""Build the BDDs of one network, trying variable orders under a growing memory limit."""

from __future__ import annotations

import threading
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial, reduce
from operator import and_
from typing import NamedTuple, TypeVar

from cega.engine.backend import Function, Manager, manager_class
from cega.engine.budget import MEGABYTE, Budget
from cega.engine.circuit import TRUE
from cega.engine.decisions import VARIABLE, Decisions, Edge
from cega.engine.ordering import Network, orders

_Result = TypeVar("_Result")

_FEW_LEAVES = 40
_SMALL_LIMIT = 8 * MEGABYTE
_FIRST_LIMIT = 16 * MEGABYTE
_THRIFTY_LIMIT = 128 * MEGABYTE
_BYTES_A_LEVEL = 4096
_BYTES_AS_SLOW_AS_A_DECISION = 300
"""Filling this much of a manager takes about as long as all the later passes over one decision."""
_FEWEST_ORDERS = 3
_BYTES_A_DECISION = 200
"""With its weights, and its share of a pass's working memory."""
_SHALLOW_LEVELS = 1000
_STACK_BYTES_A_LEVEL = 1024


class Builder:
    def __init__(self, decisions: Decisions, budget: Budget) -> None:
        self.decisions = decisions
        self.budget = budget

    def build(
        self, network: Network, test_of: Callable[[int], Edge], pinned: Sequence[int] = (), care: Edge = TRUE
    ) -> list[Edge]:
        """The edges of the network's roots. The pinned variables come first in the order, as given.

        `care` tests only pinned variables. The roots are false wherever it is.
        """
        task = _Task(network, dict.fromkeys(pinned), self.decisions, care)
        attempt = self._try_small(task) if len(network.leaves) <= _FEW_LEAVES else None
        attempt = attempt or self._search(task)
        assert attempt.roots is not None
        edges = attempt.manager.export(attempt.roots, [test_of(leaf) for leaf in attempt.order], self.decisions)
        self.check_memory()
        return edges

    def thrifty(self) -> Builder:
        """A builder that gives up early, for a short cut that may not pay."""
        most = min(self.budget.max_memory, len(self.decisions) * _BYTES_A_DECISION + _THRIFTY_LIMIT)
        return Builder(self.decisions, replace(self.budget, max_memory=most))

    def check_memory(self) -> int:
        """The bytes that are left."""
        left = self.budget.max_memory - len(self.decisions) * _BYTES_A_DECISION
        if left <= 0:
            raise self.budget.out_of_memory()
        return left

    def _try_small(self, task: _Task) -> _Attempt | None:
        attempt = _Attempt(self._shared_manager, task, task.network.leaves)
        if attempt.roots is None:
            del self._shared_manager
            return None
        return attempt

    def _search(self, task: _Task) -> _Attempt:
        """Rounds under a growing limit. Each starts with the orders that got furthest in the round before."""
        left = self.check_memory()
        most, limit = left * 2 // 3, _FIRST_LIMIT + len(task.network.leaves) * _BYTES_A_LEVEL
        candidates: Iterable[list[int]] = orders(task.network)
        while True:
            limit = min(limit, most)
            best, failed = None, []
            for tried, order in enumerate(candidates, 1):
                attempt = _Attempt(self._manager_class(limit), task, order)
                if attempt.roots is None or attempt.size * _BYTES_A_DECISION > left:
                    failed.append((attempt.gates_built, order))
                elif best is None or attempt.size < best.size:
                    best = attempt
                del attempt
                # A large BDD makes every later pass slow, which is worth a look at another order.
                if best and best.size < tried * limit // _BYTES_AS_SLOW_AS_A_DECISION:
                    break
            if best:
                return best
            if limit == most:
                raise self.budget.out_of_memory()
            failed.sort(key=lambda failure: -failure[0])
            candidates, limit = [order for _, order in failed[: max(_FEWEST_ORDERS, len(failed) * 2 // 3)]], limit * 4

    @cached_property
    def _manager_class(self) -> type[Manager]:
        return manager_class()

    @cached_property
    def _shared_manager(self) -> Manager:
        """For the thousands of small networks that a review has."""
        return self._manager_class(min(_SMALL_LIMIT, self.budget.max_memory))


class _Task(NamedTuple):
    network: Network
    pinned: Collection[int]
    decisions: Decisions
    care: Edge


class _Attempt:
    """The network's BDDs in one order. `roots` is None if they outgrew the manager."""

    def __init__(self, manager: Manager, task: _Task, order: list[int]) -> None:
        self.manager = manager
        self.order = [*task.pinned, *(leaf for leaf in order if leaf not in task.pinned)]
        self.gates_built = 0
        self.roots = _with_stack_for(len(self.order), partial(self._try, task))

    @cached_property
    def size(self) -> int:
        return _with_stack_for(len(self.order), partial(self.manager.size, self.roots or ()))

    def _try(self, task: _Task) -> list[Function] | None:
        try:
            return self._functions(task)
        except self.manager.full:
            return None

    def _functions(self, task: _Task) -> list[Function]:
        manager, order, network, nodes = self.manager, self.order, task.network, task.network.circuit.nodes
        built = dict(zip(order, manager.variables(len(order)), strict=True))
        built[0] = manager.true
        care = [] if task.care == TRUE else [_imported(manager, task.decisions, task.care, built)]
        top = {leaf: level for level, leaf in enumerate(order)}
        last_user = {i: index for index, inputs in network.gates.items() for i in inputs}
        last_user.update({root >> 1: 0 for root in network.roots})
        for index, inputs in network.gates.items():
            node = nodes[index]
            # From the bottom up, each step adds to the top of the BDD and leaves the rest alone.
            signals = sorted(node.inputs, key=lambda signal: top[signal >> 1], reverse=True)
            top[index] = top[signals[-1] >> 1]
            operands = [~built[signal >> 1] if signal & 1 else built[signal >> 1] for signal in signals]
            if node.kind == "and":
                built[index] = reduce(and_, care + operands)
            else:
                built[index] = manager.xor(*operands) if node.kind == "xor" else _at_least(manager, node.k, operands)
            for i in inputs:
                if last_user[i] == index:
                    built.pop(i, None)
            manager.tidy()
            self.gates_built += 1
        return [reduce(and_, care, _signed(built, root)) for root in network.roots]


def _signed(functions: Mapping[int, Function], signal: int) -> Function:
    return ~functions[signal >> 1] if signal & 1 else functions[signal >> 1]


def _imported(manager: Manager, decisions: Decisions, edge: Edge, variables: Mapping[int, Function]) -> Function:
    functions = {0: manager.true}
    for node in decisions.reach([edge]):
        test, high, low = decisions.test[node], decisions.high[node], decisions.low[node]
        if test == VARIABLE:
            functions[node] = variables[high]
        else:
            functions[node] = manager.choose(*(_signed(functions, part) for part in (test, high, low)))
    return _signed(functions, edge)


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

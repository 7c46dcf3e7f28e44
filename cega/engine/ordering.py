"""Variable orders. No single rule is safe, so several are scored from the shape of the logic."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Container, Sequence
from itertools import accumulate

from cega.engine.circuit import Circuit, Signal

_GROWTH = math.log(1.3)


class Network:
    """The gates from some roots down to variables and modules, which are its leaves. Nodes are circuit indexes."""

    def __init__(self, circuit: Circuit, roots: Sequence[Signal], modules: Container[int] = ()) -> None:
        self.circuit = circuit
        self.roots = roots
        self.leaves: list[int] = []
        """In depth-first order."""
        gates: dict[int, list[int]] = {}
        seen = {0}
        pending = [root >> 1 for root in reversed(roots)]
        while pending:
            index = pending.pop()
            if index not in seen:
                seen.add(index)
                inputs = circuit.nodes[index].inputs
                if not inputs or index in modules:
                    self.leaves.append(index)
                else:
                    gates[index] = [signal >> 1 for signal in inputs]
                    pending += reversed(gates[index])
        self.gates = dict(sorted(gates.items()))
        """The inputs of each gate, in an order of evaluation."""

    def depth_first(self, arrange: Callable[[list[int]], list[int]]) -> list[int]:
        order, seen = [], {0}
        pending = [root >> 1 for root in reversed(self.roots)]
        while pending:
            index = pending.pop()
            if index not in seen:
                seen.add(index)
                if index in self.gates:
                    pending += reversed(arrange(self.gates[index]))
                else:
                    order.append(index)
        return order


def orders(network: Network) -> list[list[int]]:
    """Distinct orders of the leaves, the most promising first."""
    return sorted(map(list, dict.fromkeys(map(tuple, _candidates(network)))), key=lambda order: _score(network, order))


def _candidates(network: Network) -> list[list[int]]:
    gates = network.gates
    weight = dict.fromkeys(network.leaves, 1.0)
    for index, inputs in gates.items():
        weight[index] = sum([weight[i] for i in inputs])
    uses = Counter(i for inputs in gates.values() for i in inputs)
    heaviest = network.depth_first(lambda inputs: sorted(inputs, key=weight.__getitem__, reverse=True))
    common = 4 * math.sqrt(len(gates))
    return [
        network.leaves,
        network.depth_first(lambda inputs: inputs[::-1]),
        heaviest,
        network.depth_first(lambda inputs: sorted(inputs, key=weight.__getitem__)),
        network.depth_first(lambda inputs: sorted(inputs, key=gates.__contains__, reverse=True)),
        sorted(heaviest, key=lambda leaf: uses[leaf] < common),
    ]


def _score(network: Network, order: list[int]) -> float:
    """The logarithm of a guess at the BDD's size.

    Across each level the BDD must remember either the finished signals that a gate still awaits, or the state of the
    gates that are under way. It can grow exponentially in the smaller of those two numbers.
    """
    finished = {leaf: level for level, leaf in enumerate(order)}
    needed: dict[int, int] = {}
    under_way, awaited = [0] * len(order), [0] * len(order)
    for index, inputs in network.gates.items():
        levels = [finished[i] for i in inputs]
        finished[index] = end = max(levels)
        under_way[min(levels)] += 1
        under_way[end] -= 1
        for i in inputs:
            if needed.get(i, -1) < end:
                needed[i] = end
    for i, end in needed.items():
        awaited[finished[i]] += 1
        awaited[end] -= 1
    widths = list(map(min, accumulate(under_way), accumulate(awaited)))
    widest = max(widths)
    return widest * _GROWTH + math.log(sum([math.exp((width - widest) * _GROWTH) for width in widths]))

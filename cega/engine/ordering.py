"""Variable orders. No single rule is safe, so several are drawn from the shape of the logic."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from functools import reduce
from itertools import accumulate, chain
from operator import or_

from cega.engine.circuit import Circuit, Signal

_GROWTH = math.log(1.3)
_LONG_CHAIN = 64
_QUICK_STEPS = 200_000
_MOST_STEPS = 20_000_000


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


def orders(network: Network) -> Iterator[list[int]]:
    """Orders of the leaves, the most promising first. Each is worked out only when it is asked for."""
    steps = len(network.leaves) * sum(map(len, network.gates.values()))
    scored = _scored_walks(network)
    heights = dict.fromkeys(network.leaves, 0)
    for index, inputs in network.gates.items():
        heights[index] = 1 + max([heights[i] for i in inputs])
    if max(heights.values(), default=0) >= _LONG_CHAIN:
        yield _last_used_first(network, heights)
    if steps > _QUICK_STEPS:
        yield next(scored)
    if steps <= _MOST_STEPS:
        yield _by_influence(network, dilution=1.5, bonus=0.3)
        yield _fewest_left_first(network)
        yield _by_influence(network, dilution=3)
        yield _by_influence(network, dilution=1, boost=4)
    yield from scored


def _last_used_first(network: Network, heights: Mapping[int, int]) -> list[int]:
    """Each link of a chain then adds a few nodes on top of the BDD before it, and copies none."""
    uses: dict[int, list[int]] = {}
    for index, inputs in network.gates.items():
        for i in inputs:
            uses.setdefault(i, []).append(heights[index])
    mean_height = {i: sum(found) / len(found) for i, found in uses.items()}
    return sorted(network.leaves, key=lambda leaf: -mean_height.get(leaf, 0))


def _by_influence(network: Network, dilution: float, bonus: float = 0, boost: float = 1) -> list[int]:
    """Again and again, take out the leaf with the most say in the result (after Minato's dynamic weights).

    Weight flows down from the roots, and thins out at wide gates. A gate that has lost an input has its weight
    boosted and gets a bonus, which tends to finish what has been begun.
    """
    nodes = [*network.leaves, *reversed(network.gates)]
    number = {index: i for i, index in enumerate(nodes)}
    waiting = {number[index]: [number[i] for i in inputs] for index, inputs in reversed(network.gates.items())}
    users: list[list[int]] = [[] for _ in nodes]
    for gate, inputs in waiting.items():
        for i in inputs:
            users[i].append(gate)
    shares = {gate: (len(inputs) ** -dilution, 0.0) for gate, inputs in waiting.items()}
    start = [0.0] * len(nodes)
    for root in network.roots:
        if root >> 1 in number:
            start[number[root >> 1]] = 1.0
    order, left = [], list(range(len(network.leaves)))
    while left:
        weights = start.copy()
        for gate, inputs in waiting.items():
            factor, extra = shares[gate]
            share = weights[gate] * factor + extra
            for i in inputs:
                weights[i] += share
        finished = [max(left, key=weights.__getitem__)]
        left.remove(finished[0])
        order.append(nodes[finished[0]])
        for i in finished:
            for gate in users[i]:
                waiting[gate].remove(i)
                if waiting[gate]:
                    thinning = len(waiting[gate]) ** -dilution
                    shares[gate] = (boost * thinning, bonus * thinning)
                else:
                    del waiting[gate]
                    finished.append(gate)
    return order


def _fewest_left_first(network: Network) -> list[int]:
    """Depth first, always into the input that has the fewest leaves still to place."""
    below = {leaf: 1 << i for i, leaf in enumerate(network.leaves)}
    for index, inputs in network.gates.items():
        below[index] = reduce(or_, map(below.__getitem__, inputs))
    uses = Counter(chain.from_iterable(network.gates.values()))
    order, unplaced = [], (1 << len(network.leaves)) - 1
    pending = [root >> 1 for root in reversed(network.roots) if root >> 1 in below]
    while pending:
        if not below[pending[-1]] & unplaced:
            pending.pop()
        elif pending[-1] in network.gates:
            sizes = {i: (below[i] & unplaced).bit_count() for i in network.gates[pending[-1]]}
            pending.append(min(filter(sizes.get, sizes), key=lambda i: (sizes[i], -uses[i])))
        else:
            order.append(pending.pop())
            unplaced ^= below[order[-1]]
    return order


def _scored_walks(network: Network) -> Iterator[list[int]]:
    distinct = map(list, dict.fromkeys(map(tuple, _walks(network))))
    yield from sorted(distinct, key=lambda order: _score(network, order))


def _walks(network: Network) -> list[list[int]]:
    """Depth-first orders, and one that puts the leaves which are used all over on top."""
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

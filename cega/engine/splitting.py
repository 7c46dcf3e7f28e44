"""Split a wide gate into groups of inputs that are independent once a few shared variables, the hubs, are fixed.

A review's failure is such a gate: thousands of differences, tied only by a few causes such as "the power is on".
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from itertools import chain
from typing import NamedTuple

from cega.engine.blocks import Blocks
from cega.engine.circuit import Circuit, Signal

WIDE = 12
MOST_HUB_VARIABLES = 12
_FEWEST_GROUPS = 8
_GROUP_COST_POWER = 3


class Split(NamedTuple):
    hubs: list[int]
    """Blocks of variables."""
    core: list[Signal]
    """The inputs that are tied to logic outside the gate."""
    groups: dict[int, list[Signal]]
    """The other inputs, by the lowest block in their group."""

    def narrowed(self, inputs: Collection[Signal]) -> Split:
        """The same split of a gate that has only some of the inputs."""
        groups = {key: kept for key, group in self.groups.items() if (kept := [s for s in group if s in inputs])}
        return Split(self.hubs, [signal for signal in self.core if signal in inputs], groups)


def wide_gate(circuit: Circuit, signal: Signal) -> tuple[int, list[int]] | None:
    """The widest of the wide ANDs that lie below no other, and the nodes that feed the signal without passing it."""
    nodes = circuit.nodes
    wide = _nodes_above(circuit, signal, lambda index: len(nodes[index].inputs) >= WIDE)
    gate = max((i for i in wide if nodes[i].kind == "and"), key=lambda i: len(nodes[i].inputs), default=0)
    return (gate, _nodes_above(circuit, signal, gate.__eq__)) if len(nodes[gate].inputs) >= WIDE else None


def _nodes_above(circuit: Circuit, signal: Signal, stops: Callable[[int], bool]) -> list[int]:
    found = [signal >> 1]
    seen = set(found)
    for index in found:
        if not stops(index):
            fresh = {below >> 1 for below in circuit.nodes[index].inputs} - seen
            seen |= fresh
            found += fresh
    return sorted(found)


def split(
    inputs: Mapping[Signal, Collection[int]], outside: Collection[int], size_of: Callable[[int], int]
) -> Split | None:
    """The cheapest split, if one is worth while, given the blocks that each input and the rest of the logic use."""
    uses = Counter(chain.from_iterable(inputs.values()))
    hubs, variables = [], 0
    for block, count in uses.most_common(MOST_HUB_VARIABLES):
        if count > 2 and variables + size_of(block) <= MOST_HUB_VARIABLES:
            hubs.append(block)
            variables += size_of(block)
    parts = [*inputs.values(), outside]
    users: dict[int, list[int]] = {}
    for number, blocks in enumerate(parts):
        for block in blocks:
            users.setdefault(block, []).append(number)
    hubs = hubs[: _best_hub_count(users, hubs, size_of, len(parts))]
    ties = _ties(users, hubs)
    groups: dict[int, list[Signal]] = {}
    for number, signal in enumerate(inputs):
        groups.setdefault(ties.find(number), []).append(signal)
    core = groups.pop(ties.find(len(inputs)), [])
    if len(groups) < _FEWEST_GROUPS or 2 * max(len(core), *map(len, groups.values())) > len(inputs):
        return None
    keyed: dict[int, list[Signal]] = {}
    for group in groups.values():
        own = (block for signal in group for block in inputs[signal] if block not in hubs)
        keyed.setdefault(min(own, default=0), []).extend(group)
    return Split(sorted(hubs), core, keyed)


def _ties(users: Mapping[int, list[int]], hubs: Collection[int]) -> Blocks:
    ties = Blocks()
    for numbers in {tuple(numbers) for block, numbers in users.items() if block not in hubs}:
        ties.join(numbers)
    return ties


def _best_hub_count(users: Mapping[int, list[int]], hubs: list[int], size_of: Callable[[int], int], parts: int) -> int:
    """Each hub variable doubles the work on every group, and a group's cost grows steeply with its size."""
    ties = _ties(users, hubs)
    first_users = Counter(numbers[0] for block, numbers in users.items() if block not in hubs)
    sizes: Counter[int] = Counter()
    for number in range(parts):
        sizes[ties.find(number)] += first_users[number]
    costs = {}
    for count in range(len(hubs), -1, -1):
        costs[count] = sum([size**_GROUP_COST_POWER for size in sizes.values()]) << sum(map(size_of, hubs[:count]))
        if count:
            joined = set(map(ties.find, users[hubs[count - 1]]))
            ties.join(joined)
            sizes[min(joined)] = sum(map(sizes.pop, joined)) + 1
    return min(costs, key=costs.__getitem__)

"""Split a wide gate into groups of inputs that are independent once a few shared variables, the hubs, are fixed.

A review's failure is such a gate: thousands of differences, tied only by a few causes such as "the power is on".
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from cega.engine.blocks import Blocks
from cega.engine.circuit import Circuit, Signal

WIDE = 12
_MOST_HUB_BITS = 16
_MOST_BLOCKS_AN_INPUT = 200
_KEY_BITS = 24
_FEWEST_GROUPS = 8
_GROUP_COST_POWER = 3
_CASES_A_GROUP = 16
"""One group seldom names more than a few of the hubs."""
_COST_A_CASE = 8


class Split(NamedTuple):
    hubs: tuple[int, ...]
    """Blocks of variables."""
    core: list[Signal]
    """The inputs that are tied to logic outside the gate."""
    groups: dict[int, list[Signal]]
    """The other inputs. A key's high bits mark the group's hubs, and its low bits are the group's lowest block."""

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
    signals: Sequence[Signal],
    outside: Collection[int],
    blocks_of: Callable[[Signal], Collection[int]],
    bits_of: Callable[[int], float],
) -> Split | None:
    """The cheapest split of a gate's inputs, if one is worth while. `outside` are the blocks that other logic uses."""
    inputs, named = {}, 0
    for signal in signals:
        inputs[signal] = blocks_of(signal)
        named += len(inputs[signal])
        if named > _MOST_BLOCKS_AN_INPUT * len(inputs):
            return None
    bits: dict[int, float] = {}
    for block, count in Counter(chain.from_iterable(inputs.values())).most_common(_MOST_HUB_BITS):
        if count > 2 and sum(bits.values()) + (own_bits := bits_of(block)) <= _MOST_HUB_BITS:
            bits[block] = own_bits
    parts = [*inputs.values(), outside]
    users: dict[int, list[int]] = {}
    for number, blocks in enumerate(parts):
        for block in blocks:
            users.setdefault(block, []).append(number)
    hubs = list(bits)[: _best_hub_count(users, bits, len(parts))]
    ties = _ties(users, hubs)
    groups: dict[int, list[Signal]] = {}
    for number, signal in enumerate(inputs):
        groups.setdefault(ties.find(number), []).append(signal)
    core = groups.pop(ties.find(len(inputs)), [])
    if len(groups) < _FEWEST_GROUPS or 2 * max(len(core), *map(len, groups.values())) > len(inputs):
        return None
    return Split(tuple(sorted(hubs)), core, _keyed(groups.values(), inputs, hubs))


def _keyed(
    groups: Iterable[list[Signal]], inputs: Mapping[Signal, Collection[int]], hubs: Sequence[int]
) -> dict[int, list[Signal]]:
    marks = {hub: 1 << (_KEY_BITS + i) for i, hub in enumerate(hubs)}
    keyed: dict[int, list[Signal]] = {}
    for group in groups:
        blocks = {block for signal in group for block in inputs[signal]}
        key = sum(marks.get(block, 0) for block in blocks) + min(blocks - marks.keys(), default=0)
        keyed.setdefault(key, []).extend(group)
    return keyed


def _ties(users: Mapping[int, list[int]], hubs: Collection[int]) -> Blocks:
    ties = Blocks()
    for numbers in {tuple(numbers) for block, numbers in users.items() if block not in hubs}:
        ties.join(numbers)
    return ties


def _best_hub_count(users: Mapping[int, list[int]], bits: Mapping[int, float], parts: int) -> int:
    """Each bit of the hubs doubles the work of joining the groups, and a group's cost grows steeply with its size."""
    hubs = list(bits)
    ties = _ties(users, hubs)
    first_users = Counter(numbers[0] for block, numbers in users.items() if block not in hubs)
    sizes: Counter[int] = Counter()
    for number in range(parts):
        sizes[ties.find(number)] += first_users[number]
    costs = {}
    for count in range(len(hubs), -1, -1):
        cases = 2 ** sum(bits[hub] for hub in hubs[:count])
        groups = sum([size**_GROUP_COST_POWER for size in sizes.values()])
        costs[count] = min(cases, _CASES_A_GROUP) * groups + cases * _COST_A_CASE
        if count:
            joined = set(map(ties.find, users[hubs[count - 1]]))
            ties.join(joined)
            sizes[min(joined)] = sum(map(sizes.pop, joined)) + 1
    return min(costs, key=costs.__getitem__)

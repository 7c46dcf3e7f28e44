"""Rewrite logic so that its independent parts show, and find them. Each is solved alone and then acts as a variable."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence

from cega.engine.circuit import Circuit, Node, Signal


def rebuilt(circuit: Circuit, node: Node, inputs: Sequence[Signal]) -> Signal:
    """The same kind of gate over other inputs."""
    if node.kind == "and":
        return circuit.all_of(inputs)
    return circuit.xor(*inputs) if node.kind == "xor" else circuit.at_least(node.k, inputs)


def simplify(circuit: Circuit, roots: Sequence[Signal], pinned: Collection[int]) -> list[Signal]:
    """The same functions, with nested gates merged and inputs that always go together put in a gate of their own."""
    return _group(circuit, _merge(circuit, roots), pinned)


def _merge(circuit: Circuit, roots: Sequence[Signal]) -> list[Signal]:
    """Merge each AND that has one user into that user, if it is an AND too."""
    nodes, cone = circuit.nodes, circuit.cone(roots)
    uses = Counter(signal >> 1 for index in cone for signal in nodes[index].inputs)
    uses.update(root >> 1 for root in roots)
    merged = {
        signal
        for index in cone
        if nodes[index].kind == "and"
        for signal in nodes[index].inputs
        if not signal & 1 and uses[signal >> 1] == 1 and nodes[signal >> 1].kind == "and"
    }
    new: dict[int, Signal] = {}
    for index in cone:
        if 2 * index not in merged:
            node, inputs = nodes[index], []
            pending = list(reversed(node.inputs))
            while pending:
                signal = pending.pop()
                if signal in merged:
                    pending += reversed(nodes[signal >> 1].inputs)
                else:
                    inputs.append(new[signal >> 1] ^ (signal & 1))
            new[index] = rebuilt(circuit, node, inputs) if inputs else 2 * index
    return [new[root >> 1] ^ (root & 1) for root in roots]


def _group(circuit: Circuit, roots: Sequence[Signal], pinned: Collection[int]) -> list[Signal]:
    """Put signals that feed exactly the same ANDs, and nothing else, into one AND."""
    nodes, cone = circuit.nodes, circuit.cone(roots)
    users: dict[Signal, list[int]] = {}
    apart = {*pinned, *(root >> 1 for root in roots)}
    for index in cone:
        for signal in nodes[index].inputs:
            users.setdefault(signal, []).append(index)
            if nodes[index].kind != "and":
                apart.add(signal >> 1)
    alone = find_modules(circuit, roots, pinned)
    together: dict[tuple[int, ...], list[Signal]] = {}
    for signal, gates in users.items():
        independent = signal >> 1 in alone or not nodes[signal >> 1].inputs
        if signal >> 1 not in apart and signal ^ 1 not in users and independent:
            together.setdefault(tuple(gates), []).append(signal)
    groups = {signal: group for group in together.values() if len(group) > 1 for signal in group}
    new: dict[int, Signal] = {}
    for index in cone:
        inputs = []
        for signal in nodes[index].inputs:
            if signal not in groups:
                inputs.append(new[signal >> 1] ^ (signal & 1))
            elif signal == groups[signal][0]:
                inputs.append(circuit.all_of([new[member >> 1] ^ (member & 1) for member in groups[signal]]))
        new[index] = rebuilt(circuit, nodes[index], inputs) if inputs else 2 * index
    return [new[root >> 1] ^ (root & 1) for root in roots]


def find_modules(circuit: Circuit, roots: Sequence[Signal], pinned: Collection[int]) -> set[int]:
    """The gates below which nothing is pinned or used from outside.

    In a depth-first walk, all visits to what lies below such a gate fall within the first visit to the gate
    (Dutuit and Rauzy's linear-time test).
    """
    nodes = circuit.nodes
    first = dict.fromkeys(pinned, 0)
    last = dict(first)
    left: dict[int, int] = {}
    pending = [root >> 1 for root in roots]
    clock = 0
    while pending:
        index = pending.pop()
        clock += 1
        if index < 0:
            left[~index] = last[~index] = clock
            continue
        last[index] = clock
        if index not in first:
            first[index] = clock
            if nodes[index].inputs:
                pending.append(~index)
                pending += [signal >> 1 for signal in nodes[index].inputs]
    modules = set()
    for index, leaving in left.items():
        earliest = min([first[signal >> 1] for signal in nodes[index].inputs])
        latest = max([last[signal >> 1] for signal in nodes[index].inputs])
        if first[index] < earliest and latest < leaving:
            modules.add(index)
        first[index], last[index] = min(first[index], earliest), max(last[index], latest)
    return modules

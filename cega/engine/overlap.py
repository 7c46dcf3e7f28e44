"""Find the signals that share so much logic that compiling them one by one would take quadratic time."""

from __future__ import annotations

from collections.abc import Sequence

from cega.engine.assumptions import Assumptions
from cega.engine.blocks import Blocks
from cega.engine.circuit import Signal

_MUCH_LOGIC = 100
_LARGE = 40
_FEWEST_SIGNALS = 8


def overlapping(signals: Sequence[Signal], assumptions: Assumptions) -> list[list[Signal]]:
    """A large block of assumptions counts as logic that all its variables share."""
    if len(signals) < _FEWEST_SIGNALS:
        return []
    circuit = assumptions.circuit
    sizes: dict[int, int] = {}
    ties = Blocks()
    for index in circuit.cone(signals):
        if below := [signal >> 1 for signal in circuit.nodes[index].inputs]:
            sizes[index] = min(_MUCH_LOGIC, 1 + sum(map(sizes.__getitem__, below)))
            if sizes[index] == _MUCH_LOGIC:
                ties.join([index, *(i for i in below if sizes[i] == _MUCH_LOGIC)])
        elif (block := assumptions.block(index)) in assumptions.by_block and len(assumptions.members(block)) > _LARGE:
            sizes[index] = _MUCH_LOGIC
            ties.join([index, block])
        else:
            sizes[index] = 1
    batches: dict[int, list[Signal]] = {}
    for signal in dict.fromkeys(signals):
        batches.setdefault(ties.find(signal >> 1), []).append(signal)
    return [batch for batch in batches.values() if len(batch) >= _FEWEST_SIGNALS]

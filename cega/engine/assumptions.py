"""Assumptions, sorted into blocks that share no variable. A variable that none names is a block of its own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from cega.engine.blocks import Blocks
from cega.engine.circuit import TRUE, Circuit, Signal


class Assumptions:
    def __init__(self, circuit: Circuit, signals: Iterable[Signal] = (), choices: Iterable[list[int]] = ()) -> None:
        """`choices` are lists of variables of which only the first true one counts. They stay together too."""
        self.circuit = circuit
        self._blocks = Blocks()
        self.block = self._blocks.find
        assumed = [signal for signal in dict.fromkeys(signals) if signal != TRUE]
        # Each node is tied to one variable below it, so logic that many assumptions share is walked once.
        anchors = {0: 0}
        for index in circuit.cone(assumed):
            below = [anchors[signal >> 1] for signal in circuit.nodes[index].inputs] or [index]
            anchors[index] = below[0]
            self._blocks.join(below)
        groups = list(choices)
        for group in groups:
            self._blocks.join(group)
        self._members: dict[int, list[int]] = {}
        for index in sorted({*anchors.keys() & circuit.names.keys(), *(i for group in groups for i in group)}):
            self._members.setdefault(self.block(index), []).append(index)
        parts: dict[int, list[Signal]] = {}
        for signal in assumed:
            parts.setdefault(self.block(anchors[signal >> 1]), []).append(signal)
        self.by_block = {block: circuit.all_of(part) for block, part in parts.items()}
        self.choices = {self.block(group[0]) for group in groups if self.members(self.block(group[0])) == group}
        """The blocks that are one group of choices and no more."""
        self._blocks_of: dict[tuple[Signal, ...], frozenset[int]] = {}

    def members(self, block: int) -> Sequence[int]:
        return self._members.get(block, (block,))

    def blocks_of(self, *signals: Signal) -> frozenset[int]:
        if signals not in self._blocks_of:
            variables = self.circuit.names.keys() & self.circuit.cone(signals)
            self._blocks_of[signals] = frozenset(map(self.block, variables))
        return self._blocks_of[signals]

    def of(self, blocks: Iterable[int]) -> Signal:
        """All that is assumed about the blocks."""
        return self.circuit.all_of([self.by_block[block] for block in sorted(blocks) if block in self.by_block])

    def of_large_blocks(self, size: int) -> Assumptions:
        large = [signal for block, signal in self.by_block.items() if len(self.members(block)) > size]
        return Assumptions(self.circuit, large)

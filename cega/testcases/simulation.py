"""Evaluate signals on many inputs at once, one input to each bit of an integer."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from cega.engine.circuit import Circuit, Signal


class Simulation:
    def __init__(self, circuit: Circuit, signals: Iterable[Signal]) -> None:
        self._signals = list(signals)
        cone = circuit.cone(self._signals)
        self._variables = [(2 * index, circuit.names[index]) for index in cone if index in circuit.names]
        self._gates = [(2 * index, *circuit.nodes[index]) for index in cone if circuit.nodes[index].inputs]

    def __len__(self) -> int:
        return len(self._variables) + len(self._gates)

    def run(self, columns: Mapping[str, int], ones: int = 1) -> list[int]:
        """The signals' values. `ones` has a bit for each input; by default there is one, and a column is a bool."""
        values = {0: ones, 1: 0}
        for signal, name in self._variables:
            values[signal], values[signal + 1] = columns[name], columns[name] ^ ones
        for signal, kind, inputs, k in self._gates:
            if kind == "and":
                value = ones
                for below in inputs:
                    value &= values[below]
            elif kind == "xor":
                value = values[inputs[0]] ^ values[inputs[1]]
            else:
                value = _at_least(k, [values[below] for below in inputs], ones)
            values[signal], values[signal + 1] = value, value ^ ones
        return [values[signal] for signal in self._signals]


def _at_least(k: int, votes: Sequence[int], ones: int) -> int:
    reached = [ones, *[0] * k]
    for vote in votes:
        for count in range(k, 0, -1):
            reached[count] |= reached[count - 1] & vote
    return reached[k]

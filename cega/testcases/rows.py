"""The inputs of one table as integers, and what each of them can show."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from cega.testcases.search import Search
from cega.testcases.simulation import Simulation

Row: TypeAlias = int
"""Bit i is the value of the table's cause i."""
Causes: TypeAlias = int
"""A set of the table's causes, by the same bits."""


class Probe(NamedTuple):
    """One row, and each row that differs from it in a single cause. Lists go by effect."""

    allowed: bool
    free: Causes
    """Those that can change alone without breaking a constraint."""
    outputs: list[tuple[int, int]]
    """Whether the output is 1, and whether it is NA."""
    switching: list[Causes]
    """Those that take the output between 0 and 1."""
    deciding: list[Causes]
    """Those that change it in any way."""


class Rows:
    def __init__(
        self, search: Search, causes: Sequence[str], effects: Sequence[str], usual: Mapping[str, bool]
    ) -> None:
        """`usual` is an allowed input, which fills in what a test leaves open."""
        self.causes = causes
        self.bits = {name: 1 << number for number, name in enumerate(causes)}
        self.usual = self.set_of(name for name in causes if usual[name])
        allowed = search.allowed(search.scope.constraints(causes))
        outputs = (signal for effect in effects for signal in search.decision(effect))
        self.simulation = Simulation(search.circuit, [allowed, *outputs])
        self._probes: dict[Row, Probe] = {}

    def probe(self, row: Row) -> Probe:
        if row not in self._probes:
            # Input i has cause i changed, and the topmost input is the row itself.
            size = len(self.causes)
            every, ones = (1 << size) - 1, (2 << size) - 1
            columns = {name: ones ^ bit if row & bit else bit for name, bit in self.bits.items()}
            allowed, *values = self.simulation.run(columns, ones)
            probe = self._probes[row] = Probe(bool(allowed >> size), allowed & every, [], [], [])
            for on, na in zip(values[::2], values[1::2], strict=True):
                is_on, is_na = on >> size, na >> size
                changed = (on ^ ones if is_on else on) | (na ^ ones if is_na else na)
                probe.outputs.append((is_on, is_na))
                probe.switching.append(0 if is_na else changed & ~na)
                probe.deciding.append(changed)
        return self._probes[row]

    def row(self, values: Mapping[str, bool], rest: Row) -> Row:
        return rest & ~self.set_of(values) | self.set_of(name for name, value in values.items() if value)

    def values(self, row: Row) -> dict[str, bool]:
        return {name: row & bit != 0 for name, bit in self.bits.items()}

    def set_of(self, names: Iterable[str]) -> Causes:
        return sum(self.bits[name] for name in names)

    def name(self, cause: Causes) -> str:
        return self.causes[cause.bit_length() - 1]


def each(causes: Causes) -> Iterator[Causes]:
    """One at a time, in the table's order."""
    while causes:
        yield (lowest := causes & -causes)
        causes ^= lowest

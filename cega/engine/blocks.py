"""Disjoint sets, for finding what is tied together."""

from __future__ import annotations

from collections.abc import Iterable


class Blocks:
    """Each block is known by its lowest member. A number that was never joined is a block of its own."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}

    def find(self, member: int) -> int:
        parents = self._parent
        while (parent := parents.get(member, member)) != member:
            parents[member] = member = parents.get(parent, parent)
        return member

    def join(self, members: Iterable[int]) -> None:
        blocks = set(map(self.find, members))
        if len(blocks) > 1:
            self._parent.update(dict.fromkeys(blocks, min(blocks)))

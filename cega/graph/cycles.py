"""Order things after what they depend on, without recursion.

The standard library does this, which spares `predict` the import of networkx.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from graphlib import CycleError, TopologicalSorter


def find_cycle(needs: Mapping[str, Collection[str]]) -> list[str]:
    """A circle 'a, b, a' in which each needs the next, or an empty list."""
    inner = {name: among for name, needed in needs.items() if (among := [n for n in needed if n in needs])}
    try:
        TopologicalSorter(inner).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []

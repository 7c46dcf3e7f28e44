"""Put some of one graph's entries into another: a misread into the actual graph, or one fix on trial."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from cega.graph.cycles import find_cycle
from cega.graph.expression import names
from cega.graph.governing import governed_by, governor_of
from cega.graph.model import Cause, Condition, Constraint, Effect, Graph


class CircularPatch(Exception):
    """The two graphs' entries, mixed, are defined in a circle."""

    def __init__(self, cycle: list[str]) -> None:
        super().__init__(cycle)
        self.cycle = cycle


@dataclass(frozen=True, slots=True)
class Patch:
    """Take the entries with these ids from the donor, or delete those that it lacks, and swap constraints."""

    ids: Collection[str] = ()
    added: Collection[Constraint] = ()
    removed: Collection[Constraint] = ()


def patched(base: Graph, donor: Graph, patch: Patch) -> Graph:
    """The whole of `base`, patched. Raises CircularPatch."""
    removed = {constraint.key for constraint in patch.removed}
    constraints = [*(c for c in base.constraints if c.key not in removed), *patch.added]
    return patched_part(
        base, donor, patch.ids, [*base.causes, *base.conditions, *base.effects, *patch.ids], constraints
    )


def patched_part(
    base: Graph, donor: Graph, taken: Collection[str], wanted: Iterable[str], constraints: Collection[Constraint]
) -> Graph:
    """A graph of just the wanted entries, the constraints, and all that they name. Raises CircularPatch."""
    causes: dict[str, Cause] = {}
    conditions: dict[str, Condition] = {}
    effects: dict[str, Effect] = {}
    needs: dict[str, list[str]] = {}
    pending = [*wanted, *(name for constraint in constraints for name in constraint.members)]
    for name in pending:
        if name in needs:
            continue
        own = (donor if name in taken else base).entry(name)
        entry = own or base.entry(name) or donor.entry(name)
        needs[name] = []
        if isinstance(entry, Cause):
            causes[name] = entry
        elif entry is not None:
            if isinstance(entry, Condition):
                conditions[name] = entry
            elif own:
                effects[name] = entry
            else:
                # Not an output of this graph, but entries that name it still need its meaning.
                conditions[name] = Condition(name, entry.function, entry.text)
            needs[name] = named_by(entry)
            pending += needs[name]
    kept = tuple(c for c in constraints if _keeps_meaning(c, causes, effects))
    graph = Graph(causes, conditions, effects, kept, base.file)
    governed: dict[str, list[str]] = {}
    for constraint in graph.effect_constraints:
        governed.setdefault(governed_by(constraint), []).append(governor_of(constraint))
    if cycle := find_cycle({name: named for name, named in needs.items() if named}) or find_cycle(governed):
        raise CircularPatch(cycle)
    return graph


def named_by(entry: Cause | Condition | Effect) -> list[str]:
    if isinstance(entry, Cause):
        return []
    return names(entry.when, entry.never if isinstance(entry, Effect) else None)


def _keeps_meaning(constraint: Constraint, causes: Collection[str], effects: Collection[str]) -> bool:
    return all(name in causes for name in constraint.members) or all(name in effects for name in constraint.members)

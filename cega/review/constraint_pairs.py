"""Constraints have no ids, so tell from their members which one a reviewer turned into which."""

from __future__ import annotations

from typing import NamedTuple

from cega.graph.model import Constraint, Graph


class ConstraintEdit(NamedTuple):
    """One side is None where a constraint was added or deleted. A dropped one is `edited`, with its annotations."""

    original: Constraint | None
    edited: Constraint | None


def constraint_edits(actual: Graph, benchmark: Graph) -> list[ConstraintEdit]:
    """The constraints that are not the same in both graphs."""
    ours = {c.key: c for c in actual.constraints if not c.drop}
    theirs = {c.key: c for c in benchmark.constraints if not c.drop}
    dropped = {c.key: c for c in benchmark.constraints if c.drop and c.key not in theirs}
    edits = [ConstraintEdit(ours[key], c) for key, c in dropped.items() if key in ours]
    gone = {key: c for key, c in ours.items() if key not in theirs and key not in dropped}
    fresh = {key: c for key, c in theirs.items() if key not in ours}

    holding: dict[str, list[Constraint]] = {}
    for constraint in gone.values():
        for name in constraint.members:
            holding.setdefault(name, []).append(constraint)
    pairs = [(old, new) for new in fresh.values() for name in new.members for old in holding.get(name, ())]
    for old, new in sorted(pairs, key=lambda pair: -_likeness(*pair)):
        if _likeness(old, new) >= 1 and old.key in gone and new.key in fresh:
            edits.append(ConstraintEdit(gone.pop(old.key), fresh.pop(new.key)))
    edits += [ConstraintEdit(None, constraint) for constraint in fresh.values()]
    return edits + [ConstraintEdit(constraint, None) for constraint in gone.values()]


def _likeness(old: Constraint, new: Constraint) -> float:
    """At least 1 for the same members, or for half of them and the same kind or source."""
    overlap = len(set(old.members) & set(new.members)) / max(len(old.members), len(new.members))
    return overlap + (old.kind == new.kind) / 2 + (bool(old.source) and old.source == new.source) / 2

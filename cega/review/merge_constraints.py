"""The three-way merge of constraints, which have no ids to go by."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from cega.graph.model import Constraint, Graph
from cega.review.constraint_pairs import constraint_edits
from cega.review.merge_entries import FAULT_IS_BACK, Merging, Versions


class MergedConstraints(NamedTuple):
    kept: list[Constraint | None]
    """What becomes of each of the benchmark's constraints, in their order."""
    added: list[Constraint]


def merge_constraints(base: Graph, ours: Graph, theirs: Graph, merging: Merging) -> MergedConstraints:
    was, mine, now = ({c.key: c for c in graph.constraints} for graph in (base, ours, theirs))
    origins = {new.key: old for old, new in constraint_edits(base, ours) if old and new}
    edited = {old.key for old in origins.values()}
    successors = {old.key: new for old, new in constraint_edits(base, theirs) if old and new and new.key not in mine}
    kept = []
    for constraint in ours.constraints:
        original = was.get(constraint.key) or origins.get(constraint.key)
        drafted = now.get(constraint.key) or (original and (now.get(original.key) or successors.get(original.key)))
        kept.append(_merge(Versions(original, constraint, drafted or None), constraint, merging))
    for key, successor in successors.items():
        if key not in mine and key not in edited:
            reason = "You deleted this constraint, and the new draft has changed it. It stays deleted."
            merging.conflict(reason, Versions(was[key], None, successor))
    known = {*was, *mine, *(successor.key for successor in successors.values())}
    added = []
    for constraint in (constraint for key, constraint in now.items() if key not in known):
        if merging.brings_back_fault(versions := Versions(None, None, constraint)):
            merging.conflict(FAULT_IS_BACK, versions)
        else:
            added.append(constraint)
    return MergedConstraints(kept, added)


def _merge(versions: Versions[Constraint], ours: Constraint, merging: Merging) -> Constraint | None:
    base, _, theirs = versions
    if merging.brings_back_fault(versions):
        merging.conflict(FAULT_IS_BACK, versions)
        return merging.with_sources(ours, versions)
    merged, reason = ours, None
    has_changed = base is not None and (theirs is None or theirs.key not in (base.key, ours.key))
    if base and has_changed and base.key == ours.key:
        if theirs:
            merged = replace(ours, kind=theirs.kind, members=theirs.members)
            reason = "You dropped this constraint, and the new draft has changed it." if ours.drop else None
        elif not ours.drop:
            return None
    elif has_changed and not ours.misread:
        reason = "You and the new draft both changed this constraint. Yours was kept."
    elif base and theirs and base.members == ours.members and theirs.key == ours.key:
        merged = replace(ours, members=theirs.members)
    if theirs or not ours.drop:
        reason = merging.lapse(versions) or reason
    if reason:
        merging.conflict(reason, Versions(base, merged, theirs))
    return merging.with_sources(merged, versions)

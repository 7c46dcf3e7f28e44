"""Carry a review over to a new draft: the three-way merge of the benchmark, with the old actual graph as the base."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, TypeVar

from cega.errors import Notice
from cega.graph.cycles import find_cycle
from cega.graph.equivalence import is_unwanted, logic_in, same_logic
from cega.graph.expression import ID, Expression, names, substitute
from cega.graph.governing import governed_by, governor_of
from cega.graph.model import Cause, Condition, Constraint, Effect, Graph, Logic
from cega.review.conflicts import open_conflicts
from cega.review.history import RecordedFault
from cega.review.matching import Matching, Named, named_entries
from cega.review.merge_constraints import merge_constraints
from cega.review.merge_entries import Element, Merging, Versions, merge_entry, one_line
from cega.review.patching import named_by
from cega.review.sentence_changes import SentenceChanges
from cega.wording import listed

_Entry = TypeVar("_Entry", bound=Element)


@dataclass(frozen=True, slots=True)
class Merged:
    graph: Graph
    """The new benchmark."""
    ids: Mapping[str, str]
    """The new id of each entry that has one."""
    mentions: Mapping[str, str]
    """What each old id became inside expressions and constraints."""
    constraints: tuple[Constraint | None, ...]
    """What became of each of the old benchmark's constraints."""
    reviewed: frozenset[Element]
    """The old benchmark's entries that a reviewer wrote or changed."""
    notices: tuple[Notice, ...]


def merge(
    base: Graph,
    ours: Graph,
    theirs: Graph,
    matching: Matching,
    sentences: SentenceChanges,
    mended: Iterable[RecordedFault] = (),
) -> Merged:
    """`mended` are the faults that earlier drafts put right, and that this one may bring back."""
    ids = {**matching.renamed, **matching.set_aside}
    redirected = {old: new for old, new in matching.absorbed.items() if _may_redirect(old, new, base, ours, theirs)}
    mentions = {**ids, **redirected}
    reviewed = frozenset(ours.entries()) - frozenset(base.entries())
    base, ours = renamed_graph(base, ids, mentions), renamed_graph(ours, ids, mentions)
    definitions = {
        name: c.when for name, c in ours.conditions.items() if not base.entry(name) and not theirs.entry(name)
    }
    merging = Merging(sentences, {new: old for old, new in ids.items()}, definitions, _by_entry(mended))
    merger = _Merger(base, ours, theirs, merging)
    for old, new in matching.possible.items():
        merger.suggest(ids.get(old, old), new)
    for name in matching.unsure:
        merger.ask_to_confirm(ids[name])
    for old, new in matching.set_aside.items():
        if new in merger.entries:
            message = f"The new draft uses the id {old} for something else, so your {old} is now {new}."
            merging.notices.append(Notice("id-taken", message))
    conflicts = {**ours.conflicts, **merging.conflicts}
    graph = replace(merger.graph(), file=ours.file, conflicts=conflicts)
    graph = replace(graph, conflicts=open_conflicts(theirs, graph))
    return Merged(graph, ids, mentions, tuple(merger.kept), reviewed, tuple(merging.notices))


def _by_entry(faults: Iterable[RecordedFault]) -> dict[str, list[RecordedFault]]:
    found: dict[str, list[RecordedFault]] = {}
    for fault in faults:
        found.setdefault(fault.entry or fault.element, []).append(fault)
    return found


def renamed_graph(graph: Graph, ids: Mapping[str, str], mentions: Mapping[str, str]) -> Graph:
    if not mentions:
        return graph
    entries = (replace(_renamed_logic(e, mentions), id=ids.get(e.id, e.id)) for e in named_entries(graph).values())
    constraints = [
        replace(c, members=tuple(dict.fromkeys(mentions.get(name, name) for name in c.members)))
        for c in graph.constraints
    ]
    conflicts = {_renamed_conflict(name, ids, mentions): note for name, note in graph.conflicts.items()}
    return replace(_graph_of(entries, constraints), file=graph.file, conflicts=conflicts)


def _renamed_logic(entry: _Entry, mentions: Mapping[str, Expression]) -> _Entry:
    changes: dict[str, Any] = {k: substitute(e, mentions) for k, e in logic_in(entry).items() if e is not None}
    if isinstance(entry.misread, Logic):
        said = (None if e is None else substitute(e, mentions) for e in (entry.misread.when, entry.misread.never))
        changes["misread"] = Logic(*said)
    return replace(entry, **changes)


def _renamed_conflict(name: str, ids: Mapping[str, str], mentions: Mapping[str, str]) -> str:
    kind, bracket, members = name.partition("(")
    return kind + bracket + ID.sub(lambda m: mentions.get(m[0], m[0]), members) if bracket else ids.get(name, name)


class _Merger:
    def __init__(self, base: Graph, ours: Graph, theirs: Graph, merging: Merging) -> None:
        self.merging = merging
        was, mine, now = map(named_entries, (base, ours, theirs))
        self.versions = {name: Versions(was.get(name), mine.get(name), now.get(name)) for name in {**mine, **now}}
        self.entries = {name: e for name, v in self.versions.items() if (e := merge_entry(v, merging)) is not None}
        kept, added = merge_constraints(base, ours, theirs, merging)
        self.drafted = {constraint.key for constraint in (*base.constraints, *theirs.constraints)}
        while self._keep_named([*filter(None, kept), *added]) or self._hold_back():
            pass
        self._stop_naming_prohibitions()
        self.kept = [self._if_valid(constraint) for constraint in kept]
        self.added = [constraint for constraint in added if self._is_valid(constraint)]
        self._break_circular_masks()

    def graph(self) -> Graph:
        return _graph_of(self.entries.values(), [*filter(None, self.kept), *self.added])

    def suggest(self, name: str, guess: str) -> None:
        """Point from an effect of the reviewer's to a new one that may be the same."""
        base, ours, _ = self.versions.get(name, (None, None, None))
        theirs = self.versions[guess].theirs
        if not isinstance(ours, Effect) or is_unwanted(ours) or theirs is None:
            return
        hint = f"The new draft adds {guess} ('{one_line(theirs.text)}'). If that is this effect, move your"
        if base is None:
            self.merging.conflict(f"{hint} notes there and delete this one.", Versions(None, ours, theirs))
        elif name in self.merging.conflicts:
            self.merging.conflicts[name] += f"{hint} edit there and delete this one.\n"

    def ask_to_confirm(self, name: str) -> None:
        base, ours, theirs = self.versions[name]
        if base and theirs and not same_logic(ours, theirs, self.merging.definitions):
            reworded = f"'{one_line(base.text)}' has become '{one_line(theirs.text)}'"
            self.merging.conflict(f"{reworded}. Your edit was carried over: does it still apply?", self.versions[name])

    def _keep_named(self, constraints: list[Constraint]) -> bool:
        """Bring back whatever is still named. An effect comes back as a condition, so as to be no output."""
        size = len(self.entries)
        pending = [name for entry in self.entries.values() for name in _mentions(entry)]
        pending += [n for c in constraints for n in c.members if isinstance(self._last_known(n), Cause)]
        for name in pending:
            if name not in self.entries and (entry := self._last_known(name)):
                if isinstance(entry, Effect):
                    entry = Condition(name, entry.function, entry.text)
                    message = f"{name} is no effect of the benchmark, but others name it, so it stays as a condition."
                    self.merging.notices.append(Notice("kept-as-condition", message))
                self.entries[name] = self.merging.with_sources(entry, self.versions[name])
                pending += _mentions(entry)
        return len(self.entries) > size

    def _last_known(self, name: str) -> Named | None:
        _, ours, theirs = self.versions.get(name, (None, None, None))
        return theirs or ours

    def _hold_back(self) -> bool:
        """Undo one of the draft's changes that cannot stand beside the reviewer's."""
        needs = {name: _mentions(entry) for name, entry in self.entries.items()}
        banned = self._prohibitions()
        cycle = find_cycle({name: named_by(entry) for name, entry in self.entries.items()})
        for name in cycle or [n for named in needs.values() for n in named if n in banned]:
            versions = self.versions[name]
            if versions.ours and not same_logic(versions.ours, self.entries[name]):
                self.entries[name] = self.merging.with_sources(versions.ours, versions)
                problem = f"run in a circle ({' -> '.join(cycle)})" if cycle else "name a prohibition"
                self.merging.conflict(
                    f"With the new draft's change your edits would {problem}. It was held back.", versions
                )
                return True
        return False

    def _stop_naming_prohibitions(self) -> None:
        """The draft may name an effect that the reviewer has made a prohibition, whose function is false."""
        banned = dict.fromkeys(self._prohibitions(), False)
        for name, entry in self.entries.items():
            if named := [other for other in _mentions(entry) if other in banned]:
                self.entries[name] = _renamed_logic(entry, banned)
                reason = f"This entry names {listed(named)}, which you made a prohibition. It now has false there."
                self.merging.conflict(reason, self.versions[name]._replace(ours=self.entries[name]))

    def _prohibitions(self) -> set[str]:
        return {name for name, entry in self.entries.items() if isinstance(entry, Effect) and entry.is_prohibition}

    def _is_valid(self, constraint: Constraint) -> bool:
        kinds = {type(self.entries.get(name)) for name in constraint.members}
        among_causes = kinds == {Cause} and constraint.kind != "mask"
        among_effects = kinds == {Effect} and constraint.kind in ("mask", "require")
        return len(constraint.members) > 1 and (among_causes or among_effects)

    def _if_valid(self, constraint: Constraint | None) -> Constraint | None:
        if constraint is None or self._is_valid(constraint):
            return constraint
        if constraint.key not in self.drafted:
            message = f"Your constraint {constraint.id} cannot apply to the new draft's entries. It is now a comment."
            self.merging.notices.append(Notice("constraint-retired", message))
        return None

    def _break_circular_masks(self) -> None:
        while True:
            graph = self.graph()
            needs: dict[str, list[str]] = {}
            for constraint in graph.effect_constraints:
                needs.setdefault(governed_by(constraint), []).append(governor_of(constraint))
            cycle = find_cycle(needs)
            steps = set(pairwise(cycle))
            in_cycle = [c for c in graph.effect_constraints if (governed_by(c), governor_of(c)) in steps]
            culprit = next((c for c in reversed(in_cycle) if c.key in self.drafted), None)
            if culprit is None:
                return
            dropped = replace(culprit, drop=True)
            self.kept = [dropped if c is culprit else c for c in self.kept]
            self.added = [dropped if c is culprit else c for c in self.added]
            reason = f"With your constraints, this one would run in a circle ({' -> '.join(cycle)}), so it is dropped."
            self.merging.conflict(reason, Versions(None, dropped, culprit))


def _may_redirect(old: str, new: str, base: Graph, ours: Graph, theirs: Graph) -> bool:
    """Not away from the reviewer's own logic, nor into a circle, nor to a prohibition."""
    mine, target, user = ours.entry(old), theirs.entry(new), ours.entry(new)
    if mine and not isinstance(mine, Cause) and not same_logic(base.entry(old), mine):
        return False
    return not (isinstance(target, Effect) and target.is_prohibition) and not (user and old in named_by(user))


def _mentions(entry: Named) -> list[str]:
    said = entry.misread if isinstance(entry.misread, Logic) else Logic()
    return [*named_by(entry), *names(said.when, said.never)]


def _graph_of(entries: Iterable[Named], constraints: Iterable[Constraint]) -> Graph:
    found = list(entries)
    return Graph(
        {entry.id: entry for entry in found if isinstance(entry, Cause)},
        {entry.id: entry for entry in found if isinstance(entry, Condition)},
        {entry.id: entry for entry in found if isinstance(entry, Effect)},
        tuple(constraints),
    )

"""Carry a profile over to a new draft. Only placeholders are ever reshaped; a user's numbers stay."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from cega.errors import Notice
from cega.graph.cycles import find_cycle
from cega.graph.equivalence import equivalent
from cega.graph.expression import names, substitute
from cega.graph.model import Constraint, Graph
from cega.graph.profile import Odds, Profile
from cega.graph.profile_text import is_helper, lines_for
from cega.graph.profile_ties import Ties, connected, members_of, ties_for
from cega.review.merge import Merged, renamed_graph
from cega.review.rewording import is_same_event
from cega.wording import listed

_GENERATED_NUMBERS = ((None, Fraction(0)), (Fraction(1), None), (Fraction(1), Fraction(0)))
"""The `p` and `otherwise` that cega itself writes beside a `given`."""


@dataclass(frozen=True, slots=True)
class MergedProfile:
    profile: Profile
    ids: Mapping[str, str]
    """The new id of each line that has one."""
    mentions: Mapping[str, str]
    retired: frozenset[str]
    """The lines, by their old ids, whose cause is gone and whose numbers are worth keeping."""
    restored: frozenset[str]
    notices: tuple[Notice, ...]


def merge_profile(
    profile: Profile, base: Graph, ours: Graph, theirs: Graph, merged: Merged, shelved: Mapping[str, Odds]
) -> MergedProfile:
    """`shelved` holds the numbers of causes that earlier drafts dropped."""
    alive = {*theirs.causes, *merged.graph.causes}
    listed_now = profile.entries()
    ids = {old: new for old, new in merged.ids.items() if new not in listed_now or new in merged.ids}
    lines = _Lines(profile, ids, {old: new for old, new in merged.mentions.items() if new in alive} | ids)
    carried = [f"{old} is now {ids[old]}" for old in _reworded_with_numbers(ids, listed_now, base, theirs)]
    gone = {ids.get(name, name) for name in (*ours.causes, *base.causes)} - alive
    base = renamed_graph(base, merged.ids, merged.ids)
    known = {*base.causes, *lines.entries()}
    fresh = [name for name in theirs.causes if name not in known]
    lines.causes |= dict.fromkeys(fresh, Odds())
    retier = _Retier(lines, base, theirs, merged.graph, gone)
    # Numbers without a line: of a cause that another has replaced, or that an earlier draft dropped.
    spare = {new: listed_now[old] for old, new in merged.mentions.items() if old in gone and old in listed_now}
    spare |= {name: shelved[name] for name in fresh if name in shelved}
    restored = {name for name, odds in spare.items() if lines.fill(name, odds, alive)}
    moved = {old for old, new in merged.mentions.items() if new in restored and spare[new] is listed_now.get(old)}
    retired = [name for name in lines.remove(gone, alive) if name not in moved]
    notices = [*retier.notices, *_starved(lines, fresh)]
    if carried:
        message = f"Reworded causes keep their probabilities: {listed(carried, 10)}. Check that the numbers still fit."
        notices.append(Notice("numbers-carried", message))
    if retired:
        message = f"The SRS no longer has {listed(retired, 10)}. The profile keeps the numbers as comments."
        notices.append(Notice("numbers-set-aside", message))
    old_ids = {new: old for old, new in ids.items()}
    return MergedProfile(
        replace(profile, causes=lines.causes, choices=tuple(lines.groups)),
        ids,
        lines.mentions,
        frozenset(old_ids.get(name, name) for name in retired),
        frozenset(restored & shelved.keys()),
        tuple(notices),
    )


def _reworded_with_numbers(
    ids: Mapping[str, str], lines: Mapping[str, Odds], base: Graph, theirs: Graph
) -> Iterator[str]:
    """The causes whose new words may change what their numbers should be."""
    for old, new in ids.items():
        was, now = base.causes.get(old), theirs.causes.get(new)
        if was and now and lines.get(old, Odds()).p is not None and not is_same_event(was.text, now.text):
            yield old


class _Lines:
    """The profile's lines under the new draft's ids, as the merge changes them."""

    def __init__(self, profile: Profile, ids: Mapping[str, str], mentions: Mapping[str, str]) -> None:
        self.groups = [{ids.get(name, name): odds for name, odds in group.items()} for group in profile.choices]
        self.mentions, self.causes = mentions, _renamed_lines(profile, ids, mentions)
        if self._is_circular():
            # An alias has joined a cause to its own parent, so the parent stays as a line of its own.
            self.mentions, self.causes = ids, _renamed_lines(profile, ids, ids)

    def entries(self) -> dict[str, Odds]:
        return Profile(self.causes, tuple(self.groups)).entries()

    def group_of(self, name: str) -> dict[str, Odds] | None:
        return next((group for group in self.groups if name in group), None)

    def fill(self, name: str, odds: Odds, alive: set[str]) -> bool:
        """Put numbers that were kept into a placeholder, if they fit it."""
        group, present = self.group_of(name), self.causes.get(name)
        if odds.p is None:
            return False
        if group is not None:
            total = sum(other.p for other in group.values() if other.p) + odds.p
            if group[name].p is not None or odds.given is not None or total > 1:
                return False
            group[name] = odds
            return True
        if present is None or present.p is not None or not set(names(odds.given)) <= alive:
            return False
        if present.given is not None and not equivalent(present.given, odds.given):
            return False
        self.causes[name] = odds
        if self._is_circular():
            self.causes[name] = present
        return self.causes[name] is odds

    def remove(self, gone: set[str], alive: set[str]) -> list[str]:
        """Drop the lines that nothing needs any more, and return those that had numbers."""
        unwanted = self._unwanted(gone, alive)
        retired = [n for n, odds in self.entries().items() if n in unwanted and not _is_placeholder(odds)]
        self.causes = {name: odds for name, odds in self.causes.items() if name not in unwanted}
        groups = ({name: odds for name, odds in group.items() if name not in unwanted} for group in self.groups)
        self.groups = [group for group in groups if group]
        return retired

    def _unwanted(self, gone: set[str], alive: set[str]) -> set[str]:
        """Causes that are gone, and lines that are there only for a `given` to name, unless a line that stays does."""
        parents = set(names(*(odds.given for odds in self.causes.values())))
        serving = {name for parent in parents for name in self.group_of(parent) or [parent]} - alive
        unwanted = (gone | serving | set(filter(is_helper, self.causes))) & self.entries().keys()
        staying = [name for name in self.entries() if name not in unwanted]
        while staying:
            named = names(self.causes.get(staying.pop(), Odds()).given)
            fellows = {other for parent in named for other in self.group_of(parent) or ()} - gone
            needed = unwanted.intersection([*named, *fellows])
            unwanted -= needed
            staying += needed
        emptied = (group for group in self.groups if all(is_helper(name) or name in unwanted for name in group))
        return unwanted.union(*emptied)

    def _is_circular(self) -> bool:
        return bool(find_cycle({name: names(odds.given) for name, odds in self.causes.items() if odds.given}))


def _renamed_lines(profile: Profile, ids: Mapping[str, str], mentions: Mapping[str, str]) -> dict[str, Odds]:
    return {
        ids.get(name, name): odds if odds.given is None else replace(odds, given=substitute(odds.given, mentions))
        for name, odds in profile.causes.items()
    }


class _Retier:
    """Ties the placeholders afresh wherever the draft has changed the constraints."""

    def __init__(self, lines: _Lines, base: Graph, theirs: Graph, benchmark: Graph, gone: set[str]) -> None:
        self.lines, self.graphs = lines, (benchmark, theirs)
        self.graph_ids = {entry.id for graph in self.graphs for entry in graph.entries()}
        self.notices: list[Notice] = []
        was, now = ({c.key: c for c in graph.cause_constraints} for graph in (base, theirs))
        changed = set(members_of(c for key, c in (was | now).items() if (key in was) != (key in now)))
        agreed = {constraint.key for constraint in benchmark.cause_constraints}
        for together in connected([*was.values(), *now.values()]):
            if changed.intersection(members_of(together)):
                self.once_tied = set(members_of(c for c in together if c.key in was))
                self._retie(members_of(together), [c for c in together if c.key in now and c.key in agreed], gone)
        for constraint in (c for key, c in was.items() if key not in now and gone.isdisjoint(c.members)):
            self._warn_if_still_tied(constraint, list(now.values()))

    def _retie(self, causes: list[str], constraints: list[Constraint], gone: set[str]) -> None:
        lines = self.lines
        free = {name for name in causes if self._is_free(name)}
        before = (dict(lines.causes), [dict(group) for group in lines.groups])
        lines.groups = [group for group in lines.groups if free.isdisjoint(group)]
        lines.causes |= {name: Odds() for name in causes if name in free}
        numbered = (name for name in causes if name not in free and name in lines.causes)
        plain = [name for name in numbered if lines.causes[name].given is None]
        taken = {*lines.causes, *(name for group in lines.groups for name in group)} | self.graph_ids
        for together in connected(constraints):
            ties = ties_for(together, taken, plain)
            if ties and self._fits(ties, free):
                self._apply(ties, free)
            elif ties:
                if gone.isdisjoint(causes):
                    lines.causes, lines.groups = before
                self._ask_for(constraints)
                return

    def _is_free(self, name: str) -> bool:
        """Whether the line is as cega wrote it."""
        group, odds = self.lines.group_of(name), self.lines.causes.get(name, Odds())
        related = list(group) if group else names(odds.given)
        is_blank = all(other.p is None for other in group.values()) if group else _is_placeholder(odds)
        return is_blank and all(other in self.once_tied or is_helper(other) for other in related)

    def _fits(self, ties: Ties, free: set[str]) -> bool:
        """Whether the lines with numbers already have the shape that the ties need."""
        for name, wanted in ties.causes.items():
            present = self.lines.causes.get(name)
            if name in free or is_helper(name):
                continue
            if present is None or not equivalent(present.given, wanted.given):
                return False
            if wanted.p not in (None, present.p) or wanted.otherwise not in (None, present.otherwise):
                return False
        for group in ties.choices:
            homes = [self.lines.group_of(name) for name in group if name not in free and not is_helper(name)]
            if any(home is None or home is not homes[0] for home in homes):
                return False
        return True

    def _apply(self, ties: Ties, free: set[str]) -> None:
        lines = self.lines
        lines.causes |= {name: odds for name, odds in ties.causes.items() if name in free or is_helper(name)}
        for members in ties.choices:
            group = next(filter(None, map(lines.group_of, members)), None)
            if group is None:
                lines.groups.append(group := {})
            if joining := [name for name in members if name in free]:
                spare = [] if any(map(is_helper, group)) else filter(is_helper, members)
                group |= dict.fromkeys([*joining, *spare], Odds())
            for name in joining:
                del lines.causes[name]

    def _ask_for(self, constraints: Sequence[Constraint]) -> None:
        pasted = lines_for(constraints, Profile(self.lines.causes, tuple(self.lines.groups)), self.graphs)
        message = (
            f"The new draft changes the constraints on {listed(members_of(constraints), 6)}, and the profile has your "
            "numbers for them, so it was left alone. These lines would agree with the constraints:"
        )
        self.notices.append(Notice("profile-needs-ties", "\n".join([message, *(f"  {line}" for line in pasted)])))

    def _warn_if_still_tied(self, constraint: Constraint, remaining: list[Constraint]) -> None:
        members = set(constraint.members)
        if any(members <= set(other.members) for other in remaining):
            return
        tied = [set(group) for group in self.lines.groups]
        tied += [{name, *names(self.lines.causes[name].given)} for name in members if name in self.lines.causes]
        if any(members <= together for together in tied):
            message = (
                f"The SRS no longer gives the constraint {constraint.id}, but the profile still ties those causes."
            )
            self.notices.append(Notice("profile-still-tied", f"{message} Untie them if they are now independent."))


def _starved(lines: _Lines, fresh: Sequence[str]) -> list[Notice]:
    full = [group for group in lines.groups if sum(odds.p or 0 for odds in group.values()) >= 1]
    return [
        Notice(
            "no-share-left", f"The new choice {name} has probability 0, as its group adds up to 1. Make room for it."
        )
        for group in full
        for name in fresh
        if name in group and group[name].p is None
    ]


def _is_placeholder(odds: Odds) -> bool:
    if odds.given is None:
        return odds.p is None
    return (odds.p, odds.otherwise) in _GENERATED_NUMBERS and odds.range is None

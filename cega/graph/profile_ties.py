"""Shape a profile so that constraints among causes always hold, and every input that they allow keeps some weight.

Groups of alternatives become `choices`. The other causes are put in order, and directional resolution finds for each
one the values of the earlier causes that leave it no choice. That becomes its `given`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, count
from typing import TypeAlias

from cega.graph.expression import Expression, all_of, any_of, negation
from cega.graph.model import Constraint
from cega.graph.profile import NONE_OF_THESE, Odds

BY_CHANCE = "_by_chance"
"""Ends the id of a helper that decides a cause wherever the constraints force it neither way."""

_Literal: TypeAlias = tuple[str, bool]
_Clause: TypeAlias = frozenset[_Literal]

_MOST_CLAUSES = 20_000
_MOST_CLAUSES_TO_SIMPLIFY = 300
_NEVER, _ALWAYS = Fraction(0), Fraction(1)


@dataclass(slots=True)
class Ties:
    """Profile lines whose numbers are all placeholders, or the 0 and 1 that the constraints dictate."""

    causes: dict[str, Odds] = field(default_factory=dict)
    choices: list[list[str]] = field(default_factory=list)


def connected(constraints: Iterable[Constraint]) -> list[list[Constraint]]:
    """The constraints in sets that share no cause."""
    holding: dict[str, list[Constraint]] = {}
    given = list(dict.fromkeys(constraints))
    for constraint in given:
        for name in constraint.members:
            holding.setdefault(name, []).append(constraint)
    place = {constraint: index for index, constraint in enumerate(given)}
    found = []
    for first in given:
        pending, members = list(first.members), set[Constraint]()
        for name in pending:
            fresh = set(holding.pop(name, ())) - members
            members |= fresh
            pending += [other for constraint in fresh for other in constraint.members]
        if members:
            found.append(sorted(members, key=place.__getitem__))
    return found


def members_of(constraints: Iterable[Constraint]) -> list[str]:
    return list(dict.fromkeys(name for constraint in constraints for name in constraint.members))


def ties_for(constraints: Sequence[Constraint], taken: set[str], plain: Collection[str] = ()) -> Ties | None:
    """Lines for one connected set of constraints; None if nothing satisfies them, or they are too tangled.

    Causes in `plain` come first, and stay untied if they can. Helper ids avoid `taken`, and join it.
    """
    groups = _alternatives(constraints, plain)
    while True:
        chosen = {name for group in groups for name in group.members}
        order = [name for name in _in_order(constraints, plain) if name not in chosen]
        clauses = {clause for c in constraints if c not in groups for clause in _clauses(c)}
        resolved = _resolve(clauses, order)
        if resolved is None:
            return None
        buckets, rest = resolved
        broken = {name for clause in rest if not any(_ensures(g, clause) for g in groups) for name, _ in clause}
        if not broken:
            break
        groups.remove([group for group in groups if not broken.isdisjoint(group.members)][-1])
    ties = Ties()
    for group in groups:
        none = [_unused(NONE_OF_THESE, taken)] if group.kind == "exclusive" else []
        ties.choices.append([*group.members, *none])
    is_small = sum(len(c.members) ** 2 for c in groups) + sum(map(len, buckets.values())) <= _MOST_CLAUSES_TO_SIMPLIFY
    earlier = [clause for group in groups for clause in _clauses(group)] if is_small else None
    for name in order:
        ties.causes |= _lines(name, sorted(buckets[name], key=sorted), earlier, taken)
        if earlier is not None:
            earlier += buckets[name]
    return ties


def _alternatives(constraints: Sequence[Constraint], plain: Collection[str]) -> list[Constraint]:
    """Groups for `choices`, which no two may share a cause. Causes that require another are better as `given`."""
    dependent = {c.members[0] for c in constraints if c.kind == "require"}
    exhaustive = {frozenset(c.members) for c in constraints if c.kind == "inclusive"}
    candidates = [
        Constraint("one", c.members) if frozenset(c.members) in exhaustive else c
        for c in constraints
        if c.kind in ("exclusive", "one")
    ]
    groups, used = [], set(plain)
    for group in sorted(candidates, key=lambda c: (len(dependent & set(c.members)), c.kind != "one", -len(c.members))):
        if used.isdisjoint(group.members):
            groups.append(group)
            used.update(group.members)
    return groups


def _in_order(constraints: Sequence[Constraint], plain: Collection[str]) -> list[str]:
    needs: dict[str, list[str]] = {name: [] for name in members_of(constraints)}
    for constraint in constraints:
        if constraint.kind == "require":
            needs[constraint.members[0]].append(constraint.members[1])
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError:
        order = list(needs)
    return sorted(order, key=lambda name: name not in plain)


def _clauses(constraint: Constraint) -> list[_Clause]:
    members = constraint.members
    if constraint.kind == "require":
        return [frozenset({(members[0], False), (members[1], True)})]
    at_least_one = [frozenset((name, True) for name in members)] if constraint.kind != "exclusive" else []
    pairs = combinations(members, 2) if constraint.kind != "inclusive" else ()
    return [*at_least_one, *(frozenset((name, False) for name in pair) for pair in pairs)]


def _resolve(clauses: set[_Clause], order: Sequence[str]) -> tuple[dict[str, set[_Clause]], set[_Clause]] | None:
    """The clauses whose last cause is each of `order`, and those left over on the choices."""
    place = {name: index for index, name in enumerate(order)}
    buckets: list[set[_Clause]] = [set() for _ in range(len(order) + 1)]

    def file(clause: _Clause) -> None:
        buckets[max((place.get(name, -1) for name, _ in clause), default=-1)].add(clause)

    for clause in clauses:
        file(clause)
    work = 0
    for index, name in reversed(list(enumerate(order))):
        bucket = buckets[index] = {c for c in buckets[index] if len(c) < 3 or not any(o < c for o in buckets[index])}
        needing, barring = ([c - {(name, v)} for c in bucket if (name, v) in c] for v in (True, False))
        work += len(needing) * len(barring)
        if work > _MOST_CLAUSES:
            return None
        for resolvent in (one | other for one in needing for other in barring):
            if len({cause for cause, _ in resolvent}) == len(resolvent):
                file(resolvent)
    return None if frozenset() in buckets[-1] else (dict(zip(order, buckets, strict=False)), buckets[-1])


def _ensures(group: Constraint, clause: _Clause) -> bool:
    """Whether the clause holds whichever of the group is chosen."""
    denied = sum((name, False) in clause for name in group.members)
    return denied > 1 or (group.kind == "one" and all((name, True) in clause for name in group.members))


def _lines(name: str, bucket: list[_Clause], earlier: list[_Clause] | None, taken: set[str]) -> dict[str, Odds]:
    for clause in list(bucket) if earlier is not None else ():
        others = [other for other in bucket if other != clause]
        if not _satisfiable([*(earlier or ()), *others, *(frozenset({(n, not v)}) for n, v in clause)]):
            bucket = others
    needing, barring = ([c - {(name, v)} for c in bucket if (name, v) in c] for v in (True, False))
    forced = any_of(all_of(_spelled((n, not v) for n, v in clause)) for clause in needing)
    allowed = all_of(any_of(_spelled(clause)) for clause in barring)
    if forced is True or allowed is False:
        return {name: Odds(_ALWAYS if forced is True else _NEVER)}
    if not needing:
        return {name: Odds(given=allowed, otherwise=_NEVER) if barring else Odds()}
    if not barring:
        return {name: Odds(_ALWAYS, given=forced)}
    if earlier is not None and not _satisfiable([*earlier, *needing, *barring]):
        return {name: Odds(_ALWAYS, given=forced, otherwise=_NEVER)}
    helper = _unused(name + BY_CHANCE, taken)
    return {helper: Odds(), name: Odds(_ALWAYS, given=any_of([forced, all_of([allowed, helper])]), otherwise=_NEVER)}


def _spelled(literals: Iterable[_Literal]) -> list[Expression]:
    return [name if value else negation(name) for name, value in sorted(literals)]


def _satisfiable(clauses: list[_Clause]) -> bool:
    if not clauses:
        return True
    return any(
        _satisfiable([clause - {(name, not value)} for clause in clauses if (name, value) not in clause])
        for name, value in min(clauses, key=len)
    )


def _unused(name: str, taken: set[str]) -> str:
    free = next(spare for number in count(1) if (spare := f"{name}_{number}" if number > 1 else name) not in taken)
    taken.add(free)
    return free

"""Which causes a test must set, and which effects share a decision table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from cega.engine.blocks import Blocks
from cega.engine.meaning import Meaning
from cega.graph.governing import governor_of
from cega.graph.model import Constraint
from cega.review.differences import upstream
from cega.review.families import families

TABLE_CAUSES = 16
"""A table has no more causes than this, unless one effect needs nearly as many by itself."""
_SPARE_CAUSES = 4
_MOST_USERS = 32


class Scope:
    """The causes of one graph, or of the two of a review, and the constraints that tie them into blocks."""

    def __init__(self, causes: Sequence[str], meanings: Sequence[Meaning]) -> None:
        self.causes = list(causes)
        self._meanings = meanings
        self._rank = {name: rank for rank, name in enumerate(causes)}
        self._blocks = Blocks()
        constraints = [constraint for meaning in meanings for constraint in meaning.constraints.values()]
        for constraint in constraints:
            self._blocks.join(self._rank[name] for name in constraint.members)
        self._members: dict[int, list[str]] = {}
        for name in causes:
            self._members.setdefault(self._block(name), []).append(name)
        self._constraints: dict[int, list[Constraint]] = {}
        for constraint in constraints:
            self._constraints.setdefault(self._block(constraint.members[0]), []).append(constraint)
        self._named: dict[str, list[str]] = {}

    def named(self, effect: str) -> list[str]:
        """The causes in the effect's logic, and in that of the effects that can hold it back."""
        if effect not in self._named:
            found = (name for meaning in self._meanings for name in _causes_behind(meaning, effect))
            self._named[effect] = self.ordered(found)
        return self._named[effect]

    def tied(self, causes: Iterable[str]) -> list[str]:
        """The causes, and all that constraints tie to them."""
        return self.ordered(name for block in set(map(self._block, causes)) for name in self._members[block])

    def constraints(self, causes: Iterable[str]) -> list[Constraint]:
        """Those that bear on the causes."""
        return [c for block in sorted(set(map(self._block, causes))) for c in self._constraints.get(block, ())]

    def ordered(self, causes: Iterable[str]) -> list[str]:
        return sorted(set(causes), key=self._rank.__getitem__)

    def _block(self, cause: str) -> int:
        return self._blocks.find(self._rank[cause])


def tables(scope: Scope, effects: Sequence[str]) -> list[tuple[list[str], list[str]]]:
    """The causes and effects of each table. Effects that share causes go together, and so share tests."""
    if len(scope.causes) <= TABLE_CAUSES:
        return [(scope.causes, list(effects))] if effects else []
    needs = {effect: set(scope.tied(scope.named(effect))) for effect in effects}
    found: list[tuple[set[str], list[str]]] = []
    room = 0
    for family in families(needs, _MOST_USERS):
        together = set().union(*(needs[effect] for effect in family))
        parts = [(together, family)] if len(together) <= TABLE_CAUSES else [(needs[e], [e]) for e in family]
        for causes, members in parts:
            own_room = max(TABLE_CAUSES, len(causes) + _SPARE_CAUSES)
            if found and len(found[-1][0] | causes) <= max(room, own_room):
                room = max(room, own_room)
            else:
                found.append((set(), []))
                room = own_room
            found[-1][0].update(causes)
            found[-1][1].extend(members)
    return [(scope.ordered(causes), members) for causes, members in found]


def _causes_behind(meaning: Meaning, effect: str) -> set[str]:
    effects = [effect] if effect in meaning.graph.effects else []
    seen = set(effects)
    for name in effects:
        fresh = {governor_of(constraint) for constraint in meaning.governors.get(name, ())} - seen
        seen |= fresh
        effects += fresh
    return {name for name in upstream([meaning.graph], effects) if name in meaning.graph.causes}

"""A constraint among events, before they have ids."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from cega.extraction.events import Event
from cega.graph.model import ConstraintKind


@dataclass(frozen=True, slots=True)
class Tie:
    kind: ConstraintKind
    members: tuple[Event, ...]
    rule: str
    stated_in: tuple[int, ...] = ()
    """The sentences that say it. An inferred tie cites the first mention of each member."""
    doubt: str | None = None

    @property
    def sentences(self) -> list[int]:
        return sorted(self.stated_in or {min(member.sentences) for member in self.members})


def lawful(ties: Iterable[Tie], refused: list[Tie]) -> Iterator[Tie]:
    """Each tie once. Those that a graph cannot hold, such as a mask that closes a circle, go to `refused`."""
    seen: set[tuple[str, object]] = set()
    waits_for: dict[Event, list[Event]] = {}
    leaders: set[Event] = set()
    for tie in ties:
        tie = replace(tie, members=tuple(dict.fromkeys(member.root for member in tie.members)))
        is_pair = tie.kind in ("require", "mask")
        key = tie.kind, tie.members if is_pair else frozenset(tie.members)
        if key in seen:
            continue
        roles = {member.is_effect for member in tie.members}
        is_valid = len(tie.members) > 1 and roles in (({True},) if tie.kind == "mask" else ({False}, {is_pair}))
        if is_valid and roles == {True}:
            follower, leader = tie.members if tie.kind == "require" else reversed(tie.members)
            is_valid = follower not in leaders or not _reaches(waits_for, leader, follower)
            if is_valid:
                leaders.add(leader)
                waits_for.setdefault(follower, []).append(leader)
        if is_valid:
            seen.add(key)
            yield tie
        else:
            refused.append(tie)


def _reaches(edges: dict[Event, list[Event]], start: Event, goal: Event) -> bool:
    seen, pending = {start}, [start]
    while pending and goal not in seen:
        fresh = [event for event in edges.get(pending.pop(), ()) if event not in seen]
        seen.update(fresh)
        pending += fresh
    return goal in seen

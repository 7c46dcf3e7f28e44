"""Group things by what they use in common."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Mapping
from typing import TypeVar

from cega.engine.blocks import Blocks

_Key = TypeVar("_Key")


def families(uses: Mapping[_Key, Collection[Hashable]], most_users: int) -> list[list[_Key]]:
    """The keys, otherwise in their own order. A thing with over `most_users` says nothing of which belong together."""
    users, blocks = Counter(used for things in uses.values() for used in things), Blocks()
    first_user: dict[Hashable, int] = {}
    for number, things in enumerate(uses.values()):
        blocks.join([number, *(first_user.setdefault(used, number) for used in things if users[used] <= most_users)])
    found: dict[int, list[_Key]] = {}
    for number, key in enumerate(uses):
        found.setdefault(blocks.find(number), []).append(key)
    return list(found.values())

"""What a new draft changes in the actual graph, for the reviewer to read."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from cega.graph.equivalence import is_unwanted, same_logic
from cega.graph.model import Constraint, Graph
from cega.graph.words import constraint_in_words, requirement_ids
from cega.review.constraint_pairs import constraint_edits
from cega.review.matching import Matching
from cega.review.merge import Merged, renamed_graph
from cega.review.merge_entries import Element, spelled_logic


@dataclass(frozen=True, slots=True)
class Change:
    change: Literal["added", "removed", "changed", "reworded"]
    kind: str
    """cause, condition, effect or constraint."""
    id: str
    text: str
    requirements: tuple[str, ...]
    was: str | None = None
    """The earlier logic of a changed entry, or the earlier id or text of a reworded one."""
    now: str | None = None
    agrees_with_review: bool = False
    """The SRS now says what a reviewer had put in the benchmark."""
    perhaps: str | None = None
    """A new entry that may be this removed one, reworded."""


def changes_in(base: Graph, ours: Graph, theirs: Graph, matching: Matching, merged: Merged) -> Iterator[Change]:
    renamed = renamed_graph(base, merged.ids, merged.mentions)
    was, mine, now = map(_by_key, (renamed, renamed_graph(ours, merged.ids, merged.mentions), theirs))
    for old, new in constraint_edits(renamed, theirs):
        if old and new and old.key in was:
            was[new.key] = was.pop(old.key)
    old_ids = {new: old for old, new in merged.ids.items()}
    for key, entry in (now | was | now).items():
        before, after, edited = was.get(key), now.get(key), mine.get(key)
        old_id = old_ids.get(entry.id, entry.id)
        graph = theirs if after else base
        text = constraint_in_words(entry, [graph]) if isinstance(entry, Constraint) else entry.text
        facts = (
            type(entry).__name__.lower(),
            entry.id if after else old_id,
            text,
            tuple(requirement_ids(entry.source)),
        )
        is_as_edited = same_logic(after, edited) or (not after and is_unwanted(edited))
        agrees = is_as_edited and not same_logic(before, edited)
        if after is None and old_id in matching.absorbed:
            yield Change("reworded", *facts, old_id, matching.absorbed[old_id])
        elif after is None:
            yield Change("removed", *facts, agrees_with_review=agrees, perhaps=matching.possible.get(old_id))
        elif before is None:
            yield Change("added", *facts, agrees_with_review=agrees)
        else:
            if old_id != entry.id:
                yield Change("reworded", *facts, old_id, entry.id)
            elif not isinstance(before, Constraint) and before.text != text:
                yield Change("reworded", *facts, before.text, text)
            if not same_logic(before, after):
                yield Change("changed", *facts, spelled_logic(before), spelled_logic(after), agrees)


def _by_key(graph: Graph) -> dict[str | tuple[str, ...], Element]:
    return {e.key if isinstance(e, Constraint) else e.id: e for e in graph.entries()}

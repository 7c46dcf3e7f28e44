"""The word lists that the grammar consults, and the `words:` key that fills them."""

from __future__ import annotations

from dataclasses import dataclass

from cega.files.yaml_nodes import Node

WORD_LISTS = ("if", "unless", "verbs", "internal_actors", "external_actors", "antonyms")


@dataclass(frozen=True, slots=True)
class WordChange:
    list: str
    add: tuple[str, ...] = ()
    remove: tuple[str, ...] = ()


def read_word_changes(node: Node) -> tuple[WordChange, ...]:
    """`list: [words]` adds; `list: {add: [...], remove: [...]}` does both."""
    changes = []
    for name, entry in node.fields(WORD_LISTS).items():
        parts = entry.fields(("add", "remove")) if entry.is_mapping else {"add": entry}
        changes.append(WordChange(name, **{key: part.texts() for key, part in parts.items()}))
    return tuple(changes)

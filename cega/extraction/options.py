"""What a user can say in cega.yaml about how their text is understood."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from cega.extraction.vocabulary import WordChange, read_word_changes
from cega.files.yaml_nodes import Node

EXTRACTION_KEYS = ("aliases", "glossary", "words", "rules")


@dataclass(frozen=True, slots=True)
class ExtractionOptions:
    aliases: tuple[tuple[str, str], ...] = ()
    """(a wording of an event, the wording to use): `the acess card is valid: the access card is valid`."""
    glossary: tuple[tuple[str, str], ...] = ()
    """(a term, the term that it stands for in every event): `ECU: engine control unit`."""
    words: tuple[WordChange, ...] = ()
    """Additions to the packs' word lists, and removals from them."""
    rules: tuple[Path, ...] = ()
    """More rule packs, read after the built-in ones."""


def read_extraction_options(fields: Mapping[str, Node], folder: Path) -> ExtractionOptions:
    """The keys of cega.yaml that are in EXTRACTION_KEYS. Other keys are passed over."""
    return ExtractionOptions(
        _synonyms(fields["aliases"]) if "aliases" in fields else (),
        _synonyms(fields["glossary"]) if "glossary" in fields else (),
        read_word_changes(fields["words"]) if "words" in fields else (),
        _packs(fields["rules"], folder) if "rules" in fields else (),
    )


def _synonyms(node: Node) -> tuple[tuple[str, str], ...]:
    """`other: preferred`, or `preferred: [other, other]`."""
    pairs: list[tuple[str, str]] = []
    for name, entry in node.mapping().items():
        if isinstance(entry.value, list):
            pairs += [(other.strip(), name.strip()) for other in entry.texts()]
        elif entry.is_empty or not entry.text().strip():
            raise entry.key_error(f"nothing says what '{name}' stands for", "Write 'other wording: wording to use'.")
        else:
            pairs.append((name.strip(), entry.text().strip()))
    return tuple(pairs)


def _packs(node: Node, folder: Path) -> tuple[Path, ...]:
    paths = tuple(folder / name.replace("\\", "/") for name in node.texts())
    for path in paths:
        if not path.is_file():
            raise node.error(f"there is no rule pack at {path}", "Give its path from the folder of cega.yaml.")
    return paths

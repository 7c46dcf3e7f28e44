"""draft.yaml: what the SRS held when it was last read.

With it `predict` needs no document reader, and the next extraction can tell which sentences changed.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cega.errors import InputError
from cega.files.text import read_bytes
from cega.files.yaml_nodes import Node, check_format, load_yaml
from cega.files.yaml_text import flow_list, quoted, scalar
from cega.graph.expression import Expression, spell
from cega.graph.model import Graph

if TYPE_CHECKING:
    from cega.extraction.model import Extraction

DRAFT_FILE = "draft.yaml"
DRAFT_FILE_KEYS = ("format", "srs", "settings", "actual", "sections")
SECTION_KEYS = ("headings", "sentences")
SENTENCE_KEYS = ("source", "id", "text", "unread", "causes", "effects")

_RESTORE = f"Restore {DRAFT_FILE} from version control, or delete it and run 'cega extract'."


@dataclass(frozen=True, slots=True)
class DraftSentence:
    """A sentence that states a requirement."""

    source: str
    text: str
    id: str | None = None
    headings: tuple[str, ...] = ()
    unread: str | None = None
    """Why extraction could not read it."""
    causes: tuple[str, ...] = ()
    """The ids of the events that it uses as conditions."""
    effects: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Draft:
    srs: Mapping[str, str]
    """The digest of each document, by its name in cega.yaml."""
    settings: str
    actual: str
    """The digest of the actual graph, which shows whether someone has edited it."""
    sentences: tuple[DraftSentence, ...]


def draft_of(extraction: Extraction, srs: Mapping[str, str], settings: str) -> Draft:
    sentences = tuple(
        DraftSentence(
            reading.sentence.source,
            reading.sentence.text,
            reading.sentence.id,
            reading.sentence.headings,
            (reading.reason or "not understood") if reading.status == "unread" else None,
            tuple(dict.fromkeys(mention.id for mention in reading.causes)),
            tuple(dict.fromkeys(mention.id for mention in reading.effects)),
        )
        for reading in extraction.readings
        if reading.status != "skipped"
    )
    return Draft(srs, settings, graph_digest(extraction.graph), sentences)


def file_digest(path: Path) -> str:
    # Version control may change line ends from one machine to the next.
    return _digest(read_bytes(path).replace(b"\r\n", b"\n"))


def graph_digest(graph: Graph) -> str:
    """Covers all that a reviewer could mean by an edit, and nothing that a YAML formatter changes."""

    def spelled(*expressions: Expression | None) -> list[str]:
        return ["" if expression is None else spell(expression) for expression in expressions]

    rows: list[Iterable[str]] = [(cause.id, cause.text) for cause in graph.causes.values()]
    rows += [(c.id, c.text, *spelled(c.when)) for c in graph.conditions.values()]
    rows += [(e.id, e.text, *spelled(e.when, e.never)) for e in graph.effects.values()]
    rows += [constraint.key for constraint in graph.constraints if not constraint.drop]
    rows += [("noted", entry.id) for entry in graph.entries() if entry.fault or entry.misread]
    return _digest("\n".join(sorted(map("\t".join, rows))).encode("utf-8", "replace"))


def dump_draft(draft: Draft) -> str:
    lines = ["# Written by 'cega extract': what the SRS held when it was last read. Do not edit.", "format: 1", "srs:"]
    lines += [f"  {scalar(name)}: {quoted(digest)}" for name, digest in draft.srs.items()]
    lines += [f"settings: {quoted(draft.settings)}", f"actual: {quoted(draft.actual)}", "sections:"]
    for headings, sentences in groupby(draft.sentences, lambda sentence: sentence.headings):
        lines += [f"  - headings: {flow_list(headings)}", "    sentences:"]
        for sentence in sentences:
            lines.append(f"      - source: {quoted(sentence.source)}")
            values = {"id": sentence.id, "text": sentence.text, "unread": sentence.unread}
            lines += [f"        {key}: {scalar(value)}" for key, value in values.items() if value is not None]
            ids = {"causes": sentence.causes, "effects": sentence.effects}
            lines += [f"        {key}: {flow_list(value)}" for key, value in ids.items() if value]
    return "\n".join(lines) + "\n"


def load_draft(folder: Path) -> Draft | None:
    """None in a folder whose graphs were written by hand."""
    if not (folder / DRAFT_FILE).exists():
        return None
    try:
        root = load_yaml(folder / DRAFT_FILE)
    except InputError as error:
        raise InputError(error.message, error.place, _RESTORE) from None
    check_format(root)
    fields = _fields(root, DRAFT_FILE_KEYS, DRAFT_FILE_KEYS[1:])
    sentences: list[DraftSentence] = []
    for node in fields["sections"].items():
        section = _fields(node, SECTION_KEYS, SECTION_KEYS)
        headings = section["headings"].texts()
        sentences += [_sentence(item, headings) for item in section["sentences"].items()]
    srs = {name: node.text() for name, node in fields["srs"].mapping().items()}
    return Draft(srs, fields["settings"].text(), fields["actual"].text(), tuple(sentences))


def _sentence(node: Node, headings: tuple[str, ...]) -> DraftSentence:
    fields = _fields(node, SENTENCE_KEYS, ("source", "text"))
    values: dict[str, Any] = {k: v.texts() if k in ("causes", "effects") else v.text() for k, v in fields.items()}
    return DraftSentence(headings=headings, **values)


def _fields(node: Node, keys: tuple[str, ...], required: tuple[str, ...]) -> dict[str, Node]:
    fields = node.fields(keys)
    for key in required:
        if key not in fields:
            raise node.error(f"'{key}' is missing here", _RESTORE)
    return fields


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]

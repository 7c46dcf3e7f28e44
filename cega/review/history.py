"""history.yaml: the figures of each recorded draft, and the faults that outlive their entries."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from cega.files.text import read_text
from cega.files.yaml_nodes import Node, check_format, parse_yaml
from cega.files.yaml_text import flow_list, scalar
from cega.graph.model import SEVERITIES

HISTORY_FILE = "history.yaml"
STATUSES = ("open", "resolved")
_HEADER = "# Kept by 'cega extract' and 'cega predict --record'. Keep it with the review."


@dataclass(frozen=True, slots=True)
class RecordedDraft:
    label: str
    conditional_failure_probability: float
    open_faults: int
    found_faults: int
    failure_probability: float | None = None
    date: str | None = None
    warnings: tuple[str, ...] = ()
    """The codes of the warnings that came with the figure."""

    @property
    def rests_on_placeholders(self) -> bool:
        return "rests-on-placeholders" in self.warnings


@dataclass(frozen=True, slots=True)
class RecordedFault:
    element: str
    status: str
    id: str | None = None
    category: str | None = None
    entry: str | None = None
    """The benchmark entry that carries its notes, where that is not `element`."""
    severity: str | None = None
    note: str | None = None
    by: str | None = None
    source: tuple[str, ...] = ()
    description: str | None = None
    actual: str | None = None
    benchmark: str | None = None


@dataclass(frozen=True, slots=True)
class History:
    drafts: tuple[RecordedDraft, ...] = ()
    faults: tuple[RecordedFault, ...] = ()
    comments: tuple[str, ...] = ()
    """Comment lines that someone added, which every rewrite keeps."""


HISTORY_KEYS = ("format", "drafts", "faults")
DRAFT_KEYS = tuple(field.name for field in fields(RecordedDraft))
RECORDED_FAULT_KEYS = tuple(field.name for field in fields(RecordedFault))


def load_history(path: Path) -> History:
    text = read_text(path)
    root = parse_yaml(text, str(path))
    check_format(root)
    sections = root.fields(HISTORY_KEYS)
    return History(
        tuple(map(_draft, sections["drafts"].items())) if "drafts" in sections else (),
        tuple(map(_fault, sections["faults"].items())) if "faults" in sections else (),
        tuple(_comments(text)),
    )


def history_of(folder: Path | None) -> History:
    """A review's history, which is empty until something is recorded."""
    return load_history(folder / HISTORY_FILE) if folder and (folder / HISTORY_FILE).exists() else History()


def dump_history(history: History) -> str:
    lines = [_HEADER, *history.comments, "format: 1"]
    for name, records in (("drafts", history.drafts), ("faults", history.faults)):
        lines.append(f"{name}:")
        for record in records:
            keys = [f"{key}: {_spelled(value)}" for key, value in asdict(record).items() if value not in (None, ())]
            lines += [("    " if index else "  - ") + key for index, key in enumerate(keys)]
    return "\n".join(lines) + "\n"


def _spelled(value: Any) -> str:
    if isinstance(value, float):
        # With no dot, other YAML readers take 1e-05 for text.
        return repr(value) if "." in repr(value) else repr(value).replace("e", ".0e")
    if isinstance(value, str):
        return scalar(value)
    return flow_list(value) if isinstance(value, tuple) else str(value)


def _comments(text: str) -> Iterable[str]:
    from yaml import ScalarToken, scan

    lines = text.split("\n")
    ends = {token.end_mark.line: token.end_mark.column for token in scan(text) if isinstance(token, ScalarToken)}
    for number, line in enumerate(lines):
        _, mark, words = line[ends.get(number, 0) :].partition("#")
        if mark and mark + words != _HEADER:
            yield mark + words


def _draft(node: Node) -> RecordedDraft:
    found = _filled(node, DRAFT_KEYS, DRAFT_KEYS[:4])
    return RecordedDraft(
        found["label"].text(),
        _probability(found["conditional_failure_probability"]),
        _count(found["open_faults"]),
        _count(found["found_faults"]),
        _probability(found["failure_probability"]) if "failure_probability" in found else None,
        found["date"].text() if "date" in found else None,
        found["warnings"].texts() if "warnings" in found else (),
    )


def _fault(node: Node) -> RecordedFault:
    found = _filled(node, RECORDED_FAULT_KEYS, RECORDED_FAULT_KEYS[:2])
    values: dict[str, Any] = {key: entry.texts() if key == "source" else entry.text() for key, entry in found.items()}
    values["status"] = found["status"].word(STATUSES)
    if "severity" in found:
        values["severity"] = found["severity"].word(SEVERITIES)
    return RecordedFault(**values)


def _filled(node: Node, keys: tuple[str, ...], required: tuple[str, ...]) -> dict[str, Node]:
    found = {key: entry for key, entry in node.fields(keys).items() if not entry.is_empty}
    for key in required:
        if key not in found:
            raise node.error(f"this entry has no '{key}'", "Restore it from version control, or delete the entry.")
    return found


def _probability(node: Node) -> float:
    if not 0 <= node.number() <= 1:
        raise node.error(f"the probability {node.value} is outside 0 to 1", "Restore it from version control.")
    return node.number()


def _count(node: Node) -> int:
    if node.number() < 0 or not node.number().is_integer():
        raise node.error(f"'{node.value}' is not a count", "Write a whole number, 0 or more.")
    return int(node.number())

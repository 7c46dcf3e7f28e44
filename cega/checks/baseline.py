"""The findings that a team already knows of, so that only new ones fail a build. It also remembers those now gone."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

from cega.checks.model import CEMeasure, Finding, Passage, plain
from cega.checks.statements import grouped
from cega.files.yaml_nodes import Node, check_format, load_yaml
from cega.files.yaml_text import scalar

BASELINE_FILE = "check-baseline.yaml"
_ENTRY_KEYS = ("code", "severity", "file", "requirement", "words", "fingerprint")
_LONGEST_QUOTE = 80


@dataclass(frozen=True, slots=True)
class Entry:
    """A finding with nothing in it that changes when lines move."""

    code: str
    severity: str
    file: str
    """Without its folder, which depends on where the command is run."""
    requirement: str
    """The ids of the requirements involved, or '' if one of them has none."""
    words: str
    fingerprint: str


@dataclass(frozen=True, slots=True)
class Baseline:
    known: tuple[Entry, ...] = ()
    gone: tuple[Entry, ...] = ()


@dataclass(frozen=True, slots=True)
class Tally:
    """A draft against its baseline."""

    new: tuple[Finding, ...]
    known: tuple[Finding, ...]
    measure: CEMeasure
    updated: Baseline
    """The baseline that takes in this draft."""


def fingerprint(finding: Finding) -> str:
    texts = sorted(f"{plain(passage.sentence.text)}\n{plain(passage.words)}" for passage in _parties(finding))
    return hashlib.sha256("\n".join([finding.code, *texts]).encode(errors="replace")).hexdigest()[:16]


def tally(
    baseline: Baseline,
    findings: Sequence[Finding],
    suppressed: Sequence[Finding],
    files: Iterable[str],
    was_sought: Callable[[Entry], bool],
) -> Tally:
    """An entry is gone only if this run looked for it: in its file, and with its rule."""
    current = [_entry(finding) for finding in (*findings, *suppressed)]
    names = {PurePath(file).name for file in files}
    baseline = _renamed(baseline, current, names)

    def in_scope(entry: Entry) -> bool:
        return entry.file in names and was_sought(entry)

    matched, missing = _match(current, baseline.known)
    # A finding that has come back is new again, and no longer gone.
    _, gone = _match([entry for index, entry in enumerate(current) if index not in matched], baseline.gone)
    gone += filter(in_scope, missing)
    measure = CEMeasure(len(findings) + sum(map(in_scope, gone)), len(findings))
    return Tally(
        tuple(finding for index, finding in enumerate(findings) if index not in matched),
        tuple(finding for index, finding in enumerate(findings) if index in matched),
        measure,
        Baseline((*current[: len(findings)], *(entry for entry in missing if not in_scope(entry))), tuple(gone)),
    )


def _parties(finding: Finding) -> tuple[Passage, ...]:
    """A finding between two requirements is the same whichever stands first."""
    return (finding, *finding.related) if len(finding.related) == 1 else (finding,)


def _entry(finding: Finding) -> Entry:
    ids = sorted(passage.sentence.id or "" for passage in _parties(finding))
    return Entry(
        finding.code,
        finding.severity,
        PurePath(finding.sentence.location.file).name,
        ", ".join(ids) if all(ids) else "",
        plain(finding.words)[:_LONGEST_QUOTE].strip(),
        fingerprint(finding),
    )


def _match(current: Sequence[Entry], recorded: Sequence[Entry]) -> tuple[set[int], list[Entry]]:
    """Which of `current` are recorded, and what is left of `recorded`. Each entry answers for one finding."""
    keys: tuple[Callable[[Entry], Hashable], ...] = (
        lambda e: (e.file, e.fingerprint, e.requirement),
        lambda e: (e.file, e.fingerprint),  # renumbered
        lambda e: (e.file, e.code, e.words, e.requirement or e.fingerprint),  # reworded around the fault
    )
    matched: set[int] = set()
    left = list(recorded)
    for key in keys:
        waiting = grouped(left, key)
        for index, entry in enumerate(current):
            if index not in matched and waiting.get(key(entry)):
                waiting[key(entry)].pop()
                matched.add(index)
        left = [entry for entries in waiting.values() for entry in entries]
    return matched, left


def _renamed(baseline: Baseline, current: Sequence[Entry], files: set[str]) -> Baseline:
    """Follow srs-v1.docx to srs-v2.docx: a new file takes over from an absent one if they share half their findings."""
    recorded = {file: {e.fingerprint for e in entries} for file, entries in grouped(baseline.known, _file).items()}
    new_names = {}
    for file, entries in grouped(current, _file).items():
        prints = {entry.fingerprint for entry in entries}
        for old in sorted(recorded.keys() - files) if file not in recorded else ():
            if 2 * len(prints & recorded[old]) >= min(len(prints), len(recorded[old])):
                new_names[old] = file
                break

    def follow(entries: tuple[Entry, ...]) -> tuple[Entry, ...]:
        return tuple(replace(entry, file=new_names.get(entry.file, entry.file)) for entry in entries)

    return Baseline(follow(baseline.known), follow(baseline.gone))


def _file(entry: Entry) -> str:
    return entry.file


def load_baseline(path: Path) -> Baseline:
    root = load_yaml(path)
    check_format(root)
    fields = root.fields(("format", "known", "gone"))
    known, gone = (tuple(map(_read_entry, fields[key].items())) if key in fields else () for key in ("known", "gone"))
    return Baseline(known, gone)


def _read_entry(node: Node) -> Entry:
    fields = node.fields(_ENTRY_KEYS)
    for key in ("code", "file", "fingerprint"):
        if key not in fields:
            raise node.error(f"the entry has no '{key}'", "Delete the entry, and run 'cega check --update-baseline'.")
    return Entry(*(fields[key].text() if key in fields else "" for key in _ENTRY_KEYS))


def baseline_text(baseline: Baseline) -> str:
    lines = ["# Written by 'cega check --update-baseline'. Known findings do not fail a check.", "format: 1"]
    for key, entries in (("known", baseline.known), ("gone", baseline.gone)):
        lines.append(f"{key}:" if entries else f"{key}: []")
        for entry in sorted(entries, key=lambda e: (e.file, e.code, e.requirement, e.fingerprint)):
            pairs = [f"{name}: {scalar(getattr(entry, name))}" for name in _ENTRY_KEYS if getattr(entry, name)]
            lines.append("  - " + "\n    ".join(pairs))
    return "\n".join(lines) + "\n"

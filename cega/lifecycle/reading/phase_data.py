"""Defects by phase: this project's, one phase a row, and past projects', one project a row."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from cega.errors import InputError, Notice, did_you_mean
from cega.lifecycle.calibration import Calibration, PastProject, calibrate
from cega.lifecycle.phase_names import AFTER_RELEASE, FEWEST_PHASES, PHASE_SETS, phase_key, require_phase_set
from cega.lifecycle.reading.numbers import is_number
from cega.lifecycle.reading.sheet import Sheet, TableOptions, read_sheet
from cega.wording import listed

_PHASE = re.compile(r"(phase|activity|stage)s?( name)?")
_DEFECTS = re.compile(r"(.* )?(defects?|errors?|faults?|failures?|bugs?|found|count|density|actual)( .*)?")
_HEADINGS = re.compile(f"{_PHASE.pattern}|{_DEFECTS.pattern}")
_PROJECT = re.compile(r"(project|release|product|name|id)( name| id)?")


@dataclass(frozen=True, slots=True)
class PhaseData:
    names: tuple[str, ...]
    counts: tuple[float | None, ...]
    warnings: tuple[Notice, ...]


def read_phase_data(
    path: str | Path, names: Sequence[str] | None = None, options: TableOptions | None = None, column: str | None = None
) -> PhaseData:
    """Without `names`, the phases are the file's own if it lists enough, or else the first set that has them all."""
    sheet = read_sheet(path, options or TableOptions(), _HEADINGS)
    label = next(iter(sheet.matching(_PHASE)), 0 if len(sheet.header) > 1 else None)
    counts = sheet.numbers(sheet.column(column) if column else _count_column(sheet, label))
    labels = [str(number) for number in range(1, len(counts) + 1)] if label is None else sheet.cells(label)
    for row, text in zip(sheet.rows, labels, strict=True):
        if not text:
            raise sheet.error("the row names no phase", "Give the phase's name or number.", row)
    names = tuple(names or _implied_names(sheet, labels))
    require_phase_set(names, sheet.table.file)

    placed: dict[int, float | None] = {}
    keys = [phase_key(name) for name in names]
    for row, text, count in zip(sheet.rows, labels, counts, strict=True):
        index = keys.index(phase_key(text)) if phase_key(text) in keys else (_position(text) or 0) - 1
        if not 0 <= index < len(names):
            hint = f"The phases are {listed(names)}. For your own, list all 6 to 9 of them in the file, in order, "
            hint += "with no count for those to come."
            raise sheet.error(f"there is no phase '{text}'", f"{did_you_mean(text, names) or ''} {hint}".strip(), row)
        if index in placed:
            raise sheet.error(f"the phase '{text}' is listed twice", "Add the two rows up.", row)
        placed[index] = count
    return PhaseData(names, tuple(placed.get(index) for index in range(len(names))), sheet.warnings)


def read_calibration(path: str | Path, options: TableOptions | None = None) -> Calibration:
    """A column of project names, one for each phase in order, and optionally one for defects after release."""
    sheet = read_sheet(path, options or TableOptions(), _PROJECT)
    labels = sheet.matching(_PROJECT) or ([] if sheet.mostly(0, is_number) else [0])
    escaped = sheet.matching(AFTER_RELEASE)[:1]
    sums = sheet.matching(re.compile("totals?|sum"))
    phases = [index for index in range(len(sheet.header)) if index not in (*labels, *escaped, *sums)]
    require_phase_set([sheet.header[index] for index in phases], sheet.table.file)
    found = zip(*map(sheet.numbers, phases), strict=True)
    after = sheet.numbers(escaped[0]) if escaped else [None] * len(sheet.rows)
    try:
        return calibrate(list(map(PastProject, found, after)), f"the {len(after)} projects in {Path(path).name}")
    except InputError as error:
        raise sheet.error(error.message, error.hint) from None


def _count_column(sheet: Sheet, label: int | None) -> int:
    others = [index for index in range(len(sheet.header)) if index != label]
    named = [index for index in sheet.matching(_DEFECTS) if index != label]
    candidates = named or [index for index in others if sheet.mostly(index, is_number)] or others
    if len(candidates) != 1:
        hint = "Use the header 'phase,defects', or name the column with --column."
        raise sheet.error(f"cannot tell which of {listed(sheet.header, 10)} holds the defects", hint)
    return candidates[0]


def _position(label: str) -> int | None:
    number = re.fullmatch(r"(?:phase ?)?(\d{1,3})(?:[.,]0*)?", label.casefold())
    return int(number[1]) if number else None


def _implied_names(sheet: Sheet, labels: Sequence[str]) -> Sequence[str]:
    usual = PHASE_SETS["development"]
    positions = [_position(label) or 0 for label in labels]
    if all(positions):
        return usual if max(positions) <= len(usual) else [f"phase {n}" for n in range(1, max(positions) + 1)]
    keys = set(map(phase_key, labels))
    if keys == set(usual):
        return usual
    if len(labels) >= FEWEST_PHASES:
        return labels
    return max(PHASE_SETS.values(), key=lambda names: len(keys.intersection(names)))

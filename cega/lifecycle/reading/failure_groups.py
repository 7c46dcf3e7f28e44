"""Failure data split by a column, such as symptom or release."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from cega.errors import Notice
from cega.files.tables import Row
from cega.lifecycle.failures import Failures, FailureTimes
from cega.lifecycle.reading import doubts
from cega.lifecycle.reading.failure_data import FailureOptions, calendar_of, failures_in
from cega.lifecycle.reading.layout import HEADINGS, Layout, find_layout
from cega.lifecycle.reading.numbers import is_number
from cega.lifecycle.reading.sheet import Sheet, read_sheet

_UNNAMED = "(none)"


def read_failure_groups(
    path: str | Path, by: str, options: FailureOptions, *, same_clock: bool
) -> tuple[dict[str, Failures], tuple[Notice, ...]]:
    """The data for each value of a column. Symptoms share one clock, while each release starts its own."""
    sheet = read_sheet(path, options.table, HEADINGS)
    column = sheet.column(by)
    layout = find_layout(sheet, options.kind, options.column, column)
    calendar = None
    if layout.dates is not None:
        days = sheet.dates(layout.dates)
        # The whole column settles the order of day and month, where one group's dates might not.
        rows = (_with_cell(row, layout.dates, day.isoformat()) for row, day in zip(sheet.rows, days, strict=True))
        sheet = replace(sheet, rows=tuple(rows))
        if same_clock and (layout.kind == "log" or options.period):
            calendar = calendar_of(sheet, days, options)

    members: dict[str, list[Row]] = {}
    for row in sheet.rows:
        members.setdefault(" ".join(row.cells[column].casefold().split()), []).append(row)
    clock = _clock(sheet, layout) if same_clock and calendar is None else {}
    groups, warnings = {}, list(sheet.warnings)
    if layout.kind == "log":
        warnings += doubts.about_columns(sheet, layout)
    for own in members.values():
        aligned = _aligned(own, sheet.rows, layout, clock) if clock else own
        part = failures_in(replace(sheet, rows=tuple(aligned)), layout, options, calendar)
        groups[own[0].cells[column] or _UNNAMED] = part.failures
        # Releases are compared, and not forecast from, so a short last period misleads nobody.
        warnings += [warning for warning in part.warnings if same_clock or warning.code != "unfinished-period"]
    if same_clock:
        end = max(data.end for data in groups.values())
        groups = {n: replace(d, observed_until=end) if isinstance(d, FailureTimes) else d for n, d in groups.items()}
    return groups, tuple(dict.fromkeys(warnings))


def _clock(sheet: Sheet, layout: Layout) -> dict[int, float]:
    """The time of each row, by its number; empty if the rows have only their order."""
    column = layout.column if layout.kind == "times" else layout.axis if layout.kind == "counts" else None
    if column is None or not (column == layout.dates or sheet.mostly(column, is_number)):
        return {}
    times = [day.toordinal() for day in sheet.dates(column)] if column == layout.dates else sheet.numbers(column)
    return {row.number: time or 0 for row, time in zip(sheet.rows, times, strict=True)}


def _aligned(own: Sequence[Row], every: Sequence[Row], layout: Layout, clock: dict[int, float]) -> list[Row]:
    """In order of time, as a log need not be. In an interval that only other groups list, this one had none."""
    rows = list(own)
    if layout.kind == "counts":
        listed = {clock[row.number] for row in own}
        absent = {clock[row.number]: row for row in every if clock[row.number] not in listed}
        rows += [_with_cell(row, layout.column, "0") for row in absent.values()]
    return sorted(rows, key=lambda row: clock[row.number])


def _with_cell(row: Row, column: int, text: str) -> Row:
    return replace(row, cells=(*row.cells[:column], text, *row.cells[column + 1 :]))

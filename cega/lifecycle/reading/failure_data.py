"""Failure data: counts by interval, failure times, or a tracker's log with one dated row per defect."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import accumulate, pairwise
from pathlib import Path

from cega.errors import CegaError, Notice
from cega.lifecycle.failures import FailureCounts, Failures, FailureTimes, require_few
from cega.lifecycle.reading.defect_log import Calendar, Period
from cega.lifecycle.reading.layout import HEADINGS, STEP, Kind, Layout, find_layout, unit_in
from cega.lifecycle.reading.numbers import is_number
from cega.lifecycle.reading.sheet import Sheet, TableOptions, read_sheet
from cega.wording import counted


@dataclass(frozen=True, slots=True)
class FailureOptions:
    table: TableOptions = TableOptions()  # noqa: RUF009 (frozen)
    kind: Kind | None = None
    column: str | None = None
    period: Period | None = None
    """For dated rows. A log is by default counted by week."""
    end: float | date | None = None
    """Of observation."""


@dataclass(frozen=True, slots=True)
class FailureData:
    failures: Failures
    description: str
    """How the table was read, for the user to check."""
    warnings: tuple[Notice, ...]


def read_failures(path: str | Path, options: FailureOptions | None = None) -> FailureData:
    """Read a CSV or Excel file. Its headings say what kind of data it holds."""
    options = options or FailureOptions()
    sheet = read_sheet(path, options.table, HEADINGS)
    data = failures_in(sheet, find_layout(sheet, options.kind, options.column, None), options, None)
    return replace(data, warnings=(*sheet.warnings, *data.warnings))


def failures_in(sheet: Sheet, layout: Layout, options: FailureOptions, calendar: Calendar | None) -> FailureData:
    if options.period and layout.dates is None:
        raise sheet.error("--bin counts dated rows, and these have no dates", "Use --group or --interval instead.")
    try:
        if layout.kind in ("times", "gaps"):
            return _times(sheet, layout, options.end)
        if layout.dates is not None and (layout.kind == "log" or options.period):
            return _binned(sheet, layout, layout.dates, options, calendar)
        if options.end is not None:
            raise sheet.error("counts end with their last row, so --end does not apply", "Add rows with a count of 0.")
        return _counts(sheet, layout, layout.dates is not None)
    except CegaError as error:
        raise type(error)(error.message, error.place or sheet.table.file, error.hint) from None


def _times(sheet: Sheet, layout: Layout, end: float | date | None) -> FailureData:
    if isinstance(end, date):
        raise sheet.error("these are failure times, so --end must be a time and not a date")
    values = _required(sheet, layout.column)
    heading = sheet.header[layout.column]
    if layout.kind == "gaps":
        values = list(accumulate(values))
    else:
        _require_rising(sheet, layout.column, values, "If these are times between failures, add --kind gaps.")
    what = "times between failures" if layout.kind == "gaps" else "times since the start of test"
    failures = FailureTimes(tuple(values), end, unit_in(heading, "time unit"))
    return FailureData(failures, f"'{heading}' as {what}", ())


def _binned(
    sheet: Sheet, layout: Layout, column: int, options: FailureOptions, calendar: Calendar | None
) -> FailureData:
    days = sheet.dates(column)
    calendar = calendar or calendar_of(sheet, days, options)
    weights = [1.0] * len(days) if layout.kind == "log" else _values(sheet, layout)
    what = "one defect a row" if layout.kind == "log" else f"'{sheet.header[layout.column]}'"
    text = f"{what}, dated by '{sheet.header[column]}', by {calendar.period} from {calendar.start_of(calendar.first)}"
    warnings = calendar.warnings()
    if max(days) > calendar.last:
        warnings += (Notice("row-left-out", f"Rows dated after {calendar.last} are left out."),)
    return FailureData(calendar.counts(days, weights), text, warnings)


def calendar_of(sheet: Sheet, days: Sequence[date], options: FailureOptions) -> Calendar:
    if options.end is not None and not isinstance(options.end, date):
        raise sheet.error("the rows are dated, so --end must be a date", "Write it like 2025-03-31.")
    return Calendar(options.period or "week", min(days), options.end or max(days))


def _counts(sheet: Sheet, layout: Layout, dated: bool) -> FailureData:
    counts = _values(sheet, layout)
    text = f"'{sheet.header[layout.column]}' as {'counts' if layout.kind == 'counts' else 'running totals'}"
    axis, warnings, ends = layout.axis, list[Notice](), None
    unit = "interval" if axis not in sheet.matching(STEP) or axis is None else unit_in(sheet.header[axis], "interval")
    if axis is not None and (dated or sheet.mostly(axis, is_number)):
        marks = [float(day.toordinal()) for day in sheet.dates(axis)] if dated else _required(sheet, axis)
        hint = "Give each interval one row, in order." + (" Or add the rows up with --bin." if dated else "")
        _require_rising(sheet, axis, marks, hint, strictly=True)
        steps = {round(later - earlier, 9) for earlier, later in pairwise(marks)}
        if dated:
            warnings += _uneven_dates(steps)
        elif axis in sheet.matching(STEP):
            counts, warnings = _by_number(sheet, axis, marks, steps, counts)
            unit = unit if min(steps, default=1) == 1 else "interval"
        elif len(steps) > 1:
            ends, unit = tuple(marks), unit_in(sheet.header[axis], "time unit")
            text += f", in intervals that end at '{sheet.header[axis]}'"
    # Rows made ready for intervals still to come are not observation.
    size = max((number for number, count in enumerate(counts, 1) if count is not None), default=0)
    return FailureData(FailureCounts(tuple(counts[:size]), ends and ends[:size], unit), text, tuple(warnings))


def _by_number(
    sheet: Sheet, axis: int, marks: list[float], steps: set[float], counts: list[float | None]
) -> tuple[list[float | None], list[Notice]]:
    """An interval whose number is skipped has no data."""
    heading, warnings = sheet.header[axis], []
    if len(steps) == 1 and marks[0] in (0, *steps):
        return counts, []
    for row, mark in zip(sheet.rows, marks, strict=True):
        if not mark.is_integer():
            raise sheet.error(f"'{heading}' is {mark:g}, which numbers no interval", "Number them 1, 2, 3.", row)
    if marks[0] > 1:
        message = (
            f"The first row is {heading} {marks[0]:g}, which is taken as the start of test. If test began earlier, "
            "add a row for that, with an empty count."
        )
        warnings.append(Notice("late-first-interval", message))
    size = int(marks[-1] - marks[0]) + 1
    require_few(size, "intervals")
    if size > len(marks):
        message = (
            f"'{heading}' skips {counted(size - len(marks), 'number')}, taken as no data. Enter 0 for no failures."
        )
        warnings.append(Notice("intervals-skipped", message))
    by_mark = dict(zip(marks, counts, strict=True))
    return [by_mark.get(marks[0] + index) for index in range(size)], warnings


def _uneven_dates(steps: set[float]) -> list[Notice]:
    if len(steps) < 2 or steps <= {28, 29, 30, 31}:
        return []
    message = (
        "The dates are unevenly spaced, and each row is taken as one interval of test. For calendar time, use --bin."
    )
    return [Notice("uneven-dates", message)]


def _values(sheet: Sheet, layout: Layout) -> list[float | None]:
    if layout.kind == "counts":
        return sheet.numbers(layout.column)
    totals = _required(sheet, layout.column)
    _require_rising(sheet, layout.column, totals, "If these are counts for each interval, add --kind counts.")
    return [later - earlier for earlier, later in pairwise([0, *totals])]


def _required(sheet: Sheet, column: int) -> list[float]:
    values = sheet.numbers(column)
    if None in values:
        row = sheet.rows[values.index(None)]
        raise sheet.error(f"the row has no value in column '{sheet.header[column]}'", "Fill it in, or delete it.", row)
    return [value or 0.0 for value in values]


def _require_rising(sheet: Sheet, column: int, values: Sequence[float], hint: str, *, strictly: bool = False) -> None:
    for (before, earlier), (row, later) in pairwise(zip(sheet.rows, values, strict=True)):
        if later < earlier or (strictly and later == earlier):
            change = f"goes backwards, from {before.cells[column]} to" if later < earlier else "repeats"
            raise sheet.error(f"'{sheet.header[column]}' {change} {row.cells[column]}", hint, row)

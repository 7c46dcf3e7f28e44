"""Failure data: counts by interval, failure times, or a tracker's log with one dated row per defect."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import accumulate, pairwise
from pathlib import Path

from cega.errors import CegaError, Notice
from cega.lifecycle.failures import FailureCounts, Failures, FailureTimes, require_few
from cega.lifecycle.reading import doubts
from cega.lifecycle.reading.defect_log import Calendar, Period
from cega.lifecycle.reading.layout import HEADINGS, STEP, Kind, Layout, find_layout, unit_in
from cega.lifecycle.reading.numbers import is_number
from cega.lifecycle.reading.sheet import Sheet, TableOptions, read_sheet
from cega.wording import counted

_NUMBERED_LABEL = re.compile(r"(?P<word>[^\W\d]+)[ .#-]*(?P<number>[0-9]{1,6})")
_YEAR_AND_NUMBER = re.compile(r"(19|20)[0-9]{4}")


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
    layout = find_layout(sheet, options.kind, options.column, None)
    data = failures_in(sheet, layout, options, None)
    warnings = (
        *sheet.warnings,
        *data.warnings,
        *doubts.about_columns(sheet, layout),
        *(() if options.kind else doubts.running_totals(sheet, layout)),
        *doubts.late_start(data.failures),
    )
    return replace(data, warnings=warnings)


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
        return _counts(sheet, layout)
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


def _counts(sheet: Sheet, layout: Layout) -> FailureData:
    counts = _values(sheet, layout)
    text = f"'{sheet.header[layout.column]}' as {'counts' if layout.kind == 'counts' else 'running totals'}"
    axis, dated, warnings, ends = layout.axis, layout.dates is not None, list[Notice](), None
    is_numbered = axis in sheet.matching(STEP)
    unit = unit_in(sheet.header[axis], "interval") if axis is not None and is_numbered else "interval"
    if axis is not None and (marks := _marks(sheet, axis, unit, dated=dated)):
        hint = "Give each interval one row, in order." + (" Or add the rows up with --bin." if dated else "")
        _require_rising(sheet, axis, marks, hint, strictly=True)
        steps = {round(later - earlier, 9) for earlier, later in pairwise(marks)}
        if dated:
            warnings += _uneven_dates(steps)
        elif is_numbered:
            counts, warnings = _by_number(sheet, axis, marks, steps, counts)
            unit = unit if min(steps, default=1) == 1 else "interval"
        elif len(steps) > 1:
            ends, unit = tuple(marks), unit_in(sheet.header[axis], "time unit")
            text += f", in intervals that end at '{sheet.header[axis]}'"
        elif steps - {1}:
            text += f", one interval for each {min(steps):g} of '{sheet.header[axis]}'"
    # Rows made ready for intervals still to come are not observation.
    size = max((number for number, count in enumerate(counts, 1) if count is not None), default=0)
    return FailureData(FailureCounts(tuple(counts[:size]), ends and ends[:size], unit), text, tuple(warnings))


def _marks(sheet: Sheet, axis: int, unit: str, *, dated: bool) -> list[float] | None:
    """Where each row stands on the axis; None if the rows have only names, and so only their order."""
    if dated:
        return [float(day.toordinal()) for day in sheet.dates(axis)]
    cells = sheet.cells(axis)
    if numbers := _calendar_numbers(cells, unit):
        return [number - numbers[0] + 1.0 for number in numbers]
    if sheet.mostly(axis, is_number):
        return _required(sheet, axis)
    labels = [label for cell in cells if (label := _NUMBERED_LABEL.fullmatch(cell))]
    is_one_series = len(labels) == len(cells) and len({label["word"].casefold() for label in labels}) == 1
    return [float(label["number"]) for label in labels] if is_one_series else None


def _calendar_numbers(cells: Sequence[str], unit: str) -> list[int] | None:
    """Months or weeks written as 202412 and 202501, numbered on through the new year."""
    parts = [(int(cell[:4]), int(cell[4:])) for cell in cells if _YEAR_AND_NUMBER.fullmatch(cell)]
    if len(parts) < len(cells) or unit not in ("month", "week"):
        return None
    if unit == "month":
        return [12 * year + month for year, month in parts]
    return [date.fromisocalendar(year, 1, 1).toordinal() // 7 + week for year, week in parts]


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

"""Signs that a table of failures does not mean what it was taken to mean."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise

from cega.errors import Notice
from cega.lifecycle.failures import Failures, FailureTimes
from cega.lifecycle.reading.layout import Layout
from cega.lifecycle.reading.numbers import is_blank, is_number
from cega.lifecycle.reading.sheet import Sheet, heading_key
from cega.wording import counted, listed

_ENOUGH_ROWS = 6
_EFFORT = re.compile(r"(.* )?(effort|hours|(test|execution|cpu) time|tests (run|executed)|test cases|testers)( .*)?")
_FAILURE_NUMBER = re.compile(r"(failure|defect|error|fault)( no| number| #)?|fn")
_KEY = re.compile(r"((issue|defect|bug|ticket) )?(id|key)")
_OUTCOME = re.compile(r"status|state|resolution")
_NO_DEFECT = re.compile(r"duplicate|invalid|rejected|not a (bug|defect)|(works )?(as|by) design(ed)?")


def about_columns(sheet: Sheet, layout: Layout) -> Iterator[Notice]:
    """What the columns that were not read say against the ones that were."""
    if layout.kind == "log":
        yield from _repeated_keys(sheet)
        yield from _rows_of_no_defect(sheet)
    elif layout.kind in ("times", "gaps"):
        yield from _skipped_failures(sheet, layout)
    else:
        yield from _uneven_effort(sheet, layout)


def running_totals(sheet: Sheet, layout: Layout) -> Iterator[Notice]:
    """Counts and gaps scatter. Taken for them, running totals turn growth into decline, or the other way round."""
    if layout.kind not in ("counts", "gaps"):
        return
    values = [value for value in sheet.numbers(layout.column) if value is not None]
    if len(set(values)) >= _ENOUGH_ROWS and values == sorted(values):
        yield Notice(
            "may-be-running-totals",
            f"'{sheet.header[layout.column]}' never falls from one row to the next. If it holds running totals, add "
            f"--kind {'cumulative-counts' if layout.kind == 'counts' else 'times'}.",
        )


def late_start(failures: Failures) -> Iterator[Notice]:
    """A clock that was running long before test began, or one stray early date, squeezes all else against the end."""
    if isinstance(failures, FailureTimes):
        ends, counts = list(failures.times), [1.0] * len(failures.times)
    else:
        ends, counts = list(failures.edges[1:]), [count or 0 for count in failures.counts]
    if sum(map(bool, counts)) < _ENOUGH_ROWS:
        return
    tenth_seen = next(end for end, seen in zip(ends, accumulate(counts), strict=True) if seen > failures.found / 10)
    if tenth_seen > 0.9 * failures.end:
        yield Notice(
            "late-start",
            "Nine in ten failures fall in the last tenth of the record, so the figures mean little. Times must run "
            "from the start of test: check the first rows for a stray date, or for a clock that started earlier.",
        )


def _uneven_effort(sheet: Sheet, layout: Layout) -> Iterator[Notice]:
    for column in sheet.matching(_EFFORT):
        cells = [cell for cell in sheet.cells(column) if is_number(cell)]
        if column not in (layout.column, layout.axis) and len(set(cells)) > 1:
            yield Notice(
                "effort-not-used",
                f"'{sheet.header[column]}' is not used: every row counts as the same amount of test, so less effort "
                "looks like growth. To allow for effort, make the header 'time,failures', with the effort so far "
                "as the time.",
            )
            return


def _skipped_failures(sheet: Sheet, layout: Layout) -> Iterator[Notice]:
    for column in sheet.matching(_FAILURE_NUMBER):
        cells = sheet.cells(column)
        numbers = [int(cell) for cell in cells] if column != layout.column and all(map(str.isdecimal, cells)) else []
        if any(later - earlier != 1 for earlier, later in pairwise(numbers)):
            yield Notice(
                "one-failure-a-row",
                f"'{sheet.header[column]}' does not go up by one a row, but each row is taken as one failure. If it "
                "counts failures, head it 'failures' or 'cumulative failures'.",
            )


def _repeated_keys(sheet: Sheet) -> Iterator[Notice]:
    for column in sheet.matching(_KEY)[:1]:
        rows = Counter(cell for cell in sheet.cells(column) if not is_blank(cell))
        if repeated := [key for key, count in rows.items() if count > 1]:
            yield Notice(
                "repeated-defects",
                f"Each row is taken as one defect, but '{sheet.header[column]}' repeats {listed(repeated, 3)}. "
                "Keep one row for each defect.",
            )


def _rows_of_no_defect(sheet: Sheet) -> Iterator[Notice]:
    outcomes = ([heading_key(row.cells[column]) for column in sheet.matching(_OUTCOME)] for row in sheet.rows)
    marks = [mark for cells in outcomes if (mark := next(filter(_NO_DEFECT.fullmatch, cells), None))]
    if marks:
        yield Notice(
            "rejected-defects",
            f"The counts include {counted(len(marks), 'row')} marked {listed(map(repr, dict.fromkeys(marks)))}. "
            "Delete any row that is no defect of its own.",
        )

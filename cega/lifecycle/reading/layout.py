"""Which kind of failure data a table holds, and in which columns, going by its headings."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from cega.lifecycle.reading.dates import is_date, serial_date
from cega.lifecycle.reading.numbers import is_number
from cega.lifecycle.reading.sheet import Sheet, heading_key
from cega.wording import listed

Kind = Literal["counts", "cumulative-counts", "times", "gaps", "log"]

_EVENTS = "(failures|defects|errors|faults|bugs|count|(failure|defect|error|fault|bug) (count|density))"
_UNITS = "(seconds|minutes|hours|days|weeks)"
_CUMULATIVE = "(cum|cumul|cumulative|accumulated|running|total)"
PATTERNS: dict[Kind, re.Pattern[str]] = {
    "gaps": re.compile(r"(.* )?(between|gaps?|inter ?failure|inter ?arrival|tbf|since (last|previous))( .*)?|if"),
    "counts": re.compile(rf"((new|number of|no of|num|n|#) )?{_EVENTS}( (found|detected|reported|per .*|n))?|fc|found"),
    "cumulative-counts": re.compile(rf"{_CUMULATIVE} (number of )?{_EVENTS}|{_EVENTS} ({_CUMULATIVE}|to date)|cfc"),
    "times": re.compile(rf"((failure|test|execution|cpu|elapsed|{_CUMULATIVE}) )*(times?|{_UNITS})( .*)?|ft|t"),
}
STEP = re.compile(r"(test )?(interval|period|day|week|month|sprint|iteration|build)( no| number| #)?")
HEADINGS = re.compile("|".join([*(p.pattern for p in PATTERNS.values()), STEP.pattern, "failure|created|date|opened"]))

_FOUND_ON = re.compile(r"(.* )?(found|detected|discovered|created?|creation|opened|reported|submitted|raised)( .*)?")
_DATE = re.compile(r"(?!.*\bto date)(.* )?(date|created|opened|submitted)( .*)?")
_OF_FAILURES = re.compile(".*failure.*|time|gap|tbf")
_ID = re.compile("(.* )?(id|key|no|number|#)|defect|bug|failure|severity|priority")
_OTHER_DATE = re.compile(r"(.* )?(closed|resolved|fixed|updated|modified|changed|due|resolution)( .*)?")
_UNIT = re.compile(r"\b(second|minute|hour|day|week|month)s?\b")


@dataclass(frozen=True, slots=True)
class Layout:
    kind: Kind
    column: int
    """Of the counts, the times or, in a log, the dates."""
    axis: int | None = None
    """For counts: the column that numbers, times or dates the intervals."""
    dates: int | None = None
    """Whichever of those two holds dates."""


def find_layout(sheet: Sheet, kind: Kind | None, column: str | None, by: int | None) -> Layout:
    columns = [index for index in range(len(sheet.header)) if index != by]
    dated = [index for index in columns if _holds_dates(sheet, index)]
    named = {k: [i for i in sheet.matching(p) if i in columns and i not in dated] for k, p in PATTERNS.items()}
    named["log"] = dated
    if dated:  # A tracker's "time spent" is no failure time, and its "errors" may be text.
        named["times"] = [i for i in named["times"] if i in sheet.matching(_OF_FAILURES)]
        named["gaps"] = [i for i in named["gaps"] if i in sheet.matching(_OF_FAILURES)]
        named = {k: [i for i in found if k == "log" or sheet.mostly(i, is_number)] for k, found in named.items()}
    elif not any(named.values()):
        named |= _by_elimination(sheet, columns)

    if column is not None:
        index = sheet.column(column)
        kind = kind or next((k for k, indexes in named.items() if index in indexes), None)
        if kind is None:
            raise sheet.error(f"cannot tell what the column '{column}' holds", "Say so with --kind.")
    else:
        kind = kind or _evident_kind(sheet, named, columns)
        index = _date_column(sheet, dated) if kind == "log" else _value_column(sheet, named[kind], columns, dated)
    if kind not in ("counts", "cumulative-counts"):
        return Layout(kind, index, dates=index if kind == "log" else None)
    axes = [i for i in (*sheet.matching(STEP), *dated, *named["times"]) if i not in (index, by)]
    axis = axes[0] if axes else None
    return Layout(kind, index, axis, axis if axis in dated else None)


def unit_in(heading: str, otherwise: str) -> str:
    unit = _UNIT.search(heading_key(heading))
    return unit[1] if unit else otherwise


def _holds_dates(sheet: Sheet, column: int) -> bool:
    key = heading_key(sheet.header[column])
    if _DATE.fullmatch(key):
        return sheet.mostly(column, lambda cell: is_date(cell) or serial_date(cell) is not None)
    return sheet.mostly(column, lambda cell: is_date(cell) and not is_number(cell))


def _evident_kind(sheet: Sheet, named: dict[Kind, list[int]], columns: list[int]) -> Kind:
    kind = next((kind for kind, indexes in named.items() if indexes), None)
    numbering = [index for index in sheet.matching(_ID) if sheet.mostly(index, is_number)]
    others = [index for index in columns if index not in (*named["log"], *numbering)]
    # Dates beside nothing but numbers may as well be counts under a heading that we do not know.
    may_be_counts = bool(others) and all(sheet.mostly(index, is_number) for index in others)
    if kind is None or (kind == "log" and may_be_counts):
        raise _unknown(sheet)
    return kind


def _by_elimination(sheet: Sheet, columns: list[int]) -> dict[Kind, list[int]]:
    """Beside numbered weeks, a lone column of numbers counts failures. With none, a row is a failure in that week."""
    steps = [index for index in sheet.matching(STEP) if index in columns and sheet.mostly(index, is_number)]
    others = [i for i in columns if i not in (*steps, *sheet.matching(_ID)) and sheet.mostly(i, is_number)]
    if len(steps) != 1 or len(others) > 1:
        return {}
    if others:
        return {"counts": others}
    return {} if _numbers_the_rows(sheet, steps[0]) else {"times": steps}


def _value_column(sheet: Sheet, named: list[int], columns: list[int], dated: list[int]) -> int:
    steps = sheet.matching(STEP)
    numeric = [i for i in columns if i not in dated and sheet.mostly(i, is_number)]
    candidates = named or [i for i in numeric if i not in steps and not _numbers_the_rows(sheet, i)] or numeric
    if len(candidates) != 1:
        names = listed((sheet.header[index] for index in candidates or columns), 10)
        raise sheet.error(f"cannot tell which of the columns {names} to read", "Name it with --column.")
    return candidates[0]


def _numbers_the_rows(sheet: Sheet, column: int) -> bool:
    return sheet.cells(column) == [str(number) for number in range(1, len(sheet.rows) + 1)]


def _date_column(sheet: Sheet, dated: list[int]) -> int:
    found_on = [index for index in sheet.matching(_FOUND_ON) if index in dated]
    candidates = found_on or [index for index in dated if index not in sheet.matching(_OTHER_DATE)]
    if len(candidates) != 1:
        names = listed((sheet.header[index] for index in candidates or dated or range(len(sheet.header))), 10)
        raise sheet.error(f"cannot tell which column says when a defect was found: {names}", "Name it with --column.")
    return candidates[0]


def _unknown(sheet: Sheet) -> Exception:
    seen = f"the headings {listed(sheet.header, 10)} do" if sheet.has_header else "a table with no header does"
    hint = (
        "Use the header 'interval,failures', 'failure,time' or 'failure,time between failures', or a column of dates "
        "with one row per defect. Or say what the data are with --kind and --column."
    )
    return sheet.error(f"{seen} not say what kind of failure data this is", hint)

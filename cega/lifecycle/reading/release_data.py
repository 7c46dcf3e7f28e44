"""Metrics by release: one release a row, oldest first, and one metric a column."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from cega.errors import Notice
from cega.lifecycle.reading.dates import ORDERS, is_date, parse_date
from cega.lifecycle.reading.numbers import is_blank, is_number
from cega.lifecycle.reading.sheet import Sheet, TableOptions, heading_key, read_sheet
from cega.lifecycle.stability import Series
from cega.wording import listed

_LABEL = re.compile(
    r"(release|version|build|draft|(operational )?increment|oi|sprint|iteration|label|name|id|no|#|year|quarter|month"
    r"|week|date)( (name|id|no|number|#|date|time))?"
)
_HEADINGS = re.compile(rf"{_LABEL.pattern}|mt[tb]f( .*)?|interval|failure")


@dataclass(frozen=True, slots=True)
class ReleaseData:
    releases: tuple[str, ...]
    metrics: Mapping[str, Series]
    warnings: tuple[Notice, ...] = ()


def holds_one_release(path: str | Path, options: TableOptions) -> bool:
    """Whether the table is failure data, with a row for each interval or failure."""
    return heading_key(read_sheet(path, options, _HEADINGS).header[0]) in ("interval", "failure")


def read_releases(path: str | Path, options: TableOptions | None = None, ignore: Collection[str] = ()) -> ReleaseData:
    sheet = read_sheet(path, options or TableOptions(), _HEADINGS)
    if not sheet.has_header:
        raise sheet.error("the table has no header", "Name the columns in the first row: release,MTTF,failures")
    skipped = {sheet.column(name) for name in ignore}
    columns = [index for index in range(len(sheet.header)) if index not in skipped]
    labels = [i for i in columns if i in sheet.matching(_LABEL) or (i == 0 and not sheet.mostly(0, is_number))]
    rest = [index for index in columns if index not in labels]
    numeric = [index for index in rest if _is_metric(sheet, index)]
    names = [sheet.header[index] for index in numeric]
    for name in names:
        if names.count(name) > 1:
            raise sheet.error(f"two columns are called '{name}'", "Rename one.")
    if not numeric:
        raise sheet.error("no column holds a metric", "Give each metric a column of numbers, after the release's name.")

    warnings = list(sheet.warnings)
    # Newest first would turn every sign round.
    if (column := _out_of_order(sheet, labels)) is not None:
        message = (
            f"The rows are not in the order of '{sheet.header[column]}'. They are read as they stand: put the oldest "
            "first."
        )
        warnings.append(Notice("releases-out-of-order", message))
    if left_out := [repr(sheet.header[index]) for index in rest if index not in numeric]:
        warnings.append(Notice("metric-left-out", f"Left out, as holding no numbers: {listed(left_out)}."))
    releases = sheet.cells(labels[0]) if labels else [""] * len(sheet.rows)
    return ReleaseData(
        tuple(label or str(number) for number, label in enumerate(releases, 1)),
        {sheet.header[index]: sheet.numbers(index) for index in numeric},
        tuple(warnings),
    )


def _is_metric(sheet: Sheet, column: int) -> bool:
    return any(map(is_number, sheet.cells(column))) and not sheet.mostly(column, _is_only_date)


def _is_only_date(cell: str) -> bool:
    return is_date(cell) and not is_number(cell)


def _out_of_order(sheet: Sheet, labels: Sequence[int]) -> int | None:
    """The column that shows it. Dates decide if there are any, since a patch may follow a higher version."""
    dated = [column for column in range(len(sheet.header)) if sheet.mostly(column, _is_only_date)]
    if dated:
        return next((column for column in dated if _dates_out_of_order(sheet.cells(column))), None)
    return next((column for column in labels[:1] if _numbers_fall(sheet.cells(column))), None)


def _dates_out_of_order(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    readings = [[day for cell in filled if (day := parse_date(cell, order))] for order in ORDERS]
    whole = [days for days in readings if len(days) == len(filled)]
    return bool(whole) and all(days != sorted(days) for days in whole)


def _numbers_fall(names: Sequence[str]) -> bool:
    """As in v2.1, v2.0, v1.10."""
    versions = [[int(number) for number in re.findall(r"[0-9]{1,12}", name)] for name in names]
    return all(versions) and all(earlier > later for earlier, later in pairwise(versions))

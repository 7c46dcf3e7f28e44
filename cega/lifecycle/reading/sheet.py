"""A table's header and rows, found under any title, with columns read as numbers or dates."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from cega.errors import InputError, Notice, did_you_mean
from cega.files.tables import Row, Table, read_tables
from cega.lifecycle.arguments import LARGEST, SMALLEST
from cega.lifecycle.reading.dates import ORDERS, DateOrder, is_date, parse_date, serial_date
from cega.lifecycle.reading.numbers import Mark, evident_mark, is_ambiguous, is_blank, is_number, parse_number
from cega.wording import listed

_ROWS_SEARCHED = 30
_SUMMARY = re.compile(r"(grand )?totals?|sum|average|mean")


@dataclass(frozen=True, slots=True)
class TableOptions:
    """What a file may leave open. Whatever is None is worked out, or asked for."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: Mark | None = None
    date_order: DateOrder | None = None


def heading_key(heading: str) -> str:
    """Lower-case words, the same for 'Failure_Time', 'failureTime' and 'FAILURE TIME'."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", heading))
    return " ".join(re.findall(r"[^\W_]+|#", spaced.casefold()))


@dataclass(frozen=True, slots=True)
class Sheet:
    table: Table
    header: tuple[str, ...]
    """'column 1' and so on, where the file has none."""
    has_header: bool
    rows: tuple[Row, ...]
    """Each as wide as the header."""
    options: TableOptions
    warnings: tuple[Notice, ...]

    def error(self, message: str, hint: str | None = None, row: Row | None = None) -> InputError:
        return InputError(message, self.table.place(row) if row else self.table.file, hint)

    def column(self, name: str) -> int:
        """By its heading, in any case, or by its number."""
        keys = [heading_key(heading) for heading in self.header]
        if heading_key(name) in keys:
            return keys.index(heading_key(name))
        if name.isdecimal() and 1 <= int(name) <= len(keys):
            return int(name) - 1
        hint = did_you_mean(name, self.header) or f"The columns are {listed(self.header, 20)}."
        raise self.error(f"there is no column '{name}'", hint)

    def matching(self, pattern: re.Pattern[str]) -> list[int]:
        if not self.has_header:
            return []
        return [index for index, heading in enumerate(self.header) if pattern.fullmatch(heading_key(heading))]

    def cells(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.rows]

    def mostly(self, column: int, test: Callable[[str], bool]) -> bool:
        filled = [cell for cell in self.cells(column) if not is_blank(cell)][:200]
        return bool(filled) and 2 * sum(map(test, filled)) >= len(filled)

    def numbers(self, column: int) -> list[float | None]:
        """None for an empty cell. Nothing that these models read can be negative."""
        mark = self._mark(column)
        return [self._number(row, column, mark) for row in self.rows]

    def dates(self, column: int) -> list[date]:
        orders = [self.options.date_order] if self.options.date_order else ORDERS
        readings = [[parse_date(cell, order) or serial_date(cell) for cell in self.cells(column)] for order in orders]
        whole = [days for days in readings if None not in days]
        if not whole:
            row = self.rows[max(days.index(None) for days in readings)]
            raise self._bad_date(row, column)
        for row, one, other in zip(self.rows, whole[0], whole[-1], strict=True):
            if one != other:
                message = f"'{row.cells[column]}' could be day-first ({one}) or month-first ({other})"
                raise self.error(message, "Say which with --date-order day-first or --date-order month-first.", row)
        return [day for day in whole[0] if day]

    def _bad_date(self, row: Row, column: int) -> InputError:
        cell, heading = row.cells[column], self.header[column]
        if is_date(cell):
            message = f"'{cell}' in column '{heading}' has its day and month the other way round"
            return self.error(message, "Write all dates in one order, and check --date-order.", row)
        problem = f"'{cell}' in column '{heading}' is not a date" if cell else f"the row has no date in '{heading}'"
        return self.error(problem, "Write it like 2025-03-31.", row)

    def _mark(self, column: int) -> Mark:
        if mark := self.options.decimal or evident_mark(self.cells(column)):
            return mark
        unclear = next((row for row in self.rows if is_ambiguous(row.cells[column])), None)
        # Semicolons between cells are the sign of a country where a point may group thousands.
        if unclear is None or ("." in unclear.cells[column] and self.table.separator != ";"):
            return "."
        if mark := evident_mark(cell for row in self.rows for cell in row.cells[1:]):
            return mark
        message = f"the mark in '{unclear.cells[column]}' could set off decimals or thousands"
        raise self.error(message, "Say what marks decimals here: --decimal point or --decimal comma.", unclear)

    def _number(self, row: Row, column: int, mark: Mark) -> float | None:
        cell = row.cells[column]
        if is_blank(cell):
            return None
        value, what = parse_number(cell, mark), f"'{cell}' in column '{self.header[column]}'"
        if value is None and is_number(cell):
            raise self.error(f"{what} does not use '{mark}' for decimals", "Use one decimal mark throughout.", row)
        if value is None:
            raise self.error(f"{what} is not a number", "Correct it, or leave the cell empty if there is no data.", row)
        if value < 0:
            raise self.error(f"{what} is negative", "Counts, times and metrics are 0 or more.", row)
        if value and not SMALLEST <= value <= LARGEST:
            raise self.error(
                f"{what} is out of range", f"Choose a unit that keeps it from {SMALLEST:g} to {LARGEST:g}.", row
            )
        return value


def read_sheet(path: str | Path, options: TableOptions, headings: re.Pattern[str]) -> Sheet:
    """`headings` matches the keys of the headings that the caller knows, which tell the header from a title."""
    tables = read_tables(path, encoding=options.encoding)
    table, warnings = _chosen(tables, options.sheet, headings)
    start = _header_index(table.rows, headings)
    names: tuple[str, ...]
    if start is None:
        first = next((index for index, row in enumerate(table.rows) if _has_value(row)), 0)
        titles = [row for row in table.rows[:first] if not headings.fullmatch(heading_key(row.cells[0]))]
        names, body = (), [row for row in table.rows if row not in titles]
    else:
        names, body = table.rows[start].cells, list(table.rows[start + 1 :])
        body = [row for row in body if _filled(row) != _filled(table.rows[start]) and not _is_remark(row)]
        body = body[1:] if body and names[0] and _holds_units(body[0]) else body
        _require_within_header(table, names, body)
    for row in [row for row in body if _SUMMARY.fullmatch(heading_key(_filled(row)[0]))]:
        warnings.append(Notice("row-left-out", f"{table.place(row)}: the '{_filled(row)[0]}' row is left out."))
        body.remove(row)
    if not body:
        raise InputError("there are no rows of data under the header", table.file, "Check that it is the right file.")

    width = max(len(names), *(len(row.cells) for row in body))
    grid = [(*cells, *[""] * (width - len(cells))) for cells in (names, *(row.cells for row in body))]
    used = [index for index in range(width) if any(cells[index] for cells in grid)]
    header = tuple(grid[0][index] or f"column {number}" for number, index in enumerate(used, 1))
    rows = (Row(row.number, tuple(cells[i] for i in used), row.line) for row, cells in zip(body, grid[1:], strict=True))
    return Sheet(table, header, start is not None, tuple(rows), options, (*table.warnings, *warnings))


def _chosen(tables: list[Table], name: str | None, headings: re.Pattern[str]) -> tuple[Table, list[Notice]]:
    names = [table.sheet for table in tables if table.sheet]
    if name is not None and names:
        for table in tables:
            if (table.sheet or "").casefold() == name.casefold():
                return table, []
        raise InputError(f"there is no sheet '{name}'", tables[0].file, f"The sheets with data are {listed(names)}.")
    shown = [table for table in tables if not table.hidden] or tables
    with_data = [table for table in shown if any(map(_has_value, table.rows))] or shown
    table = max(with_data, key=lambda table: any(_is_known(row, headings) for row in table.rows[:_ROWS_SEARCHED]))
    message = f"The sheet '{table.sheet}' was read. Choose another of {listed(names, 10)} with --sheet."
    return table, [Notice("several-sheets", message)] if len(with_data) > 1 else []


def _header_index(rows: Sequence[Row], headings: re.Pattern[str]) -> int | None:
    top = rows[:_ROWS_SEARCHED]
    values = [_has_value(row) for row in top]
    data_width = max((len(_filled(row)) for row, value in zip(top, values, strict=True) if value), default=1)
    ranks = {}
    for index, row in enumerate(top):
        known, wide = _is_known(row, headings), len(_filled(row)) >= min(2, data_width)
        # Only a heading that we know can outrank rows of data above it, which are then notes such as a date.
        if not values[index] and ((known and wide) or (not any(values[:index]) and (known or wide))):
            ranks[index] = (known and wide, wide and any(values[index + 1 : index + 2]), wide, len(_filled(row)))
    return max(ranks, key=ranks.__getitem__, default=None)


def _require_within_header(table: Table, names: Sequence[str], body: Sequence[Row]) -> None:
    for row in body:
        if table.separator == "," and any(cell.isdigit() for cell in row.cells[len(names) :][:1]):
            hint = "If a comma is part of a number, put the number in quotes or separate the cells with semicolons."
            raise InputError("the row has more cells than the header", table.place(row), hint)


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _has_value(row: Row) -> bool:
    return any(is_number(cell) or is_date(cell) for cell in _filled(row))


def _is_known(row: Row, headings: re.Pattern[str]) -> bool:
    return any(headings.fullmatch(heading_key(cell)) for cell in _filled(row))


def _is_remark(row: Row) -> bool:
    """A comment, a Markdown fence, or units in brackets under the header."""
    units = all(re.fullmatch(r"[(\[].*[)\]]", cell) for cell in _filled(row))
    bracketed_number = units and any(is_number(cell[1:-1]) for cell in _filled(row))
    return (units or row.cells[0].startswith(("# ", "```"))) and not (bracketed_number or _has_value(row))


def _holds_units(row: Row) -> bool:
    """Under the header, a row with no name and no value."""
    return not row.cells[0] and not _has_value(row)

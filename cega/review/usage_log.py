"""Read a usage log: a table with a row for each demand, and a column for each cause."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from cega.errors import InputError, Notice, did_you_mean
from cega.files.tables import Row, Table, read_tables
from cega.graph.expression import is_id
from cega.wording import counted, listed

_TICKS = ("x", "✓", "✔")
_TRUE = ("1", "1.0", "1,0", "true", "t", "yes", "y", "on", "wahr", "vrai", "ja", *_TICKS)
_FALSE = ("0", "0.0", "0,0", "false", "f", "no", "n", "off", "falsch", "faux", "nein")
_UNKNOWN = ("", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-", "unknown")
_VALUES: dict[str, bool | None] = {
    **dict.fromkeys(_TRUE, True),
    **dict.fromkeys(_FALSE, False),
    **dict.fromkeys(_UNKNOWN),
}
_COUNT_HEADINGS = ("count", "frequency", "occurrences", "demands", "weight")
_COUNT = re.compile(r"(\d{1,15})(?:[.,]0{1,2})?|\d{1,3}(?:[, '\u00a0\u202f]\d{3}){1,4}", re.ASCII)
_EXPONENT_FORM = re.compile(r"\d(?:\.\d{1,15})?e\+?\d{1,2}", re.ASCII)
_TOTAL = re.compile(r"(?:(?:grand |sub-?)?totals?|sum):?")
_SHAPE = "Give each cause a column, headed by its id, and each demand a row of true and false, or 1 and 0."
_ROWS_ABOVE_HEADER = 30


@dataclass(frozen=True, slots=True)
class UsageLog:
    causes: tuple[str, ...]
    rows: Mapping[tuple[bool | None, ...], int]
    """How many demands had each combination of values. None is a value that was not recorded."""
    warnings: tuple[Notice, ...]

    @property
    def demands(self) -> int:
        return sum(self.rows.values())


def read_usage_log(
    path: Path, causes: Mapping[str, str] | None = None, sheet: str | None = None, encoding: str | None = None
) -> UsageLog:
    """`causes` gives the text of each known id. A heading may be either; without it, any column of flags counts."""
    table = _chosen_table(read_tables(path, encoding=encoding), sheet)
    header, rows = _header_and_rows(table)
    headings = [_slug(cell) for cell in header.cells]
    known = {_slug(word): name for name, text in (causes or {}).items() for word in (text, name)}
    weights = next((i for i, h in enumerate(headings) if h in _COUNT_HEADINGS and h not in known), None)
    columns: dict[str, int] = {}
    left_out = []
    for index, heading in enumerate(header.cells):
        name = _cause_of(heading, causes, known)
        if index == weights or not heading:
            continue
        if name in columns:
            raise InputError(f"two columns are about '{name}'", table.place(header), "Keep one of them.")
        if name and _holds_flags(table, rows, index, heading, must=causes is not None):
            columns[name] = index
        else:
            left_out.append(heading)
    if not columns:
        near = next(filter(None, (did_you_mean(heading, causes or ()) for heading in header.cells)), "")
        raise InputError("no column holds the values of a cause", table.place(header), f"{_SHAPE} {near}".strip())
    warnings = [*table.warnings]
    if left_out:
        why = "are no cause of the review" if causes is not None else "do not hold true and false"
        warnings.append(Notice("columns-left-out", f"Left out, as they {why}: the columns {listed(left_out, 20)}."))
    return _counted(table, rows, columns, weights, warnings)


def _chosen_table(tables: list[Table], sheet: str | None) -> Table:
    shown = [table for table in tables if not table.hidden] or tables
    found = [table for table in tables if (table.sheet or "").casefold() == sheet.casefold()] if sheet else shown
    if len(found) != 1:
        problem = f"there is no sheet '{sheet}'" if sheet else "the workbook has several sheets"
        sheets = listed((f"'{table.sheet}'" for table in tables if table.sheet), last="or")
        raise InputError(problem, tables[0].file, f"Choose {sheets} with --sheet." if sheets else "Leave out --sheet.")
    return found[0]


def _header_and_rows(table: Table) -> tuple[Row, list[Row]]:
    """The header is the last row before the values start. Titles above it, and notes, are passed over."""
    rows = [row for row in table.rows if not (row.cells[0].startswith("#") and not any(map(_is_flag, row.cells)))]
    start = next((i for i, row in enumerate(table.rows[:_ROWS_ABOVE_HEADER]) if _is_data(row, table.rows[:i])), 0)
    if not start:
        raise InputError("found no row of headings with rows of values under it", table.file, _SHAPE)
    above = table.rows[:start]
    header = max(reversed(above), key=lambda row: sum(map(bool, row.cells)))
    body = [row for row in rows if row.number > header.number and row.cells != header.cells and not _is_total(row)]
    for row in body:
        if any(row.cells[len(header.cells) :]):
            hint = "Put quotes around a cell that has the separator in it."
            raise InputError("the row has more cells than there are headings", table.place(row), hint)
    return header, body


def _is_data(row: Row, above: Sequence[Row]) -> bool:
    """Causes may be called x, y or on, so a row under nothing but titles is never taken for values."""
    width = max((sum(map(bool, other.cells)) for other in above), default=0)
    return any(map(_is_flag, row.cells)) and width >= min(2, sum(map(bool, row.cells)))


def _is_total(row: Row) -> bool:
    return _TOTAL.fullmatch(next(filter(None, row.cells)).lower()) is not None


def _is_flag(cell: str) -> bool:
    return _VALUES.get(cell.lower()) is not None


def _cause_of(heading: str, causes: Mapping[str, str] | None, known: Mapping[str, str]) -> str | None:
    if causes is not None:
        return heading if heading in causes else known.get(_slug(heading))
    return next((name for name in (heading, _slug(heading)) if is_id(name)), None)


def _holds_flags(table: Table, rows: Sequence[Row], index: int, heading: str, must: bool) -> bool:
    cells = Counter(_cell(row, index) for row in rows)
    odd = {cell for cell in cells if cell not in _VALUES}
    flags = sum(count for cell, count in cells.items() if _is_flag(cell))
    if odd and (must or flags > 2 * sum(cells[cell] for cell in odd)):
        row = next(row for row in rows if _cell(row, index) in odd)
        hint = "Write true or false, yes or no, or 1 or 0. Leave the cell empty if it is not known."
        raise InputError(f"'{row.cells[index]}' under '{heading}' is neither true nor false", table.place(row), hint)
    return not odd and (must or flags > 0)


def _counted(
    table: Table, rows: Sequence[Row], columns: Mapping[str, int], weights: int | None, warnings: list[Notice]
) -> UsageLog:
    typed: Counter[tuple[str, ...]] = Counter()
    for row in rows:
        typed[tuple(_cell(row, index) for index in columns.values())] += _weight(table, row, weights)
    ticked = _ticked_columns(table, dict(zip(columns, map(set, zip(*typed, strict=True)), strict=False)))
    if ticked:
        message = f"Empty cells are taken as false in the columns that never say false: {listed(ticked, 10)}."
        if len(ticked) == max(len(row.cells) for row in rows):
            message += " A row with nothing in it is not counted: if such a row is a demand, number the rows."
        warnings.append(Notice("empty-is-false", message))
    meanings = [{**_VALUES, "": False} if name in ticked else _VALUES for name in columns]
    found: Counter[tuple[bool | None, ...]] = Counter()
    for values, count in typed.items():
        found[tuple(meaning[cell] for meaning, cell in zip(meanings, values, strict=True))] += count
    if not found.total():
        raise InputError("the log has no demands in it", table.file, _SHAPE)
    if gaps := [name for place, name in enumerate(columns) if any(values[place] is None for values in found)]:
        message = f"Empty cells are not counted, as true or as false, in {counted(len(gaps), 'column')}"
        warnings.append(Notice("values-missing", f"{message}: {listed(gaps, 10)}."))
    return UsageLog(tuple(columns), dict(+found), tuple(warnings))


def _ticked_columns(table: Table, cells: Mapping[str, set[str]]) -> list[str]:
    """The columns in which only the true cells are filled in. Counting those alone would make a rare cause certain."""
    silent = [name for name, found in cells.items() if "" in found and found.isdisjoint(_FALSE)]
    if all(found.isdisjoint(_FALSE) for found in cells.values()):
        return silent
    marked = [name for name in silent if not cells[name].isdisjoint(_TRUE)]
    for name in marked:
        if cells[name].isdisjoint(_TICKS):
            hint = "Fill them in: with false where it did not happen, and with ? where that is not known."
            raise InputError(f"'{name}' is never false, so its empty cells could mean either", table.file, hint)
    return marked


def _weight(table: Table, row: Row, column: int | None) -> int:
    if column is None:
        return 1
    cell = _cell(row, column)
    if _EXPONENT_FORM.fullmatch(cell) and Fraction(cell).denominator == 1 and Fraction(cell) < 10**15:
        return int(Fraction(cell))
    count = _COUNT.fullmatch(cell)
    if count is None:
        hint = "Write how many demands the row stands for, as a whole number; or give the column another heading."
        raise InputError(f"'{cell}' is not a count", table.place(row), hint)
    return int(count[1] or re.sub(r"\D", "", count[0]))


def _cell(row: Row, index: int) -> str:
    return row.cells[index].lower() if index < len(row.cells) else ""


def _slug(text: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", text.casefold()))

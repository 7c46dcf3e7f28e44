"""CSV, TSV and Excel files as rows of text."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from cega.errors import InputError, LimitError, Notice
from cega.files.archive import OFFICE_97_SIGNATURE, ZIP_SIGNATURE, old_office_error
from cega.files.text import MAX_FILE_BYTES, decode, read_bytes, with_line_feeds

MAX_CELLS = 20_000_000

_SEPARATORS = ("\t", ";", ",", "|")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[ ,;\t]*\n', re.IGNORECASE)
_SAMPLE_ROWS = 200


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """As a spreadsheet numbers it."""
    cells: tuple[str, ...]
    """Trimmed. Rows may differ in length."""
    line: int | None = None
    """Where the row starts in a text file."""
    struck: frozenset[int] = frozenset()
    """The cells of a workbook that are struck through."""
    merged_upwards: frozenset[int] = frozenset()
    """The cells of a workbook that are one with the cell above."""


@dataclass(frozen=True, slots=True)
class Table:
    file: str
    sheet: str | None
    rows: tuple[Row, ...]
    separator: str | None = None
    hidden: bool = False
    warnings: tuple[Notice, ...] = ()

    def place(self, row: Row) -> str:
        if self.sheet is None:
            return f"{self.file}:{row.line or row.number}"
        return f"{self.file}:{self.sheet}!row{row.number}"


def read_tables(path: str | Path, *, encoding: str | None = None) -> list[Table]:
    """The table of a text file, or each sheet of a workbook that has anything in it. Empty rows are left out."""
    return parse_tables(read_bytes(Path(path)), str(path), encoding=encoding)


def parse_tables(data: bytes, name: str, *, encoding: str | None = None) -> list[Table]:
    if data.startswith(OFFICE_97_SIGNATURE):
        raise old_office_error(data, name)
    if data.startswith(ZIP_SIGNATURE):
        from cega.files.workbook import read_workbook

        tables = read_workbook(data, name)
    else:
        tables = [_separated_table(data, name, encoding)]
    if not any(table.rows for table in tables):
        raise InputError("the file is empty", name, "Check that it is the right file, and that it was saved.")
    return [table for table in tables if table.rows]


def too_many_cells(name: str) -> LimitError:
    return LimitError(f"the file has more than the limit of {MAX_CELLS:,} cells", name, "Split it.")


def _separated_table(data: bytes, name: str, encoding: str | None) -> Table:
    decoded = decode(data, name, encoding)
    text = with_line_feeds(decoded.text).rstrip("\x1a")
    if "\0" in text:
        raise InputError("this is not a table of text", name, "Save it as CSV or .xlsx.")
    csv.field_size_limit(MAX_FILE_BYTES)
    declared = _SEPARATOR_LINE.match(text)
    if declared:
        text = text[declared.end() :]
    separator = declared[1] if declared and declared[1] != '"' else _separator(text)
    if text.count(separator) + text.count("\n") > MAX_CELLS:
        raise too_many_cells(name)
    rows = tuple(_rows(text, separator, name, 2 if declared else 1))
    return Table(name, None, rows, separator, warnings=decoded.warnings)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ")


def _separator(text: str) -> str:
    """The one that gives the most even rows. A tie goes to the one that is rarer in prose."""

    def regularity(separator: str) -> float:
        records: list[list[str]] = []
        with suppress(csv.Error):
            records += islice(filter(any, _records(text[: 1 << 20], separator)), _SAMPLE_ROWS)
        widths = Counter(len(record) for record in records if len(record) > 1)
        agreeing = max(widths.values(), default=0)
        return agreeing / len(records) if 2 * widths.total() >= len(records) > 0 else 0

    best = max(_SEPARATORS, key=regularity)
    return best if regularity(best) else ","


def _rows(text: str, separator: str, name: str, first_line: int) -> Iterator[Row]:
    # A quote left open swallows all that follows, so a last line of our own shows whether one was.
    line, start, record = first_line, first_line, [""]
    for number, record in enumerate(_records(text + "\n\0", separator), 1):
        cells = tuple(cell.strip() for cell in record)
        if any(cells) and record != ["\0"]:
            yield Row(number, cells, line)
        start, line = line, line + 1 + sum(cell.count("\n") for cell in record)
    if record != ["\0"]:
        hint = "Close the quote, or get a fresh copy if the file is cut off."
        raise InputError("a quote opens in this row and never closes", f"{name}:{start}", hint)

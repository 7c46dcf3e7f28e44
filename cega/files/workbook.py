"""The cells of an Excel workbook, as the text that a person would type for them."""

from __future__ import annotations

import datetime
import io
import re
import warnings
from collections import defaultdict
from typing import Any

import openpyxl
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils import column_index_from_string

from cega.errors import CegaError, InputError
from cega.files import tables
from cega.files.archive import DAMAGED_HINT, Archive
from cega.files.tables import Row, Table
from cega.files.text import refuse_entities

_PADDED = re.compile(r"[#,]*(0+)(?:\.(0+))?")
_ESCAPE = re.compile(r"_x(00[01][0-9A-F])_")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,2})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".emf", ".wmf", ".bmp", ".tif", ".tiff")

Merges = dict[int, dict[int, int]]
"""By first row and column, the last row of each merged cell."""


def read_workbook(data: bytes, name: str) -> list[Table]:
    archive = Archive(data, name)
    if not any(member.endswith("workbook.xml") for member in archive.members):
        raise InputError("this is not an Excel workbook", name, "Save it as .xlsx or CSV.")
    merges = {}
    for member in (member for member in archive.members if not member.lower().endswith(_PICTURES)):
        part = archive.read(member)  # openpyxl would unpack it with no limit, and expand its entities.
        refuse_entities(part, name)
        merges[member] = _merges(part)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, none of which holds a cell.
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False, rich_text=True
            )
            return _sheets(book, merges, name)
    except (CegaError, MemoryError):
        raise
    except Exception:  # openpyxl has no error of its own for a damaged part.
        raise InputError("the workbook is cut off or damaged", name, DAMAGED_HINT) from None


def _sheets(book: Any, merges_by_part: dict[str, Merges], name: str) -> list[Table]:
    sheets, size = [], 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Many exporters declare too small a range.
        rows = []
        merges, merged_to = merges_by_part.get(getattr(sheet, "_worksheet_path", ""), {}), dict[int, int]()
        for number, cells in enumerate(sheet.iter_rows(), 1):
            size += len(cells) + 1
            if size > tables.MAX_CELLS:
                raise tables.too_many_cells(name)
            texts = tuple("" if cell.value is None else _text(cell).strip() for cell in cells)
            if any(texts):
                merged = frozenset(column for column, last in merged_to.items() if last >= number)
                struck = frozenset(index for index, text in enumerate(texts) if text and _is_struck(cells[index]))
                rows.append(Row(number, texts, struck=struck, merged_upwards=merged))
            merged_to.update(merges.get(number, ()))
        sheets.append(Table(name, sheet.title, tuple(rows), hidden=sheet.sheet_state != "visible"))
    return sheets


def _merges(part: bytes) -> Merges:
    """openpyxl's fast mode does not give them."""
    merges: Merges = defaultdict(dict)
    for found in _MERGE.finditer(part):
        merges[int(found[2])][column_index_from_string(found[1].decode()) - 1] = int(found[3])
    return merges


def _is_struck(cell: Any) -> bool:
    return not isinstance(cell.value, CellRichText) and bool(cell.font and cell.font.strike)


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, CellRichText):
        struck = bool(cell.font and cell.font.strike)
        value = "".join(str(run) for run in value if not (struck if isinstance(run, str) else run.font.strike))
    if isinstance(value, str):
        return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), value).replace("\r\n", "\n").replace("\r", "\n")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.date().isoformat() if value.time() == datetime.time() else value.isoformat(" ")
    if isinstance(value, int | float):
        return _number(value, cell.number_format or "")
    return str(value)


def _number(value: float, number_format: str) -> str:
    """With the zeros that the cell shows (4.20, 007), but never rounded."""
    plain = f"{value:.15g}"
    if padded := _PADDED.fullmatch(number_format):
        decimals = len(padded[2] or "")
        shown = f"{value:0{len(padded[1]) + decimals + bool(decimals)}.{decimals}f}"
        if float(shown) == float(plain):
            return shown
    return plain

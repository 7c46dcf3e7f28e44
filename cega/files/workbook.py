"""The cells of an Excel workbook, as the text that a person would type for them."""

from __future__ import annotations

import datetime
import io
import re
import warnings
from typing import Any

import openpyxl
from openpyxl.cell.rich_text import CellRichText

from cega.errors import CegaError, InputError
from cega.files import tables
from cega.files.archive import DAMAGED_HINT, Archive
from cega.files.tables import Row, Table

_PADDED = re.compile(r"[#,]*(0+)(?:\.(0+))?")
_ESCAPE = re.compile(r"_x(00[01][0-9A-F])_")
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".emf", ".wmf", ".bmp", ".tif", ".tiff")


def read_workbook(data: bytes, name: str) -> list[Table]:
    archive = Archive(data, name)
    if not any(member.endswith("workbook.xml") for member in archive.members):
        raise InputError("this is not an Excel workbook", name, "Save it as .xlsx or CSV.")
    archive.reserve(member for member in archive.members if not member.lower().endswith(_PICTURES))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, none of which holds a cell.
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False, rich_text=True
            )
            return _sheets(book, name)
    except (CegaError, MemoryError):
        raise
    except Exception:  # openpyxl has no error of its own for a damaged part.
        raise InputError("the workbook is cut off or damaged", name, DAMAGED_HINT) from None


def _sheets(book: Any, name: str) -> list[Table]:
    sheets, size = [], 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Many exporters declare too small a range.
        rows = []
        for number, cells in enumerate(sheet.iter_rows(), 1):
            size += len(cells) + 1
            if size > tables.MAX_CELLS:
                raise tables.too_many_cells(name)
            texts = tuple("" if cell.value is None else _text(cell).strip() for cell in cells)
            if any(texts):
                struck = frozenset(index for index, text in enumerate(texts) if text and _is_struck(cells[index]))
                rows.append(Row(number, texts, struck=struck))
        sheets.append(Table(name, sheet.title, tuple(rows), hidden=sheet.sheet_state != "visible"))
    return sheets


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

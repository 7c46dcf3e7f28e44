"""Numbers as people and spreadsheets write them: 1234.5, 1.234,5, 1 234,5, 1,234.5 and 12%."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

Mark = Literal[".", ","]

_NO_DATA = frozenset(("", "-", "–", "—", "?", "n/a", "na", "n.a.", "#n/a", "null", "none", "nan"))
_SPACERS = "[ '’_]"
_SHAPES = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:(?:\{other}|{_SPACERS})\d{{3}})+)(?:\{mark}\d*)?|\{mark}\d+)(?:e[+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


def is_blank(cell: str) -> bool:
    return cell.casefold() in _NO_DATA


def parse_number(cell: str, mark: Mark) -> float | None:
    """With this decimal mark; None if it is no number. A percentage keeps its figure: 12% is 12."""
    text = unicodedata.normalize("NFKC", cell).replace("−", "-").lower().removeprefix("'").removesuffix("%").strip()
    if not _SHAPES[mark].fullmatch(text):
        return None
    return float(re.sub(_SPACERS, "", text).replace("," if mark == "." else ".", "").replace(",", "."))


def is_number(cell: str) -> bool:
    return parse_number(cell, ".") is not None or parse_number(cell, ",") is not None


def is_ambiguous(cell: str) -> bool:
    """Like 1,234, which is a number with either mark, and not the same one."""
    point, comma = parse_number(cell, "."), parse_number(cell, ",")
    return None not in (point, comma) and point != comma


def evident_mark(cells: Iterable[str]) -> Mark | None:
    """The decimal mark of the first cell that is a number with only one of them."""
    for cell in cells:
        point, comma = parse_number(cell, "."), parse_number(cell, ",")
        if (point is None) != (comma is None):
            return "." if comma is None else ","
    return None

"""Plain text for a terminal. Nothing is read as markup, so users' text stays text."""

from __future__ import annotations

import re
import shutil
import textwrap
from collections.abc import Collection, Iterable, Sequence

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_NARROWEST_LAST_COLUMN = 30


def harmless(text: str) -> str:
    """Replace the characters that a terminal would obey rather than show."""
    return _CONTROL.sub("\ufffd", text)


def width() -> int:
    return max(60, min(shutil.get_terminal_size((100, 24)).columns, 120))


def wrapped(text: str, first: str = "", rest: str | None = None) -> str:
    """Wrap prose behind a prefix. Lines that start with a space are for pasting, and are left whole."""
    rest = " " * len(first) if rest is None else rest
    lines = []
    for index, line in enumerate(text.split("\n")):
        prefix = rest if index else first
        lines += [prefix + line] if line.startswith(" ") else _wrap(line, width(), prefix, rest)
    return "\n".join(lines)


def table(header: Sequence[str], rows: Iterable[Sequence[str]], right: Collection[int] = (), indent: str = "  ") -> str:
    """Aligned columns; those in `right` align right, and the last one wraps."""
    cells = [[" ".join(cell.split()) for cell in row] for row in ([header, *rows] if header else rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = []
    for row in cells:
        *head, last = (
            cell.rjust(size) if index in right else cell.ljust(size)
            for index, (cell, size) in enumerate(zip(row, widths, strict=True))
        )
        lead = indent + "".join(cell + "  " for cell in head)
        lines += _wrap(last, max(width(), len(lead) + _NARROWEST_LAST_COLUMN), lead, " " * len(lead))
    return "\n".join(lines)


def _wrap(text: str, limit: int, first: str, rest: str) -> list[str]:
    line = (first + text).rstrip()
    if len(line) <= limit:
        return [line]
    return textwrap.wrap(
        text, limit, initial_indent=first, subsequent_indent=rest, break_long_words=False, break_on_hyphens=False
    )

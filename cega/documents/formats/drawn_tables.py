"""Tables typed as text, with bars or tabs between their cells."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

from cega.documents.blocks import Block, Source
from cega.documents.columns import is_header
from cega.documents.embedded_tables import embedded_blocks, is_form
from cega.documents.grids import Cell
from cega.documents.hyphens import Vocabulary
from cega.documents.paragraphs import paragraphs_of
from cega.documents.passage import Passage

_BAR = re.compile(r"[|│║]")
_BORDER = re.compile(r"\s*[+|┌├└╔╠╚][-=:+| ─-╿]{4,}\s*")


def paragraphs_and_tables(lines: Sequence[Passage], vocabulary: Vocabulary, source: Source) -> Iterator[Block]:
    prose: list[Passage] = []
    for drawing, group in groupby(lines, _drawing):
        run = list(group)
        rows = _barred_rows(run, vocabulary) if drawing == "bars" else _tabbed_rows(run) if drawing == "tabs" else []
        if len(rows) < 2:
            prose += run
            continue
        yield from paragraphs_of(prose, vocabulary)
        yield from embedded_blocks(rows, source)
        prose = []
    yield from paragraphs_of(prose, vocabulary)


def _drawing(line: Passage) -> str | None:
    text = line.text.strip()
    if _BORDER.fullmatch(text) or (_BAR.match(text) and _BAR.match(text[-1])):
        return "bars"
    return "tabs" if "\t" in text else None


def _split(line: Passage, separator: re.Pattern[str]) -> list[Passage]:
    ends = [found.start() for found in separator.finditer(line.text)]
    return [line.cut(start + 1, end) for start, end in zip([-1, *ends], [*ends, len(line.text)], strict=True)]


def _tabbed_rows(lines: Sequence[Passage]) -> list[list[Cell]]:
    """Without a header or captions, a tab only sets a number apart from its text."""
    rows = [[Cell.of(cell) for cell in _split(line, re.compile("\t"))] for line in lines]
    return rows if is_header([cell.text for cell in rows[0]]) or is_form(rows) else []


def _barred_rows(lines: Sequence[Passage], vocabulary: Vocabulary) -> list[list[Cell]]:
    """A row goes on over several lines, for as long as its first cell stays empty and no border parts them."""
    bordered = sum(_BORDER.fullmatch(line.text) is not None for line in lines) > 3
    rows: list[list[list[Passage]]] = []
    closed = True
    for line in lines:
        if _BORDER.fullmatch(line.text) and line.text.strip("| "):
            closed = True
        elif cells := _split(line, _BAR)[1:-1]:
            if closed or (cells[0].text.strip() and not bordered):
                rows.append([])
            rows[-1].append(cells)
            closed = False
    return [
        [Cell.of(list(paragraphs_of(filter(None, column), vocabulary))) for column in zip_longest(*row)] for row in rows
    ]

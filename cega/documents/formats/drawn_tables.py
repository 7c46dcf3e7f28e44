"""Tables typed as text, with bars, tabs or runs of spaces between their cells."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, zip_longest

from cega.documents.blocks import Block, Source
from cega.documents.columns import is_header
from cega.documents.embedded_tables import embedded_blocks, is_form
from cega.documents.grids import Cell
from cega.documents.hyphens import Vocabulary
from cega.documents.paragraphs import paragraphs_of
from cega.documents.passage import Passage

_BAR = re.compile(r"[|│║]")
_NAME = re.compile(r"\S+(?: \S+)*")
_BORDER = re.compile(r"\s*[+|┌├└╔╠╚][-=:+| ─-╿]{4,}\s*")


def paragraphs_and_tables(lines: Sequence[Passage], vocabulary: Vocabulary, source: Source) -> Iterator[Block]:
    prose: list[Passage] = []
    for drawing, group in groupby(lines, _drawing):
        run = list(group)
        if drawing == "bars":
            rows = _barred_rows(run, vocabulary)
        else:
            rows = _tabbed_rows(run) if drawing == "tabs" else _aligned_rows(run, vocabulary)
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
    return "tabs" if "\t" in (text or line.text) else "spaces" if text else None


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
    return [_wrapped_cells(row, vocabulary) for row in rows]


def _aligned_rows(lines: Sequence[Passage], vocabulary: Vocabulary) -> list[list[Cell]]:
    """Columns that start where the names of a header do. No rows, if a word of any line crosses into the next."""
    names = list(_NAME.finditer(lines[0].text))
    if len(names) < 2 or not is_header([name[0] for name in names]):
        return []
    starts = [0, *(name.start() for name in names[1:])]
    rows: list[list[list[Passage]]] = []
    for line in (line for line in lines if line.text.strip(" -=")):
        if any(line.text[start - 1 : start].strip() for start in starts[1:]):
            return []
        edges = [min(start, len(line.text)) for start in starts]
        cells = [line.cut(start, end) for start, end in pairwise([*edges, len(line.text)])]
        if len(rows) < 2 or cells[0].text.strip():
            rows.append([])
        rows[-1].append(cells)
    return [_wrapped_cells(row, vocabulary) for row in rows]


def _wrapped_cells(lines: Sequence[Sequence[Passage]], vocabulary: Vocabulary) -> list[Cell]:
    """The cells of a row, from what each of its lines has in each column."""
    return [Cell.of(list(paragraphs_of(filter(None, column), vocabulary))) for column in zip_longest(*lines)]

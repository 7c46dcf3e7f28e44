"""Find the tables on a page, by their rules or by a row of column headings, and join those that span pages."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from cega.documents import cues, labels
from cega.documents.columns import Column, is_header, looks_like_id
from cega.documents.formats.pdf.flow import Typesetting, paragraphs
from cega.documents.formats.pdf.lines import lines_of
from cega.documents.formats.pdf.model import Page, Rule, Span
from cega.documents.grids import Cell

_PAGE_FRAME = 0.85
_SHORTEST_RULE = 8
_SLACK = 3
_PADDING = 6

Row = list[list[Span]]


@dataclass(slots=True)
class Table:
    rows: list[Row]
    lefts: list[float]
    """Where each column starts."""
    ruled: bool

    def continues(self, earlier: Table) -> bool:
        if len(self.lefts) != len(earlier.lefts) or _page_of(self.rows[0]) <= _page_of(earlier.rows[-1]):
            return False
        return _texts(self.rows[0]) == _texts(earlier.rows[0]) or not is_header(_texts(self.rows[0]))

    def extend(self, later: Table) -> None:
        rows = later.rows[1:] if _texts(later.rows[0]) == _texts(self.rows[0]) else later.rows
        if rows and _is_rest_of(rows[0], self.rows[-1]):
            for cell, rest in zip(self.rows[-1], rows.pop(0), strict=True):
                cell += rest
        self.rows += rows

    def cells(self, setting: Typesetting) -> list[list[Cell]]:
        return [[Cell.of(list(paragraphs(_id_unwrapped(cell), setting))) for cell in row] for row in self.rows]


def _texts(row: Row) -> list[str]:
    return [" ".join(span.text for span in cell) for cell in row]


def _page_of(row: Row) -> int:
    return max(span.page for cell in row for span in cell)


def _is_rest_of(row: Row, earlier: Row) -> bool:
    """Whether a page's first row is what would not fit of the row before."""
    texts, before = _texts(row), _texts(earlier)
    if (not texts[0] and before[0]) or before[0].endswith("-"):
        return True
    cut = any(
        text[:1].islower() and " " in old and not cues.has_stop(old) for text, old in zip(texts, before, strict=True)
    )
    return cut and not labels.is_id(texts[0]) and not any(map(cues.opens_sentence, texts))


def _id_unwrapped(lines: list[Span]) -> list[Span]:
    """A narrow column breaks an id anywhere."""
    whole = "".join(line.text for line in lines)
    if len(lines) > 1 and looks_like_id(whole) and not all(labels.is_id(line.text) for line in lines):
        return [replace(lines[0], text=whole)]
    return lines


def page_parts(page: Page, earlier: Table | None) -> list[Span | Table]:
    """The page's lines and tables in reading order. `earlier` is the table that ended the page before."""
    unruled = earlier if earlier and not earlier.ruled else None
    parts: list[Span | Table] = []
    spans, dots = page.spans, page.drawing.dots
    ruled: list[tuple[float, list[float], Table]] = []
    for top, bottom, edges in _regions(page):
        inside = [
            s for s in spans if top < s.baseline - 0.3 * s.size < bottom and edges[0] - _SLACK < s.left < edges[-1]
        ]
        rows = _ruled_rows(inside, edges, page)
        # What is left of a row from the page before may fill only one cell.
        goes_on = earlier is not None and not ruled and len(earlier.lefts) == len(edges) - 1
        if any(goes_on or sum(map(bool, row)) > 1 for row in rows):
            ruled.append((top, edges, Table(rows, edges[:-1], ruled=True)))
            taken = set(map(id, inside))
            spans = [span for span in spans if id(span) not in taken]
    start = 0
    for top, edges, table in ruled:
        below = (i for i, s in enumerate(spans) if i >= start and s.baseline > top and s.right > edges[0])
        end = next(below, len(spans))
        parts += [*_unruled_parts(spans[start:end], dots, unruled if not parts else None), table]
        start = end
    return [*parts, *_unruled_parts(spans[start:], dots, unruled if not parts else None)]


def _regions(page: Page) -> Iterator[tuple[float, float, list[float]]]:
    """The top, bottom and column edges of each group of rules."""
    down = [rule for rule in page.drawing.down if _SHORTEST_RULE < rule.end - rule.start < _PAGE_FRAME * page.height]
    tall = [rule for rule in page.drawing.down if rule.end - rule.start >= _PAGE_FRAME * page.height]
    groups: list[list[Rule]] = []
    bottom = float("-inf")
    for rule in sorted(down + (tall if len(tall) > 2 else []), key=lambda rule: rule.start):
        if rule.start > bottom + _SLACK:
            groups.append([])
        groups[-1].append(rule)
        bottom = max(bottom, rule.end)
    for group in groups:
        top, bottom = group[0].start, max(rule.end for rule in group)
        edges = sorted({rule.at for rule in group})
        across = [
            r
            for r in page.drawing.across
            if top - _SLACK < r.at < bottom + _SLACK and r.start < edges[-1] + _SLACK and r.end > edges[0] - _SLACK
        ]
        left = min((rule.start for rule in across), default=edges[0])
        right = max((rule.end for rule in across), default=edges[-1])
        edges = [left] * (left < edges[0] - 3 * _SLACK) + edges + [right] * (right > edges[-1] + 3 * _SLACK)
        if len(edges) > 2:
            yield top, bottom, edges


def _ruled_rows(spans: Sequence[Span], edges: Sequence[float], page: Page) -> list[Row]:
    """A cell starts at the nearest rules above and to the left, so one that spans rows or columns stays whole."""
    across, down = page.drawing.across, page.drawing.down
    heights = [rule.at for rule in across]
    rows: dict[float, Row] = defaultdict(lambda: [[] for _ in edges[1:]])
    for span in spans:
        x, y = span.left + 2, span.baseline - 0.3 * span.size
        over = (across[i] for i in reversed(range(bisect_right(heights, y))))
        # An underline is no wider than its words; a cell's rule reaches the cell's edge.
        left = max((rule.at for rule in down if rule.at < x and rule.start < y < rule.end), default=edges[0])
        right = min((rule.at for rule in down if rule.at > x and rule.start < y < rule.end), default=edges[-1])
        span.limit = right - _PADDING
        top = next((rule.at for rule in over if rule.start < left + 2 and rule.end > x + _SLACK), 0)
        rows[top][min(max(bisect_right(edges, left) - 1, 0), len(edges) - 2)].append(span)
    split = (part for top in sorted(rows) for part in _split_at_ids(rows[top]))
    return [[lines_of(cell, page.drawing.dots) for cell in row] for row in split]


def _split_at_ids(row: Row) -> Iterator[Row]:
    """Where no rule parts the rows, each id in the first column starts one."""
    starts = [span.baseline - 0.6 * span.size for span in row[0] if labels.is_id(span.text)]
    under_header = bool(starts) and is_header([cell[0].text for cell in row if cell])
    cuts = sorted(starts)[0 if under_header else 1 :]
    if not cuts or sum(cues.is_requirement(span.text) for cell in row for span in cell) < len(starts):
        yield row
        return
    for top, bottom in pairwise([float("-inf"), *cuts, float("inf")]):
        if any(part := [[span for span in cell if top <= span.baseline < bottom] for cell in row]):
            yield part


def _unruled_parts(
    spans: Sequence[Span], dots: Sequence[tuple[float, float]], open_table: Table | None
) -> Iterator[Span | Table]:
    spans = list(spans)
    start = index = 0
    lefts = open_table.lefts if open_table else None
    while index < len(spans):
        head = _heading_row(spans, index)
        body = spans[index + len(head) :] if head or lefts else []
        lefts = _column_starts(head, body) if head else lefts
        if lefts:
            body = [part for span in body for part in _parted_from_id(span, lefts[1])]
            spans[index + len(head) :] = body
        rows = [[[span] for span in head]] if head else []
        rows += _unruled_rows(body, lefts) if lefts else ()
        if lefts and len(rows) > bool(head):
            yield from lines_of(spans[start:index], dots)
            yield Table([[lines_of(cell, dots) for cell in row] for row in rows], lefts, ruled=False)
            start = index = index + sum(len(cell) for row in rows for cell in row)
        else:
            index += 1
        lefts = None
    yield from lines_of(spans[start:], dots)


def _heading_row(spans: Sequence[Span], index: int) -> list[Span]:
    if index and spans[index].is_level_with(spans[index - 1]):
        return []
    head = [spans[index]]
    for span in spans[index + 1 : index + 12]:
        if not span.is_level_with(head[0]) or span.left < head[-1].right:
            break
        head.append(span)
    if len(head) < 2 or not all(cues.is_title(span.text) and span.text.count(" ") < 4 for span in head):
        return []
    named = any(Column(0, span.text, ()).text_rank < 2 for span in head[1:])
    return head if named and is_header([span.text for span in head]) else []


def _column_starts(head: Sequence[Span], body: Sequence[Span]) -> list[float]:
    """A heading may be centred over text that starts further left."""
    sample = body[: 8 * len(head)]
    return [
        min([name.left, *(span.left for span in sample if span.left > before and span.right > name.left)])
        for before, name in zip([float("-inf"), *(name.right for name in head)], head, strict=False)
    ]


def _parted_from_id(span: Span, edge: float) -> list[Span]:
    """An id that fills its column leaves no gap to show where the next begins."""
    identifier, _, text = span.text.partition(" ")
    text_starts = span.left + (span.right - span.left) * (len(identifier) + 1) / len(span.text)
    if not (text and span.left < edge - span.size and looks_like_id(identifier)):
        return [span]
    if abs(text_starts - edge) > 2 * span.size or span.bold:
        return [span]
    return [replace(span, text=identifier, right=edge - _SLACK), replace(span, text=text, left=edge)]


def _unruled_rows(spans: Sequence[Span], lefts: Sequence[float]) -> Iterator[Row]:
    """Rows for as long as the text keeps within the columns. Going back to an earlier column starts a row."""
    row: Row = [[] for _ in lefts]
    previous, lowest = 0, float("-inf")
    for index, span in enumerate(spans):
        column = max(bisect_right(lefts, span.left + 2 * span.size) - 1, 0)
        overflows = column + 1 < len(lefts) and span.right > lefts[column + 1] + _SLACK
        if overflows or span.size > 1.15 * spans[0].size or (column == 0 and _heading_row(spans, index)):
            break
        wraps = span.text[0].islower() or (column and row[0] and span.baseline - lowest < 1.5 * span.size)
        if column < previous and not wraps:
            yield row
            row = [[] for _ in lefts]
        row[column].append(span)
        previous, lowest = column, max(lowest, span.baseline)
    if any(row[1:]):
        yield row

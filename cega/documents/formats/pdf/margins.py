"""Take running headers, footers, page numbers and footnotes out of the pages' text."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cega.documents import cues, labels
from cega.documents.blocks import Source
from cega.documents.columns import is_header
from cega.documents.formats.page_breaks import PAGE_NUMBER, is_prose, names_requirement, running_key
from cega.documents.formats.pdf.model import RAISED_END, RAISED_START, Page, Span
from cega.documents.formats.typography import raised
from cega.documents.model import Location
from cega.documents.paragraphs import has_label

_MARGIN_SHARE = 0.2
_EDGE_SHARE = 0.07
_MOST_ROWS = 8
_SLOT = 3.0
_APART = 1.6
_WATERMARK_SIZE = 30
_COPYRIGHT = re.compile(r"©|copyright\b|\(c\) \d{4}", re.IGNORECASE)
_RAISED = re.compile(f"( ?){RAISED_START}([^{RAISED_END}]*){RAISED_END}")
_FOOTNOTE_START = re.compile(rf"{RAISED_START}([^{RAISED_END}]+){RAISED_END}|(\d{{1,3}})(?!\d|\.\d)")


@dataclass(slots=True)
class _Row:
    """The spans on one line near the top or bottom of a page."""

    spans: list[Span]
    slot: tuple[int, int]
    """Which edge, and how far from it."""
    gap: float
    """To the next line inwards, in line heights."""
    is_small_print: bool
    """Set apart at the very edge, in type no larger than the text. On a lone page, nothing else gives a header away."""

    @property
    def text(self) -> str:
        return " ".join(span.text for span in self.spans)


class _Margins:
    """What comes back at the same height, page after page."""

    def __init__(self, rows: Sequence[_Row], pages: Sequence[Page]) -> None:
        self._pages = len(pages)
        self._id_columns = {
            column
            for page in pages
            for column, ids in Counter(map(_id_column, page.spans)).items()
            if column and ids > 2
        }
        self._seen = Counter((row.slot, key) for row in rows for key in {running_key(s.text) for s in row.spans})
        self._used = Counter(row.slot for row in rows)
        self._repeating = Counter(row.slot for row in rows if self._row_repeats(row) > 1)

    def is_running(self, row: _Row, *, outermost: bool) -> bool:
        alone_at_foot = outermost and row.slot[0] == -1 and row.gap > 2 and labels.is_id(row.text)
        if alone_at_foot and 2 * self._used[row.slot] > max(self._pages, 2):
            return True  # A page number such as ES-6.
        if _is_table_head(row) or _is_list_item(row) or self._is_part_of_requirement(row, outermost):
            return False
        times, set_apart = self._row_repeats(row), row.gap > _APART
        if cues.has_modal(row.text):
            return 2 * times > self._pages > 1 and (set_apart or outermost) and not labels.leading_id(row.text)
        if outermost and set_apart and (PAGE_NUMBER.fullmatch(row.text) or _COPYRIGHT.match(row.text)):
            return True
        if self._pages == 1:
            return row.is_small_print
        in_running_slot = self._repeating[row.slot] >= max(1, 0.7 * self._used[row.slot])
        return (in_running_slot and (times > 1 or row.gap > 2)) or 2 * times > max(self._pages, 2)

    def runs_into_body(self, row: _Row) -> bool:
        """Whether the innermost row that seemed to be running text is, after all, the edge of the body."""
        if row.gap >= _APART or "page" in row.text.lower():
            return False
        rare = 3 * self._row_repeats(row) <= self._pages
        return rare or row.text[0].islower() or is_prose(row.text) or cues.has_modal(row.text)

    def _is_part_of_requirement(self, row: _Row, outermost: bool) -> bool:
        """A table's captions and values come back on each page too, and 'R-7' reads like a page number."""
        id_field = len(row.spans) == 2 and labels.leading_caption(row.spans[0].text) == ("id", len(row.spans[0].text))
        if id_field or any(_id_column(span) in self._id_columns for span in row.spans):
            return True
        own = [span.text for span in row.spans if self._repeats(span, row) == 1]
        placed_as_header = outermost and row.gap > 2 and len(row.spans) > 1
        return not placed_as_header and any(names_requirement(text) or _is_of_sentence(text) for text in own)

    def _repeats(self, span: Span, row: _Row) -> int:
        (edge, distance), key = row.slot, running_key(span.text)
        return sum(self._seen[(edge, distance + step), key] for step in (-1, 0, 1))

    def _row_repeats(self, row: _Row) -> int:
        return max(self._repeats(span, row) for span in row.spans)


def remove_running_text(pages: Sequence[Page], source: Source) -> None:
    _remove_watermarks(pages)
    edges = [(page, list(_edge_rows(page, edge))) for page in pages for edge in (1, -1)]
    margins = _Margins([row for _, rows in edges for row in rows], pages)
    removed = Counter[tuple[str, int, int]]()
    for page, rows in edges:
        count = next((i for i, row in enumerate(rows) if not margins.is_running(row, outermost=i == 0)), len(rows))
        while count and margins.runs_into_body(rows[count - 1]):
            count -= 1
        for row in rows[:count]:
            source.omit("margin", row.text, Location(source.name, page=page.number))
        gone = {id(span) for row in rows[:count] for span in row.spans}
        removed.update(_imprint(span) for span in page.spans if id(span) in gone)
        page.spans = [span for span in page.spans if id(span) not in gone]
    # Where a table overflows into the margin, the footer is no longer the last line.
    heights = {imprint[1] for imprint, times in removed.items() if times > 2}
    for page in pages:
        page.spans = [s for s in page.spans if round(s.baseline) not in heights or removed[_imprint(s)] <= 2]


def _remove_watermarks(pages: Sequence[Page]) -> None:
    """Very large text that has the same place on most pages."""
    large = Counter(_imprint(span) for page in pages for span in page.spans if span.size > _WATERMARK_SIZE)
    marks = {imprint for imprint, times in large.items() if 2 * times > max(len(pages), 2)}
    for page in pages if marks else ():
        page.spans = [span for span in page.spans if span.size <= _WATERMARK_SIZE or _imprint(span) not in marks]


def _imprint(span: Span) -> tuple[str, int, int]:
    return running_key(span.text), round(span.baseline), round((span.left + span.right) / 40)


def _id_column(span: Span) -> tuple[str, int] | None:
    """What the ids down one column share, if the span is an id."""
    is_id = " " not in span.text and labels.is_id(span.text)
    return (labels.family(span.text), round(span.left / _SLOT)) if is_id else None


def _is_of_sentence(text: str) -> bool:
    wrapped = text[0].islower() and " " in text
    return is_prose(text) or ((wrapped or cues.has_stop(text)) and "page" not in text.lower())


def _is_list_item(row: _Row) -> bool:
    marker = labels.leading_marker(row.text)
    if marker is None or PAGE_NUMBER.fullmatch(row.text):
        return False
    return marker.text == labels.BULLET or row.text[marker.end : marker.end + 1].islower()


def _is_table_head(row: _Row) -> bool:
    return len(row.spans) > 1 and is_header([span.text for span in row.spans]) and not re.search(r"\d|:", row.text)


def _edge_rows(page: Page, edge: int) -> Iterator[_Row]:
    """From the top edge (1) or the bottom (-1) inwards."""
    lines: list[list[Span]] = []
    for span in sorted(page.spans, key=lambda span: edge * span.baseline):
        if lines and span.is_level_with(lines[-1][0]):
            lines[-1].append(span)
        elif len(lines) > _MOST_ROWS:
            break
        else:
            lines.append([span])
    for index, line in enumerate(lines[:_MOST_ROWS]):
        first = line[0]
        distance = first.baseline if edge == 1 else page.height - first.baseline
        if distance > _MARGIN_SHARE * page.height:
            return
        inner = lines[index + 1][0].baseline if index + 1 < len(lines) else edge * 10 * page.height
        spans = sorted(line, key=lambda span: span.left)
        gap = abs(inner - first.baseline) / first.size
        at_edge = distance < _EDGE_SHARE * page.height and gap > 2.5
        plain = at_edge and not any(span.bold or cues.has_stop(span.text) or has_label(span.text) for span in spans)
        small = plain and first.size <= max(page.spans, key=lambda span: len(span.text)).size
        yield _Row(spans, (edge, round(distance / _SLOT)), gap, small)


def take_footnotes(page: Page, body_size: float) -> list[list[Span]]:
    """Remove the page's footnotes and their marks, and give the lines of each."""
    if not any(RAISED_START in span.text for span in page.spans):
        return []
    marks = {found[2] for span in page.spans for found in _RAISED.finditer(span.text) if found.start()}
    lowest_body = max((s.baseline for s in page.spans if s.size > 0.97 * body_size and len(s.text) > 3), default=0)
    # A line that starts with a raised mark is a footnote, whatever its size.
    starts = ((span, _RAISED.match(span.text)) for span in page.spans if span.baseline > page.height / 2)
    lowest_body = min([lowest_body, *(span.baseline - 1 for span, start in starts if start and start[2] in marks)])
    notes: list[list[Span]] = []
    numbers = set()
    for span in page.spans if marks else ():
        if span.baseline <= max(lowest_body, page.height / 2):
            continue
        start = _FOOTNOTE_START.match(span.text)
        if start and (number := start[1] or start[2]) in marks and number not in numbers:
            numbers.add(number)
            span.text = span.text[start.end() :].lstrip(". ")
            notes.append([])
        if notes:
            notes[-1].append(span)
    gone = {id(span) for note in notes for span in note}
    for span in page.spans:
        span.text = _RAISED.sub(lambda found: _unraised(found, numbers), span.text).strip()
    page.spans = [span for span in page.spans if id(span) not in gone and span.text]
    return [[span for span in note if span.text] for note in notes]


def _unraised(found: re.Match[str], footnotes: set[str]) -> str:
    if set(found[2].split(",")) <= footnotes:
        return ""
    text = raised(found.string[: found.start()], found[2])
    return text if text.startswith("^") or not text else found[1] + text

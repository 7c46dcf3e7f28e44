"""Take running headers, footers, page numbers and footnotes out of the pages' text."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cega.documents import cues, labels
from cega.documents.blocks import Source
from cega.documents.columns import is_header
from cega.documents.formats.page_breaks import PAGE_NUMBER, running_key
from cega.documents.formats.pdf.model import RAISED_END, RAISED_START, Page, Span
from cega.documents.formats.typography import raised
from cega.documents.model import Location

_MARGIN_SHARE = 0.2
_MOST_ROWS = 8
_SLOT = 3.0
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

    @property
    def text(self) -> str:
        return " ".join(span.text for span in self.spans)

    def keys(self) -> list[tuple[int, str]]:
        return [(self.slot[0], running_key(span.text)) for span in self.spans]


def remove_running_text(pages: Sequence[Page], source: Source) -> None:
    edges = [(page, list(_edge_rows(page, edge))) for page in pages for edge in (1, -1)]
    slots_of: dict[tuple[int, str], Counter[int]] = defaultdict(Counter)
    for row in (row for _, rows in edges for row in rows):
        for key in set(row.keys()):
            slots_of[key][row.slot[1]] += 1

    def repeats(row: _Row) -> int:
        return max(sum(slots_of[key][row.slot[1] + step] for step in (-1, 0, 1)) for key in row.keys())  # noqa: SIM118

    used, repeating = Counter[tuple[int, int]](), Counter[tuple[int, int]]()
    for row in (row for _, rows in edges for row in rows):
        used[row.slot] += 1
        repeating[row.slot] += repeats(row) > 1

    def is_running(row: _Row, outermost: bool) -> bool:
        if _is_table_head(row):
            return False
        times = repeats(row)
        if cues.has_modal(row.text):
            return 2 * times > len(pages) > 1 and (row.gap > 1.6 or outermost) and not labels.leading_id(row.text)
        if outermost and PAGE_NUMBER.fullmatch(row.text) and row.gap > 1.6:
            return True
        return ((times > 1 or row.gap > 2) and repeating[row.slot] >= max(1, 0.7 * used[row.slot])) or 2 * times > max(
            len(pages), 2
        )

    removed = Counter[tuple[str, int, int]]()
    for page, rows in edges:
        count = next((index for index, row in enumerate(rows) if not is_running(row, index == 0)), len(rows))
        while count and _runs_into_body(rows[count - 1]):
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


def _imprint(span: Span) -> tuple[str, int, int]:
    return running_key(span.text), round(span.baseline), round((span.left + span.right) / 40)


def _is_table_head(row: _Row) -> bool:
    return len(row.spans) > 1 and is_header([span.text for span in row.spans]) and not re.search(r"\d|:", row.text)


def _runs_into_body(row: _Row) -> bool:
    return row.gap < 1.6 and (row.text[0].islower() or cues.has_modal(row.text)) and "page" not in row.text.lower()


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
        yield _Row(spans, (edge, round(distance / _SLOT)), abs(inner - first.baseline) / first.size)


def take_footnotes(page: Page, body_size: float) -> list[list[Span]]:
    """Remove the page's footnotes and their marks, and give the lines of each."""
    marks = {found[2] for span in page.spans for found in _RAISED.finditer(span.text) if found.start()}
    lowest_body = max((s.baseline for s in page.spans if s.size > 0.97 * body_size and len(s.text) > 3), default=0)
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

"""Lines become paragraphs, across columns and pages."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from cega.documents import cues, labels
from cega.documents.blocks import Block
from cega.documents.formats.pdf.model import Page, Span
from cega.documents.formats.typography import styled_as_heading
from cega.documents.hyphens import Vocabulary, unwrapped
from cega.documents.model import Location
from cega.documents.paragraphs import is_contents_entry, is_titled, open_sentence, starts_paragraph
from cega.documents.passage import Passage, tidy

_POINTS_A_CHARACTER = 5
_SAME_COLUMN = 90
_UNNUMBERED_LEVEL = 20


@dataclass(frozen=True, slots=True)
class Typesetting:
    """How a document's ordinary text is set."""

    file: str
    size: float
    pitch: float
    """From one line of a paragraph to the next, in font sizes."""
    vocabulary: Vocabulary
    heading_levels: dict[int, int]
    """By font size, as the numbered headings show."""

    @classmethod
    def of(cls, pages: Sequence[Page], file: str) -> Typesetting:
        spans = [span for page in pages for span in page.spans]
        sizes: Counter[float] = Counter()
        for span in spans:
            sizes[round(span.size, 1)] += len(span.text)
        size = max(sizes, key=sizes.__getitem__, default=10.0)
        wrapped = [
            (a, b) for a, b in pairwise(spans) if b.text[:1].islower() and 0 < b.baseline - a.baseline < 3 * a.size
        ]
        pitches = Counter(round((b.baseline - a.baseline) / a.size, 1) for a, b in wrapped)
        vocabulary = Vocabulary("\n".join(span.text for span in spans))
        pitch = max(pitches, key=pitches.__getitem__, default=1.2)
        return cls(file, size, pitch, vocabulary, _heading_levels(spans, size))

    def level(self, line: Span) -> int:
        smaller = [level for size, level in self.heading_levels.items() if size <= round(line.size)]
        if smaller and line.size > 1.1 * self.size:
            return min(smaller)
        return _UNNUMBERED_LEVEL + max(0, 50 - round(line.size))


def _heading_levels(spans: Sequence[Span], body_size: float) -> dict[int, int]:
    depths: dict[int, Counter[int]] = defaultdict(Counter)
    for span in spans:
        marker = labels.leading_marker(span.text + " A", in_heading=True) if span.size > 1.1 * body_size else None
        if marker and marker.text[0].isdigit():
            depths[round(span.size)][labels.number_of(marker.text).removesuffix(".0").count(".") + 1] += 1
    return {size: counts.most_common(1)[0][0] for size, counts in depths.items()}


class _Columns:
    """Where the text of a page starts and ends, column by column."""

    def __init__(self, lines: Sequence[Span]) -> None:
        ordered = sorted(lines, key=lambda line: line.left)
        self._lefts = [line.left for line in ordered]
        self._rights = [line.right for line in ordered]

    def indent(self, line: Span) -> float:
        """In characters. A list that goes on in the right-hand column is no deeper for that."""
        offset = self._lefts[self._column_of(line).start] - self._lefts[0]
        return (line.left - (offset if offset > 2 * _SAME_COLUMN else 0)) / _POINTS_A_CHARACTER

    def is_full(self, line: Span, following: Span) -> bool:
        """Whether the line ended for want of room: the next word would not have fitted."""
        word = following.text.partition(" ")[0]
        letter_width = (following.right - following.left) / len(following.text)
        return line.right + (len(word) + 3) * 1.15 * letter_width > (line.limit or self._right_margin(line))

    def _right_margin(self, line: Span) -> float:
        rights = sorted(self._rights[self._column_of(line)])
        return rights[-1 - len(rights) // 10]

    def _column_of(self, line: Span) -> slice:
        lefts = self._lefts
        return slice(bisect_right(lefts, line.left - _SAME_COLUMN), bisect_left(lefts, line.left + _SAME_COLUMN))


def paragraphs(lines: Sequence[Span], setting: Typesetting) -> Iterator[Block]:
    by_page: dict[int, list[Span]] = defaultdict(list)
    for line in lines:
        line.text = tidy(line.text)
        by_page[line.page].append(line)
    columns = {number: _Columns(page) for number, page in by_page.items()}
    run: list[Span] = []
    for line in filter(lambda line: line.text, lines):
        if is_contents_entry(line.text):
            if run and not _is_first_half(run, line):
                yield _block(run, setting, columns[run[0].page])
            run = []
            continue
        if run and _LineBreak(run, line, setting, columns[run[-1].page]).ends_paragraph():
            yield _block(run, setting, columns[run[0].page])
            run = []
        run.append(line)
    if run:
        yield _block(run, setting, columns[run[0].page])


def _is_first_half(run: Sequence[Span], entry: Span) -> bool:
    """Whether an entry in the table of contents was too long for one line, and began with `run`."""
    if len(run) > 1 or cues.has_modal(run[0].text):
        return False
    return labels.leading_marker(run[0].text) is not None and labels.leading_marker(entry.text) is None


class _LineBreak:
    """What the layout and the words show, between the lines of a paragraph so far and the next line."""

    def __init__(self, run: Sequence[Span], line: Span, setting: Typesetting, columns: _Columns) -> None:
        first, last = run[0], run[-1]
        self._first, self._last, self._next = first, last, line
        self._texts = [above.text for above in (run if len(run) < 6 else (first, *run[-4:]))]
        self._columns = columns
        self._step = (line.baseline - last.baseline) / max(last.size, line.size)
        self._jumped = line.page != last.page or self._step < 0.5
        self._spaced = not self._jumped and self._step > setting.pitch + 0.25
        self._restyled = line.bold != last.bold or abs(line.size - last.size) > 0.08 * last.size
        self._set_apart = self._jumped or self._spaced or self._restyled

    def ends_paragraph(self) -> bool:
        above, below = self._last.text, self._next.text
        if tag := self._tag():
            return not (cues.dangles(above) if tag.end == len(below) else self._is_full())
        if starts_paragraph(self._texts, below, wrapped=True) and not self._is_only_wrapped():
            return True
        if self._spaced and labels.leading_marker(below):
            return True
        if cues.has_stop(above):
            return self._set_apart or not self._is_full()
        if below[0].islower():
            return self._ends_title_or_lead_in()
        restyled_and_moved = self._restyled and (self._spaced or self._jumped)
        if cues.dangles(above) and not restyled_and_moved:
            return self._spaced and not cues.needs_more(above)
        if restyled_and_moved or self._spaced or self._enters_next_cell():
            return True
        if self._restyled and not cues.has_modal(" ".join(self._texts)):
            return True
        return not (self._is_full() or self._completes_sentence())

    def _is_full(self) -> bool:
        return self._columns.is_full(self._last, self._next)

    def _tag(self) -> labels.Label | None:
        """An id in brackets that starts the next line, and may be the end of this paragraph."""
        if self._next.text[0] not in "[(" or self._spaced or self._next.bold or labels.leading_id(self._first.text):
            return None
        return labels.leading_id(self._next.text)

    def _is_only_wrapped(self) -> bool:
        """Whether the layout shows that the next line goes on, though its first word looks like a start."""
        last, line = self._last, self._next
        if self._set_apart or cues.has_stop(last.text) or last.text[-1] in ":;" or line.left < last.left - 2:
            return False
        marker = labels.leading_marker(line.text)
        next_in_list = line.left < self._first.left + 2 and labels.leading_marker(self._first.text) is not None
        if (marker and (next_in_list or not labels.is_dotted(marker.text))) or labels.leading_caption(line.text):
            return False
        if not marker and (labels.leading_id(line.text) or cues.opens_sentence(line.text)):
            return last.bold and not labels.leading_id(line.text) and self._is_full()
        return (last.limit is not None or len(last.text) > 25) and self._is_full()

    def _ends_title_or_lead_in(self) -> bool:
        last = self._last
        titled = last is self._first and is_titled(last.text) and not self._is_full()
        heading = titled or (last.bold and self._restyled)
        return heading or (last.text[-1] in ":;" and (self._spaced or not self._is_full()))

    def _enters_next_cell(self) -> bool:
        """A short way back up the page, or a long way to the left. The next column starts much further up."""
        line = self._next
        further_left = self._step > 0 and line.left < min(self._first.left, self._last.left) - 5 * line.size
        return line.page == self._last.page and ((self._jumped and self._step > -10) or further_left)

    def _completes_sentence(self) -> bool:
        below = self._next.text
        if cues.has_modal(below):
            so_far = open_sentence(self._texts)
            return cues.opens_with_condition(so_far) and not cues.has_modal(so_far)
        return (
            cues.has_stop(below) and cues.is_requirement(" ".join(self._texts)) and not cues.has_colon(self._last.text)
        )


def _block(run: Sequence[Span], setting: Typesetting, columns: _Columns) -> Block:
    first = run[0]
    lines = [Passage.of(line.text, Location(setting.file, page=line.page)) for line in run]
    passage = unwrapped(lines, setting.vocabulary)
    block = Block(passage, indent=columns.indent(first))
    if all(line.bold or line.size > 1.12 * setting.size for line in run) and styled_as_heading(passage.text):
        marker = labels.leading_marker(passage.text, in_heading=True)
        if not marker or marker.text[0].isalnum():
            block.kind = "heading"
            block.level = 0 if marker or labels.leading_id(passage.text) else setting.level(first)
    return block

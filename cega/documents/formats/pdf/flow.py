"""Spans become lines, and lines paragraphs, across columns and pages."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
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
_CELL_GAP = 2.5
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


def join_wrapped_ids(page: Page) -> None:
    """A narrow column breaks 'FR-12' after its hyphen, and the first half would pass for a running header."""
    spans: list[Span] = []
    for span in page.spans:
        last = spans[-1] if spans and spans[-1].text.endswith("-") else None
        if last and 0 < span.baseline - last.baseline < 2 * span.size and labels.is_id(last.text + span.text):
            last.text += span.text
        else:
            spans.append(span)
    page.spans = spans


def lines_of(spans: Sequence[Span], dots: Sequence[tuple[float, float]] = ()) -> list[Span]:
    """Join the spans of each line, unless a gap shows them to be cells side by side."""
    lines: list[Span] = []
    for span in spans:
        last = lines[-1] if lines else None
        if last and span.is_level_with(last) and span.left > last.left and _belong_together(last, span):
            main = span if len(span.text) > len(last.text) else last
            bold = span.bold and (last.bold or _is_label(last.text))
            lines[-1] = replace(main, text=f"{last.text} {span.text}", left=last.left, right=span.right, bold=bold)
        else:
            lines.append(span)
    return [_with_bullet(line, dots) for line in _with_stray_labels_placed(lines)]


def _is_label(text: str) -> bool:
    label = labels.leading_marker(text + " A", in_heading=True) or labels.leading_id(text)
    caption = labels.leading_caption(text)
    return (label is not None and label.end >= len(text)) or (caption is not None and caption[1] == len(text))


def _belong_together(first: Span, second: Span) -> bool:
    if second.left - first.right < _CELL_GAP * first.size or _is_label(first.text):
        return True
    if first.text.endswith("." if second.text == "." else ". ."):  # The widely spaced leaders of a contents page.
        return True
    tag = second.text[0] in "[(" and labels.is_id(second.text.strip("[]()."))
    return tag or (second.text[0].islower() and not cues.has_stop(first.text))


def _with_stray_labels_placed(lines: list[Span]) -> list[Span]:
    """Some programs draw a page's list numbers before or after all of its text."""
    strays = [index for index, line in enumerate(lines) if len(line.text) < 25 and _is_label(line.text)]
    placed = set()
    for index in strays:
        label = lines[index]
        beside = next((at for at, line in enumerate(lines) if _is_beside(line, label)), None)
        if beside is None or beside in placed or _is_label(lines[beside].text):
            continue
        # In a table without rules, an id can be level with the middle or the end of the text that is drawn after it.
        among_labels = index - 1 in strays and lines[index - 1].left < label.right
        heads_cell = index < beside and not among_labels and _is_one_cell(lines[index + 1 : beside + 1])
        line = lines[index + 1 if heads_cell else beside]
        line.text, line.left = f"{label.text} {line.text}", label.left
        placed.add(index)
    return [line for index, line in enumerate(lines) if index not in placed]


def _is_beside(line: Span, label: Span) -> bool:
    return line.is_level_with(label) and 0 < line.left - label.right < 4 * label.size


def _is_one_cell(lines: Sequence[Span]) -> bool:
    return all(abs(upper.left - lower.left) < 2 and upper.baseline < lower.baseline for upper, lower in pairwise(lines))


def _with_bullet(line: Span, dots: Sequence[tuple[float, float]]) -> Span:
    for x, y in dots:
        if 0 < line.left - x < 2 * line.size and 0 < line.baseline - y < 0.7 * line.size:
            return replace(line, text=f"{labels.BULLET} {line.text}", left=x)
    return line


def paragraphs(lines: Sequence[Span], setting: Typesetting) -> Iterator[Block]:
    by_page: dict[int, list[Span]] = defaultdict(list)
    for line in lines:
        line.text = tidy(line.text)
        by_page[line.page].append(line)
    run: list[Span] = []
    for line in filter(lambda line: line.text, lines):
        if is_contents_entry(line.text):
            # The line before may be the first half of the entry.
            halved = run and not cues.has_modal(run[-1].text) and not labels.leading_marker(line.text)
            if run and not (halved and len(run) == 1 and labels.leading_marker(run[0].text)):
                yield _block(run, setting, by_page[run[0].page])
            run = []
            continue
        if run and _starts_new(run, line, setting, by_page[run[-1].page]):
            yield _block(run, setting, by_page[run[0].page])
            run = []
        run.append(line)
    if run:
        yield _block(run, setting, by_page[run[0].page])


def _column_of(line: Span, page: Sequence[Span]) -> list[Span]:
    return [other for other in page if abs(other.left - line.left) < _SAME_COLUMN]


def _right_margin(line: Span, page: Sequence[Span]) -> float:
    rights = sorted(other.right for other in _column_of(line, page))
    return rights[-1 - len(rights) // 10]


def _is_full(line: Span, following: Span, page: Sequence[Span]) -> bool:
    """Whether the line ended for want of room: the next word would not have fitted."""
    margin = line.limit or _right_margin(line, page)
    word = following.text.partition(" ")[0]
    return line.right + (len(word) + 3) * 1.15 * (following.right - following.left) / len(following.text) > margin


def _starts_new(run: Sequence[Span], line: Span, setting: Typesetting, page: Sequence[Span]) -> bool:
    last = run[-1]
    step = (line.baseline - last.baseline) / max(last.size, line.size)
    jumped = line.page != last.page or step < 0.5
    spaced = not jumped and step > setting.pitch + 0.25
    restyled = line.bold != last.bold or abs(line.size - last.size) > 0.08 * last.size
    texts = [previous.text for previous in (run if len(run) < 6 else (run[0], *run[-4:]))]
    tag = labels.leading_id(line.text) if line.text[0] in "[(" else None
    if tag and not spaced and not labels.leading_id(texts[0]) and not line.bold:
        return not cues.dangles(last.text) if tag.end == len(line.text) else not _is_full(last, line, page)
    set_apart = jumped or spaced or restyled
    if starts_paragraph(texts, line.text, wrapped=True) and not _is_wrapped(run, line, set_apart, page):
        return True
    if spaced and labels.leading_marker(line.text):
        return True
    if cues.has_stop(last.text):
        return set_apart or not _is_full(last, line, page)
    if line.text[0].islower():
        titled = len(run) == 1 and is_titled(last.text) and not _is_full(last, line, page)
        heading = titled or (last.bold and restyled)
        return heading or (last.text[-1] in ":;" and (spaced or not _is_full(last, line, page)))
    if cues.dangles(last.text) and not (restyled and (spaced or jumped)):
        return spaced and not cues.needs_more(last.text)
    if restyled and (spaced or jumped or not cues.has_modal(" ".join(texts))):
        return True
    further_left = step > 0 and line.left < min(run[0].left, last.left) - 5 * line.size
    next_cell = line.page == last.page and ((jumped and step > -10) or further_left)
    if spaced or next_cell:
        return True
    so_far = open_sentence(texts)
    if cues.opens_with_condition(so_far) and not cues.has_modal(so_far) and cues.has_modal(line.text):
        return False
    ends_sentence = cues.is_requirement(" ".join(texts)) and cues.has_stop(line.text) and not cues.has_colon(last.text)
    return not (_is_full(last, line, page) or (ends_sentence and not cues.has_modal(line.text)))


def _is_wrapped(run: Sequence[Span], line: Span, set_apart: bool, page: Sequence[Span]) -> bool:
    """Whether the layout shows that a line goes on from the one above, though its first word looks like a start."""
    last = run[-1]
    if set_apart or cues.has_stop(last.text) or last.text[-1] in ":;" or line.left < last.left - 2:
        return False
    marker = labels.leading_marker(line.text)
    next_in_list = line.left < run[0].left + 2 and labels.leading_marker(run[0].text) is not None
    if (marker and (next_in_list or not labels.is_dotted(marker.text))) or labels.leading_caption(line.text):
        return False
    if not marker and (labels.leading_id(line.text) or cues.opens_sentence(line.text)):
        return last.bold and not labels.leading_id(line.text) and _is_full(last, line, page)
    return (last.limit is not None or len(last.text) > 25) and _is_full(last, line, page)


def _block(run: Sequence[Span], setting: Typesetting, page: Sequence[Span]) -> Block:
    first = run[0]
    lines = [Passage.of(line.text, Location(setting.file, page=line.page)) for line in run]
    passage = unwrapped(lines, setting.vocabulary)
    # A list that goes on in the right-hand column is no deeper for that.
    column = min(other.left for other in _column_of(first, page))
    offset = column - min(other.left for other in page)
    block = Block(passage, indent=(first.left - (offset if offset > 2 * _SAME_COLUMN else 0)) / _POINTS_A_CHARACTER)
    if all(line.bold or line.size > 1.12 * setting.size for line in run) and styled_as_heading(passage.text):
        marker = labels.leading_marker(passage.text, in_heading=True)
        if not marker or marker.text[0].isalnum():
            block.kind = "heading"
            block.level = 0 if marker or labels.leading_id(passage.text) else setting.level(first)
    return block

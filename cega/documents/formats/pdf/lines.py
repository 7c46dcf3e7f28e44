"""Spans become lines, each with the bullet, number or id that stands beside it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from cega.documents import cues, labels
from cega.documents.formats.pdf.model import Page, Span

_CELL_GAP = 2.5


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
    if len(lines) < 2:
        return lines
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
    return 0 < line.left - label.right < 4 * label.size and line.is_level_with(label)


def _is_one_cell(lines: Sequence[Span]) -> bool:
    return all(abs(upper.left - lower.left) < 2 and upper.baseline < lower.baseline for upper, lower in pairwise(lines))


def _with_bullet(line: Span, dots: Sequence[tuple[float, float]]) -> Span:
    for x, y in dots:
        if 0 < line.left - x < 2 * line.size and 0 < line.baseline - y < 0.7 * line.size:
            return replace(line, text=f"{labels.BULLET} {line.text}", left=x)
    return line

"""What a draft has on its pages besides its text: line numbers, and lines through what was deleted."""

from __future__ import annotations

from bisect import bisect_left
from itertools import pairwise

from cega.documents.blocks import Source
from cega.documents.formats.pdf.model import Page, Span
from cega.documents.model import Location

_FEWEST_NUMBERED_LINES = 5
_WHOLE = 0.95


def remove_line_numbers(page: Page) -> None:
    """Unlike the numbers of a list, these also stand beside lines that go on with a sentence."""
    prose = [span for span in page.spans if " " in span.text]
    margin = min((span.left for span in prose), default=0)
    numbers = [span for span in page.spans if span.right < margin and span.text.isdecimal() and len(span.text) < 6]
    counting = sum(int(second.text) == int(first.text) + 1 for first, second in pairwise(numbers))
    if counting < max(_FEWEST_NUMBERED_LINES - 1, 0.8 * len(numbers) - 1):
        return
    wrapped = [span for span in prose if span.text[0].islower()]
    if 2 * sum(any(map(span.is_level_with, numbers)) for span in wrapped) > len(wrapped) < len(numbers):
        gone = set(map(id, numbers))
        page.spans = [span for span in page.spans if id(span) not in gone]


def remove_struck_lines(page: Page, source: Source) -> bool:
    """Says whether the page also has lines that are only partly struck through, which stay as they are."""
    if not page.drawing.across:
        return False
    shares = [_struck_share(span, page) for span in page.spans]
    struck = [span.text for span, share in zip(page.spans, shares, strict=True) if share > _WHOLE]
    source.omit("deleted", " ".join(struck), Location(source.name, page=page.number))
    kept = [(span, share) for span, share in zip(page.spans, shares, strict=True) if share <= _WHOLE]
    page.spans = [span for span, _ in kept]
    return any(share and span.text.count(" ") > 3 for span, share in kept)  # Arrows cross a figure's short labels.


def _struck_share(span: Span, page: Page) -> float:
    """A line that reaches far beyond the words is part of a drawing."""
    across = page.drawing.across
    first, last = (bisect_left(across, (span.baseline - height * span.size,)) for height in (0.45, 0.15))
    if first == last or span.text.count(" ") < 2:
        return 0
    inside = (r for r in across[first:last] if span.left - span.size < r.start and r.end < span.right + span.size)
    return sum(rule.end - rule.start for rule in inside) / max(span.right - span.left, 1)

"""Plain text: wrapped lines, underlined headings, and tables drawn with bars or tabs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from cega.documents import cues
from cega.documents.blocks import Block, Source
from cega.documents.formats.drawn_tables import paragraphs_and_tables
from cega.documents.formats.page_breaks import without_page_breaks
from cega.documents.headings import CHAPTER, id_in_title
from cega.documents.hyphens import Vocabulary
from cega.documents.labels import leading_id, leading_marker
from cega.documents.model import Location
from cega.documents.passage import Passage

_RULE = re.compile(r"\s*([=\-~*_#^+])\1{2,}\s*")
_NUMBERED_TITLE = re.compile(r"\d{1,2} +[A-Z]")


def read_blocks(data: bytes, source: Source) -> Iterator[Block]:
    return text_blocks(source.decoded_lines(data), source)


def text_blocks(text: str, source: Source) -> Iterator[Block]:
    numbered = enumerate(text.split("\n"), 1)
    lines = without_page_breaks([Passage.of(line, Location(source.name, number, 1)) for number, line in numbered])
    vocabulary = Vocabulary(text)
    levels: dict[str, int] = {}
    start = 0
    for index, line in enumerate(lines):
        source.progress(start, len(lines))
        style = _heading_style(lines, index)
        if style is None and not _RULE.fullmatch(line.text):
            continue
        yield from paragraphs_and_tables(lines[start:index], vocabulary, source)
        start = index + 1
        if style is not None:
            level = levels.setdefault(style, len(levels) + 1) if style else 0
            yield Block(line.tidy(), "heading", level)
    yield from paragraphs_and_tables(lines[start:], vocabulary, source)


def _heading_style(lines: Sequence[Passage], index: int) -> str | None:
    """How a heading is underlined, '' if it is not, or None for a line that is no heading."""
    text = lines[index].text.strip()
    above = lines[index - 1].text.strip() if index else ""
    below = lines[index + 1].text.strip() if index + 1 < len(lines) else ""
    over, under = _RULE.fullmatch(above), _RULE.fullmatch(below)
    set_apart = not above or over is not None
    if not text or not (set_apart or cues.has_stop(above)) or _RULE.fullmatch(text):
        return None
    if under and not cues.has_stop(text) and (set_apart or cues.is_title(text)):
        return under[1] * (2 if over else 1)
    runs_on = below[:1].islower() and not leading_id(below)
    if not cues.is_title(text) or leading_marker(text) or leading_id(text) or runs_on:
        return None
    numbered = _NUMBERED_TITLE.match(text) is not None
    if set_apart:
        return "" if numbered or (text.isupper() and not below and ":" not in text) else None
    ends_here = not below or "\t" in below or cues.opens_sentence(below) or leading_id(below) or leading_marker(below)
    named = numbered or CHAPTER.match(text) or (id_in_title(text) and not cues.opens_sentence(text))
    return "" if named and ends_here and not (cues.has_colon(text) or "\t" in text) else None

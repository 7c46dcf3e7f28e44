"""Footnotes whose marks are typed as superscript characters, in any format."""

from __future__ import annotations

import re
from collections.abc import Sequence

from cega.documents import cues
from cega.documents.blocks import Block

_MARK = re.compile("[⁰¹²³⁴-⁹]+")
_WORD_OR_STOP = re.compile(r"(?:[^\W\d_]{4}|(?P<stop>[.,;:”\"]))$")
_POWERS = ("²", "³")


def take_typed_footnotes(blocks: Sequence[Block]) -> None:
    """Take the marks out of the text, and make notes of the paragraphs that start with one."""
    marked = [block for block in blocks if not block.text.isascii() and _MARK.search(block.text)]
    explained = set()
    for block in marked:
        if start := _MARK.match(block.text):
            explained.add(start[0])
            block.passage = block.passage.cut(start.end()).stripped()
            # Standards also number the paragraphs of a clause this way.
            block.kind = block.kind if cues.says_shall(block.text) else "footnote"
    for block in marked:
        marks = [found for found in _MARK.finditer(block.text) if _is_mark(found, explained)]
        block.passage = block.passage.replaced((*found.span(), "") for found in marks)


def _is_mark(found: re.Match[str], explained: set[str]) -> bool:
    """'m²' and '10³' are powers, and so is 'speed²' unless the document has a footnote 2."""
    before = _WORD_OR_STOP.search(found.string, max(0, found.start() - 4), found.start())
    return before is not None and (bool(before["stop"]) or found[0] in explained or found[0] not in _POWERS)

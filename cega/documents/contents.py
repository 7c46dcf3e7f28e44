"""Leave out a table of contents that has no dotted leaders to give it away."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from cega.documents import cues
from cega.documents.blocks import Block

_TITLE = re.compile(r"(?:table of )?contents?\b|list of (?:figures|tables)\b", re.IGNORECASE)
_PAGE = re.compile(r" (?:\d{1,4}|[ivx]{1,5})$")
_LONGEST_ENTRY = 100
_NOT_LETTERS = re.compile(r"[\W\d_]+")


def without_contents(blocks: Sequence[Block]) -> Iterator[Block]:
    """After the title 'Contents', an entry ends with a page number, or comes again as a heading."""
    wordings = [_letters(block.text) if len(block.text) < _LONGEST_ENTRY else "" for block in blocks]
    to_come = Counter(filter(None, wordings))
    listed: set[str] | None = None
    for block, following, letters in zip(blocks, [*blocks[1:], None], wordings, strict=False):
        to_come[letters] -= 1
        comes_again = to_come[letters] > 0 and not (following and cues.is_sentence(following.text))
        paged = _PAGE.search(block.text[-8:]) is not None
        if cues.is_requirement(block.text):
            listed = None
        elif (title := _TITLE.match(block.text)) and (paged or title.end() >= len(block.text) - 1):
            listed = set()
            continue
        elif listed is not None and (paged or (comes_again and letters not in listed)):
            listed.add(letters)
            continue
        else:
            listed = None
        yield block


def _letters(text: str) -> str:
    return _NOT_LETTERS.sub("", text).casefold()

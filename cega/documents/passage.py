"""Text that remembers where each part of it came from, through cutting and joining."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter

from cega.documents.model import Location

_OFFSET = itemgetter(0)
_INVISIBLE = "\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\ufffc\ufffe\uffff"
_UNTIDY = re.compile(rf"[\s\x00-\x1f\x7f]{{2,}}|[^\S ]|[\x00-\x1f\x7f{_INVISIBLE}\ufb00-\ufb06\u2010\u2011]")
_IS_INVISIBLE = re.compile(f"[{_INVISIBLE}]").match


@dataclass(frozen=True, slots=True)
class Passage:
    text: str
    anchors: tuple[tuple[int, Location], ...]
    """(offset, place), from offset 0. A place with a column moves along with the text that follows it."""

    @classmethod
    def of(cls, text: str, location: Location) -> Passage:
        return cls(text, ((0, location),))

    def at(self, offset: int = 0) -> Location:
        start, location = self.anchors[bisect_right(self.anchors, offset, key=_OFFSET) - 1]
        if location.column is None or start == offset:
            return location
        return replace(location, column=location.column + offset - start)

    def cut(self, start: int, end: int | None = None) -> Passage:
        end = len(self.text) if end is None else end
        if start == 0 and end == len(self.text):
            return self
        first, last = bisect_right(self.anchors, start, key=_OFFSET), bisect_left(self.anchors, end, key=_OFFSET)
        inner = ((offset - start, location) for offset, location in self.anchors[first:last])
        return Passage(self.text[start:end], ((0, self.at(start)), *inner))

    def stripped(self) -> Passage:
        start = len(self.text) - len(self.text.lstrip())
        return self.cut(start, max(start, len(self.text.rstrip())))

    def replaced(self, edits: Iterable[tuple[int, int, str]]) -> Passage:
        """With each (start, end, new text), given in order."""
        parts, position = [], 0
        for start, end, text in edits:
            parts += [self.cut(position, start), Passage.of(text, self.at(start))]
            position = end
        return joined([*parts, self.cut(position)], "") if parts else self

    def tidy(self) -> Passage:
        """With single spaces, plain letters for ligatures, and nothing invisible."""
        if len(self.anchors) == 1 and self.anchors[0][1].column is None:
            return Passage(tidy(self.text), self.anchors)
        return self.replaced((*found.span(), _tidied(found)) for found in _UNTIDY.finditer(self.text)).stripped()

    def lines(self) -> list[Passage]:
        lines, start = [], 0
        for line in self.text.split("\n"):
            lines.append(self.cut(start, start + len(line)))
            start += len(line) + 1
        return lines


def joined(parts: Sequence[Passage], separator: str = " ") -> Passage:
    filled = [part for part in parts if part.text] or parts[:1]
    if len(filled) == 1:
        return filled[0]
    anchors: list[tuple[int, Location]] = []
    start = 0
    for part in filled:
        for offset, location in part.anchors:
            if not anchors or location.column is not None or location != anchors[-1][1]:
                anchors.append((start + offset, location))
        start += len(part.text) + len(separator)
    return Passage(separator.join(part.text for part in filled), tuple(anchors))


def tidy(text: str) -> str:
    plain = text.isascii() and text.isprintable() and "  " not in text
    return (text if plain else _UNTIDY.sub(_tidied, text)).strip()


def _tidied(found: re.Match[str]) -> str:
    if "\ufb00" <= found[0] <= "\ufb06":
        return unicodedata.normalize("NFKC", found[0])
    if found[0] in "\u2010\u2011":
        return "-"
    return "" if _IS_INVISIBLE(found[0]) else " "

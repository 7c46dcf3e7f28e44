"""What every reader gives: sentences with their requirement id, section, list and place."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from cega.errors import Notice


@dataclass(frozen=True, slots=True)
class Location:
    """A place that a person can find. Each format fills in the fields that it has."""

    file: str
    line: int | None = None
    column: int | None = None
    page: int | None = None
    paragraph: int | None = None
    sheet: str | None = None
    row: int | None = None
    object_id: str | None = None

    def __str__(self) -> str:
        if self.object_id is not None:
            return f"{self.file}:#{self.object_id}"
        if self.row is not None:
            return f"{self.file}:{self.sheet}!row{self.row}" if self.sheet else f"{self.file}:row{self.row}"
        if self.page is not None:
            return f"{self.file}:page{self.page}"
        if self.line is not None:
            return f"{self.file}:{self.line}"
        return self.file if self.paragraph is None else f"{self.file}:para{self.paragraph}"


@dataclass(frozen=True, slots=True)
class Item:
    """A list item. Its own words, without marker or sub-items, are `sentence.text[start:end]`."""

    start: int
    end: int
    marker: str
    location: Location
    items: tuple[Item, ...] = ()


@dataclass(frozen=True, slots=True)
class Sentence:
    """One sentence. `text` takes in the list that it introduces, and leaves out the requirement's `id`."""

    text: str
    location: Location
    id: str | None = None
    headings: tuple[str, ...] = ()
    items: tuple[Item, ...] = ()
    block: int = 0
    """Sentences of one paragraph or cell share this number."""
    role: Literal["body", "note"] = "body"
    """A note is rationale, comment or footnote: shown, but never a requirement."""
    line_starts: tuple[tuple[int, int, int], ...] = ()
    """(offset in text, line, column) wherever the text takes up a new stretch of a line, in formats with lines."""

    @property
    def section(self) -> str | None:
        return self.headings[-1] if self.headings else None

    @property
    def source(self) -> str:
        """How a graph cites this sentence: 'srs.md:12 FR-3'."""
        return f"{self.location} {self.id}" if self.id else str(self.location)

    def position(self, offset: int) -> tuple[int, int] | None:
        """The line and column of `text[offset]`, both from 1; None in formats without them."""
        before = [start for start in self.line_starts if start[0] <= offset]
        if not before:
            return None
        start, line, column = before[-1]
        return line, column + offset - start


@dataclass(frozen=True, slots=True)
class Document:
    file: str
    sentences: tuple[Sentence, ...]
    warnings: tuple[Notice, ...] = ()

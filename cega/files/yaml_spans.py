"""Where each key, value and comment lies in a YAML text."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

_Loader: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_LINE_BREAK = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
_PROPERTIES = re.compile(r"(?:[&!][^\s,\[\]{}]*\s*)*")
_COMMENT = re.compile(r"#[^\r\n]*")
_HEADER_COMMENT = re.compile(rf"\S+[ \t]+({_COMMENT.pattern})")
_DASH = re.compile(r"-(?!\S)")


@dataclass(eq=False, slots=True)
class Span:
    """A scalar, list or mapping. An alias is a scalar with no text."""

    kind: Literal["scalar", "list", "mapping"]
    start: int
    end: int
    text: str = ""
    in_brackets: bool = False
    items: list[Item] = field(default_factory=list)

    def get(self, key: str) -> Item | None:
        return next((item for item in self.items if item.name == key), None)


@dataclass(eq=False, slots=True)
class Item:
    """A key with its value, or a list's item from its dash on."""

    parent: Span
    key: Span | None
    value: Span
    start: int

    @property
    def name(self) -> str:
        return self.key.text if self.key else ""

    @property
    def end(self) -> int:
        return self.value.end


class Layout:
    """The spans of a text that is known to be valid YAML."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.comments: list[tuple[int, int]] = []
        self._scalars: list[tuple[int, int]] = []
        self._lines = [0, *(match.end() for match in _LINE_BREAK.finditer(text)), len(text)]
        self._scanned = 0
        self._keys: dict[Span, Span] = {}
        documents = Span("list", 0, 0, in_brackets=True)
        self._read(documents)
        self._find_comments(len(text), len(text))
        self.bare = self._without_comments()
        """The text with spaces in place of its comments."""
        empty = Span("mapping", len(text), len(text))
        self.root = next((item.value for item in documents.items if item.value.kind == "mapping"), empty)
        self._settle(self.root)

    def _read(self, documents: Span) -> None:
        path = [documents]
        for event in iter(_Loader(self.text).get_event, None):
            start, end = (self._lines[mark.line] + mark.column for mark in (event.start_mark, event.end_mark))
            if isinstance(event, yaml.CollectionEndEvent):
                path.pop().end = end
            elif isinstance(event, yaml.NodeEvent):
                span = self._span(event, start, end)
                parent = path[-1]
                if parent.kind == "mapping" and parent not in self._keys:
                    self._keys[parent] = span
                else:
                    key = self._keys.pop(parent, None)
                    parent.items.append(Item(parent, key, span, key.start if key else start))
                if span.kind != "scalar":
                    path.append(span)

    def _span(self, event: Any, start: int, end: int) -> Span:
        if isinstance(event, yaml.AliasEvent):
            return Span("scalar", start, end)
        if (event.anchor or event.tag) and (properties := _PROPERTIES.match(self.text, start, end)):
            start = properties.end()
        if isinstance(event, yaml.CollectionStartEvent):
            kind: Literal["list", "mapping"] = "list" if isinstance(event, yaml.SequenceStartEvent) else "mapping"
            return Span(kind, start, end, in_brackets=bool(event.flow_style))
        self._find_comments(start, end)
        if event.style in ("|", ">") and (header := _HEADER_COMMENT.match(self.text, start)):
            self.comments.append(header.span(1))
        self._scalars.append((start, end))
        return Span("scalar", start, start + len(self.text[start:end].rstrip()), event.value)

    def _find_comments(self, start: int, end: int) -> None:
        """Between two scalars, every # opens a comment."""
        self.comments += [match.span() for match in _COMMENT.finditer(self.text, self._scanned, start)]
        self._scanned = max(end, self._scanned)

    def _without_comments(self) -> str:
        parts, done = [], 0
        for start, end in self.comments:
            parts += [self.text[done:start], " " * (end - start)]
            done = end
        return "".join([*parts, self.text[done:]])

    def _settle(self, span: Span) -> None:
        """The parser lets a block run on to the next token, and does not say where dashes are."""
        previous_end = span.start
        for item in span.items:
            self._settle(item.value)
            if span.kind == "list" and not span.in_brackets and (dash := _DASH.search(self.bare, previous_end)):
                item.start = dash.start()
            if item.key and item.value.start == item.value.end:
                item.value.start = item.value.end = self.after_colon(item.key)
            previous_end = item.end
        if span.items and not span.in_brackets:
            span.end = previous_end

    def scalar_across(self, position: int) -> int | None:
        """The start of the scalar that runs on over this position, if one does."""
        index = bisect_left(self._scalars, (position, 0))
        return self._scalars[index - 1][0] if index and self._scalars[index - 1][1] > position else None

    def after_colon(self, key: Span) -> int:
        colon = re.compile(r"[ \t]*:").match(self.text, key.end)
        return colon.end() if colon else key.end

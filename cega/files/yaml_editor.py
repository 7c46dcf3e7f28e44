"""Change a YAML text in places, and leave every other byte alone. No edit loses a comment."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cega.files.yaml_spans import Item, Layout, Span
from cega.files.yaml_text import comment, quoted

_LINE_END = re.compile(r"\r\n|\r|\n")
_COMMA = re.compile(r"\s*(,[ \t]*)")
_BARE_DASH = "\0"  # stands where the first key after a dash was removed; YAML cannot hold this character


@dataclass(frozen=True, slots=True)
class New:
    """An item to add: a key, or None in a list, with a value. Both are spelled as YAML, unless on several lines."""

    key: str | None
    value: str | Sequence[New] = ""
    note: str = ""

    def lines(self, step: int = 2) -> list[str]:
        note = f"  {comment(self.note)}" if self.note else ""
        head = "-" if self.key is None else f"{self.key}:"
        if isinstance(self.value, str) and "\n" in self.value:
            return [f"{head} |", *(" " * step + comment(line)[2:] for line in self.value.splitlines())]
        if isinstance(self.value, str):
            return [f"{head} {self.value}".rstrip() + note]
        inner = [line for child in self.value for line in child.lines(step)]
        if self.key is None:
            return [("  " if index else "- ") + line for index, line in enumerate(inner)]
        return [head + note, *(" " * step + line for line in inner)]

    def in_brackets(self) -> str:
        if isinstance(self.value, str):
            value = quoted(self.value) if "\n" in self.value else _safe_in_brackets(self.value) or "null"
        else:
            inner = ", ".join(child.in_brackets() for child in self.value)
            value = f"[{inner}]" if self.value and self.value[0].key is None else f"{{{inner}}}"
        return value if self.key is None else f"{_safe_in_brackets(self.key)}: {value}"


def ending_in_newline(text: str) -> str:
    found = _LINE_END.search(text)
    return text if not text or text.endswith(("\r", "\n")) else text + (found[0] if found else "\n")


class YamlEditor:
    """Collects edits against the original text; `result` applies them. An item takes one kind of edit."""

    def __init__(self, text: str) -> None:
        self._layout = Layout(ending_in_newline(text))
        self._lacks_newline = self._layout.text != text
        self.text, self.root = self._layout.text, self._layout.root
        found = _LINE_END.search(self.text)
        self._newline = found[0] if found else "\n"
        nested = [item for item in self.root.items if item.value.kind == "mapping" and _is_block(item.value)]
        self._step = self._column(nested[0].value.items[0].start) - self._column(nested[0].start) if nested else 2
        self._splices: list[tuple[int, int, str]] = []
        self._removed: dict[Item, Sequence[str]] = {}
        self._added: dict[Span, dict[Item | None, list[New]]] = defaultdict(lambda: defaultdict(list))
        self._owners: dict[Span, Item] = {}
        self._unwanted: set[int] = set()

    def raw(self, span: Span | Item) -> str:
        return self.text[span.start : span.end]

    def comments(self) -> list[str]:
        return [self.text[start:end] for start, end in self._layout.comments]

    def has_comment(self, item: Item) -> bool:
        """Whether a comment stands in the item, beside it or on the line above."""
        start = self._line_start(item.start)
        above = self.text[self._line_start(max(0, start - len(self._newline))) : start]
        return above.lstrip().startswith("#") or bool(self._comments_in(item.start, self._line_end(item.end)))

    def as_comment(self, item: Item) -> list[str]:
        """The item's lines, turned into comment lines. Those that are comments already stay whole."""
        first, *rest = _LINE_END.split(self.raw(item) if item.parent.in_brackets else self._to_line_end(item))
        indent = " " * self._column(item.start)
        return [f"# {line}".rstrip("\t") for line in (first, *(line.removeprefix(indent) for line in rest))]

    def respell(self, span: Span, text: str) -> None:
        if text != self.raw(span):
            self._splices.append((span.start, span.end, text))

    def set_value(self, item: Item, value: str) -> None:
        old = item.value
        if self.raw(old).startswith('"') and value and value[0] not in "\"'[{":
            value = quoted(value)
        value = _safe_in_brackets(value) if item.parent.in_brackets else value
        if old.start == old.end or _is_block(old):
            start = item.key.end if item.key else item.start + 1
            self._cut(item, start, old.end, f"{':' if item.key else ''} {value}".rstrip())
        else:
            self._cut(item, old.start, old.end, value)

    def set_list(self, item: Item, values: Sequence[str]) -> None:
        """Keeps the list's style."""
        old = item.value.items
        if item.value.kind != "list" or not old or not values:
            self.set_value(item, f"[{', '.join(map(_safe_in_brackets, values))}]")
            return
        for entry, value in zip(old, values, strict=False):
            self.set_value(entry, value)
        for entry in old[len(values) :]:
            self.remove(entry)
        for value in values[len(old) :]:
            self.add(item, New(None, value), after=old[-1])

    def remove(self, item: Item, leaving: Sequence[str] = ()) -> None:
        """`leaving` are comment lines to put in its place. Its own comments stay, unless those lines hold them."""
        self._removed[item] = leaving

    def add(self, owner: Item | None, new: New, after: Item | None) -> None:
        """Add to the value of `owner`, or to the top level. With no `after` it comes first."""
        parent = owner.value if owner else self.root
        if owner:
            self._owners[parent] = owner
        self._added[parent][after].append(new)

    def replace_note(self, item: Item, old: str, new: str | None) -> None:
        """Reword or drop the comment beside an item's key, if it reads as `old`."""
        for start, end in self._comments_in(item.start, self._line_end(item.start)):
            if self.text[start:end].rstrip() == comment(old):
                if new is None:
                    self._unwanted.add(start)
                else:
                    self._splices.append((start, end, comment(new)))

    def delete_comment_line(self, text: str) -> None:
        for start, end in self._layout.comments:
            if self.text[start:end] == text and not self.text[self._line_start(start) : start].strip():
                self._splices.append((self._line_start(start), self._next_line(end), ""))
                return

    def result(self) -> str:
        for parent in dict.fromkeys([*self._added, *(item.parent for item in self._removed)]):
            owner = self._owners.get(parent)
            if owner and not parent.items:
                self._fill(owner)
            elif parent.in_brackets:
                self._change_brackets(parent)
            else:
                self._change_block(parent)
        parts, done = [], 0
        # Where edits meet, what is added to an inner block comes before what is added to an outer one.
        for start, end, text in sorted(self._splices, key=lambda s: (s[0], s[1], len(s[2].lstrip(" ")) - len(s[2]))):
            parts += [self.text[done:start], text]
            done = max(done, end)
        text = "".join([*parts, self.text[done:]])
        text = re.sub(rf"{_BARE_DASH}\s*(?=[^#\s])", "", text).replace(f" {_BARE_DASH}", "")
        return text.removesuffix(self._newline) if self._lacks_newline else text

    def _fill(self, owner: Item) -> None:
        news = self._added[owner.value][None]
        if owner.parent.in_brackets:
            self.set_value(owner, New(None, news).in_brackets())
            return
        self._cut(owner, self._layout.after_colon(owner.key) if owner.key else owner.start + 1, owner.end, "")
        self._insert_lines(self._next_line(owner.end), self._lines_of(news), self._column(owner.start) + self._step)

    def _change_block(self, parent: Span) -> None:
        column = self._column(parent.items[0].start) if parent.items else 0
        for after, news in self._added.get(parent, {}).items():
            self._insert_lines(self._place_after(after, parent), self._lines_of(news), column)
        for item in parent.items:
            if item not in self._removed:
                continue
            start, end = self._line_start(item.start), self._next_line(item.end)
            lines = self._remains(item, item.start, end)
            if self.text[start : item.start].strip():
                self._splices.append((item.start, self._line_end(item.end), _BARE_DASH))
                self._insert_lines(start, lines, len(self.text[start:]) - len(self.text[start:].lstrip(" ")))
            else:
                self._splices.append((start, end, self._joined(lines, column)))

    def _change_brackets(self, parent: Span) -> None:
        added = self._added.get(parent, {})
        kept = [item for item in parent.items if item not in self._removed]
        anchor: Item | None = None
        for item in (None, *parent.items):
            if item in self._removed:
                self._remove_from_brackets(item, is_at_end=not kept or item.start > kept[-1].start)
            else:
                anchor = item
            for new in added.get(item, ()):
                if anchor:
                    self._splices.append((anchor.end, anchor.end, f",{self._gap(parent)}{new.in_brackets()}"))
                else:
                    self._splices.append((parent.start + 1, parent.start + 1, f"{new.in_brackets()}, "))

    def _remove_from_brackets(self, item: Item, is_at_end: bool) -> None:
        index = item.parent.items.index(item)
        start, end = item.start, item.end
        if is_at_end and index:
            start = item.parent.items[index - 1].end
        if not is_at_end or item is item.parent.items[-1]:
            comma = _COMMA.match(self._layout.bare, end)
            end = comma.end() if comma else end
        self._splices.append((start, end, ""))
        self._hoist(start, self._remains(item, start, end))

    def _gap(self, parent: Span) -> str:
        """What stands between the items in brackets: a space, or a new line."""
        first = parent.items[0].start
        return self._newline + " " * self._column(first) if self._line_start(first) > parent.start else " "

    def _remains(self, item: Item, start: int, end: int) -> list[str]:
        leaving = self._removed[item]
        own = [self.text[a:b] for a, b in self._comments_in(start, end) if a not in self._unwanted]
        return [*leaving, *(text for text in own if not any(text.rstrip() in line for line in leaving))]

    def _cut(self, item: Item, start: int, end: int, text: str) -> None:
        self._splices.append((start, end, text))
        self._hoist(item.start, [self.text[a:b] for a, b in self._comments_in(start, end)])

    def _hoist(self, position: int, comments: Sequence[str]) -> None:
        """Put comment lines above a position, but never into a text that runs over several lines."""
        start = self._line_start(position)
        while (earlier := self._layout.scalar_across(start)) is not None:
            position, start = earlier, self._line_start(earlier)
        before = self.text[start:position]
        self._insert_lines(start, comments, len(before) - len(before.lstrip(" ")))

    def _place_after(self, item: Item | None, parent: Span) -> int:
        """The start of the line after an item and the comments indented under it."""
        if item is None:
            owner = self._owners.get(parent)
            if owner and owner.key:
                return self._next_line(owner.key.end)
            return self._line_start(parent.items[0].start) if parent.items else len(self.text)
        position = self._next_line(item.end)
        deeper = re.compile(rf" {{{self._column(item.start) + 1},}}#")
        while deeper.match(self.text, position):
            position = self._next_line(position)
        return position

    def _lines_of(self, news: Sequence[New]) -> Iterator[str]:
        return (line for new in news for line in new.lines(self._step))

    def _insert_lines(self, position: int, lines: Iterator[str] | Sequence[str], column: int) -> None:
        self._splices.append((position, position, self._joined(lines, column)))

    def _joined(self, lines: Iterator[str] | Sequence[str], column: int) -> str:
        return "".join(" " * column + line + self._newline for line in lines)

    def _comments_in(self, start: int, end: int) -> list[tuple[int, int]]:
        comments = self._layout.comments
        return comments[bisect_left(comments, (start, 0)) : bisect_left(comments, (end, 0))]

    def _to_line_end(self, item: Item) -> str:
        return self.text[item.start : self._line_end(item.end)]

    def _column(self, position: int) -> int:
        return position - self._line_start(position)

    def _line_start(self, position: int) -> int:
        while position and self.text[position - 1] not in "\r\n":
            position -= 1
        return position

    def _line_end(self, position: int) -> int:
        found = _LINE_END.search(self.text, position)
        return found.start() if found else len(self.text)

    def _next_line(self, position: int) -> int:
        found = _LINE_END.search(self.text, position)
        return found.end() if found else len(self.text)


def _is_block(span: Span) -> bool:
    return bool(span.items) and not span.in_brackets


def _safe_in_brackets(value: str) -> str:
    return quoted(value) if value[:1] not in "\"'[{" and re.search(r"[,\[\]{}?]", value) else value

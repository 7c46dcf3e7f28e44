"""YAML as nodes that know their place.

Every scalar stays the text that was typed, so `on`, `no` and `4.20` mean what the reader of each key decides.
"""

from __future__ import annotations

import gc
import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import yaml

from cega.errors import InputError, LimitError, did_you_mean
from cega.files.text import read_text
from cega.wording import listed

MAX_NESTING = 50
MAX_ALIASED_NODES = 1_000_000

_Loader: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NOTHING = frozenset(("", "~", "null", "Null", "NULL"))
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Node:
    """A scalar, list or mapping. Its readers refuse the wrong shape with the file, line and column."""

    __slots__ = ("column", "file", "key", "line", "quoted", "value")

    def __init__(
        self, value: str | list[Node] | dict[str, Node], file: str, line: int, column: int, quoted: bool = False
    ) -> None:
        self.value = value
        self.file = file
        self.line = line
        self.column = column
        self.quoted = quoted
        self.key: Node | None = None

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"

    @property
    def is_empty(self) -> bool:
        return isinstance(self.value, str) and not self.quoted and self.value in _NOTHING

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.value, dict)

    def error(self, message: str, hint: str | None = None) -> InputError:
        return InputError(message, self.place, hint)

    def key_error(self, message: str, hint: str | None = None) -> InputError:
        return (self.key or self).error(message, hint)

    def mapping(self) -> dict[str, Node]:
        """Entries under keys of the user's choice; none if the value was left empty."""
        if isinstance(self.value, dict):
            return self.value
        if self.is_empty or self.value == []:
            return {}
        raise self._wrong_shape("'name: value' lines", "Put each on its own line, with a space after the colon.")

    def fields(self, allowed: Collection[str], misplaced: Mapping[str, str] | None = None) -> dict[str, Node]:
        """Entries under fixed keys. `misplaced` has a hint for each key that belongs somewhere else."""
        entries = self.mapping()
        for name, node in entries.items():
            if name not in allowed:
                hint = (misplaced or {}).get(name) or _unknown_key_hint(name, node, allowed)
                raise node.key_error(f"unknown key '{name}'", hint)
        return entries

    def items(self) -> list[Node]:
        if isinstance(self.value, list):
            return self.value
        if self.is_empty or self.value == {}:
            return []
        raise self._wrong_shape("a list", "Write [a, b], or start each line with '- '.")

    def text(self) -> str:
        if isinstance(self.value, str):
            return self.value
        raise self._wrong_shape("text", "Put quotes around text that starts with [ or { or has ': ' in it.")

    def texts(self) -> tuple[str, ...]:
        """A list of texts, or one text standing alone."""
        if isinstance(self.value, str) and not self.is_empty:
            return (self.value,)
        return tuple(item.text() for item in self.items())

    def word(self, allowed: Collection[str]) -> str:
        """One of a few fixed lower-case words, typed in any case."""
        word = self.text().strip().lower()
        if word not in allowed:
            raise self.error(f"'{self.value}' is not one of {listed(allowed, last='or')}", did_you_mean(word, allowed))
        return word

    def flag(self) -> bool:
        word = self.text().strip().lower()
        if word not in _FLAGS:
            raise self.error(f"'{self.value}' is neither true nor false", "Write true or false.")
        return _FLAGS[word]

    def number(self) -> float:
        try:
            number = float(self.text())
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise self.error(f"'{self.value}' is not a number", "Write it with digits and a decimal point: 2.5")
        return number

    def _wrong_shape(self, wanted: str, hint: str) -> InputError:
        found = "a list" if isinstance(self.value, list) else "'name: value' lines" if self.is_mapping else "text"
        where = f" under '{self.key.value}'" if self.key else ""
        return self.error(f"expected {wanted}{where}, but found {found}", hint)


def _unknown_key_hint(name: str, node: Node, allowed: Collection[str]) -> str:
    if ":" in name:
        return "Put a space after the colon."
    if nearest := did_you_mean(name, allowed):
        return nearest
    comma = " Inside { }, put quotes around a value that has a comma in it." if node.is_empty else ""
    return f"The keys here are {listed(allowed)}; check the indentation.{comma}"


@contextmanager
def collector_paused() -> Iterator[None]:
    """Reading makes many objects and no garbage. Looking for some would more than double the time for a large file."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def load_yaml(path: Path) -> Node:
    return parse_yaml(read_text(path), str(path))


@collector_paused()
def parse_yaml(text: str, file: str) -> Node:
    try:
        return _compose(_Loader(text), file)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from None
    except yaml.reader.ReaderError:
        bad = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, bad.start() if bad else 0) + 1
        hint = "Delete it, and save the file as UTF-8 text."
        raise InputError("the line has a control character in it", f"{file}:{line}", hint) from None


def check_format(root: Node, newest: int = 1) -> None:
    """Refuse a newer file before its keys are checked, since unknown keys would hide the real cause."""
    node = root.mapping().get("format")
    if node is None or node.is_empty:
        return
    version = node.number()
    if version > newest:
        raise node.error(f"format {node.value} is newer than this cega reads ({newest})", "Upgrade cega.")
    if version < 1 or not version.is_integer():
        raise node.error(f"there is no format {node.value}", f"Write 'format: {newest}'.")


def _compose(parser: Any, file: str) -> Node:
    # Built from events, because PyYAML's composer recurses on the C stack and accepts repeated keys.
    documents: list[Node] = []
    parent = Node(documents, file, 1, 1)
    open_nodes: list[tuple[Node, str | None, int]] = []
    anchors: dict[str, tuple[Node, int]] = {}
    key: Node | None = None
    size = aliased = 0
    for event in iter(parser.get_event, None):
        kind, mark = type(event), event.start_mark
        opens = False
        if kind is yaml.ScalarEvent:
            node = Node(event.value, file, mark.line + 1, mark.column + 1, bool(event.style))
            if event.anchor:
                anchors[event.anchor] = (node, 1)
        elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
            node = Node({} if kind is yaml.MappingStartEvent else [], file, mark.line + 1, mark.column + 1)
            opens = True
        elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
            _merge_shared_keys(parent)
            outer, anchor, size_before = open_nodes.pop()
            if anchor:
                anchors[anchor] = (parent, size - size_before + 1)
            parent = outer
            continue
        elif kind is yaml.AliasEvent:
            node = Node("", file, mark.line + 1, mark.column + 1)
            if event.anchor not in anchors:
                raise node.error(f"'*{event.anchor}' names no anchor", "Put quotes around text that starts with *.")
            original, weight = anchors[event.anchor]
            node.value, node.quoted = original.value, original.quoted
            size, aliased = size + weight, aliased + weight
            if aliased > MAX_ALIASED_NODES:
                message = f"aliases expand to more than {MAX_ALIASED_NODES:,} values"
                raise LimitError(message, node.place, "Write the values out.")
        else:
            continue
        size += 1
        if kind is not yaml.AliasEvent and event.tag and event.tag.startswith("!"):
            raise node.error(f"YAML takes '{event.tag}' for a tag", "Write 'not' for negation, or add quotes.")

        entries = parent.value
        if not isinstance(entries, dict):
            assert isinstance(entries, list)
            entries.append(node)
        elif key is None:
            key = node
            if key.text() in entries:
                first = entries[key.text()].key or key
                raise key.error(f"'{key.value}' is repeated from line {first.line}", "Merge the two, or rename one.")
        else:
            node.key, entries[key.text()], key = key, node, None

        if opens:
            open_nodes.append((parent, event.anchor, size))
            parent = node
            if len(open_nodes) > MAX_NESTING:
                raise LimitError(f"nested more than {MAX_NESTING} levels deep", node.place, "Check the brackets.")
    filled = [document for document in documents if not document.is_empty]
    if len(filled) > 1:
        raise filled[1].error("a second YAML document starts here", "Delete the '---' line above it.")
    return filled[0] if filled else Node("", file, 1, 1)


def _merge_shared_keys(node: Node) -> None:
    if isinstance(node.value, dict) and "<<" in node.value:
        shared = node.value.pop("<<")
        for source in [shared] if shared.is_mapping else shared.items():
            for name, entry in source.mapping().items():
                node.value.setdefault(name, entry)


def _syntax_error(error: yaml.MarkedYAMLError, text: str, file: str) -> InputError:
    problem, context = error.problem or "", error.context or ""
    unclosed = "flow" in context or "quoted" in context or "simple key" in context
    mark = error.context_mark if unclosed and error.context_mark else error.problem_mark
    row, column = (mark.line, mark.column) if mark else (0, 0)
    line = "".join(text.split("\n")[row : row + 1])
    indent = line[: len(line) - len(line.lstrip())]
    if line.startswith(("<<<<<<<", "=======", ">>>>>>>")):
        problem, hint = "a merge conflict marker", "Settle the conflict and delete the markers."
    elif indent.strip(" "):
        problem, hint = "the line is indented with a tab or a no-break space", "Indent with ordinary spaces."
    elif "simple key" in context:
        hint = "Write 'name: value', with a space after the colon."
    elif "escape" in problem or "hexdecimal" in problem:
        hint = "Use 'single quotes' around text that has a backslash in it."
    elif unclosed:
        hint = "Close the bracket or quote that opens here, and put quotes around text with punctuation in it."
    elif "mapping values" in problem:
        hint = "Put quotes around text that has ': ' in it, or line this key up with its neighbours."
    else:
        hint = "Line the entry up with its neighbours, and put quotes around text that starts with punctuation."
    return InputError(f"not valid YAML: {problem}", f"{file}:{row + 1}:{column + 1}", hint)

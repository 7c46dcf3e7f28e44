"""Word's styles and automatic numbers, neither of which is in a paragraph's own text."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from cega.documents.formats.typography import spelled_number
from cega.documents.formats.xml import Element
from cega.documents.labels import BULLET

_LEVELS = 9
_LONGEST_CHAIN = 20
_COUNTER = re.compile(r"%([1-9])")


def attribute(element: Element | None, name: str = "val") -> str | None:
    """An attribute in the element's own namespace, which differs between ordinary and strict files."""
    return None if element is None else element.get(element.tag.rpartition("}")[0] + "}" + name)


def whole(element: Element | None, default: int, name: str = "val") -> int:
    value = attribute(element, name) or ""
    return int(value) if re.fullmatch(r"-?\d{1,9}", value) else default


def is_on(element: Element | None) -> bool:
    return element is not None and attribute(element) not in ("0", "false", "off")


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else root.iterfind("{*}style")
        self._styles = {attribute(style, "styleId"): style for style in styles}
        self._found: dict[tuple[str | None, str], Element | None] = {}

    def name(self, style: str | None) -> str:
        return (attribute(self._styles[style].find("{*}name")) or "" if style in self._styles else style or "").lower()

    def find(self, style: str | None, path: str) -> Element | None:
        """A property of the style, or of the nearest that it is based on."""
        if (style, path) not in self._found:
            found = (ancestor.find(path) for ancestor in self._chain(style))
            self._found[style, path] = next((element for element in found if element is not None), None)
        return self._found[style, path]

    def _chain(self, style: str | None) -> Iterator[Element]:
        for _ in range(_LONGEST_CHAIN):
            if style not in self._styles:
                return
            yield self._styles[style]
            style = attribute(self._styles[style].find("{*}basedOn"))


class Number(NamedTuple):
    marker: str
    level: int
    indent: Element | None


class Numbering:
    """Counts paragraphs as Word does when it lays the document out."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        def by(tag: str, key: str) -> dict[str | None, Element]:
            return {} if root is None else {attribute(found, key): found for found in root.iterfind("{*}" + tag)}

        self._styles = styles
        self._abstract = by("abstractNum", "abstractNumId")
        self._lists = by("num", "numId")
        self._levels: dict[str, tuple[str | None, dict[int, Element]]] = {}
        self._counts: dict[str | None, dict[int, int]] = defaultdict(dict)
        self._restarted: set[tuple[str, int]] = set()

    def next(self, list_id: str, level: int | None, style: str | None) -> Number | None:
        if list_id not in self._lists:
            return None
        definition, levels = self._levels.get(list_id) or self._levels.setdefault(list_id, self._define(list_id))
        if level is None:
            level = next((n for n, found in levels.items() if attribute(found.find("{*}pStyle")) == style), 0)
        if level not in levels:
            return None
        counts = self._counts[definition]
        self._count(list_id, level, levels, counts)
        return Number(_marker(level, levels, counts), level, levels[level].find("{*}pPr/{*}ind"))

    def _define(self, list_id: str) -> tuple[str | None, dict[int, Element]]:
        definition = attribute(self._lists[list_id].find("{*}abstractNumId"))
        if definition in self._abstract and (link := attribute(self._abstract[definition].find("{*}numStyleLink"))):
            linked = self._lists.get(attribute(self._styles.find(link, "{*}pPr/{*}numPr/{*}numId")))
            definition = definition if linked is None else attribute(linked.find("{*}abstractNumId"))
        inherited = self._abstract[definition].findall("{*}lvl") if definition in self._abstract else []
        overriding = self._lists[list_id].findall("{*}lvlOverride/{*}lvl")
        return definition, {whole(level, 0, "ilvl"): level for level in inherited + overriding}

    def _count(self, list_id: str, level: int, levels: dict[int, Element], counts: dict[int, int]) -> None:
        for upper in range(min(level, _LEVELS)):
            counts.setdefault(upper, _start(levels.get(upper)))
        counts[level] = counts[level] + 1 if level in counts else _start(levels[level])
        if (list_id, level) not in self._restarted:
            self._restarted.add((list_id, level))
            for override in self._lists[list_id].iterfind("{*}lvlOverride"):
                if whole(override, 0, "ilvl") == level:
                    counts[level] = whole(override.find("{*}startOverride"), counts[level])
        for lower in [lower for lower in counts if lower > level]:
            if lower not in levels or level < whole(levels[lower].find("{*}lvlRestart"), _LEVELS):
                del counts[lower]


def _start(level: Element | None) -> int:
    return 1 if level is None else whole(level.find("{*}start"), 0)


def _counting(level: Element | None) -> str:
    found = None if level is None else level.find(".//{*}numFmt")
    if attribute(found) == "custom":  # Given by example: '001, 002, 003, ...'
        return "0" * len((attribute(found, "format") or "").partition(",")[0])
    return attribute(found) or "decimal"


def _marker(level: int, levels: dict[int, Element], counts: dict[int, int]) -> str:
    if _counting(levels[level]) == "bullet":
        return BULLET
    legal = is_on(levels[level].find("{*}isLgl"))

    def spelled(found: re.Match[str]) -> str:
        index = int(found[1]) - 1
        counting = _counting(levels.get(index))
        return "" if counting == "none" else spelled_number(counts.get(index, 1), "decimal" if legal else counting)

    return _COUNTER.sub(spelled, attribute(levels[level].find("{*}lvlText")) or "").strip()

"""HTML elements become blocks, whether they come from a web page, Markdown or a ReqIF value."""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from lxml import etree

from cega.documents import cues
from cega.documents.blocks import LIST_INDENT, MAX_NESTING, Block, Source
from cega.documents.embedded_tables import embedded_blocks
from cega.documents.formats.typography import raised, spelled_number, styled_as_heading
from cega.documents.formats.xml import Element, local_name
from cega.documents.grids import MOST_SPANNED, Cell, cell_above
from cega.documents.hyphens import Vocabulary
from cega.documents.labels import BULLET, hidden_id
from cega.documents.model import Location
from cega.documents.paragraphs import has_label, paragraphs_of, typed_paragraphs
from cega.documents.passage import Passage, joined

_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_BLOCKS = re.compile(
    r"p|div|li|[uod]l|d[td]|h[1-6r]|table|t[rdh]|caption|pre|blockquote|section|article|main|aside|header|footer"
    r"|figure|figcaption|details|summary|center|address|form|body"
)
_NO_TEXT = frozenset(("head", "script", "style", "noscript", "template", "svg", "select", "button", "object", "xml"))
_NAVIGATION_CLASS = re.compile(r"\b(?:msotoc\d|toc|headerlink|footnote-ref\w*|sidebar|breadcrumbs?)\b", re.IGNORECASE)
_HIDDEN = re.compile(r"display:\s*none|visibility:\s*hidden")
_MARGIN = re.compile(r"mso-list:\s*l\d+ level(\d)")
_COUNTING = {"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}

Locate = Callable[[int], Location]


@dataclass(slots=True)
class _List:
    counting: str | None
    number: int


@dataclass(slots=True)
class _Table:
    rows: list[list[Cell]] = field(default_factory=list)
    spanned: dict[int, int] = field(default_factory=dict)
    """For each column that a cell reaches down into, the last row that it covers."""

    def add(self, cell: Cell, columns: int, rows: int) -> None:
        if not self.rows:
            self.rows.append([])
        row = self.rows[-1]
        while self.spanned.get(len(row), 0) >= len(self.rows):
            row.append(cell_above(self.rows[-2], len(row)))
        for index in range(min(columns, MOST_SPANNED)):
            self.spanned[len(row)] = len(self.rows) + rows - 1
            row.append(Cell("") if index else cell)


def element_blocks(root: Element, source: Source, locate: Locate) -> list[Block]:
    """`locate` turns a line of the markup into a place."""
    return _Walk(root, source, locate).blocks()


class _Walk:
    # Old pages leave thousands of tags open, so this keeps its own stacks instead of recursing.
    def __init__(self, root: Element, source: Source, locate: Locate) -> None:
        self._root = root
        self._source = source
        self._locate = locate
        self._outputs: list[list[Block]] = [[]]
        self._tables: list[_Table] = []
        self._lists: list[_List] = []
        self._parts: list[Passage] = []
        self._open_links = self._open_bold = 0
        self._only_links = self._only_bold = True
        self._marker = ""
        self._hidden_id: str | None = None
        self._level = self._word_level = 0
        self._line = 1

    @cached_property
    def _has_requirements_in_prose(self) -> bool:
        return any(map(cues.says_shall, self._root.xpath(".//text()[not(ancestor::*[local-name() = 'pre'])]")))

    def blocks(self) -> list[Block]:
        root = self._root
        walk = etree.iterwalk(root, events=("start", "end"))
        skipped = None
        for event, element in walk:
            name = local_name(element).lower().rpartition(":")[2]
            if event == "end":
                if element is not skipped:
                    self._close(name, element)
                if element is not root:
                    self._add(element.tail)
                continue
            self._line = max(self._line, element.sourceline or 0)
            if element is not root and self._taken_whole(name, element):
                skipped = element
                walk.skip_subtree()
            else:
                self._open(name, element)
                self._add(element.text)
        self._flush()
        return self._outputs[0]

    def _add(self, text: str | None) -> None:
        if not text:
            return
        for index, line in enumerate(text.split("\n")):
            self._line += bool(index)
            if line.strip():
                self._only_links &= self._open_links > 0
                self._only_bold &= self._open_bold > 0
            self._parts.append(Passage.of(" " * bool(index) + line, self._locate(self._line)))

    def _taken_whole(self, name: str, element: Element) -> bool:
        """Deal with an element whose content is not running text."""
        if not name:  # An entity, such as &nbsp;, from a DTD that is never fetched.
            self._add(html.unescape(element.text or ""))
            return True
        style, here = element.get("style", ""), self._locate(self._line)
        if name in _NO_TEXT and not (name == "object" and cues.is_requirement(_text_of(element))):
            return True
        if name in ("del", "s", "strike") or "line-through" in style:
            self._source.omit("deleted", _text_of(element), here)
        elif element.get("hidden") is not None or _HIDDEN.search(style):
            self._hidden_id = self._hidden_id or hidden_id(_text_of(element))
            return not cues.is_requirement(_text_of(element))  # A folded section is hidden too.
        elif name in ("nav", "footer") or _NAVIGATION_CLASS.search(element.get("class", "")):
            return not cues.is_requirement(_text_of(element))
        elif name == "a" and re.match(r"#_?(?:ftn|edn|fn)", element.get("href", "")):
            pass
        elif name == "sup":
            before = "".join(part.text for part in self._parts[-2:])
            self._add("" if element.find(".//{*}a") is not None else raised(before, _text_of(element)))
        elif name == "pre":
            self._preformatted(element)
        else:
            return False
        return True

    def _preformatted(self, element: Element) -> None:
        self._flush()
        text = _text_of(element)
        marked_as_code = element.find("{*}code") is not None or "highlight" in element.getparent().get("class", "")
        # A page that is plain text in <pre> tags states no requirement outside them.
        if marked_as_code or (self._has_requirements_in_prose and not has_label(text)):
            self._source.omit("code", text, self._locate(self._line))
            return
        lines = (Passage.of(line, self._locate(number)) for number, line in enumerate(text.split("\n"), self._line))
        self._outputs[-1] += paragraphs_of(lines, Vocabulary(text))

    def _open(self, name: str, element: Element) -> None:
        self._count_inline(name, element, 1)
        if name == "br":
            self._parts.append(Passage.of("\n", self._locate(self._line)))
        elif _BLOCKS.fullmatch(name):
            self._flush()
            self._open_block(name, element)

    def _count_inline(self, name: str, element: Element, step: int) -> None:
        if name in ("b", "strong"):
            self._open_bold += step
        elif name == "a" and element.get("href") is not None:
            self._open_links += step

    def _open_block(self, name: str, element: Element) -> None:
        word_list = _MARGIN.search(element.get("style", ""))
        self._word_level = int(word_list[1]) if word_list else 0
        if name in _HEADINGS:
            self._level = _HEADINGS[name]
        elif name in ("ul", "ol"):
            counting = _COUNTING.get(element.get("type", ""), "decimal") if name == "ol" else None
            self._lists.append(_List(counting, _whole(element, "start", 1) - 1))
        elif name == "li":
            current = self._lists[-1] if self._lists else _List(None, 0)
            current.number = _whole(element, "value", current.number + 1)
            self._marker = f"{spelled_number(current.number, current.counting)}." if current.counting else BULLET
        elif name == "table":
            self._tables.append(_Table())
        elif name == "tr" and self._tables:
            self._tables[-1].rows.append([])
        elif name in ("td", "th") and self._tables:
            self._outputs.append([])
        if len(self._lists) + len(self._tables) > MAX_NESTING:
            raise self._source.too_deep()

    def _close(self, name: str, element: Element) -> None:
        self._count_inline(name, element, -1)
        if not _BLOCKS.fullmatch(name):
            return
        self._flush()
        if name in _HEADINGS:
            self._level = 0
        elif name in ("ul", "ol"):
            self._lists.pop()
        elif name == "li":
            self._marker = ""
        elif name == "table":
            self._outputs[-1] += embedded_blocks(self._tables.pop().rows, self._source)
        elif name in ("td", "th") and self._tables:
            cell = Cell.of(self._outputs.pop())
            self._tables[-1].add(cell, _whole(element, "colspan", 1), _whole(element, "rowspan", 1))

    def _flush(self) -> None:
        if not self._parts:
            return
        passage, hidden = joined(self._parts, ""), self._hidden_id
        only_links, only_bold = self._only_links, self._only_bold
        self._parts, self._hidden_id = [], None
        self._only_links = self._only_bold = True
        if only_links and not self._level and not self._tables and not cues.has_modal(passage.text):
            return  # Nothing but links: a menu, or a table of contents.
        blocks = [Block(passage.tidy(), "heading", self._level)] if self._level else typed_paragraphs(passage)
        if blocks:
            blocks[0].hidden_id = hidden
        for block in blocks:
            block.indent = LIST_INDENT * (len(self._lists) or self._word_level)
            if self._marker:
                block.marker, self._marker = self._marker, ""
            elif self._lists:
                block.indent += 2
            elif only_bold and styled_as_heading(block.text):
                block.kind = "heading"
        self._outputs[-1] += blocks


def _text_of(element: Element) -> str:
    return "".join(element.itertext())


def _whole(element: Element, attribute: str, default: int) -> int:
    value = element.get(attribute, "").strip()
    return int(value) if value.isdecimal() and 0 < len(value) < 7 and int(value) else default

"""Word documents, read as they would be with every tracked change accepted."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from cega.documents import cues, labels
from cega.documents.blocks import LIST_INDENT, MAX_NESTING, Block, Source
from cega.documents.embedded_tables import embedded_blocks
from cega.documents.formats.docx_math import equation_text
from cega.documents.formats.docx_styles import Number, Numbering, Styles, attribute, is_on, whole
from cega.documents.formats.typography import SYMBOL_FONT, raised, styled_as_heading
from cega.documents.formats.xml import Element, local_name, parse_xml
from cega.documents.grids import MOST_SPANNED, Cell, cell_above
from cega.documents.model import Location
from cega.documents.paragraphs import typed_paragraphs
from cega.documents.passage import Passage, joined
from cega.errors import InputError
from cega.files.archive import DAMAGED_HINT, Archive

_NOT_CONTENT = frozenset(("del", "moveFrom", "pPr", "rPr", "sdtPr", "tblPr", "trPr", "tcPr", "Fallback"))
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_CONTENTS_STYLE = re.compile(r"toc ?\d|table of figures|index \d")
_HEADING_STYLE = re.compile(r"heading ?(\d)")
_NOTE_STYLE = re.compile(r".*\b(?:rationale?|comment|note|guidance|caption)\b.*")
_CODE_STYLE = re.compile(r"(?:source ?|html )?code ?(?:block|listing|sample|example|snippet)?|listing|macro(?: text)?")
_MAIN_PART = re.compile(r"word/document\d*\.xml", re.IGNORECASE)
_TWIPS_A_CHARACTER = 90


@dataclass(slots=True)
class _Text:
    """A paragraph's text, as it is gathered."""

    parts: list[Passage] = field(default_factory=list)
    hidden: str = ""
    struck: str = ""
    bold: bool = True
    boxes: list[Element] = field(default_factory=list)


def read_blocks(data: bytes, source: Source) -> Iterator[Block]:
    archive = Archive(data, source.name)

    def part(name: str) -> Element | None:
        return parse_xml(archive.read(name), source) if name in archive.members else None

    document = part(next(filter(_MAIN_PART.fullmatch, archive.members), ""))
    body = None if document is None else document.find("{*}body")
    if body is None:
        raise InputError("the file is cut off or damaged", source.name, DAMAGED_HINT)
    if body.find(".//{*}altChunk") is None and not any((words.text or "").strip() for words in body.iter("{*}t")):
        raise InputError("the document has no text", source.name, "If it holds scanned pages, run OCR on them.")
    styles = Styles(part("word/styles.xml"))
    reader = _Reader(source, styles, Numbering(part("word/numbering.xml"), styles), body)
    for done, element in enumerate(body):
        source.progress(done, len(body))
        yield from reader.blocks(element, 0)
    for name in ("word/footnotes.xml", "word/endnotes.xml"):
        if (notes := part(name)) is not None:
            yield from reader.notes(notes)


class _Reader:
    def __init__(self, source: Source, styles: Styles, numbering: Numbering, body: Element) -> None:
        self._source = source
        self._styles = styles
        self._numbering = numbering
        # Word records where its pages broke when it last saved. Other tools leave only paragraphs to count.
        self._page = None if body.find(".//{*}lastRenderedPageBreak") is None else 1
        self._paragraphs = 0
        self._carried: _Text | None = None
        self._note_places: dict[tuple[str, str | None], Location] = {}

    def blocks(self, element: Element, depth: int) -> Iterator[Block]:
        name = local_name(element)
        if depth > MAX_NESTING:
            raise self._source.too_deep()
        if name == "p":
            yield from self._paragraph(element, depth)
        elif name == "tbl":
            rows: list[list[Cell]] = []
            for row in self._children(element, ("tr",), depth):
                if row.find("{*}trPr/{*}del") is None:
                    rows.append(self._row(row, rows[-1] if rows else [], depth))
            yield from embedded_blocks([row for row in rows if row], self._source)
        elif name == "altChunk":
            message = "a file pasted into the document was not read. Open the document in Word, and save it again."
            self._source.warn("embedded-file", message, self._here())
        elif name not in _NOT_CONTENT:
            for child in element:
                yield from self.blocks(child, depth + 1)

    def notes(self, root: Element) -> Iterator[Block]:
        for note in root:
            if place := self._note_places.get((local_name(note), attribute(note, "id"))):
                for block in self.blocks(note, 0):
                    yield Block(Passage.of(block.text, place), "footnote")

    def _here(self) -> Location:
        return Location(self._source.name, page=self._page, paragraph=self._paragraphs)

    def _children(self, parent: Element, wanted: tuple[str, ...], depth: int) -> Iterator[Element]:
        """The elements of these kinds, whatever controls, links or insertions are wrapped around them."""
        if depth > MAX_NESTING:
            raise self._source.too_deep()
        for child in parent:
            name = local_name(child)
            if name in wanted:
                yield child
            elif name not in _NOT_CONTENT and len(child):
                yield from self._children(child, wanted, depth + 1)

    def _row(self, row: Element, above: list[Cell], depth: int) -> list[Cell]:
        cells = [Cell("")] * min(whole(row.find("{*}trPr/{*}gridBefore"), 0), MOST_SPANNED)
        first_page = last_page = self._page
        for cell in self._children(row, ("tc",), depth):
            self._page = first_page  # Each cell of a row records the same page break.
            own, merge = Cell.of(list(self.blocks(cell, depth + 2))), cell.find("{*}tcPr/{*}vMerge")
            merged = merge is not None and attribute(merge) != "restart" and not own.text
            cells.append(cell_above(above, len(cells)) if merged else own)
            cells += [Cell("")] * (min(whole(cell.find("{*}tcPr/{*}gridSpan"), 1), MOST_SPANNED) - 1)
            last_page = self._page and max(self._page, last_page or 0)
            if len(cells) == 1 and cell.find(".//{*}lastRenderedPageBreak") is not None:
                first_page = self._page if _breaks_at_start(cell) else first_page
        self._page = last_page
        return cells

    def _paragraph(self, element: Element, depth: int) -> Iterator[Block]:
        self._paragraphs += 1
        style = attribute(element.find("{*}pPr/{*}pStyle"))
        text, self._carried = self._carried or _Text(), None
        for run in self._children(element, ("r", "oMath"), depth):
            if local_name(run) == "r":
                self._add_run(run, style, text)
            else:
                text.parts.append(Passage.of(equation_text(run), self._here()))
        mark = element.find("{*}pPr/{*}rPr")
        joined_on = mark is not None and (mark.find("{*}del") is not None or mark.find("{*}moveFrom") is not None)
        if joined_on and element.getnext() is not None and local_name(element.getnext()) == "p":
            self._carried = text
            return
        if text.parts or not joined_on:
            yield from self._paragraph_blocks(element, style, text)
        for box in text.boxes:
            yield from self.blocks(box, depth + 2)

    def _paragraph_blocks(self, element: Element, style: str | None, text: _Text) -> list[Block]:
        number, name = self._number(element, style), self._styles.name(style)
        passage = joined(text.parts or [Passage.of("", self._here())], "")
        self._source.omit("deleted", text.struck, self._here())
        self._source.omit("hidden", text.hidden, self._here())
        if _CODE_STYLE.fullmatch(name):
            self._source.omit("code", passage.text, passage.at())
        if _CONTENTS_STYLE.fullmatch(name) or _CODE_STYLE.fullmatch(name):
            return []
        level = self._heading_level(element, style)
        single = level and not cues.has_modal(passage.text)
        blocks = [Block(passage.tidy())] if single else typed_paragraphs(passage)
        hidden_id = labels.hidden_id(text.hidden)
        if not blocks and (hidden_id or (number and not text.struck and not labels.is_bullet(number.marker))):
            blocks = [Block(passage.tidy())]
        for block in blocks:
            block.indent += self._indent(element, style, number)
            if _NOTE_STYLE.fullmatch(name) and not level:
                block.kind = "note"
        if blocks:
            blocks[0].marker, blocks[0].hidden_id = number.marker if number else "", hidden_id
            listed = number is not None and not labels.is_dotted(number.marker)
            if level or (text.bold and not listed and len(blocks) == 1 and styled_as_heading(blocks[0].text)):
                blocks[0].kind, blocks[0].level = "heading", level
        return blocks

    def _property(self, element: Element, style: str | None, path: str) -> Element | None:
        own = element.find(path)
        return self._styles.find(style, path) if own is None else own

    def _heading_level(self, element: Element, style: str | None) -> int:
        if named := _HEADING_STYLE.fullmatch(self._styles.name(style)):
            return int(named[1])
        if self._styles.name(style) == "title":
            return 1
        return (whole(self._property(element, style, "{*}pPr/{*}outlineLvl"), 9) + 1) % 10

    def _number(self, element: Element, style: str | None) -> Number | None:
        list_id = attribute(self._property(element, style, "{*}pPr/{*}numPr/{*}numId"))
        level = self._property(element, style, "{*}pPr/{*}numPr/{*}ilvl")
        return self._numbering.next(list_id, None if level is None else whole(level, 0), style) if list_id else None

    def _indent(self, element: Element, style: str | None, number: Number | None) -> float:
        settings = (element.find("{*}pPr/{*}ind"), number and number.indent, self._styles.find(style, "{*}pPr/{*}ind"))
        for setting in settings:
            if setting is not None and (twips := whole(setting, whole(setting, -1, "start"), "left")) >= 0:
                return twips / _TWIPS_A_CHARACTER
        return LIST_INDENT * (number.level + 1) if number else 0

    def _add_run(self, run: Element, paragraph_style: str | None, text: _Text) -> None:
        own = {local_name(setting): setting for setting in run.iterfind("{*}rPr/*")}
        styles = (attribute(own.get("rStyle")), paragraph_style)

        def setting(name: str) -> Element | None:
            inherited = (self._styles.find(style, "{*}rPr/{*}" + name) for style in styles if style)
            return own[name] if name in own else next((found for found in inherited if found is not None), None)

        for child in run:
            words = self._words(child, text)
            if not words:
                continue
            if is_on(setting("vanish")):
                text.hidden += words
            elif is_on(setting("strike")) or is_on(setting("dstrike")):
                text.struck += words
            else:
                if attribute(setting("vertAlign")) == "superscript":
                    words = raised("".join(part.text for part in text.parts[-3:]), words)
                text.bold = text.bold and (words.isspace() or is_on(setting("b")))
                text.parts.append(Passage.of(words, self._here()))

    def _words(self, child: Element, text: _Text) -> str:
        name = local_name(child)
        if name == "t":
            return str(child.text or "").replace("\n", " ").translate(SYMBOL_FONT)
        if name == "sym" and re.fullmatch(r"[\dA-Fa-f]{4}", code := attribute(child, "char") or ""):
            return chr(int(code, 16) | 0xF000 if code.startswith("00") else int(code, 16)).translate(SYMBOL_FONT)
        if name == "lastRenderedPageBreak" and self._page:
            self._page += 1
        elif name in ("footnoteReference", "endnoteReference"):
            self._note_places[name.removesuffix("Reference"), attribute(child, "id")] = self._here()
        elif name in ("drawing", "pict", "AlternateContent"):
            text.boxes += self._children(child, ("txbxContent",), 0)
        return " " if name == "br" and attribute(child, "type") in ("page", "column") else _CHARACTERS.get(name, "")


def _breaks_at_start(cell: Element) -> bool:
    return local_name(next(cell.iter("{*}lastRenderedPageBreak", "{*}t"))) != "t"

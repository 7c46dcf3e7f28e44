"""A table with one requirement a row: its header, its columns, and the blocks of each row."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from cega.documents import cues, labels
from cega.documents.blocks import Block, Omission, Source
from cega.documents.columns import Column, is_header, looks_like_id
from cega.documents.model import Location
from cega.documents.outline import DELETED_STATUS
from cega.documents.paragraphs import typed_paragraphs
from cega.documents.passage import Passage, joined, tidy
from cega.wording import counted

_CONDITION_HEADER = re.compile(r"(?:\w+ )?(?:(?:pre ?)?conditions?|triggers?|stimulus|event|mode)|if|when|while")
_TRACE_HEADER = re.compile(r"trace|verif|test|paragraph|section|compliance|satisf|implemented|allocated to")
HEADING_TYPE = re.compile(r"heading|header|section|chapter|folder|title", re.IGNORECASE)
NOTE_TYPE = re.compile(r"info(?:rmation|rmative)?|note|comment|rationale", re.IGNORECASE)
_YES = re.compile(r"yes|y|true|x|1", re.IGNORECASE)
_MOST_TITLE_ROWS = 20
MOST_SPANNED = 64
"""The most columns that one cell is taken to span."""


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    content: Passage | Sequence[Block] = ()

    @classmethod
    def of(cls, content: Passage | Sequence[Block]) -> Cell:
        if isinstance(content, Passage):
            return cls(tidy(content.text), content)
        return cls(" ".join(filter(None, (block.text or block.marker for block in content))), content)

    def blocks(self) -> Sequence[Block]:
        return typed_paragraphs(self.content) if isinstance(self.content, Passage) else self.content


Rows = Sequence[Sequence[Cell]]
EMPTY = Cell("")


@dataclass(frozen=True, slots=True)
class _Opening:
    """A row that the rows below it may complete."""

    id: str | None = None
    text: str = ""

    def id_for(self, blocks: Sequence[Block]) -> str | None:
        """'FR-1 | Stopping' names the requirement in the row below."""
        return self.id if blocks and cues.is_title(self.text) and cues.has_modal(blocks[0].text) else None

    def takes_as_item(self, blocks: Sequence[Block], identifier: str | None) -> bool:
        """Give a marker to a row that is an item of this one's list, and say whether it is."""
        if not blocks or not (cues.has_colon(self.text) and _starts_requirement(self.text)):
            return False
        first = blocks[0]
        if identifier:
            suffix = identifier.removeprefix(self.id) if self.id and identifier.startswith(self.id) else ""
            is_item = bool(suffix) and not suffix[0].isdigit()
        else:
            is_item = not cues.has_modal(first.text)
        if is_item and not (first.marker or labels.leading_marker(first.text)):
            first.marker = labels.BULLET
        return is_item


class Grid:
    """A table, with its header found and its columns measured."""

    def __init__(self, rows: Rows) -> None:
        rows = [row for row in rows if any(cell.text for cell in row)]
        top = _header_row(rows)
        self.header = [] if top is None else [cell.text for cell in rows[top]]
        self.above = rows[: top or 0]
        below = rows if top is None else rows[top + 1 :]
        self.rows = [row for row in below if [cell.text for cell in row] != self.header]
        if self.header and self.rows and _is_second_header(lower := [cell.text for cell in self.rows[0]]):
            self.header = [under or over for over, under in zip_longest(self.header, lower, fillvalue="")]
            del self.rows[0]
        values: list[list[str]] = [[] for _ in range(max(map(len, rows), default=0))]
        for row in self.rows:
            for index, cell in enumerate(row):
                if cell.text:
                    values[index].append(cell.text)
        headers = self.header + [""] * (len(values) - len(self.header))
        self.columns = [Column(index, headers[index], cells) for index, cells in enumerate(values)]

    def column(self, *names: str) -> Column | None:
        return next((column for column in self.columns if column.name in names), None)

    def records(self, texts: Sequence[Column], ids: Column | None, source: Source) -> Iterator[Block]:
        """A record of blocks for each row, from the given columns."""
        kind = self.column("type", "object type", "artifact type", "item type")
        title = self.column("object heading", "heading", "chapter name", "section", "chapter")
        traced = any(_TRACE_HEADER.search(column.name) for column in self.columns)
        section = ""
        opening = _Opening()
        for row, blocks in self._rows_that_count(texts, source):
            identifier = cell_id(cell_at(row, ids).text)
            if cell_at(row, title).text not in ("", section) and title not in texts:
                section = cell_at(row, title).text
                yield from _headings(cell_at(row, title).blocks())
            lone = self._lone_title(row)
            if HEADING_TYPE.fullmatch(cell_at(row, kind).text):
                opening = _Opening()
                yield from _headings(blocks)
            elif opening.takes_as_item(blocks, identifier):
                yield from as_record(blocks, identifier, source)
            elif lone and (ids or not blocks) and lone.text != section:
                opening = _Opening()
                yield from _headings(lone.blocks())
            else:
                _put_condition_first(row, texts[0], blocks)
                for block in blocks:
                    block.trace = "table" if traced else None
                note = NOTE_TYPE.fullmatch(cell_at(row, kind).text) is not None
                above, opening = opening, _Opening(identifier, " ".join(block.text for block in blocks))
                yield from as_record(blocks, identifier or above.id_for(blocks), source, note=note)

    def _rows_that_count(self, texts: Sequence[Column], source: Source) -> Iterator[tuple[Sequence[Cell], list[Block]]]:
        """Each row that is not deleted, with the blocks of its text."""
        status, deleted = self.column("status", "state", "requirement status"), self.column("deleted", "is deleted")
        remarks = [column for column in self.columns if column.is_note and column.requirements and column not in texts]
        for row in self.rows:
            blocks = [block for column in texts for block in cell_at(row, column).blocks()]
            if DELETED_STATUS.fullmatch(cell_at(row, status).text) or _YES.fullmatch(cell_at(row, deleted).text):
                omit_blocks("deleted", blocks, source)
                continue
            for remark in (cell_at(row, column) for column in remarks):
                omit_blocks("note", remark.blocks() if cues.says_shall(remark.text) else (), source)
            yield row, blocks

    def _lone_title(self, row: Sequence[Cell]) -> Cell | None:
        first, *others = [cell for cell in row if cell.text] or [EMPTY]
        alone = not others and len(self.columns) > 1 and not looks_like_id(first.text)
        return first if alone and cues.is_title(first.text) else None

    def warn_of_unread(self, texts: Sequence[Column], source: Source, place: str | Location) -> None:
        """Name the columns that were not read, but hold requirements or their conditions."""
        read = [" ".join(cell_at(row, text).text for text in texts) for row in self.rows]
        for column in (column for column in self.columns if column not in texts):
            cells = (cell_at(row, column).text for row in self.rows)
            if unread := sum(column.adds_requirement(*pair) for pair in zip(cells, read, strict=True)):
                message = f"is worded as a requirement in {counted(unread, 'row')}. To read it, use --text-column."
            elif _holds_unread_conditions(column, texts):
                message = "seems to say when each requirement applies. Put that into the requirements' own words."
            else:
                continue
            source.warn("unread-column", f"column {column.label} was not read, but {message}", place)


def omit_blocks(reason: Omission, blocks: Sequence[Block], source: Source) -> None:
    if blocks:
        source.omit(reason, " ".join(block.text for block in blocks), blocks[0].passage.at())


def _starts_requirement(text: str) -> bool:
    return cues.has_modal(text) or cues.opens_with_condition(text)


def _is_condition(text: str) -> bool:
    return " " in text and cues.opens_with_condition(text) and not (cues.has_modal(text) or cues.has_stop(text))


def _put_condition_first(row: Sequence[Cell], text: Column, blocks: Sequence[Block]) -> None:
    """'When the tank is full' | 'the pump shall stop.' is one sentence."""
    before = row[text.index - 1].text if 0 < text.index < len(row) else ""
    if blocks and _is_condition(before) and not cues.opens_with_condition(blocks[0].text):
        start = Passage.of(before.rstrip(",:") + ",", blocks[0].passage.at())
        blocks[0].passage = joined([start, blocks[0].passage])


def _holds_unread_conditions(column: Column, texts: Sequence[Column]) -> bool:
    if not (_CONDITION_HEADER.fullmatch(column.name) and any(text.requirements for text in texts)):
        return False
    return column.index + 1 != texts[0].index or not all(map(_is_condition, column.values))


def cell_at(row: Sequence[Cell], column: Column | None) -> Cell:
    return row[column.index] if column and column.index < len(row) else EMPTY


def cell_above(row: Sequence[Cell], index: int) -> Cell:
    """What a cell that is merged with the one above it, in `row`, holds. Only an id is said again."""
    return Cell(row[index].text) if index < len(row) and looks_like_id(row[index].text) else EMPTY


def as_record(
    blocks: Sequence[Block], identifier: str | None, source: Source, *, note: bool = False
) -> Sequence[Block]:
    record = source.new_record()
    note = note and not any(cues.is_requirement(block.text) for block in blocks)
    for block in blocks:
        block.record = block.record or record
        only_bold = block.kind == "heading" and not block.level and (identifier or not labels.is_dotted(block.text))
        if note or only_bold:
            block.kind = "note" if note else "text"
    if blocks and identifier:
        blocks[0].id = identifier
    return blocks


def _header_row(rows: Rows) -> int | None:
    """The fullest row of names above the first requirement. Fewer names are a title, or 'Owner: ...'."""
    best, most = None, 0
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        texts = [cell.text for cell in row]
        if any(cues.has_modal(text) and text.count(" ") > 2 for text in texts) and sum(map(bool, texts)) > 1:
            break
        if sum(map(bool, texts)) > most and is_header(texts):
            best, most = index, sum(map(bool, texts))
        elif best is not None and any(map(looks_like_id, texts)) and sum(map(bool, texts)) >= most > 2:
            break
    if best is None or any(cues.is_requirement(cell.text) and len(row) == 1 for row in rows[:best] for cell in row):
        names = [cell.text for cell in rows[0] if cell.text] if len(rows) > 1 else []
        plain = len(names) > 1 and all(cues.is_title(name) and not re.search(r"\d", name) for name in names)
        return best if best is not None else 0 if plain else None
    return best


def _is_second_header(texts: Sequence[str]) -> bool:
    names = [text for text in texts if text]
    return len(names) > 1 and not texts[0] and is_header(names) and all(map(cues.is_title, names))


def cell_id(text: str) -> str | None:
    if not text or cues.is_requirement(text):
        return None
    label = labels.leading_id(text)
    return label.text if label else text.strip("[]").rstrip(".:")


def _headings(blocks: Sequence[Block]) -> Iterator[Block]:
    if blocks:
        yield Block(joined([block.passage for block in blocks]), "heading", marker=blocks[0].marker)

"""Tables become blocks: rows of requirements, forms with one requirement each, and tables that only lay text out."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from cega.documents import cues, labels
from cega.documents.blocks import Block, Omission, Source
from cega.documents.columns import Column, id_column, is_header, looks_like_id, named_column, text_columns
from cega.documents.model import Location
from cega.documents.outline import DELETED_STATUS
from cega.documents.paragraphs import typed_paragraphs
from cega.documents.passage import Passage, joined, tidy
from cega.wording import counted

_TRACE_HEADER = re.compile(r"trace|verif|test|paragraph|section|compliance|satisf|implemented|allocated to")
_CONDITION_HEADER = re.compile(r"(?:\w+ )?(?:(?:pre ?)?conditions?|triggers?|stimulus|event|mode)|if|when|while")
HEADING_TYPE = re.compile(r"heading|header|section|chapter|folder|title", re.IGNORECASE)
NOTE_TYPE = re.compile(r"info(?:rmation|rmative)?|note|comment|rationale", re.IGNORECASE)
_MOST_TITLE_ROWS = 20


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
_EMPTY = Cell("")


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
        status = self.column("status", "state", "requirement status")
        kind = self.column("type", "object type", "artifact type", "item type")
        title = self.column("object heading", "heading", "chapter name", "section", "chapter")
        remarks = [column for column in self.columns if column.is_note and column.requirements and column not in texts]
        section = ""
        for row in self.rows:
            blocks = [block for column in texts for block in cell_at(row, column).blocks()]
            identifier = _identifier(cell_at(row, ids).text)
            if DELETED_STATUS.fullmatch(cell_at(row, status).text):
                _omit("deleted", blocks, source)
                continue
            for remark in (cell_at(row, column) for column in remarks):
                _omit("note", remark.blocks() if cues.says_shall(remark.text) else (), source)
            if cell_at(row, title).text not in ("", section) and title not in texts:
                section = cell_at(row, title).text
                yield from _headings(cell_at(row, title).blocks())
            filled = [cell for cell in row if cell.text]
            alone = len(filled) == 1 and len(self.columns) > 1 and not looks_like_id(filled[0].text)
            if HEADING_TYPE.fullmatch(cell_at(row, kind).text):
                yield from _headings(blocks)
            elif alone and cues.is_title(filled[0].text) and (ids or not blocks) and filled[0].text != section:
                yield from _headings(filled[0].blocks())
            else:
                _put_condition_first(row, texts[0], blocks)
                note = NOTE_TYPE.fullmatch(cell_at(row, kind).text) is not None
                yield from as_record(blocks, identifier, source, note=note)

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


def _omit(reason: Omission, blocks: Sequence[Block], source: Source) -> None:
    if blocks:
        source.omit(reason, " ".join(block.text for block in blocks), blocks[0].passage.at())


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
    return row[column.index] if column and column.index < len(row) else _EMPTY


def cell_above(row: Sequence[Cell], index: int) -> Cell:
    """What a cell that is merged with the one above it, in `row`, holds. Only an id is said again."""
    return Cell(row[index].text) if index < len(row) and looks_like_id(row[index].text) else _EMPTY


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


def embedded_blocks(rows: Rows, source: Source) -> Iterator[Block]:
    """The blocks of a table inside a document. No cell that says 'shall' is left out, except in a rationale."""
    if _is_layout(rows):
        yield from (block for row in rows for cell in row for block in cell.blocks())
    elif _is_form(rows):
        yield from _form_blocks(rows, source)
    else:
        yield from _row_blocks(Grid(rows), source)


def _row_blocks(grid: Grid, source: Source) -> Iterator[Block]:
    options = source.options
    for cell in (cell for row in grid.above for cell in row):
        yield from as_record(cell.blocks(), None, source)
    chosen = named_column(grid.columns, options.text_column) if options.text_column and grid.header else None
    texts = [chosen] if chosen else text_columns(grid.columns)
    start = next((block.passage.at() for row in grid.rows for cell in row for block in cell.blocks()), source.name)
    if not texts:
        grid.warn_of_unread(texts, source, start)
        return
    ids = named_column(grid.columns, options.id_column) if options.id_column and grid.header else None
    ids = ids or id_column(grid.columns, texts[0])
    others = [column for column in grid.columns if column not in texts and not column.is_note and not chosen]
    # A cell that spans several columns may be filed under any of them.
    texts += [_only_requirements(grid, column) for column in others if column.requirements]
    if not chosen:
        grid.warn_of_unread(texts, source, start)
    traced = any(_TRACE_HEADER.search(column.name) for column in grid.columns)
    for block in grid.records(sorted(texts, key=lambda column: column.index), ids, source):
        block.trace = "table" if traced else None
        yield block


def _only_requirements(grid: Grid, column: Column) -> Column:
    grid.rows = [
        [_EMPTY if at == column.index and _is_mere_title(cell) else cell for at, cell in enumerate(row)]
        for row in grid.rows
    ]
    return column


def _is_mere_title(cell: Cell) -> bool:
    return not cues.is_requirement(cell.text) and not looks_like_id(cell.text)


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


def _identifier(text: str) -> str | None:
    if not text or cues.is_requirement(text):
        return None
    label = labels.leading_id(text)
    return label.text if label else text.strip("[]").rstrip(".:")


def _headings(blocks: Sequence[Block]) -> Iterator[Block]:
    if blocks:
        yield Block(joined([block.passage for block in blocks]), "heading", marker=blocks[0].marker)


def _is_layout(rows: Rows) -> bool:
    cells = [cell for row in rows for cell in row if not isinstance(cell.content, Passage)]
    if any(block.record or block.level for cell in cells for block in cell.blocks()):
        return not is_header([cell.text for cell in rows[0]]) and not any(looks_like_id(cell.text) for cell in cells)
    return all(len(row) == 1 for row in rows)


def _caption(cell: Cell) -> labels.Caption | None:
    found = labels.leading_caption(cell.text)
    return found[0] if found and found[1] == len(cell.text) else None


def _is_form(rows: Rows) -> bool:
    """Whether captions run down the first column, rather than along the top."""
    captions = {_caption(row[0]) for row in rows if len(row) > 1} - {None}
    return len(captions) >= 2 or (captions == {"id"} and len(rows[0]) > 1 and looks_like_id(rows[0][1].text))


def _form_blocks(rows: Rows, source: Source) -> Iterator[Block]:
    blocks: list[Block] = []
    identifier, deleted = None, False
    for caption, cell in (*_fields(rows), ("id", _EMPTY)):
        if (caption == "id" and not cues.is_requirement(cell.text)) or (caption == "text" and labels.is_id(cell.text)):
            if identifier or cell is _EMPTY:
                _omit("deleted", blocks if deleted else (), source)
                yield from as_record([] if deleted else blocks, identifier, source)
                blocks, deleted = [], False
            identifier = _identifier(cell.text)
        elif caption == "status" and not cues.is_requirement(cell.text):
            deleted = DELETED_STATUS.fullmatch(cell.text) is not None
        elif caption == "note":
            _omit("note", cell.blocks() if cues.says_shall(cell.text) else (), source)
        elif caption == "text" or cues.has_modal(cell.text) or cues.is_sentence(cell.text):
            blocks += cell.blocks()


def _fields(rows: Rows) -> Iterator[tuple[labels.Caption | None, Cell]]:
    for index, row in enumerate(rows):
        caption = None
        for cell in (cell for cell in row if cell.text):
            if caption is None and (caption := _caption(cell)):
                continue
            yield "id" if index == 0 and cell is row[0] and labels.is_id(cell.text) else caption, cell
            caption = None

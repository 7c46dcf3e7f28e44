"""Tables inside a document: rows of requirements, forms with one each, and tables that only lay text out."""

from __future__ import annotations

from collections.abc import Iterator

from cega.documents import cues, labels
from cega.documents.blocks import Block, Source
from cega.documents.columns import Column, id_column, is_header, looks_like_id, named_column, text_columns
from cega.documents.grids import EMPTY, Cell, Grid, Rows, as_record, cell_id, omit_blocks
from cega.documents.outline import DELETED_STATUS
from cega.documents.passage import Passage


def embedded_blocks(rows: Rows, source: Source) -> Iterator[Block]:
    """The blocks of a table inside a document. No cell that says 'shall' is left out, except in a rationale."""
    if _is_layout(rows):
        yield from (block for row in rows for cell in row for block in cell.blocks())
    elif is_form(rows):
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
    yield from grid.records(sorted(texts, key=lambda column: column.index), ids, source)


def _only_requirements(grid: Grid, column: Column) -> Column:
    grid.rows = [
        [EMPTY if at == column.index and _is_mere_title(cell) else cell for at, cell in enumerate(row)]
        for row in grid.rows
    ]
    return column


def _is_mere_title(cell: Cell) -> bool:
    return not cues.is_requirement(cell.text) and not looks_like_id(cell.text)


def _is_layout(rows: Rows) -> bool:
    cells = [cell for row in rows for cell in row if not isinstance(cell.content, Passage)]
    if any(block.record or block.level for cell in cells for block in cell.blocks()):
        return not is_header([cell.text for cell in rows[0]]) and not any(looks_like_id(cell.text) for cell in cells)
    return all(len(row) == 1 for row in rows)


def _caption(cell: Cell) -> labels.Caption | None:
    found = labels.leading_caption(cell.text)
    return found[0] if found and found[1] == len(cell.text) else None


def is_form(rows: Rows) -> bool:
    """Whether captions run down the first column, rather than along the top."""
    captions = {_caption(row[0]) for row in rows if len(row) > 1} - {None}
    return len(captions) >= 2 or (captions == {"id"} and len(rows[0]) > 1 and looks_like_id(rows[0][1].text))


def _form_blocks(rows: Rows, source: Source) -> Iterator[Block]:
    blocks: list[Block] = []
    identifier, deleted = None, False
    for caption, cell in (*_fields(rows), ("id", EMPTY)):
        if (caption == "id" and not cues.is_requirement(cell.text)) or (caption == "text" and labels.is_id(cell.text)):
            if identifier or cell is EMPTY:
                omit_blocks("deleted", blocks if deleted else (), source)
                yield from as_record([] if deleted else blocks, identifier, source)
                blocks, deleted = [], False
            identifier = cell_id(cell.text)
        elif caption == "status" and not cues.is_requirement(cell.text):
            deleted = DELETED_STATUS.fullmatch(cell.text) is not None
        elif caption == "note":
            omit_blocks("note", cell.blocks() if cues.says_shall(cell.text) else (), source)
        elif (
            caption == "text" or (cues.has_modal(cell.text) and cell.text.count(" ") > 1) or cues.is_sentence(cell.text)
        ):
            blocks += cell.blocks()


def _fields(rows: Rows) -> Iterator[tuple[labels.Caption | None, Cell]]:
    for index, row in enumerate(rows):
        caption = None
        for cell in (cell for cell in row if cell.text):
            if caption is None and (caption := _caption(cell)):
                continue
            yield "id" if index == 0 and cell is row[0] and labels.is_id(cell.text) else caption, cell
            caption = None

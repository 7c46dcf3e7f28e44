"""Excel, CSV and TSV: one requirement a row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from cega.documents import cues
from cega.documents.blocks import Block, Source
from cega.documents.columns import CHOOSE_TEXT_COLUMN, Column, id_column, letter, named_column, text_columns
from cega.documents.grids import Cell, Grid, as_record, cell_above
from cega.documents.model import Location
from cega.documents.passage import Passage
from cega.errors import InputError, did_you_mean
from cega.files.tables import Row, Table, parse_tables
from cega.wording import listed


def read_blocks(data: bytes, source: Source) -> Iterator[Block]:
    tables = _wanted(parse_tables(data, source.name, encoding=source.options.encoding), source)
    grids = [Grid(list(_rows(table, source))) for table in tables]
    for flag, wanted in (("--text-column", source.options.text_column), ("--id-column", source.options.id_column)):
        if wanted and not any(named_column(grid.columns, wanted) for grid in grids):
            headers = [column.header for grid in grids for column in grid.columns if column.header]
            hint = did_you_mean(wanted, headers) or f"Give {flag} a letter, or one of {_quoted(headers)}."
            raise InputError(f"there is no column '{wanted}'", source.name, hint)
    binding = any(column.requirements for grid in grids for column in grid.columns)
    for done, (table, grid) in enumerate(zip(tables, grids, strict=True)):
        source.pass_on(table.warnings)
        source.progress(done, len(tables))
        blocks = list(_sheet_blocks(table, grid, source, binding))
        if blocks and len(tables) > 1:
            yield Block(Passage.of(table.sheet or "", blocks[0].passage.at()), "heading", 1)
        yield from blocks


def _wanted(tables: list[Table], source: Source) -> list[Table]:
    wanted = source.options.sheet
    if wanted and tables[0].sheet is not None:
        names = [table.sheet or "" for table in tables]
        if chosen := [table for table in tables if (table.sheet or "").strip().casefold() == wanted.casefold()]:
            return chosen
        hint = did_you_mean(wanted, names) or f"The sheets are {_quoted(names)}."
        raise InputError(f"there is no sheet '{wanted}' with anything in it", source.name, hint)
    for table in tables:
        if table.hidden and any(cues.is_requirement(cell) for row in table.rows for cell in row.cells):
            source.warn("hidden-sheet", f"the hidden sheet '{table.sheet}' was not read. To read it, use --sheet.")
    return [table for table in tables if not table.hidden]


def _mended(table: Table) -> Sequence[Row]:
    """Rejoin sentences that were cut at a comma, in a file typed without quotes."""
    if table.separator is None or table.separator == "\t":
        return table.rows
    rows, width = [], _header_width(table)
    for row in table.rows:
        cells = list(row.cells[:1])
        for cell in row.cells[1:]:
            if _runs_on(cells[-1], cell) and len(row.cells) > width:
                cells[-1] += f"{table.separator} {cell}"
            else:
                cells.append(cell)
        rows.append(Row(row.number, tuple(cells), row.line))
    return rows


def _header_width(table: Table) -> int:
    names = (row for row in table.rows[:5] if not any(map(cues.has_modal, row.cells)))
    return max((len(row.cells) for row in names), default=0)


def _runs_on(cell: str, following: str) -> bool:
    if " " not in cell or cues.has_stop(cell):
        return False
    unfinished = cues.opens_with_condition(cell) and not cues.has_modal(cell) and cues.has_modal(following)
    return unfinished or (following[:1].islower() and (" " in following or cues.has_stop(following)))


def _rows(table: Table, source: Source) -> Iterator[list[Cell]]:
    above: list[Cell] = []
    for row in _mended(table):
        cells = _cells(row, table, source)
        for index in row.merged_upwards:
            if index < len(cells):
                cells[index] = cell_above(above, index)
        yield cells
        above = cells


def _cells(row: Row, table: Table, source: Source) -> list[Cell]:
    location = Location(source.name, line=row.line, sheet=table.sheet, row=row.number)
    for index in sorted(row.struck):
        source.omit("deleted", row.cells[index], location)
    return [Cell.of(Passage.of("" if at in row.struck else text, location)) for at, text in enumerate(row.cells)]


def _sheet_blocks(table: Table, grid: Grid, source: Source, binding: bool) -> Iterator[Block]:
    options = source.options
    place = f"{source.name}:{table.sheet}" if table.sheet else source.name
    named = named_column(grid.columns, options.text_column) if options.text_column else None
    candidates = [] if options.text_column else text_columns(grid.columns)
    if binding and not any(column.requirements or column.text_rank == 0 for column in candidates):
        candidates = [column for column in candidates if any(map(cues.has_modal, column.values))][:1]
    if len({tuple(column.values) for column in candidates}) > 1:
        names = listed(_labels(candidates), last="or")
        raise InputError(f"the requirements could be in column {names}", place, CHOOSE_TEXT_COLUMN)
    text = named or next(iter(candidates), None)
    if named is None:
        grid.warn_of_unread([text] if text else [], source, place)
    if text is None:
        return
    for cell in (cell for row in grid.above for cell in row if cues.is_requirement(cell.text)):
        yield from as_record(cell.blocks(), None, source)
    ids = named_column(grid.columns, options.id_column) if options.id_column else id_column(grid.columns, text)
    yield from grid.records([text], ids, source)


def _labels(columns: Sequence[Column]) -> list[str]:
    """By heading, or by letter where two have the same heading."""
    labels = [column.label for column in columns]
    return labels if len(set(labels)) == len(labels) else [letter(column.index) for column in columns]


def _quoted(names: Sequence[str]) -> str:
    return listed((f"'{name}'" for name in dict.fromkeys(names)), most=12)

"""PDF files with a text layer."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterator, Sequence
from itertools import groupby

import pypdfium2

from cega.documents.blocks import Block, Source
from cega.documents.embedded_tables import embedded_blocks
from cega.documents.formats.pdf.drafts import remove_line_numbers, remove_struck_lines
from cega.documents.formats.pdf.flow import Typesetting, paragraphs
from cega.documents.formats.pdf.glyphs import read_page
from cega.documents.formats.pdf.lines import join_wrapped_ids, lines_of
from cega.documents.formats.pdf.margins import remove_running_text, take_footnotes
from cega.documents.formats.pdf.model import Page, Span
from cega.documents.formats.pdf.tables import Table, page_parts
from cega.documents.model import Location
from cega.errors import InputError, LimitError
from cega.files import archive
from cega.wording import listed

MAX_PAGES = 5_000

_STREAM = re.compile(rb"(?<!end)stream\r?\n")
_PICTURE = re.compile(rb"/Subtype\s*/Image")
_CHUNK = 1 << 14
_OCR_HINT = "Run OCR on it (in Acrobat, or with ocrmypdf), or use the file that it was made from."


def read_blocks(data: bytes, source: Source) -> Iterator[Block]:
    pages = _pages(data, source)
    for page in pages:
        remove_line_numbers(page)
        join_wrapped_ids(page)
    remove_running_text(pages, source)
    _check_text(pages, source)
    if marked_up := [page.number for page in pages if remove_struck_lines(page, source)]:
        message = f"words that are struck through on {_named(marked_up)} were read with the rest of their line."
        source.warn("struck-words", f"{message} Accept the changes and export it again, or use the Word file.")
    setting = Typesetting.of(pages, source.name)
    footnotes = [note for page in pages for note in take_footnotes(page, setting.size)]
    for is_table, parts in groupby(_parts(pages), key=lambda part: isinstance(part, Table)):
        if not is_table:
            yield from paragraphs([part for part in parts if isinstance(part, Span)], setting)
        for table in parts if is_table else ():
            assert isinstance(table, Table)
            yield from embedded_blocks(table.cells(setting), source)
    for note in footnotes:
        for block in paragraphs(lines_of(note), setting):
            yield Block(block.passage, "footnote")


def _parts(pages: Sequence[Page]) -> list[Span | Table]:
    parts: list[Span | Table] = []
    for page in pages:
        last = parts[-1] if parts and isinstance(parts[-1], Table) else None
        found = page_parts(page, last)
        if last and found and isinstance(found[0], Table) and found[0].continues(last):
            last.extend(found[0])
            del found[0]
        parts += found
    return parts


def _pages(data: bytes, source: Source) -> list[Page]:
    damaged = InputError("the file is cut off or damaged", source.name, "Get a fresh copy, or export it again.")
    # PDFium would quietly give the pages that it can still find.
    _, end_mark, tail = data.rpartition(b"%%EOF")
    if not end_mark or b" obj" in tail:
        raise damaged
    _check_unpacked_size(data, source)
    try:
        with pypdfium2.PdfDocument(data) as document:
            if len(document) > MAX_PAGES:
                raise LimitError(f"the file has more than the limit of {MAX_PAGES:,} pages", source.name, "Split it.")
            pages = []
            for number, page in enumerate(document, 1):
                source.progress(number, len(document))
                pages.append(read_page(page, number))
                page.close()
            return pages
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            raise InputError("the file is encrypted", source.name, archive.PASSWORD_HINT) from None
        raise damaged from None


def _check_unpacked_size(data: bytes, source: Source) -> None:
    """PDFium has no limit of its own, and ends the process when memory runs out. It never unpacks pictures for us."""
    total = 0
    for stream in _STREAM.finditer(data):
        if _PICTURE.search(data[max(0, stream.start() - 1000) : stream.start()].rpartition(b" obj")[2]):
            continue
        unpacker, position = zlib.decompressobj(), stream.end()
        try:
            while not unpacker.eof and position < len(data) and total <= archive.MAX_UNPACKED_BYTES:
                total += len(unpacker.decompress(data[position : position + _CHUNK]))
                position += _CHUNK
        except zlib.error:
            continue  # Packed some other way, or not at all.
    if total > archive.MAX_UNPACKED_BYTES:
        raise archive.too_large_unpacked(source.name)


def _check_text(pages: Sequence[Page], source: Source) -> None:
    blank = [page.number for page in pages if not page.spans]
    if len(blank) == len(pages):
        raise InputError("the PDF has no text, so it is probably a scan", source.name, _OCR_HINT)
    if blank:
        source.warn("pages-without-text", f"no text on {_named(blank)}. If that is a scan, run OCR on the file.")
    if garbled := [page.number for page in pages if page.garbled]:
        message = f"a font on {_named(garbled)} does not say which letters it draws, so words there may be wrong."
        source.warn("unreadable-font", f"{message} Check them, or use the file that the PDF was made from.")
    for page in pages:
        source.omit("askew", " ".join(page.askew), Location(source.name, page=page.number))


def _named(numbers: Sequence[int]) -> str:
    """'page 3', 'pages 3-7 and 12'."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    ranges = (f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"page{'s' * (len(numbers) > 1)} {listed(ranges)}"

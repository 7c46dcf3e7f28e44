"""Read a specification, whatever its format."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from cega.documents.blocks import Block, Source, some_places
from cega.documents.contents import without_contents
from cega.documents.cues import cites_table
from cega.documents.footnotes import take_typed_footnotes
from cega.documents.formats import plain
from cega.documents.formats.detection import format_of
from cega.documents.labelling import label_blocks
from cega.documents.lists import branches
from cega.documents.model import Document, Sentence
from cega.documents.options import ReadingOptions
from cega.documents.outline import outlined
from cega.documents.repeats import without_repeats
from cega.documents.sections import chosen
from cega.documents.sentences import Assembler, Entry
from cega.documents.tags import Tags
from cega.files.text import read_bytes, with_line_feeds
from cega.wording import counted


def read(
    path: str | Path,
    options: ReadingOptions | None = None,
    *,
    name: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Document:
    """The sentences of a text, Markdown, Word, PDF, HTML, Excel, CSV or ReqIF file.

    Locations show the file as `name`, or else as the path given. `progress(done, total)` is called as a long
    document is read. Raises InputError for a file that cannot be read, and LimitError for one past a limit.
    """
    data = read_bytes(Path(path))
    source = Source(name or str(path), options or ReadingOptions())
    if progress:
        source.on_progress = progress
    # Each reader brings a library that is slow to load.
    reader = importlib.import_module(f"cega.documents.formats.{format_of(data, Path(path).suffix, source.name)}")
    try:
        return _document(reader.read_blocks(data, source), source)
    except RecursionError:
        raise source.too_deep() from None


def read_string(text: str, name: str = "text") -> Document:
    """The sentences of plain text."""
    source = Source(name)
    return _document(plain.text_blocks(with_line_feeds(text), source), source)


def _document(found: Iterable[Block], source: Source) -> Document:
    blocks = list(without_contents(list(found)))
    take_typed_footnotes(blocks)
    tags = Tags(block.text for block in blocks)
    assembler = Assembler(source, tags)
    roots = branches(outlined(label_blocks(blocks, tags), source), source)
    entries: list[Entry] = []
    for done, root in enumerate(roots):
        source.progress(done, len(roots), assembling=True)
        entries += assembler.entries(root)
    sentences = chosen(without_repeats(entries, assembler.tagged, source), source)
    _warn_of_cited_tables(sentences, source)
    return Document(source.name, tuple(sentences), source.warnings())


def _warn_of_cited_tables(sentences: Sequence[Sentence], source: Source) -> None:
    if places := [s.location for s in sentences if s.role == "body" and cites_table(s.text)]:
        message = (
            f"a table of values is not read as logic, but is cited by {counted(len(places), 'requirement')}: "
            f"{some_places(places)}. Check that the graph has what the table says."
        )
        source.warn("cites-table", message)

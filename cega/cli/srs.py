"""What every command that takes an SRS shares: the options for reading it, and the reading."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from cega.cli.progress import progress
from cega.documents.model import Document
from cega.documents.options import ReadingOptions
from cega.files.text import known_encoding


def _option(flag: str, metavar: str, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, show_default=False)


TextColumnOption = Annotated[
    str | None,
    _option("--text-column", "NAME", "The table column (heading or letter) or ReqIF attribute with the requirements."),
]
IdColumnOption = Annotated[str | None, _option("--id-column", "NAME", "The column or attribute with their ids.")]
SheetOption = Annotated[str | None, _option("--sheet", "NAME", "Read only this sheet of a workbook.")]
EncodingOption = Annotated[
    str | None, _option("--encoding", "NAME", "The code page of a text file that is not Unicode, such as cp1250.")
]


def reading_options(
    text_column: str | None = None,
    id_column: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    base: ReadingOptions | None = None,
) -> ReadingOptions:
    """What was typed on the command line, over what `base` (from cega.yaml) says."""
    base = base or ReadingOptions()
    if encoding:
        known_encoding(encoding)
    return replace(
        base,
        text_column=text_column or base.text_column,
        id_column=id_column or base.id_column,
        sheet=sheet or base.sheet,
        encoding=encoding or base.encoding,
    )


def read_documents(
    paths: Sequence[Path], options: ReadingOptions | None = None, names: Sequence[str] | None = None
) -> list[Document]:
    """Read each file, with progress on a terminal. The caller shows the documents' warnings."""
    from cega.documents.reading import read
    from cega.documents.sections import without_needless_warnings

    documents = []
    for path, name in zip(paths, names or [str(path) for path in paths], strict=True):
        with progress(f"Reading {name}") as report:
            documents.append(read(path, options, name=name, progress=report))
    return without_needless_warnings(documents, options or ReadingOptions())

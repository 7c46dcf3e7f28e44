"""`cega sentences`: what the reader saw."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cega.cli import console, srs
from cega.cli.console import Format, FormatOption
from cega.documents.cues import has_modal
from cega.documents.model import Document
from cega.errors import Notice
from cega.output.sentences_text import sentences_json, sentences_text


def command(
    paths: Annotated[
        list[Path],
        typer.Argument(
            metavar="SRS...",
            help="Text, Markdown, Word, PDF, HTML, Excel, CSV or ReqIF files, or a review folder.",
            show_default=False,
        ),
    ],
    output: FormatOption = Format.text,
    text_column: srs.TextColumnOption = None,
    id_column: srs.IdColumnOption = None,
    sheet: srs.SheetOption = None,
    encoding: srs.EncodingOption = None,
) -> None:
    """Show the sentences found in an SRS, each with its requirement id, section and place.

    Run this first on a new document, to see that its requirements come through whole.
    """
    documents = srs.read_documents(paths, srs.reading_options(text_column, id_column, sheet, encoding))
    warnings = [warning for document in documents for warning in _warnings(document)]
    console.warn(warnings)
    if output is Format.json:
        console.show_json(sentences_json(documents), warnings)
    else:
        console.show(sentences_text(documents))


def _warnings(document: Document) -> tuple[Notice, ...]:
    if any(sentence.role == "body" and has_modal(sentence.text) for sentence in document.sentences):
        return document.warnings
    message = f"{document.file}: no requirements found: no sentence says 'shall', 'must', 'should' or 'will'."
    return (*document.warnings, Notice("no-requirements", message))

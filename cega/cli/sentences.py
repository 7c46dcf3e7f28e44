"""`cega sentences`: what the reader saw."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cega.cli import console, srs
from cega.cli.console import Format, FormatOption
from cega.documents.cues import has_modal
from cega.documents.model import Document
from cega.documents.options import ReadingOptions
from cega.errors import InputError, Notice
from cega.output.sentences_text import sentences_json, sentences_text


def command(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[SRS...|DIR]",
            help="Text, Markdown, Word, PDF, HTML, Excel, CSV or ReqIF files, or a review folder (default: .).",
            show_default=False,
        ),
    ] = None,
    output: FormatOption = Format.text,
    text_column: srs.TextColumnOption = None,
    id_column: srs.IdColumnOption = None,
    sheet: srs.SheetOption = None,
    encoding: srs.EncodingOption = None,
) -> None:
    """Show the sentences found in an SRS, each with its requirement id, section and place.

    Run this first on a new document, to see that its requirements come through whole.
    """
    paths = paths or [Path()]
    names, base = None, None
    if len(paths) == 1 and paths[0].is_dir():
        paths, names, base = _of_review(paths[0])
    documents = srs.read_documents(paths, srs.reading_options(text_column, id_column, sheet, encoding, base), names)
    if not any(document.sentences for document in documents):
        console.warn(warning for document in documents for warning in document.warnings)
        hint = "Check that it is the right file, and that its text is in the column or attribute that was read."
        raise InputError("no requirements found: there is no sentence", ", ".join(d.file for d in documents), hint)
    warnings = [warning for document in documents for warning in _warnings(document)]
    console.warn(warnings)
    if output is Format.json:
        console.show_json(sentences_json(documents), warnings)
    else:
        console.show(sentences_text(documents))


def _of_review(folder: Path) -> tuple[list[Path], tuple[str, ...], ReadingOptions]:
    from cega.review.folder import srs_paths
    from cega.review.settings import load_settings

    settings = load_settings(folder)
    return srs_paths(folder, settings), settings.srs, settings.reading


def _warnings(document: Document) -> tuple[Notice, ...]:
    if any(sentence.role == "body" and has_modal(sentence.text) for sentence in document.sentences):
        return document.warnings
    message = f"{document.file}: no requirements found: no sentence says 'shall', 'must', 'should' or 'will'."
    return (*document.warnings, Notice("no-requirements", message))

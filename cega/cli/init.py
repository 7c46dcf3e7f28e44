"""cega init"""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from cega.cli import srs
from cega.cli.console import Format, FormatOption, show, show_json, warn
from cega.output.draft_text import new_review_text
from cega.review.start import start_review


def command(
    documents: Annotated[
        list[Path],
        typer.Argument(metavar="SRS...", help="The specification: one file, or several.", show_default=False),
    ],
    folder: Annotated[
        Path, typer.Option("--dir", "-d", metavar="DIR", help="The review folder. It is made if need be.")
    ] = Path(),
    text_column: srs.TextColumnOption = None,
    id_column: srs.IdColumnOption = None,
    sheet: srs.SheetOption = None,
    encoding: srs.EncodingOption = None,
    output_format: FormatOption = Format.text,
) -> None:
    """Start a review of a specification.

    Writes what the SRS says (actual.yaml), a copy for you to correct (benchmark.yaml) and a profile to fill in.

    Options for reading the SRS are remembered in cega.yaml. Nothing is ever overwritten.
    """
    options = srs.reading_options(text_column, id_column, sheet, encoding)
    review = start_review(documents, folder, options, read=srs.read_documents)
    warn(review.warnings)
    if output_format is Format.json:
        result = {"folder": folder.as_posix(), "files": review.files, "sentences": asdict(review.sentences)}
        show_json(result, review.warnings)
    else:
        show(new_review_text(review))

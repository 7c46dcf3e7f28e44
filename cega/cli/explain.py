"""`cega explain`: how a sentence is read, and by which rules."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from cega.cli import console
from cega.cli.console import Format, FormatOption
from cega.errors import InputError
from cega.review.settings import SETTINGS_FILE, Settings, load_settings

FolderOption = Annotated[
    Path | None,
    typer.Option(
        "--dir",
        "-d",
        metavar="DIR",
        help="Use the words, aliases and rule packs of this review folder. By default, those of the current one.",
        show_default=False,
    ),
]


def command(
    sentence: Annotated[
        str | None,
        typer.Argument(
            metavar="[SENTENCE]",
            help="One or more sentences, in quotes. With none, each line of stdin is read on its own.",
            show_default=False,
        ),
    ] = None,
    output: FormatOption = Format.text,
    folder: FolderOption = None,
) -> None:
    """Show how a sentence is read: its clauses, its causes and effects, and the rules that fired."""
    from cega.extraction.extractor import Extractor
    from cega.output.explanation import explanation_json, explanation_text

    if sentence is not None and not sentence.strip():
        raise InputError("the sentence is empty", hint="Give one in quotes, or none to read lines from stdin.")
    extractor = Extractor(settings_in(folder).extraction)
    for index, text in enumerate(_lines() if sentence is None else [sentence]):
        extraction = extractor.extract_text(text)
        if output is Format.json:
            console.show_json(explanation_json(text, extraction), extraction.warnings, one_line=True)
        else:
            console.show(("\n" if index else "") + explanation_text(extraction, extractor.pack.rules))
        sys.stdout.flush()


def settings_in(folder: Path | None) -> Settings:
    if folder is not None and not (folder / SETTINGS_FILE).is_file():
        raise InputError(f"there is no {SETTINGS_FILE} here", str(folder), "Name a review folder.")
    return load_settings(folder or Path())


def _lines() -> Iterator[str]:
    if sys.stdin.isatty():
        console.tell("Type a sentence and press Enter. Ctrl-C ends.")
    for raw in sys.stdin.buffer:
        if line := raw.decode("utf-8-sig", errors="replace").strip():
            yield line

"""cega extract"""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from cega.cli import srs
from cega.cli.console import Format, FormatOption, show, show_json, tell, warn
from cega.documents.options import ReadingOptions
from cega.errors import InputError
from cega.files.atomic import write_atomically
from cega.output.draft_text import command_for, reading_text, update_text
from cega.output.graph_json import graph_json
from cega.output.terminal import wrapped
from cega.review.folder import extract_paths
from cega.review.overwriting import require_replaceable_graph, sealed_graph_text
from cega.review.reading_summary import summary_of
from cega.review.settings import SETTINGS_FILE, Settings
from cega.review.start import path_from
from cega.review.update import update_review


def command(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[DIR | SRS...]", help="A review folder (by default this one), or documents."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the documents' graph to this file.")
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Say what would change, and write nothing.")] = False,
    rename: Annotated[
        list[str] | None,
        typer.Option(
            metavar="OLD=NEW",
            help="Say that an event was only reworded, so that it keeps its review. Can be repeated.",
        ),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Go on although actual.yaml was edited or lost.")] = False,
    text_column: srs.TextColumnOption = None,
    id_column: srs.IdColumnOption = None,
    sheet: srs.SheetOption = None,
    encoding: srs.EncodingOption = None,
    output_format: FormatOption = Format.text,
) -> None:
    """Bring a new draft of the SRS into a review, or turn documents into a graph.

    In a review folder your edits, comments and numbers are kept, and everything else follows the new draft.
    """
    paths = list(dict.fromkeys(paths or [Path()]))
    options = srs.reading_options(text_column, id_column, sheet, encoding)
    if len(paths) == 1 and paths[0].is_dir():
        if output:
            raise InputError("-o is for documents, and a review folder has its own files", None, "Leave out -o.")
        if options != ReadingOptions():
            hint = "Put them under 'reading:' there, as in 'text_column: Text', so that every draft is read alike."
            raise InputError("a review folder takes its options for reading from cega.yaml", None, hint)
        _update(paths[0], dry_run, _renames(rename or []), force, output_format)
    elif folders := [path for path in paths if (path / SETTINGS_FILE).is_file()]:
        raise InputError("name either a review folder or documents", None, _new_draft_hint(folders[0]))
    elif rename or force:
        raise InputError("--rename and --force are for a review folder", None, "Name the folder instead of the SRS.")
    else:
        _extract(paths, options, output, dry_run, output_format)
        if not output and Path(SETTINGS_FILE).is_file():
            tell(wrapped(f"The review in this folder is unchanged. {_new_draft_hint(Path())}"))


def _new_draft_hint(folder: Path) -> str:
    return (
        f"To bring in a draft with a new file name, put that under 'srs:' in {folder / SETTINGS_FILE}, "
        f"and run: {command_for('extract', folder)}"
    )


def _update(folder: Path, dry_run: bool, renames: dict[str, str], force: bool, output_format: Format) -> None:
    update = update_review(folder, dry_run=dry_run, renames=renames, force=force, read=srs.read_documents)
    warn(update.warnings)
    if output_format is Format.json:
        show_json({**asdict(update), "folder": folder.as_posix(), "dry_run": dry_run}, update.warnings)
    else:
        show(update_text(update, dry_run))


def _extract(paths: list[Path], options: ReadingOptions, output: Path | None, dry_run: bool, form: Format) -> None:
    if output:
        require_replaceable_graph(output)
    names = tuple(path_from(output.parent if output else Path(), path) for path in paths)
    extraction = extract_paths(paths, Settings(names, options), srs.read_documents)
    text, summary = sealed_graph_text(extraction.graph), summary_of(extraction)
    warn(extraction.warnings)
    if output and not dry_run:
        write_atomically(output, text)
    if form is Format.json:
        show_json({"graph": graph_json(extraction.graph), "sentences": asdict(summary)}, extraction.warnings)
    elif output:
        show(f"{reading_text(summary)}\n\n{'Would write' if dry_run else 'Wrote'} {output}.")
    else:
        show(text)
        tell(reading_text(summary))


def _renames(pairs: list[str]) -> dict[str, str]:
    renames = {}
    for pair in pairs:
        old, _, new = map(str.strip, pair.partition("="))
        if not old or not new or old in renames:
            raise InputError(
                f"cannot use '--rename {pair}'", None, "Write '--rename old_id=new_id', once for each old id."
            )
        renames[old] = new
    return renames

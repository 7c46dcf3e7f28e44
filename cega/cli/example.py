"""cega example"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cega.cli.console import Format, FormatOption, show, show_json
from cega.output.draft_text import command_for
from cega.output.terminal import wrapped
from cega.review.start import copy_example
from cega.wording import listed


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put it.", show_default=False)],
    name: Annotated[
        str,
        typer.Option(
            "--name",
            metavar="NAME",
            help="access-control is an SRS with its review; pacs is a published pair of graphs.",
        ),
    ] = "access-control",
    output_format: FormatOption = Format.text,
) -> None:
    """Copy out a finished review to try the other commands on. Nothing is overwritten."""
    files = copy_example(name, folder)
    if output_format is Format.json:
        show_json({"folder": folder.as_posix(), "files": files})
    else:
        show(wrapped(f"Copied {listed(files)} to {folder}."))
        show("\n  ".join(["Next, try:", *(command_for(name, folder) for name in ("predict", "faults"))]))

"""cega checklist"""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from cega.cli.console import TableFormat, TableFormatOption, show, show_json, warn
from cega.output.checklist_text import checklist_csv, checklist_text
from cega.review.checklist import checklist
from cega.review.folder import open_review


def command(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="The review folder.")] = Path(),
    output_format: TableFormatOption = TableFormat.text,
) -> None:
    """List the questions that a reviewer should ask about each effect and constraint.

    The text is a Markdown task list; csv has a column for the answers. Keep either with '> FILE'.
    """
    review = open_review(folder, with_profile=False)
    items = checklist(review)
    warn(review.warnings)
    if output_format is TableFormat.json:
        show_json({"items": [asdict(item) for item in items]}, review.warnings)
    else:
        show(checklist_csv(items) if output_format is TableFormat.csv else checklist_text(items))

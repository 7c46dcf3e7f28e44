"""`cega graph`: a cause-effect graph as a picture."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

from cega.cli import console
from cega.cli.budget import MaxMemoryOption, TimeoutOption, budget_from
from cega.cli.review import GraphOrReviewArgument, lone_graph, review_from
from cega.engine.budget import Budget, run_within
from cega.errors import InputError, LimitError, Notice
from cega.files.atomic import write_atomically
from cega.output.picture.grouping import By, Choice, panels_of
from cega.output.picture.sheet import picture_kind, sheet_of
from cega.output.picture.subject import Subject, compare, title_of
from cega.review.folder import Review
from cega.wording import counted

_AS_WRITTEN = Notice(
    "compared-as-written",
    "The graphs are too hard to compare exactly, so long logic is marked wherever it is written differently, even if "
    "it means the same. Allow more with --timeout or --max-memory.",
)


def _part(flag: str, metavar: str | None, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, show_default=False)


_OUTPUT = typer.Option("--output", "-o", metavar="FILE", help="The picture to write: a .svg, .png or .dot file.")
_BY = typer.Option(help="Give each effect, requirement or section a panel of its own.", case_sensitive=False)
_PAGE = typer.Option(metavar="N", min=1, help="Which page to draw, where the panels do not fit on one.")


def command(
    output: Annotated[Path, _OUTPUT],
    paths: GraphOrReviewArgument = None,
    by: Annotated[By | None, _BY] = None,
    page: Annotated[int | None, _PAGE] = None,
    effect: Annotated[list[str] | None, _part("--effect", "ID", "Draw this effect. Repeat it for more.")] = None,
    requirement: Annotated[list[str] | None, _part("--requirement", "ID", "Draw this requirement's effects.")] = None,
    section: Annotated[list[str] | None, _part("--section", "NAME", "Draw this section, by number or title.")] = None,
    faults: Annotated[bool, _part("--faults", None, "Draw only what differs between the two graphs.")] = False,
    max_memory: MaxMemoryOption = None,
    timeout: TimeoutOption = None,
) -> None:
    """Draw the cause-effect graph: causes on the left, effects on the right, and the logic between them.

    For a review, the differences between the SRS and the benchmark are marked. A large graph is divided into panels.
    """
    kind, budget = picture_kind(output), budget_from(max_memory, timeout)
    warnings: list[Notice] = []
    if paths and (graph := lone_graph(paths)):
        if faults:
            raise InputError("one graph has no faults to draw", "--faults", "Name a review folder, or two graph files.")
        review, subject, title = Review(graph, graph), Subject(graph, graph), paths[0].name
    else:
        review = review_from(paths, None, with_profile=False)
        subject, title = _compared(review, budget, warnings), title_of(review)
    choice = Choice(
        effects=tuple(effect or ()),
        requirements=tuple(requirement or ()),
        sections=tuple(section or ()),
        faults=faults,
        by=by,
    )
    panels = panels_of(subject, review.draft.sentences if review.draft else (), choice)
    sheet = sheet_of(f"Cause-effect graph of {title}", panels, kind, page, budget)
    write_atomically(output, sheet.content)
    console.warn([*review.warnings, *warnings, *sheet.warnings])
    drawn = counted(len(sheet.panels), "panel") if panels else "there is nothing to draw"
    console.show(f"Wrote {output}: {drawn}.")


def _compared(review: Review, budget: Budget, warnings: list[Notice]) -> Subject:
    try:
        return run_within(budget, compare, review, budget, False)
    except LimitError:
        warnings.append(_AS_WRITTEN)
        return run_within(budget, compare, review, budget, True)

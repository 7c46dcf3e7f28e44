"""`cega inputs`: the failure-relevant inputs."""

from __future__ import annotations

from typing import Annotated

import typer

from cega.cli import console
from cega.cli.budget import MaxMemoryOption, TimeoutOption, budget_from
from cega.cli.console import TableFormat, TableFormatOption
from cega.cli.review import ProfileOption, ReviewArgument, review_from
from cega.engine.budget import run_within
from cega.output.faults_text import inputs_csv, inputs_text
from cega.output.plain_data import plain
from cega.review.failing_inputs import failing_inputs

_LIMIT = 20
_LIMIT_SPELLED_OUT = 10_000
_MOST_VALUES = 500_000


def command(
    paths: ReviewArgument = None,
    profile: ProfileOption = None,
    output: TableFormatOption = TableFormat.text,
    limit: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            min=1,
            help="The most rows to list.",
            show_default=f"{_LIMIT}; with --all, up to {_LIMIT_SPELLED_OUT:,}",
        ),
    ] = None,
    spelled_out: Annotated[
        bool, typer.Option("--all", help="Spell every input out, with a value for every cause.")
    ] = False,
    max_memory: MaxMemoryOption = None,
    timeout: TimeoutOption = None,
) -> None:
    """List the situations in which software built to the SRS would fail, the likeliest first.

    A row names only the causes that matter. No two rows overlap, so their probabilities add up.
    """
    budget, review = budget_from(max_memory, timeout), review_from(paths, profile)
    if limit is None:
        fitting = _MOST_VALUES // max(1, len(review.benchmark.causes))
        limit = max(_LIMIT, min(_LIMIT_SPELLED_OUT, fitting)) if spelled_out else _LIMIT
    found = run_within(budget, failing_inputs, review, limit, spelled_out, budget)
    console.warn(found.warnings)
    if output is TableFormat.json:
        console.show_json(plain(found), found.warnings)
    elif output is TableFormat.text:
        console.show(inputs_text(found))
    else:
        console.show(inputs_csv(found))
        if not found.complete:
            console.tell(f"These are the {limit:,} likeliest rows; there are more. Use --limit to see them.")

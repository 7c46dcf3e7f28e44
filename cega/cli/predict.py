"""`cega predict`: the estimate and its projection to release."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated

import typer

from cega.cli import console
from cega.cli.budget import MaxMemoryOption, TimeoutOption, budget_from
from cega.cli.console import Format, FormatOption
from cega.cli.review import (
    ApproximateOption,
    ProfileOption,
    ReviewArgument,
    SamplesOption,
    SeedOption,
    TargetOption,
    TopOption,
    probability_from,
    review_from,
)
from cega.engine.budget import run_within
from cega.errors import InputError
from cega.output.plain_data import plain
from cega.output.prediction_text import prediction_text
from cega.review.attribution import WORST_FAULTS
from cega.review.estimate import SAMPLES, Request, estimate


def command(
    paths: ReviewArgument = None,
    profile: ProfileOption = None,
    output: FormatOption = Format.text,
    max_failure: Annotated[
        str | None,
        typer.Option(
            metavar="P", help="Exit with status 1 if the failure probability is above P, or cannot be trusted."
        ),
    ] = None,
    target: TargetOption = None,
    record: Annotated[
        str | None, typer.Option(metavar="LABEL", help="Add this draft's figures to history.yaml under this label.")
    ] = None,
    top: TopOption = WORST_FAULTS,
    brief: Annotated[bool, typer.Option("--brief", help="Leave out the figures for single faults and causes.")] = False,
    approximate: ApproximateOption = False,
    samples: SamplesOption = SAMPLES,
    seed: SeedOption = 1,
    max_memory: MaxMemoryOption = None,
    timeout: TimeoutOption = None,
) -> None:
    """Estimate how often software built to the SRS would fail, and project that to release.

    The estimate covers the faults that reviewers have recorded in the benchmark graph. Read the warnings first.
    """
    budget = budget_from(max_memory, timeout)
    request = Request(
        max_failure=probability_from(max_failure, "--max-failure"),
        target=probability_from(target, "--target"),
        top=top,
        brief=brief,
        approximate=approximate,
        samples=samples,
        seed=seed,
    )
    review = review_from(paths, profile)
    if record is not None and review.folder is None:
        raise InputError("two graph files have no history", "--record", "Name their review folder instead.")
    prediction = run_within(budget, estimate, review, request, budget)
    if record is not None and review.folder:
        from cega.review.resolution import record_draft

        prediction = replace(prediction, trend=record_draft(review.folder, review, prediction, record).drafts)
    console.warn(prediction.warnings)
    if output is Format.json:
        console.show_json(plain(prediction), prediction.warnings)
    else:
        console.show(prediction_text(prediction, (review.benchmark, review.actual)))
    if prediction.gate and not prediction.gate.passed:
        if output is Format.json:
            console.tell(f"gate failed: {'; '.join(prediction.gate.reasons)}")
        raise typer.Exit(1)

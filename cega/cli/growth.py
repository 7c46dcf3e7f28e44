"""`cega growth`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Literal

import typer

from cega.cli import lifecycle as shared
from cega.cli.console import TableFormat, TableFormatOption
from cega.errors import InputError, Notice
from cega.lifecycle.failures import FailureCounts, Failures, FailureTimes
from cega.lifecycle.growth.goals import Goal
from cega.lifecycle.growth.sweep import USUAL_SHARES, fit_sweep
from cega.lifecycle.reading.failure_data import FailureOptions, read_failures
from cega.lifecycle.reading.failure_groups import read_failure_groups
from cega.output.lifecycle_growth import growth_view, subpopulations_view, sweep_view

Model = Literal["auto", "goel-okumoto", "delayed-s", "inflection-s", "rayleigh", "weibull", "schneidewind", "sweep"]
Trim = Literal["front", "back"]

_GOALS, _INTERVALS, _GROUPS = "Test time to reach a goal", "Intervals", "Sub-populations"


def command(
    data: Annotated[
        Path,
        typer.Argument(
            metavar="DATA",
            help="A CSV or Excel file: interval,failures or failure,time, or a tracker's export with dates.",
        ),
    ],
    model: Annotated[
        Model,
        typer.Option(
            metavar="NAME",
            case_sensitive=False,
            help="goel-okumoto, delayed-s, inflection-s, rayleigh, weibull, schneidewind or sweep. "
            "auto weighs the first five by how well they fit.",
        ),
    ] = "auto",
    horizon: Annotated[
        float | None,
        typer.Option(
            "--next",
            metavar="M",
            help="Forecast this many intervals, or units of time; by default a tenth of those observed.",
        ),
    ] = None,
    mission: Annotated[
        float | None, typer.Option(metavar="TIME", help="How long a run must go without failure; by default as --next.")
    ] = None,
    level: shared.LevelOption = "90%",
    goal_remaining: Annotated[
        float | None, typer.Option(metavar="N", help="At most this many failures remain.", rich_help_panel=_GOALS)
    ] = None,
    goal_rate: Annotated[
        float | None,
        typer.Option(
            metavar="RATE", help="At most this many failures per interval or unit of time.", rich_help_panel=_GOALS
        ),
    ] = None,
    goal_reliability: Annotated[
        str | None, typer.Option(metavar="P", help="This chance of a mission without failure.", rich_help_panel=_GOALS)
    ] = None,
    goal_found: Annotated[
        str | None, typer.Option(metavar="PERCENT", help="This share of all failures is found.", rich_help_panel=_GOALS)
    ] = None,
    interval: Annotated[
        float | None,
        typer.Option(metavar="LENGTH", help="Count failure times in intervals this long.", rich_help_panel=_INTERVALS),
    ] = None,
    group: Annotated[
        int | None, typer.Option(metavar="N", help="Add up each N intervals into one.", rich_help_panel=_INTERVALS)
    ] = None,
    trim: Annotated[
        Trim, typer.Option(help="Where to drop the intervals that fill no group.", rich_help_panel=_INTERVALS)
    ] = "back",
    start: Annotated[
        int | None,
        typer.Option(
            metavar="S",
            help="schneidewind's first interval; by default the one that fits best.",
            rich_help_panel=_INTERVALS,
        ),
    ] = None,
    by: Annotated[
        str | None,
        typer.Option(
            metavar="COLUMN",
            help="Fit each symptom, severity or component apart, and cluster them.",
            rich_help_panel=_GROUPS,
        ),
    ] = None,
    at: Annotated[
        float | None,
        typer.Option(
            metavar="TIME", help="Compare the shares found by this time; by default half-way.", rich_help_panel=_GROUPS
        ),
    ] = None,
    clusters: Annotated[
        int | None,
        typer.Option(metavar="N", help="How many clusters; by default as the data bear out.", rich_help_panel=_GROUPS),
    ] = None,
    output: TableFormatOption = TableFormat.text,
    plot: shared.PlotOption = None,
    column: shared.ColumnOption = None,
    kind: shared.KindOption = None,
    period: shared.BinOption = None,
    end: shared.EndOption = None,
    date_order: shared.DateOrderOption = None,
    sheet: shared.SheetOption = None,
    encoding: shared.EncodingOption = None,
    decimal: shared.DecimalOption = None,
) -> None:
    """From the failures seen in test, estimate how many remain and how long testing must go on."""
    table = shared.table_options(sheet, encoding, decimal, date_order)
    options = FailureOptions(table, kind, column, period, shared.end_of_observation(end))
    likelihood_only = {
        "--mission": mission,
        "--goal-remaining": goal_remaining,
        "--goal-rate": goal_rate,
        "--goal-reliability": goal_reliability,
        "--start": start,
    }
    if by is not None:
        from cega.lifecycle.growth.subpopulations import find_subpopulations

        other_model = None if model in ("auto", "inflection-s") else model
        unused = {**likelihood_only, "--next": horizon, "--goal-found": goal_found, "--model": other_model}
        shared.refuse(unused, "does not apply with --by, which fits the inflection S-curve and makes no forecast")
        groups, warnings = read_failure_groups(data, by, options, same_clock=True)
        with shared.about(data):
            groups = {name: _regrouped(failures, interval, group, trim) for name, failures in groups.items()}
            result = find_subpopulations(groups, at=at, clusters=clusters)
        shared.present(subpopulations_view(result, by, next(iter(groups.values())).unit), output, plot, warnings)
        return

    shared.refuse({"--at": at, "--clusters": clusters}, "applies only with --by")
    goals = _goals(goal_remaining, goal_rate, goal_reliability, goal_found)
    sureness = shared.share(level, "--level")
    read = read_failures(data, options)
    with shared.about(data):
        failures = _regrouped(read.failures, interval, group, trim)
        if model == "sweep":
            shared.refuse(likelihood_only, "does not apply to the sweep model")
            fit = fit_sweep(failures, horizon=horizon, shares=sorted({*USUAL_SHARES, *(g.target for g in goals)}))
            view = sweep_view(fit, failures, read.description)
        else:
            from cega.lifecycle.growth.analysis import fit_growth

            growth = fit_growth(
                failures, model, horizon=horizon, mission=mission, goals=goals, level=sureness, start=start
            )
            view = growth_view(growth, failures, read.description)
    shared.present(view, output, plot, (*read.warnings, *_trimmed(read.failures, failures)))


def _goals(remaining: float | None, rate: float | None, reliability: str | None, found: str | None) -> list[Goal]:
    goals = []
    if remaining is not None:
        goals.append(Goal("remaining", remaining))
    if rate is not None:
        goals.append(Goal("rate", rate))
    if reliability is not None:
        goals.append(Goal("reliability", shared.share(reliability, "--goal-reliability")))
    if found is not None:
        goals.append(Goal("share", shared.share(found, "--goal-found")))
    return goals


def _regrouped(failures: Failures, interval: float | None, group: int | None, trim: Trim) -> Failures:
    if interval is not None:
        if not isinstance(failures, FailureTimes):
            raise InputError("--interval counts failure times, and these are counts already", hint="Use --group.")
        failures = failures.counted(interval)
    if group is not None:
        if not isinstance(failures, FailureCounts):
            raise InputError("--group adds up counts, and these are failure times", hint="Use --interval.")
        failures = failures.grouped(group, trim)
    return failures


def _trimmed(before: Failures, after: Failures) -> list[Notice]:
    lost = round(before.found - after.found, 9)
    message = f"{lost:g} of the failures fall in no whole interval or group, and are left out."
    return [Notice("failures-trimmed", message)] if lost else []

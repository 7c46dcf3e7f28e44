"""The results of `growth`."""

from __future__ import annotations

from dataclasses import asdict, astuple, fields
from functools import partial
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from cega.lifecycle.failures import FailureCounts, Failures, FailureTimes
from cega.lifecycle.growth.sweep import SheetRow, SweepFit
from cega.lifecycle.growth.trend import Trend
from cega.lifecycle.ranges import Estimate
from cega.output.csv_table import csv_table
from cega.output.lifecycle_charts import draw_growth, draw_subpopulations, draw_sweep
from cega.output.lifecycle_figures import figure, percent, span
from cega.output.lifecycle_view import View, estimate_fields, fields_of, paragraphs
from cega.output.terminal import table, wrapped
from cega.wording import chance, counted, listed

if TYPE_CHECKING:
    from cega.lifecycle.growth.analysis import Growth, ModelFit
    from cega.lifecycle.growth.forecast import Forecast
    from cega.lifecycle.growth.goals import Goal
    from cega.lifecycle.growth.subpopulations import Subpopulations

_ESTIMATES = ("total", "remaining", "next", "failure_rate", "time_to_next_failure", "reliability")
_VERDICTS = {
    "growth": "reliability is growing",
    "none": "no clear growth",
    "decline": "failures are coming more often",
}


def growth_view(growth: Growth, failures: Failures, source: str) -> View:
    text = paragraphs(
        _opening(failures, source, growth.trend),
        _models_text(growth),
        _forecast_text(growth, growth.forecast, failures.unit) if growth.forecast else "",
    )
    chart = partial(draw_growth, growth, failures)
    return View(text, _growth_json(growth, failures) | {"read_as": source}, _growth_csv(growth), chart, growth.warnings)


def sweep_view(fit: SweepFit, failures: Failures, source: str) -> View:
    parameters = {"E": fit.total, "T": fit.peak} if fit.converged else None
    head = {"model": "sweep", "parameters": parameters, "log_likelihood": None, "aic": None, "unit": failures.unit}
    csv = csv_table([field.name for field in fields(SheetRow)], map(astuple, fit.sheet))
    text = paragraphs(_opening(failures, source, fit.trend), _sweep_text(fit, failures.unit))
    return View(
        text, head | fields_of(fit) | {"read_as": source}, csv, partial(draw_sweep, fit, failures), fit.warnings
    )


def subpopulations_view(result: Subpopulations, column: str, unit: str) -> View:
    groups = [fields_of(group, "observations") for group in result.groups]
    head = {"model": "inflection-s", "by": column, "unit": unit, "converged": bool(result.clusters)}
    names = ("name", "found", "converged", "total", "remaining", "inflection_rate", "share_found", "cluster")
    csv = csv_table(names, ([group[name] for name in names] for group in groups))
    json = head | {"at": result.at, "groups": groups, "clusters": result.clusters}
    chart = partial(draw_subpopulations, result, unit)
    return View(_subpopulations_text(result, column, unit), json, csv, chart, result.warnings)


def _amount(size: float, unit: str) -> str:
    return f"{size:,.10g} {unit}{'' if size == 1 else 's'}"


def _opening(failures: Failures, source: str, trend: Trend) -> str:
    seen = f"{_amount(failures.found, 'failure')} in {_amount(failures.end, failures.unit)} ({source})."
    if isinstance(failures, FailureCounts) and (gaps := failures.counts.count(None)):
        seen += f" For the {counted(gaps, 'interval')} with no data, a total includes what the curve expects."
    if isinstance(failures, FailureTimes) and failures.observed_until is None:
        seen += " Observation is taken to end at the last failure; --end sets a later time."
    return wrapped(f"{seen}\nOverall trend: {_VERDICTS[trend.verdict]} (Laplace factor {trend.laplace:+.2f}).")


def _models_text(growth: Growth) -> str:
    def parameters(fit: ModelFit) -> str:
        return ", ".join(f"{name} {value:.5g}" for name, value in (fit.parameters or {}).items())

    def row(fit: ModelFit) -> tuple[str, ...]:
        if not fit.converged:
            return fit.model, "-", "-", "-", f"no finite fit: {fit.reason}"
        return fit.model, f"{fit.aic:.2f}", f"{fit.weight:.0%}", figure(fit.total), parameters(fit)

    if len(growth.models) > 1:
        return table(("Model", "AIC", "Weight", "Total", "Parameters"), map(row, growth.models), right=(1, 2, 3))
    [fit] = growth.models
    if not fit.converged:
        return f"{fit.model}: no finite fit, and so no figures."
    return wrapped(f"{fit.model}: {parameters(fit)}; log-likelihood {fit.log_likelihood:.3f}, AIC {fit.aic:.2f}.")


def _forecast_text(growth: Growth, ahead: Forecast, unit: str) -> str:
    def count(name: str, estimate: Estimate) -> tuple[str, str, str]:
        return name, figure(estimate.value), span(estimate)

    def wait(name: str, estimate: Estimate, endless: str = "never") -> tuple[str, str, str]:
        return f"{unit.capitalize()}s until {name}", figure(estimate.value, endless), span(estimate, endless="never")

    survival = ahead.reliability
    rows = [
        count("Failures in all", ahead.total),
        count("Failures remaining", ahead.remaining),
        count(f"Failures in the next {_amount(growth.horizon, unit)}", ahead.next),
        count(f"Failures per {unit} now", ahead.failure_rate),
        wait("the next failure", ahead.time_to_next_failure, "none expected"),
        (
            f"Chance of no failure in {_amount(growth.mission, unit)}",
            chance(survival.value or 0),
            span(survival, chance),
        ),
        *(wait(_goal_text(goal, unit), time) for goal, time in zip(growth.goals, ahead.time_to_goals, strict=True)),
    ]
    title = "Forecast, weighted by AIC" if len(growth.models) > 1 else "Forecast"
    return table((title, "Estimate", f"{growth.level:.0%} interval"), rows, right=(1,))


def _goal_text(goal: Goal, unit: str) -> str:
    return {
        "remaining": f"at most {goal.target:g} left",
        "rate": f"the rate is {goal.target:g} per {unit}",
        "reliability": f"that chance is {goal.target:g}",
        "share": f"{100 * goal.target:.10g}% are found",
    }[goal.kind]


def _growth_json(growth: Growth, failures: Failures) -> dict[str, Any]:
    best, ahead = growth.models[0], growth.forecast
    result: dict[str, Any] = {
        "model": growth.model,
        "best_model": best.model if ahead else None,
        "converged": growth.converged,
        "parameters": best.parameters,
        "log_likelihood": best.log_likelihood,
        "aic": best.aic,
        "trend": asdict(growth.trend),
        "found": growth.found,
        "end": failures.end,
        "unit": failures.unit,
        "horizon": growth.horizon,
        "mission": growth.mission,
        "level": growth.level,
    }
    for name in _ESTIMATES:
        result |= estimate_fields(name, getattr(ahead, name, None))
    times = ahead.time_to_goals if ahead else [None] * len(growth.goals)
    goals = [asdict(goal) | estimate_fields("time", time) for goal, time in zip(growth.goals, times, strict=True)]
    return result | {
        "goals": goals,
        "dispersion": ahead and ahead.dispersion,
        "models": list(map(asdict, growth.models)),
    }


def _growth_csv(growth: Growth) -> str:
    rows = growth.observations
    actual = accumulate(row.actual or 0 for row in rows)
    expected = accumulate(row.actual or 0 if row.expected is None else row.expected for row in rows)
    return csv_table(
        ("start", "end", "actual", "expected", "cumulative_actual", "cumulative_expected"),
        (
            (*astuple(row), seen, None if row.expected is None else curve)
            for row, seen, curve in zip(rows, actual, expected, strict=True)
        ),
    )


def _sweep_text(fit: SweepFit, unit: str) -> str:
    if fit.share_found is None:
        return "sweep: no finite fit, and so no figures."
    figures = [
        ("Failures in all", figure(fit.total)),
        (f"Peak, in {unit}s from the start", figure(fit.peak)),
        ("Share found so far", percent(fit.share_found)),
        ("Failures remaining", figure(fit.remaining)),
        (f"Failures in the next {_amount(fit.horizon, unit)}", figure(fit.next)),
        *(
            (
                f"{unit.capitalize()}s until {100 * m.share:.10g}% are found",
                f"{m.intervals:.2f} in all, {m.more_intervals:.2f} more",
            )
            for m in fit.milestones
        ),
    ]
    rows = (
        (
            str(row.interval),
            figure(row.actual),
            f"{row.expected:.2f}",
            "-" if row.delta is None else f"{row.delta:+.2f}",
            figure(row.cumulative_actual),
            f"{row.cumulative_expected:.2f}",
            f"{row.share_of_total:.2%}",
        )
        for row in fit.sheet
    )
    header = (unit.capitalize(), "Actual", "Curve", "Difference", "Actual so far", "Curve so far", "Of the total")
    note = "sweep is a least-squares fit and has no intervals. For those, use --model rayleigh or --model auto."
    return paragraphs(table((), figures), table(header, rows, right=range(len(header))), wrapped(note))


def _subpopulations_text(result: Subpopulations, column: str, unit: str) -> str:
    rows = (
        (
            group.name,
            figure(group.found),
            figure(group.total),
            figure(group.inflection_rate),
            "-" if group.share_found is None else percent(group.share_found),
            str(group.cluster) if group.converged else f"no finite fit: {group.reason}",
        )
        for group in result.groups
    )
    header = (column, "Found", "Total", "r", f"Found by {unit} {result.at:g}", "Cluster")
    clusters = [wrapped(listed(names), f"Sub-population {number}: ") for number, names in enumerate(result.clusters, 1)]
    note = (
        "r is 1 where defects are found independently, and near 0 where some hide others. The groups are clustered "
        "on r and the share found, and the clusters are numbered from the soonest found."
    )
    return paragraphs(table(header, rows, right=(1, 2, 3, 4)), "\n".join(clusters), wrapped(note))

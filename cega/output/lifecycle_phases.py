"""The results of `phases` and `plan`."""

from __future__ import annotations

from functools import partial

from cega.lifecycle.phases import PhaseFit
from cega.lifecycle.plan import Plan
from cega.output.csv_table import csv_table
from cega.output.lifecycle_charts import draw_phases, draw_plan
from cega.output.lifecycle_figures import figure, percent, span
from cega.output.lifecycle_view import View, fields_of, paragraphs
from cega.output.terminal import table, wrapped


def phases_view(fit: PhaseFit) -> View:
    csv = csv_table(
        ("phase", "actual", "expected", "latent", "latent_low", "latent_high"),
        ((p.name, p.actual, p.expected, p.latent, p.latent_range.low, p.latent_range.high) for p in fit.phases),
    )
    return View(_phases_text(fit), fields_of(fit), csv, partial(draw_phases, fit), fit.warnings)


def plan_view(plan: Plan) -> View:
    csv = csv_table(
        ("phase", "expected", "low", "high", "actual", "status"),
        (
            (p.name, p.expected, *((p.band.low, p.band.high) if p.band else (None, None)), p.actual, p.status)
            for p in plan.phases
        ),
    )
    return View(_plan_text(plan), fields_of(plan), csv, partial(draw_plan, plan), plan.warnings)


def _phases_text(fit: PhaseFit) -> str:
    headline = "No Rayleigh curve fits these counts, so there are ranges only."
    if fit.converged:
        headline = f"The Rayleigh curve peaks at {fit.peak:g} ({'as you set it' if fit.assumed_peak else 'fitted'})."
    efficiency = "-" if fit.efficiency is None else percent(fit.efficiency)
    figures = [
        ("Defects in all", figure(fit.total), span(fit.total_range)),
        ("To be found in the remaining phases", figure(fit.later), span(fit.later_range)),
        ("Latent at release", figure(fit.latent), span(fit.latent_range)),
        ("Efficiency: found before release", efficiency, span(fit.efficiency_range, percent)),
    ]
    if not fit.later_range.high:
        del figures[1]
    rows = ((p.name, figure(p.actual), figure(p.expected), figure(p.latent), span(p.latent_range)) for p in fit.phases)
    ranges = f"{fit.level:.0%} range"
    return paragraphs(
        wrapped(headline),
        table(("", "Curve", ranges), figures, right=(1,)),
        table(("Phase", "Found", "Curve", "Unknown after", ranges), rows, right=(1, 2, 3)),
        wrapped(
            f"The curve is often off by more than a factor of two: quote the range. It rests on {fit.calibration}."
        ),
    )


def _plan_text(plan: Plan) -> str:
    headline = (
        f"Of {figure(plan.total)} defects, with discovery peaking at {figure(plan.peak)}, {percent(plan.efficiency)} "
        f"are found before release and {figure(plan.latent)} are left."
    )
    columns = {"Phase": [p.name for p in plan.phases], "Goal": [figure(p.expected) for p in plan.phases]}
    if plan.tolerance:
        band = f"Band (-{plan.tolerance.below:.3g}% to +{plan.tolerance.above:.3g}%)"
        columns[band] = [span(phase.band) for phase in plan.phases if phase.band]
    if any(phase.actual is not None for phase in plan.phases):
        columns["Actual"] = [figure(phase.actual) for phase in plan.phases]
        flags = {"within": "within the band", "below": "BELOW the band", "above": "ABOVE the band"}
        columns[""] = [flags[phase.status] if phase.status else "" for phase in plan.phases]
    right = [index for index, name in enumerate(columns) if name in ("Goal", "Actual")]
    return paragraphs(wrapped(headline), table(list(columns), zip(*columns.values(), strict=True), right))

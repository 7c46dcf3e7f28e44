"""The chart of each lifecycle command, drawn on a figure that charts.py supplies."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate, cycle, pairwise
from typing import TYPE_CHECKING

from cega.output.charts import BLUE, COLOURS, GREY, ORANGE, RED, label
from cega.output.lifecycle_figures import figure, span
from cega.wording import counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from cega.lifecycle.failures import Failures
    from cega.lifecycle.growth.analysis import Growth, Observation
    from cega.lifecycle.growth.forecast import Forecast
    from cega.lifecycle.growth.subpopulations import Subpopulations
    from cega.lifecycle.growth.sweep import SweepFit
    from cega.lifecycle.phases import PhaseFit
    from cega.lifecycle.plan import Plan
    from cega.lifecycle.shape import Shapes
    from cega.lifecycle.sites import Sites
    from cega.lifecycle.stability import Stability

_MOST_PANELS = 12
_RATE_BINS = 20


def draw_phases(fit: PhaseFit, canvas: Figure) -> None:
    canvas.set_size_inches(9, 7)
    found, unknown = canvas.subplots(2, sharex=True)
    steps = range(len(fit.phases))
    found.bar([step - 0.2 for step in steps], _gaps(p.actual for p in fit.phases), 0.4, color=GREY, label="Found")
    if fit.converged:
        found.bar([s + 0.2 for s in steps], _gaps(p.expected for p in fit.phases), 0.4, color=BLUE, label="Curve")
        unknown.plot(steps, _gaps(phase.latent for phase in fit.phases), "o-", color=BLUE, label="Curve")
    lows, highs = zip(*((phase.latent_range.low, phase.latent_range.high) for phase in fit.phases), strict=True)
    unknown.fill_between(steps, lows, highs, color=BLUE, alpha=0.15, linewidth=0, label=f"{fit.level:.0%} range")
    curve = f"total {figure(fit.total)}, peak at {figure(fit.peak)}" if fit.converged else "no Rayleigh curve fits"
    found.set(title=f"Defects found in each phase: {curve}", ylabel="Defects")
    unknown.set(title=f"Still unknown after each phase: {span(fit.latent_range)} at release", ylabel="Defects")
    unknown.set_ylim(bottom=0)
    _name_ticks(unknown, [phase.name for phase in fit.phases])
    found.legend()
    unknown.legend()


def draw_plan(plan: Plan, canvas: Figure) -> None:
    axes = canvas.subplots()
    steps = range(len(plan.phases))
    axes.plot(steps, [phase.expected for phase in plan.phases], "o-", color=BLUE, label="Goal")
    if bands := [(phase.band.low, phase.band.high) for phase in plan.phases if phase.band]:
        lows, highs = zip(*bands, strict=True)
        axes.fill_between(steps, lows, highs, color=BLUE, alpha=0.15, linewidth=0, label="Band")
    for outside, marker, colour, name in (
        (False, "s", "black", "Actual"),
        (True, "X", RED, "Actual, outside the band"),
    ):
        counts = [p.actual if (p.status in ("below", "above")) == outside else None for p in plan.phases]
        if any(count is not None for count in counts):
            axes.plot(steps, _gaps(counts), marker, color=colour, markersize=9, label=name, clip_on=False)
    title = f"Plan: {figure(plan.total)} defects, peak at {figure(plan.peak)}, {figure(plan.latent)} left at release"
    axes.set(title=title, ylabel="Defects found")
    axes.set_ylim(bottom=0)
    _name_ticks(axes, [phase.name for phase in plan.phases])
    axes.legend()


def draw_sweep(fit: SweepFit, failures: Failures, canvas: Figure) -> None:
    verdict = f"total {figure(fit.total)}, peak at {figure(fit.peak)}" if fit.converged else "no finite fit"
    incidence, cumulative = _failure_panels(canvas, failures, f"sweep, {verdict}")
    if fit.sheet:
        rows = fit.sheet
        incidence.plot([r.interval - 0.5 for r in rows], [r.expected for r in rows], color=BLUE, label="Curve")
        cumulative.plot([0, *(r.cumulative_expected for r in rows)], color=BLUE, label="Curve")
        cumulative.axhline(fit.total or 0, color=BLUE, linestyle=":", label="Total")
    _finish(incidence, cumulative)


def draw_growth(growth: Growth, failures: Failures, canvas: Figure) -> None:
    ahead = growth.forecast
    verdict = f"{figure(ahead.remaining.value)} more to come ({span(ahead.remaining)})" if ahead else "no finite fit"
    incidence, cumulative = _failure_panels(canvas, failures, f"{growth.model}, {verdict}")
    if ahead:
        fitted = [seen for seen in growth.observations if seen.expected is not None]
        lasting = [seen for seen in fitted if seen.end > seen.start]
        rates = [(seen.expected or 0) / (seen.end - seen.start) for seen in lasting]
        incidence.plot([(seen.start + seen.end) / 2 for seen in lasting], rates, color=BLUE, label="Curve")
        # Left out where there is no data, as the failures are, so that the two lines can be compared.
        steps = (
            s.expected if s.expected is not None and s.actual is not None else s.actual for s in growth.observations
        )
        totals = list(accumulate((step or 0 for step in steps), initial=0))[-len(fitted) - 1 :]
        cumulative.plot([fitted[0].start, *(seen.end for seen in fitted)], totals, color=BLUE, label="Curve")

        times = [failures.end, *(failures.end + time for time, _ in ahead.path)]
        value, low, high = (_forecast_totals(growth.found, ahead, part) for part in ("value", "low", "high"))
        cumulative.plot(times, value, "--", color=BLUE, label="Forecast")
        cumulative.fill_between(times, low, high, color=BLUE, alpha=0.15, lw=0, label=f"{growth.level:.0%} interval")
    _finish(incidence, cumulative)


def draw_subpopulations(result: Subpopulations, unit: str, canvas: Figure) -> None:
    canvas.set_size_inches(11, 5)
    curves, plane = canvas.subplots(1, 2)
    labelled: list[tuple[float, float]] = []
    for group in result.groups:
        if group.cluster and group.total and group.inflection_rate is not None and group.share_found is not None:
            colour = COLOURS[(group.cluster - 1) % len(COLOURS)]
            times = [0, *(seen.end for seen in group.observations)]
            curves.plot(times, _percentages(group.observations, group.total, "actual"), color=colour, alpha=0.35)
            curves.plot(times, _percentages(group.observations, group.total, "expected"), color=colour)
            point = group.inflection_rate, 100 * group.share_found
            first = group.name == result.clusters[group.cluster - 1][0]
            plane.plot(*point, "o", color=colour, label=f"Cluster {group.cluster}" if first else None)
            near = sum(abs(point[0] - x) < 0.25 and abs(point[1] - y) < 4 for x, y in labelled)
            plane.annotate(label(group.name, 24), point, (7, 2 - 10 * near), textcoords="offset points", fontsize=8)
            labelled.append(point)
    curves.axvline(result.at, color=GREY, linestyle=":")
    curves.set(title="Each group's defects (pale) and curve", xlabel=_time_axis(unit), ylabel="Percent of its total")
    plane.set(title="Sub-populations", xlabel="Inflection rate r (1 is no S-shape)", xlim=(-0.05, 1.2), ylim=(0, 105))
    plane.set(ylabel=f"Percent found by {unit} {result.at:g}", xticks=[0, 0.25, 0.5, 0.75, 1])
    if result.clusters:
        plane.legend()


def draw_stability(stability: Stability, canvas: Figure) -> None:
    metrics = list(stability.metrics.items())[:_MOST_PANELS]
    columns = min(2, len(metrics))
    rows = math.ceil(len(metrics) / columns)
    canvas.set_size_inches(10, 0.8 + 3 * rows)
    shown = f" (the first {len(metrics)} metrics)" if len(metrics) < len(stability.metrics) else ""
    canvas.suptitle(f"Overall change metric {stability.overall:+.3f}{shown}")
    for number, (name, trend) in enumerate(metrics, 1):
        axes = canvas.add_subplot(rows, columns, number)
        known = [(index, value) for index, value in enumerate(trend.values) if value is not None]
        axes.plot(*zip(*known, strict=True), "o-", color=BLUE if trend.change_metric >= 0 else RED, clip_on=False)
        axes.set_title(f"{label(name, 50)}\n{trend.better} is better; change metric {trend.change_metric:+.3f}")
        axes.set_ylim(0, 1.1 * max(value for _, value in known) or 1)
        _name_ticks(axes, stability.releases, width=10)


def draw_shapes(shapes: Shapes, canvas: Figure) -> None:
    axes = canvas.subplots()
    for (name, shape), colour in zip(shapes.releases.items(), cycle(COLOURS), strict=False):
        percents = [100 * time / shape.test_time for time, _ in shape.rates]
        rates = [rate for _, rate in shape.rates]
        axes.plot(percents, rates, color=colour, label=label(name))
        stable = min(range(len(rates)), key=lambda index: abs(percents[index] - shape.stable_percent))
        axes.plot(percents[stable], rates[stable], "o", color=colour)
    axes.set(title="Failure rate within a release; from the dot on it never rises", xlabel="Percent of test time")
    axes.set(ylabel="Failures so far / test time so far", xlim=(0, 102), ylim=(0, None))
    if len(shapes.releases) <= _MOST_PANELS:
        axes.legend()


def draw_sites(result: Sites, canvas: Figure) -> None:
    axes = canvas.subplots()
    errors = [0, *(count for count, _ in result.path)]
    mean, low, high = ([0, *_gaps(getattr(time, part) for _, time in result.path)] for part in ("value", "low", "high"))
    axes.plot(errors, mean, color=BLUE, label="Mean")
    axes.fill_between(errors, low, high, color=BLUE, alpha=0.15, linewidth=0, label=f"{result.level:.0%} interval")
    if result.deadline:
        axes.axhline(result.deadline.time, color=ORANGE, linestyle="--", label="Deadline")
    axes.set(title=f"Time to find errors with {counted(result.sites, 'test site')}", ylabel="Time from now")
    axes.set(xlabel="Errors found from now on", xlim=(0, errors[-1]), ylim=(0, None))
    axes.locator_params("x", integer=True)
    axes.legend()


def _failure_panels(canvas: Figure, failures: Failures, verdict: str) -> tuple[Axes, Axes]:
    from cega.lifecycle.failures import FailureTimes

    canvas.set_size_inches(9, 7)
    incidence, cumulative = canvas.subplots(2, sharex=True)
    if isinstance(failures, FailureTimes):
        length = failures.end / _RATE_BINS
        bins = [(start * length, end * length, count) for start, end, count in failures.counted(length).observed]
        totals = [*range(len(failures.times) + 1), failures.found]
        cumulative.step([0, *failures.times, failures.end], totals, where="post", color="black", lw=1, label="Seen")
    else:
        bins = failures.observed
        totals = list(accumulate((count or 0 for count in failures.counts), initial=0))
        cumulative.plot(failures.edges, totals, color="black", linewidth=1, label="Seen")
        # Left blank, an interval with no data would look like one with no failures.
        gaps = [ends for ends, count in zip(pairwise(failures.edges), failures.counts, strict=True) if count is None]
        for index, (start, end) in enumerate(gaps):
            incidence.axvspan(start, end, fill=False, hatch="//", ec=GREY, lw=0, label=None if index else "No data")
    starts, widths, rates = zip(
        *((start, end - start, count / (end - start)) for start, end, count in bins), strict=True
    )
    incidence.bar(starts, rates, widths, align="edge", color=GREY, ec="white", lw=min(1, 40 / len(bins)), label="Seen")
    # Fixed here, since a Weibull curve's rate is unbounded at time 0.
    incidence.set_ylim(0, 1.25 * max(rates) or 1)
    incidence.set(title=f"Failures over time: {verdict}", ylabel=f"Failures per {failures.unit}")
    cumulative.set(title="Failures so far", xlabel=_time_axis(failures.unit), ylabel="Failures")
    return incidence, cumulative


def _forecast_totals(found: float, ahead: Forecast, part: str) -> list[float]:
    """Each time's interval is sampled on its own, so the running maximum keeps the band from dipping."""
    return list(accumulate((found + (getattr(more, part) or 0) for _, more in ahead.path), max, initial=found))


def _finish(incidence: Axes, cumulative: Axes) -> None:
    cumulative.set(xlim=(0, None), ylim=(0, None))
    cumulative.legend(loc="lower right")
    incidence.legend(loc="upper right")


def _percentages(observations: Iterable[Observation], total: float, part: str) -> list[float]:
    return list(accumulate((100 * (getattr(seen, part) or 0) / total for seen in observations), initial=0))


def _time_axis(unit: str) -> str:
    return "Time" if unit == "time unit" else f"Time, in {unit}s"


def _name_ticks(axes: Axes, names: Sequence[str], width: int = 13) -> None:
    every = math.ceil(len(names) / (9 if max(map(len, names)) > 3 else 18))
    axes.set_xticks(range(0, len(names), every), [label(name, width, 3) for name in names[::every]], fontsize=9)


def _gaps(values: Iterable[float | None]) -> list[float]:
    return [math.nan if value is None else value for value in values]

"""SWEEP's time-based model: a Rayleigh curve through counts by interval, by least squares."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from cega.errors import InputError, LimitError, Notice
from cega.lifecycle.arguments import require_fraction, require_positive
from cega.lifecycle.failures import FailureCounts, Failures, equal_intervals, usual_horizon
from cega.lifecycle.growth.trend import Trend, laplace_trend, trend_warnings
from cega.lifecycle.rayleigh import EARLIEST_PEAK, Rayleigh, at_edge, best_curve

LATEST_PEAK = 300
MAX_INTERVALS = 2_000
USUAL_SHARES = (0.999, 0.9999)


@dataclass(frozen=True, slots=True)
class SheetRow:
    """One line of the data sheet. A delta is actual less expected; a relative one is a share of the actual."""

    interval: int
    actual: float | None
    expected: float
    delta: float | None
    relative_delta: float | None
    share_of_total: float
    cumulative_actual: float
    cumulative_expected: float
    cumulative_delta: float
    """Over the intervals that have data."""
    cumulative_relative_delta: float | None


@dataclass(frozen=True, slots=True)
class Milestone:
    share: float
    intervals: float
    """From the start, until that share of all failures has been seen."""
    more_intervals: float


@dataclass(frozen=True, slots=True)
class SweepFit:
    """With no fit, every figure of the curve is None."""

    converged: bool
    trend: Trend
    found: float
    horizon: float
    warnings: tuple[Notice, ...]
    total: float | None = None
    peak: float | None = None
    remaining: float | None = None
    next: float | None = None
    share_found: float | None = None
    milestones: tuple[Milestone, ...] = ()
    sheet: tuple[SheetRow, ...] = ()


def fit_sweep(failures: Failures, *, horizon: float | None = None, shares: Sequence[float] = USUAL_SHARES) -> SweepFit:
    """Fit counts or densities; forecast the next `horizon` intervals, and when each share of the total is reached.

    >>> fit_sweep(FailureCounts((1, 2, 1, 3, 4, 8, 5, 1, 10, 8, 9, 6, 4))).peak
    9.9
    """
    data = equal_intervals(failures, "sweep")
    horizon = usual_horizon(data) if horizon is None else horizon
    require_positive(horizon, "the number of intervals to forecast")
    for share in shares:
        require_fraction(share, "the share of failures to find")
    if len(data.observed) < 2 or not data.found:
        raise InputError("a fit needs counts for at least two intervals, and at least one failure")
    if len(data.counts) > MAX_INTERVALS:
        raise LimitError(f"the sweep model takes at most {MAX_INTERVALS:,} intervals", hint="Join them with --group.")
    trend, now = laplace_trend(data), len(data.counts)
    curve = best_curve(data.counts, LATEST_PEAK)
    if at_edge(curve, LATEST_PEAK):
        return SweepFit(False, trend, data.found, horizon, (*trend_warnings(trend), _no_fit(curve.peak)))
    reached = [(share, curve.step_reaching(share)) for share in shares]
    return SweepFit(
        converged=True,
        trend=trend,
        found=data.found,
        horizon=horizon,
        warnings=trend_warnings(trend),
        total=curve.total,
        peak=curve.peak,
        remaining=curve.latent(now),
        next=curve.between(now, now + horizon),
        share_found=curve.between(0, now) / curve.total,
        milestones=tuple(Milestone(share, when, max(0.0, when - now)) for share, when in reached),
        sheet=_sheet(data, curve),
    )


def _sheet(data: FailureCounts, curve: Rayleigh) -> tuple[SheetRow, ...]:
    rows, seen, drift = [], 0.0, 0.0
    for step, actual in enumerate(data.counts, 1):
        expected, so_far = curve.found_in(step), curve.between(0, step)
        delta = None if actual is None else actual - expected
        seen, drift = seen + (actual or 0), drift + (delta or 0)
        relative = (actual - expected) / actual if actual else None
        share, relative_drift = so_far / curve.total, drift / seen if seen else None
        rows.append(SheetRow(step, actual, expected, delta, relative, share, seen, so_far, drift, relative_drift))
    return tuple(rows)


def _no_fit(edge: float) -> Notice:
    shape = "fall faster than any Rayleigh curve" if edge == EARLIEST_PEAK else "show no sign of a peak"
    return Notice("no-fit", f"No finite fit: the counts {shape}, so the best peak is at the edge of those tried.")

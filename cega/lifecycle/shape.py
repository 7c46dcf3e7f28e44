"""Schneidewind's shape metrics: how soon, within one release's test, the failure rate settled.

The failure rate here is his: all failures so far, over all test time so far.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise

from cega.errors import InputError
from cega.lifecycle.arguments import require_counts
from cega.lifecycle.failures import FailureCounts, Failures
from cega.lifecycle.stability import Stability, measure_stability


@dataclass(frozen=True, slots=True)
class Shape:
    """Each `_percent` is of the total test time, and is 100 if the point was never reached. Sooner is better."""

    test_time: float
    failures: float
    peak_rate: float
    peak_time: float
    peak_percent: float
    stable_percent: float
    """From here on the rate never rises again."""
    steepest_fall_percent: float
    """Once the rate is stable."""
    remaining_percent: float
    """From here on, no more than the chosen number of failures was seen."""
    final_rate: float
    final_slope: float
    rates: tuple[tuple[float, float], ...]
    """Test time and failure rate."""


@dataclass(frozen=True, slots=True)
class Shapes:
    releases: Mapping[str, Shape]
    remaining: float
    trend: Stability | None
    """Of the percentages, if there are several releases."""


def measure_shapes(releases: Mapping[str, Failures], *, remaining: float = 1) -> Shapes:
    """`releases` holds each one's failures, in the order of release."""
    require_counts([remaining], "the number of remaining failures")
    shapes = {name: _shape(name, failures, remaining) for name, failures in releases.items()}
    percentages = {
        name: [getattr(shape, name) for shape in shapes.values()]
        for name in ("remaining_percent", "stable_percent", "steepest_fall_percent", "peak_percent")
    }
    return Shapes(shapes, remaining, measure_stability(list(shapes), percentages) if len(shapes) > 1 else None)


def _shape(name: str, failures: Failures, remaining: float) -> Shape:
    totals = _running_totals(failures)
    if len(totals) < 2:
        raise InputError(f"'{name}' needs at least two intervals or failure times for its failure rate to have a shape")
    end = totals[-1][0]
    rates = [(time, found / time) for time, found in totals]
    slopes = [(time, (rate - before) / (time - then)) for (then, before), (time, rate) in pairwise(rates)]
    peak_time, peak_rate = max(rates, key=lambda point: point[1])
    rises = [time for (_, before), (time, rate) in pairwise(rates) if rate > before * (1 + 1e-12)]
    stable_time = max(rises, default=rates[0][0])
    falls = [(slope, time) for time, slope in slopes if time > stable_time and slope < 0]
    nearly_all = next(time for time, found in [(0, 0), *totals] if found >= totals[-1][1] - remaining)
    return Shape(
        test_time=end,
        failures=failures.found,
        peak_rate=peak_rate,
        peak_time=peak_time,
        peak_percent=100 * peak_time / end,
        stable_percent=100 * stable_time / end,
        steepest_fall_percent=100 * min(falls)[1] / end if falls else 100,
        remaining_percent=100 * nearly_all / end,
        final_rate=rates[-1][1],
        final_slope=slopes[-1][1],
        rates=tuple(rates),
    )


def _running_totals(failures: Failures) -> list[tuple[float, float]]:
    """An interval with no data adds neither failures nor test time."""
    if isinstance(failures, FailureCounts):
        times = accumulate(end - start for start, end, _ in failures.observed)
        return list(zip(times, accumulate(count for _, _, count in failures.observed), strict=True))
    totals = {time: float(number) for number, time in enumerate(failures.times, 1) if time > 0}
    return list({**totals, failures.end: failures.found}.items())

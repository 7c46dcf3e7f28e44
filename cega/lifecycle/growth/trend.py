"""Laplace's test: do failures come more and more rarely?"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from cega.errors import Notice
from cega.lifecycle.failures import FailureCounts, Failures, FailureTimes

_SIGNIFICANCE = 0.05


@dataclass(frozen=True, slots=True)
class Trend:
    laplace: float
    """Standard normal if the failure rate is constant; negative if it falls."""
    p_value: float
    verdict: Literal["growth", "none", "decline"]


def laplace_trend(failures: Failures) -> Trend:
    """Test against a constant failure rate, two-sided at 5%."""
    factor = _of_times(failures) if isinstance(failures, FailureTimes) else _of_counts(failures)
    p_value = math.erfc(abs(factor) / math.sqrt(2))
    return Trend(factor, p_value, "none" if p_value > _SIGNIFICANCE else "growth" if factor < 0 else "decline")


def trend_warnings(trend: Trend) -> tuple[Notice, ...]:
    if trend.verdict == "growth":
        return ()
    seen = "come more often" if trend.verdict == "decline" else "do not clearly come less often"
    message = (
        f"Over the whole record, failures {seen} as testing goes on (Laplace factor {trend.laplace:+.2f}). Unless "
        "the rate rose and has since clearly fallen, any forecast is a guess: keep testing, and fit again."
    )
    return (Notice("no-growth", message),)


def _of_times(failures: FailureTimes) -> float:
    # A failure that ends the observation says nothing about where failures fall within it.
    times = failures.times[:-1] if failures.end == failures.times[-1] else failures.times
    return (sum(times) / len(times) / failures.end - 0.5) * math.sqrt(12 * len(times)) if times else 0.0


def _of_counts(failures: FailureCounts) -> float:
    spans = [((start + end) / 2, end - start, count) for start, end, count in failures.observed]
    if len(spans) < 2 or not failures.found:
        return 0.0
    watched = sum(length for _, length, _ in spans)
    centre = sum(middle * length for middle, length, _ in spans) / watched
    variance = sum((middle - centre) ** 2 * length for middle, length, _ in spans) / watched
    return sum(count * (middle - centre) for middle, _, count in spans) / math.sqrt(variance * failures.found)

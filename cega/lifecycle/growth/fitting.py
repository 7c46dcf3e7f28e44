"""Maximum likelihood, by searches along one axis at a time, so that no starting value can mislead it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from cega.lifecycle.failures import FailureCounts, Failures, FailureTimes
from cega.lifecycle.growth.curves import Array, Curve, Numbers
from cega.lifecycle.growth.likelihood import Likelihood

_GRID = 49
_STARTS = 3
# A maximum no higher than this above a limit of the curve is that limit, give or take rounding.
_FLAT = 1e-7


@dataclass(frozen=True, slots=True)
class Fit:
    likelihood: Likelihood
    x: float
    y: float
    log_likelihood: float

    @property
    def total(self) -> float:
        return float(self.likelihood.best_total(self.x, self.y))

    @property
    def aic(self) -> float:
        return 2 * self.likelihood.curve.size - 2 * self.log_likelihood

    @property
    def endless_aic(self) -> float:
        """The AIC that the same model approaches as its total grows without end."""
        curve = self.likelihood.curve

        def height(y: Numbers) -> Numbers:
            return self.likelihood(curve.endless_x, y)

        best = _summit(height, curve.y_range).height if curve.y_range else float(height(0.0))
        return 2 * curve.size - 2 * (best + self.likelihood.constant)

    @property
    def parameters(self) -> dict[str, float]:
        return {"N": self.total, **self.likelihood.curve.parameters(self.x, self.y, self.likelihood.failures.end)}


@dataclass(frozen=True, slots=True)
class NoFit:
    reason: str
    endless_aic: float | None = None
    """The AIC that is approached as the total grows without end, if that is why there is no fit."""


@dataclass(frozen=True, slots=True)
class _Summit:
    at: float
    height: float
    is_limit: bool


def fit_curve(curve: Curve, failures: Failures) -> Fit | NoFit:
    if reason := _unfittable(curve, failures):
        return NoFit(reason)
    likelihood = Likelihood(curve, failures)

    def best_x(y: float) -> _Summit:
        return _summit(lambda x: likelihood(x, y), curve.x_range, closed_below=curve.lowest_x_is_a_curve)

    y, y_is_limit = 0.0, False
    if curve.y_range:
        across = _summit(np.vectorize(lambda y: best_x(y).height, otypes=[float]), curve.y_range)
        y, y_is_limit = across.at, across.is_limit
    along = best_x(y)
    fit = Fit(likelihood, along.at, y, along.height + likelihood.constant)
    if not (along.is_limit or y_is_limit):
        return fit
    if fit.total > 1000 * failures.found:
        return NoFit("the likelihood keeps rising as the total grows, so the data show no end of failures", fit.aic)
    return NoFit("the failures are too few or too bunched to settle the curve's shape")


def _unfittable(curve: Curve, failures: Failures) -> str | None:
    if failures.found < curve.size:
        return f"it needs at least {curve.size} failures"
    if isinstance(failures, FailureCounts) and len(failures.observed) < curve.size:
        return f"it needs counts for at least {curve.size} intervals"
    if isinstance(failures, FailureTimes) and failures.times[0] == 0 and not curve.allows_time_zero:
        return "it cannot explain a failure at time 0"
    return None


def _summit(height: Callable[[Numbers], Numbers], ends: tuple[float, float], *, closed_below: bool = False) -> _Summit:
    """Scan the whole range, then climb each of the highest hills."""
    grid = np.linspace(*ends, _GRID)
    heights = height(grid)
    found = [(float(heights.max()), float(grid[heights.argmax()]))]
    for index in _hills(heights):
        bracket = grid[max(index - 1, 0)], grid[min(index + 1, _GRID - 1)]
        top = minimize_scalar(lambda at: -float(height(at)), bounds=bracket, method="bounded", options={"xatol": 1e-9})
        found.append((-float(top.fun), float(top.x)))
    best, at = max(found)
    if closed_below and best - heights[0] < _FLAT / 100:
        best, at = float(heights[0]), ends[0]
    limit = heights[-1] if closed_below else max(heights[0], heights[-1])
    return _Summit(at, best, bool(best - limit < _FLAT + 1e-13 * abs(best)))


def _hills(heights: Array) -> list[int]:
    padded = np.pad(heights, 1, constant_values=-np.inf)
    # Rounding makes ripples on a plateau, and they are not worth a climb.
    rises = heights - np.minimum(padded[:-2], padded[2:]) > _FLAT / 100
    tops = np.flatnonzero((heights >= padded[:-2]) & (heights >= padded[2:]) & rises)
    return sorted(map(int, tops), key=lambda index: -heights[index])[:_STARTS]

"""What fitted curves say about the future, each figure with its interval."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from cega.lifecycle.growth.curves import Numbers
from cega.lifecycle.growth.fitting import Fit
from cega.lifecycle.growth.goals import Goal
from cega.lifecycle.growth.posterior import plausible_curves
from cega.lifecycle.growth.process import Process
from cega.lifecycle.ranges import Estimate

_DRAWS = 4000
_PATH_STEPS = 20
# Past this a Poisson count is as good as its mean, and numpy refuses to draw the largest ones.
_HUGE = 1e12

Measure = Callable[[Process], Numbers]


@dataclass(frozen=True, slots=True)
class Forecast:
    """Times run from the end of observation. The intervals of counts and of the next failure allow for chance."""

    total: Estimate
    remaining: Estimate
    next: Estimate
    """Failures within the horizon."""
    failure_rate: Estimate
    time_to_next_failure: Estimate
    reliability: Estimate
    """The probability of no failure during the mission."""
    time_to_goals: tuple[Estimate, ...]
    path: tuple[tuple[float, Estimate], ...]
    """Further failures by each of some times, for a chart."""
    dispersion: float


def forecast(
    weighted: Sequence[tuple[float, Fit]],
    *,
    earlier: float,
    horizon: float,
    mission: float,
    goals: Sequence[Goal],
    level: float,
) -> Forecast:
    """`weighted` holds fits to the same data, best first. `earlier` failures came before those data."""
    best = weighted[0][1]
    dispersion = best.likelihood.dispersion(best.x, best.y)
    random = np.random.default_rng(0)
    central = Process.of(weighted)
    sizes = [(round(weight * _DRAWS), fit) for weight, fit in weighted]
    others = [Process((plausible_curves(fit, dispersion, n, random),), central.end) for n, fit in sizes if n]
    spread = _Spread(central, others, level, dispersion, random)
    now = central.end

    remaining = spread.count(lambda process: process.remaining(now))
    # The failures seen, and the curve's for any interval with no data; rounded, so that no total is below the former.
    so_far = float(f"{earlier + central.between(0, now):.12g}")
    steps = np.linspace(0, max(horizon, now / 4), _PATH_STEPS + 1)[1:]
    return Forecast(
        total=Estimate(*(None if v is None else so_far + v for v in (remaining.value, remaining.low, remaining.high))),
        remaining=remaining,
        next=spread.count_within(horizon),
        failure_rate=spread.figure(lambda process: process.rate(now)),
        time_to_next_failure=spread.next_failure(),
        reliability=spread.figure(lambda process: np.exp(-process.between(now, now + mission))),
        time_to_goals=tuple(spread.figure(_time_to(goal, mission, earlier)) for goal in goals),
        path=tuple((float(step), spread.count_within(step)) for step in steps),
        dispersion=dispersion,
    )


def _time_to(goal: Goal, mission: float, earlier: float) -> Measure:
    def wait(process: Process) -> Numbers:
        if goal.kind == "rate":
            return process.wait_until_under(process.rate, goal.target)
        if goal.kind == "reliability":
            return process.wait_until_under(lambda time: process.between(time, time + mission), -math.log(goal.target))
        left = goal.target if goal.kind == "remaining" else (1 - goal.target) * (earlier + process.remaining(0))
        return process.wait_until(lambda time: process.remaining(time) <= left)

    return wait


@dataclass(frozen=True, slots=True)
class _Spread:
    central: Process
    others: Sequence[Process]
    level: float
    dispersion: float
    random: np.random.Generator

    def figure(self, measure: Measure) -> Estimate:
        return self._estimate(measure(self.central), self._draws(measure))

    def count(self, mean: Measure) -> Estimate:
        means = np.minimum(self._draws(mean), _HUGE)
        if self.dispersion > 1:
            excess = self.dispersion - 1
            means = self.random.gamma(means / excess, excess)
        return self._estimate(mean(self.central), self.random.poisson(means))

    def count_within(self, time: float) -> Estimate:
        return self.count(lambda process: process.between(process.end, process.end + time))

    def next_failure(self) -> Estimate:
        def wait(process: Process, failures: Numbers) -> Numbers:
            return process.wait_until(lambda time: process.between(process.end, time) >= failures)

        draws = self._draws(lambda process: wait(process, self.random.exponential(size=len(process.terms[0].x))))
        return self._estimate(wait(self.central, 1), draws)

    def _draws(self, measure: Measure) -> Numbers:
        return np.concatenate([measure(process) for process in self.others])

    def _estimate(self, value: Numbers, draws: Numbers) -> Estimate:
        low, high = np.quantile(draws, [(1 - self.level) / 2, (1 + self.level) / 2], method="inverted_cdf")
        figures = (value, min(low, value), max(high, value))
        return Estimate(*(float(figure) if np.isfinite(figure) else None for figure in figures))

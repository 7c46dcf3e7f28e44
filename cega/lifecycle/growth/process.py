"""A fitted curve as a stream of failures, in the data's own unit of time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from cega.lifecycle.growth.curves import Curve, Numbers
from cega.lifecycle.growth.fitting import Fit

# Waits are searched between these powers of e, in lengths of the observation. A longer one is never.
_SHORTEST, _LONGEST = -30.0, 30.0


@dataclass(frozen=True, slots=True)
class Term:
    """One curve, or with arrays, many plausible ones side by side."""

    curve: Curve
    total: Numbers
    x: Numbers
    y: Numbers


@dataclass(frozen=True, slots=True)
class Process:
    """The sum of its terms, observed from 0 to `end`."""

    terms: tuple[Term, ...]
    end: float

    @classmethod
    def of(cls, weighted: Sequence[tuple[float, Fit]]) -> Process:
        terms = tuple(Term(fit.likelihood.curve, weight * fit.total, fit.x, fit.y) for weight, fit in weighted)
        return cls(terms, weighted[0][1].likelihood.failures.end)

    def remaining(self, time: Numbers) -> Numbers:
        return sum(t.total * np.exp(-t.curve.hazard(time / self.end, t.x, t.y)) for t in self.terms)

    def between(self, start: Numbers, stop: Numbers) -> Numbers:
        return sum(t.total * np.exp(t.curve.log_share(start / self.end, stop / self.end, t.x, t.y)) for t in self.terms)

    def rate(self, time: Numbers) -> Numbers:
        return sum(t.total * np.exp(t.curve.log_density(time / self.end, t.x, t.y)) for t in self.terms) / self.end

    def wait_until(self, holds: Callable[[Numbers], Numbers]) -> Numbers:
        """How long after the end of observation something comes to hold for good; infinite if it never does."""
        now = holds(self.end)
        low, high = np.full(np.shape(now), _SHORTEST), np.full(np.shape(now), _LONGEST)
        for _ in range(44):
            middle = (low + high) / 2
            reached = holds(self.end * (1 + np.exp(middle)))
            low, high = np.where(reached, low, middle), np.where(reached, middle, high)
        return np.where(now, 0, np.where(high < _LONGEST, self.end * np.exp(high), np.inf))

    def wait_until_under(self, measure: Callable[[Numbers], Numbers], goal: float) -> Numbers:
        """A rate that is low only because it has yet to peak does not count."""

        def settled(time: Numbers) -> Numbers:
            value = measure(time)
            return (value <= goal) & (measure(time * 1.0001) <= value + 1e-250)

        return self.wait_until(settled)

"""The likelihood of a curve's shape. The total is never searched for: given the shape, its best value is known."""

from __future__ import annotations

import math

import numpy as np

from cega.lifecycle.failures import FailureCounts, Failures
from cega.lifecycle.growth.curves import Curve, Numbers


class Likelihood:
    def __init__(self, curve: Curve, failures: Failures) -> None:
        self.curve = curve
        self.failures = failures
        self.found = found = failures.found
        self.constant = found * math.log(found) - found if found else 0.0
        if isinstance(failures, FailureCounts):
            starts, ends, self._counts = np.array(failures.observed, dtype=float).T
            self._starts, self._ends = starts / failures.end, ends / failures.end
            self.constant -= sum(math.lgamma(count + 1) for count in self._counts)
        else:
            self._times = np.array(failures.times, dtype=float) / failures.end
            self._starts, self._ends = np.zeros(1), np.ones(1)
            self.constant -= found * math.log(failures.end)

    def __call__(self, x: Numbers, y: Numbers) -> Numbers:
        """The log-likelihood, less `constant`, of where the failures fell given their number."""
        shares = self._log_shares(x, y)
        watched = np.logaddexp.reduce(shares, axis=-1, keepdims=True)
        if isinstance(self.failures, FailureCounts):
            return ((shares - watched) * self._counts).sum(axis=-1)
        return (self.curve.log_density(self._times, _column(x), _column(y)) - watched).sum(axis=-1)

    def best_total(self, x: Numbers, y: Numbers) -> Numbers:
        return self.found * np.exp(np.minimum(-np.logaddexp.reduce(self._log_shares(x, y), axis=-1), 600))

    def dispersion(self, x: float, y: float) -> float:
        """How many times more the counts scatter about the curve than a Poisson process would; at least 1."""
        if not isinstance(self.failures, FailureCounts):
            return 1.0
        expected = self.best_total(x, y) * np.exp(self._log_shares(x, y))
        # Pearson's terms are erratic where next to nothing is expected.
        usable = expected > 0.5
        freedom = int(usable.sum()) - self.curve.size
        if freedom < 3:
            return 1.0
        return max(1.0, float(((self._counts - expected)[usable] ** 2 / expected[usable]).sum()) / freedom)

    def _log_shares(self, x: Numbers, y: Numbers) -> Numbers:
        return self.curve.log_share(self._starts, self._ends, _column(x), _column(y))


def _column(values: Numbers) -> Numbers:
    return np.asarray(values, dtype=float)[..., None]

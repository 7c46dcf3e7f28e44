"""Schneidewind's model: an exponential curve through the counts from a starting interval on."""

from __future__ import annotations

import numpy as np

from cega.errors import InputError
from cega.lifecycle.failures import FailureCounts
from cega.lifecycle.growth.curves import CURVES
from cega.lifecycle.growth.fitting import Fit, NoFit, fit_curve
from cega.lifecycle.growth.process import Process

_MOST_STARTS_TRIED = 200


def fit_from(data: FailureCounts, start: int) -> Fit | NoFit:
    """Time in the fit runs from the beginning of interval `start`."""
    latest = max(1, len(data.counts) - 1)
    if not 1 <= start <= latest:
        raise InputError(f"the starting interval must be between 1 and {latest}, not {start}")
    counts = data.counts[start - 1 :]
    if not any(counts):
        return NoFit("there are no failures from the starting interval on")
    return fit_curve(CURVES["goel-okumoto"], FailureCounts(counts))


def best_start(data: FailureCounts) -> int:
    """The start whose curve has the least mean squared error on the cumulative counts that it is fitted to.

    A short tail always fits well, so at least half of the intervals are kept.
    """
    latest = max(1, len(data.counts) // 2)
    starts = range(1, latest + 1, 1 + latest // _MOST_STARTS_TRIED)
    errors = {start: _error(fit) for start in starts if isinstance(fit := fit_from(data, start), Fit)}
    return min(errors, key=errors.__getitem__, default=1)


def parameters(fit: Fit, start: int) -> dict[str, float]:
    """The failure rate `alpha` as interval `s` begins, and the rate `beta` at which it decays."""
    total, decay = fit.parameters["N"], fit.parameters["b"]
    return {"alpha": total * decay, "beta": decay, "s": start}


def _error(fit: Fit) -> float:
    assert isinstance(fit.likelihood.failures, FailureCounts)
    starts, ends, counts = np.array(fit.likelihood.failures.observed).T
    return float(np.mean(np.cumsum(counts - Process.of([(1, fit)]).between(starts, ends)) ** 2))

"""Plausible curves, drawn from the posterior under Jeffreys' prior. The intervals of a forecast come from them.

Error bars from the curvature at the maximum would be symmetric, where the truth is that the total may be far larger
and cannot be much smaller. tests/benchmarks/growth_coverage.py checks the coverage by simulation.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from cega.lifecycle.growth.curves import Array, Curve, Numbers
from cega.lifecycle.growth.fitting import Fit
from cega.lifecycle.growth.process import Term

_CELLS = 40
_NEGLIGIBLE = 9.0
_STEP = 1e-5
# Finer towards the start, where a steep curve has all its failures.
_EDGES = np.concatenate(([0], np.geomspace(1e-5, 0.04, 10), np.linspace(0.08, 1, 16)))


def plausible_curves(fit: Fit, dispersion: float, size: int, random: np.random.Generator) -> Term:
    """Counts that scatter `dispersion` times as much as they should are worth that many times fewer."""
    likelihood, curve = fit.likelihood, fit.likelihood.curve

    def row(y: float) -> tuple[Array, Array]:
        return _cells(lambda x: likelihood(x, y) / dispersion + _log_prior(curve, x, y), curve.x_range)

    def marginal(ys: Array) -> Array:
        return np.array([np.logaddexp.reduce(row(y)[1]) for y in ys])

    ys = _cells(marginal, curve.y_range)[0] if curve.y_range else np.zeros(1)
    xs, masses = (np.array(part) for part in zip(*map(row, ys), strict=True))
    weights = np.exp(masses - masses.max())
    rows, columns = np.divmod(random.choice(weights.size, size, p=(weights / weights.sum()).ravel()), _CELLS)
    x = xs[rows, columns] + (xs[rows, 1] - xs[rows, 0]) * random.uniform(-0.5, 0.5, size)
    y = ys[rows]
    best = np.concatenate([likelihood.best_total(x[at : at + 200], y[at : at + 200]) for at in range(0, size, 200)])
    evidence = likelihood.found / dispersion
    return Term(curve, best * random.gamma(evidence, 1 / evidence, size), x, y)


def _cells(log_density: Callable[[Array], Array], ends: tuple[float, float]) -> tuple[Array, Array]:
    """The middles and log masses of equal cells, closed in on the part of the range where the mass is."""
    for _ in range(8):
        edges = np.linspace(*ends, _CELLS + 1)
        middles = (edges[:-1] + edges[1:]) / 2
        density = log_density(middles)
        first, last = np.flatnonzero(density >= density.max() - _NEGLIGIBLE)[[0, -1]]
        if last - first >= _CELLS // 2:
            break
        ends = edges[max(first - 1, 0)], edges[min(last + 2, _CELLS)]
    return middles, density + np.log(edges[1] - edges[0])


def _log_prior(curve: Curve, x: Array, y: float) -> Numbers:
    """Half the log determinant of the Fisher information, which is the Gram matrix of the root shares' slopes."""

    def roots(x: Array, y: float) -> Numbers:
        shares = curve.log_share(_EDGES[:-1], _EDGES[1:], x[:, None], y)
        return np.exp((shares - np.logaddexp.reduce(shares, axis=-1, keepdims=True)) / 2)

    here = roots(x, y)
    along = (roots(x + _STEP, y) - here) / _STEP
    information = (along**2).sum(axis=-1)
    if curve.y_range:
        across = (roots(x, y + _STEP) - here) / _STEP
        information = information * (across**2).sum(axis=-1) - (along * across).sum(axis=-1) ** 2
    return np.log(np.maximum(information, 1e-300)) / 2

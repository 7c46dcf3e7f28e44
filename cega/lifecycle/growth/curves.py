"""The growth curves. Each gives the share of all failures that is still to come at a time, as exp(-hazard).

Time is in units of the whole observation, so the data end at 1. Each curve is searched over a box of `x`, and of `y`
if it has a shape as well. The box reaches so far that its edges are the curve's limits, such as a straight line.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Numbers = Any
"""A float or an array of them; the arguments of one call broadcast together."""

_LOG_SLOWEST = -21.0
_TINY = 1e-300


class Curve(ABC):
    name: str
    x_range: tuple[float, float] = (_LOG_SLOWEST, 30.0)
    y_range: tuple[float, float] | None = None
    lowest_x_is_a_curve = False
    """Whether a maximum on that edge of the box is a real fit."""
    allows_time_zero = False

    @property
    def endless_x(self) -> float:
        """The edge of the box at which the total grows without end."""
        return self.x_range[1 if self.lowest_x_is_a_curve else 0]

    @property
    def size(self) -> int:
        """The number of parameters, the total included."""
        return 3 if self.y_range else 2

    @abstractmethod
    def hazard(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers: ...

    @abstractmethod
    def log_hazard_rate(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers: ...

    def parameters(self, x: float, y: float, end: float) -> dict[str, float]:
        """As the literature writes them, in the data's own unit of time."""
        return {"b": math.exp(x) / end}

    def log_density(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        return self.log_hazard_rate(time, x, y) - self.hazard(time, x, y)

    def log_share(self, start: Numbers, end: Numbers, x: Numbers, y: Numbers) -> Numbers:
        """Of all failures, those between two times; accurate far out in either tail."""
        before = self.hazard(start, x, y)
        return _log(-np.expm1(np.minimum(before - self.hazard(end, x, y), 0))) - before


class GoelOkumoto(Curve):
    """N (1 - exp(-b t))"""

    name = "goel-okumoto"
    allows_time_zero = True

    def hazard(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        return np.exp(x) * time

    def log_hazard_rate(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        return x + np.zeros_like(time)


class DelayedS(Curve):
    """N (1 - (1 + b t) exp(-b t))"""

    name = "delayed-s"

    def hazard(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        bt = np.exp(x) * time
        series = bt**2 * (1 / 2 - bt * (1 / 3 - bt * (1 / 4 - bt / 5)))
        return np.where(bt < 1e-3, series, bt - np.log1p(bt))

    def log_hazard_rate(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        return 2 * x + _log(time) - np.log1p(np.exp(x) * time)


class RayleighGrowth(Curve):
    """N (1 - exp(-b t^2))"""

    name = "rayleigh"

    def hazard(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        return np.exp(x) * time**2

    def log_hazard_rate(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        return x + _log(2 * time)

    def parameters(self, x: float, y: float, end: float) -> dict[str, float]:
        return {"b": math.exp(x) / end**2}


class Weibull(Curve):
    """N (1 - exp(-b t^c)), searched with log b = sinh x and log c = y."""

    name = "weibull"
    x_range = (math.asinh(_LOG_SLOWEST), math.asinh(200))
    y_range = (math.log(0.02), math.log(100))

    def hazard(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        return np.where(time > 0, np.exp(np.minimum(np.sinh(x) + np.exp(y) * _log(time), 600)), 0)

    def log_hazard_rate(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        return np.sinh(x) + y + np.expm1(y) * _log(time)

    def parameters(self, x: float, y: float, end: float) -> dict[str, float]:
        return {"b": _exp(math.sinh(x) - math.exp(y) * math.log(end)), "c": math.exp(y)}


class InflectionS(Curve):
    """N (1 - exp(-b t)) / (1 + psi exp(-b t)), searched with log b = sinh y and log(1 + psi) = x (b + 25).

    So x = 0 is Goel and Okumoto's curve, and at x = 1 the rate is still rising exponentially when the data end.
    """

    name = "inflection-s"
    x_range = (0.0, 1.0)
    y_range = (math.asinh(_LOG_SLOWEST), math.asinh(16))
    lowest_x_is_a_curve = True
    allows_time_zero = True

    def hazard(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        b = np.exp(np.sinh(y))
        return np.logaddexp(0, b * time + _log(-np.expm1(-b * time)) - x * (b + 25))

    def log_hazard_rate(self, time: Numbers, x: Numbers, y: Numbers) -> Numbers:
        b = np.exp(np.sinh(y))
        return np.sinh(y) + b * time - x * (b + 25) - self.hazard(time, x, y)

    def parameters(self, x: float, y: float, end: float) -> dict[str, float]:
        b = math.exp(math.sinh(y))
        return {"b": b / end, "psi": _exp(x * (b + 25)) - 1}


CURVES: dict[str, Curve] = {
    curve.name: curve for curve in (GoelOkumoto(), DelayedS(), InflectionS(), RayleighGrowth(), Weibull())
}


def _log(value: Numbers) -> Numbers:
    return np.log(np.maximum(value, _TINY))


def _exp(value: float) -> float:
    return math.exp(min(value, 700))

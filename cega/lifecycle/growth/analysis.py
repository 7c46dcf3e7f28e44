"""Fit one growth model, or all of them, and forecast."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from cega.errors import InputError, Notice, did_you_mean
from cega.lifecycle.arguments import require_fraction, require_positive
from cega.lifecycle.failures import FailureCounts, Failures, equal_intervals, usual_horizon
from cega.lifecycle.growth import schneidewind
from cega.lifecycle.growth.curves import CURVES
from cega.lifecycle.growth.fitting import Fit, NoFit, fit_curve
from cega.lifecycle.growth.forecast import Forecast, forecast
from cega.lifecycle.growth.goals import Goal
from cega.lifecycle.growth.process import Process
from cega.lifecycle.growth.trend import Trend, laplace_trend, trend_warnings
from cega.wording import listed

MODELS = (*CURVES, "schneidewind", "auto")
_FEW_FAILURES = 20
_CLEARLY_SCATTERED = 2.0


@dataclass(frozen=True, slots=True)
class ModelFit:
    """With no finite fit there is a reason, and no figure."""

    model: str
    converged: bool
    reason: str | None = None
    parameters: Mapping[str, float] | None = None
    total: float | None = None
    log_likelihood: float | None = None
    aic: float | None = None
    weight: float | None = None


@dataclass(frozen=True, slots=True)
class Observation:
    """An interval, or the wait for one failure. `expected` is None where no curve was fitted."""

    start: float
    end: float
    actual: float | None
    expected: float | None


@dataclass(frozen=True, slots=True)
class Growth:
    model: str
    trend: Trend
    found: float
    models: tuple[ModelFit, ...]
    """Best first."""
    forecast: Forecast | None
    """None if no model has a finite fit."""
    horizon: float
    mission: float
    goals: tuple[Goal, ...]
    level: float
    observations: tuple[Observation, ...]
    warnings: tuple[Notice, ...]

    @property
    def converged(self) -> bool:
        return self.forecast is not None


def fit_growth(
    failures: Failures,
    model: str = "auto",
    *,
    horizon: float | None = None,
    mission: float | None = None,
    goals: Sequence[Goal] = (),
    level: float = 0.9,
    start: int | None = None,
) -> Growth:
    """Fit by maximum likelihood. `auto` weighs the five curves by AIC. `start` is Schneidewind's first interval.

    The `horizon` of the forecast is by default a tenth of the time observed, and the `mission` is the horizon.
    """
    horizon = usual_horizon(failures) if horizon is None else horizon
    mission = horizon if mission is None else mission
    _require_valid(failures, model, start)
    require_positive(horizon, "the time to forecast")
    require_positive(mission, "the length of the mission")
    require_fraction(level, "the level of the intervals")

    earlier = 0.0
    if model == "schneidewind":
        counts = equal_intervals(failures, model)
        start = schneidewind.best_start(counts) if start is None else start
        fits = {model: schneidewind.fit_from(counts, start)}
        earlier = sum(count or 0 for count in counts.counts[: start - 1])
    else:
        fits = {name: fit_curve(curve, failures) for name, curve in CURVES.items() if model in (name, "auto")}

    weights = aic_weights(fits)
    weighted = [(weight, fit) for name, weight in weights.items() if isinstance(fit := fits[name], Fit)]
    ahead = None
    if weighted:
        ahead = forecast(weighted, earlier=earlier, horizon=horizon, mission=mission, goals=goals, level=level)
    trend = laplace_trend(failures)
    return Growth(
        model=model,
        trend=trend,
        found=failures.found,
        models=tuple(_summary(name, fits[name], weights.get(name), start, earlier) for name in {**weights, **fits}),
        forecast=ahead,
        horizon=horizon,
        mission=mission,
        goals=tuple(goals),
        level=level,
        observations=observations(failures, Process.of(weighted) if weighted else None, (start or 1) - 1),
        warnings=(*trend_warnings(trend), *_doubts(failures, fits, ahead)),
    )


def aic_weights(fits: Mapping[str, Fit | NoFit]) -> dict[str, float]:
    """Akaike's weights of the finite fits, best first."""
    scores = sorted((fit.aic, name) for name, fit in fits.items() if isinstance(fit, Fit))
    odds = {name: math.exp((scores[0][0] - aic) / 2) for aic, name in scores}
    return {name: value / sum(odds.values()) for name, value in odds.items()}


def observations(failures: Failures, process: Process | None, skipped: int = 0) -> tuple[Observation, ...]:
    """The data beside the curve, which starts after the `skipped` intervals."""
    actual: list[float | None]
    if isinstance(failures, FailureCounts):
        edges, actual = list(failures.edges), list(failures.counts)
    else:
        edges, actual = [0, *failures.times], [1] * len(failures.times)
        if failures.end > edges[-1]:
            edges, actual = [*edges, failures.end], [*actual, 0]
    expected: list[float | None] = [None] * len(actual)
    if process:
        times = np.array(edges[skipped:], dtype=float) - skipped
        expected[skipped:] = process.between(times[:-1], times[1:]).tolist()
    return tuple(map(Observation, edges, edges[1:], actual, expected))


def require_whole_counts(failures: Failures) -> None:
    if isinstance(failures, FailureCounts):
        for number, count in enumerate(failures.counts, 1):
            if count is not None and not float(count).is_integer():
                hint = "A likelihood needs whole counts. For densities, use --model sweep."
                raise InputError(f"interval {number} has {count:g} failures", hint=hint)


def _require_valid(failures: Failures, model: str, start: int | None) -> None:
    if model not in MODELS:
        raise InputError(f"'{model}' is not one of {listed(MODELS, last='or')}", hint=did_you_mean(model, MODELS))
    if start is not None and model != "schneidewind":
        raise InputError("only Schneidewind's model has a starting interval", hint="Add --model schneidewind.")
    require_whole_counts(failures)


def _summary(name: str, fit: Fit | NoFit, weight: float | None, start: int | None, earlier: float) -> ModelFit:
    if isinstance(fit, NoFit):
        return ModelFit(name, False, fit.reason)
    parameters = schneidewind.parameters(fit, start) if start else fit.parameters
    return ModelFit(name, True, None, parameters, earlier + fit.total, fit.log_likelihood, fit.aic, weight)


def _doubts(failures: Failures, fits: Mapping[str, Fit | NoFit], ahead: Forecast | None) -> list[Notice]:
    if ahead is None:
        name, simplest = next(iter(fits.items()))
        assert isinstance(simplest, NoFit)
        which = f"any model. For the simplest, {name}" if len(fits) > 1 else name
        return [Notice("no-fit", f"No finite fit for {which}: {simplest.reason}.")]
    doubts = []
    best = min(fit.aic for fit in fits.values() if isinstance(fit, Fit))
    # Scattered counts are weaker evidence than their likelihood says.
    as_good = best + 2 * ahead.dispersion
    if any(fit.endless_aic is not None and fit.endless_aic < as_good for fit in fits.values()):
        message = (
            "A curve in which failures never end fits about as well, or better, so the data set no upper limit to the "
            "total. That curve is left out of the forecast and its intervals, which may therefore be too hopeful."
        )
        doubts.append(Notice("may-not-level-off", message))
    if failures.found < _FEW_FAILURES:
        doubts.append(Notice("few-failures", f"{failures.found:g} failures say little about the shape of a curve."))
    if ahead.dispersion > _CLEARLY_SCATTERED:
        message = (
            f"The counts vary about the curve {ahead.dispersion:.1f} times as much as the model expects, as happens "
            "when test effort is uneven. The intervals are widened to match."
        )
        doubts.append(Notice("scattered-counts", message))
    return doubts

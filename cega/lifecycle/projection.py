"""From the faults that a review found to the failure probability at release.

No paper joins cause-effect graph analysis to the Rayleigh model. The link is this project's own, so the result is
called a projection, and carries its assumptions and ranges with it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from cega.errors import InputError
from cega.lifecycle.options import PhaseOptions
from cega.lifecycle.phases import Phase, PhaseFit, fit_phases
from cega.lifecycle.ranges import Range
from cega.wording import chance, counted

USUAL_PEAK = 2.5
OTHER_PEAKS = (1.5, 4.0)


@dataclass(frozen=True, slots=True)
class ProjectedPhase:
    """The state when a phase ends. `fixed` and `left_in` say what is done about the review's open faults."""

    name: str
    actual: float | None
    found: float
    """What the curve expects the phase to find."""
    latent: float
    latent_range: Range
    failure_probability_fixed: float
    failure_probability_fixed_range: Range
    failure_probability_left_in: float
    failure_probability_left_in_range: Range


@dataclass(frozen=True, slots=True)
class Alternative:
    """The state at release, had another peak been assumed."""

    peak: float
    total_faults: float
    latent: float
    failure_probability_fixed: float
    failure_probability_left_in: float


@dataclass(frozen=True, slots=True)
class Projection:
    total_faults: float
    total_faults_range: Range
    peak: float
    assumed_peak: bool
    fault_exposure: float
    """The probability that one fault makes a demand fail."""
    open_faults: int
    level: float
    """Of every range."""
    phases: tuple[ProjectedPhase, ...]
    alternatives: tuple[Alternative, ...]
    assumptions: tuple[str, ...]


def fault_exposure(failure_probability: float, open_faults: int) -> float:
    """The failure probability of each of `open_faults` equal, independent faults that together give this one."""
    return _any_of(1 / open_faults, failure_probability)


def project(
    found: int,
    open_faults: int,
    failure_probability: float,
    options: PhaseOptions | None = None,
    *,
    exposure: float | None = None,
    failure_range: tuple[float, float] | None = None,
) -> Projection:
    """Project from all the faults ever `found`, the open ones, and their conditional failure probability.

    `exposure`, from an earlier draft, is used when no fault is open. `failure_range` widens the ranges.
    Raises InputError, with the reason, where there can be no projection.

    >>> round(project(4, 4, 0.01).phases[-1].failure_probability_fixed, 8)
    0.00259029
    """
    options = options or PhaseOptions()
    risk = _risk(found, open_faults, failure_probability, exposure, failure_range)

    def fitted(peak: float | None) -> PhaseFit:
        return fit_phases((found, *options.found), options.names, peak=peak, calibration=options.calibration)

    fit = fitted(options.peak if options.has_counts or options.peak else USUAL_PEAK)
    if not fit.converged:
        fit = fitted(USUAL_PEAK)
    assert fit.total is not None and fit.peak is not None
    others = [peak for peak in OTHER_PEAKS if fit.assumed_peak and peak != fit.peak]
    return Projection(
        total_faults=fit.total,
        total_faults_range=fit.total_range,
        peak=fit.peak,
        assumed_peak=fit.assumed_peak,
        fault_exposure=risk.exposure,
        open_faults=open_faults,
        level=fit.level,
        phases=tuple(_projected(phase, risk) for phase in fit.phases),
        alternatives=tuple(_alternative(fitted(peak), risk) for peak in others),
        assumptions=(
            _curve_assumption(fit, options, found),
            _exposure_assumption(risk.exposure, open_faults),
            "Each fault found later is fixed without adding another. Tests written from the same SRS do not find "
            "the SRS's own faults, so any that are left in stay in.",
            _range_assumption(fit, widened=risk.now_range.low < risk.now_range.high),
        ),
    )


@dataclass(frozen=True, slots=True)
class _Risk:
    now: float
    now_range: Range
    exposure: float
    exposure_range: Range


def _risk(found: int, open_faults: int, now: float, exposure: float | None, ends: tuple[float, float] | None) -> _Risk:
    if found < 1:
        raise InputError("no fault has been found, so there is nothing to project from")
    if not 0 <= open_faults <= found:
        raise InputError(f"{open_faults} faults cannot be open when {found} were found")
    if not 0 <= now < 1:
        raise InputError(f"a failure probability of {now:g} does not tell how often one fault strikes")
    now_range = Range(*(ends or (now, now))).including(now)
    if open_faults:
        each = Range(fault_exposure(now_range.low, open_faults), fault_exposure(now_range.high, open_faults))
        return _Risk(now, now_range, fault_exposure(now, open_faults), each)
    if exposure is None or not 0 <= exposure < 1:
        raise InputError("no fault is open, and no recorded draft tells how often one fault strikes")
    return _Risk(now, now_range, exposure, Range(exposure, exposure))


def _any_of(faults: float, exposure: float) -> float:
    return -math.expm1(faults * math.log1p(-exposure)) if 0 < exposure < 1 else exposure


def _either(first: float, second: float) -> float:
    return first + second * (1 - first)


def _projected(phase: Phase, risk: _Risk) -> ProjectedPhase:
    assert phase.expected is not None and phase.latent is not None
    fixed = _any_of(phase.latent, risk.exposure)
    low = _any_of(phase.latent_range.low, risk.exposure_range.low)
    high = _any_of(phase.latent_range.high, risk.exposure_range.high)
    return ProjectedPhase(
        name=phase.name,
        actual=phase.actual,
        found=phase.expected,
        latent=phase.latent,
        latent_range=phase.latent_range,
        failure_probability_fixed=fixed,
        failure_probability_fixed_range=Range(low, high),
        failure_probability_left_in=_either(risk.now, fixed),
        failure_probability_left_in_range=Range(_either(risk.now_range.low, low), _either(risk.now_range.high, high)),
    )


def _alternative(fit: PhaseFit, risk: _Risk) -> Alternative:
    assert fit.total is not None and fit.peak is not None
    end = _projected(fit.phases[-1], risk)
    return Alternative(fit.peak, fit.total, end.latent, end.failure_probability_fixed, end.failure_probability_left_in)


def _curve_assumption(fit: PhaseFit, options: PhaseOptions, found: int) -> str:
    assert fit.peak is not None
    during = options.names[math.ceil(fit.peak) - 1]
    review = f"the review's {counted(found, 'fault')}"
    basis = f"is fitted to {review} and the later counts," if options.has_counts else f"starts with {review}"
    start = f"Faults of all kinds are found along a Rayleigh curve that {basis} and peaks at {fit.peak:g} ({during})."
    if not fit.assumed_peak:
        return f"{start} The peak is fitted too."
    if options.peak is not None:
        return f"{start} The peak is the one you set, not a measured one."
    if options.has_counts:
        return f"{start} The peak is assumed, because no Rayleigh curve fits the counts of the later phases."
    return f"{start} The peak is assumed; counts for later phases, under 'phases:' in cega.yaml, would fit it."


def _exposure_assumption(exposure: float, open_faults: int) -> str:
    model = "the open ones do on average" if open_faults else "those of the last recorded draft with open faults did"
    return (
        f"Each unknown fault makes a demand fail as often as {model} ({chance(exposure)}), independently of the rest."
    )


def _range_assumption(fit: PhaseFit, *, widened: bool) -> str:
    text = f"The ranges hold if this project is like {fit.calibration}."
    if fit.warnings:
        text += " The curve is unlike those projects, and the ranges are stretched to take it in."
    if widened:
        text += " They also reach to both ends of the failure probability's own range."
    return text + " They do not cover an error in the second assumption."

"""The phase model: a Rayleigh curve through the defects found so far, with ranges from past projects."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from cega.errors import InputError, Notice
from cega.lifecycle.arguments import require_between, require_counts
from cega.lifecycle.calibration import LEVEL, Calibration, Outlook, outlook
from cega.lifecycle.phase_names import DEVELOPMENT_PHASES, release_warnings, require_phase_set
from cega.lifecycle.ranges import Range
from cega.lifecycle.rayleigh import EARLIEST_PEAK, Counts, Rayleigh, at_edge, best_curve, with_peak


@dataclass(frozen=True, slots=True)
class Phase:
    name: str
    actual: float | None
    expected: float | None
    latent: float | None
    """Still unknown when the phase ends."""
    latent_range: Range


@dataclass(frozen=True, slots=True)
class PhaseFit:
    """With no fit, the curve's figures are None. The ranges come from past projects, and are always there."""

    converged: bool
    total: float | None
    total_range: Range
    peak: float | None
    assumed_peak: bool
    found: float
    later: float | None
    """Defects to be found in the phases after the last one with data."""
    later_range: Range
    latent: float | None
    latent_range: Range
    efficiency: float | None
    """The share of all defects that is found before release, from 0 to 1."""
    efficiency_range: Range
    level: float
    calibration: str
    phases: tuple[Phase, ...]
    warnings: tuple[Notice, ...]


def fit_phases(
    counts: Counts,
    names: Sequence[str] = DEVELOPMENT_PHASES,
    *,
    peak: float | None = None,
    calibration: Calibration | None = None,
) -> PhaseFit:
    """Fit counts or densities, given from the first phase on. With a `peak`, only the total is fitted.

    >>> fit_phases([3.9, 7.8]).peak
    1.5
    """
    _require_fittable(counts, names, peak)
    size = len(names)
    actual = [*counts, *[None] * (size - len(counts))]
    done = max(step for step, count in enumerate(actual, 1) if count is not None)
    best = best_curve(actual, size) if peak is None else with_peak(actual, peak)
    curve = None if peak is None and at_edge(best, size) else best

    filled = [_count_or_expected(count, curve, step) for step, count in enumerate(actual[:done], 1)]
    counted = all(float(count).is_integer() for count in actual if count is not None)
    past = outlook(sum(filled), done, size, calibration, counted=counted)
    unknown = [_unknown_after(step, filled, size, past, curve) for step in range(size + 1)]
    later = curve.between(done, size) if curve else None
    efficiency = curve.between(0, size) / curve.total if curve else None
    doubts = _doubts(curve, done, size, past) if curve else (_no_fit(best.peak, is_complete=done == size),)
    return PhaseFit(
        converged=curve is not None,
        total=curve.total if curve else None,
        total_range=unknown[0],
        peak=curve.peak if curve else None,
        assumed_peak=peak is not None,
        found=sum(count or 0 for count in actual),
        later=later,
        later_range=past.later if later is None else past.later.including(later),
        latent=curve.latent(size) if curve else None,
        latent_range=unknown[size],
        efficiency=efficiency,
        efficiency_range=past.efficiency if efficiency is None else past.efficiency.including(efficiency),
        level=LEVEL,
        calibration=past.source,
        phases=tuple(
            Phase(name, count, curve.found_in(step), curve.latent(step), unknown[step])
            if curve
            else Phase(name, count, None, None, unknown[step])
            for step, (name, count) in enumerate(zip(names, actual, strict=True), 1)
        ),
        warnings=(*release_warnings(names), *doubts),
    )


def _require_fittable(counts: Counts, names: Sequence[str], peak: float | None) -> None:
    require_phase_set(names)
    require_counts(counts, "a count of defects")
    if len(counts) > len(names):
        raise InputError(f"there are {len(counts)} counts for {len(names)} phases")
    if not any(counts):
        raise InputError("no phase has any defects, so there is nothing to fit", hint="Enter the defects found so far.")
    if peak is not None:
        require_between(peak, EARLIEST_PEAK, len(names), "the peak")
    elif sum(count is not None for count in counts) < 2:
        raise InputError("a fit needs defects from at least two phases", hint="Add a phase, or assume a peak (--peak).")


def _count_or_expected(count: float | None, curve: Rayleigh | None, step: int) -> float:
    if count is not None:
        return count
    return curve.found_in(step) if curve else 0.0


def _unknown_after(step: int, filled: list[float], size: int, past: Outlook, curve: Rayleigh | None) -> Range:
    done = len(filled)
    if step <= done:
        ahead = 1.0
    elif curve and curve.between(done, size):
        ahead = curve.between(step, size) / curve.between(done, size)
    else:
        ahead = (size - step) / (size - done)
    since = sum(filled[step:])
    ends = Range(since + ahead * past.later.low + past.latent.low, since + ahead * past.later.high + past.latent.high)
    return ends.including(curve.latent(step)) if curve else ends


def _doubts(curve: Rayleigh, done: int, size: int, past: Outlook) -> tuple[Notice, ...]:
    figures = (
        ("in the remaining phases", curve.between(done, size), past.later),
        ("at release", curve.latent(size), past.latent),
    )
    odd = [
        f"{'fewer' if value < usual.low else 'more'} defects {where} ({value:.3g}, against {usual.low:.3g} to "
        f"{usual.high:.3g})"
        for where, value, usual in figures
        if value not in usual
    ]
    if not odd:
        return ()
    message = (
        f"Compared with past projects, the curve expects {' and '.join(odd)}. "
        "The range is stretched to take the curve in; trust the range more than the single figure."
    )
    return (Notice("curve-unlike-past-projects", message),)


def _no_fit(edge: float, *, is_complete: bool) -> Notice:
    is_rising = edge != EARLIEST_PEAK
    shape = "show no sign of a peak yet" if is_rising else "fall faster than any Rayleigh curve"
    message = f"No fit: the counts {shape}, so the best peak is at the edge of those tried ({edge:g})."
    if not is_complete:
        message += " Add the next phase's count, or assume a peak."
    elif is_rising:
        message += " The ranges go by the number found, and not by that rise, so they may be far too low."
    return Notice("no-fit", message)

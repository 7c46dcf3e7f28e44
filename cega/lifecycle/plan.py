"""Goals for defect discovery, phase by phase, with a band that actual counts should stay in."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from cega.errors import InputError, Notice
from cega.lifecycle.arguments import require_between, require_counts, require_positive
from cega.lifecycle.phase_names import DEVELOPMENT_PHASES, release_warnings, require_phase_set
from cega.lifecycle.ranges import Range
from cega.lifecycle.rayleigh import EARLIEST_PEAK, Counts, Rayleigh

Status = Literal["below", "within", "above"]


@dataclass(frozen=True, slots=True)
class Tolerance:
    """How far a count may lie from its goal, in percent of the goal."""

    below: float
    above: float

    @classmethod
    def from_signal_to_noise(cls, ratio: float) -> Tolerance:
        if not 1 < ratio < math.inf:
            raise InputError(f"the signal-to-noise ratio must be above 1, not {ratio:g}")
        return cls(100 / ratio, 100 / ratio)


@dataclass(frozen=True, slots=True)
class PlannedPhase:
    name: str
    expected: float
    band: Range | None
    actual: float | None
    status: Status | None


@dataclass(frozen=True, slots=True)
class Plan:
    total: float
    peak: float
    latent: float
    efficiency: float
    """The share of all defects that is found before release, from 0 to 1."""
    tolerance: Tolerance | None
    phases: tuple[PlannedPhase, ...]
    warnings: tuple[Notice, ...]


def plan_phases(
    total: float,
    *,
    peak: float | None = None,
    latent: float | None = None,
    names: Sequence[str] = DEVELOPMENT_PHASES,
    tolerance: Tolerance | None = None,
    actual: Counts = (),
) -> Plan:
    """Spread `total` defects over the phases, given either the peak or how many may be left at release.

    >>> round(plan_phases(100, peak=1.5).latent, 6)
    0.033546
    """
    require_phase_set(names)
    require_positive(total, "the total")
    require_counts(actual, "a count of defects")
    if len(actual) > len(names):
        raise InputError(f"there are {len(actual)} counts for {len(names)} phases")
    if tolerance:
        require_between(tolerance.below, 0, 100, "the tolerance below the goal")
        require_between(tolerance.above, 0, 100, "the tolerance above the goal")
    size = len(names)
    curve = Rayleigh(total, _peak(total, peak, latent, size))
    counts = [*actual, *[None] * (size - len(actual))]
    phases = tuple(
        _planned(name, curve.found_in(step), tolerance, count)
        for step, (name, count) in enumerate(zip(names, counts, strict=True), 1)
    )
    efficiency = curve.between(0, size) / total
    warnings = (*release_warnings(names), *_warnings(curve, phases))
    return Plan(total, curve.peak, curve.latent(size), efficiency, tolerance, phases, warnings)


def _peak(total: float, peak: float | None, latent: float | None, size: int) -> float:
    if peak is not None and latent is None:
        require_between(peak, EARLIEST_PEAK, size, "the peak")
        return peak
    if latent is None or peak is not None:
        hint = "Give either --peak or --latent: each decides the other."
        raise InputError("a plan needs exactly one of a peak and a goal for latent defects", hint=hint)
    require_positive(latent, "the goal for latent defects")
    if latent >= total:
        raise InputError(f"the goal for latent defects ({latent:g}) must be below the total ({total:g})")
    return size / math.sqrt(2 * math.log(total / latent))


def _planned(name: str, goal: float, tolerance: Tolerance | None, actual: float | None) -> PlannedPhase:
    band = Range(goal * (1 - tolerance.below / 100), goal * (1 + tolerance.above / 100)) if tolerance else None
    status: Status | None = None
    if band and actual is not None:
        status = "within" if actual in band else "below" if actual < band.low else "above"
    return PlannedPhase(name, goal, band, actual, status)


def _warnings(curve: Rayleigh, phases: Sequence[PlannedPhase]) -> tuple[Notice, ...]:
    warnings = [
        Notice(
            "outside-band",
            f"'{phase.name}' found {phase.actual:g}, {phase.status} its band of {phase.band.low:.4g} to "
            f"{phase.band.high:.4g}.",
        )
        for phase in phases
        if phase.band and phase.status in ("below", "above")
    ]
    if curve.peak > len(phases):
        message = "The goal leaves so many defects that their discovery would peak after release. Lower it."
        warnings.append(Notice("peak-after-release", message))
    if any(phase.actual is not None and phase.band is None for phase in phases):
        warnings.append(Notice("no-band", "No tolerance is set, so no count can be flagged. Try --tolerance 20."))
    return tuple(warnings)

"""The Rayleigh curve of defect discovery, and the least-squares fit that the SWEEP tool made to it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

EARLIEST_PEAK = 0.5

Counts = Sequence[float | None]
"""Defects found in steps 1, 2, ...; None is no data, and 0 is data."""


@dataclass(frozen=True, slots=True)
class Rayleigh:
    total: float
    peak: float

    def latent(self, step: float) -> float:
        """Defects still unknown after a step."""
        return self.total * math.exp(-0.5 * (step / self.peak) ** 2)

    def between(self, start: float, end: float) -> float:
        return self.latent(start) * -math.expm1(-0.5 * (end - start) * (end + start) / self.peak**2)

    def found_in(self, step: int) -> float:
        return self.between(step - 1, step)

    def step_reaching(self, share: float) -> float:
        """When that share of all defects has been found."""
        return self.peak * math.sqrt(-2 * math.log1p(-share))


def with_peak(counts: Counts, peak: float) -> Rayleigh:
    """The curve with this peak that expects as many defects as were found, in the steps with data."""
    unit = Rayleigh(1.0, peak)
    known = _known(counts)
    share = sum(unit.found_in(step) for step, _ in known)
    return Rayleigh(sum(count for _, count in known) / share if share else math.inf, peak)


def best_curve(counts: Counts, latest_peak: int) -> Rayleigh:
    """Try every peak from 0.5 in steps of 0.1. A result that is `at_edge` is no fit."""
    known = _known(counts)
    curves = (with_peak(counts, tenths / 10) for tenths in range(5, 10 * latest_peak + 1))
    return min(
        (curve for curve in curves if math.isfinite(curve.total)),
        key=lambda curve: sum((count - curve.found_in(step)) ** 2 for step, count in known),
    )


def at_edge(curve: Rayleigh, latest_peak: int) -> bool:
    return curve.peak in (EARLIEST_PEAK, latest_peak)


def _known(counts: Counts) -> list[tuple[int, float]]:
    return [(step, count) for step, count in enumerate(counts, 1) if count is not None]

"""The two ends of an uncertain figure."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Range:
    low: float
    high: float

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high

    def including(self, value: float) -> Range:
        return Range(min(self.low, value), max(self.high, value))


@dataclass(frozen=True, slots=True)
class Estimate:
    """A figure with its interval. None means that there is no finite value: unbounded, or never."""

    value: float | None
    low: float | None
    high: float | None

"""What was seen in test: failures counted by interval, or the time of each one."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from cega.errors import InputError, LimitError
from cega.lifecycle.arguments import require_counts, require_positive

MAX_POINTS = 20_000


@dataclass(frozen=True, slots=True)
class FailureCounts:
    counts: tuple[float | None, ...]
    """None is no data, and 0 is data."""
    ends: tuple[float, ...] | None = None
    """When each interval ends, if they differ in length. Otherwise time is measured in intervals."""
    unit: str = "interval"

    def __post_init__(self) -> None:
        require_counts(self.counts, "a count of failures")
        require_few(len(self.counts), "intervals")
        if all(count is None for count in self.counts):
            raise InputError("no interval has a count of failures")
        if self.ends is not None:
            require_counts(self.ends, "the end of an interval")
            if len(self.ends) != len(self.counts) or any(a >= b for a, b in pairwise(self.edges)):
                raise InputError("each interval needs an end that is later than the one before")

    @property
    def edges(self) -> tuple[float, ...]:
        return (0, *(self.ends or range(1, len(self.counts) + 1)))

    @property
    def end(self) -> float:
        return self.edges[-1]

    @property
    def found(self) -> float:
        return sum(count or 0 for count in self.counts)

    @property
    def observed(self) -> list[tuple[float, float, float]]:
        """Start, end and count of each interval that has data."""
        spans = zip(pairwise(self.edges), self.counts, strict=True)
        return [(start, end, count) for (start, end), count in spans if count is not None]

    def grouped(self, size: int, trim: Literal["front", "back"] = "back") -> FailureCounts:
        """Add up each `size` intervals. A group with a gap in it has no data, since its sum would be too low."""
        if not 1 <= size <= len(self.counts):
            raise InputError(f"a group must hold 1 to {len(self.counts)} intervals, not {size}")
        if self.ends:
            raise InputError("intervals of different lengths cannot be grouped")
        first = len(self.counts) % size if trim == "front" else 0
        groups = (self.counts[start : start + size] for start in range(first, len(self.counts) - size + 1, size))
        sums = tuple(None if None in group else sum(count or 0 for count in group) for group in groups)
        return FailureCounts(sums, unit="group" if size > 1 else self.unit)


@dataclass(frozen=True, slots=True)
class FailureTimes:
    times: tuple[float, ...]
    """From the start of test, in order. Ties are allowed."""
    observed_until: float | None = None
    """The end of observation, if it is after the last failure."""
    unit: str = "time unit"

    def __post_init__(self) -> None:
        require_counts(self.times, "a failure time")
        require_few(len(self.times), "failure times")
        if not self.times:
            raise InputError("there are no failure times")
        if any(later < earlier for earlier, later in pairwise(self.times)):
            raise InputError("the failure times go backwards")
        require_positive(self.end, "the end of observation")
        if self.end < self.times[-1]:
            raise InputError(f"observation cannot end at {self.end:g}, before the last failure at {self.times[-1]:g}")

    @property
    def end(self) -> float:
        return self.times[-1] if self.observed_until is None else self.observed_until

    @property
    def found(self) -> float:
        return len(self.times)

    def counted(self, length: float) -> FailureCounts:
        """Counts in whole intervals of this length. An unfinished last one is left out: it would look like growth."""
        require_positive(length, "the length of an interval")
        size = math.floor(round(self.end / length, 9))
        require_few(size, "intervals")
        if size < 1:
            raise InputError(f"an interval of {length:g} is longer than the whole observation ({self.end:g})")
        counts = [0.0] * size
        for time in self.times:
            index = max(0, math.ceil(round(time / length, 9)) - 1)
            if index < size:
                counts[index] += 1
        return FailureCounts(tuple(counts))


Failures = FailureCounts | FailureTimes


def require_few(size: int, what: str) -> None:
    if size > MAX_POINTS:
        hint = "Count the failures in longer intervals."
        raise LimitError(f"{size:,} {what} are more than the limit of {MAX_POINTS:,}", hint=hint)


def equal_intervals(failures: Failures, model: str) -> FailureCounts:
    if isinstance(failures, FailureTimes):
        hint = "Count the failures in equal intervals with --interval LENGTH, or use --model auto."
        raise InputError(f"the {model} model needs counts by interval, and these are failure times", hint=hint)
    if failures.ends:
        raise InputError(f"the {model} model needs intervals of equal length", hint="Use --model auto.")
    return failures


def usual_horizon(failures: Failures) -> float:
    """About a tenth of the time observed, as a round number."""
    if isinstance(failures, FailureCounts) and not failures.ends:
        return max(1, round(failures.end / 10))
    return float(f"{failures.end / 10:.1g}")

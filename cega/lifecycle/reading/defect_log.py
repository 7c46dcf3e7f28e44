"""Dated rows, counted by calendar day, week or month."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

from cega.errors import InputError, Notice
from cega.lifecycle.failures import FailureCounts, require_few

Period = Literal["day", "week", "month"]


@dataclass(frozen=True, slots=True)
class Calendar:
    """The periods from the one that holds `first` to the one that holds `last`. Weeks start on Monday."""

    period: Period
    first: date
    last: date

    def __post_init__(self) -> None:
        if self.last < self.first:
            raise InputError(f"observation cannot end on {self.last}, before the first defect on {self.first}")
        require_few(self._index(self.last) + 1, f"{self.period}s from {self.first} to {self.last}")

    def counts(self, days: Sequence[date], weights: Sequence[float | None]) -> FailureCounts:
        """A period with no row had no defects; one with an empty count has no data."""
        counts: list[float | None] = [0.0] * (self._index(self.last) + 1)
        for day, weight in zip(days, weights, strict=True):
            if day <= self.last and (so_far := counts[self._index(day)]) is not None:
                counts[self._index(day)] = None if weight is None else so_far + weight
        return FailureCounts(tuple(counts), unit=self.period)

    def start_of(self, day: date) -> date:
        if self.period == "month":
            return day.replace(day=1)
        return day - timedelta(day.weekday() if self.period == "week" else 0)

    def warnings(self) -> tuple[Notice, ...]:
        # A week that has reached Friday is as good as whole.
        if self._index(self.last + timedelta(1 if self.period == "day" else 3)) > self._index(self.last):
            return ()
        message = (
            f"The data end on {self.last}, part of the way through a {self.period}, and a short last {self.period} "
            f"looks like growth. Leave it out with --end {self.start_of(self.last) - timedelta(1)}, or give the day "
            "on which observation really ended."
        )
        return (Notice("unfinished-period", message),)

    def _index(self, day: date) -> int:
        if self.period == "month":
            return 12 * (day.year - self.first.year) + day.month - self.first.month
        return (day - self.start_of(self.first)).days // (7 if self.period == "week" else 1)

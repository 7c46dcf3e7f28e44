"""Where the marks of the report's charts go.

Places across are in per cent, so a chart fits any screen while its text keeps its size. A picture from a plotting
library would shrink as a whole.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cega.lifecycle.projection import Projection
from cega.lifecycle.ranges import Range
from cega.output.lifecycle_figures import figure
from cega.review.prediction import Prediction
from cega.wording import chance

TOP, BOTTOM = 22, 200
_MOST_TICKS = 6
_MOST_DRAFTS = 11
_UNFINISHED = frozenset(("rests-on-placeholders", "unsettled-conflict", "lapsed-misread"))
_APART = 0.16
"""How far apart two series stand, as a share of one category's width."""


class Point(NamedTuple):
    x: str
    y: float
    label: str
    low: float | None = None
    high: float | None = None


class Series(NamedTuple):
    name: str
    points: list[Point]


@dataclass(frozen=True, slots=True)
class Chart:
    categories: Sequence[str]
    series: Sequence[Series]
    ticks: Sequence[tuple[float, str]] = ()


_Value = tuple[float, Range | None]


def discovery_chart(projection: Projection) -> Chart:
    """Bars of the faults that each phase is expected to find."""
    phases = projection.phases
    most = max(phase.found for phase in phases)
    points = [
        Point(_x(index, len(phases)), _y(phase.found / most), figure(phase.found)) for index, phase in enumerate(phases)
    ]
    return Chart([phase.name for phase in phases], [Series("Faults found", points)])


def projection_chart(projection: Projection) -> Chart | None:
    phases = projection.phases
    fixed: list[_Value] = [(p.failure_probability_fixed, p.failure_probability_fixed_range) for p in phases]
    left_in: list[_Value] = [(p.failure_probability_left_in, p.failure_probability_left_in_range) for p in phases]
    both = {"Open faults fixed": fixed, "Open faults left in": left_in}
    return _logarithmic([p.name for p in phases], both if projection.open_faults else {"Failure probability": fixed})


def trend_chart(prediction: Prediction) -> Chart | None:
    """The latest recorded drafts, then the review as it is now, unless that was the last to be recorded."""
    drafts = [
        (draft_label(draft.label, draft.warnings), draft.conditional_failure_probability, draft.open_faults)
        for draft in prediction.trend[-_MOST_DRAFTS:]
    ]
    now = (prediction.conditional_failure_probability, len(prediction.open_faults))
    if drafts and not (math.isclose(drafts[-1][1], now[0]) and drafts[-1][2] == now[1]):
        drafts.append((draft_label("now", (warning.code for warning in prediction.warnings)), *now))
    if len(drafts) < 2:
        return None
    return _logarithmic([label for label, _, _ in drafts], {"Failure probability": [(p, None) for _, p, _ in drafts]})


def draft_label(label: str, warnings: Iterable[str]) -> str:
    """A figure from an unfinished review must not pass for a change in the SRS."""
    return label if _UNFINISHED.isdisjoint(warnings) else f"{label} (provisional)"


def _logarithmic(categories: Sequence[str], values: dict[str, list[_Value]]) -> Chart | None:
    """A probability of zero has no place on the scale, and gets no point."""
    numbers = [n for row in values.values() for p, ends in row for n in ((p, ends.low, ends.high) if ends else (p,))]
    if not (powers := [math.log10(number) for number in numbers if number > 0]):
        return None
    top = math.ceil(max(powers))
    step = max(1, math.ceil((top - min(powers)) / (_MOST_TICKS - 1)))
    bottom = top - step * max(1, math.ceil((top - min(powers)) / step))

    def height(number: float) -> float:
        return _y((math.log10(number) - bottom) / (top - bottom) if number > 0 else 0)

    shifts = (_APART * (index - (len(values) - 1) / 2) for index in range(len(values)))
    series = [
        Series(name, _points(row, shift, height)) for (name, row), shift in zip(values.items(), shifts, strict=True)
    ]
    ticks = [(_y((power - bottom) / (top - bottom)), chance(10.0**power)) for power in range(bottom, top + 1, step)]
    return Chart(categories, series, ticks)


def _points(values: Sequence[_Value], shift: float, height: Callable[[float], float]) -> list[Point]:
    return [
        Point(
            _x(index + shift, len(values)), height(p), chance(p), *(map(height, (ends.low, ends.high)) if ends else ())
        )
        for index, (p, ends) in enumerate(values)
        if p > 0
    ]


def _x(index: float, count: int) -> str:
    return f"{100 * (index + 0.5) / count:.2f}%"


def _y(share: float) -> float:
    return round(BOTTOM - share * (BOTTOM - TOP), 1)

"""What comparisons on one quantity imply about each other.

Thresholds in order form a chain of `require`, and each is tied only to its nearest rivals, so the number of
constraints grows in step with the number of comparisons. Quantities are taken to be real numbers.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple, TypeAlias

from cega.extraction.constraints.ties import Tie
from cega.extraction.events import Event
from cega.extraction.glossary import Terms
from cega.extraction.measures import End, Limit, Measure
from cega.extraction.model import Bound, Comparison
from cega.graph.model import ConstraintKind

RULE = "numeric-constraint"
MOST_RANGES = 40
"""Ranges on one quantity past this many get only the constraints that cost little to find."""

_Point: TypeAlias = tuple[Fraction | float, int]
"""A number, or a point just below it (-1) or just above it (1)."""
_BOTTOM: _Point = (-math.inf, 0)
_TOP: _Point = (math.inf, 0)


class _Interval(NamedTuple):
    event: Event
    low: _Point
    high: _Point
    is_whole: bool
    """False if it has another end, which cannot be placed on this scale."""


def numeric_ties(causes: Iterable[Event]) -> Iterator[Tie]:
    scales: dict[tuple[Terms, str | Terms], list[_Interval]] = {}
    for cause in causes:
        measure = cause.meaning.measure
        if measure and cause.meaning.is_definite and not cause.meaning.is_ability:
            for scale in dict.fromkeys(map(_scale, measure.limits)):
                interval = _interval(cause, measure, scale)
                if isinstance(scale, tuple) and scale < measure.quantity:  # 'LO < T' is on the scale of 'T < LO'
                    scales.setdefault((scale, measure.quantity), []).append(_mirrored(interval))
                else:
                    scales.setdefault((measure.quantity, scale), []).append(interval)
    for intervals in scales.values():
        if len(intervals) > 1:
            is_total = all(i.event.meaning.measure and i.event.meaning.measure.is_total for i in intervals)
            yield from _simplified(list(_Scale(intervals).ties(is_total)))


def _scale(limit: Limit) -> str | Terms:
    """Numbers in one unit share a scale. A named threshold has its own: nothing says that LO is below HI."""
    return limit.unit if isinstance(limit.value, Fraction) else limit.value


def _interval(cause: Event, measure: Measure, scale: str | Terms) -> _Interval:
    def point(end: End | None, inwards: int, far: _Point) -> _Point:
        if end is None or _scale(end.limit) != scale:
            return far
        return end.limit.value if isinstance(end.limit.value, Fraction) else 0, 0 if end.closed else inwards

    is_whole = all(_scale(limit) == scale for limit in measure.limits)
    return _Interval(cause, point(measure.low, 1, _BOTTOM), point(measure.high, -1, _TOP), is_whole)


def _mirrored(interval: _Interval) -> _Interval:
    (low, low_side), (high, high_side) = interval.low, interval.high
    return interval._replace(low=(-high, -high_side), high=(-low, -low_side))


def _after(point: _Point) -> _Point:
    return point[0], point[1] + 1


def _tie(kind: ConstraintKind, *intervals: _Interval) -> Tie:
    return Tie(kind, tuple(interval.event for interval in intervals), RULE)


class _Scale:
    """`floors` are the comparisons such as 'above 5', `ceilings` those such as 'below 5', and `ranges` the rest."""

    def __init__(self, intervals: Sequence[_Interval]) -> None:
        self.floors = sorted((i for i in intervals if i.is_whole and i.high == _TOP), key=lambda i: i.low)
        self.ceilings = sorted((i for i in intervals if i.is_whole and i.low == _BOTTOM), key=lambda i: i.high)
        ranges = (i for i in intervals if not i.is_whole or (i.low != _BOTTOM and i.high != _TOP))
        self.ranges = sorted((i for i in ranges if i.low <= i.high), key=lambda i: (i.low, i.high))
        self.lows = [floor.low for floor in self.floors]
        self.highs = [ceiling.high for ceiling in self.ceilings]

    def ties(self, is_total: bool) -> Iterator[Tie]:
        yield from (_tie("require", higher, lower) for lower, higher in pairwise(self.floors))
        yield from (_tie("require", lower, higher) for lower, higher in pairwise(self.ceilings))
        # Of the ceilings that exclude the same floors, the highest speaks for all.
        rivals = {bisect_right(self.lows, ceiling.high): ceiling for ceiling in self.ceilings}
        yield from (_tie("exclusive", c, self.floors[index]) for index, c in rivals.items() if index < len(self.lows))
        yield from self._covers() if is_total else ()
        for interval in self.ranges:
            yield from self._with_open_ends(interval)
        yield from self._among_ranges()

    def _with_open_ends(self, interval: _Interval) -> Iterator[Tie]:
        if wider := bisect_right(self.lows, interval.low):
            yield _tie("require", interval, self.floors[wider - 1])
        if (wider := bisect_left(self.highs, interval.high)) < len(self.highs):
            yield _tie("require", interval, self.ceilings[wider])
        if below := bisect_left(self.highs, interval.low):
            yield _tie("exclusive", self.ceilings[below - 1], interval)
        if (above := bisect_right(self.lows, interval.high)) < len(self.lows):
            yield _tie("exclusive", interval, self.floors[above])

    def _among_ranges(self) -> Iterator[Tie]:
        if len(self.ranges) > 1 and _are_apart(self.ranges):
            yield _tie("exclusive", *self.ranges)
            return
        points = list({i.low: i for i in self.ranges if i.low == i.high}.values())
        if len(points) > 1:
            yield _tie("exclusive", *points)
        wide = [interval for interval in self.ranges if interval.low != interval.high][:MOST_RANGES]
        for one, other in (*combinations(wide, 2), *((point, interval) for interval in wide for point in points)):
            if one.high < other.low or other.high < one.low:
                yield _tie("exclusive", one, other)
            for inner, outer in ((one, other), (other, one)):
                if outer.is_whole and outer.low <= inner.low and inner.high <= outer.high:
                    yield _tie("require", inner, outer)

    def _covers(self) -> Iterator[Tie]:
        """A ceiling, perhaps some ranges, and a floor that leave no value out."""
        starts = [interval for interval in self.ranges if interval.is_whole][:MOST_RANGES]
        lows = [interval.low for interval in starts]
        furthest: list[_Interval] = []
        for interval in starts:
            furthest.append(max([*furthest[-1:], interval], key=lambda i: i.high))
        directly = 0
        for ceiling in self.ceilings:
            reached = bisect_right(self.lows, _after(ceiling.high))
            if reached > directly:
                yield _tie(
                    "one" if ceiling.high < self.lows[reached - 1] else "inclusive", ceiling, self.floors[reached - 1]
                )
            directly = reached
            chain = [ceiling]
            while count := bisect_right(lows, _after(chain[-1].high)):
                if furthest[count - 1].high <= chain[-1].high:
                    break
                chain.append(furthest[count - 1])
                if (further := bisect_right(self.lows, _after(chain[-1].high))) > reached:
                    reached, cover = further, [*chain, self.floors[further - 1]]
                    yield _tie("one" if _are_apart(cover) else "inclusive", *cover)


def _are_apart(intervals: Sequence[_Interval]) -> bool:
    return all(lower.high < upper.low for lower, upper in pairwise(intervals))


def _simplified(ties: Sequence[Tie]) -> Iterator[Tie]:
    """Without the exclusions that a `one` already holds."""
    partitions: dict[Event, list[frozenset[Event]]] = {}
    for tie in ties:
        members = frozenset(tie.members if tie.kind == "one" else ())
        for member in members:
            partitions.setdefault(member, []).append(members)
    for tie in ties:
        if tie.kind != "exclusive" or not any(p.issuperset(tie.members) for p in partitions.get(tie.members[0], ())):
            yield tie


def comparisons_of(causes: Iterable[Event]) -> Iterator[Comparison]:
    """Numbers are given in the unit in which their quantity is first measured."""
    names: dict[Terms, str] = {}
    units: dict[tuple[Terms, str], Limit] = {}
    thresholds: dict[Terms, str] = {}

    def bound(end: End | None, first: Limit) -> Bound | None:
        if end is None:
            return None
        value, text = end.limit.value, end.limit.text
        number = (
            float((value - first.zero) / first.size)
            if isinstance(value, Fraction)
            else thresholds.setdefault(value, text)
        )
        return Bound(number, end.closed, text)

    for cause in causes:
        if measure := cause.meaning.measure:
            name = names.setdefault(measure.quantity, measure.name)
            first = units.setdefault((measure.quantity, measure.unit), max(measure.limits, key=lambda x: x.unit))
            low, high = bound(measure.low, first), bound(measure.high, first)
            yield Comparison(cause.id, name, first.written_unit, low, high)

"""Choose few rows, such that pairs which differ in one cause show as much as any such pairs can.

Finding the fewest is NP-hard. This grows the set greedily, from rows on which many causes decide, and then drops the
rows that turned out to be spare. Simulation does the choosing; the solver only finds a start, or proves there is none.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import islice
from operator import or_

from cega.engine.circuit import FALSE
from cega.testcases.rows import Causes, Row, Rows, each
from cega.testcases.search import Search

_GATES_A_CLIMB = 300_000
_FEWEST_STEPS = 16


class UniqueCause:
    """Lists go by effect. After `choose`, `chosen` holds the rows and `left` the causes that have no such pair."""

    def __init__(self, search: Search, rows: Rows, effects: Sequence[str]) -> None:
        self.search = search
        self.rows = rows
        self.effects = effects
        self.chosen: dict[Row, None] = {}
        self.left = [0] * len(effects)
        self._open = [rows.set_of(search.scope.named(effect)) for effect in effects]
        self._through_na = [0] * len(effects)
        """The causes that cannot take the output between 0 and 1."""
        self._offers: list[tuple[int, int, Row, Causes]] = []
        self._offered = 0

    def choose(self) -> None:
        self._cover(through_na=False)
        for number, effect in enumerate(self.effects):
            if self.search.decision(effect).na != FALSE:
                self._open[number] = self._through_na[number] = self.left[number]
                self.left[number] = 0
        for row in self.chosen if any(self._open) else ():
            self._add(row)
        self._cover(through_na=True)
        self._prune()

    def pairs(self) -> Iterator[tuple[int, Causes, Row]]:
        """Each pair among the chosen rows: the effect's number, the cause, and the row in which it is true."""
        for row in self.chosen:
            for number, causes in enumerate(self._shows(row)):
                yield from ((number, cause, row) for cause in each(causes & row) if row ^ cause in self.chosen)

    def _cover(self, through_na: bool) -> None:
        for number, effect in enumerate(self.effects):
            self._grow()
            while self._open[number]:
                cause = next(each(self._open[number]))
                found = self.search.alone(effect, self.rows.name(cause), through_na)
                if found is None:
                    self._open[number] ^= cause
                    self.left[number] |= cause
                    continue
                start = self.rows.row(found, self.rows.usual)
                ends = [self._climb(row, number, cause) for row in (start | cause, start & ~cause)]
                self._add(max(ends, key=self._worth))
                self._grow()

    def _shows(self, row: Row) -> list[Causes]:
        """The causes that changing alone in this row would show."""
        probe = self.rows.probe(row)
        parts = zip(probe.switching, probe.deciding, self._through_na, strict=True)
        return [(switching | deciding & through_na) & probe.free for switching, deciding, through_na in parts]

    def _news(self, row: Row) -> list[Causes]:
        return [shown & wanted for shown, wanted in zip(self._shows(row), self._open, strict=True)]

    def _worth(self, row: Row) -> int:
        return sum(map(int.bit_count, self._news(row)))

    def _climb(self, row: Row, number: int, cause: Causes) -> Row:
        """A row nearby that can show more, and still shows that cause for that effect."""
        best, most = self._worth(row), sum(map(int.bit_count, self._open))
        steps = max(_FEWEST_STEPS, _GATES_A_CLIMB // len(self.rows.simulation))
        changeable = ((1 << len(self.rows.causes)) - 1) ^ cause
        wanted = reduce(or_, self._open) & changeable
        for change in islice([*each(wanted), *each(changeable ^ wanted)] * 2, steps):
            if best == most:
                break
            if self.rows.probe(row).free & change and self._shows(row ^ change)[number] & cause:
                worth = self._worth(row ^ change)
                if worth > best:
                    row, best = row ^ change, worth
        return row

    def _add(self, row: Row) -> None:
        self.chosen[row] = None
        news = self._news(row)
        paired = sum(cause for cause in each(reduce(or_, news)) if row ^ cause in self.chosen)
        self._open = [wanted & ~(new & paired) for wanted, new in zip(self._open, news, strict=True)]
        for cause in each(reduce(or_, news) & ~paired):
            self._offered += 1
            heapq.heappush(self._offers, (-_gain(news, cause), self._offered, row, cause))

    def _grow(self) -> None:
        """Add neighbours of chosen rows, the most telling first. An offer's gain can only have fallen since."""
        while self._offers:
            promised, order, row, cause = heapq.heappop(self._offers)
            gain = _gain(self._news(row), cause)
            if gain == -promised:
                self._add(row ^ cause)
            elif gain:
                heapq.heappush(self._offers, (-gain, order, row, cause))

    def _prune(self) -> None:
        count: dict[tuple[int, Causes], int] = defaultdict(int)
        duties: dict[Row, list[tuple[int, Causes]]] = defaultdict(list)
        for number, cause, row in self.pairs():
            count[number, cause] += 1
            duties[row].append((number, cause))
            duties[row ^ cause].append((number, cause))
        for row in sorted(self.chosen, key=lambda row: len(duties[row])):
            standing = [(number, cause) for number, cause in duties[row] if row ^ cause in self.chosen]
            if all(count[duty] > 1 for duty in standing):
                del self.chosen[row]
                for duty in standing:
                    count[duty] -= 1


def _gain(news: Sequence[Causes], cause: Causes) -> int:
    return sum(1 for causes in news if causes & cause)

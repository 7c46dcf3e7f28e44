"""Combine decisions that share only a few variables, the hubs, and test those first."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from cega.engine.building import Builder
from cega.engine.circuit import FALSE, TRUE
from cega.engine.decisions import VARIABLE, Edge

_STEPS_BETWEEN_CHECKS = 1 << 14


class Hubs:
    """Each operation goes case by case through the hubs' values, but only as far as its operands tell them apart."""

    def __init__(self, builder: Builder, variables: Sequence[int]) -> None:
        self.builder = builder
        self.decisions = builder.decisions
        self.variables = variables
        self._tests = list(map(self.decisions.variable, variables))
        self._levels = {test: level for level, test in enumerate(self._tests)}
        self._bottom = len(variables)
        self._tops: dict[Edge, tuple[int, Edge, Edge]] = {}
        self._conjunctions: dict[tuple[Edge, Edge], Edge] = {}

    def both(self, one: Edge, other: Edge) -> Edge:
        """What `combine` would give for an AND, written out because a large review spends much of its time here."""
        done, tops, choose = self._conjunctions, self._tops, self.decisions.choose
        pending = [(one, other, TRUE)]
        results: list[Edge] = []
        while pending:
            first, second, test = pending.pop()
            if test != TRUE:
                results.append(done.setdefault((first, second), choose(test, results.pop(), results.pop())))
                self._mind_memory(len(done))
            elif first <= FALSE or second <= FALSE:
                results.append(FALSE if FALSE in (first, second) else first or second)
            elif (first, second) in done:
                results.append(done[first, second])
            else:
                level, high, low = tops.get(first) or self._top(first)
                other_level, other_high, other_low = tops.get(second) or self._top(second)
                if level < other_level:
                    other_high = other_low = second
                elif other_level < level:
                    level, high, low = other_level, first, first
                if level == self._bottom:
                    results.append(choose(first, second, FALSE))
                else:
                    pending += (first, second, self._tests[level]), (high, other_high, TRUE), (low, other_low, TRUE)
        return results[0]

    def combine(self, operation: Callable[..., Edge], *edges: Edge) -> Edge:
        """In each case, the operation on what is then left of the edges."""
        done: dict[tuple[Edge, ...], Edge] = {}
        pending: list[tuple[tuple[Edge, ...], Edge, tuple[Edge, ...], tuple[Edge, ...]]] = [(edges, TRUE, (), ())]
        while pending:
            operands, test, highs, lows = pending.pop()
            if test != TRUE:
                done[operands] = self.decisions.choose(test, done[highs], done[lows])
                self._mind_memory(len(done))
            elif operands not in done:
                tops = [self._tops.get(edge) or self._top(edge) for edge in operands]
                level = min(tops)[0]
                if level == self._bottom:
                    done[operands] = operation(*operands)
                else:
                    pairs = [top[1:] if top[0] == level else (e, e) for top, e in zip(tops, operands, strict=True)]
                    highs, lows = zip(*pairs, strict=True)
                    pending += (operands, self._tests[level], highs, lows), (lows, TRUE, (), ()), (highs, TRUE, (), ())
        return done[edges]

    def _top(self, edge: Edge) -> tuple[int, Edge, Edge]:
        """The level of the first hub that an edge tests, and its branches."""
        test = self.decisions.test[edge >> 1]
        if test == VARIABLE:
            test = edge & ~1
        self._tops[edge] = top = (self._levels.get(test, self._bottom), *self.decisions.branches(edge, test))
        return top

    def _mind_memory(self, steps: int) -> None:
        if not steps % _STEPS_BETWEEN_CHECKS:
            self.builder.check_memory()

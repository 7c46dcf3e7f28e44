"""Passes over the decisions: probabilities, their derivatives, and exact counts.

Both P(f) and P(not f) are carried for every node, so only sums and products of positive numbers occur, and a
probability of 1e-40, or within 1e-40 of one, keeps all its digits.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import Any, TypeAlias

from cega.engine.circuit import FALSE, TRUE
from cega.engine.decisions import GIVEN, VARIABLE, Decisions, Edge

Number: TypeAlias = Any
"""A float, an array of samples or a residue: whatever can add, multiply and divide."""

_SHORT_BITS = 1024


class Weights:
    """The probability of every edge, kept up to date as the decisions grow."""

    def __init__(self, decisions: Decisions, p_of: Callable[[int], Fraction]) -> None:
        self.decisions = decisions
        self._p_of = p_of
        self._values = [1.0, 0.0]

    def __getitem__(self, edge: Edge) -> float:
        return min(1.0, self.values()[edge])

    def values(self) -> list[float]:
        decisions, p = self.decisions, self._values
        start, add = len(p) // 2, p.append
        for test, high, low in zip(decisions.test[start:], decisions.high[start:], decisions.low[start:], strict=True):
            if test >= 0:
                yes, no = p[test], p[test ^ 1]
                add(yes * p[high] + no * p[low])
                add(yes * p[high ^ 1] + no * p[low ^ 1])
            elif test == GIVEN:
                allowed = p[high] + p[low] or 1.0
                p += (p[high] / allowed, p[low] / allowed)
            else:
                p += both_ways(self._p_of(high))
        return p


def both_ways(p: Fraction) -> tuple[float, float]:
    return p.numerator / p.denominator, (p.denominator - p.numerator) / p.denominator


def weigh_node(decisions: Decisions, node: int, p: Mapping[Edge, Number]) -> tuple[Number, Number]:
    """P(node) and P(not node) from its children's, in any kind of number."""
    test, high, low = decisions.test[node], decisions.high[node], decisions.low[node]
    if test == GIVEN:
        allowed = p[high] + p[low]
        return p[high] / allowed, p[low] / allowed
    return p[test] * p[high] + p[test ^ 1] * p[low], p[test] * p[high ^ 1] + p[test ^ 1] * p[low ^ 1]


def gradient(
    decisions: Decisions,
    nodes: Sequence[int],
    p: Mapping[Edge, Number] | Sequence[Number],
    seeds: Mapping[Edge, Number],
) -> dict[int, Number]:
    """The derivative of sum(seed * P(edge)) by each variable's probability, in one pass from the top down."""
    tests, highs, lows = decisions.test, decisions.high, decisions.low
    slopes = [p[FALSE]] * (2 * len(decisions))
    for edge, seed in seeds.items():
        slopes[edge] += seed
    found = {}
    for node in reversed(nodes):
        slope = slopes[2 * node] - slopes[2 * node + 1]
        test, high, low = tests[node], highs[node], lows[node]
        if test >= 0:
            slopes[high] += slope * p[test]
            slopes[low] += slope * p[test ^ 1]
            # Of the two equal differences, the one between the smaller numbers has the more digits.
            slopes[test] += slope * (p[high] - p[low] if p[high] < p[high ^ 1] else p[low ^ 1] - p[high ^ 1])
        elif test == VARIABLE:
            found[high] = slope
        elif allowed := p[high] + p[low]:
            slopes[high] += slope * p[2 * node + 1] / allowed
            slopes[low] -= slope * p[2 * node] / allowed
    return found


def share_of_inputs(decisions: Decisions, nodes: Sequence[int], edge: Edge) -> Fraction:
    """The exact share of all inputs on which the edge is true; `nodes` are those that it reaches."""
    tests = list(map(decisions.test.__getitem__, nodes))
    if GIVEN not in tests and (variables := tests.count(VARIABLE)) <= _SHORT_BITS:
        return Fraction(_count_over(decisions, nodes, variables)[edge], 1 << variables)
    return _share_by_ratios(decisions, nodes, edge)


def _count_over(decisions: Decisions, nodes: Iterable[int], variables: int) -> dict[Edge, int]:
    """Quick while the numbers are short: every edge is counted over all the variables."""
    tests, highs, lows = decisions.test, decisions.high, decisions.low
    total = 1 << variables
    true = {TRUE: total, FALSE: 0}
    for node in nodes:
        if (test := tests[node]) == VARIABLE:
            count = total >> 1
        else:
            on_low = true[lows[node]]
            count = on_low + (true[test] * (true[highs[node]] - on_low) >> variables)
        true[2 * node], true[2 * node + 1] = count, total - count
    return true


def _share_by_ratios(decisions: Decisions, nodes: Sequence[int], edge: Edge) -> Fraction:
    """Each node has a denominator of its own, which grows only with the logic below it."""
    tests, highs, lows = decisions.test, decisions.high, decisions.low
    true, total = {TRUE: 1, FALSE: 0}, {0: 1}
    last_user = {child: node for node in nodes for child in decisions.children(node)}
    for node in nodes:
        test, high, low = tests[node], highs[node], lows[node]
        if test == VARIABLE:
            count, among = 1, 2
        else:
            among_high, among_low = total[high >> 1], total[low >> 1]
            common = lcm(among_high, among_low)
            on_high, on_low = true[high] * (common // among_high), true[low] * (common // among_low)
            if test == GIVEN:
                count, among = on_high, on_high + on_low
            else:
                count, among = true[test] * on_high + true[test ^ 1] * on_low, total[test >> 1] * common
        true[2 * node], true[2 * node + 1], total[node] = count, among - count, among
        # Deep logic has thousands of numbers with thousands of digits, too many to keep.
        for child in decisions.children(node):
            if last_user[child] == node:
                del true[2 * child], true[2 * child + 1], total[child]
    return Fraction(true[edge], total[edge >> 1])

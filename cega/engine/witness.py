"""Example inputs: short paths through the decisions. An assignment maps circuit indexes to truth values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cega.engine.circuit import FALSE, TRUE
from cega.engine.decisions import GIVEN, VARIABLE, Decisions, Edge

_NEVER = 1 << 60
_MOST_STEPS = 50_000


def ways(decisions: Decisions, edge: Edge) -> list[tuple[Edge, Edge]]:
    """The disjoint ways to satisfy an edge that is no variable or constant, each as two independent edges."""
    node, flip = edge >> 1, edge & 1
    test, high, low = decisions.test[node], decisions.high[node], decisions.low[node]
    if test == GIVEN:
        return [(low if flip else high, TRUE)]
    return [way for way in ((test, high ^ flip), (test ^ 1, low ^ flip)) if way[1] != FALSE]


def shortest_path(decisions: Decisions, nodes: Sequence[int], edge: Edge, costs: tuple[int, int]) -> dict[int, bool]:
    """The cheapest assignment along one path to true, at the costs of a true and of a false variable."""
    tests, highs, lows = decisions.test, decisions.high, decisions.low
    cost = {TRUE: 0, FALSE: _NEVER}
    for node in nodes:
        test, high, low = tests[node], highs[node], lows[node]
        if test >= 0:
            yes, no = cost[test], cost[test ^ 1]
            one, other = yes + cost[high], no + cost[low]
            cost[2 * node] = one if one < other else other
            one, other = yes + cost[high ^ 1], no + cost[low ^ 1]
            cost[2 * node + 1] = one if one < other else other
        else:
            cost[2 * node], cost[2 * node + 1] = costs if test == VARIABLE else (cost[high], cost[low])
    values, pending = {}, [edge]
    while pending:
        edge = pending.pop()
        if edge != TRUE and tests[edge >> 1] == VARIABLE:
            values[highs[edge >> 1]] = not edge & 1
        elif edge != TRUE:
            pending += reversed(min(ways(decisions, edge), key=lambda way: cost[way[0]] + cost[way[1]]))
    return values


def shortened(decisions: Decisions, nodes: Sequence[int], edge: Edge, values: dict[int, bool]) -> dict[int, bool]:
    """Without the values that the edge does not need. In large logic, only the false ones go, and only together."""
    if len(nodes) * len(values) <= _MOST_STEPS:
        trials = [{variable} for variable in sorted(values, key=values.__getitem__)]
    else:
        trials = [{variable for variable, value in values.items() if not value}]
    for dropped in filter(None, trials):
        fewer = {variable: value for variable, value in values.items() if variable not in dropped}
        if not is_possible(decisions, nodes, edge ^ 1, fewer):
            values = fewer
    return values


def is_possible(decisions: Decisions, nodes: Sequence[int], edge: Edge, values: Mapping[int, bool]) -> bool:
    tests, highs, lows = decisions.test, decisions.high, decisions.low
    can = {TRUE: True, FALSE: False}
    for node in nodes:
        test, high, low = tests[node], highs[node], lows[node]
        if test >= 0:
            yes, no = can[test], can[test ^ 1]
            can[2 * node] = (yes and can[high]) or (no and can[low])
            can[2 * node + 1] = (yes and can[high ^ 1]) or (no and can[low ^ 1])
        elif test == VARIABLE:
            can[2 * node], can[2 * node + 1] = values.get(high, True), not values.get(high, False)
        else:
            can[2 * node], can[2 * node + 1] = can[high], can[low]
    return can[edge]

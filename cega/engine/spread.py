"""The interval that the profile's ranges give a probability, by weighing many sampled profiles in one pass."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from cega.engine.decisions import Decisions, Edge
from cega.engine.weighing import Number, Weights, both_ways, weigh_node
from cega.engine.weighting import Choice, Weighting
from cega.errors import InputError
from cega.graph.profile import Odds

LEVEL = 0.9
DISTRIBUTION = (
    "Each probability with a range is drawn on its own: half the time between the low end and p, and half between p "
    "and the high end, evenly on the log-odds scale (on the plain scale towards an end of 0 or 1). "
    "The other choices of its group give way in proportion."
)
_MOST_NUMBERS_AT_ONCE = 16_000_000

_Pair = tuple[Number, Number]


@dataclass(frozen=True, slots=True)
class Spread:
    """The central interval that holds `level` of the sampled results."""

    low: float
    median: float
    high: float
    mean: float
    level: float
    samples: int
    seed: int
    causes: tuple[str, ...]
    """Those whose ranges were sampled."""
    distribution: str = DISTRIBUTION


def spread(
    weighting: Weighting, weights: Weights, nodes: Sequence[int], edge: Edge, samples: int, seed: int
) -> Spread | None:
    if samples < 1 or seed < 0:
        raise InputError("sampling needs at least one sample, and a seed that is not negative")
    decisions, entries = weights.decisions, weighting.profile.entries()
    variables = decisions.variables(nodes)
    reached = set(variables.values())
    sources = {variable: weighting.source(variable) for variable in sorted(reached)}
    ranged = {name for name, odds in entries.items() if odds.range}
    plain = {variable: s.cause for variable, s in sources.items() if s.role == "p" and s.cause in ranged}
    groups = [
        g for g in weighting.groups if any(c.variable in reached for c in g) and any(c.cause in ranged for c in g)
    ]
    causes = sorted({*plain.values(), *(c.cause for group in groups for c in group if c.cause in ranged)})
    if not causes:
        return None
    varying = {*plain, *(choice.variable for group in groups for choice in group)}
    steps, live = _plan(decisions, nodes, {node for node, variable in variables.items() if variable in varying})
    batch = max(1, _MOST_NUMBERS_AT_ONCE // (2 * (live + len(causes))))
    # A cause's samples depend on its name alone, so an edit elsewhere leaves them as they were.
    generators = {cause: np.random.default_rng([seed, *cause.encode()]) for cause in causes}
    p: Number = list(weights.values())
    results = []
    for start in range(0, samples, batch):
        drawn = {
            name: _draw(entries[name], rng.random(min(batch, samples - start))) for name, rng in generators.items()
        }
        pairs = {variable: drawn[cause] for variable, cause in plain.items()}
        for group in groups:
            pairs |= _choice_pairs(group, drawn)
        for node in variables:
            if variables[node] in pairs:
                p[2 * node], p[2 * node + 1] = pairs[variables[node]]
        with np.errstate(invalid="ignore", divide="ignore"):
            for node, spent in steps:
                p[2 * node], p[2 * node + 1] = weigh_node(decisions, node, p)
                for child in spent:
                    p[2 * child] = p[2 * child + 1] = None
        results.append(p[edge])
    found = np.clip(np.nan_to_num(np.concatenate(results)), 0, 1)
    low, median, high = map(float, np.quantile(found, [(1 - LEVEL) / 2, 0.5, (1 + LEVEL) / 2]))
    return Spread(low, median, high, float(found.mean()), LEVEL, samples, seed, tuple(causes))


def _plan(decisions: Decisions, nodes: Sequence[int], varying: set[int]) -> tuple[list[tuple[int, list[int]]], int]:
    """The nodes to weigh again, each with the children it is the last to use; and the most that are held at once."""
    steps: dict[int, list[int]] = {}
    last_user = {}
    for node in nodes:
        for child in decisions.children(node) & varying:
            last_user[child] = node
            steps[node] = []
            varying.add(node)
    for child, node in last_user.items():
        steps[node].append(child)
    live = most = len(varying) - len(steps)
    for spent in steps.values():
        live += 1 - len(spent)
        most = max(most, live)
    return list(steps.items()), most


def _draw(odds: Odds, quantiles: Number) -> _Pair:
    assert odds.p is not None and odds.range is not None
    distance = abs(2 * quantiles - 1)
    below, above = (_between(odds.p, end, distance) for end in odds.range)
    return np.where(quantiles < 0.5, below[0], above[0]), np.where(quantiles < 0.5, below[1], above[1])


def _between(p: Fraction, end: Fraction, distance: Number) -> _Pair:
    start, finish = both_ways(p), both_ways(end)
    if not all((*start, *finish)):
        yes, no = (start[side] * (1 - distance) + finish[side] * distance for side in (0, 1))
        return yes, no
    yes, no = (np.exp(math.log(start[side]) * (1 - distance) + math.log(finish[side]) * distance) for side in (0, 1))
    return yes / (yes + no), no / (yes + no)


def _choice_pairs(group: Sequence[Choice], drawn: Mapping[str, _Pair]) -> dict[int, _Pair]:
    """Each choice's probability given no earlier one. Those ratios also scale a group back that sums above 1."""
    sampled = {choice.cause: drawn[choice.cause][0] for choice in group if choice.cause in drawn}
    rest = 1 - sum(choice.share for choice in group if choice.cause in sampled)
    left = np.maximum(0, 1 - sum(sampled.values())) if len(sampled) > 1 else drawn[next(iter(sampled))][1]
    scale = left / float(rest) if rest else 0 * left
    later = float(1 - sum(choice.share for choice in group)) * scale if rest or len(sampled) > 1 else left
    pairs = {}
    for choice in reversed(group):
        share = sampled[choice.cause] if choice.cause in sampled else float(choice.share) * scale
        total = share + later
        safe = np.where(total > 0, total, 1)
        pairs[choice.variable] = (share / safe, np.where(total > 0, later / safe, 1))
        later = total
    return pairs

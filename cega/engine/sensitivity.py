"""How a probability answers to the profile's numbers: by how much, and whether it does at all."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from cega.engine.circuit import FALSE, TRUE
from cega.engine.decisions import VARIABLE, Decisions, Edge
from cega.engine.weighing import Number, gradient, weigh_node
from cega.engine.weighting import Choice, Weighting

_PRIME = 2**61 - 1


@dataclass(frozen=True, slots=True)
class Sensitivity:
    """How a result P moves with one cause's p. The rest of a choice's group gives way in proportion."""

    p: float
    derivative: float
    """dP/dp."""
    elasticity: float | None
    """The per cent that P gains when p gains one per cent. None where P is zero."""
    leverage: float | None
    """The per cent that P gains when the cause's rarer outcome gains one per cent. Rank causes by its size.

    For a cause with `given`, it is that of `p` or of `otherwise`, whichever is larger.
    """
    otherwise_derivative: float | None = None


def sensitivities(weighting: Weighting, slopes: Mapping[int, float], result: float) -> dict[str, Sensitivity]:
    """From the result's derivatives by the independent variables; the most leverage first."""
    by_role = {(s.cause, s.role): (s.p, slopes[v]) for v in slopes if (s := weighting.source(v)).role != "choice"}
    for group in weighting.groups:
        if any(choice.variable in slopes for choice in group):
            by_role |= {(c.cause, "p"): (c.share, slope) for c, slope in _choice_slopes(weighting, group, slopes)}
    found = {}
    for cause in dict.fromkeys(cause for (cause, _), (_, slope) in by_role.items() if slope):
        p, slope = by_role.get((cause, "p")) or (weighting.stated(cause), 0.0)
        otherwise = by_role.get((cause, "otherwise"))
        swing = max((_swing(p, slope), _swing(*otherwise) if otherwise else 0.0), key=abs)
        elasticity, leverage = (slope * float(p) / result, swing / result) if result else (None, None)
        found[cause] = Sensitivity(float(p), slope, elasticity, leverage, otherwise[1] if otherwise else None)
    return dict(
        sorted(found.items(), key=lambda item: (-abs(item[1].leverage or 0), -abs(item[1].derivative), item[0]))
    )


def _swing(p: Fraction, slope: float) -> float:
    return slope * float(p if 2 * p <= 1 else p - 1)


def _choice_slopes(
    weighting: Weighting, group: Sequence[Choice], slopes: Mapping[int, float]
) -> Iterator[tuple[Choice, float]]:
    """dP/dp is (P given the choice - P) / (1 - p). A step is P given a choice, less P given a later one or none."""
    left, earlier = Fraction(1), 0.0
    for choice in group:
        step, picked = slopes.get(choice.variable, 0.0) / float(left), weighting.source(choice.variable).p
        yield choice, step if choice.share == 1 else (step * float(1 - picked) - earlier) / float(1 - choice.share)
        left, earlier = left - choice.share, earlier + step * float(picked)


class Residue:
    """A number modulo a large prime: exact like a fraction, but of a fixed size."""

    __slots__ = ("value",)

    def __init__(self, value: int) -> None:
        self.value = value % _PRIME

    def __add__(self, other: Residue) -> Residue:
        return Residue(self.value + other.value)

    def __sub__(self, other: Residue) -> Residue:
        return Residue(self.value - other.value)

    def __mul__(self, other: Residue) -> Residue:
        return Residue(self.value * other.value)

    def __truediv__(self, other: Residue) -> Residue:
        return Residue(self.value * pow(other.value, -1, _PRIME) if other else 0)

    def __lt__(self, other: Residue) -> bool:
        return self.value < other.value

    def __bool__(self) -> bool:
        return self.value != 0


def placeholders_that_matter(
    weighting: Weighting,
    decisions: Decisions,
    edges: Sequence[Edge],
    allowed: Edge,
    needs_a_choice: Callable[[list[str]], bool],
) -> list[str]:
    """The placeholders that P(edge) * P(allowed) depends on, for any of the edges.

    A sum of those with random factors is a polynomial in the placeholders. A derivative that is not zero everywhere
    is, all but surely, not zero at a random point modulo a large prime. So a known probability of 0, or an exact
    cancellation, is seen through.
    """
    nodes = decisions.reach([*edges, allowed])
    variables = decisions.variables(nodes)
    sources = {variable: weighting.source(variable) for variable in variables.values()}
    groups = [group for group in weighting.groups if any(choice.variable in sources for choice in group)]
    sources |= {choice.variable: weighting.source(choice.variable) for group in groups for choice in group}
    if not any(source.placeholder for source in sources.values()):
        return []
    point = _random_point(weighting, groups, list(sources))
    p: dict[Edge, Number] = {TRUE: Residue(1), FALSE: Residue(0)}
    for node in nodes:
        if decisions.test[node] == VARIABLE:
            p[2 * node], p[2 * node + 1] = point[variables[node]], p[TRUE] - point[variables[node]]
        else:
            p[2 * node], p[2 * node + 1] = weigh_node(decisions, node, p)
    factors = random.Random(1)
    seeds = {edge: Residue(factors.randrange(_PRIME)) for edge in edges if p[edge]}
    if not (seeds and p[allowed]):
        return []
    total = sum((factor * p[edge] for edge, factor in seeds.items()), Residue(0))
    seeds[allowed] = seeds.get(allowed, Residue(0)) + total / p[allowed]
    slopes = gradient(decisions, nodes, p, seeds)
    found = [s.cause for v, s in sources.items() if s.placeholder and s.role != "choice" and slopes[v]]
    for group in groups:
        gains = {c.cause: gain for c, gain in _gains(group, point, slopes) if sources[c.variable].placeholder}
        alike = len({gain.value for gain in gains.values()}) == 1
        # Where some choice must be made, placeholders can only trade weight among themselves.
        if not (alike and needs_a_choice([choice.cause for choice in group])):
            found += [cause for cause, gain in gains.items() if gain]
    return list(dict.fromkeys(found))


def _random_point(weighting: Weighting, groups: Sequence[Sequence[Choice]], variables: list[int]) -> dict[int, Residue]:
    generator = random.Random(0)

    def draw(variable: int, p: Fraction) -> Residue:
        if weighting.source(variable).placeholder:
            return Residue(generator.randrange(_PRIME))
        return Residue(p.numerator) / Residue(p.denominator)

    point = {variable: draw(variable, weighting.source(variable).p) for variable in variables}
    for group in groups:
        left = Residue(1)
        for choice in group:
            # Where the other choices leave nothing, a placeholder can only be zero.
            share = draw(choice.variable, choice.share) if choice.share else Residue(0)
            point[choice.variable] = share / left
            left -= share
    return point


def _gains(
    group: Sequence[Choice], point: Mapping[int, Residue], slopes: Mapping[int, Residue]
) -> Iterator[tuple[Choice, Residue]]:
    """What the result gains when weight moves from "none of them" to each choice that can have any."""
    steps, left = [], Residue(1)
    for choice in group:
        steps.append(slopes.get(choice.variable, Residue(0)) / left)
        left *= Residue(1) - point[choice.variable]
    later = Residue(0)
    for choice, step in zip(reversed(group), reversed(steps), strict=True):
        if choice.share:
            yield choice, step + later
        later += step * point[choice.variable]

"""Estimate a profile from a usage log.

Every estimate is the posterior mean under Jeffreys' prior, (k + 1/2) / (n + 1), so nothing that could happen gets
probability 0 or 1. Its range is the central 90% of that posterior.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import numpy as np
from scipy.special import betaincinv

from cega.errors import Notice
from cega.graph.expression import Expression, evaluate, names
from cega.graph.profile import NONE_OF_THESE, Odds, Profile
from cega.graph.profile_text import dump_profile, note_on, starter_profile
from cega.review.folder import Review
from cega.review.usage_log import UsageLog, read_usage_log
from cega.wording import counted, listed

LEVEL = 0.9
_DIGITS = 4
_HALF = Fraction(1, 2)
_CLEAR_CORRELATION = 0.3
_CLEAR_CHI_SQUARE = 20.0
"""Two independent causes pass this about once in 130,000 pairs."""

_Values = Mapping[str, bool]


@dataclass(frozen=True, slots=True)
class Count:
    true: int
    of: int


@dataclass(frozen=True, slots=True)
class EstimatedProfile:
    profile: Profile
    text: str
    """The profile as a YAML file."""
    demands: int
    counts: Mapping[str, Count]
    """What each estimate rests on. Under a `given`, only the demands where it held are counted."""
    warnings: tuple[Notice, ...]


def estimate_profile(
    log: str | Path, review: Review | None = None, *, sheet: str | None = None, encoding: str | None = None
) -> EstimatedProfile:
    """With a review, its profile gives the ties among causes, and the lines of causes that the log lacks."""
    graphs = (review.benchmark, review.actual) if review else ()
    causes = {name: cause.text for graph in reversed(graphs) for name, cause in graph.causes.items()}
    shape = (review.profile or replace(starter_profile(review.actual), default=None)) if review else Profile()
    known = {**{name: name for name in shape.entries()}, **causes} if review else None
    usage = read_usage_log(Path(log), known, sheet, encoding)
    estimator = _Estimator(usage)
    unlisted = [name for name in usage.causes if name not in shape.entries()]
    profile = replace(
        shape,
        causes={n: estimator.line(n, odds) for n, odds in {**shape.causes, **dict.fromkeys(unlisted, Odds())}.items()},
        choices=tuple(map(estimator.group, shape.choices)),
        file=None,
    )

    def note(name: str) -> str:
        count = estimator.counts.get(name)
        evidence = f"{count.true:,} of {count.of:,}" if count else ""
        return "; ".join(filter(None, [note_on(name, graphs), evidence]))

    header = (
        f"Estimated from {counted(usage.demands, 'demand')} in {Path(log).name}. "
        f"Each range is a {LEVEL:.0%} interval for the error of sampling."
    )
    warnings = (*usage.warnings, *estimator.warnings(causes), *_dependent(usage, profile))
    return EstimatedProfile(profile, dump_profile(profile, note, header), usage.demands, estimator.counts, warnings)


class _Estimator:
    def __init__(self, usage: UsageLog) -> None:
        self.usage = usage
        self.place = {name: index for index, name in enumerate(usage.causes)}
        self.counts: dict[str, Count] = {}
        self.contradictions: list[str] = []

    def line(self, name: str, odds: Odds) -> Odds:
        if odds.given is None:
            return self._estimated(name, self._count(name, True)) or odds
        inside, outside = self._count(name, odds.given), self._count(name, odds.given, where=False)
        if not self._is_dictated(name, odds.p, inside) and (estimate := self._estimated(name, inside)):
            odds = replace(odds, p=estimate.p, range=estimate.range)
        if not self._is_dictated(name, odds.otherwise, outside) and outside.of:
            odds = replace(odds, otherwise=_jeffreys(outside).p)
            self.counts.setdefault(name, outside)
        return odds

    def group(self, group: Mapping[str, Odds]) -> dict[str, Odds]:
        logged = [name for name in group if name in self.place]
        others = [name for name in group if name not in self.place]
        rows = list(self._rows(logged))
        fitting = [
            (values, n) for values, n in rows if sum(values.values()) == 1 or (others and not any(values.values()))
        ]
        if misfits := sum(n for _, n in rows) - sum(n for _, n in fitting):
            wanted = "at most one" if others else "exactly one"
            self.contradictions.append(f"{counted(misfits, 'demand')} without {wanted} of {listed(logged)}")
        total = sum(n for _, n in fitting)
        if not logged or not total:
            return dict(group)
        counts = {name: Count(sum(n for values, n in fitting if values[name]), total) for name in logged}
        self.counts |= counts
        lines = {name: _jeffreys(count, len(logged) + bool(others)) for name, count in counts.items()}
        shares = {
            name: _jeffreys(count, len(logged) + bool(others), math.floor).p or _HALF for name, count in counts.items()
        }
        if not others:
            # Rounding must leave nothing over, or some weight would lie on none of them.
            likeliest = max(shares, key=shares.__getitem__)
            shares[likeliest] += 1 - sum(shares.values())
        left = 1 - sum(shares.values())
        fits = sum(group[name].p or 0 for name in others) < left
        kept = {name: group[name] if fits and not name.startswith(NONE_OF_THESE) else Odds() for name in others}
        return {name: kept[name] if name in kept else _with_p(lines[name], shares[name]) for name in group}

    def warnings(self, causes: Mapping[str, str]) -> Iterator[Notice]:
        if self.contradictions:
            message = f"The log has {'; '.join(self.contradictions)}, which the profile's ties rule out."
            yield Notice("log-contradicts-profile", f"{message} They are not counted. Check the ties, and the log.")
        if constant := [name for name, count in self.counts.items() if count.true in (0, count.of)]:
            message = f"Never seen true, or never false: {listed(constant, 10)}."
            yield Notice("never-seen", f"{message} The log only bounds these, so mind their ranges.")
        if missing := [name for name in {**causes, **self.place} if name not in self.counts]:
            message = f"The log gives no estimate for {listed(missing, 10)}"
            yield Notice("not-estimated", f"{message}: each needs values in its column, and in those of its 'given'.")

    def _estimated(self, name: str, count: Count) -> Odds | None:
        if not count.of:
            return None
        self.counts[name] = count
        return _jeffreys(count)

    def _is_dictated(self, name: str, p: Fraction | None, count: Count) -> bool:
        """A 0 or a 1 beside a `given` stands for a constraint."""
        if p not in (0, 1):
            return False
        if misfits := count.true if p == 0 else count.of - count.true:
            self.contradictions.append(f"{counted(misfits, 'demand')} with {name} {'true' if p == 0 else 'false'}")
        return True

    def _count(self, name: str, given: Expression, where: bool = True) -> Count:
        rows = [(v[name], n) for v, n in self._rows([name, *names(given)]) if evaluate(given, v.__getitem__) == where]
        return Count(sum(n for value, n in rows if value), sum(n for _, n in rows))

    def _rows(self, wanted: list[str]) -> Iterator[tuple[_Values, int]]:
        """The combinations of these causes' values, among the demands that recorded them all."""
        if not all(name in self.place for name in wanted):
            return
        places = [self.place[name] for name in wanted]
        totals: dict[tuple[bool | None, ...], int] = {}
        for row, count in self.usage.rows.items():
            values = tuple([row[place] for place in places])
            totals[values] = totals.get(values, 0) + count
        for values, count in totals.items():
            if None not in values:
                yield dict(zip(wanted, map(bool, values), strict=True)), count


def _jeffreys(count: Count, outcomes: int = 2, rounding: Callable[[Fraction], int] = round) -> Odds:
    a, b = count.true + _HALF, count.of - count.true + _HALF * (outcomes - 1)
    low, high = (Fraction(betaincinv(float(a), float(b), tail)) for tail in ((1 - LEVEL) / 2, (1 + LEVEL) / 2))
    return _with_p(Odds(range=(_rounded(low, math.floor), _rounded(high, math.ceil))), _rounded(a / (a + b), rounding))


def _with_p(odds: Odds, p: Fraction) -> Odds:
    return replace(odds, p=p, range=odds.range and (min(p, odds.range[0]), max(p, odds.range[1])))


def _rounded(p: Fraction, rounding: Callable[[Fraction], int]) -> Fraction:
    """To a few digits of its distance from 0 or 1, whichever is nearer."""
    if p in (0, 1):
        return p
    scale = 10 ** (_DIGITS - 1 - math.floor(math.log10(min(p, 1 - p))))
    return Fraction(rounding(p * scale), scale)


def _dependent(usage: UsageLog, profile: Profile) -> Iterator[Notice]:
    """Pairs that the profile takes as independent, though the log clearly shows otherwise."""
    values = np.array([[np.nan if v is None else v for v in row] for row in usage.rows], dtype=float)
    known, true = (~np.isnan(values)).astype(float), np.nan_to_num(values)
    weights = np.array(list(usage.rows.values()), dtype=float)[:, None]
    n, both, first = (known * weights).T @ known, (true * weights).T @ true, (true * weights).T @ known
    spread = first * (n - first) * first.T * (n - first.T)
    phi = np.divide(n * both - first * first.T, np.sqrt(spread), out=np.zeros_like(n), where=spread > 0)
    is_clear = (np.abs(phi) >= _CLEAR_CORRELATION) & (n * phi**2 >= _CLEAR_CHI_SQUARE)
    pairs = [
        f"{one} and {other}"
        for (i, one), (j, other) in combinations(enumerate(usage.causes), 2)
        if is_clear[i, j] and _ancestry(one, profile).isdisjoint(_ancestry(other, profile))
    ]
    if pairs:
        yield Notice(
            "causes-not-independent",
            f"The profile takes these causes as independent, but in the log they are not: {'; '.join(pairs[:10])}"
            f"{'; and more' if len(pairs) > 10 else ''}. If a fault involves both of a pair, tie them with 'given' "
            "or 'choices' in the review's profile, and run this again.",
        )


def _ancestry(name: str, profile: Profile) -> set[str]:
    found = [name]
    for cause in found:
        fellows = [other for group in profile.choices if cause in group for other in group]
        found += [n for n in (*names(profile.causes.get(cause, Odds()).given), *fellows) if n not in found]
    return set(found)

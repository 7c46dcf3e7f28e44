"""Parallel test sites: how long until so many errors are found, and how many sites a deadline needs."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from cega.errors import InputError, Notice
from cega.lifecycle.arguments import require_between, require_counts, require_positive
from cega.lifecycle.failures import FailureCounts, Failures
from cega.lifecycle.growth.trend import laplace_trend
from cega.lifecycle.ranges import Estimate
from cega.lifecycle.site_chain import Chain, crossing

MAX_SITES = 10_000
MAX_ERRORS = 10_000
_RATES_MIXED = 100
_PATH_POINTS = 8
# A search this many times quicker than a fix is as good as instant.
_INSTANT = 1e6


@dataclass(frozen=True, slots=True)
class Deadline:
    time: float
    probability: float
    """Of meeting it with the sites there are."""
    sites_needed: int | None
    """The fewest that meet it with a probability of the level; None if no number does."""


@dataclass(frozen=True, slots=True)
class Sites:
    sites: int
    find_rate: float
    find_rate_interval: Estimate | None
    """If the rate was fitted."""
    fix_rate: float
    mean: float
    """Of the wait for the next error from an arbitrary moment, before any correction."""
    variance: float
    published_variance: float
    mean_gap: float
    correction: float
    """What the correction factors multiply times by. It is applied to the forecast and the deadline."""
    corrected_mean: float
    found: int | None
    initial_errors: float | None
    errors: int | None
    time_to_errors: Estimate | None
    deadline: Deadline | None
    level: float
    path: tuple[tuple[int, Estimate], ...]
    """The time to each of some numbers of errors, up to `errors`."""
    warnings: tuple[Notice, ...]


def fix_rate_from_parts(parts: Sequence[tuple[float, float]]) -> float:
    """From the share and mean duration of each kind of stop: an easy fix, a hard error's report, a wait for work."""
    require_counts((value for part in parts for value in part), "each share and time")
    shares = sum(share for share, _ in parts)
    if not math.isclose(shares, 1, abs_tol=0.011):
        raise InputError(f"the shares of the parts of a fix add up to {shares:.0%}, not 100%")
    mean_time = sum(share * time for share, time in parts) / shares
    require_positive(mean_time, "the mean time to fix")
    return 1 / mean_time


def correction_from(factors: Sequence[tuple[float, float]]) -> float:
    """From each factor's score (0.5 is a normal project, and higher is better) and weight."""
    for score, weight in factors:
        require_between(100 * score, 0, 100, "a correction factor's percentage")
        require_positive(weight, "a correction factor's weight")
    if not factors:
        return 1.0
    score = fmean(*zip(*factors, strict=True))
    require_positive(score, "the correction factors' mean score")
    return 0.5 / score


def model_sites(
    sites: int,
    find_rate: float | Failures,
    fix_rate: float,
    *,
    errors: int | None = None,
    deadline: float | None = None,
    error_constant: float | None = None,
    factors: Sequence[tuple[float, float]] = (),
    from_start: bool = False,
    level: float = 0.9,
) -> Sites:
    """Give one site's `find_rate`, or the failures seen since test began, to fit it to and forecast on from.

    `errors` is how many more to find. By default it is those left of `error_constant` times the find rate.

    >>> round(model_sites(1, 0.5, 2).variance, 2)
    4.09
    """
    require_between(sites, 1, MAX_SITES, "the number of sites")
    require_positive(fix_rate, "the fix rate")
    require_between(level, 0.01, 0.999, "the level of the intervals")
    if isinstance(find_rate, int | float):
        require_positive(find_rate, "the find rate")
        found, interval, rate, plausible = None, None, float(find_rate), [float(find_rate)]
    elif from_start:
        raise InputError("with observed failures the forecast runs on from their end, and not from the start")
    else:
        found = round(find_rate.found)
        interval, plausible = _fitted_rates(sites, fix_rate, find_rate, level)
        rate = interval.value or 0
    chain = Chain(sites, rate, fix_rate, from_start)
    outlook = _Outlook(chain, plausible, correction_from(factors), level)

    initial = None
    if error_constant is not None:
        require_positive(error_constant, "the error constant")
        initial = error_constant * rate
        if errors is None and (left := round(initial) - (found or 0)) > 0:
            errors = left
    if errors is not None:
        require_between(errors, 1, MAX_ERRORS, "the number of errors to find")
    path = tuple((count, outlook.time_to(count)) for count in _landmarks(errors or 0))
    wait = chain.next_error()
    return Sites(
        sites=sites,
        find_rate=rate,
        find_rate_interval=interval,
        fix_rate=fix_rate,
        mean=wait.mean,
        variance=wait.variance,
        published_variance=wait.published_variance,
        mean_gap=chain.mean_gap,
        correction=outlook.correction,
        corrected_mean=wait.mean * outlook.correction,
        found=found,
        initial_errors=initial,
        errors=errors,
        time_to_errors=path[-1][1] if path else None,
        deadline=None if deadline is None else outlook.meeting(deadline, errors),
        level=level,
        path=path,
        warnings=_warnings(find_rate, initial),
    )


@dataclass(frozen=True, slots=True)
class _Outlook:
    chain: Chain
    find_rates: Sequence[float]
    """Equally plausible."""
    correction: float
    level: float

    def reached(self, errors: int, time: float, sites: int) -> float:
        return replace(self.chain, sites=sites).reached(errors, time / self.correction, self.find_rates)

    def time_to(self, errors: int) -> Estimate:
        mean = self.correction * self.chain.mean_time_to(errors)
        tails = (1 - self.level) / 2, (1 + self.level) / 2
        return Estimate(mean, *(crossing(lambda t: self.reached(errors, t, self.chain.sites), p, mean) for p in tails))

    def meeting(self, deadline: float, errors: int | None) -> Deadline:
        require_positive(deadline, "the deadline")
        if errors is None:
            raise InputError("a deadline needs a number of errors to find by then", hint="Add --errors.")
        counts = range(1, MAX_SITES + 1)
        index = bisect_left(counts, self.level, key=lambda sites: self.reached(errors, deadline, sites))
        needed = counts[index] if index < len(counts) else None
        return Deadline(deadline, self.reached(errors, deadline, self.chain.sites), needed)


def _fitted_rates(sites: int, fix_rate: float, seen: Failures, level: float) -> tuple[Estimate, list[float]]:
    """The rates at which so many errors in so long is a given quantile: exact limits, and a median to fit."""
    if isinstance(seen, FailureCounts) and None in seen.counts:
        raise InputError("the find rate needs a count for every interval", hint="Leave out time with no testing.")
    found = round(seen.found)
    require_between(found, 2, MAX_ERRORS, "the number of observed errors")
    # If observation went on after the last error, the count is split between the two tails.
    counts = [found] if not isinstance(seen, FailureCounts) and seen.end == seen.times[-1] else [found, found + 1]

    def rate_at(probability: float) -> float:
        def as_many(rate: float) -> float:
            return fmean(Chain(sites, rate, fix_rate, from_start=True).reached(count, seen.end) for count in counts)

        return crossing(as_many, probability, found / seen.end / sites)

    rate, low, high = map(rate_at, (0.5, (1 - level) / 2, (1 + level) / 2))
    if math.isinf(rate):
        message = (
            f"{found} errors in a time of {seen.end:g} are more than the sites can fix, however fast they find them"
        )
        raise InputError(
            message, hint="Check the number of sites, and that the fix rate is in the data's unit of time."
        )
    plausible = [rate_at((index + 0.5) / _RATES_MIXED) for index in range(_RATES_MIXED)]
    instant = _INSTANT * max(fix_rate, rate)
    return Estimate(rate, low, None if math.isinf(high) else high), [min(each, instant) for each in plausible]


def _landmarks(errors: int) -> list[int]:
    return sorted({math.ceil(errors * step / _PATH_POINTS) for step in range(1, _PATH_POINTS + 1)} - {0})


def _warnings(seen: float | Failures, initial: float | None) -> tuple[Notice, ...]:
    if isinstance(seen, int | float):
        return ()
    warnings = []
    if laplace_trend(seen).verdict != "none":
        message = (
            "The model takes the find rate as constant, but in these data it changes. 'cega growth' allows for that."
        )
        warnings.append(Notice("rate-not-constant", message))
    if initial is not None and round(initial) <= seen.found:
        message = (
            f"The constant gives {initial:.0f} initial errors, but {seen.found:g} are found already: it is too low."
        )
        warnings.append(Notice("constant-too-low", message))
    return tuple(warnings)

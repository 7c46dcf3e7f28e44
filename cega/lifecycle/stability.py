"""Schneidewind's change metric: is the product getting better from release to release?"""

from __future__ import annotations

import re
import statistics
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from cega.errors import InputError, Notice, did_you_mean
from cega.lifecycle.arguments import require_counts
from cega.wording import listed

Series = Sequence[float | None]
"""One value for each release, in order; None is no data."""

_TIME_TO_FAILURE = re.compile(r"\b(mttf|mtbf|ttf|ttnf|tbf|times? (to|between|until) (the )?(next |first )?failures?)\b")
_SOUNDS_GOOD = re.compile(r"\b(reliability|availability|coverage|uptime|efficiency|pass(ed)?)\b")
_SIZE = re.compile(r"(size|k?s?loc|lines( of code)?|function points)( changed)?")
_TEST_TIME = re.compile(r"(total )?test(ing)? (time|hours|days)( .*)?")
_FAILURES = re.compile(r"(total |number of )?failures( during test)?")


@dataclass(frozen=True, slots=True)
class MetricTrend:
    change_metric: float
    """From -1 to 1; positive where the metric gets better."""
    standard_deviation: float | None
    """None with only one change."""
    better: Literal["higher", "lower"]
    values: tuple[float | None, ...]
    changes: tuple[float | None, ...]
    """Into each release, from the last one before it that has a value."""


@dataclass(frozen=True, slots=True)
class Stability:
    releases: tuple[str, ...]
    metrics: Mapping[str, MetricTrend]
    overall: float
    """The mean of the metrics' change metrics."""
    warnings: tuple[Notice, ...]


def measure_stability(
    releases: Sequence[str], metrics: Mapping[str, Series], *, higher: Collection[str] = (), lower: Collection[str] = ()
) -> Stability:
    """Lower is better except for times to failure, unless `higher` or `lower` names the metric.

    >>> measure_stability(["A", "B"], {"MTTF": [100, 400]}).overall
    0.75
    """
    for name in (*higher, *lower):
        if name not in metrics:
            raise InputError(f"there is no metric '{name}'", hint=did_you_mean(name, metrics))
        if name in higher and name in lower:
            raise InputError(f"'{name}' cannot be better both higher and lower")
    trends, warnings = {}, []
    for name, values in metrics.items():
        require_counts(values, f"'{name}'")
        if len(values) != len(releases):
            raise InputError(f"'{name}' has {len(values)} values for {len(releases)} releases")
        if sum(value is not None for value in values) < 2:
            warnings.append(Notice("metric-left-out", f"'{name}' is left out: it has fewer than two values."))
            continue
        trends[name] = _trend(values, name in higher or (is_time_to_failure(name) and name not in lower))
        if _SOUNDS_GOOD.search(_words(name)) and name not in (*higher, *lower):
            message = f"Lower is taken as better for '{name}'. Say which it is with --higher or --lower."
            warnings.append(Notice("direction-assumed", message))
        if _SIZE.fullmatch(_words(name)) and name not in (*higher, *lower):
            message = f"'{name}' is taken as a metric that should fall. If it is a size, name it in --size or --ignore."
            warnings.append(Notice("direction-assumed", message))
    if not trends:
        raise InputError("a trend needs a metric with values for at least two releases")
    overall = statistics.fmean(trend.change_metric for trend in trends.values())
    return Stability(tuple(releases), trends, overall, tuple(warnings))


def is_time_to_failure(name: str) -> bool:
    return bool(_TIME_TO_FAILURE.search(_words(name)))


def per_size(metrics: Mapping[str, Series], size: str, unscaled: Collection[str] = ()) -> dict[str, Series]:
    """Divide by the size of each release's change, such as KLOC, and add the MTTF if it follows from the rest."""
    if size not in metrics:
        raise InputError(f"there is no metric '{size}'", hint=f"The metrics are {listed(metrics, 20)}.")
    scaled: dict[str, Series] = {}
    times, failures = ([m for m in metrics if pattern.fullmatch(_words(m))] for pattern in (_TEST_TIME, _FAILURES))
    if times and failures and not any(re.search("mt[tb]f|mean time", _words(name)) for name in metrics):
        scaled["MTTF"] = _ratios(metrics[times[0]], metrics[failures[0]])
    for name, values in metrics.items():
        if is_time_to_failure(name) or name in unscaled or re.search(r"/|%|\bper\b", name):
            scaled[name] = values
        elif name != size:
            scaled[f"{name} per {size}"] = _ratios(values, metrics[size])
    return scaled


def _ratios(above: Series, below: Series) -> Series:
    return [a / b if a is not None and b else None for a, b in zip(above, below, strict=True)]


def _trend(values: Series, higher_is_better: bool) -> MetricTrend:
    known = [(index, value) for index, value in enumerate(values) if value is not None]
    changes = {
        index: (after - before if higher_is_better else before - after) / (max(before, after) or 1)
        for (_, before), (index, after) in pairwise(known)
    }
    return MetricTrend(
        change_metric=statistics.fmean(changes.values()),
        standard_deviation=statistics.stdev(changes.values()) if len(changes) > 1 else None,
        better="higher" if higher_is_better else "lower",
        values=tuple(values),
        changes=tuple(map(changes.get, range(len(values)))),
    )


def _words(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold()))

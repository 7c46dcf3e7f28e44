"""Kinds of defect that are found at different paces, after Chillarege's analysis by symptom."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.cluster.hierarchy import cut_tree, linkage

from cega.errors import InputError, LimitError, Notice
from cega.lifecycle.arguments import require_between, require_positive
from cega.lifecycle.failures import FailureCounts, Failures, FailureTimes
from cega.lifecycle.growth.analysis import Observation, observations, require_whole_counts
from cega.lifecycle.growth.curves import CURVES
from cega.lifecycle.growth.fitting import Fit, NoFit, fit_curve
from cega.lifecycle.growth.likelihood import Likelihood
from cega.lifecycle.growth.process import Process
from cega.wording import listed

FEWEST_FAILURES = 10
MAX_GROUPS = 200
_MOST_CLUSTERS_TRIED = 8
_CURVE = CURVES["inflection-s"]


@dataclass(frozen=True, slots=True)
class Group:
    """With no finite fit there is a reason, and no figure."""

    name: str
    found: float
    converged: bool
    observations: tuple[Observation, ...]
    reason: str | None = None
    parameters: Mapping[str, float] | None = None
    total: float | None = None
    remaining: float | None = None
    inflection_rate: float | None = None
    """r = 1 / (1 + psi): 1 is an exponential curve, and near 0 a pronounced S."""
    share_found: float | None = None
    """Of its total, by the chosen time."""
    cluster: int | None = None
    """From 1, the kind that is found soonest."""


@dataclass(frozen=True, slots=True)
class Subpopulations:
    at: float
    groups: tuple[Group, ...]
    clusters: tuple[tuple[str, ...], ...]
    warnings: tuple[Notice, ...]


def find_subpopulations(
    groups: Mapping[str, Failures], *, at: float | None = None, clusters: int | None = None
) -> Subpopulations:
    """Fit the inflection S-curve to groups observed over the same time, and cluster them by Ward's method.

    `at` is by default half of that time. Unless given, the number of clusters is the one with the least BIC when
    the groups in a cluster share one shape of curve.
    """
    if len(groups) > MAX_GROUPS:
        hint = "Choose a column with a few values, such as severity."
        raise LimitError(f"{len(groups):,} groups are more than the limit of {MAX_GROUPS}", hint=hint)
    if len({(type(data), data.end, getattr(data, "edges", ())) for data in groups.values()}) != 1:
        raise InputError("the groups must be observed over the same time, in the same intervals")
    at = next(iter(groups.values())).end / 2 if at is None else at
    require_positive(at, "the time at which the groups are compared")

    described = [_described(name, data, at) for name, data in groups.items()]
    fitted = [group for group in described if group.converged]
    if clusters is not None and fitted:
        require_between(clusters, 1, len(fitted), "the number of clusters")
    parts = sorted(_clustered(fitted, groups, clusters), key=lambda part: -np.mean([g.share_found or 0 for g in part]))
    numbered = [replace(group, cluster=number) for number, part in enumerate(parts, 1) for group in part]
    left_out = [group for group in described if not group.converged]
    message = f"No finite fit, and so no cluster, for {listed((repr(group.name) for group in left_out), 10)}."
    names = tuple(tuple(group.name for group in part) for part in parts)
    return Subpopulations(at, (*numbered, *left_out), names, (Notice("no-fit", message),) if left_out else ())


def _described(name: str, data: Failures, at: float) -> Group:
    require_whole_counts(data)
    too_few = NoFit(f"it needs at least {FEWEST_FAILURES} failures")
    fit = fit_curve(_CURVE, data) if data.found >= FEWEST_FAILURES else too_few
    if isinstance(fit, NoFit):
        return Group(name, data.found, False, observations(data, None), fit.reason)
    process = Process.of([(1, fit)])
    return Group(
        name=name,
        found=data.found,
        converged=True,
        observations=observations(data, process),
        parameters=fit.parameters,
        total=fit.total,
        remaining=float(process.remaining(data.end)),
        inflection_rate=1 / (1 + fit.parameters["psi"]),
        share_found=float(process.between(0, at)) / fit.total,
    )


def _clustered(fitted: Sequence[Group], data: Mapping[str, Failures], wanted: int | None) -> list[list[Group]]:
    if len(fitted) < 2:
        return [[group] for group in fitted]
    tree = linkage(np.array([(group.inflection_rate, group.share_found) for group in fitted]), "ward")
    price = (_CURVE.size - 1) * np.log(sum(group.found for group in fitted))
    misfits: dict[tuple[str, ...], float] = {}

    def cut(number: int) -> list[list[Group]]:
        labels = cut_tree(tree, number).ravel()
        return [[group for group, label in zip(fitted, labels, strict=True) if label == n] for n in np.unique(labels)]

    def bic(parts: list[list[Group]]) -> float:
        keys = [tuple(group.name for group in part) for part in parts]
        misfits.update({key: _misfit([data[name] for name in key]) for key in keys if key not in misfits})
        return float(sum(misfits[key] + price for key in keys))

    return cut(wanted) if wanted else min(map(cut, range(1, min(len(fitted), _MOST_CLUSTERS_TRIED) + 1)), key=bic)


def _misfit(members: Sequence[Failures]) -> float:
    """Minus twice the log-likelihood of the members' one shared shape."""
    fit = fit_curve(_CURVE, _pooled(members))
    if not isinstance(fit, Fit):
        return np.inf
    return -2 * sum(float(Likelihood(_CURVE, member)(fit.x, fit.y)) for member in members)


def _pooled(members: Sequence[Failures]) -> Failures:
    counted = [member for member in members if isinstance(member, FailureCounts)]
    if counted:
        columns = zip(*(member.counts for member in counted), strict=True)
        sums = (None if None in column else sum(count or 0 for count in column) for column in columns)
        return FailureCounts(tuple(sums), counted[0].ends)
    times = (time for member in members if isinstance(member, FailureTimes) for time in member.times)
    return FailureTimes(tuple(sorted(times)), members[0].end)

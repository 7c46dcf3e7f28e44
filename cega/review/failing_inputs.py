"""The failure-relevant inputs of a review, likeliest first."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice

from cega.engine.budget import Budget
from cega.errors import Notice
from cega.graph.words import situation
from cega.review import guards
from cega.review.faults import list_faults
from cega.review.folder import Review
from cega.review.history import history_of
from cega.review.study import Study


@dataclass(frozen=True, slots=True)
class FailingInput:
    """Causes that are left out of `values` may take any value that the constraints allow."""

    values: Mapping[str, bool]
    probability: float
    situation: str


@dataclass(frozen=True, slots=True)
class FailingInputs:
    """The rows are disjoint. If they are `complete`, their probabilities add up to `failure_probability`."""

    inputs: tuple[FailingInput, ...]
    complete: bool
    listed_probability: float
    failure_probability: float
    conditional_failure_probability: float
    demand: str | None
    warnings: tuple[Notice, ...]


def failing_inputs(review: Review, limit: int | None, spelled_out: bool, budget: Budget | None = None) -> FailingInputs:
    return failing_inputs_of(Study(review, budget), limit, spelled_out)


def failing_inputs_of(study: Study, limit: int | None, spelled_out: bool = False) -> FailingInputs:
    """`spelled_out` gives every cause a value in every row."""
    study.require_numbers()
    comparison, solver = study.comparison, study.solver
    weight_of = study.solver_under(()).probability
    conditional = study.chance(study.whole)
    if conditional is None:
        raise guards.nothing_allowed(study, weight_of)
    search = solver.inputs(comparison.failure, comparison.causes) if spelled_out else solver.rows(comparison.failure)
    found = list(islice(search, None if limit is None else limit + 1))
    rows = [FailingInput(row.values, row.probability, situation(row.values, study.graphs)) for row in found[:limit]]
    warnings = [
        *study.review.warnings,
        *guards.contradiction(study, study.excluded, weight_of),
        *guards.about_faults(study, list_faults(study, history_of(study.review.folder))),
        *guards.about_placeholders(study, study.unfilled({name for row in rows for name in row.values})),
    ]
    return FailingInputs(
        tuple(rows),
        len(found) == len(rows),
        math.fsum(row.probability for row in rows),
        solver.probability(comparison.failure),
        conditional,
        study.profile.demand,
        tuple(warnings),
    )

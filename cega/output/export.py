"""A review as an Open-PSA file, with the figures and warnings that must travel with it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from cega.engine.budget import Budget
from cega.errors import Notice
from cega.output.fault_tree import Description, fault_tree
from cega.output.open_psa import open_psa
from cega.review.estimate import Request, estimate_study
from cega.review.folder import Review
from cega.review.prediction import Prediction
from cega.review.study import Study
from cega.wording import percent

_ABOUT_OTHER_FIGURES = ("details-rest-on-placeholders",)
_SAFE_FROM_ROUNDING = 1e-11


@dataclass(frozen=True, slots=True)
class Export:
    xml: str
    gates: int
    basic_events: int
    prediction: Prediction
    warnings: tuple[Notice, ...]


def export(review: Review, approximate: bool = False, budget: Budget | None = None) -> Export:
    """The tree is always exact. `approximate` samples the figures that go with it."""
    study = Study(review, budget, approximate)
    prediction = estimate_study(study, Request(brief=True, approximate=approximate))
    passed_on = (warning for warning in prediction.warnings if warning.code not in _ABOUT_OTHER_FIGURES)
    warnings = (*passed_on, *_about_excluded_inputs(prediction), *_about_rounding(prediction))
    attributes = {
        "failure-probability": repr(prediction.failure_probability),
        "excluded-probability": repr(prediction.excluded_probability),
        "conditional-failure-probability": repr(prediction.conditional_failure_probability),
        "demand": prediction.demand or "",
    }
    for number, warning in enumerate(warnings, 1):
        attributes[f"warning-{number}"] = f"[{warning.code}] {warning.message}"
    label = "Failures per demand from the faults that reviewers found in the SRS. Faults not yet found are left out."
    tree = fault_tree(study)
    xml = open_psa(tree, Description("srs-faults", label, attributes))
    return Export(xml, len(tree.gates), len(tree.basic_events), prediction, warnings)


def _about_excluded_inputs(prediction: Prediction) -> Iterator[Notice]:
    """However little the weight is, the tree then gives another figure than the headline of `predict`."""
    if prediction.excluded_probability > 0:
        yield Notice(
            "top-event-not-conditional",
            f"The profile has {percent(prediction.excluded_probability)} of its weight on excluded inputs, which the "
            f"fault tree counts as successes. Its top event has probability {prediction.failure_probability:.6g}, but "
            f"given an input that can occur it is {prediction.conditional_failure_probability:.6g}. Before the tree "
            "goes into a risk model, make the profile agree with the constraints, with 'choices' and 'given'.",
        )


def _about_rounding(prediction: Prediction) -> Iterator[Notice]:
    if 0 < prediction.failure_probability < _SAFE_FROM_ROUNDING:
        yield Notice(
            "top-event-very-rare",
            f"The top event's probability is {prediction.failure_probability:.6g}. A tool that works with 1 - p, as "
            "SCRAM does, can be off by about 1e-16, and so may give other digits, or zero.",
        )

"""The figures of a report, all from one study of the review."""

from __future__ import annotations

from dataclasses import dataclass

from cega.engine.budget import Budget, run_within
from cega.errors import LimitError, Notice
from cega.output.picture.subject import Subject, subject_of
from cega.review import guards
from cega.review.estimate import Request, estimate_study
from cega.review.failing_inputs import FailingInputs, failing_inputs_of
from cega.review.faults import Fault, idle_edits, list_faults, with_examples
from cega.review.folder import Review
from cega.review.history import history_of
from cega.review.prediction import Prediction
from cega.review.study import Study
from cega.wording import counted

_SITUATIONS = 20


@dataclass(frozen=True, slots=True)
class Analysis:
    subject: Subject
    faults: tuple[Fault, ...] = ()
    prediction: Prediction | None = None
    """None for a bare SRS, and where the profile lacks numbers."""
    situations: FailingInputs | None = None
    warnings: tuple[Notice, ...] = ()

    @property
    def open_faults(self) -> list[Fault]:
        return [fault for fault in self.faults if fault.status == "open"]


def analyse(review: Review, request: Request, budget: Budget) -> Analysis:
    try:
        return run_within(budget, _analyse, review, request, budget)
    except LimitError as error:
        hint = error.hint and error.hint.replace("cega predict", "cega report")
        raise LimitError(error.message, error.place, hint) from None


def _analyse(review: Review, request: Request, budget: Budget) -> Analysis:
    study = Study(review, budget, request.approximate, request.seed)
    prediction = estimate_study(study, request) if study.can_weigh else None
    if prediction:
        faults, warnings = list(prediction.faults), prediction.warnings
    else:
        faults = list_faults(study, history_of(review.folder))
        warnings = (*review.warnings, _no_numbers(study), *guards.about_faults(study, faults))
    has_situations = prediction is not None and prediction.open_faults and not prediction.approximate
    return Analysis(
        subject_of(study, faults),
        tuple(with_examples(faults, study)),
        prediction,
        failing_inputs_of(study, _SITUATIONS) if has_situations else None,
        (*warnings, *idle_edits(study, faults)),
    )


def _no_numbers(study: Study) -> Notice:
    missing = study.needed_placeholders
    where = "the profile" if study.review.profile else "a profile, and name it with --profile"
    return Notice(
        "probabilities-missing",
        f"The faults cannot be weighed: {counted(len(missing), 'cause')} that they depend on "
        f"{'has' if len(missing) == 1 else 'have'} no probability. Give each a number in {where}:\n"
        f"{study.listing(missing)}",
    )

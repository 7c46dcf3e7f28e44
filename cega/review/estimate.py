"""From a review to its estimate, its projection and its faults."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from cega.engine.budget import Budget
from cega.errors import InputError, Notice
from cega.graph.profile import Profile
from cega.lifecycle.options import PhaseOptions
from cega.lifecycle.projection import fault_exposure, project
from cega.review import guards, weighed
from cega.review.attribution import WORST_FAULTS, attribute
from cega.review.faults import Fault, idle_edits, list_faults, with_examples
from cega.review.folder import Review, coverage
from cega.review.history import History, RecordedDraft, history_of
from cega.review.prediction import Prediction, Service
from cega.review.study import Study

SAMPLES = 1_000_000


@dataclass(frozen=True, slots=True, kw_only=True)
class Request:
    """What to work out besides the probability."""

    max_failure: float | None = None
    target: float | None = None
    top: int = WORST_FAULTS
    brief: bool = False
    """Leave out the figures for single faults and causes."""
    approximate: bool = False
    samples: int = SAMPLES
    seed: int = 1


@dataclass(frozen=True, slots=True)
class FaultLog:
    faults: tuple[Fault, ...]
    warnings: tuple[Notice, ...]


def estimate(review: Review, request: Request, budget: Budget | None = None) -> Prediction:
    return estimate_study(Study(review, budget, request.approximate, request.seed), request)


def estimate_study(study: Study, request: Request) -> Prediction:
    review, history = study.review, history_of(study.review.folder)
    study.require_numbers()
    faults = list_faults(study, history)
    # With no open fault the answer is exactly zero, and a sampled bound would only blur it.
    if request.approximate and study.differences:
        prediction = weighed.by_sampling(study, faults, request.samples)
    else:
        prediction = weighed.exactly(study, faults)
        # A zero is never left unexplained: the figures for single faults show that the profile is its cause.
        if not request.brief or (study.differences and not prediction.conditional_failure_probability):
            target = request.max_failure if request.target is None else request.target
            prediction = weighed.with_decisions(study, prediction, request.top, target)
    warnings = (
        *review.warnings,
        *prediction.warnings,
        *guards.about_faults(study, prediction.faults),
        *guards.about_placeholders(study, study.placeholders(*weighed.detail_trials(study))),
    )
    prediction = replace(
        prediction,
        demand=study.profile.demand,
        placeholders=tuple(study.needed_placeholders),
        coverage=coverage(review),
        service=_service(prediction, study.profile),
        trend=history.drafts,
        warnings=warnings,
    )
    prediction = _projected(prediction, review.settings.phases, history)
    if request.max_failure is None:
        return prediction
    return replace(prediction, gate=guards.judge(prediction, request.max_failure, review.settings.checked == "all"))


def fault_log(review: Review, top: int = WORST_FAULTS, budget: Budget | None = None) -> FaultLog:
    """The faults with an example each, and with probabilities where the profile has the numbers."""
    study = Study(review, budget)
    faults = with_examples(list_faults(study, history_of(review.folder)), study)
    warnings = [*review.warnings, *idle_edits(study, faults)]
    if review.profile and study.can_weigh and study.chance(study.whole) is not None:
        ranked = attribute(study, [fault for fault in faults if fault.status == "open"], top).faults
        faults = [*ranked, *(fault for fault in faults if fault.status != "open")]
        warnings += guards.contradiction(study, study.excluded, study.solver_under(()).probability)
        warnings += guards.about_placeholders(study, study.placeholders(*weighed.detail_trials(study)))
    # An empty log says for itself that no fault is recorded.
    warnings += (notice for notice in guards.about_faults(study, faults) if notice.code != "no-faults-recorded")
    return FaultLog(tuple(faults), tuple(warnings))


def _projected(prediction: Prediction, options: PhaseOptions, history: History) -> Prediction:
    now, open_faults = prediction.conditional_failure_probability, len(prediction.open_faults)
    if open_faults and now == 0:
        reason = "the profile gives the open faults no weight, so they do not tell how often a fault strikes"
        return replace(prediction, no_projection=reason)
    draft = None if open_faults else _latest_with_open_faults(history)
    interval = prediction.sampling or prediction.range
    try:
        projection = project(
            len(prediction.faults),
            open_faults,
            now,
            options,
            exposure=fault_exposure(draft.conditional_failure_probability, draft.open_faults) if draft else None,
            failure_range=(interval.low, interval.high) if interval else None,
        )
    except InputError as error:
        return replace(prediction, no_projection=error.message)
    warnings = (*prediction.warnings, *guards.about_projection(projection, options, draft))
    return replace(prediction, projection=projection, warnings=warnings)


def _latest_with_open_faults(history: History) -> RecordedDraft | None:
    """A failure probability of 0 or 1 does not tell how often one fault strikes, so such a draft is passed over."""
    drafts = reversed(history.drafts)
    return next((d for d in drafts if d.open_faults and 0 < d.conditional_failure_probability < 1), None)


def _service(prediction: Prediction, profile: Profile) -> Service | None:
    """Demands are taken to fail independently of each other."""
    rate, mission, failure = profile.demands_per_hour, profile.mission_hours, prediction.conditional_failure_probability
    if rate is None or not prediction.open_faults:
        return None
    between = 1 / rate / failure if failure else math.inf
    service = Service(rate, between if math.isfinite(between) else None)
    if mission is None:
        return service
    log_survival = rate * mission * math.log1p(-failure) if failure < 1 else -math.inf
    return replace(
        service,
        mission_hours=mission,
        mission_reliability=math.exp(log_survival),
        mission_failure_probability=-math.expm1(log_survival),
    )

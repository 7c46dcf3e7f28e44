"""The figures of a review, worked out exactly or by sampling."""

from __future__ import annotations

from dataclasses import replace

from cega.engine.budget import unmetered
from cega.engine.circuit import FALSE, TRUE, Signal
from cega.errors import Notice
from cega.review import guards
from cega.review.attribution import attribute
from cega.review.faults import Fault
from cega.review.prediction import InputCounts, Prediction
from cega.review.study import Study
from cega.review.trials import Trial
from cega.wording import chance

RANGE_SAMPLES = 10_000


def exactly(study: Study, faults: list[Fault]) -> Prediction:
    comparison, solver = study.comparison, study.solver
    conditional = study.chance(study.whole)
    if conditional is None:
        raise guards.nothing_allowed(study, study.solver_under(()).probability)
    failure = solver.probability(comparison.failure)
    excluded = study.excluded
    causes = len(comparison.causes)
    allowed = solver.count(comparison.either_allows, causes)
    everywhere = solver.probability(comparison.one_allows)
    failures = _effect_failures(study)
    own = dict(zip(failures, solver.probabilities(failures.values()), strict=True))
    warnings = [
        *guards.contradiction(study, excluded, study.solver_under(()).probability),
        *guards.ruled_out(study, solver.probability(_ruled_out(study)), failure),
    ]
    return Prediction(
        failure_probability=failure,
        reliability=1 - failure,
        excluded_probability=excluded,
        conditional_failure_probability=conditional,
        inputs=InputCounts(1 << causes, (1 << causes) - allowed, solver.count(comparison.failure, causes)),
        effects=_by_effect(study, everywhere, own),
        faults=tuple(faults),
        range=study.allowed_solver.spread(comparison.failure, RANGE_SAMPLES, study.seed) if study.differences else None,
        warnings=tuple(warnings),
    )


def with_decisions(study: Study, prediction: Prediction, top: int, target: float | None) -> Prediction:
    """Add what tells a reviewer which fault to fix, and which guess to refine."""
    found = attribute(study, prediction.open_faults, top, target)
    return replace(
        prediction,
        faults=(*found.faults, *(fault for fault in prediction.faults if fault.status != "open")),
        fix_order=found.fixes,
        target=target,
        fixes_to_target=found.fixes_to_target,
        by_severity=found.by_severity,
        sensitivity=study.allowed_solver.sensitivity(study.comparison.failure),
    )


@unmetered()
def by_sampling(study: Study, faults: list[Fault], samples: int) -> Prediction:
    from cega.engine.sampling import sample

    comparison, circuit = study.comparison, study.circuit
    effects = _effect_failures(study)
    alone = {element: trial for element, trial in study.alone.items() if trial}
    signals = [*study.whole, comparison.one_allows, _ruled_out(study), *effects.values()]
    signals += [signal for trial in alone.values() for signal in trial]
    drawn = sample(circuit, signals, comparison.shared, study.profile, samples, study.seed)

    def share(signal: Signal) -> float:
        return drawn.hits[signal] / samples

    def conditional(trial: Trial | None) -> float | None:
        return drawn.conditional(*trial).value if trial and drawn.hits[trial.allowed] else None

    weight_of = study.solver_under(()).probability
    if not drawn.hits[comparison.either_allows]:
        raise guards.too_little_allowed(study, samples)
    estimate, excluded = drawn.conditional(*study.whole), 1 - share(comparison.either_allows)
    failure = drawn.probability(comparison.failure).value
    weighed = [replace(f, probability=conditional(alone.get(f.element))) if f.status == "open" else f for f in faults]
    result = (
        f"No sample failed, so the figure is an upper bound, at {(1 + estimate.confidence) / 2:.1%} confidence"
        if estimate.is_upper_bound
        else f"The {estimate.confidence:.0%} confidence interval is {chance(estimate.low)} to {chance(estimate.high)}"
    )
    warnings = [
        Notice("approximate", f"These figures come from {samples:,} sampled inputs, and are not exact. {result}."),
        *guards.contradiction(study, excluded, weight_of),
        *guards.ruled_out(study, share(_ruled_out(study)), failure),
    ]
    return Prediction(
        failure_probability=failure,
        reliability=1 - failure,
        excluded_probability=excluded,
        conditional_failure_probability=estimate.value,
        inputs=None,
        effects=_by_effect(study, share(comparison.one_allows), {e: share(signal) for e, signal in effects.items()}),
        faults=tuple(sorted(weighed, key=lambda fault: -(fault.probability or 0))),
        approximate=True,
        sampling=estimate,
        warnings=tuple(warnings),
    )


def detail_trials(study: Study) -> list[Trial]:
    """All that has a figure of its own besides the total."""
    effects = [Trial(signal, TRUE) for signal in _effect_failures(study).values()]
    return [*effects, *(trial for trial in study.alone.values() if trial)]


def _effect_failures(study: Study) -> dict[str, Signal]:
    """Where each effect goes wrong, for those that can do so other than wherever only one graph allows the input."""
    comparison, circuit = study.comparison, study.circuit
    actual, benchmark = comparison.actual, comparison.benchmark
    governed = [*actual.governors, *benchmark.governors] if comparison.one_allows != FALSE else []
    failures = {}
    for effect in dict.fromkeys([*comparison.differences, *governed]):
        # A graph that rules the input out has NA, and so agrees with an effect that the other graph holds back.
        agree = circuit.choose(comparison.actual_allows, actual.output(effect).na, benchmark.output(effect).na)
        differs = circuit.all_of([comparison.both_allow, comparison.differences.get(effect, FALSE)])
        failures[effect] = circuit.any_of([differs, circuit.all_of([comparison.one_allows, agree ^ 1])])
    return failures


def _by_effect(study: Study, everywhere: float, own: dict[str, float]) -> dict[str, float]:
    found = {effect: own.get(effect, everywhere) for effect in (study.comparison.effects if everywhere else own)}
    return {effect: p for effect, p in sorted(found.items(), key=lambda item: -item[1]) if p}


def _ruled_out(study: Study) -> Signal:
    comparison = study.comparison
    only_actual = study.circuit.all_of([comparison.actual_allows, comparison.benchmark_allows ^ 1])
    return only_actual if comparison.effects else FALSE

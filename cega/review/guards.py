"""Warnings that keep a figure from misleading, and the gate that heeds them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from cega.engine.circuit import FALSE, Signal
from cega.errors import InputError, Notice
from cega.graph.model import Constraint
from cega.lifecycle.options import PhaseOptions
from cega.lifecycle.projection import Projection
from cega.review.faults import Fault, idle_prohibitions
from cega.review.history import RecordedDraft
from cega.review.prediction import Gate, Prediction
from cega.review.study import Study
from cega.wording import chance, counted, listed, percent

MOST_EXCLUDED = 0.01
_CONSTRAINTS_NAMED = 10


def is_above(probability: float, limit: float) -> bool:
    """A result that equals the limit but for rounding is not above it."""
    return probability > limit * (1 + 1e-12)


def nothing_allowed(study: Study, weight_of: Callable[[Signal], float]) -> InputError:
    broken = _broken_constraints(study, weight_of)
    return InputError(
        f"the constraints exclude every input that the profile gives any weight: {_named(broken)}",
        study.profile.file or study.review.benchmark.file,
        "Correct the constraints if they contradict each other, or else make the profile agree with them.",
    )


def too_little_allowed(study: Study, samples: int) -> InputError:
    message = f"the constraints exclude all {samples:,} sampled inputs"
    return InputError(message, study.profile.file, "Make the profile agree with them, with 'choices' and 'given'.")


def contradiction(study: Study, excluded: float, weight_of: Callable[[Signal], float]) -> Iterator[Notice]:
    """`weight_of` gives a signal's probability under no constraint."""
    if is_above(excluded, MOST_EXCLUDED):
        broken = _broken_constraints(study, weight_of)
        yield Notice(
            "profile-contradicts-constraints",
            f"The profile puts {percent(excluded)} of its weight on inputs that the constraints rule out, which makes "
            f"any SRS look reliable. It breaks {_named(broken)}. The figures are for the inputs that are left. "
            f"Make the profile agree, with 'choices' and 'given'{_lines_to_paste(study, broken)}",
        )


def ruled_out(study: Study, part: float, failure: float) -> Iterator[Notice]:
    """`part` is the weight on inputs that only the benchmark rules out."""
    if part > 0 and failure > 0:
        actual, benchmark = study.comparison.actual, study.comparison.benchmark
        added = [constraint for signal, constraint in benchmark.constraints.items() if signal not in actual.constraints]
        yield Notice(
            "failures-on-ruled-out-inputs",
            f"{chance(part)} of the failure probability {chance(failure)} lies on inputs that only the benchmark "
            f"rules out, by {_named(added)}. If those inputs cannot happen, say so in the profile"
            f"{_lines_to_paste(study, added)}",
        )


def about_faults(study: Study, faults: Sequence[Fault]) -> Iterator[Notice]:
    if not faults:
        advice = (
            "Reviewers have been through the whole SRS, but finding no fault does not measure reliability."
            if study.review.settings.checked == "all"
            else "Edit the benchmark graph until it says what the SRS should have said."
        )
        yield Notice(
            "no-faults-recorded", f"No fault has been recorded, so there is nothing to estimate from. {advice}"
        )
    yield from idle_prohibitions(study, faults)
    if always := [fault.id for fault in faults if fault.status == "open" and _is_unconditional(study, fault)]:
        yield Notice(
            "unconditional-fault",
            f"{listed(always, 10)} {'fails' if len(always) == 1 else 'fail'} on every allowed input. If the function "
            "is not used on every demand, add a cause that says when it is, name it in the entry's 'when', and "
            "give it a probability.",
        )
    if never := [fault.id for fault in faults if fault.probability == 0 and _can_fail_alone(study, fault)]:
        yield Notice(
            "faults-never-occur",
            f"With this profile, {listed(never, 10)} alone would never cause a failure. Check that the probabilities "
            "of 0 and 1 are really meant, and that no 'given' or 'choices' follows a dropped constraint.",
        )
    ids = Counter(fault.id for fault in faults if fault.id != fault.element)
    if repeated := [name for name, count in ids.items() if count > 1]:
        yield Notice(
            "repeated-fault-id",
            f"More than one fault has the id {listed(repeated, 10)}. Each changed entry counts as a fault of its own, "
            "in the projection too. Give each its own id, or put the logic that they share under 'conditions:'.",
        )
    if unquantified := [fault.id for fault in faults if fault.status == "unquantified"]:
        yield Notice(
            "unquantified-faults",
            f"The figure leaves out {counted(len(unquantified), 'fault')} whose logic is the same in both graphs: "
            f"{listed(unquantified)}. To count one, add a cause for the situation in which the SRS goes wrong, and "
            "name it in the effect's 'when'. For a threshold of 45 that should be 40:\n"
            "  when: above_45 or between_40_and_45",
        )


def about_placeholders(study: Study, also_in_details: list[str]) -> Iterator[Notice]:
    if needed := study.needed_placeholders:
        yield Notice(
            "rests-on-placeholders",
            f"The result depends on {counted(len(needed), 'cause')} for which the profile has only a placeholder. "
            f"Fill in:\n{study.listing(needed)}",
        )
    known = set(needed)
    if others := [name for name in also_in_details if name not in known]:
        yield Notice(
            "details-rest-on-placeholders",
            f"The figures for single effects and faults, though not the total, depend on placeholders for "
            f"{listed(others, 10)}.",
        )


def about_projection(projection: Projection, options: PhaseOptions, draft: RecordedDraft | None) -> Iterator[Notice]:
    """`draft` is the recorded draft that told how often one fault strikes, if none is open now."""
    if draft and draft.rests_on_placeholders:
        yield Notice(
            "projection-rests-on-placeholders",
            f"No fault is open, so the projection starts from the failure probability recorded for '{draft.label}', "
            "which rested on placeholders. Do not quote its probabilities. Its counts of faults are not affected.",
        )
    if projection.assumed_peak and options.peak is None and options.has_counts:
        yield Notice(
            "phase-counts-do-not-fit",
            f"No Rayleigh curve fits the counts under 'phases:' in cega.yaml, so the projection assumes a peak of "
            f"{projection.peak:g} that they do not bear out. If they are still rising, it is too hopeful.",
        )


def judge(prediction: Prediction, max_failure: float, all_checked: bool) -> Gate:
    """A figure that cannot be trusted does not pass, however low it is."""
    codes = {warning.code for warning in prediction.warnings}
    figure = prediction.sampling.high if prediction.sampling else prediction.conditional_failure_probability
    what = "the upper end of the sampled interval" if prediction.sampling else "the failure probability"
    tests = (
        (is_above(figure, max_failure), f"{what}, {figure:.6g}, is above {max_failure:g}"),
        ("rests-on-placeholders" in codes, "the result rests on placeholders"),
        ("unquantified-faults" in codes, "some faults are not quantified"),
        (
            "no-faults-recorded" in codes and not all_checked,
            "no fault is recorded, and cega.yaml does not say 'checked: all'",
        ),
    )
    reasons = tuple(reason for failed, reason in tests if failed)
    return Gate(max_failure, not reasons, reasons)


def _is_unconditional(study: Study, fault: Fault) -> bool:
    trial = study.alone[fault.element]
    if trial is None or trial.failure == FALSE or not study.is_easy(trial.failure):
        return False
    return not study.solver.satisfiable(study.circuit.all_of([trial.allowed, trial.failure ^ 1]))


def _can_fail_alone(study: Study, fault: Fault) -> bool:
    """Some faults show only together with another, whatever the profile."""
    trial = study.alone[fault.element]
    return trial is not None and (not study.is_easy(trial.failure) or study.solver.satisfiable(trial.failure))


def _broken_constraints(study: Study, weight_of: Callable[[Signal], float]) -> list[Constraint]:
    """The most often broken first."""
    constraints = study.comparison.actual.constraints | study.comparison.benchmark.constraints
    weights = {signal: weight_of(signal ^ 1) for signal in constraints}
    return [constraints[signal] for signal in sorted(weights, key=lambda signal: -weights[signal]) if weights[signal]]


def _named(constraints: list[Constraint]) -> str:
    return listed((constraint.id for constraint in constraints), _CONSTRAINTS_NAMED)


def _lines_to_paste(study: Study, constraints: list[Constraint]) -> str:
    from cega.graph.profile_text import lines_for

    lines = lines_for(constraints[:_CONSTRAINTS_NAMED], study.profile, study.graphs)
    return ", in place of these causes' present lines:\n" + "\n".join(f"  {line}" for line in lines) if lines else "."

"""Describe a fault in the SRS's own terms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cega.graph.expression import spell
from cega.graph.model import Cause, Condition, Constraint, Effect, Graph
from cega.graph.words import constraint_in_words, in_words, situation
from cega.review.differences import Difference, Element
from cega.review.study import Study


def logic_of(entry: Element | None) -> str | None:
    """An entry's logic on one line, in ids."""
    if entry is None or isinstance(entry, Cause):
        return None
    if isinstance(entry, Constraint):
        return None if entry.drop else entry.id
    never = entry.never if isinstance(entry, Effect) else None
    parts = [f"{key}: {spell(logic)}" for key, logic in (("when", entry.when), ("never", never)) if logic is not None]
    return "; ".join(parts) or "when: true"


def statement(entry: Element | None, graphs: Sequence[Graph]) -> str:
    """What an entry says, in the words of its causes."""
    if entry is None or (isinstance(entry, Constraint) and entry.drop):
        return "nothing"
    if isinstance(entry, Constraint):
        return constraint_in_words(entry, graphs)
    if isinstance(entry, Cause):
        return f"'{entry.text}' is an input"
    if isinstance(entry, Condition):
        return f"'{entry.text or entry.id}' holds when {in_words(entry.when, graphs)}"
    if entry.when is False:
        return "nothing"
    is_always = entry.when is None or entry.when is True
    demand = f"'{entry.text}' " + ("always" if is_always else f"when {in_words(entry.when or False, graphs)}")
    if entry.never is None or entry.never is False:
        return "nothing" if entry.is_prohibition else demand
    ban = "at all times" if entry.never is True else f"when {in_words(entry.never, graphs)}"
    return f"'{entry.text}' is forbidden {ban}" if entry.is_prohibition else f"{demand}; forbidden {ban}"


def describe(fault: Difference, study: Study) -> str:
    said, meant = statement(fault.said, study.graphs[::-1]), statement(fault.meant, study.graphs)
    if said == "nothing":
        return f"The SRS leaves this out: {meant}."
    if meant == "nothing":
        return f"The SRS says this, and should not: {said}."
    return f"The SRS says: {said}.\nIt should say: {meant}."


def example(fault: Difference, study: Study) -> tuple[Mapping[str, bool], str] | None:
    """A situation that shows the fault, and what goes wrong in it."""
    actual, benchmark = study.comparison.actual, study.comparison.benchmark
    entry, alone = fault.meant or fault.said, study.alone[fault.element]
    among_causes = isinstance(entry, Constraint) and any(entry.members[0] in graph.causes for graph in study.graphs)
    # A named condition can differ where no effect shows it, so look first where one does.
    for shown in ([alone.failure] if alone and isinstance(entry, Condition) else [], []):
        for side, in_srs in ((fault.only_said, True), (fault.only_meant, False)):
            allowing = [actual if in_srs else benchmark] if among_causes else [actual, benchmark]
            # As assumptions, the constraints bring no causes of their own into the situation.
            solver = study.solver_under(signal for graph in allowing for signal in graph.constraints)
            signal = study.circuit.all_of([side, *shown])
            values = solver.witness(signal) if study.is_easy(signal) else None
            if values is not None:
                opening = f"When {situation(values, study.graphs)}" if values else "On every demand"
                return values, f"{opening}, {_outcome(fault, in_srs, among_causes, study)}."
    return None


def _outcome(fault: Difference, in_srs: bool, among_causes: bool, study: Study) -> str:
    entry = fault.meant or fault.said
    if among_causes:
        return "the SRS allows what cannot happen" if in_srs else "the SRS rules out what can happen"
    if isinstance(entry, Constraint):
        return (
            "the SRS lets through an effect that should be held back"
            if in_srs
            else "the SRS holds back an effect that should happen"
        )
    if fault.element in study.comparison.forbidden:
        return "the SRS forbids it, and should not" if in_srs else "the SRS does not forbid it, and should"
    if isinstance(fault.said, Effect) or isinstance(fault.meant, Effect):
        return "the SRS demands it, and should not" if in_srs else "the SRS does not demand it, and should"
    return "the SRS has it true, and should not" if in_srs else "the SRS has it false, and should not"

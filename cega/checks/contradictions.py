"""Constraints that no situation can keep."""

from __future__ import annotations

from collections.abc import Iterator

from cega.checks.logic import Logic
from cega.checks.model import Finding, Passage, whole
from cega.engine.circuit import Signal
from cega.graph.model import Constraint
from cega.graph.words import constraint_in_words

CODE = "impossible-constraints"


def set_aside_contradictions(logic: Logic) -> Iterator[Finding]:
    """Report each smallest set that cannot hold, and drop it: otherwise every requirement would look dead."""
    for group in _demanding_groups(logic):
        with logic.asking(CODE, _passages(logic, [logic.constraints[group[0]]])[0].sentence):
            while not _can_hold(logic, group):
                core = _smallest_clash(logic, group)
                yield _finding(logic, [logic.constraints[signal] for signal in core])
                logic.set_aside(core)
                group = [signal for signal in group if signal not in core]


def _demanding_groups(logic: Logic) -> Iterator[list[Signal]]:
    """The sets of constraints tied by shared causes. With all its causes false, only "at least one" is broken."""
    about: dict[str, list[Signal]] = {}
    for signal, constraint in logic.constraints.items():
        for member in constraint.members:
            about.setdefault(member, []).append(signal)
    members = {signal: constraint.members for signal, constraint in logic.constraints.items()}
    for start in [signal for signal, c in logic.constraints.items() if c.kind in ("inclusive", "one")]:
        group, pending = [], [start]
        while pending:
            if (signal := pending.pop()) in members:
                group.append(signal)
                pending += [other for member in members.pop(signal) for other in about.pop(member, ())]
        if len(group) > 1:
            yield group


def _can_hold(logic: Logic, signals: list[Signal]) -> bool:
    return logic.unconstrained.satisfiable(logic.circuit.all_of(signals))


def _smallest_clash(logic: Logic, signals: list[Signal]) -> list[Signal]:
    core = signals
    for signal in signals:
        if not _can_hold(logic, rest := [other for other in core if other != signal]):
            core = rest
    return core


def _passages(logic: Logic, constraints: list[Constraint]) -> list[Passage]:
    """The sentences that give the constraints, in order; failing any, the first of the document."""
    numbers = sorted({number for constraint in constraints for number in logic.stated_in.get(constraint.key, ())})
    sentences = [logic.extraction.readings[number].sentence for number in numbers or [0]]
    return [Passage(sentence, whole(sentence)) for sentence in sentences]


def _finding(logic: Logic, constraints: list[Constraint]) -> Finding:
    *others, last = _passages(logic, constraints)
    rules = "; ".join(constraint_in_words(constraint, [logic.graph]) for constraint in constraints)
    message = f"no situation keeps all of these: {rules}"
    return Finding(last.sentence, last.span, CODE, "error", message, "Correct or delete one of them.", tuple(others))

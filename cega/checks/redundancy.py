"""Text that changes nothing: a requirement that never applies, a condition that never matters, a repeat."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from cega.checks.logic import Logic
from cega.checks.model import Finding, Passage, whole
from cega.checks.scope import contexts
from cega.checks.statements import Statement, grouped
from cega.graph.expression import Gate
from cega.graph.words import constraint_in_words, in_words
from cega.wording import listed

_MOST_VALUES = 16
"""An effect that tests more values of one thing is a table, and each would be tried against all."""
_MODAL = re.compile(r"\b(?:shall|must|should|will)\b", re.IGNORECASE)
"""With neither a condition nor one of these, repeated text is a label or a step of a scenario."""


class _Idle(NamedTuple):
    """A cause that is named to no purpose, or all the values of one thing, and the statements that make it so."""

    causes: tuple[str, ...]
    involved: list[Statement]


def find_dead_effects(logic: Logic) -> Iterator[Finding]:
    reported: set[int] = set()
    logic.solver.expect(logic.signal(statement.condition) for statement in logic.statements)
    for statement in logic.statements:
        is_guess = statement.mention.otherwise and statement.reading.uncertain
        is_excused = is_guess or _is_proviso(statement) or not logic.can_fault(statement)
        if statement.number not in reported and not is_excused:
            with logic.asking("dead-effect", statement.sentence):
                for finding in _dead(logic, statement):
                    reported.add(statement.number)
                    yield finding


def _is_proviso(statement: Statement) -> bool:
    return statement.forbids and statement.mention.when is not None


def _dead(logic: Logic, statement: Statement) -> Iterator[Finding]:
    applies, action = logic.signal(statement.condition), statement.mention.text
    if not logic.can(applies):
        if statement.mention.otherwise:
            here, why = statement.action, "the cases before it leave no other"
        else:
            here, why = statement.passage_of(statement.causes), _why_impossible(logic, statement)
        verb = "is never forbidden" if statement.forbids else "can never happen"
        hint = 'Check for an "and" that should be "or", a stray "not", or swapped limits.'
        yield Finding(here.sentence, here.span, "dead-effect", "error", f"'{action}' {verb} here: {why}", hint)
    elif not statement.forbids and not logic.can(applies, logic.unsuppressed(statement.effect)):
        rules = listed(constraint_in_words(c, [logic.graph]) for c in logic.meaning.governors[statement.effect])
        message = f"'{action}' can never happen here: it is always overridden, since {rules}"
        hint = "Narrow the requirement that overrides it, or delete this one."
        yield Finding(statement.sentence, statement.mention.span, "dead-effect", "error", message, hint)


def _why_impossible(logic: Logic, statement: Statement) -> str:
    """Name only the parts of an "and" that clash."""
    condition = statement.condition
    parts = list(condition.operands) if isinstance(condition, Gate) and condition.operator == "and" else [condition]
    for part in list(parts):
        rest = [other for other in parts if other is not part]
        if not logic.can(*map(logic.signal, rest)):
            parts = rest
    texts = [f"'{in_words(part, [logic.graph])}'" for part in parts]
    if isinstance(condition, bool):
        return "its conditions contradict each other"
    return f"{listed(texts)} cannot hold together" if len(texts) > 1 else f"{texts[0]} cannot hold"


def find_idle_causes(logic: Logic) -> Iterator[Finding]:
    idle: dict[tuple[Statement, str], _Idle] = {}
    for statements in logic.by_outcome.values():
        conditional = [statement for statement in statements if statement.causes]
        if _could_have_idle_cause(logic, conditional):
            with logic.asking("idle-cause", conditional[0].sentence):
                for found in _idle(logic, [s for s in conditional if logic.can(logic.signal(s.condition))]):
                    idle.update({(s, c): found for s in found.involved for c in found.causes if c in s.causes})

    by_sentence = grouped(logic.statements, lambda statement: statement.number)
    reported: set[tuple[int, str]] = set()
    for (statement, cause), (causes, involved) in idle.items():
        # In a table of cases, one action may be common to two rows that differ in another.
        rows = (s for other in involved for s in by_sentence[other.number])
        needed = any(c in causes and (s, c) not in idle for s in rows for c in s.causes)
        if (statement.number, cause) not in reported and not needed:
            reported.update((other.number, c) for other in involved for c in causes)
            yield _idle_finding(logic, statement, cause, involved)


def _could_have_idle_cause(logic: Logic, statements: Sequence[Statement]) -> bool:
    """A quick way out for most effects: every cause matters in an "and" or "or" of unrelated causes."""
    if len(statements) != 1:
        return bool(statements)
    condition = statements[0].condition
    return isinstance(condition, Gate) and not (condition.operator == "not" and isinstance(condition.operands[0], str))


def _idle(logic: Logic, statements: list[Statement]) -> Iterator[_Idle]:
    naming: dict[str, list[Statement]] = {}
    for statement in statements:
        for cause in statement.causes:
            naming.setdefault(cause, []).append(statement)
    # Other effects count as plain events here: "once the valve has opened" adds a moment, if not a case.
    support = set(logic.solver.support(logic.circuit.any_of(map(logic.as_written, statements))))
    for cause in naming:
        if cause not in support and cause in logic.graph.causes:
            partners = (s for first in naming[cause][:1] for other in first.causes for s in naming[other])
            subsuming = [s for s in dict.fromkeys(partners) if set(s.causes) < set(naming[cause][0].causes)]
            yield _Idle((cause,), [*naming[cause], *subsuming])

    for values in dict.fromkeys(values for cause in naming for values in logic.choices.get(cause, ())):
        if len(values) <= _MOST_VALUES and support.issuperset(values):
            testing = list(dict.fromkeys(s for value in values for s in naming[value]))
            first, *rest = (logic.any_applies(testing, {v: v == value for v in values}) for value in values)
            if not any(logic.differ(first, other) for other in rest):
                yield _Idle(values, testing)

    compared = [logic.comparisons[cause] for cause in naming if cause in support and cause in logic.comparisons]
    for comparisons in grouped(compared, lambda comparison: (comparison.quantity, comparison.unit)).values():
        if 2 <= len(comparisons) <= _MOST_VALUES:
            testing = list(dict.fromkeys(s for comparison in comparisons for s in naming[comparison.cause]))
            yield from _idle_threshold(logic, [comparison.cause for comparison in comparisons], testing)


def _idle_threshold(logic: Logic, causes: list[str], testing: list[Statement]) -> Iterator[_Idle]:
    """One comparison that another makes needless, as in "above 80 and above 50"."""
    applies = logic.any_applies(testing)
    if len(testing) > 1 and not any(logic.differ(applies, logic.signal(s.condition)) for s in testing):
        return  # They are duplicates.
    for cause in causes:
        if any(not logic.differ(applies, logic.any_applies(testing, {cause: value})) for value in (True, False)):
            yield _Idle((cause,), testing)
            return


def _idle_finding(logic: Logic, statement: Statement, cause: str, involved: list[Statement]) -> Finding:
    here = statement.passage_of([cause])
    others = {s.number: s for s in involved if s.number != statement.number}
    given = f", given {listed((other.name for other in others.values()), most=3)}" if others else ""
    outcome = f"{'the ban on ' * statement.forbids}'{statement.mention.text}'"
    return Finding(
        here.sentence,
        here.span,
        "idle-cause",
        "warning",
        f"'{logic.text(cause)}' makes no difference to {outcome}{given}",
        "Delete the condition, or correct the case that should have another outcome.",
        related=tuple(other.passage_of(other.causes) for other in list(others.values())[:5]),
    )


def find_duplicates(logic: Logic) -> Iterator[Finding]:
    """A sentence is a duplicate if another says everything that it says."""
    twins: dict[Statement, list[Statement]] = {}
    context = contexts(logic.extraction)
    for statements in logic.by_outcome.values():
        complete = [s for s in statements if s.causes or _MODAL.search(s.sentence.text)]
        for alike in grouped(complete, lambda s: (context[s.number], _subject_matter(logic, s))).values():
            if len(alike) > 1:
                with logic.asking("duplicate", alike[0].sentence):
                    twins.update({member: group for group in _equivalents(logic, alike) for member in group})

    by_sentence = grouped(logic.statements, lambda statement: statement.number)
    for number, own in by_sentence.items():
        if not all(statement in twins for statement in own):
            continue
        groups = {id(twins[statement]) for statement in own}
        for twin in min((twins[statement] for statement in own), key=len):
            theirs = {id(twins.get(statement, statement)) for statement in by_sentence[twin.number]}
            if groups < theirs or (groups == theirs and twin.number < number):
                yield _duplicate_finding(own[0], twin, groups == theirs)
                break


def _subject_matter(logic: Logic, statement: Statement) -> Hashable:
    """Equal for all conditions that could be equivalent, so that only those are compared."""
    keys: set[Hashable] = set()
    for cause in statement.causes:
        if comparison := logic.comparisons.get(cause):
            keys.update((comparison.quantity, bound.value) for bound in (comparison.low, comparison.high) if bound)
        else:
            keys.add(cause)
    return frozenset(keys)


def _equivalents(logic: Logic, statements: list[Statement]) -> list[list[Statement]]:
    groups: dict[int, list[Statement]] = {}
    for statement in statements:
        signal = logic.signal(statement.condition)
        if signal not in groups:
            signal = next((known for known in groups if not logic.differ(known, signal)), signal)
        groups.setdefault(signal, []).append(statement)
    return [group for group in groups.values() if len(group) > 1]


def _duplicate_finding(statement: Statement, twin: Statement, is_all: bool) -> Finding:
    return Finding(
        statement.sentence,
        whole(statement.sentence),
        "duplicate",
        "warning",
        f"says the same as {twin.name}" if is_all else f"says nothing that {twin.name} does not",
        "Delete one, or say how they differ.",
        related=(Passage(twin.sentence, whole(twin.sentence)),),
    )

"""Cases with no behaviour: a listed value, a row of a table of cases, or the other side of an "if"."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import combinations

from cega.checks.logic import Logic
from cega.checks.model import Finding, Passage, whole
from cega.checks.statements import Statement, grouped
from cega.documents.model import Sentence
from cega.extraction.model import Span, Value, Variable
from cega.graph.expression import Gate, negation
from cega.graph.words import in_words
from cega.wording import listed

CODE = "missing-else"
_HINT = 'Add a requirement for it, or an "otherwise", even if nothing is to happen.'
_WIDEST_TABLE = 4
"""A table over more conditions has at least 32 rows, and nobody writes that as sentences."""


def find_missing_cases(logic: Logic) -> Iterator[Finding]:
    for variable in logic.extraction.variables:
        if variable.listed_in:
            with logic.asking(CODE, variable.listed_in):
                yield from _unhandled_values(logic, variable, variable.listed_in)
    tables = grouped((s for s in logic.statements if s.causes), lambda statement: frozenset(statement.causes))
    for causes, rows in tables.items():
        if 2 <= len(causes) <= _WIDEST_TABLE:
            with logic.asking(CODE, rows[0].sentence):
                yield from _missing_row(logic, rows, tables)


def find_lone_conditions(logic: Logic) -> Iterator[Finding]:
    """Notes. The other side counts as said if a requirement on the same causes covers it."""
    for rows in grouped((s for s in logic.statements if s.causes), lambda s: frozenset(s.causes)).values():
        with logic.asking(CODE, rows[0].sentence):
            unsaid = logic.any_applies(rows) ^ 1
            lone = {s.number: s for s in rows if not (s.forbids or s.reading.has_otherwise or s.reading.is_otherwise)}
            if lone and logic.can(unsaid):
                witness = logic.witness(unsaid)
                for statement in lone.values():
                    here = statement.passage_of(statement.causes)
                    message = f"nothing says what happens if {in_words(negation(statement.condition), [logic.graph])}"
                    yield Finding(here.sentence, here.span, CODE, "note", message, _HINT, witness=witness)


def _unhandled_values(logic: Logic, variable: Variable, listing: Sentence) -> Iterator[Finding]:
    tested = {value.cause: logic.by_cause[value.cause] for value in variable.values if value.cause in logic.by_cause}
    untested = [value for value in variable.values if value.cause not in tested]
    statements = list(dict.fromkeys(statement for testing in tested.values() for statement in testing))
    if not untested or not statements:
        return
    # Under each untested value, every tested one is false, so a single question covers them all.
    fixed = {cause: False for cause in tested if cause}
    if any(_is_catch_all(logic, statement, fixed) for statement in statements):
        return
    untested = [value for value in untested if not _in_unread_text(logic, value)]
    if untested:
        state = f"{variable.name} is {listed((value.name for value in untested), most=8, last='or')}"
        related = {s.number: s.passage_of(filter(None, tested)) for s in statements}
        yield Finding(
            listing,
            _span_of(untested[0].name, listing),
            CODE,
            "warning",
            f"nothing says what happens when {state}",
            _HINT,
            related=tuple(related[number] for number in sorted(related)[:5]),
            witness=logic.witness(given=state, fixed=fixed),
        )


def _is_catch_all(logic: Logic, statement: Statement, untested: dict[str, bool]) -> bool:
    """Whether it applies somewhere because the value is none of those that it names, as an "otherwise" does."""
    elsewhere = logic.signal(statement.condition, {name: False for name in statement.causes if name in untested})
    return logic.can(elsewhere, logic.signal(statement.condition) ^ 1)


def _in_unread_text(logic: Logic, value: Value) -> bool:
    """Whether a requirement that could not be read may be the missing one."""
    return _word(value.name).search(logic.unread_text) is not None


def _span_of(name: str, sentence: Sentence) -> Span:
    matches = list(_word(name).finditer(sentence.text))
    return Span(*matches[-1].span()) if matches else whole(sentence)


def _word(name: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\w){re.escape(name)}(?!\w)", re.IGNORECASE if len(name) > 1 else 0)


def _missing_row(
    logic: Logic, rows: list[Statement], tables: dict[frozenset[str], list[Statement]]
) -> Iterator[Finding]:
    """Where most combinations of some causes have a sentence each, the rest were probably forgotten."""
    causes = rows[0].causes
    cases = {logic.signal(row.condition): row for row in rows if logic.can_fault(row) and _is_combination(row)}
    if 2 * len(cases) <= 2 ** len(causes) or len({row.outcome for row in cases.values()}) < 2:
        return
    subsets = (frozenset(part) for size in range(1, len(causes) + 1) for part in combinations(causes, size))
    unsaid = logic.any_applies(statement for subset in subsets for statement in tables.get(subset, ())) ^ 1
    if logic.can(unsaid):
        *others, last = (row.passage_of(causes) for row in cases.values())
        witness = logic.witness(unsaid)
        message = f"{len(cases)} combinations are spelled out, but nothing says what happens when {witness.text}"
        related: tuple[Passage, ...] = tuple(others)
        yield Finding(last.sentence, last.span, CODE, "warning", message, _HINT, related, witness)


def _is_combination(statement: Statement) -> bool:
    """Whether the condition gives each of its causes one truth value."""
    condition = statement.condition
    return (
        isinstance(condition, Gate)
        and condition.operator == "and"
        and all(isinstance(part, str) or isinstance(negation(part), str) for part in condition.operands)
    )

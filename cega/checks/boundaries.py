"""Limits that two comparisons both leave out, or both claim."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from cega.checks.logic import Logic
from cega.checks.model import Finding
from cega.checks.statements import Statement, grouped
from cega.engine.circuit import Signal
from cega.extraction.model import Bound, Comparison

_Value: TypeAlias = float | str


class _Point(NamedTuple):
    """A value of a quantity, or one just below it (side -1) or just above it (side 1)."""

    value: _Value
    side: int = 0


@dataclass(frozen=True, slots=True)
class _Limit:
    """A value, its two neighbours, and the comparisons that tell them apart."""

    words: str
    points: tuple[_Point, _Point, _Point]
    comparisons: Sequence[Comparison]

    @property
    def is_whole_step(self) -> bool:
        return self.points[0].side == 0


class _Reach(NamedTuple):
    """Where a statement applies when the quantity is below a limit, on it and above it."""

    statement: Statement
    below: Signal
    on: Signal
    above: Signal


def find_boundary_faults(logic: Logic) -> Iterator[Finding]:
    opposites = {frozenset(pair) for pair in logic.extraction.opposites}
    for comparisons in grouped(logic.extraction.comparisons, lambda c: (c.quantity, c.unit)).values():
        settled: set[frozenset[Statement]] = set()
        for limit in _limits(comparisons):
            statements = dict.fromkeys(s for c in limit.comparisons for s in logic.by_cause.get(c.cause, ()))
            if len(statements) < 2:
                continue
            with logic.asking("boundary-gap", next(iter(statements)).sentence):
                reaches = [_reach(logic, statement, limit) for statement in statements]
                for code, lower, upper, signal in _faults(logic, limit, reaches):
                    pair = frozenset((lower, upper))
                    is_opposite = frozenset((lower.effect, upper.effect)) in opposites
                    # Between opposite actions, a whole step left out is a dead band, and an overlap is a conflict.
                    if (is_opposite or lower.effect == upper.effect) and (
                        limit.is_whole_step or code == "boundary-overlap"
                    ):
                        continue
                    if not (limit.is_whole_step and pair in settled):
                        settled.add(pair)
                        yield _finding(logic, code, limit, lower, upper, signal)


def _limits(comparisons: Sequence[Comparison]) -> Iterator[_Limit]:
    """Each value that a comparison names, then each whole number next to two: "at most 49" and "at least 51"."""
    at: dict[_Value, list[Comparison]] = {}
    texts: dict[_Value, str] = {}
    for comparison in comparisons:
        for bound in filter(None, (comparison.low, comparison.high)):
            at.setdefault(bound.value, []).append(comparison)
            texts.setdefault(bound.value, bound.text)
    for value, named in at.items():
        yield _Limit(texts[value], (_Point(value, -1), _Point(value), _Point(value, 1)), named)

    wholes = {value for value in at if not isinstance(value, str) and float(value).is_integer()}
    for value in sorted(wholes | {whole + 1 for whole in wholes}):
        near = [value + step for step in (-1, 0, 1) if value + step in wholes]
        if len(near) > 1:
            words = f"{value:.0f} {comparisons[0].unit}".strip()
            points = _Point(value - 1), _Point(value), _Point(value + 1)
            yield _Limit(words, points, [comparison for whole in near for comparison in at[whole]])


def _reach(logic: Logic, statement: Statement, limit: _Limit) -> _Reach:
    first = limit.comparisons[0]
    own = [
        comparison
        for comparison in map(logic.comparisons.get, statement.causes)
        if comparison and (comparison.quantity, comparison.unit) == (first.quantity, first.unit)
    ]
    return _Reach(statement, *(logic.signal(statement.condition, _truths(own, point)) for point in limit.points))


def _truths(comparisons: Sequence[Comparison], point: _Point) -> dict[str, bool]:
    """The comparisons that a point decides. A range with one end there is taken to reach beyond it."""
    truths = {}
    for comparison in comparisons:
        ends = [_within(point, comparison.low, 1), _within(point, comparison.high, -1)]
        if any(end is not None for end in ends):
            truths[comparison.cause] = all(end is not False for end in ends)
    return truths


def _within(point: _Point, bound: Bound | None, inwards: int) -> bool | None:
    """Whether a point is on the inner side of a bound; None if there is no bound, or no telling."""
    if bound is None:
        return None
    if point.value == bound.value:
        return bound.closed if point.side == 0 else point.side == inwards
    if isinstance(point.value, str) or isinstance(bound.value, str):
        return None
    return (point.value - bound.value) * inwards > 0


def _faults(logic: Logic, limit: _Limit, reaches: list[_Reach]) -> Iterator[tuple[str, Statement, Statement, Signal]]:
    circuit = logic.circuit
    fixed = logic.holding(_truths(limit.comparisons, limit.points[1]))
    unsaid = circuit.any_of(reach.on for reach in reaches) ^ 1
    whole = [reach for reach in reaches if logic.can_fault(reach.statement)]
    lowers = [(r.statement, circuit.all_of([r.below, r.above ^ 1])) for r in whole]
    uppers = [(r.statement, circuit.all_of([r.above, r.below ^ 1])) for r in whole]
    if found := _meeting(logic, lowers, uppers, circuit.all_of([unsaid, fixed])):
        yield "boundary-gap", *found
    if not limit.is_whole_step:
        on = {reach.statement: reach.on for reach in whole}
        lowers, uppers = ([(s, circuit.all_of([signal, on[s]])) for s, signal in side] for side in (lowers, uppers))
        if found := _meeting(logic, lowers, uppers, fixed):
            yield "boundary-overlap", *found


def _meeting(
    logic: Logic, lowers: list[tuple[Statement, Signal]], uppers: list[tuple[Statement, Signal]], where: Signal
) -> tuple[Statement, Statement, Signal] | None:
    """A statement from each side, with different outcomes, that apply in one situation."""
    any_lower, any_upper = (logic.circuit.any_of(signal for _, signal in side) for side in (lowers, uppers))
    if not logic.can(where, any_lower, any_upper):
        return None
    lower, below = next(entry for entry in lowers if logic.can(where, entry[1], any_upper))
    for upper, above in uppers:
        if upper.outcome != lower.outcome and logic.can(where, below, above):
            return lower, upper, logic.circuit.all_of([where, below, above])
    return None


def _finding(logic: Logic, code: str, limit: _Limit, lower: Statement, upper: Statement, signal: Signal) -> Finding:
    earlier, later = sorted((lower, upper), key=lambda statement: statement.number)
    causes = [comparison.cause for comparison in limit.comparisons]
    state = f"{limit.comparisons[0].quantity} is exactly {limit.words}"
    both = "this requirement" if earlier.number == later.number else f"this requirement and {earlier.name}"
    if code == "boundary-gap":
        message = f"nothing says what happens when {state}, though {both} cover either side"
        hint = 'Give the limit to one side, with "at least" or "at most".'
    else:
        message = f"'{earlier.mention.text}' and '{later.mention.text}' both apply when {state}, in {both}"
        hint = 'Give the limit to one side only, with "below" or "above" on the other.'
    here = later.passage_of(causes)
    return Finding(
        here.sentence,
        here.span,
        code,
        "warning",
        message,
        hint,
        related=(earlier.passage_of(causes),) if earlier.number != later.number else (),
        witness=logic.witness(signal, given=state, fixed=_truths(limit.comparisons, limit.points[1])),
    )

"""An action both demanded and forbidden, or opposite actions demanded at once."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache

from cega.checks.assumptions import is_command, one_command_at_most, taken_for_granted
from cega.checks.logic import Logic
from cega.checks.model import Finding
from cega.checks.scope import hold_together, setting_of
from cega.checks.statements import Statement, grouped
from cega.engine.circuit import FALSE, TRUE, Signal
from cega.graph.expression import names

CODE = "conflict"
_ALWAYS = re.compile(r"\b(?:always|at all times|permanently)\b", re.IGNORECASE)
_MANNER = re.compile(r"within|after|until|every|once|twice|again|for|in|into|at|to|from|with|without|\w+ly")


def find_conflicts(logic: Logic) -> Iterator[Finding]:
    ways = _ways_of_doing(logic)
    for (effect, forbids), statements in logic.by_outcome.items():
        if forbids:
            narrower = ways.get(logic.extraction.key_words.get(effect, ()), ())
            # With no condition, "shall open it within 2 s" says only how it is done whenever it is.
            demands = [*_demands(logic, effect), *(s for way in narrower for s in _demands(logic, way) if s.causes)]
            yield from _clashes(logic, demands, statements)
    for one, other in logic.extraction.opposites:
        yield from _clashes(logic, _rivals(logic, one, other), _rivals(logic, other, one))


def _ways_of_doing(logic: Logic) -> dict[tuple[str, ...], list[str]]:
    """By an action's key words, the effects that add only how, when or where. To forbid it is to forbid them too."""
    ways: dict[tuple[str, ...], list[str]] = {}
    for effect in logic.graph.effects:
        words = logic.extraction.key_words.get(effect, ())
        for cut, word in enumerate(words):
            if cut > 1 and _MANNER.fullmatch(word):
                ways.setdefault(words[:cut], []).append(effect)
    return ways


def _demands(logic: Logic, effect: str) -> list[Statement]:
    return [s for s in logic.by_outcome.get((effect, False), ()) if not s.mention.only_limit]


def _rivals(logic: Logic, effect: str, opposite: str) -> list[Statement]:
    """The demands for an effect that compete with its opposite."""
    # "Shall open the valve" with no condition names a function of the system, and says nothing of when.
    timed = (s for s in _demands(logic, effect) if s.causes or _ALWAYS.search(s.sentence.text))
    return [statement for statement in timed if not _follows(logic, statement, opposite)]


def _follows(logic: Logic, statement: Statement, effect: str) -> bool:
    """Whether a statement is only the step after an effect: "once the door is opened, close it"."""
    graph = logic.graph
    if not all(name in graph.effects for name in statement.causes):
        return False
    pending, seen = list(statement.causes), set(statement.causes)
    while pending and effect not in seen:
        fresh = {name for name in names(graph.effects[pending.pop()].when) if name in graph.effects} - seen
        seen |= fresh
        pending += fresh
    return effect in seen


def _clashes(logic: Logic, ones: Sequence[Statement], others: Sequence[Statement]) -> Iterator[Finding]:
    """Name every statement that is in a clash at least once. There may be far more pairs than statements."""
    named: set[Statement] = set()
    by_setting = grouped(others, lambda statement: setting_of(statement.sentence))
    for setting, some in grouped(ones, lambda statement: setting_of(statement.sentence)).items():
        if facing := [s for other, group in by_setting.items() if hold_together(setting, other) for s in group]:
            yield from _clashes_in_setting(logic, (_Side(logic, some), _Side(logic, facing)), named)


def _clashes_in_setting(logic: Logic, sides: tuple[_Side, _Side], named: set[Statement]) -> Iterator[Finding]:
    assumed = one_command_at_most(logic, (cause for side in sides for s in side.statements for cause in s.causes))
    with logic.asking(CODE, sides[0].statements[0].sentence):
        if not logic.can(assumed, *(side.any_of(0, len(side.statements)) for side in sides)):
            return
    for side, facing in (sides, sides[::-1]):
        for statement, signal in zip(side.statements, side.signals, strict=True):
            if statement in named:
                continue
            with logic.asking(CODE, statement.sentence):
                has_command = any(is_command(logic, cause) for cause in statement.causes)
                index = facing.first_meeting(statement, signal, assumed if has_command else TRUE)
                if index is not None:
                    named.update((statement, facing.statements[index]))
                    yield _finding(logic, statement, facing.statements[index], signal, facing.signals[index])


class _Side:
    """The statements on one side of a clash. Halving finds a partner without trying each."""

    def __init__(self, logic: Logic, statements: Sequence[Statement]) -> None:
        self.logic = logic
        self.statements = statements
        self.signals = [_in_force(logic, statement) for statement in statements]
        self.any_of = cache(self._any_of)

    def first_meeting(self, statement: Statement, *signals: Signal) -> int | None:
        """The first rival of a statement that can apply along with the signals."""
        pending = [(1, len(self.statements)), (0, 1)]
        while pending:
            first, past = pending.pop()
            if not self.logic.can(*signals, self.any_of(first, past)):
                continue
            if past - first > 1:
                middle = (first + past) // 2
                pending += [(middle, past), (first, middle)]
            elif _are_rivals(self.logic, statement, self.statements[first]):
                return first
        return None

    def _any_of(self, first: int, past: int) -> Signal:
        return self.logic.circuit.any_of(self.signals[first:past]) if past > first else FALSE


def _are_rivals(logic: Logic, one: Statement, other: Statement) -> bool:
    if one.number == other.number:  # One sentence's actions are steps.
        return False
    assumed = list(taken_for_granted(logic, one.causes + other.causes))
    return not assumed or logic.can(_in_force(logic, one), _in_force(logic, other), *assumed)


def _in_force(logic: Logic, statement: Statement) -> Signal:
    applies = logic.signal(statement.condition)
    return applies if statement.forbids else logic.circuit.all_of([applies, logic.unsuppressed(statement.effect)])


def _finding(logic: Logic, one: Statement, other: Statement, *signals: Signal) -> Finding:
    earlier, later = sorted((one, other), key=lambda statement: statement.number)
    if earlier.forbids == later.forbids:
        message = f"'{later.mention.text}' can be demanded together with '{earlier.mention.text}' in {earlier.name}"
    else:
        here, there = ("forbidden", "demanded") if later.forbids else ("demanded", "forbidden")
        message = f"'{later.mention.text}' is {here} here and {there} in {earlier.name}"
    return Finding(
        later.sentence,
        later.mention.span,
        CODE,
        "error",
        message,
        hint="Say which wins by adding a condition to the other, or state that this cannot happen.",
        related=(earlier.action,),
        witness=logic.witness(*signals),
    )

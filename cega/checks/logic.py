"""A draft's logic, ready for questions. Every answer holds under the draft's own constraints."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property

from cega.checks.model import Witness
from cega.checks.scope import binding_readings
from cega.checks.statements import Statement, grouped, statements_of
from cega.documents.model import Sentence
from cega.engine.budget import Budget
from cega.engine.circuit import FALSE, TRUE, Circuit, Signal
from cega.engine.meaning import Meaning
from cega.engine.solver import Solver
from cega.errors import LimitError
from cega.extraction.model import Comparison, Extraction
from cega.graph.expression import Expression, substitute
from cega.graph.model import Cause, Constraint, Graph
from cega.graph.profile import Profile
from cega.graph.words import situation, text_of

_HAS_HAPPENED = " has happened"


class Logic:
    def __init__(self, extraction: Extraction, profile: Profile | None, budget: Budget) -> None:
        self.extraction = extraction
        self.statements = list(statements_of(extraction))
        self.graph = _with_open_timing(extraction)
        self.circuit = Circuit()
        self.meaning = Meaning(self.circuit, self.graph)
        self.constraints = dict(self.meaning.constraints)
        self.unanswered: list[tuple[str, Sentence]] = []
        """The rule and the sentence of each question that was past the budget."""
        self.binding = {id(reading): reading for reading in binding_readings(extraction)}
        self._profile = profile
        self._budget = budget

    @cached_property
    def solver(self) -> Solver:
        return Solver(self.circuit, self.constraints, self._profile, self._budget)

    @cached_property
    def unconstrained(self) -> Solver:
        return Solver(self.circuit, budget=self._budget)

    @cached_property
    def by_outcome(self) -> dict[tuple[str, bool], list[Statement]]:
        """The statements that can be faulted, by effect and by whether they forbid it."""
        return grouped(filter(self.can_fault, self.statements), lambda statement: statement.outcome)

    @cached_property
    def by_cause(self) -> dict[str, list[Statement]]:
        index: dict[str, list[Statement]] = {}
        for statement in self.statements:
            for cause in statement.causes:
                index.setdefault(cause, []).append(statement)
        return index

    @cached_property
    def comparisons(self) -> dict[str, Comparison]:
        return {comparison.cause: comparison for comparison in self.extraction.comparisons}

    @cached_property
    def choices(self) -> dict[str, list[tuple[str, ...]]]:
        """For each cause, the sets that it is in of which exactly one holds, such as "on" and "off"."""
        index: dict[str, list[tuple[str, ...]]] = {}
        for constraint in self.constraints.values():
            if constraint.kind == "one" or (constraint.kind == "exclusive" and self._is_open_or_closed(constraint)):
                for member in constraint.members:
                    index.setdefault(member, []).append(constraint.members)
        return index

    @cached_property
    def stated_in(self) -> dict[tuple[str, ...], list[int]]:
        """The numbers of the sentences that each constraint cites, by its key."""
        index: dict[tuple[str, ...], list[int]] = {}
        for number, reading in enumerate(self.extraction.readings):
            for constraint in reading.constraints:
                index.setdefault(constraint.key, []).append(number)
        return index

    @cached_property
    def unread_text(self) -> str:
        """All that may be a requirement or a condition, and is not in the logic."""
        readings = self.extraction.readings
        sentences = [reading.sentence.text for reading in readings if reading.status == "unread"]
        return "\n".join([*sentences, *(span.of(r.sentence.text) for r in readings for span in r.unread_conditions)])

    def can_fault(self, statement: Statement) -> bool:
        """Nothing can be proved from half a condition, and a description need not be exact."""
        return not statement.reading.unread_conditions and id(statement.reading) in self.binding

    @contextmanager
    def asking(self, code: str, sentence: Sentence) -> Iterator[None]:
        """Give up on one question that is too hard, note it, and let the others go on."""
        try:
            yield
        except LimitError:
            self.unanswered.append((code, sentence))

    def set_aside(self, constraints: Iterable[Signal]) -> None:
        for signal in constraints:
            del self.constraints[signal]
        self.__dict__.pop("solver", None)

    def signal(self, expression: Expression, fixed: Mapping[str, bool] | None = None) -> Signal:
        return self.meaning.expression(substitute(expression, fixed) if fixed else expression)

    def as_written(self, statement: Statement) -> Signal:
        """A statement's condition, with each effect that it names taken as an event of its own."""
        return self.circuit.expression(statement.condition, self.circuit.variable)

    def any_applies(self, statements: Iterable[Statement], fixed: Mapping[str, bool] | None = None) -> Signal:
        return self.circuit.any_of([self.signal(statement.condition, fixed) for statement in statements])

    def holding(self, values: Mapping[str, bool]) -> Signal:
        return self.circuit.all_of([self.signal(name) ^ (not value) for name, value in values.items()])

    def unsuppressed(self, effect: str) -> Signal:
        """Where no constraint among effects, such as a mask, overrides the effect."""
        return self.circuit.any_of(map(self.meaning.suppresses, self.meaning.governors.get(effect, ()))) ^ 1

    def can(self, *signals: Signal) -> bool:
        """Whether some allowed situation makes all the signals true."""
        signal = self.circuit.all_of(signals)
        return signal != FALSE and (signal == TRUE or self.solver.satisfiable(signal))

    def differ(self, one: Signal, other: Signal) -> bool:
        return self.can(self.circuit.xor(one, other))

    def witness(self, *signals: Signal, given: str = "", fixed: Mapping[str, bool] | None = None) -> Witness:
        """A situation in which all the signals are true. `given` says in words what `fixed` says in causes."""
        free = self.circuit.all_of(signals)
        signal = self.circuit.all_of([free, self.holding(fixed or {})])
        values = self.solver.witness(signal) or {}
        rest = {name: value for name, value in values.items() if name not in (fixed or {})}
        text = situation(rest, [self.graph])
        if given:
            text = f"{given}, and {text}" if rest else given
        values = {name.removesuffix(_HAS_HAPPENED): value for name, value in {**values, **(fixed or {})}.items()}
        return Witness(text, values, *self._probability(signal))

    def text(self, name: str) -> str:
        return text_of(name, [self.graph])

    def _is_open_or_closed(self, constraint: Constraint) -> bool:
        """A door can be half open, but nobody who writes one sentence for open and one for closed means that."""
        return sorted(self.text(member).rpartition(" is ")[2] for member in constraint.members) == ["closed", "open"]

    def _probability(self, signal: Signal) -> tuple[float | None, tuple[str, ...]]:
        if self._profile is None or self.solver.conditional(TRUE) == 0:
            return None, ()
        guessed = self.solver.conditional_placeholders(signal)
        placeholders = tuple(name.removesuffix(_HAS_HAPPENED) for name in guessed)
        if placeholders and self._profile.default is None:
            return None, placeholders
        return self.solver.conditional(signal), placeholders


def _with_open_timing(extraction: Extraction) -> Graph:
    """An action with no condition is done at some time, not at all times. Where a condition names it, it is a cause."""
    graph = extraction.graph
    named = {mention.id: mention.text for reading in extraction.readings for mention in reading.causes}
    causes, effects = dict(graph.causes), dict(graph.effects)
    for name, text in named.items():
        effect = effects.get(name)
        if effect and not effect.is_prohibition and (effect.when is None or effect.when is True):
            causes[name + _HAS_HAPPENED] = Cause(name + _HAS_HAPPENED, text)
            effects[name] = replace(effect, when=name + _HAS_HAPPENED)
    return replace(graph, causes=causes, effects=effects)

"""Put the graph and the readings together, with ids in the place of handles."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from cega.extraction.constraints.intervals import comparisons_of
from cega.extraction.constraints.ties import Tie
from cega.extraction.constraints.values import Tested
from cega.extraction.events import Event, Events
from cega.extraction.model import CauseMention, EffectMention, Extraction, Reading, Value, Variable
from cega.extraction.naming import Namer
from cega.extraction.record import Demand, Record
from cega.graph.expression import Expression, Gate, all_of, any_of, negation
from cega.graph.model import Cause, Constraint, Effect, Graph

_AMBIGUITIES = {
    "and-or-precedence": "'and' is taken to bind more tightly than 'or'",
    "negation-scope": "'not' is taken to cover all that follows it",
}
_MOST_DOUBTS = 3


class Assembler:
    def __init__(self, events: Events, records: Sequence[Record], demands: Mapping[Event, Sequence[Demand]]) -> None:
        self._events = events
        self._records = records
        self._demands = demands
        self._doubts = [_doubts_of(record) for record in records]

    def extraction(
        self, ties: Iterable[Tie], variables: Iterable[Tested], opposites: Iterable[tuple[Event, Event]]
    ) -> Extraction:
        causes, effects = self._events.causes, self._events.effects
        namer = Namer()
        for event in (*causes, *effects):
            event.id = namer.name(event.meaning, event.is_effect)
            for number in event.sentences if len(event.sentences) > 1 else ():
                self._records[number].fire("no-duplicate-event")
        constraints = []
        citing: dict[int, list[Constraint]] = {}
        for tie in ties:
            numbers, members = tie.sentences, tuple(member.id for member in tie.members)
            constraints.append(Constraint(tie.kind, members, source=self._sources(numbers), uncertain=tie.doubt))
            for number in numbers:
                citing.setdefault(number, []).append(constraints[-1])
                self._records[number].fire(tie.rule)
        graph = Graph(
            {cause.id: Cause(cause.id, cause.text, source=self._sources(cause.sentences)) for cause in causes},
            {},
            {effect.id: self._effect(effect) for effect in effects},
            tuple(constraints),
        )
        return Extraction(
            graph,
            tuple(self._reading(record, citing.get(record.number, ())) for record in self._records),
            comparisons=tuple(comparisons_of(causes)),
            variables=tuple(map(self._variable, variables)),
            opposites=tuple(dict.fromkeys((one.id, other.id) for one, other in opposites)),
            key_words={event.id: event.meaning.key_words for event in (*causes, *effects)},
        )

    def _sources(self, numbers: Iterable[int]) -> tuple[str, ...]:
        records = (self._records[number] for number in sorted(numbers))
        return tuple(dict.fromkeys(part.source for record in records for part in (record.sentence, *record.items)))

    def _variable(self, tested: Tested) -> Variable:
        listed_in = None if tested.listed_in is None else self._records[tested.listed_in].sentence
        names = {value: " ".join(value) for value in tested.causes}
        if tested.listing and listed_in:
            names = {value: span.of(listed_in.text) for value, span in tested.listing.values.items()} | {
                value: name for value, name in names.items() if value not in tested.listing.values
            }
        ids = {value: cause.id for value, cause in tested.causes.items()}
        values = (Value(name, ids.get(value)) for value, name in names.items())
        return Variable(tested.name, tuple(values), listed_in)

    def _reading(self, record: Record, constraints: Sequence[Constraint]) -> Reading:
        if record.status != "read":
            return Reading(record.sentence, record.status, record.reason, unread_conditions=tuple(record.unread))
        causes = {(m.event.root.id, m.span): CauseMention(m.event.root.id, m.text, m.span) for m in record.causes}
        effects = [
            EffectMention(
                demand.mention.event.root.id,
                demand.mention.text,
                demand.mention.span,
                self._named_or_none(demand.when),
                self._named_or_none(demand.never),
                demand.is_otherwise,
                demand.is_only_limit,
            )
            for demand in record.demands
        ]
        ambiguities = [replace(a, chosen=self._named(a.chosen), other=self._named(a.other)) for a in record.ambiguities]
        return Reading(
            record.sentence,
            "read",
            None,
            tuple(causes.values()),
            tuple(effects),
            tuple(constraints),
            tuple(record.rules),
            tuple(record.cues),
            tuple(ambiguities),
            tuple(record.unread),
            record.has_otherwise,
            record.is_otherwise,
            "; ".join(self._doubts[record.number]) or None,
        )

    def _effect(self, event: Event) -> Effect:
        demands = self._demands[event]
        whens = [self._named(demand.when) for demand in demands if demand.when is not None]
        nevers = [self._named(demand.never) for demand in demands if demand.never is not None]
        is_always = any(demand.when is None and demand.never is None for demand in demands)
        doubts = list(dict.fromkeys(doubt for number in sorted(event.sentences) for doubt in self._doubts[number]))
        if is_always and whens:
            doubts.insert(
                0, "one sentence demands it with no condition, so the conditions of the others change nothing"
            )
        when = (True if nevers else None) if is_always else any_of(whens) if whens else None
        return Effect(
            event.id,
            event.text,
            when,
            any_of(nevers) if nevers else None,
            source=self._sources(event.sentences),
            uncertain="; ".join(doubts[:_MOST_DOUBTS]) or None,
        )

    def _named_or_none(self, expression: Expression | None) -> Expression | None:
        return None if expression is None else self._named(expression)

    def _named(self, expression: Expression) -> Expression:
        if isinstance(expression, bool):
            return expression
        if isinstance(expression, str):
            return self._events.by_handle[expression].root.id
        parts = [self._named(part) for part in expression.operands]
        if expression.operator == "atleast":
            return Gate("atleast", tuple(parts), expression.k)
        if expression.operator == "not":
            return negation(parts[0])
        return all_of(parts) if expression.operator == "and" else any_of(parts)


def _doubts_of(record: Record) -> list[str]:
    unread = [f"'{span.of(record.sentence.text)[:60]}' may be a condition, and is not read" for span in record.unread]
    return list(dict.fromkeys([*record.doubts, *(_AMBIGUITIES[a.kind] for a in record.ambiguities), *unread]))

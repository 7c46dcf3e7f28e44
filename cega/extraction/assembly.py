"""Put the graph and the readings together, with ids in the place of handles."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from cega.extraction.demands import Demand, Record
from cega.extraction.events import Event, Events
from cega.extraction.model import CauseMention, EffectMention, Reading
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

    def graph(self, constraints: Iterable[Constraint]) -> Graph:
        causes = [Cause(e.id, e.text, source=self.sources(e.sentences)) for e in self._events.causes]
        effects = map(self._effect, self._events.effects)
        return Graph({c.id: c for c in causes}, {}, {e.id: e for e in effects}, tuple(constraints))

    def sources(self, numbers: Iterable[int]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._records[number].sentence.source for number in numbers))

    def reading(self, record: Record, constraints: Sequence[Constraint]) -> Reading:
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
        doubts = list(dict.fromkeys(doubt for number in event.sentences for doubt in self._doubts[number]))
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
            source=self.sources(event.sentences),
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

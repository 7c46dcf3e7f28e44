"""A condition that another requirement brings about names that requirement's effect."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence

from cega.extraction.demands import Demand, Record
from cega.extraction.events import Event, Events
from cega.graph.expression import names


def link_conditions(
    events: Events, demands: Mapping[Event, Sequence[Demand]], records: Sequence[Record], kept: Container[Event]
) -> None:
    """The causes in `kept` stay causes: a stated constraint holds among them."""
    candidates = [
        (cause, effect) for cause in events.causes if cause not in kept and (effect := events.effect_for(cause))
    ]
    candidates = [(cause, effect) for cause, effect in candidates if _is_decided(effect, demands[effect])]
    needs = _Needs(events, demands)
    for cause, effect in candidates:
        is_circular = needs.reaches(effect, cause)
        if not is_circular:
            cause.merge_into(effect)
        for number in cause.sentences:
            if is_circular:
                records[number].doubt(f"'{cause.text}' is kept as a cause, since naming its effect would make a circle")
            else:
                records[number].fire("effect-as-condition")


def _is_decided(effect: Event, demands: Sequence[Demand]) -> bool:
    """Whether the text says when the effect happens.

    'The unit shall start the pump' names a function, so 'if the pump is not started' stays open. So does what a
    person is told to do.
    """
    demanding = [demand for demand in demands if demand.is_demand]
    is_conditional = bool(demanding) and all(demand.when is not None for demand in demanding)
    return is_conditional and not effect.meaning.is_external


class _Needs:
    def __init__(self, events: Events, demands: Mapping[Event, Sequence[Demand]]) -> None:
        self._events = events
        self._demands = demands
        self._named: dict[Event, list[Event]] = {}

    def reaches(self, effect: Event, cause: Event) -> bool:
        """Whether an effect depends on a cause, through the links made so far."""
        seen, pending = {effect}, [effect]
        while pending:
            for event in self._of(pending.pop()):
                root = event.root
                if root is cause:
                    return True
                if root.is_effect and root not in seen:
                    seen.add(root)
                    pending.append(root)
        return False

    def _of(self, effect: Event) -> list[Event]:
        if effect not in self._named:
            handles = names(*(part for demand in self._demands[effect] for part in (demand.when, demand.never)))
            self._named[effect] = [self._events.by_handle[handle] for handle in handles]
        return self._named[effect]

"""A condition that another requirement brings about names that requirement's effect."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

from cega.extraction.events import Event, Events
from cega.extraction.meaning import STATE, Meaning
from cega.extraction.record import Demand, Record
from cega.graph.expression import names

_TESTING_VERBS = frozenset(("validate", "verify", "authenticate", "authorise", "authorize", "confirm", "detect"))
"""'Shall verify the PIN' demands a test, and 'the PIN is verified' is one of its outcomes."""
_LEADS_TO = {"on": "turn on", "off": "turn off", "open": "open", "active": "activate"}


def link_conditions(
    events: Events,
    demands: Mapping[Event, Sequence[Demand]],
    records: Sequence[Record],
    kept: Container[Event],
    undone: Container[Event],
) -> None:
    """The causes in `kept` stay causes: a stated constraint holds among them. Effects in `undone` have an opposite."""

    def doubt(cause: Event, reason: str) -> None:
        for number in cause.sentences:
            records[number].doubt(f"'{cause.text}' {reason}")

    links: dict[Event, Event] = {}
    for cause in events.causes:
        effect = events.effect_for(cause.meaning) or _action_behind(cause.meaning, events, undone)
        if effect is None or cause in kept or not _is_decided(effect, demands[effect]):
            continue
        if cause.may_fail or cause.meaning.verb in _TESTING_VERBS:
            doubt(cause, "is kept as a cause, since it seems to say whether a demanded action succeeds")
        else:
            links[cause] = effect
    circular = _circular(links, events, demands)
    for cause, effect in links.items():
        if cause in circular:
            doubt(cause, "is kept as a cause, since naming its effect would make a circle")
            continue
        may_outlast = effect.meaning.verb not in (STATE, "consider") and (
            cause.meaning.verb == STATE or effect in undone
        )
        if may_outlast:
            doubt(cause, f"is taken to hold only while '{effect.text}' is demanded")
        cause.merge_into(effect)
        for number in cause.sentences:
            records[number].fire("effect-as-condition")


def _action_behind(state: Meaning, events: Events, undone: Container[Event]) -> Event | None:
    """'Turn on the lamp' for 'the lamp is on'. But a lamp that is also turned off stays on until then."""
    if state.verb != STATE or state.measure:
        return None
    if defined := events.effect_for(replace(state, verb="consider")):  # 'the session is considered idle if ...'
        return defined
    verb = _LEADS_TO.get(" ".join(state.rest))
    effect = events.effect_for(replace(state, verb=verb, rest=())) if verb else None
    return None if effect in undone else effect


def _is_decided(effect: Event, demands: Sequence[Demand]) -> bool:
    """Whether the text says when the effect happens.

    'The unit shall start the pump' names a function, so 'if the pump is not started' stays open. So does what a
    person is told to do.
    """
    demanding = [demand for demand in demands if demand.is_demand]
    is_conditional = bool(demanding) and all(demand.when is not None for demand in demanding)
    return is_conditional and not effect.meaning.is_external


def _circular(links: Mapping[Event, Event], events: Events, demands: Mapping[Event, Sequence[Demand]]) -> set[Event]:
    """The causes whose links must be left out. In each circle, that is the one mentioned last."""
    if not links:
        return set()
    import networkx

    needs: networkx.DiGraph[Event] = networkx.DiGraph(list(links.items()))
    for effect in dict.fromkeys(links.values()):
        handles = names(*(part for demand in demands[effect] for part in (demand.when, demand.never)))
        needs.add_edges_from((effect, events.by_handle[handle].root) for handle in handles)
    place = {cause: index for index, cause in enumerate(links)}
    circular = set()
    for component in networkx.strongly_connected_components(needs):
        if len(component) == 1:
            continue
        tangle = networkx.DiGraph(needs.subgraph(component))
        causes = sorted((event for event in component if event in links), key=place.__getitem__)
        tangle.remove_edges_from((cause, links[cause]) for cause in causes)
        for cause in causes:
            if networkx.has_path(tangle, links[cause], cause):
                circular.add(cause)
            else:
                tangle.add_edge(cause, links[cause])
    return circular

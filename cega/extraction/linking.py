"""A condition that another requirement brings about names that requirement's effect."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence

from cega.extraction.events import Event, Events
from cega.extraction.record import Demand, Record
from cega.graph.expression import names


def link_conditions(
    events: Events, demands: Mapping[Event, Sequence[Demand]], records: Sequence[Record], kept: Container[Event]
) -> None:
    """The causes in `kept` stay causes: a stated constraint holds among them."""
    candidates = [
        (cause, effect) for cause in events.causes if cause not in kept and (effect := events.effect_for(cause))
    ]
    links = {cause: effect for cause, effect in candidates if _is_decided(effect, demands[effect])}
    circular = _circular(links, events, demands)
    for cause, effect in links.items():
        is_circular = cause in circular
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

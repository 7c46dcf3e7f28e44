"""Each step of a sequence requires the step before it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from cega.extraction.constraints.ties import Tie
from cega.extraction.events import Event
from cega.extraction.record import Demand
from cega.graph.expression import Expression


def step_ties(demands: Mapping[Event, Sequence[Demand]]) -> Iterator[Tie]:
    """Only where the earlier step is demanded whenever the later is: elsewhere the later may happen on its own."""
    for effect, group in demands.items():
        for earlier in dict.fromkeys(demand.follows.root for demand in group if demand.follows):
            triggers = _triggers(demands[earlier])
            is_step = earlier is not effect and not earlier.meaning.is_ability
            if is_step and (None in triggers or _triggers(group) <= triggers):
                numbers = tuple(d.number for d in group if d.follows and d.follows.root is earlier)
                yield Tie("require", (effect, earlier), "sequentially-triggered-event", numbers)


def _triggers(demands: Sequence[Demand]) -> set[Expression | None]:
    return {demand.when for demand in demands if demand.is_demand}

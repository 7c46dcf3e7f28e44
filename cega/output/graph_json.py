"""An extracted graph as JSON, in the shape of a graph file."""

from __future__ import annotations

from typing import Any

from cega.graph.equivalence import logic_in
from cega.graph.expression import spell
from cega.graph.model import Cause, Condition, Constraint, Effect, Graph


def graph_json(graph: Graph) -> dict[str, Any]:
    return {
        "format": 1,
        "causes": {name: _entry(cause) for name, cause in graph.causes.items()},
        "conditions": {name: _entry(condition) for name, condition in graph.conditions.items()},
        "effects": {name: _entry(effect) for name, effect in graph.effects.items()},
        "constraints": [_entry(constraint) for constraint in graph.constraints],
    }


def _entry(entry: Cause | Condition | Effect | Constraint) -> dict[str, Any]:
    head: dict[str, Any] = {entry.kind: entry.members} if isinstance(entry, Constraint) else {"text": entry.text}
    logic = {key: spell(expression) for key, expression in logic_in(entry).items() if expression is not None}
    return {**head, **logic, "source": entry.source, **({"uncertain": entry.uncertain} if entry.uncertain else {})}

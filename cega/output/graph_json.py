"""An extracted graph as JSON, in the shape of a graph file."""

from __future__ import annotations

from typing import Any

from cega.graph.equivalence import logic_in
from cega.graph.expression import spell
from cega.graph.model import Cause, Condition, Constraint, Effect, Graph


def graph_json(graph: Graph) -> dict[str, Any]:
    sections = {"causes": graph.causes, "conditions": graph.conditions, "effects": graph.effects}
    named = {key: {name: _entry(entry) for name, entry in section.items()} for key, section in sections.items()}
    return {"format": 1, **named, "constraints": [_entry(constraint) for constraint in graph.constraints]}


def _entry(entry: Cause | Condition | Effect | Constraint) -> dict[str, Any]:
    head = {entry.kind: entry.members} if isinstance(entry, Constraint) else {"text": entry.text}
    logic = {key: spell(expression) for key, expression in logic_in(entry).items() if expression is not None}
    return {**head, **logic, "source": entry.source, **({"uncertain": entry.uncertain} if entry.uncertain else {})}

"""A rule's example runs as a test: it must give the graph that the rule says it does."""

from __future__ import annotations

from cega.extraction.extractor import Extractor
from cega.extraction.packs import Rule
from cega.graph.model import Graph
from cega.graph.words import constraint_in_words, in_words


def graph_in_words(graph: Graph) -> tuple[str, ...]:
    """A line for each effect and each constraint, as a rule's `reads` has them."""
    lines = []
    for effect in graph.effects.values():
        logic = (("WHEN", effect.when), ("NEVER WHEN", effect.never))
        parts = [
            f"{key} {in_words(e, [graph])}".replace("NEVER WHEN always", "NEVER") for key, e in logic if e is not None
        ]
        lines.append(" ".join([effect.text, *parts]))
    return (*lines, *(constraint_in_words(constraint, [graph]) for constraint in graph.constraints))


def failure_of(rule: Rule, extractor: Extractor) -> str | None:
    """How the rule's example goes wrong, if it does."""
    extraction = extractor.extract_text(rule.example)
    found = graph_in_words(extraction.graph)
    if rule.reads and found != rule.reads:
        return "it reads as:" + "".join(f"\n  - {line}" for line in found) if found else "it gives no effect"
    if (rule.built_in or rule.words) and not any(rule.name in reading.rules for reading in extraction.readings):
        return "it uses none of the rule's words"
    return None

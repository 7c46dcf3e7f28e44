"""Write a graph file: block style, one key a line, and the same bytes for the same graph."""

from __future__ import annotations

from collections.abc import Iterable

from cega.files.yaml_text import comment, flow_list, quoted, scalar
from cega.graph.expression import Expression, spell
from cega.graph.model import Cause, Condition, Constraint, Effect, Entry, Graph, Logic


def dump_graph(graph: Graph, header: str = "") -> str:
    """`header` becomes comment lines at the top."""
    lines = [*(comment(line).rstrip() for line in header.splitlines()), "format: 1"]
    lines += _section("causes", graph.causes.values())
    if graph.conditions:
        lines += _section("conditions", graph.conditions.values())
    lines += _section("effects", graph.effects.values())
    lines += _section("constraints", graph.constraints)
    return "\n".join(lines) + "\n"


def entry_lines(entry: Cause | Condition | Effect | Constraint) -> list[str]:
    """One entry, not yet indented for its section."""
    if isinstance(entry, Constraint):
        head = f"- {entry.kind}: {flow_list(entry.members)}"
        body = ["drop: true"] if entry.drop else []
    else:
        head = f"{scalar(entry.id)}:"
        body = [f"text: {scalar(entry.text)}"] if entry.text or not isinstance(entry, Condition) else []
        if not isinstance(entry, Cause):
            body += _logic(entry.when, entry.never if isinstance(entry, Effect) else None)
    return [head, *_indented([*body, *_annotations(entry)])]


def expression_scalar(expression: Expression) -> str:
    return spell(expression) if isinstance(expression, bool) else _unquoted_brackets(spell(expression))


def _unquoted_brackets(text: str) -> str:
    return text if text.startswith("(") else scalar(text)


def _section(name: str, entries: Iterable[Cause | Condition | Effect | Constraint]) -> list[str]:
    # An empty section has no brackets, so that a reviewer can type entries under it.
    return [f"{name}:", *_indented(line for entry in entries for line in entry_lines(entry))]


def _logic(when: Expression | None, never: Expression | None) -> list[str]:
    return [f"{key}: {expression_scalar(e)}" for key, e in (("when", when), ("never", never)) if e is not None]


def _annotations(entry: Entry) -> list[str]:
    lines = [f"source: [{', '.join(map(quoted, entry.source))}]"] if entry.source else []
    if entry.uncertain:
        lines.append(f"uncertain: {scalar(entry.uncertain)}")
    if isinstance(entry.misread, Logic):
        lines += ["misread:", *_indented(_logic(entry.misread.when, entry.misread.never))]
    elif entry.misread:
        lines.append("misread: true")
    if fault := entry.fault:
        notes = {"id": fault.id, "severity": fault.severity, "note": fault.note, "by": fault.by}
        lines += ["fault:", *_indented(f"{key}: {scalar(value)}" for key, value in notes.items() if value)]
    return lines


def _indented(lines: Iterable[str]) -> list[str]:
    return ["  " + line for line in lines]

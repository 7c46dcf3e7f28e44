"""Read a graph file, and refuse whatever would give it no meaning."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

from cega.errors import InputError, did_you_mean
from cega.files.yaml_nodes import Node, check_format, collector_paused, load_yaml, parse_yaml
from cega.graph.cycles import find_cycle
from cega.graph.expression import KEYWORDS, Expression, ExpressionError, is_id, names, parse
from cega.graph.governing import governed_by, governor_of
from cega.graph.model import (
    CONSTRAINT_KINDS,
    SEVERITIES,
    Cause,
    Condition,
    Constraint,
    Effect,
    FaultNote,
    Graph,
    Logic,
)
from cega.wording import listed

GRAPH_KEYS = ("format", "causes", "conditions", "effects", "constraints", "conflicts")
ENTRY_KEYS = ("source", "uncertain", "fault", "misread")
CAUSE_KEYS = ("text", *ENTRY_KEYS)
CONDITION_KEYS = ("when", *CAUSE_KEYS)
EFFECT_KEYS = ("never", *CONDITION_KEYS)
CONSTRAINT_KEYS = (*CONSTRAINT_KINDS, "drop", *ENTRY_KEYS)
FAULT_KEYS = ("id", "severity", "note", "by")

_MISPLACED = {
    **{key: f"It goes under 'fault:', as in 'fault: {{{key}: ...}}'." for key in ("severity", "note", "by")},
    "drop": "Only a constraint can be dropped. To remove an effect, write 'when: false'.",
}


@collector_paused()
def load_graph(path: str | Path) -> Graph:
    """Read a graph file. Raises InputError, with the line, for any mistake in it."""
    return _GraphReader(load_yaml(Path(path))).graph()


def parse_graph(text: str, file: str = "graph.yaml") -> Graph:
    return _GraphReader(parse_yaml(text, file)).graph()


def read_expression(node: Node) -> tuple[Expression, list[str]]:
    """The expression at a node, and the ids that it names."""
    if not node.text().strip():
        raise node.error("the expression is empty", "Write one, such as 'a and not b', or delete the line.")
    try:
        return _parsed(node.text())
    except ExpressionError as error:
        raise InputError(str(error), _place_within(node, error.offset), error.hint) from None


def unknown_id(node: Node, name: str, known: Iterable[str], otherwise: str) -> InputError:
    found = re.search(rf"(?<!\w){re.escape(name)}(?!\w)", node.text())
    place = _place_within(node, found.start() if found else 0)
    return InputError(f"unknown id '{name}'", place, did_you_mean(name, known) or otherwise)


@lru_cache(maxsize=1 << 17)  # the two graphs of a review share nearly all their expressions
def _parsed(text: str) -> tuple[Expression, list[str]]:
    expression = parse(text)
    return expression, names(expression)


def _place_within(node: Node, offset: int) -> str:
    return f"{node.file}:{node.line}:{node.column + node.quoted + offset}"


class _GraphReader:
    def __init__(self, root: Node) -> None:
        check_format(root)
        self.root = root
        self.sections = root.fields(GRAPH_KEYS)
        self.declared: dict[str, Node] = {}
        self.causes, self.conditions, self.effects = map(self.declare, ("causes", "conditions", "effects"))
        self.needs: dict[str, list[str]] = {}
        self.effect_mentions: list[tuple[str, Node]] = []

    def graph(self) -> Graph:
        if "effects" not in self.sections:
            raise self.root.error("this is not a graph: it has no 'effects:'", "'cega extract SRS' writes one.")
        constraints = self.sections["constraints"].items() if "constraints" in self.sections else []
        conflicts = self.sections["conflicts"].mapping() if "conflicts" in self.sections else {}
        graph = Graph(
            {name: self.cause(name, node) for name, node in self.causes.items()},
            {name: self.condition(name, node) for name, node in self.conditions.items()},
            {name: self.effect(name, node) for name, node in self.effects.items()},
            tuple(map(self.constraint, constraints)),
            self.root.file,
            {name: node.text() for name, node in conflicts.items()},
        )
        for name, node in self.effect_mentions:
            if graph.effects[name].is_prohibition:
                hint = f"Give '{name}' a 'when', or use the condition under its 'never' here."
                raise node.error(f"'{name}' is a prohibition, so no expression may name it", hint)
        if cycle := find_cycle(self.needs):
            message = f"these are defined in a circle: {' -> '.join(cycle)}"
            raise self.declared[cycle[0]].key_error(message, "Make one of them name causes instead.")
        _refuse_circular_outputs(graph)
        return graph

    def declare(self, section: str) -> dict[str, Node]:
        entries = self.sections[section].mapping() if section in self.sections else {}
        for name, node in entries.items():
            if not is_id(name):
                keyword = name.lower() in KEYWORDS
                hint = "It is a word of the expression language." if keyword else "Use letters, digits and _ only."
                raise node.key_error(f"'{name}' cannot be an id", hint)
            if name in self.declared:
                raise node.key_error(f"'{name}' is already an id on line {_line(self.declared[name])}", "Rename one.")
            self.declared[name] = node
        return entries

    def cause(self, name: str, node: Node) -> Cause:
        if not node.is_mapping:
            return Cause(name, node.text() or name, line=_line(node))
        fields = node.fields(CAUSE_KEYS, _MISPLACED)
        return Cause(name, _text(fields, "text") or name, **self.annotations(node, fields, ()))

    def condition(self, name: str, node: Node) -> Condition:
        fields = node.fields(CONDITION_KEYS, _MISPLACED) if node.is_mapping else {"when": node}
        when = self.expression(fields, "when", name)
        if when is None:
            raise node.key_error(f"the condition '{name}' has no 'when'", "Add one, such as 'when: a and b'.")
        return Condition(name, when, _text(fields, "text") or "", **self.annotations(node, fields, ("when",)))

    def effect(self, name: str, node: Node) -> Effect:
        if not node.is_mapping:
            # A short form would read 'beep: door_open' as an effect that always happens.
            hint = f"Write '{name}: {{text: what happens, when: an expression}}'."
            raise node.key_error(f"the effect '{name}' needs 'text' and 'when' under it", hint)
        fields = node.fields(EFFECT_KEYS, _MISPLACED)
        when, never = self.expression(fields, "when", name), self.expression(fields, "never", name)
        annotations = self.annotations(node, fields, ("when", "never"))
        return Effect(name, _text(fields, "text") or name, when, never, **annotations)

    def expression(self, fields: dict[str, Node], key: str, owner: str | None = None) -> Expression | None:
        node = fields.get(key)
        if node is None or (node.is_empty and node.value and node.text() not in self.declared):
            return None
        expression, named = read_expression(node)
        for name in named:
            if name in self.causes:
                continue
            if name not in self.declared:
                raise unknown_id(node, name, self.declared, f"Add '{name}' under 'causes:'.")
            if name in self.effects:
                self.effect_mentions.append((name, node))
            if owner:
                self.needs.setdefault(owner, []).append(name)
        return expression

    def constraint(self, node: Node) -> Constraint:
        fields = node.fields(CONSTRAINT_KEYS, _MISPLACED)
        kinds = [kind for kind in CONSTRAINT_KINDS if kind in fields]
        if len(kinds) != 1:
            message = f"a constraint needs exactly one of {listed(CONSTRAINT_KINDS, last='or')}"
            raise node.error(message, "Start each constraint with '- ', as in '- exclusive: [a, b]'.")
        kind, listing = kinds[0], fields[kinds[0]]
        members: dict[str, None] = {}
        for item in listing.items():
            name = item.text()
            if name not in self.declared:
                raise unknown_id(item, name, self.declared, f"Add '{name}' under 'causes:'.")
            if name in self.conditions:
                raise item.error(f"'{name}' is a condition", "A constraint holds among causes, or among effects.")
            if name in members:
                raise item.error(f"'{name}' is listed twice", "Name each once.")
            members[name] = None
        is_pair = kind in ("require", "mask")
        if len(members) < 2 or (is_pair and len(members) > 2):
            message = f"{kind} takes {'exactly' if is_pair else 'at least'} two ids"
            raise listing.error(message, f"Write '{kind}: [a, b]'.")
        causes = [name for name in members if name in self.causes]
        effects = [name for name in members if name in self.effects]
        if causes and effects:
            message = f"the constraint mixes the cause '{causes[0]}' and the effect '{effects[0]}'"
            raise listing.error(message, "To tie an effect to a cause, name the cause in its 'when' or 'never'.")
        if causes and kind == "mask":
            raise listing.error("mask holds among effects, not causes", "Use 'exclusive' for causes.")
        if effects and not is_pair:
            raise listing.error(f"{kind} holds among causes, not effects", "Use 'mask' or 'require' for effects.")
        drop = "drop" in fields and fields["drop"].flag()
        return Constraint(kind, tuple(members), drop, **self.annotations(node, fields, ()))

    def annotations(self, node: Node, fields: dict[str, Node], logic_keys: tuple[str, ...]) -> dict[str, Any]:
        found: dict[str, Any] = {"line": _line(node)}
        if "source" in fields:
            found["source"] = fields["source"].texts()
        if "uncertain" in fields:
            found["uncertain"] = _text(fields, "uncertain")
        if "fault" in fields:
            found["fault"] = self.fault(fields["fault"])
        if "misread" in fields:
            found["misread"] = self.misread(fields["misread"], logic_keys)
        return found

    def fault(self, node: Node) -> FaultNote | None:
        if not node.is_mapping:
            word = node.text().strip().lower()
            if word in ("false", "no"):
                return None
            if word in SEVERITIES:
                return FaultNote(severity=word)
            return FaultNote(note=None if node.is_empty or word in ("true", "yes") else node.text())
        fields = node.fields(FAULT_KEYS)
        severity = fields["severity"].word(SEVERITIES) if _text(fields, "severity") else None
        return FaultNote(_text(fields, "id"), severity, _text(fields, "note"), _text(fields, "by"))

    def misread(self, node: Node, logic_keys: tuple[str, ...]) -> bool | Logic:
        if not node.is_mapping:
            return node.flag()
        if not logic_keys or not node.value:
            raise node.error("there is no logic here to restate", "Write 'misread: true'.")
        fields = node.fields(logic_keys)
        return Logic(self.expression(fields, "when"), self.expression(fields, "never"))


def _refuse_circular_outputs(graph: Graph) -> None:
    needs: dict[str, list[str]] = {}
    for constraint in graph.effect_constraints:
        needs.setdefault(governed_by(constraint), []).append(governor_of(constraint))
    if cycle := find_cycle(needs):
        culprit = [c for c in graph.effect_constraints if set(c.members) == set(cycle[:2])][-1]
        message = f"mask and require make these outputs depend on each other in a circle: {' -> '.join(cycle)}"
        raise InputError(message, graph.place(culprit), "Decide which effect wins, and delete one constraint.")


def _line(node: Node) -> int:
    return (node.key or node).line


def _text(fields: dict[str, Node], key: str) -> str | None:
    return None if key not in fields or fields[key].is_empty else fields[key].text()

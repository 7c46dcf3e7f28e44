"""Read a profile file."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import TypeVar

from cega.errors import InputError, did_you_mean
from cega.files.yaml_nodes import Node, check_format, load_yaml, parse_yaml
from cega.graph import quantities
from cega.graph.cycles import find_cycle
from cega.graph.expression import names
from cega.graph.graph_file import read_expression
from cega.graph.profile import NONE_OF_THESE, Odds, Profile

PROFILE_KEYS = ("format", "demand", "rate", "mission", "causes", "choices", "default")
ODDS_KEYS = ("p", "range", "given", "otherwise")

_ROUNDING = Fraction(1, 10**9)
_Value = TypeVar("_Value")


def load_profile(path: str | Path) -> Profile:
    """Read a profile from YAML, CSV or .xlsx. Raises InputError, with the line, for any mistake in it."""
    if is_table(Path(path)):
        from cega.graph.profile_table import table_as_nodes

        return read_profile(table_as_nodes(Path(path)))
    return read_profile(load_yaml(Path(path)))


def is_table(path: Path) -> bool:
    return path.suffix.lower() in (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")


def parse_profile(text: str, file: str = "profile.yaml") -> Profile:
    return read_profile(parse_yaml(text, file))


def read_profile(root: Node) -> Profile:
    check_format(root)
    fields = {key: node for key, node in root.fields(PROFILE_KEYS).items() if not node.is_empty}
    lines = fields["causes"].mapping() if "causes" in fields else {}
    causes = {name: _odds(node, ODDS_KEYS) for name, node in lines.items()}
    groups = fields["choices"].items() if "choices" in fields else []
    chosen: dict[str, Node] = {}
    for group in groups:
        for name, node in group.mapping().items():
            first = chosen.get(name) or (lines[name] if causes.pop(name, Odds()) != Odds() else None)
            if first:
                hint = "A cause stands under 'causes:' or in one group of 'choices:'. Delete one of the two."
                raise node.key_error(f"'{name}' already has a probability on line {first.line}", hint)
            chosen[name] = node
    if cycle := find_cycle({name: names(odds.given) for name, odds in causes.items() if odds.given is not None}):
        message = f"'given' runs in a circle: {' -> '.join(cycle)}"
        raise lines[cycle[0]].key_error(message, "Give one of them a plain probability.")
    if "mission" in fields and "rate" not in fields:
        raise fields["mission"].key_error("'mission' needs a 'rate'", "Add a line such as 'rate: 1200 per day'.")
    return Profile(
        causes,
        tuple(_choices(group) for group in groups if group.mapping()),
        _probability(fields.get("default")),
        fields["demand"].text() if "demand" in fields else None,
        _read(fields.get("rate"), quantities.per_hour, "Write it like '1200 per day'."),
        _read(fields.get("mission"), quantities.hours, "Write it like '8 hours' or '1 year'."),
        root.file,
    )


def check_profile_ids(profile: Profile, causes: Collection[str]) -> None:
    """Refuse ids that are no cause of the graphs: a mistyped one would leave the real cause at its default.

    A cause that only the profile has is fine where a `given` names it or one of its fellow choices.
    """
    entries = profile.entries()
    parents = set(names(*(odds.given for odds in entries.values())))
    parents.update(name for group in profile.choices if not parents.isdisjoint(group) for name in group)
    parents.update(name for group in profile.choices for name in group if name.startswith(NONE_OF_THESE))
    for name, odds in entries.items():
        unknown = [parent for parent in names(odds.given) if parent not in causes and parent not in entries]
        if name not in causes and name not in parents:
            unknown.insert(0, name)
        if unknown:
            hint = did_you_mean(unknown[0], causes) or "Add it to the benchmark's causes, or delete it here."
            place = f"{profile.file}:{odds.line}" if profile.file else None
            raise InputError(f"unknown id '{unknown[0]}': neither graph has such a cause", place, hint)


def _odds(node: Node, keys: Collection[str]) -> Odds:
    line = (node.key or node).line
    if not node.is_mapping:
        return Odds(_probability(node), line=line)
    fields = node.fields(keys)
    p = _probability(fields.get("p"))
    if "otherwise" in fields and "given" not in fields:
        raise fields["otherwise"].key_error("'otherwise' needs a 'given'", "Add 'given:' with an expression.")
    return Odds(
        p,
        _range(fields["range"], p) if "range" in fields and not fields["range"].is_empty else None,
        read_expression(fields["given"])[0] if "given" in fields else None,
        _probability(fields.get("otherwise")),
        line,
    )


def _range(node: Node, p: Fraction | None) -> tuple[Fraction, Fraction]:
    ends = [_probability(item) for item in node.items()]
    if len(ends) != 2 or ends[0] is None or ends[1] is None or ends[0] > ends[1]:
        raise node.error("a range is two probabilities, the lower first", "Write 'range: [0.98, 0.999]'.")
    if p is None:
        raise node.error("a range needs a 'p' beside it", "Add your best guess as 'p'.")
    if not ends[0] <= p <= ends[1]:
        raise node.error(f"p = {float(p):g} lies outside its range", "Widen the range, or correct p.")
    return ends[0], ends[1]


def _choices(node: Node) -> dict[str, Odds]:
    group = {name: _odds(line, ("p", "range")) for name, line in node.mapping().items()}
    total = sum(odds.p for odds in group.values() if odds.p is not None)
    if total > 1 + _ROUNDING:
        hint = "At most one of a group is true, so lower them, or move causes that can coincide to 'causes:'."
        raise node.error(f"these choices sum to {float(total):.10g}, which is above 1", hint)
    if total > 1:
        return {name: odds if odds.p is None else replace(odds, p=odds.p / total) for name, odds in group.items()}
    return group


def _probability(node: Node | None) -> Fraction | None:
    return _read(node, quantities.probability, "Write a number from 0 to 1, such as 0.97, 97%, 2e-4 or 1/500.")


def _read(node: Node | None, reader: Callable[[str], _Value], hint: str) -> _Value | None:
    if node is None or node.is_empty or not node.text().strip():
        return None
    try:
        return reader(node.text())
    except ValueError as error:
        raise node.error(str(error), hint) from None

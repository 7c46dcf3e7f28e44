"""`conflicts:` in the benchmark lists the entries that a new draft has put in doubt, until a reviewer settles them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from cega.errors import Notice
from cega.graph.equivalence import is_unwanted, same_logic
from cega.graph.expression import Expression
from cega.graph.model import Cause, Condition, Constraint, Effect, Entry, Graph

_Entry = TypeVar("_Entry", Cause, Condition, Effect, Constraint)


def open_conflicts(actual: Graph, benchmark: Graph) -> dict[str, str]:
    """The listed conflicts, less those settled by making the entry agree with the SRS."""
    if not benchmark.conflicts:
        return {}
    said, meant = ({entry.id: entry for entry in graph.entries()} for graph in (actual, benchmark))
    alike = {constraint.key: constraint for constraint in actual.constraints}
    said |= {c.id: alike[c.key] for c in benchmark.constraints if c.key in alike}
    definitions = {name: condition.when for name, condition in benchmark.conditions.items() if name not in said}
    return {
        name: note
        for name, note in benchmark.conflicts.items()
        if not _agree(said.get(name), meant.get(name), definitions) or (name in meant and meant[name].misread)
    }


def with_conflicts_applied(actual: Graph, benchmark: Graph) -> tuple[Graph, tuple[Notice, ...]]:
    """The benchmark with its lapsed misreads switched off, and a warning for each conflict."""
    conflicts = open_conflicts(actual, benchmark)
    if not conflicts:
        return benchmark, ()
    lapsed = {entry.id for entry in benchmark.entries() if entry.misread and entry.id in conflicts}

    def current(entry: _Entry) -> _Entry:
        return replace(entry, misread=False) if entry.id in lapsed else entry

    applied = replace(
        benchmark,
        causes={name: current(entry) for name, entry in benchmark.causes.items()},
        conditions={name: current(entry) for name, entry in benchmark.conditions.items()},
        effects={name: current(entry) for name, entry in benchmark.effects.items()},
        constraints=tuple(map(current, benchmark.constraints)),
    )
    file = benchmark.file or "the benchmark"
    return applied, tuple(_warning(name, note, name in lapsed, file) for name, note in conflicts.items())


def _warning(name: str, note: str, is_lapsed: bool, file: str) -> Notice:
    settle = f"then delete its lines under 'conflicts:' in {file}."
    if is_lapsed:
        advice = f"Until you confirm it, any difference counts as a fault. Correct or delete 'misread', {settle}"
        return Notice("lapsed-misread", f"The misread on {name} has lapsed. {note.strip()}\n{advice}")
    advice = f"Make the entry say what the SRS should say, {settle}"
    return Notice("unsettled-conflict", f"There is a conflict on {name}. {note.strip()}\n{advice}")


def _agree(said: Entry | None, meant: Entry | None, definitions: Mapping[str, Expression]) -> bool:
    return (said is None and is_unwanted(meant)) or same_logic(said, meant, definitions)

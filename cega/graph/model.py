"""A cause-effect graph. `line` fields say where an entry was read, and play no part in equality."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from cega.graph.expression import Expression, all_of, negation

ConstraintKind: TypeAlias = Literal["exclusive", "inclusive", "one", "require", "mask"]
CONSTRAINT_KINDS: tuple[ConstraintKind, ...] = ("exclusive", "inclusive", "one", "require", "mask")
SEVERITIES = ("minor", "major", "critical")


@dataclass(frozen=True, slots=True)
class FaultNote:
    """What a reviewer wrote under `fault:`."""

    id: str | None = None
    severity: str | None = None
    note: str | None = None
    by: str | None = None


@dataclass(frozen=True, slots=True)
class Logic:
    """What the SRS says, where a reviewer wrote it under `misread:`."""

    when: Expression | None = None
    never: Expression | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """What causes, conditions, effects and constraints share."""

    source: tuple[str, ...] = ()
    uncertain: str | None = None
    """Why extraction doubts its own reading."""
    fault: FaultNote | None = None
    misread: bool | Logic = False
    line: int = field(default=0, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Cause(Entry):
    id: str
    text: str


@dataclass(frozen=True, slots=True)
class Condition(Entry):
    id: str
    when: Expression
    text: str = ""


@dataclass(frozen=True, slots=True)
class Effect(Entry):
    id: str
    text: str
    when: Expression | None = None
    never: Expression | None = None

    @property
    def is_prohibition(self) -> bool:
        return self.when is None and self.never is not None

    @property
    def function(self) -> Expression:
        """When the effect is demanded."""
        if self.never is None:
            return True if self.when is None else self.when
        return False if self.when is None else all_of([self.when, negation(self.never)])


@dataclass(frozen=True, slots=True)
class Constraint(Entry):
    kind: ConstraintKind
    members: tuple[str, ...]
    drop: bool = False

    @property
    def id(self) -> str:
        return f"{self.kind}({', '.join(self.members)})"

    @property
    def key(self) -> tuple[str, ...]:
        """Equal for two spellings of one constraint."""
        return (self.kind, *(self.members if self.kind in ("require", "mask") else sorted(self.members)))


@dataclass(frozen=True, slots=True)
class Graph:
    causes: Mapping[str, Cause] = field(default_factory=dict)
    conditions: Mapping[str, Condition] = field(default_factory=dict)
    effects: Mapping[str, Effect] = field(default_factory=dict)
    constraints: tuple[Constraint, ...] = ()
    file: str | None = field(default=None, compare=False)
    conflicts: Mapping[str, str] = field(default_factory=dict, compare=False)
    """The entries that a new draft has put in doubt, by id, each with what happened."""

    @property
    def cause_constraints(self) -> list[Constraint]:
        return [c for c in self.constraints if not c.drop and c.members[0] in self.causes]

    @property
    def effect_constraints(self) -> list[Constraint]:
        return [c for c in self.constraints if not c.drop and c.members[0] in self.effects]

    def entries(self) -> list[Cause | Condition | Effect | Constraint]:
        return [*self.causes.values(), *self.conditions.values(), *self.effects.values(), *self.constraints]

    def entry(self, name: str) -> Cause | Condition | Effect | None:
        return self.causes.get(name) or self.conditions.get(name) or self.effects.get(name)

    def place(self, entry: Entry) -> str | None:
        return f"{self.file}:{entry.line}" if self.file and entry.line else self.file

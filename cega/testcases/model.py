"""What `cega tests` gives. Field names are the JSON keys."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from cega.errors import Notice

Outcome: TypeAlias = Literal[0, 1, "NA"]
Form: TypeAlias = Literal["alone", "tied", "masking"]
"""What else changes within a pair: nothing; causes that the effect does not name; or also some that it does."""


@dataclass(frozen=True, slots=True)
class Case:
    id: str
    values: Mapping[str, bool]
    expected: Mapping[str, Outcome]
    """For a prohibition, 1 means that it is forbidden."""
    forbidden: tuple[str, ...]
    """The effects whose `never` holds."""
    requirements: tuple[str, ...]
    fault: str | None = None
    actual: Mapping[str, Outcome] = field(default_factory=dict)
    """For the test of a fault, the actual graph's outputs where they are not the expected ones."""
    ruled_out_by: tuple[str, ...] = ()
    """The constraints that the values break. Only the test of a constraint that the SRS lacks has any."""


@dataclass(frozen=True, slots=True)
class Table:
    """Tests that all set the same causes and check the same effects."""

    causes: tuple[str, ...]
    effects: tuple[str, ...]
    tests: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Pair:
    """Two tests that show a cause changing an effect. The cause is true in the first."""

    effect: str
    cause: str
    tests: tuple[str, str]
    form: Form
    also_changed: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Impossible:
    """A cause that an effect names, but that no pair can show changing it."""

    effect: str
    cause: str
    reason: Literal["logic", "constraints"]
    constraints: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Subject:
    """An effect under test."""

    text: str
    prohibition: bool
    requirements: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Suite:
    tests: tuple[Case, ...]
    tables: tuple[Table, ...]
    pairs: tuple[Pair, ...]
    impossible: tuple[Impossible, ...]
    causes: Mapping[str, str]
    effects: Mapping[str, Subject]
    warnings: tuple[Notice, ...]

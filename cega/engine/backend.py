"""The little that the engine asks of a BDD library, and the choice between CUDD and OxiDD."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any, Protocol, TypeAlias

from cega.engine.budget import is_child
from cega.engine.decisions import Decisions, Edge
from cega.errors import InputError

Function: TypeAlias = Any
"""A library's own BDD. It offers `&`, `|`, `~` and `==`."""


class Manager(Protocol):
    """BDDs over variables in a fixed order, numbered by level from the top."""

    true: Function
    full: tuple[type[Exception], ...]
    """What an operation raises when it reaches the memory limit."""

    def __init__(self, max_memory: int) -> None: ...

    def variables(self, count: int) -> list[Function]: ...

    def xor(self, one: Function, other: Function) -> Function: ...

    def choose(self, test: Function, high: Function, low: Function) -> Function: ...

    def tidy(self) -> None:
        """Called between gates, when nodes that are no longer held can be freed."""

    def size(self, roots: Sequence[Function]) -> int:
        """The nodes below the roots, which are all the BDDs that are still held."""

    def export(self, roots: Sequence[Function], tests: Sequence[Edge], decisions: Decisions) -> list[Edge]:
        """Append the BDDs to the decisions, with `tests[level]` in place of each variable."""


def manager_class() -> type[Manager]:
    """CUDD where dd ships it, else OxiDD. The environment variable CEGA_BACKEND overrides that."""
    wanted = os.environ.get("CEGA_BACKEND", "").strip().lower()
    if wanted not in ("", "cudd", "oxidd"):
        raise InputError(f"there is no BDD library '{wanted}'", "CEGA_BACKEND", "Set it to cudd or oxidd, or unset it.")
    if wanted != "oxidd":
        try:
            with _without_networkx():
                from cega.engine.backend_cudd import CuddManager
        except ImportError:
            if wanted:
                raise InputError("dd has no CUDD on this platform", "CEGA_BACKEND", "Unset it.") from None
        else:
            return CuddManager
    if find_spec("oxidd") is None:
        raise InputError("the BDD library oxidd is not installed", hint="Run: pip install 'oxidd==0.13.*'")
    from cega.engine.backend_oxidd import OxiddManager

    return OxiddManager


@contextmanager
def _without_networkx() -> Iterator[None]:
    """dd takes four times as long to import if it finds networkx, which it needs only to draw."""
    hidden = is_child.is_set() and "networkx" not in sys.modules
    if hidden:
        sys.modules["networkx"] = None  # type: ignore[assignment]
    try:
        yield
    finally:
        if hidden:
            del sys.modules["networkx"]

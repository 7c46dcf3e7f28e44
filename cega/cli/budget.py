"""The options that limit an exact calculation."""

from __future__ import annotations

import re
from typing import Annotated

import typer

from cega.engine.budget import MEGABYTE, Budget
from cega.errors import InputError

_DEFAULT = Budget()
_SIZE = re.compile(r"(\d{1,15}(?:\.\d{1,9})?)\s*(?:([kmgt])i?b?)?", re.IGNORECASE | re.ASCII)
_UNITS = {"k": 1 << 10, "m": MEGABYTE, "g": 1 << 30, "t": 1 << 40}

MaxMemoryOption = Annotated[
    str | None,
    typer.Option(
        "--max-memory",
        metavar="SIZE",
        help="Stop if the calculation needs more memory than this, such as 500MB or 8GB.",
        show_default=f"{_DEFAULT.max_memory >> 30}GB",
    ),
]
TimeoutOption = Annotated[
    float | None,
    typer.Option(
        "--timeout",
        metavar="SECONDS",
        help="Stop if the calculation takes longer than this.",
        show_default=f"{_DEFAULT.timeout:g}",
    ),
]


def budget_from(max_memory: str | None, timeout: float | None) -> Budget:
    if timeout is not None and not timeout > 0:
        raise InputError(f"{timeout:g} is not a length of time", "--timeout", "Give a number of seconds above zero.")
    return Budget(_DEFAULT.max_memory if max_memory is None else _bytes(max_memory), timeout or _DEFAULT.timeout)


def _bytes(size: str) -> int:
    """A bare number is in megabytes."""
    match = _SIZE.fullmatch(size.strip())
    amount = int(float(match[1]) * _UNITS[(match[2] or "m").lower()]) if match else 0
    if amount == 0:
        raise InputError(f"'{size}' is not an amount of memory", "--max-memory", "Write it like 500MB or 8GB.")
    return amount

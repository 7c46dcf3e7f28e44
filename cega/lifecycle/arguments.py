"""Checks on the numbers that a caller hands to a model."""

from __future__ import annotations

import math
from collections.abc import Iterable

from cega.errors import InputError

# Far beyond any real count, time or rate, and near enough to 1 that squares and ratios stay finite.
SMALLEST, LARGEST = 1e-30, 1e30


def require_between(value: float, low: float, high: float, name: str) -> None:
    if not low <= value <= high:
        raise InputError(f"{name} must be between {low:g} and {high:g}, not {value:g}")


def require_positive(value: float, name: str) -> None:
    if not (value > 0 and math.isfinite(value)):
        raise InputError(f"{name} must be a number above 0, not {value:g}")
    require_between(value, SMALLEST, LARGEST, name)


def require_fraction(value: float, name: str) -> None:
    if not 0 < value < 1:
        raise InputError(f"{name} must be above 0 and below 1 (100%), not {value:g}")


def require_counts(values: Iterable[float | None], name: str) -> None:
    for value in values:
        if value is not None and not 0 <= value <= LARGEST:
            raise InputError(f"{name} must be a number, 0 or more, not {value:g}")

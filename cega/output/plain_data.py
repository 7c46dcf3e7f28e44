"""Results as the plain values that JSON holds."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from typing import Any

from cega.review.prediction import InputCounts


def plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, InputCounts):
        # Counts outgrow any float. Decimal also gets round Python's limit on printing long integers.
        return {field.name: f"{Decimal(getattr(value, field.name)):f}" for field in fields(value)}
    if is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value]

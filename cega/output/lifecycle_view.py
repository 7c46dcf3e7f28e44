"""A lifecycle result in each of its forms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from cega.errors import Notice
from cega.lifecycle.ranges import Estimate
from cega.output.charts import Drawing


@dataclass(frozen=True, slots=True)
class View:
    text: str
    json: Mapping[str, Any]
    csv: str
    chart: Drawing
    warnings: Sequence[Notice]


def fields_of(result: Any, *left_out: str) -> dict[str, Any]:
    """A result as JSON. Its warnings are added when it is printed, along with those from reading the data."""
    return {name: value for name, value in asdict(result).items() if name not in ("warnings", *left_out)}


def estimate_fields(name: str, estimate: Estimate | None) -> dict[str, Any]:
    """The figure under its name, and its interval beside it."""
    return {
        name: estimate and estimate.value,
        f"{name}_range": estimate and {"low": estimate.low, "high": estimate.high},
    }


def paragraphs(*parts: str) -> str:
    return "\n\n".join(part for part in parts if part)

"""What `predict` gives. Field names are the JSON keys."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from cega.errors import Notice

if TYPE_CHECKING:
    from cega.engine.sampling import Estimate
    from cega.engine.sensitivity import Sensitivity
    from cega.engine.spread import Spread
    from cega.lifecycle.projection import Projection
    from cega.review.attribution import Fix
    from cega.review.coverage import Coverage
    from cega.review.faults import Fault
    from cega.review.history import RecordedDraft


@dataclass(frozen=True, slots=True)
class InputCounts:
    # Python refuses to print an integer of over 4,300 digits.
    total: int = field(repr=False)
    excluded: int = field(repr=False)
    failure_relevant: int = field(repr=False)


@dataclass(frozen=True, slots=True)
class Service:
    """What the failure probability means at the profile's rate of demands."""

    demands_per_hour: float
    mean_hours_between_failures: float | None
    """None where no known fault can strike."""
    mission_hours: float | None = None
    mission_reliability: float | None = None
    mission_failure_probability: float | None = None


@dataclass(frozen=True, slots=True)
class Gate:
    max_failure: float
    passed: bool
    reasons: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Prediction:
    """Read `warnings` before quoting a figure. All but the first three probabilities and `effects` are conditional."""

    failure_probability: float
    reliability: float
    excluded_probability: float
    conditional_failure_probability: float
    inputs: InputCounts | None
    """None for an approximate result."""
    effects: Mapping[str, float]
    """How likely each effect is to go wrong; those that never do are left out."""
    faults: tuple[Fault, ...]
    demand: str | None = None
    approximate: bool = False
    sampling: Estimate | None = None
    """The confidence interval of an approximate result."""
    range: Spread | None = None
    """The interval that the profile's ranges give."""
    placeholders: tuple[str, ...] = ()
    coverage: Coverage | None = None
    by_severity: Mapping[str, float] = field(default_factory=dict)
    fix_order: tuple[Fix, ...] = ()
    target: float | None = None
    fixes_to_target: int | None = None
    sensitivity: Mapping[str, Sensitivity] = field(default_factory=dict)
    service: Service | None = None
    projection: Projection | None = None
    no_projection: str | None = None
    """Why there is no projection."""
    trend: tuple[RecordedDraft, ...] = ()
    gate: Gate | None = None
    warnings: tuple[Notice, ...] = ()

    @property
    def open_faults(self) -> list[Fault]:
        return [fault for fault in self.faults if fault.status == "open"]

    @property
    def is_estimate(self) -> bool:
        """False while no fault has been expressed as logic: the zero then measures nothing."""
        return any(fault.status != "unquantified" for fault in self.faults)

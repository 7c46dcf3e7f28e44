"""When testing may stop."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from cega.lifecycle.arguments import require_fraction, require_positive


@dataclass(frozen=True, slots=True)
class Goal:
    """Failures `remaining`, a failure `rate`, a `reliability` over the mission, or a `share` of all failures found."""

    kind: Literal["remaining", "rate", "reliability", "share"]
    target: float

    def __post_init__(self) -> None:
        check = require_fraction if self.kind in ("reliability", "share") else require_positive
        check(self.target, f"the {self.kind} goal")

"""What is on a page. Distances are in points, with y growing downwards and the text upright."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

RAISED_START, RAISED_END = "\x01", "\x03"
"""Around a superscript, until it is known whether that is a footnote mark."""


@dataclass(slots=True)
class Span:
    """Words on one line with no wide gap between them."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool
    page: int
    limit: float | None = None
    """How far right a line can go, in a cell with rules."""

    def is_level_with(self, other: Span) -> bool:
        distance = abs(self.baseline - other.baseline)
        return distance < 0.45 * self.size or distance < 0.45 * other.size


class Rule(NamedTuple):
    """A straight line: `at` is its y if it runs across, and its x if it runs down."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Drawing:
    across: list[Rule] = field(default_factory=list)
    down: list[Rule] = field(default_factory=list)
    dots: list[tuple[float, float]] = field(default_factory=list)
    """The centres of shapes small enough to be bullets."""


@dataclass(slots=True)
class Page:
    number: int
    height: float
    spans: list[Span]
    """In the order that the file draws them, which is nearly always the order of reading."""
    drawing: Drawing
    askew: list[str] = field(default_factory=list)
    """Text at an angle to the rest, such as a watermark."""
    garbled: bool = False


class Frame(NamedTuple):
    """Turns a page's own coordinates into ours."""

    quarter_turns: int
    left: float
    bottom: float
    right: float
    top: float

    @property
    def height(self) -> float:
        return self.right - self.left if self.quarter_turns % 2 else self.top - self.bottom

    def point(self, x: float, y: float) -> tuple[float, float]:
        if self.quarter_turns == 0:
            return x - self.left, self.top - y
        if self.quarter_turns == 1:
            return y - self.bottom, x - self.left
        if self.quarter_turns == 2:
            return self.right - x, y - self.bottom
        return self.top - y, self.right - x

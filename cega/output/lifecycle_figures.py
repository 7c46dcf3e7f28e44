"""How the lifecycle commands write a number."""

from __future__ import annotations

from collections.abc import Callable

from cega.lifecycle.ranges import Estimate, Range


def figure(value: float | None, missing: str = "-") -> str:
    """Three significant digits, and every digit before the point."""
    if value is None:
        return missing
    return f"{value:,.0f}" if 99.95 <= abs(value) < 1e12 else f"{value:.3g}"


def percent(share: float) -> str:
    """Never rounded up to 100%."""
    return "over 99.99%" if 0.9999 < share < 1 else f"{100 * share:.{4 if share > 0.99 else 3}g}%"


def span(ends: Range | Estimate, written: Callable[[float], str] = figure, endless: str = "no limit") -> str:
    low, high = (endless if end is None else written(end) for end in (ends.low, ends.high))
    return low if low == high else f"{low} to {high}"

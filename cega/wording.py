"""Small pieces of English shared by messages."""

from __future__ import annotations

import math
from collections.abc import Iterable


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """'1 fault', '3 faults'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Iterable[str], most: int | None = None, last: str = "and") -> str:
    """'a, b and c', or 'a, b and 7 more' when there are over `most`."""
    words = list(items)
    if most is not None and len(words) > most:
        words = [*words[:most], f"{len(words) - most:,} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def chance(probability: float) -> str:
    """A probability to three significant digits, never rounded to a certainty that it is not."""
    if 0.999 < probability < 1:
        return f"{probability:.{1 - math.floor(math.log10(1 - probability))}f}".rstrip("0")
    return f"{probability:.3g}"


def percent(share: float) -> str:
    """A share in per cent, with enough digits to tell it from all."""
    rest = 100 * (1 - share)
    decimals = 1 - math.floor(math.log10(rest)) if 0 < rest < 1 else None
    return f"{100 * share:.3g}%" if decimals is None else f"{100 * share:.{decimals}f}%"

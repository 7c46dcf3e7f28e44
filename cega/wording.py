"""Small pieces of English shared by messages."""

from __future__ import annotations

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
        return f"1 - {1 - probability:.3g}"
    return f"{probability:.3g}"

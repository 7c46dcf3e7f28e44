"""A progress line for long work, shown only on a terminal."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from cega.output.terminal import harmless, width

_QUIET_SECONDS = 0.3
_REDRAW_SECONDS = 0.1


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """Gives `report(done, total)`. Quick work shows nothing, and the line is wiped at the end."""
    due = time.monotonic() + _QUIET_SECONDS
    drawn = 0

    def report(done: int, total: int) -> None:
        nonlocal due, drawn
        if time.monotonic() < due or not sys.stderr.isatty():
            return
        line = f"{harmless(label)[: width() - 8]} {done / max(total, 1):4.0%}"
        print(f"\r{line}", end="", file=sys.stderr, flush=True)
        due, drawn = time.monotonic() + _REDRAW_SECONDS, len(line)

    try:
        yield report
    finally:
        if drawn:
            print("\r" + " " * drawn + "\r", end="", file=sys.stderr, flush=True)

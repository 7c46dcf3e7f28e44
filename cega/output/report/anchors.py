"""Names for the places of a page that links lead to."""

from __future__ import annotations

import re

_LONGEST = 60


class Anchors:
    """Gives out readable ones, such as 'fault-F-1', that are safe in an address and never repeat."""

    def __init__(self) -> None:
        self._counts: dict[str, int] = {}

    def new(self, kind: str, name: str) -> str:
        stem = f"{kind}-{re.sub('[^A-Za-z0-9_.]+', '-', name)[:_LONGEST].strip('-')}".rstrip("-")
        count = self._counts[stem] = self._counts.get(stem, 0) + 1
        # No stem has two hyphens in a row.
        return stem if count == 1 else f"{stem}--{count}"

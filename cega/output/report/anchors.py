"""Names for the places that links lead to."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import PurePosixPath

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


class Places:
    """Names a requirement that has no id by where it stands: 'page 6', then 'page 6 (2)'."""

    def __init__(self, files: Sequence[str]) -> None:
        self._files = files
        self._counts: Counter[str] = Counter()

    def new(self, location: str) -> str:
        file = next((file for file in self._files if location.startswith(f"{file}:")), None)
        if file:
            place = location.removeprefix(f"{file}:")
            place = f"line {place}" if place.isdecimal() else re.sub(r"(page|para|row)(\d+)$", r"\1 \2", place)
            location = place if len(self._files) == 1 else f"{PurePosixPath(file).name}, {place}"
        self._counts[location] += 1
        return location if self._counts[location] == 1 else f"{location} ({self._counts[location]})"

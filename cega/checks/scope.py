"""Which sentences bind the supplier. Loose words in an introduction harm nobody."""

from __future__ import annotations

import re

from cega.checks.statements import grouped
from cega.extraction.model import Extraction, Reading

_IMPERATIVE = re.compile(r"\b(?:shall|must|(?:is|are) required to)\b", re.IGNORECASE)
_FORMAL_SHARE = 0.25
_FORMAL_COUNT = 15


def binding_readings(extraction: Extraction) -> list[Reading]:
    """Where a document marks its requirements with "shall" or "must", those. Elsewhere, all that read as one."""
    binding = []
    candidates = (reading for reading in extraction.readings if reading.status != "skipped")
    for readings in grouped(candidates, lambda reading: reading.sentence.location.file).values():
        marked = [bool(_IMPERATIVE.search(reading.sentence.text)) for reading in readings]
        is_formal = sum(marked) >= max(_FORMAL_COUNT, _FORMAL_SHARE * len(readings))
        binding += [
            reading
            for reading, has_mark in zip(readings, marked, strict=True)
            if has_mark or not is_formal or reading.sentence.id
        ]
    return binding

"""Which sentences bind the supplier. Loose words in an introduction harm nobody."""

from __future__ import annotations

import re
from itertools import compress

from cega.checks.statements import grouped
from cega.extraction.model import Extraction, Reading

_IMPERATIVE = re.compile(r"\b(?:shall|must|(?:is|are) required to)\b", re.IGNORECASE)
_FORMAL_SHARE = 0.25
_FORMAL_COUNT = 15
_TRUSTED_ID_SHARE = 0.8


def binding_readings(extraction: Extraction) -> list[Reading]:
    """Where a document marks its requirements with "shall" or "must", those. Elsewhere, all that read as one."""
    candidates = (reading for reading in extraction.readings if reading.status != "skipped")
    documents = grouped(candidates, lambda reading: reading.sentence.location.file)
    return [reading for readings in documents.values() for reading in _binding(readings)]


def _binding(readings: list[Reading]) -> list[Reading]:
    marked = [bool(_IMPERATIVE.search(reading.sentence.text)) for reading in readings]
    if sum(marked) < max(_FORMAL_COUNT, _FORMAL_SHARE * len(readings)):
        return readings
    ids = {reading.sentence.id for reading in readings} - {None}
    marked_ids = {reading.sentence.id for reading in compress(readings, marked)} - {None}
    # Some documents number every paragraph. In the others, an id makes a requirement, even one with no "shall".
    unmarked_ids = ids - marked_ids if len(marked_ids) >= _TRUSTED_ID_SHARE * len(ids) else set()
    return [r for r, has_mark in zip(readings, marked, strict=True) if has_mark or r.sentence.id in unmarked_ids]

"""Which sentences bind the supplier, and what each leans on. Explanations may be as loose as they like."""

from __future__ import annotations

import re
from collections.abc import Hashable

from cega.checks.statements import grouped
from cega.documents.model import Sentence
from cega.extraction.model import Extraction, Reading

_IMPERATIVE = re.compile(r"\b(?:shall|must|(?:is|are) required to)\b", re.IGNORECASE)
_FORMAL_SHARE = 0.15
_FORMAL_COUNT = 15
_TRUSTED_ID_SHARE = 0.8
_QUOTING_SECTION = re.compile(r"\b(?:traceability|cross.reference) matri(?:x|ces)$", re.IGNORECASE)
_GOALS_SECTION = re.compile(r"\bgoals$", re.IGNORECASE)
_ABOUT_ITSELF = re.compile(r"^(?!.*\bshall\b).*\b(?:this (?:document|section)|these requirements)\b", re.IGNORECASE)
_DEFINITION = re.compile(r"(?!(?i:if|when|while|unless|once|after)\b)(?:[\w'-]+ ){1,4}is an? \w")
_SETTING = re.compile(r"\w (?:mode|state)$|\buse case\b|^[a-z]+_[a-z_]+$", re.IGNORECASE)
_POINTER = re.compile(r"\b(?:this|these|those)\b", re.IGNORECASE)


def binding_readings(extraction: Extraction) -> list[Reading]:
    """Where a document marks its requirements with "shall" or with ids, those. Elsewhere, all that read as one."""
    documents = grouped(extraction.readings, lambda reading: reading.sentence.location.file)
    return [reading for readings in documents.values() for reading in _binding(readings)]


def _binding(readings: list[Reading]) -> list[Reading]:
    stated = [reading for reading in readings if reading.status != "skipped"]
    stated = [reading for reading in stated if not _is_aside(reading.sentence)] or stated
    marked = [reading for reading in stated if _IMPERATIVE.search(reading.sentence.text)]
    numbered = [reading for reading in stated if reading.sentence.id]
    usual = max(_FORMAL_COUNT, _FORMAL_SHARE * len(stated))
    if len(marked) >= usual:
        ids, marked_ids = ({reading.sentence.id for reading in group} - {None} for group in (readings, marked))
        # Some documents number every paragraph. In the others, an id makes a requirement, even one with no "shall".
        is_trusted = len(marked_ids) >= _TRUSTED_ID_SHARE * len(ids)
        numbered = [reading for reading in numbered if is_trusted and reading.sentence.id not in marked_ids]
    elif len(numbered) < usual:
        return stated
    binding = set(map(id, (*marked, *numbered)))
    return [reading for reading in stated if id(reading) in binding]


def _is_aside(sentence: Sentence) -> bool:
    """A traceability matrix quotes another document. Goals, definitions and talk of the document are not tested."""
    if any(map(_QUOTING_SECTION.search, sentence.headings)) or _ABOUT_ITSELF.search(sentence.text):
        return True
    describes = _GOALS_SECTION.search(sentence.section or "") or _DEFINITION.match(sentence.text)
    return bool(describes) and not _IMPERATIVE.search(sentence.text)


def opens_requirement(sentence: Sentence, previous: Sentence) -> bool:
    if sentence.id:
        return sentence.id != previous.id
    return (sentence.block, sentence.location.file) != (previous.block, previous.location.file)


def setting_of(sentence: Sentence) -> tuple[str, ...]:
    """The headings above it that name a mode, a state, a use case or a function. They are unwritten conditions."""
    return tuple(filter(_SETTING.search, sentence.headings))


def hold_together(setting: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """Two modes do not, but a mode does with the whole that it is part of."""
    return all(a == b for a, b in zip(setting, other, strict=False))


def contexts(extraction: Extraction) -> list[Hashable]:
    """For each sentence, what it leans on. The same words say the same thing only in the same context."""
    readings = extraction.readings
    ids = {reading.sentence.id for reading in readings}
    found: list[Hashable] = []
    opening = 0
    for number, reading in enumerate(readings):
        sentence = reading.sentence
        if number and opens_requirement(sentence, readings[number - 1].sentence):
            opening = number
        parent = (sentence.id or "").rpartition(".")[0]
        carries_on = not reading.causes and _effects(reading) != _effects(readings[opening])
        headings = sentence.headings if _POINTER.search(sentence.text) else setting_of(sentence)
        found.append((headings, parent if parent in ids else None, opening if carries_on else None))
    return found


def _effects(reading: Reading) -> set[str]:
    return {mention.id for mention in reading.effects}

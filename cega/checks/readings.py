"""Conditions that can be read in two ways, or not at all."""

from __future__ import annotations

from collections.abc import Iterator

from cega.checks.logic import Logic
from cega.checks.model import Finding
from cega.checks.scope import binding_readings
from cega.extraction.model import Extraction
from cega.graph.words import in_words

_ADVICE = {
    "and-or-precedence": (
        '"and" and "or" can be grouped in two ways',
        'Group the parts with "either ... or", brackets or a list.',
    ),
    "negation-scope": (
        "it is unclear how much the negation covers",
        'Write "neither ... nor", or give each part its own subject and verb.',
    ),
}


def find_ambiguities(logic: Logic) -> Iterator[Finding]:
    """Only those whose two readings differ in some allowed situation."""
    for reading in logic.binding.values():
        for ambiguity in reading.ambiguities:
            with logic.asking(ambiguity.kind, reading.sentence):
                differs = logic.circuit.xor(logic.signal(ambiguity.chosen), logic.signal(ambiguity.other))
                if logic.can(differs):
                    yield Finding(
                        reading.sentence,
                        ambiguity.span,
                        ambiguity.kind,
                        "warning",
                        *_ADVICE[ambiguity.kind],
                        witness=logic.witness(differs),
                        readings=tuple(in_words(way, [logic.graph]) for way in (ambiguity.chosen, ambiguity.other)),
                    )


def find_unread_conditions(extraction: Extraction) -> Iterator[Finding]:
    for reading in binding_readings(extraction):
        for span in reading.unread_conditions[:1]:
            yield Finding(
                reading.sentence,
                span,
                "unread-condition",
                "warning",
                "this looks like a condition, but cega could not read it, so no check or estimate sees it",
                'Reword it as "If ..., the ... shall ...".',
            )

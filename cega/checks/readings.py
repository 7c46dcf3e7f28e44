"""Conditions that can be read in two ways, or not at all."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cega.checks.logic import Logic
from cega.checks.model import Finding
from cega.checks.scope import binding_readings
from cega.extraction.model import Extraction, Reading, Span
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
_CONDITION = re.compile(r"\b(?:if|when|whenever|unless|in case)\b[^,;]+", re.IGNORECASE)
_DESCRIBING = re.compile(
    r"\b(?:consists? of|composed of|be possible to|possibilities)\b"  # what data holds, or what can be chosen
    r"|\bnote:| as $",
    re.IGNORECASE,
)
_NO_CONDITION = re.compile(
    r"(?:(?:if|when|upon) )?\w+|if applicable .*"  # "if any": a wording rule's business, if anyone's
    r"|if .* or not"  # whether
    r"|except (?!(?:if|when|where|while|during|in)\b).*",  # leaves a thing out, not a case
    re.IGNORECASE,
)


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
    """One for each sentence: a warning if a condition there decides what happens, and otherwise a note."""
    for reading in binding_readings(extraction):
        spans = list(_unread_spans(reading))
        deciding = [span for span in spans if not _is_remark(span, reading.sentence.text)]
        for span in (deciding or spans)[:1]:
            yield Finding(
                reading.sentence,
                span,
                "unread-condition",
                "warning" if deciding else "note",
                "this looks like a condition, but cega could not read it, so no check or estimate sees it",
                'Reword it as "If ..., the ... shall ...".',
            )


def _unread_spans(reading: Reading) -> Iterator[Span]:
    yield from reading.unread_conditions
    if reading.status == "unread":
        yield from (Span(*match.span()) for match in _CONDITION.finditer(reading.sentence.text))


def _is_remark(span: Span, text: str) -> bool:
    is_bracketed = text.rfind("(", 0, span.start + 1) > text.rfind(")", 0, span.start)
    return is_bracketed or bool(_NO_CONDITION.fullmatch(span.of(text)) or _DESCRIBING.search(text, 0, span.start))

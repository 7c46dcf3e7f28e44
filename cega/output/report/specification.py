"""The text that a report shows. It is always the draft that the figures are for, whatever the SRS says by now."""

from __future__ import annotations

from dataclasses import dataclass, replace

from cega.checks.model import CheckResult
from cega.documents.model import Location, Sentence
from cega.engine.budget import Budget
from cega.errors import InputError, Notice
from cega.extraction.model import CauseMention, EffectMention, Extraction, Reading, Span
from cega.review.draft import Draft, DraftSentence, draft_of, graph_digest
from cega.review.folder import ReadDocuments, Review, extract_folder

OUT_OF_DATE = ("srs-changed", "srs-missing", "settings-changed", "actual-edited", "read-differently", "srs-unreadable")
"""The warnings that say that the graphs may not be those of the SRS as it now is."""
_OTHER_TEXT = ("srs-changed", "srs-missing", "settings-changed")
_READ_DIFFERENTLY = Notice(
    "read-differently",
    "cega or its rule packs now read the SRS differently than when the review was last updated. These results are for "
    "the earlier reading: run 'cega extract' to bring the review up to date.",
)


@dataclass(frozen=True, slots=True)
class Specification:
    readings: tuple[Reading, ...] = ()
    sentences: tuple[DraftSentence, ...] = ()
    """Those of the readings that are requirements."""
    check: CheckResult | None = None
    """None where the text is only the review's record of an earlier draft."""
    warnings: tuple[Notice, ...] = ()

    @property
    def title(self) -> str | None:
        """The heading that all of the text stands under, unless that is just a chapter's."""
        tops = {reading.sentence.headings[:1] for reading in self.readings}
        top = "".join(tops.pop()) if len(tops) == 1 else ""
        return top if top and not top[0].isdigit() else None


def specification_of(review: Review, read: ReadDocuments | None, budget: Budget) -> Specification:
    is_current = not any(warning.code in _OTHER_TEXT for warning in review.warnings)
    if not (review.folder and review.settings.srs and is_current):
        return _recorded(review)
    try:
        extraction = extract_folder(review.folder, review.settings, read)
    except InputError as error:
        return _recorded(review, Notice("srs-unreadable", f"The SRS cannot be read now. {error}"))
    if review.draft and graph_digest(extraction.graph) != review.draft.actual:
        return _read_differently(extraction, review, review.draft, budget)
    return checked(extraction, review, budget)


def checked(extraction: Extraction, review: Review, budget: Budget) -> Specification:
    """A board sees every finding, so the baseline hides none."""
    from cega.checks.run import check

    result = check(extraction, replace(review.settings.check, baseline=None), review.profile, budget=budget)
    return Specification(extraction.readings, draft_of(extraction, {}, "").sentences, result)


def _read_differently(extraction: Extraction, review: Review, draft: Draft, budget: Budget) -> Specification:
    """The text keeps its marks wherever the two readings agree."""
    recorded = {(sentence.source, sentence.text): _reading(sentence) for sentence in draft.sentences}
    now = {(reading.sentence.source, reading.sentence.text) for reading in extraction.readings}
    if not recorded.keys() <= now:
        return _recorded(review, _READ_DIFFERENTLY)
    readings = tuple(_as_recorded(r, recorded.get((r.sentence.source, r.sentence.text))) for r in extraction.readings)
    return Specification(readings, draft.sentences, checked(extraction, review, budget).check, (_READ_DIFFERENTLY,))


def _as_recorded(reading: Reading, recorded: Reading | None) -> Reading:
    def gist(each: Reading) -> object:
        return each.status, {cause.id for cause in each.causes}, {effect.id for effect in each.effects}

    if recorded is None:
        return Reading(reading.sentence, "skipped")
    return reading if gist(reading) == gist(recorded) else replace(recorded, sentence=reading.sentence)


def _recorded(review: Review, *warnings: Notice) -> Specification:
    sentences = review.draft.sentences if review.draft else ()
    return Specification(tuple(map(_reading, sentences)), sentences, None, warnings)


def _reading(sentence: DraftSentence) -> Reading:
    """The record says which causes and effects a sentence has, but not which words they are."""
    place = sentence.source.removesuffix(f" {sentence.id}") if sentence.id else sentence.source
    return Reading(
        Sentence(sentence.text, Location(place), sentence.id, sentence.headings),
        "read" if sentence.unread is None else "unread",
        sentence.unread,
        tuple(CauseMention(name, name, Span(0, 0)) for name in sentence.causes),
        tuple(EffectMention(name, name, Span(0, 0)) for name in sentence.effects),
    )

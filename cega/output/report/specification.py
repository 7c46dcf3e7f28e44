"""The text that a report shows. It is always the draft that the figures are for, whatever the SRS says by now."""

from __future__ import annotations

from dataclasses import dataclass, replace

from cega.checks.model import CheckResult
from cega.documents.model import Location, Sentence
from cega.engine.budget import Budget
from cega.errors import InputError, Notice
from cega.extraction.model import CauseMention, EffectMention, Extraction, Reading, Span
from cega.review.draft import DraftSentence, draft_of, graph_digest
from cega.review.folder import ReadDocuments, Review, extract_folder

OUT_OF_DATE = ("srs-changed", "srs-missing", "settings-changed", "actual-edited", "read-differently", "srs-unreadable")
"""The warnings that say that the graphs may not be those of the SRS as it now is."""
_OTHER_TEXT = OUT_OF_DATE[:3]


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
        """The heading that all of a single document stands under."""
        first = {(r.sentence.location.file, *r.sentence.headings[:1]) for r in self.readings}
        shared = first.pop() if len(first) == 1 else ()
        return shared[1] if len(shared) == 2 and len(self.sentences) > 1 and not shared[1][:1].isdigit() else None


def specification_of(review: Review, read: ReadDocuments | None, budget: Budget) -> Specification:
    is_current = not any(warning.code in _OTHER_TEXT for warning in review.warnings)
    if not (review.folder and review.settings.srs and is_current):
        return _recorded(review)
    try:
        extraction = extract_folder(review.folder, review.settings, read)
    except InputError as error:
        return _recorded(review, Notice("srs-unreadable", f"The SRS cannot be read now. {error}"))
    if review.draft and graph_digest(extraction.graph) != review.draft.actual:
        message = (
            "This version of cega reads the SRS differently from the one that made the review. These results are for "
            "the earlier reading: run 'cega extract' to bring the review up to date."
        )
        return replace(checked(extraction, review, budget), warnings=(Notice("read-differently", message),))
    return checked(extraction, review, budget)


def checked(extraction: Extraction, review: Review, budget: Budget) -> Specification:
    """A board sees every finding, so the baseline hides none."""
    from cega.checks.run import check

    result = check(extraction, replace(review.settings.check, baseline=None), review.profile, budget=budget)
    return Specification(extraction.readings, draft_of(extraction, {}, "").sentences, result)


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

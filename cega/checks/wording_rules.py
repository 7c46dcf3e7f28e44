"""The four kinds of wording rule. Each finds spans in a sentence; which words it looks for is data."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from cega.checks.model import Rule
from cega.checks.phrases import Phrases, Words
from cega.extraction.model import Span

Scope: TypeAlias = Literal["requirements", "openings", "everything"]
"""Which sentences a rule reads. An opening is the first sentence of a requirement's paragraph or cell."""

SCOPES: tuple[Scope, ...] = ("requirements", "openings", "everything")
SKIPS = ("quotes", "names", "brackets", "asides")

_ASIDE = re.compile(
    r"\b(?:in order (?:to|that)|so (?:that|as to)|because|since|thereby|thus|for the purposes? of|rationale:|note:)"
    # In "designed to ensure" and "the ability to assist", what follows is the demand itself.
    r"|(?<!ed )(?<!able )(?<!ity )(?<!means )(?<!how )\bto (?:ensure|assure|assist|help|optimi[sz]e)\b",
    re.IGNORECASE,
)
_IMPERATIVE = re.compile(r"\b(?:shall|must|should|will)\b", re.IGNORECASE)
_CONDITION_WORDS = frozenset(("if", "when", "whenever", "while", "unless", "once", "after"))


class Match(NamedTuple):
    sentence: int
    """An index into the sentences that were searched."""
    span: Span
    usual: str = ""
    """For a consistency rule, the word that the document mostly uses."""


@dataclass(frozen=True, slots=True)
class WordGroup:
    """Phrases, and the company in which they count."""

    words: Phrases
    only_after: Phrases = field(default_factory=Phrases)
    only_before: Phrases = field(default_factory=Phrases)
    not_after: Phrases = field(default_factory=Phrases)
    not_before: Phrases = field(default_factory=Phrases)
    not_with: Phrases = field(default_factory=Phrases)

    def find(self, words: Words) -> Iterator[tuple[int, int]]:
        for first, past in self.words.find(words):
            if self._fits(words, first, past):
                start = _start_of_demand(words, first)
                if all(end <= start for _, end in self.not_with.find(words)):
                    yield first, past

    def _fits(self, words: Words, first: int, past: int) -> bool:
        if self.not_after.ending_at(words, first) or self.not_before.starting_at(words, past):
            return False
        if self.only_after and not self.only_after.ending_at(words, first):
            return False
        return not self.only_before or self.only_before.starting_at(words, past) > 0


@dataclass(frozen=True, slots=True)
class WordList:
    groups: tuple[WordGroup, ...]
    skip: frozenset[str] = frozenset()

    def find(self, sentences: Sequence[Words]) -> Iterator[Match]:
        for index, words in enumerate(sentences):
            for group in self.groups:
                for first, past in group.find(words):
                    span = words.span(first, past)
                    is_name = "names" in self.skip and (words.is_name(first) or _ends_in_title(words, past))
                    if not (is_name or _is_skipped(words, span, self.skip)):
                        yield Match(index, span)


@dataclass(frozen=True, slots=True)
class Pattern:
    """A regular expression. If it has a group, the first is what gets marked."""

    pattern: re.Pattern[str]
    not_with: Phrases = field(default_factory=Phrases)
    skip: frozenset[str] = frozenset()

    def find(self, sentences: Sequence[Words]) -> Iterator[Match]:
        for index, words in enumerate(sentences):
            spans = [Span(*match.span(1 if match.lastindex else 0)) for match in self.pattern.finditer(words.text)]
            if spans and not any(self.not_with.find(words)):
                kept = (span for span in spans if span.end > span.start and not _is_skipped(words, span, self.skip))
                yield from (Match(index, span) for span in kept)


@dataclass(frozen=True, slots=True)
class Count:
    """Too many of the listed words or marks in one sentence."""

    words: Phrases
    at_least: int

    def find(self, sentences: Sequence[Words]) -> Iterator[Match]:
        for index, words in enumerate(sentences):
            if len(list(self.words.find(words))) >= self.at_least:
                yield Match(index, Span(0, len(words.text)))


@dataclass(frozen=True, slots=True)
class Consistency:
    """Words that do one job, of which a document should keep to one. Those that it uses less are reported."""

    words: Phrases
    report: Phrases
    not_with: Phrases

    def find(self, sentences: Sequence[Words]) -> Iterator[Match]:
        uses = [
            (" ".join(words.keys[first:past]), Match(index, words.span(first, past)))
            for index, words in enumerate(sentences)
            for first, past in self.words.find(words)
        ]
        for usual, _ in Counter(word for word, _ in uses).most_common(1):
            # Beside the usual word, the other has another job: "Should the pump fail, the unit shall stop".
            keeping = {match.sentence for word, match in uses if word == usual}
            for word, match in uses:
                is_excused = match.sentence in keeping or any(self.not_with.find(sentences[match.sentence]))
                if not is_excused and self.report.starting_at(Words(word), 0):
                    yield match._replace(usual=usual)


Finder: TypeAlias = WordList | Pattern | Count | Consistency


@dataclass(frozen=True, slots=True)
class WordingRule(Rule):
    message: str
    """'{words}' stands for the words found, and '{usual}' for what a consistency rule expected."""
    hint: str | None
    scope: Scope
    finder: Finder = field(repr=False)


def _start_of_demand(words: Words, token: int) -> int:
    """Where the demand that holds a token begins. A figure in the condition before it does not make it exact."""
    if words.keys[0] not in _CONDITION_WORDS:
        return 0
    return next((index for index in range(token) if _IMPERATIVE.fullmatch(words.keys[index])), 0)


def _ends_in_title(words: Words, past: int) -> bool:
    """As in the name of an option, 'Retry as Necessary', whose small words have no capital."""
    return words.is_name(past - 1) and words.text[slice(*words.span(past - 1, past))].istitle()


def _is_skipped(words: Words, span: Span, skip: frozenset[str]) -> bool:
    return (
        ("quotes" in skip and words.is_quoted(span))
        or ("brackets" in skip and words.is_bracketed(span))
        or ("asides" in skip and _is_aside(words.text, span))
    )


def _is_aside(text: str, span: Span) -> bool:
    """Whether the words give the reason for a requirement, which need not be testable."""
    cues = list(_ASIDE.finditer(text, 0, span.start))
    return bool(cues) and not _IMPERATIVE.search(text, cues[-1].end(), span.start)

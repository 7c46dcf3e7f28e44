"""A word with its class, and the small tests on words that the whole grammar uses."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from cega.extraction.grammar.lexicon import Form, Senses, inflected
from cega.extraction.model import Span

Kind: TypeAlias = Literal[
    "open",  # a noun, verb or adjective
    "name",
    "number",
    "quote",
    "bracket",
    "list",
    "determiner",
    "pronoun",
    "preposition",
    "relative",
    "conjunction",
    "marker",  # either, both, neither
    "modal",
    "be",
    "have",
    "do",
    "able",
    "not",
    "adverb",
    "cue",
    "link",  # then, otherwise, in this case
    "comparison",
    "operator",  # a comparison in symbols, which stands in for a verb
    "possessive",
    "comma",
    "stop",
    "symbol",
    "edge",
]

AUXILIARIES: frozenset[Kind] = frozenset(("modal", "be", "have", "do"))
NOMINALS = frozenset(("open", "name", "number", "quote", "bracket", "pronoun", "symbol"))
VALUES = frozenset(("name", "number", "quote"))
STARTERS = frozenset(("determiner", "pronoun"))
"""Kinds that can only be the start of a noun phrase."""
MODIFIERS = ("only", "except")
"""Words that stand before a cue and change what it means."""
_PLURAL_PRONOUNS = frozenset(("they", "we", "you", "i", "these", "those", "them", "both"))


@dataclass(slots=True, eq=False)
class Word:
    text: str
    lower: str
    kind: Kind
    tags: frozenset[str]
    """The word lists that it is in."""
    senses: Senses
    start: int
    end: int
    inner: Sequence[Word] = ()
    """What a bracket holds."""
    items: Sequence[Sequence[Word]] = ()
    """What a list holds."""

    def can_be(self, form: Form) -> bool:
        return self.kind == "open" and form in self.senses.forms

    def is_in(self, *lists: str) -> bool:
        return not self.tags.isdisjoint(lists)

    @property
    def is_shall(self) -> bool:
        """A modal that marks a main clause. 'has to' and 'is to' do not: conditions use them too."""
        return self.kind == "modal" and "shall" in self.tags and " " not in self.lower

    @property
    def is_only_verb(self) -> bool:
        return self.kind == "open" and not (self.senses.noun or self.senses.adjective)

    @property
    def lemma(self) -> str:
        """The word read as a verb."""
        return self.senses.verb or self.lower

    @property
    def is_plural(self) -> bool:
        if self.lower in _PLURAL_PRONOUNS:
            return True
        return self.kind in ("open", "name") and self.senses.noun not in (None, self.lower) and not self.text.isupper()

    @property
    def is_quality(self) -> bool:
        """An adjective or a participle."""
        return self.kind == "open" and (self.senses.adjective or "participle" in self.senses.forms)

    def respelled(self, text: str) -> Word:
        return replace(self, text=text, lower=text.lower())

    def recast(self, kind: Kind, *tags: str) -> Word:
        return replace(self, kind=kind, tags=frozenset(tags))

    def in_form(self, form: Form) -> Word:
        if self.kind == "be":
            return self.respelled({"s": "is", "past": "was", "participle": "been"}.get(form, "be"))
        senses = self.senses._replace(verb=self.lemma, forms=frozenset((form,)), noun=None)
        return replace(self.respelled(inflected(self.lemma, form)), senses=senses)


Words: TypeAlias = Sequence[Word]

EDGE = Word("", "", "edge", frozenset(), Senses(), -1, -1)
"""What lies before the first word and after the last."""


def supplied(text: str, kind: Kind) -> Word:
    """A word that the sentence implies and does not have."""
    return Word(text, text, kind, frozenset(("articles",) if text in ("a", "an", "the") else ()), Senses(), -1, -1)


def at(words: Words, index: int) -> Word:
    return words[index] if 0 <= index < len(words) else EDGE


def index_of(words: Words, *kinds: Kind, start: int = 0) -> int:
    """Where the first word of one of these kinds is, or len(words)."""
    for index in range(start, len(words)):
        if words[index].kind in kinds:
            return index
    return len(words)


def last_of(words: Words) -> Word:
    return words[-1] if words else EDGE


def positions(words: Words, *kinds: Kind) -> list[int]:
    return [index for index, word in enumerate(words) if word.kind in kinds]


def has_kind(words: Iterable[Word], *kinds: Kind) -> bool:
    return any(word.kind in kinds for word in words)


def has_shall(words: Iterable[Word]) -> bool:
    return any(word.kind == "modal" and word.is_shall for word in words)


def after_adverbs(words: Words, index: int = 0) -> int:
    """The first place from `index` on that holds no adverb, 'not', 'then' or 'first'."""
    while (word := at(words, index)).kind in ("adverb", "not") or word.lower in ("then", "first"):
        index += 1
    return index


def has(words: Iterable[Word], tag: str) -> bool:
    return any(tag in word.tags for word in words)


def trimmed(words: Words) -> Words:
    """Without the punctuation and conjunctions at either end."""
    start, end = 0, len(words)
    while start < end and words[start].kind in ("comma", "stop", "conjunction"):
        start += 1
    while start < end and words[end - 1].kind in ("comma", "stop", "conjunction"):
        end -= 1
    return words[start:end]


def noun_phrase(words: Words) -> Words:
    """The words up to whatever follows the head noun. An 'of' phrase is taken in."""
    for index, word in enumerate(words):
        if word.kind in ("preposition", "relative", "comma", "cue", "stop", "list") and word.lower != "of":
            return words[:index]
        before, after = at(words, index - 1), at(words, index + 1)
        if word.can_be("participle") and before.senses.noun and after.kind == "preposition" and not word.senses.noun:
            return words[:index]
    return words


def head_of(words: Words) -> Word:
    """The head noun of a noun phrase."""
    phrase = noun_phrase(words)
    phrase = phrase[: index_of(phrase, "preposition")]
    return next((word for word in reversed(phrase) if word.kind != "bracket"), EDGE)


def span_of(words: Iterable[Word]) -> Span:
    placed = [word for word in words if word.start >= 0]
    return Span(min(w.start for w in placed), max(w.end for w in placed)) if placed else Span(0, 0)


def spelled(words: Iterable[Word]) -> str:
    parts: list[str] = []
    end = -2
    for word in words:
        touches = word.start == end and word.kind not in AUXILIARIES and word.kind != "not"
        if parts and not (touches or word.kind in ("comma", "stop", "possessive")):
            parts.append(" ")
        parts.append(word.text)
        end = word.end if word.end >= 0 else -2
    return " ".join("".join(parts).split())

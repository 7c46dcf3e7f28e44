"""Words become terms: the spellings by which two mentions are compared."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from cega.extraction.glossary import Glossary, Terms
from cega.extraction.grammar.tokens import Scanner
from cega.extraction.grammar.words import Word, Words, at
from cega.extraction.vocabulary import COMPARISON_LISTS

_SILENT_KINDS = frozenset(("comma", "stop", "possessive"))
_SILENT_WORDS = frozenset(("also", "then", "already", "currently", "still", "always", "now", "exactly", "its", "their"))
_NO_PLURALS = frozenset(("mains", "means", "news", "goods"))
_ASIDES = frozenset(("see", "e.g.", "i.e.", "cf", "refer", "for example", "such as"))
_DIMENSIONS = {
    "length": frozenset(("longer", "shorter")),
    "age": frozenset(("older", "younger")),
    "speed": frozenset(("faster", "slower")),
    "weight": frozenset(("heavier", "lighter")),
    "warmth": frozenset(("warmer", "hotter", "colder", "cooler")),
}
_PLAIN_KINDS = frozenset(("open", "name", "number"))
_LONGEST_ATTRIBUTE = 3
_LONGEST_NUMBER = 40


class Speller:
    def __init__(self, scanner: Scanner, glossary: Iterable[tuple[str, str]]) -> None:
        self.vocabulary = scanner.vocabulary
        self.scanner = scanner
        self._unit_names = {unit: spelling for spelling, unit in reversed(self.vocabulary.units.items())}
        self._glossary = Glossary((self._plain(term), self._plain(meaning)) for term, meaning in glossary)

    def terms(self, words: Words) -> Terms:
        """Without articles and plurals, with each comparison under one name, and with the glossary applied."""
        return self._glossary.applied(self._spell(words))

    def thing(self, words: Words) -> Terms:
        """A noun phrase. 'The level of the tank' gives what 'the tank level' does."""
        of = next((index for index, word in enumerate(words) if word.lower == "of"), 0)
        is_simple = all(w.kind in _PLAIN_KINDS or "articles" in w.tags for w in (*words[:of], *words[of + 1 :]))
        if (
            0 < of <= _LONGEST_ATTRIBUTE
            and is_simple
            and "articles" in at(words, of + 1).tags
            and words[of - 1].kind == "open"
        ):
            return self.terms([*words[of + 1 :], *words[:of]])
        return self.terms(words)

    def number(self, word: Word) -> Fraction | None:
        if word.kind != "number" or len(word.text) > _LONGEST_NUMBER:
            return None
        if word.lower in self.vocabulary.numbers:
            return Fraction(self.vocabulary.numbers[word.lower])
        digits = word.lower.replace(",", "").replace("−", "-")
        try:
            return Fraction(int(digits, 16) if digits.startswith("0x") else digits)
        except ValueError:
            return None

    def unit(self, word: Word) -> tuple[Fraction, str] | None:
        """Its size in its base unit. Case tells mW from MW, and means nothing in 'Seconds'."""
        units = self.vocabulary.units
        return units.get(word.text) or (units.get(word.lower) if len(word.text) > 3 else None)

    def stem(self, term: str) -> str:
        """One spelling for 'closed', 'closing' and 'close', and for 'failure' and 'fails'."""
        return self.vocabulary.verb_of.get(term) or self.scanner.word(term, 0, 0).senses.verb or term

    def is_quality(self, term: str) -> bool:
        return self.scanner.word(term, 0, 0).is_quality

    def is_noun(self, term: str) -> bool:
        return bool(self.scanner.word(term, 0, 0).senses.noun)

    def _plain(self, text: str) -> Terms:
        return tuple(self._spell(self.scanner.scan(text)))

    def _spell(self, words: Words) -> list[str]:
        terms: list[str] = []
        follows_number = False
        for index, word in enumerate(words):
            kind = word.kind
            if follows_number and (unit := self.unit(word)):
                terms.append(self._unit_names[unit])
            elif kind in ("open", "name"):
                terms.append(singular(word))
            elif kind == "number":
                terms.append(str(self.vocabulary.numbers.get(word.lower, word.lower)).replace(",", ""))
            elif kind == "quote":
                terms.append(f'"{word.lower}"')
            elif kind == "bracket":
                terms += [] if _adds_nothing(word, words[:index]) else self._spell(word.inner)
            elif kind == "list":
                terms += [term for item in word.items for term in self._spell(item)]
            elif kind in ("comparison", "operator"):
                terms.append(word.lower if dimension_of(word) else relation_of(word) or word.lower)
            elif not (kind in _SILENT_KINDS or word.lower in _SILENT_WORDS or "articles" in word.tags):
                terms.append(word.lower)
            follows_number = kind == "number"
        return terms


def singular(word: Word) -> str:
    may_be_plural = word.lower.endswith("s") and word.text[1:].islower() and word.lower not in _NO_PLURALS
    return (word.senses.noun or word.lower) if may_be_plural else word.lower


def _adds_nothing(bracket: Word, before: Words) -> bool:
    """A cross-reference, an example, or the initials of the words before it."""
    first = at(bracket.inner, 0)
    initials = "".join(word.lower[:1] for word in before[-len(first.text) :])
    return first.lower in _ASIDES or (len(bracket.inner) == 1 and len(first.text) > 1 and initials == first.lower)


def unquoted(terms: Terms) -> Terms:
    return tuple(part for term in terms for part in term.strip('"').split())


def relation_of(word: Word) -> str | None:
    """'above', 'at_most' and so on, for a word that compares."""
    return next((name for name in COMPARISON_LISTS if name in word.tags), None)


def dimension_of(word: Word) -> str | None:
    """What a comparison such as 'longer than' is about. 'Greater than' does not say."""
    return next((name for name, words in _DIMENSIONS.items() if not words.isdisjoint(word.lower.split())), None)

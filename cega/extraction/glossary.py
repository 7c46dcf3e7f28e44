"""Terms that stand for other terms: the user's glossary, and the abbreviations that a document defines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

Terms: TypeAlias = tuple[str, ...]


class Glossary:
    def __init__(self, entries: Iterable[tuple[Terms, Terms]]) -> None:
        """Each entry is a term, and the term to use for it."""
        preferred = dict(entries)
        # A preferred term stands for itself, so that 'card: access card' leaves 'access card' alone.
        replacements = {meaning: meaning for meaning in preferred.values()} | preferred
        self._by_first_word: dict[str, list[tuple[Terms, Terms]]] = {}
        for term in sorted(filter(None, replacements), key=len, reverse=True):
            self._by_first_word.setdefault(term[0], []).append((term, _followed(term, replacements)))

    def applied(self, terms: Sequence[str]) -> Terms:
        """Where two entries start at one word, the longer wins."""
        if self._by_first_word.keys().isdisjoint(terms):
            return tuple(terms)
        result: list[str] = []
        rest = tuple(terms)
        while rest:
            entries = self._by_first_word.get(rest[0], ())
            term, meaning = next((entry for entry in entries if rest[: len(entry[0])] == entry[0]), (rest[:1],) * 2)
            result += meaning
            rest = rest[len(term) :]
        return tuple(result)


def _followed(term: Terms, replacements: dict[Terms, Terms]) -> Terms:
    """The end of a chain of entries. Terms in a circle all stand for one of them."""
    seen: list[Terms] = []
    while term not in seen:
        seen.append(term)
        term = replacements.get(term, term)
    return min(seen[seen.index(term) :])

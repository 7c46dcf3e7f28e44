"""Wordings that do not make another event: a term and its initials, 'clicks on Save' and 'clicks Save'.

Events are matched by the key from here, and keep the words of their first mention for their ids.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from cega.documents.model import Document
from cega.extraction.glossary import Glossary, Terms
from cega.extraction.meaning import OCCURRING_VERBS, Core, Meaning
from cega.extraction.terms import Speller, unquoted

_INITIALS = re.compile(r"\(([A-Z]{2,8})s?\)")
_LONGEST_TERM = 160
_LOWER_CASE_WORD = re.compile(r"\b[a-z]{2,8}\b")
_SAME_VERBS = {"switch on": "turn on", "switch off": "turn off"}
_PICKING_VERBS = frozenset(("click", "tap", "press", "select", "choose"))


class Key(NamedTuple):
    core: Core
    actor: Terms


class Variants:
    def __init__(self, documents: Iterable[Document], speller: Speller) -> None:
        texts = [sentence.text for document in documents for sentence in document.sentences]
        self._abbreviations = _abbreviations(texts, speller)

    def key(self, meaning: Meaning) -> Key:
        verb, terms, is_ability, scope = meaning.core
        actor = meaning.actor
        if verb in OCCURRING_VERBS and not terms:  # 'an error occurs' is 'there is an error'
            verb, terms, actor = "", actor, ()
        elif verb in _PICKING_VERBS:  # 'clicks on "Save"' is 'clicks Save'
            terms = unquoted(terms[1:] if terms[:1] == ("on",) and not meaning.thing else terms)
        spelled = self._abbreviations.applied
        return Key((_SAME_VERBS.get(verb, verb), spelled(terms), is_ability, scope), spelled(actor))


def _abbreviations(texts: Sequence[str], speller: Speller) -> Glossary:
    """Initials are left alone if they stand for two terms, or are also a word: not every arm is the ARM."""
    terms_by_initials: dict[str, set[Terms]] = {}
    for text in texts:
        for initials, term in _definitions(text):
            terms_by_initials.setdefault(initials, set()).add(speller.terms(speller.scanner.scan(term)))
    words = set(_LOWER_CASE_WORD.findall(" ".join(texts))) if terms_by_initials else set()
    return Glossary(
        (min(terms), (initials,))
        for initials, terms in terms_by_initials.items()
        if len(terms) == 1 and initials not in words
    )


def _definitions(text: str) -> Iterator[tuple[str, str]]:
    """('ecu', 'engine control unit'), from 'the engine control unit (ECU)'."""
    for match in _INITIALS.finditer(text):
        initials = match[1].lower()
        words = text[max(0, match.start() - _LONGEST_TERM) : match.start()].split()[-len(initials) :]
        if "".join(word[0] for word in words).lower() == initials:
            yield initials, " ".join(words)

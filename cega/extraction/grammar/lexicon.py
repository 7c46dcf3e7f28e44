"""What an open-class word can be, from lemminflect's tables, or from its ending where they lack it."""

from __future__ import annotations

from collections.abc import Container
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

import lemminflect

Form: TypeAlias = Literal["base", "s", "past", "participle", "ing"]

_TAGS: dict[Form, str] = {"s": "VBZ", "past": "VBD", "participle": "VBN", "ing": "VBG"}
_PREFIXES = ("re-", "de-", "un-", "pre-", "auto-", "re", "de", "un", "pre", "dis", "auto", "over", "mis")
_ADJECTIVE_ENDINGS = ("able", "ible", "ive", "ous", "ful", "less", "ical")
_VERB_ENDINGS = ("ise", "ize", "ify")
_LOST_AN_E = ("at", "is", "iz", "v", "c", "g", "u", "ur", "od", "ut", "bl", "pl", "in")


class Senses(NamedTuple):
    """Every way in which a spelling can be used. Which one holds depends on its neighbours."""

    noun: str | None = None
    """The singular, if it can be a noun."""
    verb: str | None = None
    forms: frozenset[Form] = frozenset()
    adjective: bool = False
    adverb: bool = False


def senses_of(word: str, extra_verbs: Container[str]) -> Senses:
    senses = _listed(word) or _guessed(word)
    if senses.verb is None or senses.verb not in extra_verbs:
        for lemma in (word, word[:-1], word[:-2], word[:-3], word[:-4], word[:-3] + "e", word[:-3] + "y"):
            if lemma in extra_verbs and (forms := _forms(word, lemma)) and not (senses.verb and _listed(word)):
                return senses._replace(verb=lemma, forms=forms)
    return senses


@lru_cache(maxsize=1 << 14)
def inflected(lemma: str, form: Form) -> str:
    return _spellings(lemma)[form][0]


@lru_cache(maxsize=1 << 16)
def _listed(word: str) -> Senses | None:
    lemmas = lemminflect.getAllLemmas(word) if word.isascii() else {}
    if not lemmas:
        return None
    verb = lemmas["VERB"][0] if "VERB" in lemmas else None
    return Senses(
        lemmas["NOUN"][0] if "NOUN" in lemmas else None,
        verb,
        _forms(word, verb) if verb else frozenset(),
        "ADJ" in lemmas,
        "ADV" in lemmas,
    )


@lru_cache(maxsize=1 << 14)
def _spellings(lemma: str) -> dict[Form, tuple[str, ...]]:
    listed = lemminflect.getAllInflections(lemma, upos="VERB")
    ends_in_y = lemma.endswith("y") and lemma[-2:-1] not in "aeiou"
    hisses = lemma.endswith(("s", "x", "z", "ch", "sh"))
    past = listed.get("VBD") or (lemma[:-1] + "ied" if ends_in_y else lemma.removesuffix("e") + "ed",)
    regular: dict[Form, tuple[str, ...]] = {
        "s": (lemma[:-1] + "ies" if ends_in_y else lemma + ("es" if hisses else "s"),),
        "past": past,
        "participle": past,
        "ing": (lemma.removesuffix("e") + "ing",),
    }
    return {"base": (lemma,), **{form: listed.get(tag) or regular[form] for form, tag in _TAGS.items()}}


def _forms(word: str, lemma: str) -> frozenset[Form]:
    forms = {form for form, spellings in _spellings(lemma).items() if word in spellings}
    if word.endswith("ed") and word != lemma and (forms or word.startswith(lemma)):
        forms |= {"past", "participle"}
    return frozenset(forms)


def _guessed(word: str) -> Senses:
    if not word.replace("-", "").isalpha():
        return Senses(noun=word)
    for prefix in _PREFIXES:
        stem = word.removeprefix(prefix)
        if stem != word and len(stem) > 2 and (senses := _listed(stem)) and senses.verb:
            noun = senses.noun and prefix + senses.noun
            return senses._replace(noun=noun, verb=prefix.rstrip("-") + senses.verb)
    if word.endswith("ly"):
        return Senses(adverb=True)
    if word.endswith(_ADJECTIVE_ENDINGS):
        return Senses(adjective=True)
    if word.endswith("ed") and len(word) > 4:
        return Senses(verb=_stem(word[:-2]), forms=frozenset(("past", "participle")), adjective=True)
    if word.endswith("ing") and len(word) > 5:
        return Senses(noun=word, verb=_stem(word[:-3]), forms=frozenset(("ing",)))
    is_plural = word.endswith("s") and not word.endswith(("ss", "us", "is")) and len(word) > 3
    lemma = (word[:-3] + "y" if word.endswith("ies") else word[:-1]) if is_plural else word
    if lemma.endswith(_VERB_ENDINGS):
        return Senses(verb=lemma, forms=frozenset(("s" if is_plural else "base",)))
    return Senses(noun=lemma, verb=lemma, forms=frozenset(("s",))) if is_plural else Senses(noun=lemma)


def _stem(stem: str) -> str:
    if stem.endswith("i"):
        return stem[:-1] + "y"
    if stem[-1] == stem[-2] and stem[-1] not in "lsfz":
        return stem[:-1]
    return stem + "e" if stem.endswith(_LOST_AN_E) else stem

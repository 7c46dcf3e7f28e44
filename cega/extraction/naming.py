"""Ids made from an event's own words, so that inserting a sentence renames nothing."""

from __future__ import annotations

import hashlib
import re
import unicodedata

from cega.extraction.glossary import Terms
from cega.extraction.grammar.lexicon import inflected
from cega.extraction.meaning import BEFORE, STATE, SYSTEM, Meaning
from cega.graph.expression import is_id

LONGEST_ID = 60

_SIGNS = {"%": " percent", "$": "dollar ", "€": "euro ", "£": "pound ", "+": " plus ", "*": " star ", "#": " hash "}
_SIGN = re.compile(r"[%$€£+*#]|(?<!\S)[-−](?=\d)")
_WORD = re.compile(r"[^\W_]+")
_YAML_WORDS = frozenset(("null", "yes", "no", "on", "off", "y", "n"))


class Namer:
    def __init__(self) -> None:
        self._taken: set[str] = set()

    def name(self, meaning: Meaning, is_effect: bool) -> str:
        """A long id is cut. It then ends in a digest of the whole event, as does one that is already taken."""
        terms = _effect_terms(meaning) if is_effect else _cause_terms(meaning)
        slug = _slug((BEFORE, *terms) if meaning.scope == BEFORE else (*terms, meaning.scope))
        if len(slug) > LONGEST_ID or slug in self._taken or slug in _YAML_WORDS or not is_id(slug) or slug.isdecimal():
            stem = slug if len(slug) <= LONGEST_ID else slug[: LONGEST_ID - 4].rsplit("_", 1)[0]
            digest = hashlib.sha256(ascii((is_effect, meaning.actor, meaning.core)).encode()).hexdigest()
            candidates = (f"{stem or 'event'}_{digest[:length]}" for length in range(4, len(digest)))
            slug = next(name for name in candidates if name not in self._taken)
        self._taken.add(slug)
        return slug


def _effect_terms(meaning: Meaning) -> Terms:
    """'unlock gate', 'washer stop drum', 'lamp to be on'."""
    can = ("can",) if meaning.is_ability else ()
    if meaning.verb in (STATE, ""):
        return (*meaning.thing, *(can or ("to",)), "be", *meaning.rest)
    actor = () if meaning.actor == SYSTEM else meaning.actor
    return (*actor, *can, meaning.verb, *meaning.thing, *meaning.rest)


def _cause_terms(meaning: Meaning) -> Terms:
    """'card valid', 'card presented', 'guard presses button'."""
    if meaning.verb in (STATE, ""):
        return (*meaning.thing, *(("can be",) if meaning.is_ability else ()), *meaning.rest)
    verb, *particle = meaning.verb.split()
    if not meaning.actor:
        can_be = ("can be",) if meaning.is_ability else ()
        return (*meaning.thing, *can_be, inflected(verb, "participle"), *particle, *meaning.rest)
    doing = f"can {verb}" if meaning.is_ability else inflected(verb, "s")
    return (*meaning.actor, doing, *particle, *meaning.thing, *meaning.rest)


def _slug(terms: Terms) -> str:
    text = _SIGN.sub(lambda sign: _SIGNS.get(sign[0], "minus "), " ".join(terms)).lower()
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)).lower()
    return "_".join(_WORD.findall(text))

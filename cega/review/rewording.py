"""Whether two texts plainly name one event.

A wrong match would carry a probability over to a different event, so a swapped word counts only if it is a spelling
variant or a listed synonym: "open" against "closed" looks just like "shut" against "closed".
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

_WORD = re.compile(r"[-−]?\d+(?:[.,]\d+)*|[^\W\d_]+|[<>=≤≥≠%]+")
_ENDING = re.compile(r"(?<=...)(?:ing|ed|es|(?<!s)s|e)$")
_BE = frozenset(("is", "are", "was", "were", "be", "been", "being"))
_MODALS = frozenset(("shall", "must", "will", "should"))
_FILLERS = _BE | _MODALS | {"a", "an", "the", "has", "have", "had", "does", "do", "of", "by", "its", "their", "s"}
_ANY_SYSTEM = re.compile(r"^(?:the (?:system|software)|it) (?=shall|must|will|should)", re.IGNORECASE)
# To add one of these is to name another event. "t" is what is left of "isn't".
_DECISIVE = """
    no not never neither nor without non t cannot unable fail stop on off only all any and or more less fewer least most
    above below over under before after within first second third last previous next again other another backup standby
    zero one two three four five six ten twice half partly partial partially almost nearly rarely hardly late early
    wrongly failure error fault loss lost timeout
"""
_SYNONYMS = (
    "display show",
    "log record",
    "send sent transmit",
    "press push",
    "start begin",
    "stop halt",
    "close shut",
    "notify inform",
    "correct right",
    "available reachable accessible",
    "select choose chosen",
    "delete erase",
    "save store",
    "enter type",
    "detect sense",
    "expire elapse",
    "permit allow",
    "reject refuse deny",
    "finish complete",
    "use utilise utilize",
)
_MOST_ADDED_WORDS = 3


class Wording(NamedTuple):
    words: tuple[str, ...]
    """The stems that carry meaning."""
    subject: int
    """How many of them stand before 'shall'."""
    is_passive: bool


def _stem(word: str) -> str:
    stem = _ENDING.sub("", re.sub("ie[sd]$", "y", word))
    return re.sub(r"([^\W\d])\1$", r"\1", stem) if stem != word else stem


_DECISIVE_WORDS = frozenset(_DECISIVE.split())
_DECISIVE_STEMS = _DECISIVE_WORDS | frozenset(map(_stem, _DECISIVE_WORDS))
_PREFERRED = {_stem(word): _stem(group.split()[0]) for group in _SYNONYMS for word in group.split()}


@lru_cache(maxsize=1 << 16)
def wording(text: str) -> Wording:
    words: list[str] = []
    subject = 0
    tokens = _WORD.findall(_ANY_SYSTEM.sub("", text))
    for index, token in enumerate(tokens):
        word = token.casefold()
        if len(token) == 1 and token.isupper() and index:
            words.append(f"'{word}")  # a name, as in "valve A"
        elif word not in _FILLERS:
            stem = word if _is_decisive(word) else re.sub(r"([^\W\d])\1$", r"\1", _stem(word))
            words.append(_PREFERRED.get(stem, stem))
        elif word in _MODALS and not subject:
            subject = len(words)
    return Wording(tuple(words), subject, not _BE.isdisjoint(map(str.casefold, tokens)))


def added_words(one: str, other: str) -> int | None:
    """How many words the longer adds to the shorter, if that is all that tells them apart. Else None."""
    short, long = sorted((wording(one), wording(other)), key=lambda w: len(w.words))
    unused = dict(enumerate(long.words))
    places = []
    for word in short.words:
        place = next((index for index, candidate in unused.items() if _is_spelling_of(word, candidate)), None)
        if place is None:
            return None
        places.append(place)
        del unused[place]
    adds_too_much = len(unused) > min(_MOST_ADDED_WORDS, len(places)) or any(map(_is_decisive, unused.values()))
    if not places or adds_too_much:
        return None
    # "the door is open" is no rewording of "the door open timer expires", nor "A follows B" of "B follows A".
    if sum(index > max(places) for index in unused) > 1 and not long.subject:
        return None
    return None if short.is_passive == long.is_passive and places != sorted(places) else len(unused)


def is_same_event(one: str, other: str) -> bool:
    """The same words, except that one may leave out who shall act."""
    short, long = sorted((wording(one), wording(other)), key=lambda w: len(w.words))
    if added_words(one, other) == 0:
        return True
    return bool(long.subject) and not short.subject and sorted(short.words) == sorted(long.words[long.subject :])


def likeness(one: str, other: str) -> float:
    """The share of their words that two texts have in common, from 0 to 1."""
    ours, theirs = wording(one), wording(other)
    if ours.subject == 0 or theirs.subject == 0 or ours.words[: ours.subject] == theirs.words[: theirs.subject]:
        # Every effect of an SRS may start with the same actor.
        first, second = set(ours.words[ours.subject :]), set(theirs.words[theirs.subject :])
    else:
        first, second = set(ours.words), set(theirs.words)
    return 2 * len(first & second) / (len(first) + len(second) or 1)


def with_synonyms(text: str, synonyms: Iterable[tuple[str, str]]) -> str:
    """The text after a glossary's and the aliases' replacements."""
    for other, preferred in synonyms:
        if wording(text).words == wording(other).words:
            return preferred
        if other.casefold() in text.casefold():
            text = preferred.join(re.split(rf"(?<!\w){re.escape(other)}(?!\w)", text, flags=re.IGNORECASE))
    return text


def _is_decisive(stem: str) -> bool:
    """Also any number, sign or one-letter name."""
    return stem in _DECISIVE_STEMS or not "a" <= stem[0] <= "z"


def _is_spelling_of(one: str, other: str) -> bool:
    """Equal, or one slip apart: 'acess', 'recieve', 'authorize', 'colour'."""
    short, long = sorted((one.replace("z", "s"), other.replace("z", "s")), key=len)
    if one == other:
        return True
    if len(short) < 4 or len(long) - len(short) > 1 or short[0] != long[0] or not (short + long).isalpha():
        return False
    if len(short) < len(long):
        return any(long[:index] + long[index + 1 :] == short for index in range(1, len(long) - 1))
    swaps = (long[:i] + long[i + 1] + long[i] + long[i + 2 :] for i in range(1, len(long) - 1))
    return short == long or short in swaps

"""Words that contradict each other: a door is not both open and closed, and opening it undoes closing it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, product
from typing import TypeAlias

from cega.extraction.constraints.ties import Tie
from cega.extraction.events import Event
from cega.extraction.glossary import Terms
from cega.extraction.meaning import STATE, Meaning
from cega.extraction.terms import Speller

RULE = "opposite-states"
MOST_SETTINGS = 20
"""The most values of one setting that are paired off as opposites."""

_PROMPTLY = frozenset(("immediately", "automatically", "promptly", "at once", "as soon as possible", "at all times"))
_Holders: TypeAlias = dict[tuple[Terms, ...], dict[str, list[Event]]]


def state_ties(causes: Iterable[Event], speller: Speller) -> Iterator[Tie]:
    vocabulary = speller.vocabulary
    complements = _stemmed(vocabulary.groups("complements"), speller)
    groups = _by_word([*complements, *_stemmed(vocabulary.groups("exclusive_states"), speller)])
    definite = (cause for cause in causes if cause.meaning.is_definite and not cause.meaning.is_ability)
    for holders in _holders(definite, speller, are_causes=True).values():
        for group in dict.fromkeys(group for word in holders for group in groups.get(word, ())):
            present = [holders[word] for word in group if word in holders]
            for members in product(*present) if len(present) > 1 else ():
                are_states = [member.meaning.verb == STATE for member in members]
                # 'Is opened and closed' in one sentence names two steps, and no contradiction.
                are_steps = not any(are_states) and not members[0].sentences.keys().isdisjoint(members[1].sentences)
                is_total = group in complements and all(are_states) and not members[0].meaning.is_plural
                if not are_steps:
                    yield Tie("one" if is_total else "exclusive", members, RULE)


def opposite_effects(effects: Iterable[Event], speller: Speller) -> Iterator[tuple[Event, Event]]:
    effects = [effect for effect in effects if not effect.meaning.is_ability]
    lists = ("antonyms", "complements", "opposites", "exclusive_states")
    groups = _by_word(group for name in lists for group in _stemmed(speller.vocabulary.groups(name), speller))
    for holders in _holders(effects, speller, are_causes=False).values():
        for group in dict.fromkeys(group for word in holders for group in groups.get(word, ())):
            for some, others in combinations([holders[word] for word in group if word in holders], 2):
                yield from product(some, others)
    settings: dict[Terms, list[Event]] = {}
    for effect in effects:
        meaning = effect.meaning
        if meaning.verb == "set" and meaning.thing and len(meaning.rest) == 2 and meaning.rest[0] == "to":
            settings.setdefault(meaning.thing, []).append(effect)
    for values in settings.values():
        yield from ((a, b) for a, b in combinations(values[:MOST_SETTINGS], 2) if a.meaning.rest != b.meaning.rest)


def _holders(events: Iterable[Event], speller: Speller, are_causes: bool) -> _Holders:
    """The events that differ only in one word, by that word. Opposite effects clash whoever acts, and however soon."""
    holders: _Holders = {}
    for event in events:
        meaning = event.meaning
        subject, word, rest = _split(meaning)
        if subject and word and not meaning.measure:
            actor = meaning.actor if are_causes and subject == meaning.thing else ()
            rest = rest if are_causes else _without_timing(rest)
            holders.setdefault((actor, subject, rest), {}).setdefault(speller.stem(word), []).append(event)
    return {key: found for key, found in holders.items() if len(found) > 1}


def _split(meaning: Meaning) -> tuple[Terms, str, Terms]:
    if meaning.verb == STATE:
        return meaning.thing, meaning.rest[0] if meaning.rest else "", meaning.rest[1:]
    words = _without_timing((*meaning.thing, *meaning.rest))
    if meaning.verb in ("remain", "stay") and len(words) == 1:
        return meaning.actor, words[0], ()
    if meaning.verb == "keep" and len(words) > 1:
        return words[:-1], words[-1], ()
    # 'Turn on' is the opposite of 'switch off', but 'log in' only of 'log out'.
    verb, _, word = meaning.verb.rpartition(" ")
    return (
        meaning.thing or meaning.actor,
        word,
        (verb, *meaning.rest) if verb and word not in ("on", "off") else meaning.rest,
    )


def _without_timing(terms: Terms) -> Terms:
    for index, (term, after) in enumerate(pairwise((*terms, ""))):
        is_deadline = term == "within" or (term in ("in", "for") and after[:1].isdigit())
        if is_deadline or term in _PROMPTLY:
            return terms[:index]
    return terms


def _stemmed(groups: Iterable[list[str]], speller: Speller) -> list[Terms]:
    return [tuple(dict.fromkeys(map(speller.stem, group))) for group in groups]


def _by_word(groups: Iterable[Terms]) -> dict[str, list[Terms]]:
    by_word: dict[str, list[Terms]] = {}
    for group in groups:
        for word in group:
            by_word.setdefault(word, []).append(group)
    return by_word

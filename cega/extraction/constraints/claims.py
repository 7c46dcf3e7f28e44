"""A constraint that a sentence states, and the search for the events that it speaks of."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from cega.extraction.constraints.ties import Tie
from cega.extraction.events import Event
from cega.extraction.glossary import Terms
from cega.extraction.meaning import SYSTEM, Meaning
from cega.extraction.record import Demand
from cega.extraction.terms import Speller
from cega.graph.model import ConstraintKind

_HOLDING = ("active", "on", "set", "select", "press", "enable", "true", "present", "detect", "run", "in", "receive")
"""What a bare name may leave unsaid: 'the day key' for 'the day key is set'."""
_EMITTING = (
    *("sound", "ring", "play", "display", "show", "light", "illuminate", "flash", "blink", "send", "transmit"),
    *("issue", "raise", "generate", "output", "emit", "announce", "deliver", "trigger", "activate", "start"),
    *("run", "turn", "on"),
)
"""The same for an output: 'the siren' for 'sound the siren', but never for 'stop the siren'."""
_GUESSED = "the sentence names its events loosely, and these are the nearest"


@dataclass(frozen=True, slots=True)
class Claim:
    kind: ConstraintKind
    phrases: tuple[Terms, ...]
    """One for each event. A single phrase stands for all events of its kind: 'a tank is selected'."""
    is_plain: bool = True
    """The sentence can be nothing but a constraint."""


def suppression_ties(demands: Mapping[Event, Sequence[Demand]], speller: Speller) -> Iterator[Tie]:
    """'If A, the unit shall suppress the chime' masks 'the unit shall sound the chime'."""
    suppressors = [
        effect
        for effect, group in demands.items()
        if effect.meaning.verb in speller.vocabulary.lists["suppressing_verbs"]
        and not (effect.meaning.is_ability or effect.meaning.rest)
        and all(demand.when is not None for demand in group)
    ]
    outputs = {term for effect in suppressors for term in effect.meaning.thing}
    finder = Finder((effect for effect in demands if not outputs.isdisjoint(effect.meaning.thing)), speller)
    for effect in suppressors:
        if found := finder.find(effect.meaning.thing, is_effect=True):
            yield Tie("mask", (effect, found[0]), "suppression", tuple(effect.sentences), _GUESSED)


class Finder:
    """Finds the one event that a phrase can mean."""

    def __init__(self, events: Iterable[Event], speller: Speller) -> None:
        self._stem = cache(speller.stem)
        self._implied = {False: self._stems(_HOLDING), True: self._stems(_EMITTING)}
        self._words: dict[Event, frozenset[str]] = {}
        self._by_word: dict[str, list[Event]] = {}
        for event in events:
            self._words[event] = self._stems(event.meaning.key_words)
            for word in self._words[event]:
                self._by_word.setdefault(word, []).append(event)

    def tie(self, claim: Claim, number: int) -> Tie | None:
        if len(claim.phrases) == 1:
            members = self._of_a_kind(claim.phrases[0])
            return Tie(claim.kind, members, "stated-constraint", (number,), _GUESSED) if len(members) > 1 else None
        roles = {"mask": (True,), "require": (False, True)}.get(claim.kind, (False,))
        for is_effect in roles:
            found = [match for phrase in claim.phrases if (match := self.find(phrase, is_effect))]
            is_exact = all(is_exact for _, is_exact in found)
            # 'The kiosk requires a key' says nothing about 'the kiosk is on' and 'a key is pressed'.
            if len({event for event, _ in found}) == len(claim.phrases) and (is_exact or claim.kind != "require"):
                doubt = None if is_exact else _GUESSED
                rule = "suppression" if claim.kind == "mask" else "stated-constraint"
                return Tie(claim.kind, tuple(event for event, _ in found), rule, (number,), doubt)
        return None

    def find(self, phrase: Terms, is_effect: bool) -> tuple[Event, bool] | None:
        """The event, and whether the phrase has all its words."""
        is_quoted = any(term.startswith('"') for term in phrase)
        wanted = self._stems(term for term in phrase if not (is_quoted and term == "message"))
        exact, loose = [], []
        for event in self._rarest(wanted):
            if event.is_effect == is_effect and wanted <= self._words[event]:
                unsaid = self._words[event] - wanted - self._optional(event.meaning)
                if not unsaid:
                    exact.append(event)
                elif unsaid <= self._implied[is_effect]:
                    loose.append(event)
        found = exact or loose
        return (found[0], bool(exact)) if len(found) == 1 else None

    def _of_a_kind(self, phrase: Terms) -> tuple[Event, ...]:
        """The causes that add one word to the phrase, to say which thing they are about: 'tank B is selected'."""
        wanted = self._stems(phrase)
        return tuple(
            event
            for event in self._rarest(wanted)
            if not event.is_effect and event.meaning.is_definite and wanted < self._words[event]
            if len(unsaid := self._words[event] - wanted) == 1 and unsaid <= self._stems(event.meaning.thing)
        )

    def _rarest(self, words: Iterable[str]) -> list[Event]:
        """Any event that has all the words is among those that have the rarest."""
        return min((self._by_word.get(word, []) for word in words), key=len, default=[])

    def _optional(self, meaning: Meaning) -> frozenset[str]:
        return self._stems(meaning.actor if meaning.thing and meaning.actor != SYSTEM else ())

    def _stems(self, terms: Iterable[str]) -> frozenset[str]:
        return frozenset(self._stem(term.strip('"')) for term in terms if term not in ("of", "to"))

"""A variable has one value at a time, and a user picks one option."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from cega.extraction.constraints.listings import OPTION_NOUNS, Listing
from cega.extraction.constraints.ties import Tie
from cega.extraction.events import Event, Events
from cega.extraction.glossary import Terms
from cega.extraction.meaning import STATE, Meaning
from cega.extraction.terms import Speller, unquoted

_UNLISTED_NAMES = "no sentence lists these names, so it is assumed that they are values of one variable"
_DISCRETE = frozenset(("mode", "state", "gear", "phase"))
"""Variables of which even an adjective is a value: 'the mode is manual', but not 'the speed is dangerous'."""
_SORTS = frozenset(("type", "kind", "category", "class", "tier", "grade", "method", "colour", "color"))
"""Variables of which any noun is a value: 'the tier is gold'."""
_SELECTORS = frozenset(
    ("selector", "switch", "lever", "choice", "option", "command", "code", "result", "response", "day", "language")
)
"""More nouns whose named values plainly exclude each other."""


@dataclass(slots=True)
class Tested:
    """A variable, and the causes that test it."""

    name: str
    causes: dict[Terms, Event] = field(default_factory=dict)
    listing: Listing | None = None
    listed_in: int | None = None


class _Lists:
    """Finds the sentence that lists a value. 'The mode' and 'the pump mode' may be one variable."""

    def __init__(self, listings: Mapping[int, Listing], speller: Speller) -> None:
        self._speller = speller
        self._whole: dict[tuple[Terms, Terms], tuple[int, Listing, Terms]] = {}
        self._shortened: dict[tuple[Terms, Terms], tuple[int, Listing, Terms]] = {}
        for number, listing in listings.items():
            for value in listing.values:
                for start in range(len(listing.variable)):
                    index = self._shortened if start else self._whole
                    index.setdefault((listing.variable[start:], self._stems(value)), (number, listing, value))

    def find(self, variable: Terms, value: Terms) -> tuple[int, Listing, Terms] | None:
        """The sentence's number, its listing, and the value as it is spelled there."""
        stems = self._stems(value)
        found = (self._whole.get((variable[start:], stems)) for start in range(len(variable)))
        return next(filter(None, found), None) or self._shortened.get((variable, stems))

    def _stems(self, value: Terms) -> Terms:
        return tuple(map(self._speller.stem, value))


def tested_variables(events: Events, listings: Mapping[int, Listing], speller: Speller) -> list[Tested]:
    lists = _Lists(listings, speller)
    found: dict[tuple[Terms, bool], Tested] = {}
    owners = events.mode_owners()
    for cause in events.causes:
        meaning = cause.meaning
        if not meaning.thing or not (value := _value(meaning)):
            continue
        listed = lists.find(meaning.thing, value)
        if listed or _is_plainly_a_value(meaning, value, speller):
            name = f"the {' '.join(meaning.thing)}" if meaning.is_mode else meaning.subject
            variable = max(meaning.thing, listed[1].variable, key=len) if listed else meaning.thing
            tested = found.setdefault((owners.get(variable, variable), meaning.verb == "set"), Tested(name))
            if listed and tested.listed_in in (None, listed[0]):
                tested.listed_in, tested.listing, value = listed
            tested.causes.setdefault(value, cause)
    for tested in found.values():
        for value in [] if tested.listing else list(tested.causes):
            if value[1:] in tested.causes:  # what is Permanently Disabled may also be Disabled
                del tested.causes[value]
    return [tested for tested in found.values() if tested.listing or len(tested.causes) > 1]


def _value(meaning: Meaning) -> Terms:
    if not meaning.is_definite or meaning.is_ability:
        return ()
    if measure := meaning.measure:
        return (measure.low.limit.text.lower(),) if measure.low and measure.low == measure.high else ()
    if meaning.verb == "set":
        return unquoted(meaning.rest[1:]) if meaning.rest[:1] == ("to",) and not meaning.actor else ()
    if meaning.verb == STATE:
        return unquoted(meaning.rest)
    return () if meaning.rest or meaning.actor else tuple(meaning.verb.split())


def _is_plainly_a_value(meaning: Meaning, value: Terms, speller: Speller) -> bool:
    """'The gear is PARK' and 'the mode is manual', but neither 'the mode is valid' nor 'the user is Admin'."""
    vocabulary = speller.vocabulary
    if meaning.measure or meaning.verb not in (STATE, "set"):
        return False
    if meaning.is_name or meaning.is_mode:
        return not meaning.is_external and meaning.thing[-1] not in ("role", "permission", "tag", "flag")
    noun, word = meaning.thing[-1], value[0]
    is_verdict = word in vocabulary.positive_of or word in vocabulary.positive_of.values()  # 'valid', 'unknown'
    is_verdict = is_verdict and (noun, word) not in (("state", "active"), ("state", "enabled"))
    if len(value) > 1 or is_verdict or word in vocabulary.lists["placeholders"]:
        return False
    if meaning.verb == "set" or noun in _DISCRETE or (noun, word) == ("status", "pending"):
        return True
    if noun in _SORTS:
        return not speller.is_quality(word) or (speller.is_noun(word) and word not in vocabulary.lists["adjectives"])
    return noun in vocabulary.lists["variables"] and not speller.is_quality(word)


def value_ties(variables: Iterable[Tested], speller: Speller) -> Iterator[Tie]:
    for tested in variables:
        members, listing = tuple(tested.causes.values()), tested.listing
        is_whole = listing is not None and listing.is_complete and tested.causes.keys() == listing.values.keys()
        if len(members) > 1 and (is_whole or not all(member.meaning.measure for member in members)):
            stated_in = () if tested.listed_in is None else (tested.listed_in,)
            doubt = None if listing else _doubt_about([member.meaning for member in members], speller)
            yield Tie("one" if is_whole else "exclusive", members, "variable-values", stated_in, doubt)


def _doubt_about(values: Sequence[Meaning], speller: Speller) -> str | None:
    """An aircraft can be in cruise mode and in autopilot mode, and a server can be Linux and Primary."""
    noun = values[0].thing[-1]
    if any(value.is_mode for value in values):
        is_single = noun == "state" or not _SELECTORS.isdisjoint(values[0].thing)
        return None if is_single else f"no sentence lists the {noun}s, so it is assumed that only one holds at a time"
    is_variable = noun in _SORTS or noun in _SELECTORS or noun in speller.vocabulary.lists["variables"]
    return None if is_variable or values[0].verb == "set" else _UNLISTED_NAMES


def option_ties(causes: Sequence[Event], listings: Mapping[int, Listing]) -> Iterator[Tie]:
    """'The user selects Print' and 'the user selects Save', where a sentence lists Print and Save as the options."""
    options = {number: listing for number, listing in listings.items() if not listing.variable}
    taken: dict[Terms, list[Event]] = {}
    for cause in causes if options else ():
        meaning = cause.meaning
        value = unquoted(meaning.rest if meaning.verb == STATE else meaning.thing)
        is_choice = meaning.verb != STATE or not OPTION_NOUNS.isdisjoint(meaning.thing[-1:])
        if is_choice and not meaning.is_ability:
            taken.setdefault(_without_noun(value), []).append(cause)
    for number, listing in options.items():
        by_deed: dict[tuple[str, Terms, Terms], dict[Terms, Event]] = {}
        for value in listing.values:
            for cause in taken.get(_without_noun(value), ()):
                meaning = cause.meaning
                others = meaning.thing if meaning.verb == STATE else meaning.rest
                by_deed.setdefault((meaning.verb, meaning.actor, others), {}).setdefault(value, cause)
        for members in by_deed.values():
            if len(members) > 1:
                yield Tie("exclusive", tuple(members.values()), "lowest-level-event", (number,))


def _without_noun(value: Terms) -> Terms:
    return tuple(term for term in value if term not in OPTION_NOUNS)

"""Find the sentences that list a variable's values, or the options that a user has."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from cega.extraction.glossary import Terms
from cega.extraction.grammar.words import Word, Words, at, has, head_of, index_of, noun_phrase, span_of, trimmed
from cega.extraction.model import Span
from cega.extraction.terms import Speller, singular, unquoted

OPTION_NOUNS = frozenset(("option", "choice", "alternative"))

_LONGEST_VALUE = 4
_SEVERAL = frozenset(("combination", "combined", "multiple", "one or more", "or more", "at least", "at least one"))
_NAME_ENDS = ("-", ":", "=", "–", "—")


@dataclass(frozen=True, slots=True)
class Listing:
    variable: Terms
    """Empty for options, which are chosen rather than held."""
    values: Mapping[Terms, Span]
    is_complete: bool
    """One of the values always holds."""


def listing_in(words: Words, speller: Speller) -> Listing | None:
    words = trimmed(words)
    position = index_of(words, "list")
    lead = words[:position]
    is_qualified = any(word.kind == "not" or (word.kind == "cue" and word.lower != "provided") for word in lead)
    allows_several = any(word.lower in _SEVERAL for word in lead)
    if len(words) < 3 or is_qualified or allows_several or position < len(words) - 1:
        return None
    one = next((i for i, word in enumerate(lead) if word.lower == "one" and at(lead, i + 1).lower in ("of", "")), None)
    be = index_of(lead, "be")
    if one is not None:
        return _one_of(lead[:one], _kind_listed(lead[one:]), _items(words, one + 2), speller)
    if position < len(words) and (plural := _kind_listed(lead)) is not None:
        return _listing(_owned(lead, plural, speller), _items(words, position), speller, is_complete=True)
    subject = lead[: index_of(lead, "modal", "be", "adverb")]
    if be == len(lead) or not subject or at(subject, 0).lower == "there":
        return None
    if _kind_listed(subject) is head_of(subject):
        return _listing(_singular(head_of(subject), speller), _items(words, be + 1), speller, is_complete=True)
    is_either = at(lead, be + 1).lower == "either"
    items = _items(words, be + 1 + is_either)
    is_choice = any("or" in word.tags for word in words[be:]) or words[-1].lower == "or"
    are_names = all(word.kind in ("name", "quote") for item in items for word in item)
    tags = head_of(subject).tags
    if is_choice and (is_either or "variables" in tags or (are_names and "external_actors" not in tags)):
        return _listing(speller.thing(subject), items, speller, is_complete=not has(lead[:be], "may"))
    return None


def _one_of(lead: Words, kind: Word | None, items: list[Words], speller: Speller) -> Listing | None:
    """'The mode is one of ...', 'the unit is in one of three modes: ...', 'the user selects one of ...'."""
    lead = [word for word in lead if word.lower not in ("exactly", "only", "always")]
    last = at(lead, len(lead) - 1)
    if "choosing_verbs" in last.tags:
        return _listing((), items, speller, is_complete=False)
    subject = lead[: index_of(lead, "modal", "be", "have")]
    if last.kind == "be":
        return _listing(speller.thing(subject), items, speller, is_complete=True)
    if kind and last.lower in ("in", "has", "have"):
        return _listing(_owned(lead, kind, speller), items, speller, is_complete=True)
    return None


def _kind_listed(lead: Words) -> Word | None:
    """'modes' in 'the unit has three modes', if it is the only thing that the list can be about."""
    plurals = [word for word in lead if word.is_plural and word.kind == "open"]
    kinds = [
        word for word in plurals if word.senses.noun in (*OPTION_NOUNS, "mode", "state", "status", "value", "level")
    ]
    if not kinds:
        return None
    heads_its_phrase = len(noun_phrase(lead[lead.index(kinds[-1]) :])) == 1
    return kinds[-1] if kinds[-1] is plurals[-1] or heads_its_phrase else None


def _singular(plural: Word, speller: Speller) -> Terms:
    return () if singular(plural) in OPTION_NOUNS else speller.terms([plural])


def _owned(lead: Words, plural: Word, speller: Speller) -> Terms:
    """'unit mode', from 'the unit has three modes'."""
    variable = _singular(plural, speller)
    verb = index_of(lead, "modal", "be", "have")
    is_owner = bool(variable) and verb < len(lead) and plural not in lead[:verb] and lead[0].lower != "there"
    if variable == ("value",):  # only a variable has values; a report that has them is no variable
        is_variable = is_owner and "variables" in head_of(lead[:verb]).tags
        return speller.thing(lead[:verb]) if is_variable else variable
    return (*speller.thing(lead[:verb]), *variable) if is_owner else variable


def _items(words: Words, start: int) -> list[Words]:
    if words[-1].kind == "list":
        return [_name_of(item) for item in words[-1].items]
    items: list[list[Word]] = [[]]
    for word in words[start:]:
        if word.kind in ("comma", "conjunction"):
            items.append([])
        elif word.text == ":":
            items = [[]]
        else:
            items[-1].append(word)
    return [_name_of(item) for item in items if item]


def _name_of(item: Words) -> Words:
    """'Heat' from 'Heat: the unit warms the room'."""
    ends = (i for i, w in enumerate(item) if i and (w.text in _NAME_ENDS or w.kind in ("bracket", "comma", "stop")))
    return item[: next(ends, len(item))]


def _listing(variable: Terms, items: list[Words], speller: Speller, is_complete: bool) -> Listing | None:
    if len(items) < 2 or any(len(item) > _LONGEST_VALUE or index_of(item, "be", "modal") < len(item) for item in items):
        return None
    values = {}
    for item in items:
        terms = unquoted(speller.terms(item))
        values[terms[:-1] if len(terms) > 1 and terms[-1:] == variable[-1:] else terms] = span_of(item)
    return Listing(variable, values, is_complete and bool(variable))

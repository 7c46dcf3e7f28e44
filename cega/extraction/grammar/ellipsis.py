"""Give a conjunct the words that it shares with its neighbour, so that each is a whole event."""

from __future__ import annotations

from collections.abc import Sequence

from cega.extraction.grammar.verbs import main_verb, starts_with_verb
from cega.extraction.grammar.words import (
    STARTERS,
    VALUES,
    Word,
    Words,
    at,
    has_kind,
    head_of,
    index_of,
    noun_phrase,
    positions,
)

_LEADS = ("preposition", "comparison", "operator")


def complete_noun_phrases(phrases: Sequence[Words]) -> list[Words]:
    """'the left or right door' gives 'the left door' and 'the right door'."""
    first, last = phrases[0], phrases[-1]
    end = max(positions(first, "preposition"), default=-1) + 1
    if (
        end and at(first, end).can_be("ing") and shared_head(first[end:], last)
    ):  # 'the number of heating or cooling units'
        return [[*first[:end], *phrase] for phrase in complete_noun_phrases([first[end:], *phrases[1:]])]
    head = shared_head(first, last)
    completed = [[*phrase, *head] if phrase is not last and _lacks(phrase, head) else phrase for phrase in phrases]
    prefix = _shared_prefix(first, last)
    if prefix and prefix[-1].is_plural:
        prefix = [*prefix[:-1], prefix[-1].respelled(prefix[-1].senses.noun or prefix[-1].text)]
        completed[0] = [*prefix, *completed[0][len(prefix) :]]
    return [
        phrase
        if index == 0
        else [*(_shared_quantity(first, phrase) if phrase[0].kind in STARTERS else prefix), *phrase]
        for index, phrase in enumerate(completed)
    ]


def _shared_quantity(first: Words, other: Words) -> Words:
    """The 'the speed of' in 'the speed of the fan or the pump'."""
    of = index_of(first, "preposition")
    is_shared = at(first, of).lower == "of" and "variables" in at(first, of - 1).tags
    is_thing = "variables" not in head_of(other).tags and not has_kind(other, "preposition")
    return first[: of + 1] if is_shared and is_thing else ()


def shared_head(first: Words, last: Words) -> Words:
    """The end of the last conjunct, if the first is only a modifier of it."""
    modifier = [word for word in first if word.kind != "determiner"]
    own = [word for word in last if word.kind != "determiner"]
    if len(modifier) != 1 or len(noun_phrase(own)) < 2 or own[1].kind != "open" or modifier[0].is_plural:
        return ()
    word = modifier[0]
    has_own_article = last[0].kind == "determiner"
    is_modifier = word.is_quality or word.can_be("ing") or (word.kind in VALUES and own[0].kind in VALUES)
    is_like_last = own[0].is_quality or own[0].kind in VALUES or not has_own_article
    shares_article = first[0].kind == "determiner" and not has_own_article and not own[0].is_quality
    return own[1:] if "sides" in word.tags or (is_modifier and is_like_last) or shares_article else ()


def _lacks(phrase: Words, head: Words) -> bool:
    return sum(word.kind != "determiner" for word in phrase) == 1 and bool(head)


def _shared_prefix(first: Words, last: Words) -> Words:
    prepositions = [index for index, word in enumerate(first) if word.kind == "preposition"]
    end = prepositions[-1] + 1 if prepositions else len(first)
    is_like_object = len(last) <= len(first) - end and not has_kind(last, "preposition")
    if is_like_object and not (last[0].senses.adjective and not at(first, end).senses.adjective):
        return first[: end + (at(first, end).kind == "determiner")]
    noun = at(first, len(first) - 2)
    is_numbered = last[0].kind in VALUES and noun.kind in ("open", "name")
    if len(last) == 1 and (is_numbered or noun.is_plural):  # 'valve 1 or 2', 'sensors A and B'
        return first[:-1]
    return first[:1] if "articles" in first[0].tags else ()


def complete_complement(previous: Words, has_verb: bool, fragment: Words) -> tuple[Words, Words] | None:
    """Both conjuncts whole, where `fragment` goes on from the verb and complement `previous`.

    None if the conjunction is deep inside a noun phrase, and so does not join two events.
    """
    start = int(has_verb)
    leads = [index for index in range(start, len(previous)) if previous[index].kind in _LEADS]
    first = fragment[0]
    if first.kind in _LEADS:
        same = [index for index in leads if previous[index].lower == first.lower]
        end = same[-1] if same else leads[0] if leads and leads[0] == start else None
        if end is None:
            return (previous, fragment) if not has_verb else None
        return previous, [*previous[:end], *fragment]
    if not has_verb and first.is_quality and not (leads == [0] and len(fragment) > 1) and not first.senses.noun:
        return previous, fragment
    if len(previous) == start or index_of(previous, "relative", "cue") < len(previous):
        return None
    end = leads[-1] + 1 if leads else start
    if at(previous, end - 1).lower == "to" and _has_infinitive(previous[end:]):
        if starts_with_verb(fragment, eager=len(previous) == end + 1):
            return [*previous, *shared_object(previous[end:], fragment)], [*previous[:end], *fragment]
        return previous, [*previous[: end + 1], *fragment]
    are_values = at(previous, end).kind in VALUES and first.kind in VALUES
    if end > start + 1 and not are_values:
        return None
    own = previous[end:]
    if not own:
        return previous, fragment
    one, other = complete_noun_phrases([own, fragment]) if has_verb or leads else (own, fragment)
    if own[-1].kind == "number" and first.kind == "number" and len(own) == 1:
        one = [*own, *fragment[1:2]]
    return [*previous[:end], *one], [*previous[:end], *other]


def _has_infinitive(words: Words) -> bool:
    first = at(words, 0)
    return first.can_be("base") and (first.is_only_verb or at(words, 1).kind == "determiner")


def shared_object(bare: Words, fuller: Words) -> Words:
    """What 'encrypt' takes from 'store the record'."""
    verb, other = main_verb(bare, 0), main_verb(fuller, 0)
    if verb is None or other is None or verb != len(bare) - 1:
        return ()
    rest = fuller[other + 1 :]
    if not rest or rest[0].kind in ("preposition", "adverb", "comparison", "cue"):
        return ()
    is_unlike = "intransitive_verbs" not in fuller[other].tags or rest[0].kind == "pronoun"
    needs_none = "intransitive_verbs" in bare[verb].tags and is_unlike
    return () if needs_none or not _is_active(bare, bare[verb]) else rest


def _is_active(words: Words, verb: Word) -> bool:
    return not any(word.kind == "be" for word in words) or verb.can_be("ing") or any(w.kind == "able" for w in words)


def fill_gap(model: Words, fragment: Words) -> Words:
    """'set the flag to 1' and 'to 0' give 'set the flag to 0'."""
    verb = main_verb(model, 0)
    start = 0 if verb is None else verb + 1
    if verb is None:
        start = max((index + 1 for index, word in enumerate(model) if word.kind in ("be", "modal")), default=0)
    for index in range(len(model) - 1, start - 1, -1):
        word = model[index]
        if word.lower == fragment[0].lower or (word.kind == fragment[0].kind and word.kind in VALUES):
            return [*model[:index], *fragment]
    if len(fragment) == 1 and len(model) > start + 1:
        return [*model[:-1], *fragment]
    return [*model[:start], *fragment]

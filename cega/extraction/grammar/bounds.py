"""One comparison may have a conjunction in it: 'reaches or exceeds', '18 or over'."""

from __future__ import annotations

from dataclasses import replace

from cega.extraction.grammar.tokens import Scanner
from cega.extraction.grammar.words import NOMINALS, STARTERS, Word, Words, at, last_of, positions

_TOUCHING = frozenset(("reach", "meet", "equal", "hit", "match"))
_EXCEEDING = frozenset(("exceed", "surpass", "pass"))
_SUFFIXES = {
    **dict.fromkeys(("over", "above", "older", "higher", "greater", "more", "up", "upwards"), "or more"),
    **dict.fromkeys(("under", "below", "younger", "lower", "less", "fewer"), "or less"),
    **dict.fromkeys(("longer", "faster", "heavier", "larger", "bigger", "warmer", "hotter"), "or more"),
    **dict.fromkeys(("shorter", "slower", "lighter", "smaller", "colder", "cooler"), "or less"),
}
_LONGEST_AMOUNT = 3


def with_bounds_joined(words: Words, scanner: Scanner) -> Words:
    result: list[Word] = []
    index = 0
    while index < len(words):
        word = words[index]
        if word.kind == "conjunction" and _is_suffix(words, index):
            last = words[index + 1]
            suffix = scanner.word(_SUFFIXES[last.lower], word.start, last.end)
            result.append(replace(suffix, text=f"{word.text} {last.text}"))
            index += 2
        elif found := _verb_pair(words, index):
            relation, end = found
            comparison = scanner.word(relation, words[index + 1].start, words[end - 1].end)
            result += [_as_be(word, result, scanner), comparison]
            index = end
        else:
            result.append(word)
            index += 1
    return result


def _is_suffix(words: Words, index: int) -> bool:
    """'65 years and over', but not 'above 5 and below 9'."""
    after = at(words, index + 2)
    goes_on = after.kind in NOMINALS | STARTERS or after.lower in ("than", "to")
    if at(words, index + 1).lower not in _SUFFIXES or goes_on:
        return False
    amount = words[max(0, index - _LONGEST_AMOUNT) : index]
    number = max(positions(amount, "number"), default=None)
    return number is not None and all(word.kind in NOMINALS for word in amount[number:])


def _verb_pair(words: Words, index: int) -> tuple[str, int] | None:
    """The comparison that two verbs from here on make together, and where they end."""
    if at(words, index - 1).kind == "be":
        return None
    if (middle := _touches(words, index)) and at(words, middle).lower == "or":
        found = _passes(words, middle + 1, is_moving="comparing_verbs" in words[index].tags)
    elif (first := _passes(words, index)) and at(words, first[1]).lower == "or":
        end = _touches(words, first[1] + 1)
        found = (first[0], end) if end else None
    else:
        return None
    return found if found and at(words, found[1]).kind in NOMINALS | STARTERS else None


def _touches(words: Words, index: int) -> int:
    """The end of 'reaches', 'is equal to' or 'falls to', or 0."""
    word, after = at(words, index), at(words, index + 1)
    if word.kind == "open" and word.lemma in _TOUCHING:
        return index + 1
    is_level = word.kind == "be" and ("equal" in after.tags or after.lower == "at")
    return index + 2 if is_level or ("comparing_verbs" in word.tags and after.lower == "to") else 0


def _passes(words: Words, index: int, is_moving: bool = False) -> tuple[str, int] | None:
    """'exceeds', 'falls below' or 'is above'. `is_moving`: the verb is shared, as in 'falls to or below'."""
    word = at(words, index)
    if word.kind == "open" and word.lemma in _EXCEEDING:
        return "at least", index + 1
    has_verb = word.kind == "be" or "comparing_verbs" in word.tags
    comparison = at(words, index + has_verb)
    if not (has_verb or is_moving) or comparison.kind != "comparison" or not comparison.is_in("above", "below"):
        return None
    return "at least" if "above" in comparison.tags else "at most", index + has_verb + 1


def _as_be(verb: Word, earlier: Words, scanner: Scanner) -> Word:
    if verb.kind == "be":
        return verb
    before = last_of([word for word in earlier[-3:] if word.kind not in ("not", "adverb")])
    if before.kind == "have":
        form = "been"
    elif before.kind in ("do", "modal") or before.lower == "to":
        form = "be"
    else:
        form = "are" if verb.can_be("base") else "is"
    return scanner.word(form, verb.start, verb.end)

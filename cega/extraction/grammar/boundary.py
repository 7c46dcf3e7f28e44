"""Find where leading conditions end and the main clause starts, with or without a comma or 'then'."""

from __future__ import annotations

from cega.extraction.grammar.verbs import (
    CERTAIN,
    LIKELY,
    POSSIBLE,
    end_of_verb_group,
    find_verb,
    is_reduced,
    starts_with_verb,
)
from cega.extraction.grammar.words import VALUES, Word, Words, at, index_of

_CLEAR, _FAIR, _WEAK = 3.0, 2.0, 0.5
_WANTS_MORE = frozenset(
    ("conjunction", "determiner", "be", "have", "relative", "comparison", "operator", "cue", "marker", "possessive")
)


def main_clause_start(words: Words) -> int | None:
    """`words` start with a cue."""
    for index, word in enumerate(words):
        if word.lower == "then" and at(words, index - 1).kind != "conjunction" and index > 1:
            if not any("shall" in earlier.tags for earlier in words[1:index]) and not _has_main(words, index):
                return index
            break
    verbs = _finite_verbs(words)
    starts = [(verb, _start_of(words, verbs, number)) for number, verb in enumerate(verbs)]
    found = [(verb, start) for verb, start in starts if start is not None]
    command = _command_start(words)
    if found and (command is None or found[0][1] < command or words[found[0][0]].kind == "modal"):
        return _choose(words, found)
    return command or _last_resort(words, verbs)


def _has_main(words: Words, then: int) -> bool:
    """In 'if A, the unit stops, then restarts', the 'then' is one of sequence."""
    commas = [index for index in range(then - 1) if words[index].kind == "comma"]
    goes_on = at(words, then + 1).can_be("s") or at(words, then - 1).kind in ("modal", "be", "open", "pronoun")
    return (
        bool(commas)
        and goes_on
        and find_verb(words[then + 1 :], CERTAIN) is None
        and not starts_with_verb(words[then + 1 :])
    )


def _finite_verbs(words: Words) -> list[int]:
    verbs = []
    start = 1
    while start < len(words):
        end = index_of(words, "comma", "conjunction", "stop", start=start)
        verb = find_verb(words[start:end], LIKELY)
        if verb is None or words[start].kind == "relative" and verb == 1:
            start = end + 1
        else:
            verbs.append(start + verb)
            start = max(end_of_verb_group(words, start + verb), start + verb + 1)
    return verbs


def _choose(words: Words, found: list[tuple[int, int]]) -> int:
    """The first start, unless its clause is one more in a list of conditions."""
    verb, start = found[0]
    for later_verb, later_start in found[1:]:
        if "shall" in words[verb].tags:
            break
        between = words[verb:later_start]
        is_set_off = words[later_start - 1].kind == "comma"
        is_listed = is_set_off and any(word.kind == "conjunction" for word in between)
        is_unmarked = at(words, start - 1).kind != "comma"
        is_required = "shall" in words[later_verb].tags and not any(word.kind == "relative" for word in between[-2:])
        if is_required or (is_set_off and is_unmarked) or (is_listed and words[verb].kind != "modal"):
            verb, start = later_verb, later_start
    return start


def _start_of(words: Words, verbs: list[int], number: int) -> int | None:
    """Where the subject of this verb starts, if that can be the start of a main clause."""
    verb = verbs[number]
    left = end_of_verb_group(words, verbs[number - 1]) if number else 2
    is_required = "shall" in words[verb].tags
    start = _after_comma(words, left, verb)
    if start is None:
        start, score = _unmarked_start(words, left, verb)
        is_joined = any(word.kind in ("conjunction", "cue", "relative") for word in words[left:verb])
        needed = _WEAK if is_required else _CLEAR - 0.5 if is_joined or not (number or _is_phrase(words)) else _WEAK
        if score < needed:
            return None
    if number or is_required or _is_phrase(words) or find_verb(words[1:start], POSSIBLE) is not None:
        return start
    return None


def _is_phrase(words: Words) -> bool:
    """Whether the condition needs no finite verb."""
    is_preposition = words[0].kind in ("preposition", "modal") or not words[0].tags.isdisjoint(("upon", "during"))
    return (is_preposition and words[0].lower not in ("in case", "in the case")) or is_reduced(words[1:])


def _after_comma(words: Words, left: int, verb: int) -> int | None:
    commas = [index for index in range(left, verb) if words[index].kind == "comma" or words[index].text in (";", ":")]
    if commas and commas[-1] == verb - 1 and len(commas) > 1:  # the subject has an aside: "plate 1, the witness, is"
        opening = next((i for i in commas[1:-1] if "such_as" in words[i + 1].tags), commas[-2])
        commas = [index for index in commas if index < opening] or commas[:1]
    while len(commas) > 1 and _continues_list(words, commas[-2], commas[-1], verb):
        commas.pop()
    if not commas or commas[-1] == verb - 1 and "shall" not in words[verb].tags:
        return None
    first = words[commas[-1] + 1]
    is_continued = first.kind in ("conjunction", "relative") and first.lower != "that"
    return (
        None
        if is_continued
        or first.kind == "cue"
        or first.lower in ("only", "except")
        and words[commas[-1] + 2].kind == "cue"
        else commas[-1] + 1
    )


def _continues_list(words: Words, earlier: int, comma: int, verb: int) -> bool:
    """Whether a comma lies inside a subject such as 'the fan, the pump and the heater'."""
    before, after = words[earlier + 1 : comma], words[comma + 1 : verb]
    if not before or before[0].kind in ("preposition", "cue", "relative", "conjunction"):
        return False
    if any(word.kind == "conjunction" for word in before):
        return False
    return any(word.kind == "conjunction" for word in after) or "such_as" in at(after, 0).tags


def _unmarked_start(words: Words, left: int, verb: int) -> tuple[int, float]:
    best, best_score = verb, 0.0
    joints = [index for index in range(left, verb) if words[index].kind == "cue"]
    for index in range(joints[-1] + 2 if joints else left, verb):
        score = _start_score(words, index, verb)
        if score > best_score or (score == best_score and score in (_CLEAR, _WEAK)):
            best, best_score = index, score
    return best, best_score


def _start_score(words: Words, index: int, verb: int) -> float:
    word, before, earlier = words[index], words[index - 1], at(words, index - 2)
    if before.kind in _WANTS_MORE or before.kind in ("comma", "not"):
        return 0.0
    if before.kind == "preposition":
        is_particle = "particles" in before.tags and (earlier.kind in ("be", "not") or "phrasal_verbs" in earlier.tags)
        return _FAIR - 0.25 if is_particle and word.kind in ("determiner", "pronoun", "name") else 0.0
    if word.kind in ("determiner", "pronoun", "marker"):
        if word.lower in ("them", "him", "her", "itself"):
            return 0.0
        return _FAIR if _wants_object(before, earlier) else _CLEAR
    if word.kind not in ("open", "name", "number", "quote") or (word.is_quality and index == verb - 1):
        return 0.0
    if word.kind == "name" and before.kind != "name" and earlier.kind != "edge" and not _wants_object(before, earlier):
        return _FAIR + 0.25
    is_predicate = (before.is_quality or before.kind in VALUES) and earlier.kind in ("be", "not", "adverb", "operator")
    if is_predicate or before.kind == "bracket" or (index == 2 and before.can_be("participle")):
        return _FAIR
    if before.can_be("s") and "intransitive_verbs" in before.tags:
        return _FAIR - 0.5
    return 1.0 if before.is_plural or before.kind in ("adverb", "quote") else _WEAK


def _wants_object(word: Word, before: Word) -> bool:
    is_active = word.can_be("ing") or (word.can_be("s") and before.kind != "determiner")
    return is_active and before.kind != "be" and "intransitive_verbs" not in word.tags


def _command_start(words: Words) -> int | None:
    for index in range(2, len(words) - 1):
        if words[index].kind == "comma" and starts_with_verb(words[index + 1 :]):
            later = index_of(words, "comma", start=index + 1)
            if find_verb(words[index + 1 : later], CERTAIN) is None and not any(
                w.kind == "modal" for w in words[later:]
            ):
                return index + 1
    return None


def _last_resort(words: Words, verbs: list[int]) -> int | None:
    """A comma before words that may be a clause, or a list that holds the actions."""
    for index in range(len(words) - 2, 1, -1):
        if words[index].kind == "comma" and words[index + 1].kind not in ("conjunction", "cue"):
            rest = words[index + 1 :]
            if find_verb(rest, POSSIBLE) is not None or starts_with_verb(rest, eager=True):
                return index + 1
    if words[-1].kind == "list" and verbs and len(words) > 3:
        return len(words) - 1
    if verbs and (weak := find_verb(words[(left := end_of_verb_group(words, verbs[-1])) :], POSSIBLE)) is not None:
        start, score = _unmarked_start(words, left, left + weak)
        return start if score >= _FAIR else None
    return None

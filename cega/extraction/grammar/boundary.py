"""Find where leading conditions end and the main clause starts, with or without a comma or 'then'.

Each place that could be the start is scored: by what marks it, and by how whole the words on its two sides are.
"""

from __future__ import annotations

from collections.abc import Iterator

from cega.extraction.grammar.coordination import Piece, cut
from cega.extraction.grammar.verbs import (
    CERTAIN,
    LIKELY,
    PLAUSIBLE,
    POSSIBLE,
    find_verb,
    has_verb,
    is_reduced,
    starts_with_verb,
    weigh_verb,
)
from cega.extraction.grammar.words import (
    AUXILIARIES,
    MODIFIERS,
    STARTERS,
    VALUES,
    Word,
    Words,
    after_adverbs,
    at,
    has_kind,
    has_shall,
    index_of,
    positions,
    trimmed,
)

_COMMA, _CLEAR, _FAIR, _WEAK = 5.0, 3.0, 2.0, 0.5
_FAULT = 3.0
"""What one flaw in a reading costs."""
_BARELY = 0.01
_GOOD_ENOUGH = 7.0
_MOST_CANDIDATES = 60
_WANTS_MORE = AUXILIARIES | {
    *("conjunction", "determiner", "relative", "comparison", "operator", "cue", "marker", "possessive"),
    *("comma", "not", "able"),
}


def main_clause_start(words: Words) -> int | None:
    """`words` start with a cue."""
    words = _without_reported_shall(words)
    then = _then(words)
    if then is not None:
        return then
    shall = next((index for index, word in enumerate(words) if word.is_shall), None)
    best, best_score = None, _GOOD_ENOUGH
    for start, mark in _candidates(words, shall):
        if mark + 2 * CERTAIN + _FAULT * (shall is not None) <= best_score:
            continue
        main = _main_score(words[start:], is_marked=mark == _COMMA)
        score = mark + main + _condition_score(words[:start], is_marked=mark == _COMMA) if main else 0
        if score > best_score:
            best, best_score = start, score
    if best is None and words[-1].kind == "list" and has_verb(words[1:-1]) and words[-2].kind not in _WANTS_MORE:
        return len(words) - 1
    return best


def _without_reported_shall(words: Words) -> Words:
    """In 'if the table says that X shall run, the unit shall run it', the first 'shall' marks no main clause."""
    shalls = [index for index in positions(words, "modal") if words[index].is_shall]
    if len(shalls) < 2:
        return words
    first = shalls[0]
    inner = words[max(positions(words[:first], "relative", "comma"), default=0) : first]
    is_reported = at(inner, 0).kind == "relative" and not has_verb(inner[1:])
    return [*words[:first], words[first].recast("modal"), *words[first + 1 :]] if is_reported else words


def _then(words: Words) -> int | None:
    for index, word in enumerate(words):
        if word.is_shall:
            break
        if word.lower == "then" and index > 1 and words[index - 1].kind != "conjunction":
            return None if _is_next_step(words, index) else index
    return None


def _is_next_step(words: Words, then: int) -> bool:
    """In 'if A, the unit stops, then restarts', the 'then' is one of sequence."""
    after = words[then + 1 :]
    if words[then - 1].kind in AUXILIARIES or at(after, 0).kind in AUXILIARIES:
        return True
    return has_kind(words[: then - 1], "comma") and at(after, 0).can_be("s") and not has_verb(after, CERTAIN)


def _candidates(words: Words, shall: int | None) -> Iterator[tuple[int, float]]:
    """Places that may start the main clause, with how well each is marked. The marked ones come first."""
    places = range(2, len(words))
    marked = [index for index in places if words[index - 1].kind == "comma" or words[index - 1].text in (";", ":")]
    marked = [index for index in marked if _can_start_clause(words, index)]
    yield from ((index, _COMMA) for index in marked[-_MOST_CANDIDATES:])
    for index in reversed(
        places[:_MOST_CANDIDATES] if shall is None else places[: max(0, shall - 2)][-_MOST_CANDIDATES:]
    ):
        if mark := _unmarked_score(words, index):
            yield index, mark


def _can_start_clause(words: Words, index: int) -> bool:
    word = words[index]
    if word.kind in ("conjunction", "cue", "comma", "stop") or (word.kind == "relative" and word.lower != "that"):
        return False
    return not (word.lower in MODIFIERS and at(words, index + 1).kind == "cue")


def _unmarked_score(words: Words, index: int) -> float:
    word, before, earlier = words[index], words[index - 1], at(words, index - 2)
    if before.kind in _WANTS_MORE or before.kind == "stop":
        return 0.0
    if before.kind == "preposition":
        is_particle = "particles" in before.tags and (earlier.kind in ("be", "not") or "phrasal_verbs" in earlier.tags)
        return _FAIR - 0.25 if is_particle and (word.kind in STARTERS or word.kind == "name") else 0.0
    if word.kind in STARTERS or word.kind == "marker":
        if word.lower in ("them", "him", "itself", "themselves"):
            return 0.0
        if _wants_object(before, earlier):
            return _WEAK if earlier.kind == "cue" else _FAIR
        return _CLEAR
    if word.kind not in ("open", "name", "number", "quote"):
        return 0.0
    if word.kind == "name" and before.kind != "name" and not _wants_object(before, earlier):
        return _FAIR - 0.25 if earlier.kind != "determiner" else _WEAK
    is_state = (before.is_quality or before.kind in VALUES) and earlier.kind in ("be", "not", "adverb", "operator")
    if is_state:
        return _FAIR
    if earlier.kind == "cue" and before.can_be("participle"):
        return 1.0
    if before.can_be("s") and "intransitive_verbs" in before.tags:
        return _FAIR - 0.5
    return 1.0 if before.is_plural or before.kind in ("adverb", "quote", "bracket") else _WEAK


def _wants_object(word: Word, before: Word) -> bool:
    is_active = word.can_be("ing") or (word.can_be("s") and before.kind != "determiner")
    return is_active and before.kind != "be" and "intransitive_verbs" not in word.tags


def _condition_score(words: Words, is_marked: bool) -> float:
    """How well some words do as whole conditions."""
    words = trimmed(words)
    cue = max((index for index in positions(words, "cue") if at(words, index - 1).kind == "comma"), default=0)
    cue += at(words, cue).lower in MODIFIERS
    body = words[cue + 1 :]
    if not body:
        return -_FAULT
    is_phrase = words[cue].kind == "preposition" or words[cue].is_in("upon", "during", "without", "opening_if")
    verb, score = weigh_verb(body)
    if is_phrase and words[cue].is_in("while", "opening_if"):  # it takes a clause as well
        score = max(score, CERTAIN if is_marked else PLAUSIBLE)
    elif is_phrase or is_reduced(body):
        score = CERTAIN - (score >= CERTAIN)
    elif verb == len(body) - 1 and score < CERTAIN and not is_marked:
        score -= 1
    faults = 2.0 * has_shall(words) + _is_spliced(body)
    if not is_marked:
        last = cut(body)[-1]
        faults += last.has_comma and not last.joiner
        faults += 0.5 * _runs_on(last.words)
        is_cut_short = last.joiner and last.words[0].kind == "determiner" and not has_verb(last.words, PLAUSIBLE)
        score -= 0.5 * bool(is_cut_short)
    return score - _FAULT * faults


def _runs_on(words: Words) -> bool:
    """Whether a second clause clearly starts inside these words."""
    own = words[: index_of(words, "relative", "cue")]
    starts = (index for index in range(2, len(own)) if _unmarked_score(own, index) == _CLEAR)
    return any(has_verb(own[index:], PLAUSIBLE) for index in starts)


def _main_score(words: Words, is_marked: bool) -> float:
    """How well some words do as a main clause. 0 if they cannot be one."""
    verb, score = weigh_verb(words)
    if is_marked and _is_command(words, verb, score):
        return max(_BARELY, LIKELY - _FAULT * _is_spliced(words, starts_whole=True))
    has_no_subject = verb == 0 or (verb == 1 and words[0].is_quality and not words[0].senses.noun)
    if score < POSSIBLE or (has_no_subject and not is_marked):
        return 0.0
    weight = _FAULT if words[verb].is_shall else 0.5 * (words[verb].kind == "modal")
    faults = _subject_faults(words[:verb]) + (not words[verb].is_shall and _is_spliced(words))
    return max(_BARELY, score + weight - _FAULT * faults)


def _is_command(words: Words, verb: int, score: float) -> bool:
    own = words[: index_of(words, "comma", "conjunction", "cue")]
    if has_shall(own) or not starts_with_verb(own, eager=score < PLAUSIBLE):
        return False
    has_own_verb = score >= CERTAIN and verb < len(own)
    return not has_own_verb or at(own, after_adverbs(own) + 1).kind in STARTERS


def _subject_faults(subject: Words) -> float:
    """How unlike one noun phrase some words are."""
    commas = positions(subject, "comma", "stop")
    own = subject[: index_of(subject, "comma", "relative")]
    faults = float(any(_unmarked_score(own, index) == _CLEAR for index in range(1, len(own))))
    faults += 0.5 * (at(subject, 0).kind == "preposition" and not commas)
    if not commas:
        return faults
    has_aside = len(commas) > 1 and commas[-1] == len(subject) - 1
    is_list = has_kind(subject[commas[-1] :], "conjunction") and not has_kind(own, "conjunction")
    has_examples = "such_as" in at(subject, commas[0] + 1).tags
    is_one_phrase = (has_aside or is_list or has_examples) and at(subject, 0).kind != "preposition"
    return faults + (0 if is_one_phrase else 0.5)


def _is_spliced(words: Words, starts_whole: bool = False) -> bool:
    """Whether the last of several clauses follows a bare comma, so that they are no list of clauses."""
    if not has_kind(words, "comma"):
        return False
    clauses: list[Piece] = []
    for piece in cut(words):
        first = piece.words[0]
        verb = find_verb(piece.words, PLAUSIBLE if first.kind == "determiner" else LIKELY)
        is_subordinate = first.kind in ("cue", "relative", "link") or first.lower in MODIFIERS
        is_predicate = bool(clauses and piece.joiner) and (verb == 0 or first.can_be("s"))
        if (verb and not is_subordinate) or is_predicate:
            clauses.append(piece)
    return len(clauses) + starts_whole > 1 and not clauses[-1].joiner and bool(clauses[-1].before)

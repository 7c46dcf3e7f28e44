"""Put a subject back before its auxiliary: 'should the pump fail', 'only if A shall the door open'."""

from __future__ import annotations

from cega.extraction.grammar.coordination import cut
from cega.extraction.grammar.verbs import fit_with_next, has_verb
from cega.extraction.grammar.words import (
    AUXILIARIES,
    NOMINALS,
    STARTERS,
    Word,
    Words,
    at,
    head_of,
    index_of,
    supplied,
    trimmed,
)

_SUBJECT_STARTS = STARTERS | {"open", "name", "marker", "number"}
_LONGEST_CLAUSE = 60


def uninverted(words: Words) -> Words:
    first = at(words, 0)
    if first.kind == "not" or first.lower == "only":
        words = _main_clause_in_order(words)
    elif first.lower in ("were", "had") and at(words, 1).kind in STARTERS:
        words = _unreal_condition_in_order(words)
    should = next((index for index, word in enumerate(words) if word.lower == "should" and _is_if(words, index)), None)
    if should is None:
        return words
    return [*words[:should], words[should].recast("cue", "if"), *_with_finite_verbs(words[should + 1 :])]


def _is_if(words: Words, index: int) -> bool:
    before, after = at(words, index - 1), at(words, index + 1)
    if "opening_if" not in words[index].tags or after.kind not in _SUBJECT_STARTS:
        return False
    is_surely_subject = after.kind in STARTERS and (after.lower not in ("all", "each") or before.kind == "comma")
    return before.kind in ("edge", "stop") or is_surely_subject


def _main_clause_in_order(words: Words) -> Words:
    for index, word in enumerate(words):
        if word.kind in ("modal", "do") and at(words, index + 1).kind in STARTERS | {"name"}:
            opening, rest = trimmed(words[:index]), words[index + 1 :]
            verb = _bare_verb(rest[: index_of(rest, "cue", "comma", "conjunction")])
            if not verb or not opening:
                break
            if opening[0].kind == "not" and "until" in at(opening, 1).tags:
                opening = [opening[0].respelled("only").recast("adverb"), opening[1].recast("cue", "if"), *opening[2:]]
            elif opening[0].kind == "not" and len(opening) == 1:
                return [*rest[:verb], word, *opening, *rest[verb:]]
            return [*opening, supplied(",", "comma"), *rest[:verb], word, *rest[verb:]]
    return words


def _unreal_condition_in_order(words: Words) -> Words:
    """'were the pump to fail' and 'had the pump failed'."""
    auxiliary, rest = words[0], words[1:]
    cue = auxiliary.recast("cue", "if")
    for index, word in enumerate(rest[: index_of(rest, "comma")]):
        if word.lower == "to" and auxiliary.lower == "were":
            return [cue, *_with_finite_verbs([*rest[:index], *rest[index + 1 :]])]
        if index > 1 and (word.is_quality or word.kind in ("not", "be")) and not word.senses.noun:
            return [cue, *rest[:index], supplied(auxiliary.lower, auxiliary.kind), *rest[index:]]
    return words


def _with_finite_verbs(words: Words) -> Words:
    """'the pump fail or the tank overflow, ...' gives 'the pump fails or the tank overflows, ...'."""
    end = min(index_of(words, "modal", "stop"), _LONGEST_CLAUSE)
    result: list[Word] = []
    is_plural = has_started = False
    for piece in cut(words[:end]):
        if has_started and piece.has_comma and not piece.joiner:
            break
        verb = 0 if has_started and _is_bare(piece.words[0]) and not has_verb(piece.words) else _bare_verb(piece.words)
        if verb is not None:
            is_joint = piece.joiner == "and" and not has_started
            is_plural = is_joint or head_of(piece.words[:verb]).is_plural if verb else is_plural
            piece.words[verb] = _finite(piece.words[verb], is_plural)
            has_started = True
        result += piece.before + piece.words
    return [*result, *words[len(result) :]]


def _is_bare(word: Word) -> bool:
    return word.lower in ("be", "have", "fail to") or word.can_be("base")


def _bare_verb(words: Words) -> int | None:
    """Where the verb is, in a subject followed by a verb with no ending."""
    best, best_score = None, 0.0
    for index, word in enumerate(words):
        before = at(words, index - 1)
        if word.kind == "not" and at(words, index + 1).kind != "edge":
            return index + 1
        if not _is_bare(word) or (before.kind not in NOMINALS and before.kind != "adverb"):
            continue
        if word.kind in AUXILIARIES or word.is_only_verb:
            return index
        score = 0.25 + fit_with_next(word, at(words, index + 1)) + 0.5 * word.is_in("verbs", "intransitive_verbs")
        score += 1.5 * (index == len(words) - 2 and words[-1].senses.adjective and "verbs" in word.tags)  # 'run dry'
        if score > best_score:
            best, best_score = index, score
        if score >= 2:
            break
    return best


def _finite(verb: Word, is_plural: bool) -> Word:
    if verb.lower == "be":
        return verb.respelled("are" if is_plural else "is")
    if is_plural or not _is_bare(verb):
        return verb
    return verb.respelled("fails to") if verb.kind == "do" else verb.in_form("s")

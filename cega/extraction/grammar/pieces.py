"""Cut a condition at its conjunctions, and say which pieces have a finite verb."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

from cega.extraction.grammar.clauses import is_singular_verb
from cega.extraction.grammar.coordination import Piece, cut
from cega.extraction.grammar.verbs import (
    CERTAIN,
    LIKELY,
    PLAUSIBLE,
    find_verb,
    has_verb,
    is_auxiliary,
    is_reduced,
    weigh_verb,
)
from cega.extraction.grammar.words import (
    AUXILIARIES,
    STARTERS,
    Words,
    at,
    has,
    has_kind,
    head_of,
    index_of,
    positions,
    spelled,
    supplied,
)

Takes: TypeAlias = Literal["clause", "phrase", "either"]
"""What a cue is followed by: 'if' by a clause, 'upon' by a noun phrase, 'after' by either."""


def pieces_with_verbs(words: Words, takes: Takes) -> tuple[list[Piece], list[int | None]]:
    is_phrase = takes != "clause"
    words = _with_opening_phrase_last(words)
    if _lacks_subject(words, is_phrase):
        words = _with_subject(words, is_phrase)
    pieces = _with_asides_rejoined([_with_chain_unfolded(piece) for piece in cut(words)])
    weighed = [weigh_verb(piece.words) for piece in pieces]
    verbs = [verb if score >= LIKELY else None for verb, score in weighed]
    if takes == "phrase" and words[0].start >= 0:
        return pieces, [v if v and is_auxiliary(p.words, v) else None for p, v in zip(pieces, verbs, strict=True)]
    if is_phrase and not any(verbs):
        return pieces, verbs
    for index, (verb, score) in enumerate(weighed):
        if verbs[index] is None and score >= PLAUSIBLE and _is_short_clause(pieces, verbs, index, verb):
            verbs[index] = verb
        elif verbs[index] is None and index and verbs[index - 1] is None:
            verbs[index] = _verb_of_joint_subject(pieces[index - 1], pieces[index])
    if all(verb is None for verb in verbs):
        verbs[-1] = find_verb(pieces[-1].words)
    return pieces, verbs


def _with_opening_phrase_last(words: Words) -> Words:
    """'after three attempts, the PIN is wrong' gives 'the PIN is wrong after three attempts'."""
    comma = index_of(words, "comma")
    is_phrase = words[0].kind in ("preposition", "cue") and not has_verb(words[1:comma])
    if not is_phrase or at(words, comma + 1).kind not in STARTERS:
        return words
    end = index_of(words, "comma", "conjunction", start=comma + 1)
    clause = words[comma + 1 : end]
    return [*clause, *words[:comma], *words[end:]] if has_verb(clause) else words


def _with_chain_unfolded(piece: Piece) -> Piece:
    """'LO < T < HI' gives '(LO < T and T < HI)'."""
    words = piece.words
    operators = positions(words, "operator")
    is_chain = len(operators) == 2 and 0 < operators[0] < operators[1] - 1
    if not is_chain or has_kind(words, "preposition", "conjunction"):
        return piece
    both = [*words[: operators[1]], supplied("and", "conjunction"), *words[operators[0] + 1 :]]
    return Piece(piece.before, [replace(supplied(spelled(words), "bracket"), inner=both)])


def _lacks_subject(words: Words, is_phrase: bool) -> bool:
    is_noun = is_phrase and not words[0].can_be("ing") and words[0].lower != "being"
    is_lone_gerund = is_phrase and at(words, 1).kind in ("edge", "conjunction")
    if is_noun or is_lone_gerund or not is_reduced(words):
        return False
    return not has_verb(words[: index_of(words, "comma", "conjunction", "relative")], CERTAIN)


def _with_subject(words: Words, is_phrase: bool) -> Words:
    """'pressed' gives 'it is pressed', and the 'receiving a call' after 'upon' gives 'it receives a call'."""
    subject = supplied("it", "pronoun")
    if not is_phrase or not words[0].can_be("ing"):
        return [subject, supplied("is", "be"), *words[words[0].lower == "being" :]]
    return [subject, *(word.in_form("s") if _is_gerund(words, index) else word for index, word in enumerate(words))]


def _is_gerund(words: Words, index: int) -> bool:
    return words[index].can_be("ing") and at(words, index - 1).kind in ("edge", "conjunction")


def _is_short_clause(pieces: Sequence[Piece], verbs: Sequence[int | None], index: int, verb: int) -> bool:
    """Whether 'the cache misses' is a clause here, and not a noun phrase."""
    piece = pieces[index]
    if piece.words[0].kind not in ("determiner", "marker", "number", "name") and len(pieces) > 1 and index:
        return False
    word = piece.words[verb]
    is_known = word.is_in("verbs", "intransitive_verbs", "collective")
    has_plural_subject = any(other.is_plural and other.kind != "marker" for other in piece.words[:verb])
    is_likely_noun = not has_plural_subject or (word is piece.words[-1] and not is_known)
    if word.can_be("base") and is_likely_noun:
        return len(pieces) == 1
    earlier = pieces[index - 1].words if index and verbs[index - 1] is not None else ()
    if earlier and earlier[0].kind != "marker" and not ends_in_state(earlier):
        return is_known and (verb < len(piece.words) - 1 or piece.has_comma or piece.words[0].kind == "marker")
    ahead = next((later for later in range(index + 1, len(pieces)) if verbs[later] is not None), None)
    if ahead is None:
        return index == 0 or verbs[index - 1] is not None
    position = verbs[ahead] or 0
    next_verb = pieces[ahead].words[position]
    needs_two_subjects = not is_singular_verb(next_verb) and not head_of(pieces[ahead].words[:position]).is_plural
    return is_singular_verb(next_verb) or (is_known and not (needs_two_subjects and next_verb.kind != "modal"))


def _verb_of_joint_subject(first: Piece, second: Piece) -> int | None:
    """The verb of 'the server and the client want to ...', which agrees with neither subject alone."""
    lead = [*first.words, *second.before]
    verb = find_verb([*lead, *second.words], PLAUSIBLE + 0.5) if second.joiner == "and" else None
    return verb - len(lead) if verb is not None and verb > len(lead) else None


def ends_in_state(words: Words) -> bool:
    """Whether a clause ends with no noun phrase that a following one could be a conjunct of."""
    last, before = words[-1], at(words, len(words) - 2)
    if last.kind == "adverb" or "particles" in last.tags:
        return True
    is_verb = last.is_only_verb or (last.can_be("s") and not has_verb(words[:-1], CERTAIN))
    return (is_verb or last.is_quality) and before.kind != "determiner"


def _with_asides_rejoined(pieces: list[Piece]) -> list[Piece]:
    """Undo the cuts at commas that set off an aside, and those among its examples."""
    last_joined = max((index for index, piece in enumerate(pieces) if piece.joiner), default=0)
    kept = pieces[:1]
    for index, piece in enumerate(pieces[1:], 1):
        if _goes_on(kept[-1].words, piece, is_in_list=index < last_joined):
            kept[-1].absorb(piece)
        else:
            kept.append(piece)
    return kept


def _goes_on(words: Words, piece: Piece, is_in_list: bool) -> bool:
    first = piece.words[0]
    is_clause = has_verb(piece.words, PLAUSIBLE)
    if not is_clause and has(words, "such_as"):
        return True
    if piece.joiner:  # 'needs a heating or cooling unit turned on' has no second clause
        is_modifier = words[-1].can_be("ing") and at(words, len(words) - 2).kind == "determiner"
        return is_modifier and first.can_be("ing") and has_verb(words) and len(piece.words) > 2
    is_aside = first.kind in ("relative", "cue") or "such_as" in first.tags or first.lower in ("as", "with")
    is_remark = first.kind == "adverb" or (first.can_be("participle") and at(piece.words, 1).kind == "preposition")
    is_lone = not is_clause and not is_in_list and first.kind != "bracket"
    has_no_verb_yet = not has_verb(words) or words[-1].kind in AUXILIARIES
    resumes = (is_auxiliary(piece.words, 0) or is_remark) and has_no_verb_yet
    return is_aside or is_lone or resumes or (first.kind == "adverb" and not has_kind(piece.words, "be"))

"""Find the finite verbs. Most English verbs are nouns too, so each candidate is weighed by its neighbours."""

from __future__ import annotations

from cega.extraction.grammar.words import AUXILIARIES, NOMINALS, VALUES, Word, Words, at

CERTAIN, LIKELY, POSSIBLE = 4.0, 3.0, 1.0

_NOT_FINITE = frozenset(("be", "been", "being", "having"))
_STANDS_ALONE = frozenset(("this", "that", "these", "those", "each", "all", "any", "none", "one or more"))
_IN_VERB_GROUP = AUXILIARIES | {"not", "adverb", "able", "marker"}


def is_auxiliary(words: Words, index: int) -> bool:
    """A finite auxiliary, or a symbol that stands in for a verb."""
    word = at(words, index)
    if word.kind == "operator":
        return True
    return word.kind in AUXILIARIES and word.lower not in _NOT_FINITE and at(words, index - 1).lower != "to"


def find_verb(words: Words, least: float = POSSIBLE) -> int | None:
    """The finite verb of the clause that these words start, passing over those of relative clauses."""
    best, best_score = None, least - 0.01
    embedded = index = 0
    while index < len(words):
        word = words[index]
        if word.kind == "open":
            score = verb_score(words, index) if word.senses.forms else 0.0
        elif word.kind in ("relative", "cue"):
            embedded += opens_clause(words, index)
            score = 0.0
        else:
            score = CERTAIN if is_auxiliary(words, index) else 0.0
        if embedded and score >= LIKELY and not ("shall" in word.tags and at(words, index - 1).kind != "relative"):
            embedded -= 1
            index = end_of_verb_group(words, index)
            continue
        if score >= CERTAIN:
            return index
        if score > best_score and not embedded:
            best, best_score = index, score
        index += 1
    return best


def opens_clause(words: Words, index: int) -> bool:
    """Whether a relative pronoun or a cue is followed by a finite verb of its own."""
    word, before = words[index], at(words, index - 1)
    if word.kind == "cue":
        return index > 0 and "upon" not in word.tags and not is_reduced(words[index + 1 : index + 4])
    if word.lower == "that":
        return before.kind not in ("edge", "preposition", "conjunction", "cue")
    return word.kind == "relative" and index > 0 and at(words, index + 1).lower != "to"


def is_reduced(words: Words) -> bool:
    """Whether a condition starts without a subject: 'when pressed', 'if in doubt', 'while moving'."""
    index = 0
    while at(words, index).kind in ("not", "adverb") or at(words, index).lower in ("otherwise", "more"):
        index += 1
    word, after = at(words, index), at(words, index + 1)
    if word.kind in ("preposition", "comparison") or word.lower == "being":
        return "at_least" not in word.tags and after.kind != "number"
    if word.can_be("ing"):
        return not is_auxiliary(words, index + 1)
    return word.is_quality and after.kind not in ("open", "name", "number") and not is_auxiliary(words, index + 1)


def verb_score(words: Words, index: int) -> float:
    word, after = words[index], at(words, index + 1)
    previous = index - 1
    while at(words, previous).kind in ("adverb", "not"):
        previous -= 1
    before = at(words, previous)
    if before.kind not in NOMINALS and before.kind != "relative" and before.lower not in _STANDS_ALONE:
        return 0.0
    if is_auxiliary(words, index + 1) and before.kind != "relative":
        return 0.0
    if after.lower == "of" and word.senses.noun:
        return 0.0
    score = _agreement(words, index, before)
    if not score:
        return 0.0
    if before.kind in ("pronoun", "relative"):
        score += 2
    elif before.is_quality and not before.senses.noun and not before.can_be("base"):
        score -= 1.5
    elif before.kind == "number" and word.is_plural and at(words, previous - 1).kind not in ("open", "name"):
        score -= 2
    return score + _fit_with_next(word, after) + 0.5 * ("verbs" in word.tags)


def _agreement(words: Words, index: int, before: Word) -> float:
    word = words[index]
    forms = word.senses.forms
    only_verb = 0.0 if word.senses.noun or word.senses.adjective else 2.0
    if "s" in forms:
        return 2 + only_verb - before.is_plural
    if "base" in forms:
        if before.is_plural or before.kind == "relative":
            return 2 + only_verb
        is_plural = any(other.is_plural for other in words[max(0, index - 8) : index])
        return (1 if is_plural else 0.5) + only_verb * ("participle" not in forms) / 2
    if "past" in forms:
        return 1 if "participle" in forms else 3
    return 0.0


def _fit_with_next(word: Word, after: Word) -> float:
    is_past = not word.senses.forms & {"s", "base"}
    if after.kind in ("determiner", "pronoun", "marker") or after.lower in ("that", "whether"):
        return 2.5 if is_past else 2
    if after.kind in VALUES:
        return 1.5
    if after.kind in ("edge", "comma", "conjunction", "stop", "cue", "link", "bracket"):
        return 1.5 if "intransitive_verbs" in word.tags else 0
    if after.kind in ("preposition", "adverb", "comparison"):
        return 0 if is_past else 1 + 0.25 * ("intransitive_verbs" in word.tags)
    if after.kind == "open" and not is_past:
        is_verb = after.can_be("s") and not after.senses.noun
        return -1 if is_verb else 1 if "linking_verbs" in word.tags else 0.5
    return 0


def end_of_verb_group(words: Words, index: int) -> int:
    """The index after the auxiliaries that start at `index`, and their verb."""
    verb = main_verb(words, index)
    if verb is not None:
        return verb + 1
    while at(words, index).kind in _IN_VERB_GROUP or at(words, index).kind == "operator":
        index += 1
    return index


def main_verb(words: Words, index: int) -> int | None:
    """The verb that carries the meaning of the group at `index`. None where that is 'be' or a symbol."""
    last: int | None = None
    while at(words, index).kind in _IN_VERB_GROUP or at(words, index).lower in ("then", "first"):
        if words[index].kind in AUXILIARIES or words[index].kind == "able":
            if last is not None and words[last].kind in ("do", "have") and words[index].kind == "modal":
                return last
            last = index
        index += 1
    word = at(words, index)
    if last is None:
        return index if word.kind in ("open", "name") else None
    auxiliary = words[last]
    if auxiliary.kind == "be":
        return index if word.can_be("participle") or word.can_be("ing") else None
    if auxiliary.kind == "have":
        return index if word.can_be("participle") and not _follows_modal(words, last) else last
    if word.kind in ("open", "name"):
        return index
    return last if auxiliary.kind == "do" and word.kind != "comparison" else None


def _follows_modal(words: Words, index: int) -> bool:
    return at(words, index - 1).kind in ("modal", "not") and at(words, index + 2).kind == "open"


def starts_with_verb(words: Words, eager: bool = False) -> bool:
    """Whether the words start with a bare verb, as a command does. `eager` gives a doubtful word to the verb."""
    index = 0
    while at(words, index).kind in ("adverb", "not") or at(words, index).lower in ("then", "first"):
        index += 1
    word, after = at(words, index), at(words, index + 1)
    if word.lower in ("be", "have", "do"):
        return True
    if word.kind != "open" or is_auxiliary(words, index + 1) or after.lower == "of":
        return False
    if after.kind in ("determiner", "pronoun"):
        return word.can_be("base") or not word.senses.forms
    if not word.can_be("base"):
        return False
    if eager or index or not (word.senses.noun or word.senses.adjective):
        return True
    if after.kind == "edge":
        return False
    is_known = "verbs" in word.tags or "intransitive_verbs" in word.tags
    return (
        after.kind == "quote"
        or "particles" in after.tags - {"prepositions"}
        or (is_known and not _is_head(words, index + 1))
    )


def _is_head(words: Words, index: int) -> bool:
    """Whether a last singular noun makes a compound with the word before it: 'start time', but 'start logging'."""
    word = at(words, index)
    is_last = at(words, index + 1).kind == "edge" or at(words, index + 1).lower == "of"
    return is_last and word.kind == "open" and "variables" in word.tags

"""Find the finite verbs. Most English verbs are nouns too, so each candidate is weighed by its neighbours."""

from __future__ import annotations

from cega.extraction.grammar.words import (
    AUXILIARIES,
    NOMINALS,
    STARTERS,
    VALUES,
    Word,
    Words,
    after_adverbs,
    at,
    has_shall,
)

CERTAIN, LIKELY, PLAUSIBLE, POSSIBLE = 4.0, 3.0, 2.0, 1.0
"""How sure a verb is: 'is' or 'expires'; 'drops below'; 'the cache misses'; 'the wheel lock'."""

_NOT_FINITE = frozenset(("be", "been", "being", "having"))
_STANDS_ALONE = frozenset(("this", "that", "these", "those", "each", "all", "any", "none", "one or more"))
_IN_VERB_GROUP = AUXILIARIES | {"not", "adverb", "able", "marker"}
_ENDS_CLAUSE = frozenset(("edge", "comma", "conjunction", "stop", "cue", "link", "bracket"))
_SINGULAR_DETERMINERS = frozenset(("a", "an", "each", "every", "another"))
_SUBJECT_REACH = 8


def is_auxiliary(words: Words, index: int) -> bool:
    """A finite auxiliary, or a symbol that stands in for a verb."""
    word = at(words, index)
    if word.kind == "operator":
        return True
    return word.kind in AUXILIARIES and word.lower not in _NOT_FINITE and at(words, index - 1).lower != "to"


def find_verb(words: Words, least: float = POSSIBLE) -> int | None:
    index, score = weigh_verb(words)
    return index if score >= least else None


def has_verb(words: Words, least: float = LIKELY) -> bool:
    return weigh_verb(words)[1] >= least


def weigh_verb(words: Words) -> tuple[int, float]:
    """The finite verb of the clause that these words start, and how sure it is. Inner clauses are passed over."""
    best, best_score = 0, 0.0
    inner: list[Word] = []
    resume = 0
    for index, word in enumerate(words):
        kind = word.kind
        if kind == "open":
            score = _verb_score(words, index) if word.senses.forms else 0.0
        elif kind in AUXILIARIES or kind == "operator":
            score = CERTAIN * is_auxiliary(words, index)
        else:
            if kind in ("relative", "cue") and _opens_clause(words, index):
                inner.append(word)
            elif kind == "conjunction" and best_score >= LIKELY and not has_shall(words[index:]):
                break
            continue
        if not score or index < resume:
            continue
        if inner and not _ends_inner_clauses(words, index):
            if score >= LIKELY or words[index - 1].kind == "relative":
                opener, resume = inner.pop(), end_of_verb_group(words, index)
                if "during" in opener.tags and not best_score:  # 'the part after the break is removed'
                    best, best_score = index, LIKELY
                elif opener.kind == "relative" and words[index - 1].can_be("s") and not best_score:
                    best, best_score = index, POSSIBLE  # 'how the app works is shown'
        elif score >= CERTAIN:
            return index, CERTAIN
        elif score > best_score:
            best, best_score = index, score
    return best, best_score


def _ends_inner_clauses(words: Words, index: int) -> bool:
    return words[index].is_shall and words[index - 1].kind != "relative"


def _opens_clause(words: Words, index: int) -> bool:
    """Whether a relative pronoun or a cue is followed by a finite verb of its own."""
    word, before = words[index], at(words, index - 1)
    if word.kind == "cue":
        takes_clause = word.is_in("if", "if_clause", "unless", "while", "until")
        return index > 0 and takes_clause and not is_reduced(words[index + 1 : index + 5])
    if word.lower == "that":
        return before.kind not in ("edge", "preposition", "conjunction", "cue")
    return index > 0 and at(words, index + 1).lower != "to"


def is_reduced(words: Words) -> bool:
    """Whether a condition starts without a subject: 'when pressed', 'if in doubt', 'while moving'."""
    index = after_adverbs(words, int(at(words, 0).lower in ("otherwise", "so")))
    word, after = at(words, index), at(words, index + 1)
    if index and words[index - 1].kind == "adverb" and "particles" in words[index - 1].tags:
        return after.kind == "edge"
    if word.kind in ("preposition", "comparison") or word.lower == "being":
        return "at_least" not in word.tags and after.kind != "number"
    if is_auxiliary(words, index + 1):
        return False
    if word.can_be("ing"):
        return not (after.kind == "open" and is_auxiliary(words, index + 2) and not words[index + 2].is_shall)
    takes_adjective = word.can_be("participle") and after.is_quality and at(words, index + 2).kind != "open"
    is_before_noun = after.kind in ("open", "name", "number") and not takes_adjective
    is_noun = word.senses.noun and not word.can_be("participle") and not word.is_in("adjectives", "hedges")
    return word.is_quality and not is_before_noun and not (is_noun and after.kind == "conjunction")


def _verb_score(words: Words, index: int) -> float:
    word, after = words[index], at(words, index + 1)
    previous = index - 1
    while previous >= 0 and words[previous].kind in ("adverb", "not", "marker"):
        previous -= 1
    before = at(words, previous)
    if before.kind not in NOMINALS and before.kind != "relative" and before.lower not in _STANDS_ALONE:
        return 0.0
    is_subject = is_auxiliary(words, index + 1) and before.kind != "relative"
    if is_subject or (after.lower == "of" and word.senses.noun):
        return 0.0
    score = _agreement(words, index, before)
    if not score:
        return 0.0
    if before.kind in ("pronoun", "relative") or words[index - 1].kind in ("not", "marker"):
        score += 2
    elif before.is_quality and not before.senses.noun and not before.can_be("base"):
        score -= 1.5
    elif before.kind == "number" and word.is_plural and at(words, previous - 1).kind not in ("open", "name"):
        score -= 2
    if after.kind in _ENDS_CLAUSE and word.can_be("s") and _is_one_thing(words[max(0, index - 4) : index]):
        score += 1.5
    return max(0.0, score + fit_with_next(word, after) + 0.5 * ("verbs" in word.tags))


def _is_one_thing(words: Words) -> bool:
    """Whether words end in 'a player' or the like, which no plural noun can follow."""
    start = max((index for index, word in enumerate(words) if word.kind not in ("open", "name")), default=-1)
    return at(words, start).lower in _SINGULAR_DETERMINERS


def _agreement(words: Words, index: int, before: Word) -> float:
    word = words[index]
    forms = word.senses.forms
    only_verb = 2.0 * word.is_only_verb
    if "s" in forms:
        return 2 + only_verb - before.is_plural
    if "base" in forms:
        if before.is_plural or before.kind == "relative":
            return 2 + only_verb
        subject = words[max(0, index - _SUBJECT_REACH) : index]
        may_be_plural = any((other.is_plural and other.kind != "marker") or other.lower == "and" for other in subject)
        return (1 if may_be_plural else 0.5) + only_verb * ("participle" not in forms) / 2
    if "past" in forms:
        return 1 if "participle" in forms else 3
    return 0.0


def fit_with_next(word: Word, after: Word) -> float:
    """How much the next word suggests that this one is a verb."""
    is_past = not word.senses.forms & {"s", "base"}
    is_intransitive = "intransitive_verbs" in word.tags
    if after.kind in STARTERS or after.kind == "marker" or after.lower in ("that", "whether"):
        return 2.5 if is_past else 2
    if after.kind in VALUES or after.kind == "symbol":
        return 1.5
    if after.kind in _ENDS_CLAUSE:
        return 1.5 * is_intransitive
    if is_past:
        return 0
    if after.kind in ("preposition", "adverb", "comparison"):
        return 1 + 0.25 * is_intransitive
    if after.kind == "open":
        if after.can_be("s") and not after.senses.noun:
            return -1
        return 1 if "linking_verbs" in word.tags else 0.5
    return 0


def end_of_verb_group(words: Words, index: int) -> int:
    """The index after the auxiliaries that start at `index`, and their verb."""
    verb = main_verb(words, index)
    if verb is not None:
        return verb + 1
    while at(words, index).kind in _IN_VERB_GROUP or at(words, index).kind == "operator":
        index += 1
    return index


def main_verb(words: Words, index: int = 0) -> int | None:
    """The verb that carries the meaning of the group at `index`. None where that is 'be' or a symbol."""
    last: int | None = None
    while (word := at(words, index)).kind in _IN_VERB_GROUP or word.lower in ("then", "first"):
        if word.kind in AUXILIARIES or word.kind == "able":
            if word.kind == "modal" and last is not None and words[last].kind in ("do", "have"):
                return last
            last = index
        index += 1
    is_content = word.kind in ("open", "name")
    if last is None:
        return index if is_content else None
    auxiliary = words[last]
    if auxiliary.kind == "do" and word.lower == "so":
        return last
    if auxiliary.kind == "be":
        return index if word.can_be("participle") or word.can_be("ing") else None
    if auxiliary.kind == "have":
        is_modifier = at(words, last - 1).kind in ("modal", "not") and at(words, index + 1).kind == "open"
        return index if word.can_be("participle") and not is_modifier else last
    if is_content:
        return index
    return last if auxiliary.kind == "do" and word.kind != "comparison" else None


def starts_with_verb(words: Words, eager: bool = False) -> bool:
    """Whether the words start with a bare verb, as a command does. `eager` gives a doubtful word to the verb."""
    index = after_adverbs(words)
    word, after = at(words, index), at(words, index + 1)
    if word.lower in ("be", "have", "do"):
        return True
    if word.kind != "open" or is_auxiliary(words, index + 1) or after.lower == "of":
        return False
    if after.kind in STARTERS:
        return word.can_be("base") or not word.senses.forms
    if not word.can_be("base"):
        return False
    if eager or index or word.is_only_verb:
        return True
    if after.kind in ("edge", "stop", "list"):
        return False
    is_particle = "particles" in after.tags and after.kind == "adverb"
    is_known = word.is_in("verbs", "intransitive_verbs", "phrasal_verbs", "linking_verbs")
    return after.kind == "quote" or is_particle or (is_known and not _ends_compound(words, index + 1))


def _ends_compound(words: Words, index: int) -> bool:
    """Whether a last noun makes a compound with the word before it: 'start time', but 'start logging'."""
    after = at(words, index + 1)
    return "variables" in at(words, index).tags and (after.kind == "edge" or after.lower == "of")

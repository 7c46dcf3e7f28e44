"""Build one clause from a subject and a predicate, and move its negation out of its words."""

from __future__ import annotations

from cega.extraction.grammar.lexicon import Form
from cega.extraction.grammar.tree import Clause, Notes
from cega.extraction.grammar.verbs import end_of_verb_group, main_verb
from cega.extraction.grammar.words import (
    AUXILIARIES,
    Word,
    Words,
    at,
    has,
    has_kind,
    head_of,
    last_of,
    positions,
    span_of,
    spelled,
    supplied,
    trimmed,
)

_NEGATIVE_PRONOUNS = {"nobody": "somebody", "nothing": "something", "no one": "someone", "none": "any"}
_SINGULAR = {
    **{"are": "is", "were": "was", "have": "has", "do": "does"},
    **{"fail to": "fails to", "are to": "is to", "have to": "has to", "need to": "needs to"},
}


def is_singular_verb(word: Word) -> bool:
    return word.lower in _SINGULAR.values() or word.can_be("s") or word.kind == "operator"


def split_predicate(words: Words) -> tuple[Words, Word | None, Words]:
    """The auxiliaries, the verb and the rest."""
    verb = main_verb(words, 0)
    if verb is not None:
        return words[:verb], words[verb], words[verb + 1 :]
    end = 0 if at(words, 0).kind == "operator" else end_of_verb_group(words, 0)
    while end and (words[end - 1].kind == "operator" or "particles" in words[end - 1].tags):
        end -= 1
    return words[:end], None, words[end:]


def make_clause(subject: Words, predicate: Words, own: Words) -> Clause:
    """`own` are the words that it does not share with its neighbours; they give its span."""
    subject = list(trimmed(subject))
    predicate = list(trimmed(predicate))
    while len(subject) > 1 and predicate and subject[-1].kind in ("adverb", "not", "link"):
        if "particles" in subject[-1].tags:
            break
        predicate.insert(0, subject.pop())
    auxiliaries, verb, rest = split_predicate(predicate)
    auxiliaries = [word for word in auxiliaries if word.kind not in ("marker", "link") and "asides" not in word.tags]
    while rest and "asides" in rest[-1].tags:
        rest = trimmed(rest[:-1])
    return Clause(subject, auxiliaries, verb, _without_examples(rest), span_of(own))


def _without_examples(words: Words) -> Words:
    """', for example by a lamp' and '(e.g. a lamp)' illustrate an event, and are no part of it."""
    kept = [word for word in words if not has(word.inner[:1], "examples")]
    commas = (index for index in positions(kept, "comma") if "examples" in at(kept, index + 1).tags)
    start = next(commas, None)
    if start is None:
        return kept
    is_inserted = has_kind(kept[start + 1 :], "cue") or at(kept, start + 2).kind == "comma"
    return kept if is_inserted else kept[:start]


def agree(clause: Clause) -> None:
    """'A and B are set' has been split: make 'A is set'."""
    if head_of(clause.subject).is_plural:
        return
    first = at(clause.auxiliaries, 0)
    if first.lower in _SINGULAR:
        clause.auxiliaries = [first.respelled(_SINGULAR[first.lower]), *clause.auxiliaries[1:]]
    elif clause.verb and not has_kind(clause.auxiliaries, *AUXILIARIES):
        is_plural_form = clause.verb.can_be("base") or clause.verb.lower == "have"
        clause.verb = clause.verb.in_form("s") if is_plural_form else clause.verb


def make_positive(clause: Clause, notes: Notes, is_condition: bool) -> bool:
    """Take the negations out of a clause. True if that turns its meaning round."""
    in_verb = _drop_verb_negation(clause, is_condition)
    if in_verb % 2 and is_condition:
        _some_becomes_all(clause)
    count = in_verb + _drop_subject_negation(clause) + _drop_object_negation(clause, is_condition)
    if count:
        notes.fire("negation")
        _drop_restated_negation(clause)
    if is_condition and _drop_opposite(clause, notes):
        notes.fire("opposite-word")
        if not count:
            _some_becomes_all(clause)
        count += 1
    return count % 2 == 1


def _drop_verb_negation(clause: Clause, is_condition: bool) -> int:
    count = 0
    kept: list[Word] = []
    form: Form | None = None
    for word in clause.auxiliaries:
        if word.kind == "not":
            count += 1
        elif "unable_to" in word.tags:
            count += 1
            kept.append(word.respelled("able to"))
        elif word.kind == "do" and (is_condition or "fails_to" not in word.tags):
            count += "fails_to" in word.tags
            form = _form_after(word, kept)
        elif not (count and word.lower in ("yet", "ever")):
            kept.append(word)
    if form and (be := next((i for i, word in enumerate(kept) if word.lower == "be"), None)) is not None:
        kept[be] = kept[be].in_form(form)
    elif form and clause.verb:
        clause.verb = clause.verb.in_form(form)
    clause.auxiliaries = kept
    return count


def _form_after(auxiliary: Word, earlier: Words) -> Form:
    """The form that a verb takes when 'does' or 'fails to' is taken from before it."""
    first = auxiliary.lower.split()[0]
    if any(word.kind == "have" for word in earlier):
        return "participle"
    return "s" if first.endswith("s") else "past" if first == "did" or first.endswith("ed") else "base"


def _drop_subject_negation(clause: Clause) -> int:
    first, others = at(clause.subject, 0), clause.subject[1:]
    if first.lower in _NEGATIVE_PRONOUNS:
        clause.subject = [first.respelled(_NEGATIVE_PRONOUNS[first.lower]), *others]
    elif first.lower == "neither" and others:
        clause.subject = [first.respelled("either"), *others]
    elif first.lower == "no" and first.kind == "determiner" and others:
        clause.subject = _indefinite(others)
    elif first.kind == "not" and others:
        clause.subject = others
    else:
        return 0
    return 1


def _drop_object_negation(clause: Clause, is_condition: bool) -> int:
    first, others = at(clause.rest, 0), clause.rest[1:]
    if first.lower == "no" and first.kind == "determiner" and others:
        clause.rest = _indefinite(others)
    elif first.lower in _NEGATIVE_PRONOUNS and is_condition:
        clause.rest = [first.respelled(_NEGATIVE_PRONOUNS[first.lower]), *others]
    elif "unequal" in first.tags and is_condition:
        equal = first.respelled("=" if first.kind == "operator" else "equal to")
        equal.tags = frozenset(("equal",))
        clause.rest = [equal, *others]
    else:
        return 0
    return 1


def _drop_restated_negation(clause: Clause) -> None:
    """'is not in control (not standby)' denies 'is in control (standby)'."""
    gloss = last_of(clause.rest)
    if len(gloss.inner) > 1 and gloss.inner[0].kind == "not":
        positive = gloss.respelled(f"({spelled(gloss.inner[1:])})")
        positive.inner = gloss.inner[1:]
        clause.rest = [*clause.rest[:-1], positive]


def _indefinite(words: Words) -> Words:
    head = head_of(words)
    if head.is_plural or "mass_nouns" in head.tags or words[0].lower in ("further", "more", "other", "such"):
        return words
    return [supplied("an" if words[0].lower[:1] in "aeio" else "a", "determiner"), *words]


def _drop_opposite(clause: Clause, notes: Notes) -> bool:
    """'is invalid' becomes 'is valid'."""
    word = clause.verb or at(clause.rest, 0)
    positive = notes.scanner.vocabulary.positive_of.get(word.lower)
    is_predicate = clause.verb is not None or at(clause.rest, 1).kind not in ("open", "name")
    if positive is None or not clause.is_copular or not is_predicate or word.kind != "open":
        return False
    if at(clause.rest, 0).lower == "by":
        return False
    opposite = word.respelled(positive)
    opposite.senses = notes.scanner.word(positive, word.start, word.end).senses
    others = clause.rest if clause.verb else clause.rest[1:]
    clause.verb, clause.rest = (opposite, others) if opposite.can_be("participle") else (None, [opposite, *others])
    return True


def _some_becomes_all(clause: Clause) -> None:
    """'any field is not filled' denies that every field is filled, not that any is."""
    first = at(clause.subject, 0)
    if "some" in first.tags and len(clause.subject) > 1:
        is_counted = clause.subject[1].lower == "of" or head_of(clause.subject).is_plural
        clause.subject = [supplied("all" if is_counted else "every", "determiner"), *clause.subject[1:]]

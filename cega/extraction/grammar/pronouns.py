"""Put a noun phrase in the place of 'it' and 'they', where the sentence makes clear which."""

from __future__ import annotations

from collections.abc import Sequence

from cega.extraction.grammar.tree import Clause, Notes, Statement, clauses_of
from cega.extraction.grammar.words import Words, at, has, head_of, index_of, noun_phrase, supplied

_LONGEST_ANTECEDENT = 5


def resolve_pronouns(statements: Sequence[Statement], earlier: Clause | None, notes: Notes) -> Clause | None:
    """`earlier` is the last action of the sentence before. Gives the last action of this one."""
    for statement in (part for top in statements for part in top.walk()):
        leading = list(clauses_of(*statement.guard.trees))
        main = statement.actions[0].clause if statement.actions else None
        condition = None
        for clause in leading:
            _resolve(clause, [condition, None if _is_pronoun(main) else main, earlier], notes)
            condition = clause if condition is None or not _is_pronoun(clause) else condition
        first_condition = leading[0] if leading else None
        previous = None
        for action in statement.actions:
            order = [earlier, first_condition] if statement.link else [first_condition, earlier]
            _resolve(action.clause, [previous, *order], notes)
            previous = action.clause
            condition = None
            for clause in clauses_of(*action.guard.trees):
                _resolve(clause, [condition, previous], notes)
                condition = clause
        earlier = previous or earlier
    return earlier


def _is_pronoun(clause: Clause | None) -> bool:
    return clause is not None and len(clause.subject) == 1 and clause.subject[0].lower in ("it", "they")


def _resolve(clause: Clause, sources: Sequence[Clause | None], notes: Notes) -> None:
    known = [source for source in sources if source is not None and source is not clause]
    if _is_pronoun(clause) and not clause.about:
        _resolve_subject(clause, known, notes)
    for index, word in enumerate(clause.rest[:3]):
        if word.lower in ("it", "them") and word.kind == "pronoun":
            things = (phrase for source in known for phrase in (_object(source), _thing(source)))
            others = (phrase for phrase in things if not _is_same(phrase, clause.subject))
            if antecedent := next((p for p in others if _agrees(p, word.lower == "them")), None):
                clause.rest = [*clause.rest[:index], *_definite(antecedent), *clause.rest[index + 1 :]]
                notes.fire("pronoun")
            break


def _resolve_subject(clause: Clause, sources: Sequence[Clause], notes: Notes) -> None:
    pronoun = clause.subject[0]
    is_supplied = pronoun.start < 0
    is_dummy = not is_supplied and clause.is_copular and any(w.lower in ("to", "that") for w in clause.rest[:2])
    if is_dummy and (clause.verb is None or at(clause.rest, 0).lower == "that"):
        return
    if is_supplied and has(clause.predicate[-1:], "hedges"):
        clause.about = [*sources[0].subject, *sources[0].predicate] if sources else ()
        return
    is_acted_on = clause.is_copular and (clause.is_passive or clause.verb is None) and not is_supplied
    for source in sources:
        candidates = [_object(source), _thing(source)] if is_acted_on else [_thing(source), _object(source)]
        for phrase in candidates:
            if phrase and (is_supplied or _agrees(phrase, pronoun.lower == "they")):
                if is_supplied or len(phrase) > _LONGEST_ANTECEDENT:
                    clause.about = phrase
                else:
                    clause.subject = _definite(phrase)
                notes.fire("pronoun")
                return
    if not is_supplied:
        notes.doubt(f"it is not clear what '{pronoun.lower}' stands for")


def _thing(clause: Clause) -> Words:
    if at(clause.subject, 0).lower == "there":
        return noun_phrase(clause.rest)
    return clause.about if _is_pronoun(clause) else noun_phrase(clause.subject)


def _object(clause: Clause) -> Words:
    if clause.verb is None or clause.is_passive or "linking_verbs" in clause.verb.tags:
        return ()
    phrase = noun_phrase(clause.rest)
    phrase = phrase[: index_of(phrase, "adverb", "comparison")]
    return phrase if head_of(phrase).kind in ("open", "name", "quote") else ()


def _agrees(phrase: Words, is_plural: bool) -> bool:
    head = head_of(phrase)
    if not phrase or head.kind in ("pronoun", "determiner", "edge"):
        return False
    is_person = head.senses.noun in ("user", "operator", "person", "customer", "driver", "administrator")
    if is_plural:
        return head.is_plural or is_person or any(word.lower == "and" for word in phrase)
    return not head.is_plural and not is_person


def _is_same(one: Words, other: Words) -> bool:
    return head_of(one).lower == head_of(other).lower


def _definite(phrase: Words) -> Words:
    return (
        [supplied("the", "determiner"), *phrase[1:]]
        if phrase[0].lower in ("a", "an", "any") and phrase[0].kind == "determiner" and at(phrase, 1).lower != "of"
        else phrase
    )

"""Put a noun phrase in the place of 'it' and 'they', where the sentence makes clear which."""

from __future__ import annotations

from collections.abc import Sequence

from cega.extraction.grammar.tree import Clause, Notes, Statement, clauses_of
from cega.extraction.grammar.words import Words, at, has, has_kind, head_of, index_of, noun_phrase, spelled, supplied

_LONGEST_ANTECEDENT = 5
_LONGEST_IMPLIED_SUBJECT = 3


def resolve_pronouns(statements: Sequence[Statement], earlier: Clause | None, notes: Notes) -> Clause | None:
    """`earlier` is the last action of the sentence before. Gives the last action of this one."""
    condition = None
    for statement in statements:
        earlier = _resolve_statement(statement, condition, earlier, notes)
        condition = next(clauses_of(*statement.guard.trees), condition)
    return earlier


def _resolve_statement(
    statement: Statement, outer: Clause | None, earlier: Clause | None, notes: Notes
) -> Clause | None:
    leading = list(clauses_of(*statement.guard.trees))
    main = next((part.actions[0].clause for part in statement.walk() if part.actions), None)
    if outer is None and leading and earlier is not None and _is_parallel(leading[0], earlier.occasion):
        outer = earlier.occasion
    if outer is None and leading and _may_be_earlier_object(leading[0], earlier):
        notes.doubt(f"it is not clear what '{leading[0].subject[0].lower}' stands for")
    _resolve_conditions(leading, [outer, None if main and _is_pronoun(main) else main, earlier], main, notes)
    condition = next(clauses_of(*statement.guard.trees[-1:]), outer)
    previous = parallel = None
    for action in statement.actions:
        is_carried_on = statement.link or (previous is None and _keeps_actor(action.clause, condition, earlier, notes))
        others = [earlier, condition] if is_carried_on else [condition, earlier]
        _resolve(action.clause, [previous, *others], notes)
        previous = action.clause
        trailing = list(clauses_of(*action.guard.trees))
        _resolve_conditions(trailing, [None if _object(previous) else parallel, previous], previous, notes)
        parallel = trailing[0] if trailing else parallel
        previous.occasion = condition or parallel
    earlier = previous or earlier
    for item in statement.items:
        earlier = _resolve_statement(item, condition, earlier, notes)
    return earlier


def _keeps_actor(action: Clause, condition: Clause | None, earlier: Clause | None, notes: Notes) -> bool:
    """'The car shall steer. If the lane is blocked, it shall shake the wheel': the car does, not the lane."""
    if condition is None or earlier is None or not _is_pronoun(action) or action.is_copular or earlier.is_passive:
        return False
    pronoun, actor, rival = action.subject[0].lower, _subject(earlier), _subject(condition)
    if not all(_agrees(phrase, pronoun == "they") for phrase in (actor, rival)):
        return False
    if _is_same(actor, rival):
        return False
    if _is_absent(condition) or (_is_quantity(condition) and _object(action)):
        return True
    notes.doubt(f"'{pronoun}' may stand for '{spelled(actor)}' or for '{spelled(rival)}'")
    is_rival_acting = bool(_object(condition)) and not _describes(condition)
    return bool(_object(action)) and not is_rival_acting


def _is_absent(clause: Clause) -> bool:
    """'no printer is installed', whose 'no' has been replaced by an article, leaves no printer to refer to."""
    first = at(clause.subject, 0)
    return first.lower in ("a", "an") and first.start < 0


def _is_quantity(clause: Clause) -> bool:
    return has_kind(clause.rest[:2], "comparison", "operator", "number")


def _may_be_earlier_object(condition: Clause, earlier: Clause | None) -> bool:
    """'The unit shall watch the link. If it fails, ...'."""
    if earlier is None or not _is_pronoun(condition) or _is_implied(condition) or _is_dummy(condition):
        return False
    return _agrees(_object(earlier), condition.subject[0].lower == "they")


def _is_parallel(condition: Clause, earlier: Clause | None) -> bool:
    return earlier is not None and condition.is_passive == earlier.is_passive


def _resolve_conditions(
    clauses: Sequence[Clause], sources: Sequence[Clause | None], main: Clause | None, notes: Notes
) -> None:
    previous = None
    for clause in clauses:
        if _is_implied(clause):
            _imply_subject(clause, main, notes)
        _resolve(clause, [previous, *sources], notes)
        previous = previous if previous and _is_pronoun(clause) else clause


def _is_pronoun(clause: Clause) -> bool:
    return len(clause.subject) == 1 and clause.subject[0].lower in ("it", "they")


def _is_implied(clause: Clause) -> bool:
    return _is_pronoun(clause) and clause.subject[0].start < 0


def _imply_subject(clause: Clause, main: Clause | None, notes: Notes) -> None:
    """'when pressed' and 'while moving' are about the subject of the main clause, unless they dangle."""
    if main is None or clause.about:
        return
    if has(clause.predicate[-1:], "hedges"):
        clause.about = [*main.subject, *main.predicate]
        return
    subject = _subject(main)
    is_short = len(subject) <= _LONGEST_IMPLIED_SUBJECT and _agrees(subject, is_plural=False, may_be_person=True)
    could_be_object = clause.is_passive and clause.span.start > main.span.start
    is_state = clause.verb is None and not main.is_passive
    dangles = main.is_copular or could_be_object or has_kind(clause.rest[:1], "preposition")
    if is_short and (is_state or not dangles):
        clause.subject = _definite(subject)
    else:
        clause.about = subject
    notes.fire("pronoun")


def _resolve(clause: Clause, sources: Sequence[Clause | None], notes: Notes) -> None:
    known = [source for source in sources if source is not None and source is not clause]
    if _is_pronoun(clause) and not (clause.about or _is_implied(clause) or _is_dummy(clause)):
        _resolve_subject(clause, known, notes)
    for index, word in enumerate(clause.rest[:3]):
        if word.lower in ("it", "them") and word.kind == "pronoun":
            _resolve_object(clause, index, known, notes)
            break


def _is_dummy(clause: Clause) -> bool:
    """The 'it' of 'it is dark', 'it is possible to' and 'it is required that'."""
    if has(clause.predicate, "weather") and len(clause.rest) < 2:
        return True
    following = [word.lower for word in clause.rest[:2]]
    if clause.verb is None:
        return clause.is_copular and not {"to", "that", "for"}.isdisjoint(following[1:])
    return clause.is_copular and following[:1] == ["that"]


def _resolve_subject(clause: Clause, sources: Sequence[Clause], notes: Notes) -> None:
    pronoun = clause.subject[0]
    phrases = (phrase for source in sources for phrase in _antecedents(clause, source))
    phrase = next((phrase for phrase in phrases if _agrees(phrase, pronoun.lower == "they")), None)
    if phrase is None:
        notes.doubt(f"it is not clear what '{pronoun.lower}' stands for")
        return
    notes.fire("pronoun")
    is_singular_they = pronoun.lower == "they" and not head_of(phrase).is_plural and clause.modal is None
    if len(phrase) > _LONGEST_ANTECEDENT or is_singular_they:
        clause.about = phrase
    else:
        clause.subject = _definite(phrase)


def _antecedents(clause: Clause, source: Clause) -> list[Words]:
    """What the subject of `clause` may stand for in `source`, likeliest first."""
    subject, thing = _subject(source), _object(source)
    does_nothing = _is_quantity(source) or _is_absent(source)
    if does_nothing and clause.modal is not None and _object(clause):
        return []
    is_inserted = source.span.start < clause.span.start < source.span.end
    if is_inserted or _describes(source):
        return [subject, thing]
    is_acted_on = clause.is_copular and not has_kind(clause.auxiliaries, "able")
    is_condition_of_source = source.modal is not None and clause.modal is None
    is_about_object = _describes(clause) or not _object(clause)
    if is_acted_on or (is_condition_of_source and is_about_object):
        return [thing, subject]
    return [subject] if clause.modal else [subject, thing]


def _resolve_object(clause: Clause, index: int, sources: Sequence[Clause], notes: Notes) -> None:
    is_plural = clause.rest[index].lower == "them"
    own = head_of(clause.subject).lower
    phrases = [phrase for source in sources for phrase in _antecedents_of_object(source)]
    fitting = [phrase for phrase in phrases if head_of(phrase).lower != own and _agrees(phrase, is_plural)]
    if fitting:
        undone = [_object(source) for source in sources if _undoes(clause, source, notes)]
        phrase = min(fitting, key=lambda phrase: (head_of(phrase).is_plural != is_plural, phrase not in undone))
        rivals = [_object(source) for source in sources if source.modal is not None and _object(source) in fitting]
        if phrase not in rivals and (rival := next((r for r in rivals if not _is_same(r, phrase)), None)):
            notes.doubt(f"'{clause.rest[index].lower}' may stand for '{spelled(phrase)}' or for '{spelled(rival)}'")
        clause.rest = [*clause.rest[:index], *_definite(phrase), *clause.rest[index + 1 :]]
        notes.fire("pronoun")


def _undoes(action: Clause, earlier: Clause, notes: Notes) -> bool:
    """'start the pump' and a later 'stop it' are about one thing."""
    if action.verb is None or earlier.verb is None:
        return False
    pairs = notes.scanner.vocabulary.lists["antonyms"]
    return f"{action.verb.lemma}/{earlier.verb.lemma}" in pairs or f"{earlier.verb.lemma}/{action.verb.lemma}" in pairs


def _is_same(one: Words, other: Words) -> bool:
    return head_of(one).lower == head_of(other).lower


def _antecedents_of_object(source: Clause) -> tuple[Words, Words]:
    return (_subject(source), _object(source)) if _describes(source) else (_object(source), _subject(source))


def _describes(clause: Clause) -> bool:
    return clause.verb is not None and (clause.verb.kind == "have" or "state_verbs" in clause.verb.tags)


def _subject(clause: Clause) -> Words:
    if at(clause.subject, 0).lower == "there":
        return noun_phrase(clause.rest)
    return clause.about if _is_pronoun(clause) else noun_phrase(clause.subject)


def _object(clause: Clause) -> Words:
    if clause.verb is None or clause.is_passive or "linking_verbs" in clause.verb.tags:
        return ()
    phrase = noun_phrase(clause.rest)
    phrase = phrase[: index_of(phrase, "adverb", "comparison")]
    return phrase if head_of(phrase).kind in ("open", "name", "quote") else ()


def _agrees(phrase: Words, is_plural: bool, may_be_person: bool = False) -> bool:
    head = head_of(phrase)
    if head.kind in ("pronoun", "determiner", "edge"):
        return False
    is_person = "people" in head.tags
    if is_plural:
        return head.is_plural or is_person or any(word.lower == "and" for word in phrase)
    return not head.is_plural and (may_be_person or not is_person)


def _definite(phrase: Words) -> Words:
    first = phrase[0]
    is_indefinite = first.kind == "determiner" and first.lower in ("a", "an", "any") and at(phrase, 1).lower != "of"
    return [supplied("the", "determiner"), *phrase[1:]] if is_indefinite else phrase

"""Sort the pieces of a condition into groups: some subjects, and the predicates that they share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from cega.extraction.grammar.clauses import split_predicate
from cega.extraction.grammar.coordination import PARTNERS, Piece
from cega.extraction.grammar.ellipsis import complete_complement, shared_object
from cega.extraction.grammar.pieces import Takes, ends_in_state, pieces_with_verbs
from cega.extraction.grammar.verbs import is_auxiliary, starts_with_verb
from cega.extraction.grammar.words import (
    AUXILIARIES,
    STARTERS,
    VALUES,
    Word,
    Words,
    after_adverbs,
    at,
    has_kind,
    head_of,
    index_of,
    last_of,
)


@dataclass(slots=True)
class Predicate:
    """Auxiliaries and the conjuncts that follow them. `wholes` are the `tails` with their shared words put in."""

    head: Words
    tails: list[Piece]
    wholes: list[Words]
    has_verb: bool

    @classmethod
    def of(cls, before: list[Word], words: Words) -> Predicate:
        head, verb, _ = split_predicate(words)
        if len(head) == len(words):
            head = ()
        tail = list(words[len(head) :])
        return cls(head, [Piece(before, tail)], [list(tail)], verb is not None)

    @property
    def last(self) -> Words:
        return self.wholes[-1]

    def add(self, piece: Piece, whole: Words) -> None:
        is_repeated = len(whole) > 1 and whole[0].kind == "adverb" and whole[0].lower == last_of(self.head).lower
        self.tails.append(piece)
        self.wholes.append(whole[is_repeated:])  # the head has the 'too' of 'too high or too low'

    def extend_last(self, words: Words) -> None:
        self.wholes[-1] = [*self.last, *words]

    def share_head(self, noun: Words) -> None:
        """Give the 'queue' of 'the old, new or spare queue' to the last conjunct and to those like it."""
        model = self.last
        for index, whole in enumerate(self.wholes):
            if len(whole) == len(model) and whole[:-1] == model[:-1]:
                self.wholes[index] = [*whole, *noun]

    def absorb(self, piece: Piece) -> None:
        self.tails[-1].absorb(piece)
        self.extend_last([*piece.before, *piece.words])


@dataclass(slots=True)
class Group:
    subjects: list[Piece]
    predicates: list[Predicate] = field(default_factory=list)
    bracket: Word | None = None
    marks_clauses: bool = False
    """Its 'either' or 'both' pairs it with the next group."""


def group_pieces(words: Words, takes: Takes) -> list[Group]:
    pieces, verbs = pieces_with_verbs(words, takes)
    groups: list[Group] = []
    waiting: list[Piece] = []
    for index, (piece, verb) in enumerate(zip(pieces, verbs, strict=True)):
        current = groups[-1] if groups and groups[-1].predicates and not waiting else None
        if current and verb is None and _is_flag(current.predicates[-1], piece):
            current = None
        if bracket := _bracketed_condition(piece):
            groups += [Group([other]) for other in waiting] + [Group([piece], bracket=bracket)]
            waiting = []
        elif current and _add_predicate(current, piece, verb):
            continue
        elif verb is not None and (verb or waiting):
            verb -= verb > 1 and piece.words[verb - 1].kind == "marker"  # 'the user neither pays nor cancels'
            subjects = [*waiting, Piece(piece.before, piece.words[:verb])] if verb else waiting
            predicate = _with_verb_restored(piece.words[verb:], groups)
            groups.append(Group(subjects, [Predicate.of([], predicate)]))
            waiting = []
        elif current and not _starts_subject(current.predicates[-1], pieces[index:], verbs[index:]):
            _add_complement(current.predicates[-1], piece)
        else:
            waiting.append(piece)
    if waiting:
        groups.append(Group(waiting))
    for group, following in pairwise(groups):
        group.marks_clauses = _marks_clauses(group, following)
    return groups


def _with_verb_restored(predicate: Words, earlier: Sequence[Group]) -> Words:
    """'A fails but B does not' gives 'does not fail'."""
    is_elided = all(word.kind in AUXILIARIES or word.kind == "not" for word in predicate)
    if not is_elided or not earlier or not earlier[-1].predicates:
        return predicate
    model = earlier[-1].predicates[-1]
    takes_base = model.has_verb and predicate[0].kind in ("do", "modal")
    return [*predicate, model.last[0].in_form("base") if takes_base else model.last[0], *model.last[1:]]


def _marks_clauses(group: Group, following: Group) -> bool:
    first = group.subjects[0].words
    is_paired = following.subjects[0].joiner in PARTNERS.get(first[0].lower, ())
    noun = at(first, 1)
    is_countable = (
        noun.kind == "open" and "mass_nouns" not in noun.tags and noun.is_plural == (first[0].lower == "both")
    )
    is_determiner = len(first) == 2 and is_countable and group.subjects[0].joiner != "and"
    return len(group.subjects) == 1 and is_paired and not is_determiner and at(first, 1).lower != "of"


def _bracketed_condition(piece: Piece) -> Word | None:
    *lead, last = piece.words
    return last if last.kind == "bracket" and all(word.kind in ("not", "marker") for word in lead) else None


def _add_predicate(group: Group, piece: Piece, verb: int | None) -> bool:
    """Add a piece that starts with a verb of the same subject."""
    current, words = group.predicates[-1], piece.words
    start = min(after_adverbs(words), len(words) - 1)
    inner = current.last[index_of(current.last, "relative") :]
    if inner and (verb in (None, start) or _awaits_verb(inner)):
        current.absorb(piece)
    elif words[start].kind == "operator":
        current.add(piece, words)
    elif is_auxiliary(words, start):
        group.predicates.append(Predicate.of(piece.before, words))
    elif verb is not None and is_auxiliary(words, verb):
        return False
    elif _shares_auxiliaries(current, words, start, verb):
        current.extend_last(shared_object([*current.head, *current.last], words))
        current.add(piece, words)
        current.has_verb = True
    elif _is_finite(current, words, start, verb):
        _share_object(group.predicates, words)
        group.predicates.append(Predicate.of(piece.before, words))
    else:
        return False
    return True


def _share_object(predicates: Sequence[Predicate], fuller: Words) -> None:
    """Give the 'the lid' of 'opens, closes or locks the lid' to the bare verbs before it."""
    for predicate in reversed(predicates):
        if has_kind(predicate.head, *AUXILIARIES) or not (shared := shared_object(predicate.last, fuller)):
            return
        predicate.extend_last(shared)


def _awaits_verb(inner: Words) -> bool:
    """Whether a relative clause is still in its subject, as in 'where fire' before 'or flood occurs'."""
    return (
        not any(word.kind in AUXILIARIES or word.can_be("s") or word.can_be("past") for word in inner)
        and len(inner) < 4
    )


def _shares_auxiliaries(current: Predicate, words: Words, start: int, verb: int | None) -> bool:
    auxiliaries = [word for word in current.head if word.kind in AUXILIARIES or word.kind == "able"]
    first, after = words[start], at(words, start + 1)
    if not auxiliaries or first.kind != "open":
        return bool(auxiliaries) and first.lower == "be"
    is_bare = len(current.last) == 1
    if auxiliaries[-1].kind not in ("be", "have"):
        return starts_with_verb(words, eager=is_bare)
    is_modifier = after.kind == "open" and not first.can_be("ing") and not is_bare
    is_participle = first.can_be("participle") or (first.can_be("ing") and current.last[0].can_be("ing"))
    is_adjective = first.senses.adjective and after.kind == "edge" and is_bare
    return verb is None and not is_modifier and (is_participle or is_adjective)


def _is_finite(current: Predicate, words: Words, start: int, verb: int | None) -> bool:
    first, after = words[start], at(words, start + 1)
    model, is_bare = current.last[0], len(current.last) == 1
    if first.can_be("s"):
        has_object = after.kind in STARTERS or after.kind in VALUES
        is_known = first.is_in("verbs", "intransitive_verbs", "linking_verbs", "phrasal_verbs")
        is_like_last = after.kind == "edge" and not is_bare and current.last[-1].is_plural
        may_be_verb = verb is None and after.lower != "of" and not is_like_last
        return first.is_only_verb or has_object or (may_be_verb and (is_bare or is_known))
    if has_kind(current.head, *AUXILIARIES):
        return False
    if first.can_be("past") and model.can_be("past"):
        return after.kind != "open"
    return model.can_be("base") and starts_with_verb(words, eager=is_bare)


def _is_flag(current: Predicate, piece: Piece) -> bool:
    """In 'mode = 1 and ready', nothing can equal both, so 'ready' is a condition of its own."""
    return piece.joiner == "and" and current.last[0].kind == "operator" and "equal" in current.last[0].tags


def _starts_subject(current: Predicate, pieces: Sequence[Piece], verbs: Sequence[int | None]) -> bool:
    """Whether a piece with no verb starts the subject of the next clause, and is no object of the last."""
    ahead = next((index for index, verb in enumerate(verbs) if verb is not None), None)
    if ahead is None or not (verb := verbs[ahead]):
        return False
    words, clause = pieces[0].words, pieces[ahead].words
    first = words[0]
    is_counted = first.kind != "open" and "articles" not in first.tags and any(w.lower == "of" for w in words[1:3])
    if first.kind == "marker" or is_counted:
        return True
    if first.kind in ("preposition", "comparison") or (len(words) == 1 and (first.is_quality or first.kind in VALUES)):
        return False
    has_object = len(current.last) > current.has_verb and not ends_in_state(current.last)
    wants_more = clause[verb].lower in ("are", "were", "have") and not head_of(clause[:verb]).is_plural
    is_unlike_object = first.kind == "determiner" and (
        not has_kind(current.last, "determiner") or clause[0].kind == "open"
    )
    return not has_object or wants_more or is_unlike_object


def _add_complement(predicate: Predicate, piece: Piece) -> None:
    denials = piece.words[:1] if piece.words[0].kind == "not" and len(piece.words) > 1 else []
    previous = [word for word in predicate.last if word.kind != "not"] or predicate.last
    start = int(predicate.has_verb)
    plain = [*previous[:start], *previous[start + _opening_length(previous[start:]) :]]
    completed = complete_complement(plain, predicate.has_verb, piece.words[len(denials) :])
    if completed is None:
        predicate.absorb(piece)
        return
    one, other = completed
    predicate.share_head(one[len(plain) :])
    if at(plain, start).lower == "no" and at(other, start).lower != "no":
        other = [*other[:start], plain[start], *other[start:]]
    predicate.add(piece, [*denials, *other])


def _opening_length(complement: Words) -> int:
    """How many words 'either' or 'one of' takes at the start of a complement."""
    first, second = at(complement, 0), at(complement, 1)
    if second.lower == "of" and first.kind in ("number", "determiner", "marker", "pronoun"):
        return 2 if len(complement) > 2 else 0
    return int(first.kind == "marker" and second.kind != "edge")

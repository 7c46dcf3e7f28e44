"""Sort the pieces of a condition into groups: some subjects, and the predicates that they share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from cega.extraction.grammar.clauses import split_predicate
from cega.extraction.grammar.coordination import Piece, cut
from cega.extraction.grammar.ellipsis import complete_complement, shared_object
from cega.extraction.grammar.verbs import LIKELY, POSSIBLE, find_verb, is_auxiliary, is_reduced, starts_with_verb
from cega.extraction.grammar.words import AUXILIARIES, VALUES, Word, Words, at, has, head_of, index_of, supplied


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

    def add(self, piece: Piece, whole: Words) -> None:
        self.tails.append(piece)
        self.wholes.append(whole)

    def absorb(self, piece: Piece) -> None:
        self.tails[-1].absorb(piece)
        self.wholes[-1] = [*self.wholes[-1], *piece.before, *piece.words]


@dataclass(slots=True)
class Group:
    subjects: list[Piece]
    predicates: list[Predicate] = field(default_factory=list)
    bracket: Word | None = None
    marks_clauses: bool = False
    """Its 'either' or 'both' pairs it with the next group."""


def group_pieces(words: Words) -> list[Group]:
    if is_reduced(words) and find_verb(words[: index_of(words, "comma", "conjunction", "relative")], 4) is None:
        words = [supplied("it", "pronoun"), supplied("is", "be"), *words]
    pieces = _rejoin_asides(cut(words))
    verbs = _verbs(pieces)
    groups: list[Group] = []
    waiting: list[Piece] = []
    for index, (piece, verb) in enumerate(zip(pieces, verbs, strict=True)):
        current = groups[-1] if groups and groups[-1].predicates and not waiting else None
        if bracket := _bracketed_condition(piece):
            groups += [Group([other]) for other in waiting] + [Group([piece], bracket=bracket)]
            waiting = []
        elif current and _add_predicate(current, piece, verb):
            continue
        elif verb is not None and (verb or waiting):
            subjects = [*waiting, Piece(piece.before, piece.words[:verb])] if verb else waiting
            groups.append(Group(subjects, [Predicate.of([], piece.words[verb:])]))
            waiting = []
        elif current and not _starts_subject(current, pieces[index:], verbs[index:]):
            _add_complement(current.predicates[-1], piece)
        else:
            waiting.append(piece)
    if waiting:
        groups.append(Group(waiting))
    for group, following in zip(groups, groups[1:], strict=False):
        first = group.subjects[0].words
        pairs = {"either": "or", "both": "and", "neither": "nor"}.get(first[0].lower) == following.subjects[0].joiner
        is_determiner = at(first, 1).kind == "open" and len(first) == 2
        group.marks_clauses = len(group.subjects) == 1 and pairs and not is_determiner
    return groups


def _verbs(pieces: Sequence[Piece]) -> list[int | None]:
    verbs = [find_verb(piece.words, LIKELY) for piece in pieces]
    if all(verb is None for verb in verbs):
        verbs[-1] = find_verb(pieces[-1].words, POSSIBLE)
        if verbs[-1] is None and len(pieces) > 1:
            verbs[0] = find_verb(pieces[0].words, POSSIBLE + 1)
    for index, piece in enumerate(pieces[1:], 1):
        if verbs[index] is None and piece.words[0].kind == "determiner" and verbs[index - 1] is not None:
            is_last = index == len(pieces) - 1
            verbs[index] = find_verb(piece.words, POSSIBLE + 1) if is_last and piece.words[-1].can_be("s") else None
            if not _ends_in_state(pieces[index - 1].words):
                verbs[index] = None
    return verbs


def _ends_in_state(words: Words) -> bool:
    """Whether a clause ends with no noun phrase that a following one could be a conjunct of."""
    last = words[-1]
    return (last.is_quality and at(words, len(words) - 2).kind != "determiner") or last.can_be("s")


def _rejoin_asides(pieces: list[Piece]) -> list[Piece]:
    """Undo the cuts at commas that set off an aside, and those among its examples."""
    joiner_ahead = [False] * len(pieces)
    for index in range(len(pieces) - 2, -1, -1):
        joiner_ahead[index] = bool(pieces[index + 1].joiner) or joiner_ahead[index + 1]
    kept = pieces[:1]
    for index, piece in enumerate(pieces[1:], 1):
        first = piece.words[0]
        has_verb = find_verb(piece.words, LIKELY) is not None
        is_aside = (
            first.kind in ("relative", "cue", "adverb") or "such_as" in first.tags or first.lower in ("as", "with")
        )
        is_lone = not has_verb and not joiner_ahead[index] and first.kind != "bracket"
        resumes = is_auxiliary(piece.words, 0) and find_verb(kept[-1].words, LIKELY) is None
        if (not piece.joiner and (is_aside or is_lone or resumes)) or (not has_verb and has(kept[-1].words, "such_as")):
            kept[-1].absorb(piece)
        else:
            kept.append(piece)
    return kept


def _bracketed_condition(piece: Piece) -> Word | None:
    *lead, last = piece.words
    return last if last.kind == "bracket" and all(word.kind in ("not", "marker") for word in lead) else None


def _add_predicate(group: Group, piece: Piece, verb: int | None) -> bool:
    """Add a piece that starts with a verb of the same subject."""
    current = group.predicates[-1]
    start = 0
    while at(piece.words, start).kind in ("adverb", "not", "link") and start + 1 < len(piece.words):
        start += 1
    first = piece.words[start]
    if index_of(current.wholes[-1], "relative") < len(current.wholes[-1]) and (verb is None or verb == start):
        current.absorb(piece)
    elif is_auxiliary(piece.words, start) and first.kind != "operator":
        group.predicates.append(Predicate.of(piece.before, piece.words))
    elif verb is not None and is_auxiliary(piece.words, verb):
        if first.kind != "operator":
            return False
        current.add(piece, piece.words)
    elif _shares_auxiliaries(current, piece, first, verb):
        current.wholes[-1] = [*current.wholes[-1], *shared_object([*current.head, *current.wholes[-1]], piece.words)]
        current.add(piece, piece.words)
        current.has_verb = True
    elif _is_finite(current, piece, start, verb):
        if not current.head:
            current.wholes[-1] = [*current.wholes[-1], *shared_object(current.wholes[-1], piece.words)]
        group.predicates.append(Predicate.of(piece.before, piece.words))
    else:
        return False
    return True


def _shares_auxiliaries(current: Predicate, piece: Piece, first: Word, verb: int | None) -> bool:
    auxiliary = next((word for word in reversed(current.head) if word.kind in AUXILIARIES or word.kind == "able"), None)
    if auxiliary is None or first.kind != "open":
        return first.lower == "be" and auxiliary is not None
    after = at(piece.words, piece.words.index(first) + 1)
    if auxiliary.kind in ("be", "have"):
        is_modifier = after.kind == "open" and not first.can_be("ing") and len(current.wholes[-1]) > 1
        is_participle = first.can_be("participle") or (first.can_be("ing") and current.wholes[-1][0].can_be("ing"))
        return (
            verb is None
            and not is_modifier
            and (is_participle or (first.senses.adjective and after.kind == "edge" and len(current.wholes[-1]) == 1))
        )
    return starts_with_verb(piece.words, eager=len(current.wholes[-1]) == 1)


def _is_finite(current: Predicate, piece: Piece, start: int, verb: int | None) -> bool:
    first, after = piece.words[start], at(piece.words, start + 1)
    model = current.wholes[-1][0]
    if first.can_be("s"):
        is_bare = len(current.wholes[-1]) == 1
        has_object = after.kind in ("determiner", "pronoun") or after.kind in VALUES
        is_known = not first.tags.isdisjoint(("verbs", "intransitive_verbs", "linking_verbs"))
        return not first.senses.noun or has_object or (verb is None and after.lower != "of" and (is_bare or is_known))
    if first.can_be("past") and model.can_be("past") and not current.head:
        return after.kind != "open"
    return not current.head and model.can_be("base") and starts_with_verb(piece.words, len(current.wholes[-1]) == 1)


def _starts_subject(current: Group, pieces: Sequence[Piece], verbs: Sequence[int | None]) -> bool:
    """Whether a piece with no verb starts the subject of the next clause, and is no object of the last."""
    ahead = next((index for index, verb in enumerate(verbs) if verb is not None), None)
    if ahead is None or not verbs[ahead]:
        return False
    piece, clause = pieces[0], pieces[ahead]
    first = piece.words[0]
    if first.kind == "marker" or any(
        word.lower == "of" for word in piece.words[1:3] if first.kind != "open" and "articles" not in first.tags
    ):
        return True
    if first.kind in ("preposition", "comparison") or (first.is_quality and len(piece.words) == 1):
        return False
    whole = current.predicates[-1].wholes[-1]
    has_object = len(whole) > current.predicates[-1].has_verb and not _ends_in_state(whole)
    verb = verbs[ahead] or 0
    wants_more = clause.words[verb].lower in ("are", "were", "have") and not head_of(clause.words[:verb]).is_plural
    is_unlike = first.kind == "determiner" and index_of(whole, "determiner") == len(whole)
    return not has_object or wants_more or is_unlike or (first.kind == "determiner" and clause.words[0].kind == "open")


def _add_complement(predicate: Predicate, piece: Piece) -> None:
    denials = piece.words[:1] if piece.words[0].kind == "not" and len(piece.words) > 1 else []
    previous = [word for word in predicate.wholes[-1] if word.kind != "not"] or predicate.wholes[-1]
    opening = _opening_length(previous, predicate.has_verb)
    start = int(predicate.has_verb)
    plain = [*previous[:start], *previous[start + opening :]]
    completed = complete_complement(plain, predicate.has_verb, piece.words[len(denials) :])
    if completed is None:
        predicate.absorb(piece)
        return
    one, other = completed
    if len(one) > len(plain):
        predicate.wholes[-1] = [*predicate.wholes[-1], *one[len(plain) :]]
    if at(plain, start).lower == "no" and at(other, start).lower != "no":
        other = [*other[:start], plain[start], *other[start:]]
    predicate.add(piece, [*denials, *other])


def _opening_length(words: Words, has_verb: bool) -> int:
    """How many words 'either' or 'one of' takes at the start of a complement."""
    first, second = at(words, int(has_verb)), at(words, int(has_verb) + 1)
    if second.lower == "of" and first.kind in ("number", "determiner", "marker", "pronoun"):
        return 2 if len(words) > has_verb + 2 else 0
    return int(first.kind == "marker" and second.kind != "edge")

"""The words of one condition become a tree of whole, positive clauses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from cega.extraction.grammar.announcements import read_announcement
from cega.extraction.grammar.bounds import with_bounds_joined
from cega.extraction.grammar.clauses import agree, is_singular_verb, make_clause, make_positive, split_predicate
from cega.extraction.grammar.coordination import (
    Conjunct,
    Count,
    Piece,
    combine,
    counted,
    read_count,
    span_over,
    without_marker,
)
from cega.extraction.grammar.ellipsis import complete_noun_phrases
from cega.extraction.grammar.groups import Group, Predicate, group_pieces
from cega.extraction.grammar.pieces import Takes
from cega.extraction.grammar.tree import Fork, Notes, Tree, denial, joined
from cega.extraction.grammar.words import Word, Words, at, has, has_kind, index_of, last_of, positions, span_of, trimmed

MAX_EVENTS_IN_CLAUSE = 200


def read_condition(words: Words, notes: Notes, takes: Takes = "clause") -> Tree | None:
    words = trimmed(words)
    if not words:
        return None
    if words[0].is_in("it_holds", "it_fails"):
        start = next((index for index, word in enumerate(words) if not word.is_in("it_holds", "it_fails")), len(words))
        tree = read_condition(words[start:], notes)
        is_denied = sum("it_fails" in word.tags for word in words[:start]) % 2
        return denial(tree) if tree is not None and is_denied else tree
    if has_kind(words, "list"):
        return _read_list(words, notes)
    if has_kind(words, "conjunction"):
        words = with_bounds_joined(words, notes.scanner)
    conjuncts = []
    for group in group_pieces(words, takes):
        first = group.subjects[0]
        marker = without_marker(first)[0] if group.marks_clauses else ""
        tree = _read_group(group, notes)
        if tree is not None:
            conjuncts.append(Conjunct(tree, first.joiner, first.has_comma, marker))
    return combine(conjuncts, notes) if conjuncts else None


def _read_group(group: Group, notes: Notes) -> Tree | None:
    if group.bracket is not None:
        notes.fire("grouping")
        tree = read_condition(group.bracket.inner, notes)
        return denial(tree) if tree is not None and group.subjects[0].words[0].kind == "not" else tree
    subjects = _Subjects.of(group, notes)
    is_split = len(subjects.phrases) > 1
    is_denied_as_whole = is_split and _take_floating_word(group.predicates)
    conjuncts = []
    for piece, phrase in zip(subjects.pieces, subjects.phrases, strict=True):
        own = piece.words if is_split or not group.predicates else [*piece.words, *group.predicates[0].tails[0].words]
        tree = _read_predicates(phrase, group.predicates, own, is_split, notes)
        conjuncts.append(Conjunct(tree, piece.joiner, piece.has_comma))
    if subjects.count is not None:
        return counted(subjects.count, [conjunct.tree for conjunct in conjuncts], notes)
    tree = combine([conjuncts[0]._replace(joiner="", marker=subjects.marker), *conjuncts[1:]], notes)
    return denial(tree) if is_denied_as_whole else tree


def _take_floating_word(predicates: Sequence[Predicate]) -> bool:
    """Take the 'all' out of 'A, B and C are all set'. True if a 'not' went with it, as in 'are not both set'."""
    if not predicates or not has_kind(predicates[0].head, "be", "have"):
        return False
    first = predicates[0]
    whole = first.wholes[0]
    if len(whole) > 1 and whole[0].lower in ("all", "each") and whole[1].is_quality:
        first.wholes[0] = whole[1:]
    elif len(first.tails) > 1 or not any(word.lower == "both" for word in first.head):
        return False
    is_denied = has_kind(first.head, "not")
    first.head = [word for word in first.head if word.kind != "not"]
    return is_denied


@dataclass(slots=True)
class _Subjects:
    pieces: list[Piece]
    phrases: list[Words] = field(default_factory=list)
    marker: str = ""
    count: Count | None = None

    @classmethod
    def of(cls, group: Group, notes: Notes) -> _Subjects:
        first, *others = group.subjects
        tails = sum(len(predicate.tails) for predicate in group.predicates)
        if others and (_act_as_one(group) or tails * len(others) > MAX_EVENTS_IN_CLAUSE):
            first = Piece(first.before, list(first.words))
            for other in others:
                first.absorb(other)
            others = []
        if not others:
            first = without_marker(first)[1] if group.marks_clauses else first
            return cls([first], [first.words])
        marker, first = without_marker(first)
        subjects = cls([first, *others], marker=marker)
        lead: Words = first.words
        if (found := read_count(lead, notes)) and found[1]:
            subjects.count, lead = found
        elif lead[0].lower == "no" and len(lead) > 1:
            subjects.count, lead = Count(0, 0), lead[1:]
        subjects.phrases = complete_noun_phrases([lead, *(other.words for other in others)])
        return subjects


def _act_as_one(group: Group) -> bool:
    """'A and B are equal' and 'the sum of A and B is 0' are one event each."""
    first, last = group.subjects[0].words, group.subjects[-1]
    prepositions = len(positions(first, "preposition"))
    has_own_article = last.words[0].kind == "determiner"
    if not group.predicates:
        return not has_own_article and prepositions > (last.joiner == "or")
    is_inside_phrase = prepositions > 0 and not has_own_article and len(last.words) > 1
    if last.words[0].kind == "preposition" or (is_inside_phrase and any(word.lower == "to" for word in first)):
        return True
    is_counted = any(word.lower == "of" for word in first[:4]) and first[0].kind not in ("determiner", "open")
    if last.joiner != "and" or is_counted:
        return False
    predicate = [*group.predicates[0].head, *group.predicates[0].tails[0].words]
    is_each = at(first, 1).lower == "of" and first[0].kind == "determiner"
    if is_singular_verb(predicate[0]) and predicate[0].kind != "operator" and not is_each:
        return prepositions > 0 or not has_own_article
    return has(predicate[-2:], "collective")


def _read_predicates(subject: Words, predicates: Sequence[Predicate], own: Words, is_split: bool, notes: Notes) -> Tree:
    if not predicates:
        return _leaf(subject, (), own, False, notes)
    conjuncts = []
    for index, predicate in enumerate(predicates):
        first = predicate.tails[0]
        tree = _read_tails(subject, predicate, own if is_split or not index else first.words, is_split, notes)
        marker = next((word.lower for word in predicate.head if word.kind == "marker"), "")
        is_paired = len(predicate.tails) == 1 and index < len(predicates) - 1
        conjuncts.append(Conjunct(tree, first.joiner if index else "", first.has_comma, marker if is_paired else ""))
    return combine(conjuncts, notes)


def _read_tails(subject: Words, predicate: Predicate, own: Words, is_split: bool, notes: Notes) -> Tree:
    """The conjuncts after one set of auxiliaries. A negation among those governs them all."""
    head, tails = predicate.head, predicate.tails
    if len(tails) == 1:
        return _leaf(subject, [*head, *predicate.last], own, is_split, notes)
    if not predicate.has_verb and _lasts(predicate.last) and not _lasts(predicate.wholes[0]):
        notes.doubt("the time after 'for' is read as belonging to the last part of the condition alone")
    marker, count, wholes = _without_opening(head, predicate.wholes, notes)
    plain_head = [word for word in head if word.kind != "not"]
    conjuncts = []
    is_governed = True
    for index, (tail, whole) in enumerate(zip(tails, wholes, strict=True)):
        is_governed = is_governed and not (index and _has_own_sign(tail, wholes[0]))
        words = [*(head if is_governed else plain_head), *whole]
        tree = _leaf(subject, words, own if is_split or not index else tail.words, is_split, notes)
        conjuncts.append(Conjunct(tree, tail.joiner if index else "", tail.has_comma, "" if index else marker))
    if not (is_governed and _is_negative([*head, *wholes[0]])):
        return _join(conjuncts, count, notes)
    positives = [c._replace(tree=denial(c.tree), joiner=c.joiner.replace("nor", "or")) for c in conjuncts]
    wide = denial(_join(positives, count, notes))
    is_settled = marker or count or any(tail.joiner == "nor" for tail in tails[1:])
    if is_settled or not _joins_predicates(predicate):
        return wide
    is_state = has_kind(head, "be")
    other = combine([conjuncts[0], *positives[1:]] if is_state else conjuncts, notes)
    return Fork("negation-scope", span_over(wide), wide, other)


def _lasts(words: Words) -> bool:
    return "duration" in last_of(words).tags and any(word.lower == "for" for word in words)


def _join(conjuncts: Sequence[Conjunct], count: Count | None, notes: Notes) -> Tree:
    return counted(count, [conjunct.tree for conjunct in conjuncts], notes) if count else combine(conjuncts, notes)


def _has_own_sign(tail: Piece, first: Words) -> bool:
    """Whether a conjunct escapes the negation before it, as in 'no A and no B' or 'other than 0 and below 9'."""
    word = tail.words[0]
    is_compared = word.kind in ("comparison", "operator") and has(first[:1], "unequal")
    return tail.joiner == "but" or word.kind == "not" or word.lower == "no" or is_compared


def _joins_predicates(predicate: Predicate) -> bool:
    """Whether the conjuncts are verbs or adjectives. Nobody doubts that 'not in A or B' means in neither."""
    first, second = predicate.wholes[0][0], predicate.tails[1].words[0]
    return first.kind == "open" and second is predicate.wholes[1][0] and (predicate.has_verb or second.is_quality)


def _without_opening(head: Words, wholes: Sequence[Words], notes: Notes) -> tuple[str, Count | None, list[Words]]:
    """Take 'either' or 'one of' out of the complements that it opens."""
    marker = next((word.lower for word in (*head, *wholes[0][:3]) if word.kind == "marker"), "")
    wholes = [[word for word in whole if word.kind != "marker"] or whole for whole in wholes]
    for start in (0, 1):
        if (found := read_count(wholes[0][start:], notes)) and found[1]:
            opening = wholes[0][start : len(wholes[0]) - len(found[1])]
            return "", found[0], [[word for word in whole if word not in opening] for whole in wholes]
    return marker, None, list(wholes)


def _is_negative(predicate: Words) -> bool:
    auxiliaries, _, rest = split_predicate(predicate)
    denials = sum(word.kind == "not" or word.is_in("fails_to", "unable_to") for word in auxiliaries)
    return (denials + (at(rest, 0).lower == "no") + ("unequal" in at(rest, 0).tags)) % 2 == 1


def _leaf(subject: Words, predicate: Words, own: Words, is_split: bool, notes: Notes) -> Tree:
    clause = make_clause(subject, _with_get_as_be(predicate), own)
    if is_split:
        agree(clause)
    return denial(clause) if make_positive(clause, notes, is_condition=True) else clause


def _with_get_as_be(predicate: Words) -> Words:
    """'gets jammed' is 'is jammed'."""
    first = at(predicate, 0)
    if (
        first.lower not in ("get", "gets")
        or not at(predicate, 1).can_be("participle")
        or at(predicate, 2).kind == "open"
    ):
        return predicate
    return [first.respelled("is" if first.can_be("s") else "are").recast("be", "be"), *predicate[1:]]


def _read_list(words: Words, notes: Notes) -> Tree | None:
    """A condition that ends in a list: 'any of the following occurs: ...', 'the mode is one of: ...'."""
    position = index_of(words, "list")
    listing = words[position]
    before, count, after, is_denied = read_announcement(words[:position], notes)
    joiner = last_of(before)
    parts: list[Tree] = []
    if joiner.kind in ("conjunction", "comma"):
        parts, before = _read_all([before], notes), ()
    notes.cues += [span_of(item[:1]) for item in listing.items if "if" in item[0].tags]
    items = [item[1:] if "if" in item[0].tags else item for item in listing.items]
    if trees := _read_all([[*before, *item, *after] for item in items], notes):
        notes.fire("condition-list")
        trees = [denial(tree) for tree in trees] if is_denied else trees
        parts.append(counted(count or _implied_count(listing, before, notes), trees, notes))
    if not parts:
        return None
    tree = joined("or" if "or" in joiner.tags else "and", parts)
    tail = words[position + 1 :]
    later = _read_all([tail], notes)
    return joined("or" if "or" in at(tail, 0).tags else "and", [tree, *later])


def _read_all(conditions: Sequence[Words], notes: Notes) -> list[Tree]:
    return [tree for words in conditions if (tree := read_condition(words, notes)) is not None]


def _implied_count(listing: Word, before: Words, notes: Notes) -> Count:
    """How many items must hold, where the words before the list do not say."""
    if listing.lower not in ("and", "or") and len(listing.items) > 1:
        notes.doubt("the list does not say whether all of its conditions must hold, or any one")
    is_choice = listing.lower == "or" or (not listing.lower and last_of(before).kind == "be")
    return Count(1 if is_choice else None)

"""The words of one condition become a tree of whole, positive clauses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from cega.extraction.grammar.clauses import agree, make_clause, make_positive, split_predicate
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
from cega.extraction.grammar.tree import Fork, Notes, Tree, denial, joined
from cega.extraction.grammar.words import Words, at, has, index_of, trimmed

MAX_EVENTS_IN_CLAUSE = 200

_ANNOUNCERS = ("following", "these", "below")


def read_condition(words: Words, notes: Notes) -> Tree | None:
    words = trimmed(words)
    if not words:
        return None
    if index_of(words, "list") < len(words):
        return _read_list(words, notes)
    conjuncts = []
    for group in group_pieces(words):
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
    conjuncts = []
    for piece, phrase in zip(subjects.pieces, subjects.phrases, strict=True):
        own = piece.words if is_split or not group.predicates else [*piece.words, *group.predicates[0].tails[0].words]
        tree = _read_predicates(phrase, group.predicates, own, is_split, notes)
        conjuncts.append(Conjunct(tree, piece.joiner, piece.has_comma))
    if subjects.count is not None:
        return counted(subjects.count, [conjunct.tree for conjunct in conjuncts], notes)
    return combine([conjuncts[0]._replace(joiner="", marker=subjects.marker), *conjuncts[1:]], notes)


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
        lead = first.words
        if (found := read_count(lead, notes)) and found[1]:
            subjects.count, lead = found
        elif lead[0].lower == "no" and len(lead) > 1:
            subjects.count, lead = Count(0, 0), lead[1:]
        subjects.phrases = complete_noun_phrases([lead, *(other.words for other in others)])
        return subjects


def _act_as_one(group: Group) -> bool:
    """'A and B are equal' and 'the sum of A and B is 0' are one event each."""
    first, last = group.subjects[0], group.subjects[-1]
    if not group.predicates:
        return last.words[0].kind != "determiner" and index_of(first.words, "preposition") < len(first.words)
    if last.joiner != "and" or any(
        word.lower == "of" for word in first.words[:4] if first.words[0].kind != "determiner"
    ):
        return False
    predicate = [*group.predicates[0].head, *group.predicates[0].tails[0].words]
    is_singular = predicate[0].lower in ("is", "was", "has", "does") or predicate[0].can_be("s")
    is_counted = at(first.words, 1).lower == "of" and first.words[0].kind == "determiner"
    if is_singular and not is_counted:
        return index_of(first.words, "preposition") < len(first.words) or last.words[0].kind != "determiner"
    return has(predicate[-2:], "collective") or at(predicate, len(predicate) - 1).lower == "equal"


def _read_predicates(subject: Words, predicates: Sequence[Predicate], own: Words, is_split: bool, notes: Notes) -> Tree:
    if not predicates:
        return _leaf(subject, (), own, False, notes)
    conjuncts = []
    for index, predicate in enumerate(predicates):
        first = predicate.tails[0]
        tree = _read_tails(subject, predicate, own if is_split or not index else first.words, is_split, notes)
        conjuncts.append(Conjunct(tree, first.joiner if index else "", first.has_comma))
    return combine(conjuncts, notes)


def _read_tails(subject: Words, predicate: Predicate, own: Words, is_split: bool, notes: Notes) -> Tree:
    """The conjuncts after one set of auxiliaries. A negation among those governs them all."""
    head, tails, wholes = predicate.head, predicate.tails, predicate.wholes
    if len(tails) == 1:
        return _leaf(subject, [*head, *wholes[0]], own, is_split, notes)
    marker, count, wholes = _opening(head, wholes, notes)
    is_negative = _is_negative(subject, [*head, *wholes[0]], notes)
    plain_head = [word for word in head if word.kind != "not"]
    conjuncts = []
    governed = True
    for index, (tail, whole) in enumerate(zip(tails, wholes, strict=True)):
        governed = governed and not (index and (tail.joiner == "but" or whole[0].kind == "not"))
        words = [*(head if governed else plain_head), *whole]
        tree = _leaf(subject, words, own if is_split or not index else tail.words, is_split, notes)
        conjuncts.append(Conjunct(tree, tail.joiner if index else "", tail.has_comma, "" if index else marker))
    if not (is_negative and governed):
        return counted(count, [c.tree for c in conjuncts], notes) if count else combine(conjuncts, notes)
    positives = [c._replace(tree=denial(c.tree), joiner=c.joiner.replace("nor", "or")) for c in conjuncts]
    wide = denial(counted(count, [c.tree for c in positives], notes) if count else combine(positives, notes))
    if marker or count or any(tail.joiner == "nor" for tail in tails[1:]):
        return wide
    return Fork("negation-scope", span_over(wide), wide, combine([conjuncts[0], *positives[1:]], notes))


def _opening(head: Words, wholes: Sequence[Words], notes: Notes) -> tuple[str, Count | None, list[Words]]:
    """Take 'either' or 'one of' out of the complements that it opens."""
    marker = next((word.lower for word in (*head, *wholes[0][:3]) if word.kind == "marker"), "")
    wholes = [[word for word in whole if word.kind != "marker"] or whole for whole in wholes]
    for start in (0, 1):
        if (found := read_count(wholes[0][start:], notes)) and found[1]:
            opening = wholes[0][start : len(wholes[0]) - len(found[1])]
            return "", found[0], [[word for word in whole if word not in opening] for whole in wholes]
    return marker, None, list(wholes)


def _is_negative(subject: Words, predicate: Words, notes: Notes) -> bool:
    auxiliaries, _, rest = split_predicate(predicate)
    denials = sum(word.kind == "not" or not word.tags.isdisjoint(("fails_to", "unable_to")) for word in auxiliaries)
    return (denials + (at(rest, 0).lower == "no") + ("unequal" in at(rest, 0).tags)) % 2 == 1


def _leaf(subject: Words, predicate: Words, own: Words, is_split: bool, notes: Notes) -> Tree:
    clause = make_clause(subject, predicate, own)
    if is_split:
        agree(clause)
    return denial(clause) if make_positive(clause, notes, is_condition=True) else clause


def _read_list(words: Words, notes: Notes) -> Tree | None:
    """A condition that ends in a list: 'any of the following occurs: ...', 'the mode is one of: ...'."""
    position = index_of(words, "list")
    lead, listing = words[:position], words[position]
    before, count, after = _announcement(lead, notes)
    earlier: Tree | None = None
    joiner = at(before, len(before) - 1)
    if joiner.kind in ("conjunction", "comma"):
        earlier, before = read_condition(before, notes), ()
    trees = [tree for item in listing.items if (tree := read_item([*before, *item, *after], notes)) is not None]
    if not trees:
        return earlier
    notes.fire("condition-list")
    if count is None:
        if listing.lower not in ("and", "or") and len(trees) > 1:
            notes.doubt("the list does not say whether all of its conditions must hold, or any one")
        is_choice = listing.lower == "or" or (not listing.lower and at(before, len(before) - 1).kind == "be")
        count = Count(1 if is_choice else None)
    tree = counted(count, trees, notes)
    return tree if earlier is None else joined("or" if "or" in joiner.tags else "and", [earlier, tree])


def read_item(words: Words, notes: Notes) -> Tree | None:
    return read_condition(words[1:] if "if" in at(words, 0).tags else words, notes)


def _announcement(lead: Words, notes: Notes) -> tuple[Words, Count | None, Words]:
    """The words that each item of a list takes before it, how many items must hold, and the words after each."""
    pointer = next((i for i in range(len(lead) - 1, -1, -1) if lead[i].lower in _ANNOUNCERS), None)
    end = len(lead) if pointer is None else pointer
    start, count = end - (at(lead, end - 1).lower == "the"), None
    for index in range(max(0, end - 6), end):
        window = lead[index:end]
        found = read_count(window, notes) or read_count([*window[:1], notes.scanner.word("of", -1, -1)], notes)
        if found and all(word.lower == "the" for word in (found[1] if len(window) > 2 else window[2:])):
            if len(window) > 2 and not any(word.lower == "of" for word in window):
                continue
            start, count = index, found[0]
            break
    if pointer is None:
        return lead[:start], count, ()
    after = lead[pointer + 1 :]
    while at(after, 0).kind == "open" and (after[0].is_plural or "placeholders" in after[0].tags or len(after) > 1):
        if not after[0].senses.noun or (len(after) == 1 and "placeholders" not in after[0].tags and not start):
            break
        after = after[1:]
    says_nothing = all(word.kind != "open" or not word.tags.isdisjoint(("placeholders", "holds")) for word in after)
    if says_nothing and has(after, "not") and count is None:
        notes.doubt("the 'not' before the list may govern each item or the whole")
    return lead[:start], count, () if says_nothing and not has(after, "not") else after

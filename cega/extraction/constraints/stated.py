"""Constraints that a sentence states outright."""

from __future__ import annotations

from collections.abc import Sequence

from cega.extraction.constraints.claims import Claim
from cega.extraction.glossary import Terms
from cega.extraction.grammar.conditions import read_condition
from cega.extraction.grammar.tree import Clause, Join, Notes, Tree
from cega.extraction.grammar.words import Word, Words, at, has, head_of, index_of, spelled, trimmed
from cega.extraction.meaning import meaning_of
from cega.extraction.parse import Parse
from cega.extraction.terms import Speller
from cega.graph.model import ConstraintKind

_AT_MOST_ONE = ("only one", "at most one", "no more than one")
_COUNTS: dict[str, ConstraintKind] = {
    **dict.fromkeys(_AT_MOST_ONE, "exclusive"),
    "exactly one": "one",
    "at least one": "inclusive",
}
_ANY_TIME = ("at a time", "at any time", "at any one time", "at one time", "at any given time")


def claim_in(parse: Parse, speller: Speller) -> Claim | None:
    words = trimmed(parse.words)
    if parse.is_conditional:
        return _conditional_claim(parse, speller)
    return _exclusion(words, parse.notes, speller) or _ranking(words, speller) or _relation(words, speller)


def _exclusion(words: Words, notes: Notes, speller: Speller) -> Claim | None:
    """'A and B are mutually exclusive', 'exactly one of A and B is on', 'A and B are never on together'."""
    lowers = [word.lower for word in words]
    if "mutually" in lowers and "exclusive" in lowers and not has(words, "not"):
        subject = words[: index_of(words, "modal", "be")]
        members = _clauses([*subject, *notes.scanner.scan("are active")], notes)
        return _claim("exclusive", [speller.terms(clause.subject) for clause in members])
    of = lowers.index("of") if "of" in lowers[:5] else 0
    if kind := _COUNTS.get(" ".join(lowers[:of])):
        if kind == "exclusive" or not has(words, "may"):
            # With its singular verb, 'A and B is on' would be read as one thing.
            listed = [w.respelled("or").recast(w.kind, "or") if w.lower == "and" else w for w in words[of + 1 :]]
            return _claim(kind, _phrases(listed, notes, speller), is_plain=False)
        return None
    if kind_of_thing := _one_at_a_time(words, notes, speller):
        return Claim("exclusive", (kind_of_thing,), is_plain=False)
    is_joint = has(words, "together") or "both" in lowers or "at once" in lowers
    if is_joint and has(words, "not"):
        phrases = _phrases([word for word in words if word.kind != "not" and word.lower != "both"], notes, speller)
        return _claim("exclusive", phrases, is_plain=False) if len(phrases) == 2 else None
    return None


def _one_at_a_time(words: Words, notes: Notes, speller: Speller) -> Terms:
    """'tank select', from 'only one tank can be selected at a time'."""
    one = next((index for index, word in enumerate(words[:4]) if word.lower == "one"), None)
    if one is None:
        return ()
    text = spelled(words).lower()
    if not (text.startswith(_AT_MOST_ONE) and text.endswith((*_ANY_TIME, "at once"))):
        return ()
    phrases = _phrases(words[one + 1 :], notes, speller)
    return phrases[0] if len(phrases) == 1 else ()


def _phrases(words: Words, notes: Notes, speller: Speller) -> list[Terms]:
    """The key words of each event that a claim lists, without its 'at the same time' or the like."""
    last_at = max((index for index, word in enumerate(words) if word.lower == "at"), default=len(words))
    if spelled(words[last_at:]).lower() in _ANY_TIME:
        words = words[:last_at]
    kept = [w for w in words if "together" not in w.tags and w.lower not in ("at once", "at all times", "always")]
    return [meaning_of(clause, speller).key_words for clause in _clauses(kept, notes)]


def _clauses(words: Words, notes: Notes) -> list[Clause]:
    """The events of a plain list. A list with a denial in it gives none."""
    pending: list[Tree] = list(filter(None, [read_condition(words, Notes(notes.scanner))]))
    clauses = []
    for tree in pending:
        if isinstance(tree, Clause):
            clauses.append(tree)
        elif isinstance(tree, Join) and tree.operator in ("and", "or"):
            pending += tree.parts
        else:
            return []
    return sorted(clauses, key=lambda clause: clause.span)


def _claim(kind: ConstraintKind, phrases: Sequence[Terms], is_plain: bool = True) -> Claim | None:
    return Claim(kind, tuple(phrases), is_plain) if len(phrases) > 1 and all(phrases) else None


def _relation(words: Words, speller: Speller) -> Claim | None:
    """'A suppresses B', 'B is suppressed by A', 'A takes precedence over B', 'A requires B'."""
    for index, word in enumerate(words):
        if word.tags.isdisjoint(("precedence", "suppressing_verbs", "requiring_verbs")):
            continue
        after = at(words, index + 1)
        is_precedence = "precedence" in word.tags and after.lower == "over"
        if not index or not (is_precedence or _is_relating_verb(word, words[index - 1])):
            continue
        left = words[: index - is_precedence]
        is_own_action = "internal_actors" in head_of(left[: index_of(left, "modal")]).tags and after.lower != "by"
        if has(left, "not") or has(left, "may") or is_own_action:
            return None
        is_passive = after.lower == "by"
        right = words[index + 1 + (is_precedence or is_passive) :]
        sides = [speller.terms([word for word in side if not _is_glue(word)]) for side in (left, right)]
        kind: ConstraintKind = "require" if "requiring_verbs" in word.tags else "mask"
        return _claim(kind, sides[::-1] if is_passive else sides, is_plain=is_precedence)
    return None


def _ranking(words: Words, speller: Speller) -> Claim | None:
    """'A has a higher priority than B'."""
    for index, word in enumerate(words):
        rank = at(words, index - 1).lower if "precedence" in word.tags else ""
        if rank in ("higher", "lower") and at(words, index + 1).lower == "than":
            subject = words[: index_of(words[:index], "modal", "have")]
            sides = [speller.terms(subject), speller.terms(words[index + 2 :])]
            return None if has(words, "not") else _claim("mask", sides if rank == "higher" else sides[::-1])
    return None


def _is_glue(word: Word) -> bool:
    return word.kind in ("be", "modal") or word.lower == "that"


def _is_relating_verb(word: Word, before: Word) -> bool:
    is_listed = not word.tags.isdisjoint(("suppressing_verbs", "requiring_verbs"))
    return is_listed and (word.can_be("s") or before.kind in ("modal", "be", "adverb")) and before.kind != "determiner"


def _conditional_claim(parse: Parse, speller: Speller) -> Claim | None:
    """'While A sounds, B shall be suppressed', and 'the PIN can be correct only if it is entered'."""
    actions, statement = parse.actions, parse.statements[0]
    if len(actions) != 1 or len(parse.statements) != 1 or statement.link or statement.items:
        return None
    action, guard = actions[0], statement.guard + actions[0].guard
    if len(guard.trees) != 1:
        return None
    tree, clause = guard.trees[0], action.clause
    is_denied = isinstance(tree, Join) and tree.operator == "not"
    condition = tree.parts[0] if isinstance(tree, Join) and is_denied else tree
    if not isinstance(condition, Clause):
        return None
    if clause.verb and "suppressing_verbs" in clause.verb.tags and not (is_denied or action.forbidden or guard.only):
        suppressed = meaning_of(clause, speller)
        phrases = [meaning_of(condition, speller).key_words, (*suppressed.thing, *suppressed.rest)]
        return _claim("mask", phrases, is_plain=False)
    is_state = clause.is_copular and not clause.is_passive
    is_possibility = clause.is_passive and clause.modal is not None and bool(guard.only)  # 'can only be applied if'
    if not (is_state or is_possibility) or (clause.modal is not None and clause.modal.lower != "can"):
        return None
    state, given = (meaning_of(part, speller).key_words for part in (clause, condition))
    is_firm = any(word.lower in ("can", "always", "never") for word in parse.words) or "cannot" in parse.sentence.text
    if guard.only:  # 'A is on only if B is on'
        return None if is_denied or action.forbidden else _claim("require", (state, given), is_plain=False)
    if action.forbidden and is_firm:  # 'A is never on unless (or while) B is on'
        return _claim("require" if is_denied else "exclusive", (state, given), is_plain=False)
    if is_firm and not clause.modal:  # 'A is always on unless (or while) B is on'
        return _claim("inclusive" if is_denied else "require", (given, state), is_plain=False)
    return None

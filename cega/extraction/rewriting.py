"""Conditions that a clause implies, or repeats in other words."""

from __future__ import annotations

from dataclasses import replace

from cega.extraction.grammar.tree import Clause
from cega.extraction.grammar.words import Words, at, head_of, index_of, span_of, spelled, supplied
from cega.extraction.model import Span

_MOVING_VERBS = frozenset(("change", "switch", "transition", "go", "move", "pass", "return"))


def with_positive_gloss(denied: Clause) -> Clause:
    """The bracket in 'is not in control (not standby)' repeats the denial, which the logic already holds."""
    gloss = at(denied.rest, len(denied.rest) - 1)
    if gloss.kind != "bracket" or len(gloss.inner) < 2 or gloss.inner[0].kind != "not":
        return denied
    positive = gloss.respelled(f"({spelled(gloss.inner[1:])})")
    positive.inner = gloss.inner[1:]
    return replace(denied, rest=[*denied.rest[:-1], positive])


def question_in(action: Clause) -> Words:
    """'the lid is open', from 'the unit shall check whether the lid is open'."""
    if action.verb is None or "asking_verbs" not in action.verb.tags:
        return ()
    start = next(
        (i for i, word in enumerate(action.rest[:4]) if word.lower in ("if", "whether", "whether or not")), None
    )
    return () if start is None else [word for word in action.rest[start + 1 :] if word.lower != "or not"]


def possibility_in(action: Clause) -> Clause | None:
    """'the buffer overflows', from 'the buffer may overflow'."""
    modal, verb = action.modal, action.verb
    if modal is None or modal.lower not in ("may", "might", "can", "could") or not action.subject:
        return None
    is_plural = head_of(action.subject).is_plural
    if action.is_copular:
        return replace(action, auxiliaries=[supplied("are" if is_plural else "is", "be")], span=Span(0, 0))
    if verb is None:
        return None
    return replace(action, auxiliaries=[], verb=verb if is_plural else verb.in_form("s"), span=Span(0, 0))


def starting_state(action: Clause) -> Clause | None:
    """'The unit shall change state from IDLE to RUN' applies only where 'the unit is in state IDLE'."""
    if action.verb is None or action.verb.lemma not in _MOVING_VERBS or action.is_passive or not action.subject:
        return None
    rest = action.rest
    start = index_of(rest, "preposition")
    end = index_of(rest, "preposition", start=start + 1)
    if (at(rest, start).lower, at(rest, end).lower) != ("from", "to"):
        return None
    kinds = [word for word in rest if word.senses.noun in ("state", "mode")]
    name = [word for word in rest[start + 1 : end] if word not in kinds and word.kind != "determiner"]
    is_own_state = all(word in kinds or word.kind == "determiner" for word in rest[:start])
    is_named = bool(kinds) or (action.verb.lemma == "transition" and all(word.kind == "name" for word in name))
    if not (name and is_own_state and is_named) or index_of(name, "conjunction", "comma") < len(name):
        return None
    if any(word.lower in ("any", "one", "each", "current", "its") for word in rest[start:end]):
        return None
    kind = supplied(kinds[0].senses.noun or "" if kinds else "state", "open")
    state = [supplied("in", "preposition"), *name, kind]
    return Clause(action.subject, [supplied("is", "be")], None, state, span_of(name), action.about)

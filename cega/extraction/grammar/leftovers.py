"""Point out words that look like a condition and did not become one, so that none is dropped in silence."""

from __future__ import annotations

from cega.extraction.grammar.roles import is_clause, is_strong, settle_cues
from cega.extraction.grammar.tree import Action, Notes
from cega.extraction.grammar.words import Word, Words, at, index_of

_LOOK_AHEAD = 40


def note_leftovers(words: Words, notes: Notes) -> None:
    """`words` have been read, so `notes` knows which of their cues were used."""
    for index, word in enumerate(words):
        if word.kind in ("bracket", "list") and not _is_gloss(word):
            for inner in word.items or (word.inner,):
                note_leftovers(settle_cues(inner, notes), notes)
        elif word.tags and _may_be_condition(word) and not _is_accounted_for(word, notes):
            end = index_of(words, "comma", "stop", "list", start=index)
            is_last = end == index + 1 and at(words, index - 1).kind == "open"  # 'weather permitting'
            notes.leave_unread(words[index - is_last : end])


def doubt_inner_clauses(words: Words, notes: Notes) -> None:
    """'before it exits' and 'where the file is' stay in an action's words. Now and then they are conditions."""
    for index, word in enumerate(words):
        is_weak_cue = word.kind in ("cue", "preposition", "relative") and word.is_in("while", "until", "opening_if")
        if is_weak_cue and is_clause(words[index + 1 : index + _LOOK_AHEAD]):
            notes.doubt(f"'{word.text}' may open a condition, but is read as part of the action")


def doubt_limits(action: Action, notes: Notes) -> None:
    """'shall not run without oil' and 'only admins shall delete' limit an action, with no cue that is read."""
    clause = action.clause
    if action.forbidden and any(word.lower == "without" for word in clause.rest):
        notes.doubt("'without' may open a condition, but is read as part of the action")
    is_exclusive = at(clause.subject, 0).lower == "only" and at(clause.subject, 1).kind != "number"
    if is_exclusive and clause.modal is not None:
        notes.doubt("its 'only' is not taken to forbid the action to others")


def _is_gloss(bracket: Word) -> bool:
    """'(as measured when the wheel turned)' explains a word."""
    first = at(bracket.inner, 0)
    return first.lower == "as" or "examples" in first.tags


def _may_be_condition(word: Word) -> bool:
    return is_strong(word) or (word.kind != "name" and "suspects" in word.tags)


def _is_accounted_for(word: Word, notes: Notes) -> bool:
    return any(span.start <= word.start < span.end for span in (*notes.cues, *notes.unread))

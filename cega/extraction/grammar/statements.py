"""A sentence becomes statements: a link to what went before, leading conditions, and actions."""

from __future__ import annotations

from dataclasses import replace

from cega.extraction.grammar.actions import read_actions
from cega.extraction.grammar.boundary import main_clause_start
from cega.extraction.grammar.causatives import with_subject_as_condition
from cega.extraction.grammar.clauses import make_clause
from cega.extraction.grammar.cues import opens_sentence, read_guard
from cega.extraction.grammar.inversion import uninverted
from cega.extraction.grammar.leftovers import note_leftovers
from cega.extraction.grammar.openings import read_opening
from cega.extraction.grammar.parts import Part, outer_conditions, split_parts
from cega.extraction.grammar.remarks import without_asides
from cega.extraction.grammar.roles import is_clause, is_strong, settle_cues
from cega.extraction.grammar.tree import Clause, Guard, Notes, Statement, joined
from cega.extraction.grammar.verbs import CERTAIN, has_verb, is_reduced, main_verb, starts_with_verb
from cega.extraction.grammar.words import (
    Word,
    Words,
    at,
    has,
    has_kind,
    has_shall,
    index_of,
    last_of,
    supplied,
    trimmed,
)

MAX_WORDS = 1500
"""In a sentence, or in one item of its list. Time grows with the square of the length."""
MAX_NESTING = 12


def read_statements(words: Words, notes: Notes, model: Clause | None = None) -> list[Statement]:
    """`model` supplies a missing subject and modal, as the sentence before does for 'Otherwise, stop'."""
    words = trimmed(words)
    if len(words) > MAX_WORDS:
        notes.leave_unread(words)
        return []
    words = uninverted(without_asides(settle_cues(words, notes)))
    words = _with_list_in_place(trimmed(_with_brackets_opened(words)))
    statements = _read_sentence(words, notes, model)
    note_leftovers(words, notes)
    return statements


def _read_sentence(words: Words, notes: Notes, model: Clause | None) -> list[Statement]:
    parts = split_parts(words)
    outer = outer_conditions(parts)
    if not outer:
        return _read_parts(parts, notes, model)
    parts[0] = parts[0]._replace(words=trimmed(parts[0].words[len(outer) :]))
    return [Statement(read_guard(outer, notes), items=_read_parts(parts, notes, model))]


def _read_parts(parts: list[Part], notes: Notes, model: Clause | None) -> list[Statement]:
    statements = []
    for part in parts:
        statement = _read_statement(part, notes, model)
        if statement.actions or statement.items or statement.guard:
            statements.append(statement)
        elif has_kind(part.words, "cue") or (statements and part.words):
            notes.leave_unread(part.words)
        if statement.actions:
            model = statement.actions[-1].clause
    return statements


def _with_brackets_opened(words: Words) -> Words:
    """A whole condition in brackets is a condition like any other."""
    if not has_kind(words, "bracket") or has(words, "if"):
        return words
    comma = supplied(",", "comma")
    return [part for word in words for part in ((comma, *word.inner, comma) if _is_condition(word.inner) else (word,))]


def _is_condition(words: Words) -> bool:
    body = words[1:]
    return has(words[:1], "unless") or (
        has(words[:1], "if") and not is_reduced(body) and has_verb(body, CERTAIN) and not has_shall(body)
    )


def _with_list_in_place(words: Words) -> Words:
    """In 'if any of the following occurs, the unit shall stop: ...', move the list into the condition."""
    if last_of(words).kind != "list" or not opens_sentence(words):
        return words
    start = main_clause_start(words[:-1])
    if start is None or not has(words[1:start], "pointers") or has(words[start + 1 :], "pointers"):
        return words
    return [*trimmed(words[:start]), words[-1], supplied(",", "comma"), *words[start:-1]]


def _read_statement(part: Part, notes: Notes, model: Clause | None, depth: int = 0) -> Statement:
    link, setting, words = read_opening(part.words, notes)
    words = with_subject_as_condition(words, notes)
    statement = Statement(link=part.link if link in (None, "then") and part.link else link)
    if opens_sentence(words):
        start = main_clause_start(words)
        if start is None and words[0].kind == "cue":
            statement.guard = read_guard(words, notes)
            return statement
        if start is not None:
            statement.guard = read_guard(trimmed(words[:start]), notes)
            _, more, words = read_opening(words[start:], notes)
            setting, words = [*setting, *more], with_subject_as_condition(words, notes)
            if depth < MAX_NESTING and opens_sentence(words) and main_clause_start(words) is not None:
                statement.items = [_read_statement(Part(None, words), notes, model, depth + 1)]
                return statement
    lead, last = words[:-1], last_of(words)
    if last.kind == "list" and _lists_occasions(lead, last):
        statement.guard += _read_occasions(last, notes)
        statement.actions = read_actions(lead, model, notes, has_condition=True)
    elif last.kind == "list" and _lists_actions(lead, last):
        _read_action_list(lead, last, statement, notes, model)
    else:
        statement.actions = read_actions(words, model, notes, has_condition=bool(statement.guard))
    if at(setting, 0).lower == "as" and is_clause(setting[1:]):
        notes.doubt("'as' may open a condition, but is read as part of the action")
    if at(setting, 0).lower == "with" and _is_state(setting[-1]):
        notes.doubt("'with' may open a condition, but is read as part of the action")
    for action in statement.actions if setting else ():
        action.clause.rest = [*action.clause.rest, *setting]
    return statement


def _is_state(word: Word) -> bool:
    """The end of 'with the door open', 'with the power off' or 'with the engine running'."""
    return word.is_in("adjectives", "particles") or word.can_be("participle") or word.can_be("ing")


def _lists_occasions(lead: Words, listing: Word) -> bool:
    """'the unit shall reset: (a) at start-up; (b) if the watchdog expires'."""
    is_whole = has_kind(lead, "modal") and lead[-1].kind not in ("modal", "cue") and not any(map(is_strong, lead))
    return is_whole and all(opens_sentence(item) and main_clause_start(item) is None for item in listing.items)


def _read_occasions(listing: Word, notes: Notes) -> Guard:
    notes.fire("condition-list")
    guards = [read_guard(settle_cues(item, notes), notes) for item in listing.items]
    trees = [joined("and", guard.trees) for guard in guards if guard]
    return Guard((joined("and" if listing.lower == "and" else "or", trees),)) if trees else Guard()


def _lists_actions(lead: Words, listing: Word) -> bool:
    """Whether a list holds actions, and not conditions or the things that one action is done to."""
    if not lead:
        return True
    items = listing.items
    modal = index_of(lead, "modal")
    condition = lead[index_of(lead, "cue", start=modal % len(lead)) :]
    if condition and (len(condition) <= 2 or has(condition, "pointers") or lead[-1].kind in ("be", "preposition")):
        return False
    if any(map(has_shall, items)):
        return True
    if modal == len(lead):
        is_general = has(lead, "general_verbs")
    elif (verb := main_verb(lead, modal)) is None:
        return not has_kind(lead[modal:], "be") or all(item[0].can_be("participle") for item in items)
    else:
        is_general = _is_general(lead[verb])
    clauses = sum(starts_with_verb(_as_common_word(item), eager=True) or has_verb(item, CERTAIN) for item in items)
    return is_general and has(lead, "pointers") and clauses * 2 > len(items)


def _read_action_list(lead: Words, listing: Word, statement: Statement, notes: Notes, model: Clause | None) -> None:
    notes.fire("action-list")
    if has_kind(lead, "modal"):
        model = _read_lead(lead, statement, notes)
    elif lead and listing.items[0][0].kind == "modal":  # 'the pump (a) shall start; (b) shall ...'
        model = make_clause(lead, (), lead)
    is_sequence = has(lead, "in_order") or has(lead, "sequences")
    for item in listing.items:
        parts = read_statements(_as_common_word(item), notes, model)
        if not parts:
            notes.doubt("an item of its list could not be read")
        elif is_sequence and statement.items and parts[0].actions:
            parts[0].actions[0].is_next_step = True
        statement.items += parts
    if listing.lower == "or":
        notes.doubt("the listed actions are alternatives, and are read as if all were required")


def _read_lead(lead: Words, statement: Statement, notes: Notes) -> Clause:
    """Read what introduces a list of actions. Gives the subject and auxiliaries that its items share."""
    modal = index_of(lead, "modal")
    verb = main_verb(lead, modal)
    cue = index_of(lead, "cue")
    subject = lead[: min(modal, cue)]
    says_only_do = verb is not None and has(lead[modal:], "pointers") and _is_general(lead[verb])
    if verb is not None and not says_only_do:
        statement.actions = read_actions(lead, None, notes, has_condition=bool(statement.guard))
        return make_clause(subject, [lead[modal]], lead)
    if cue < len(lead) and opens_sentence(lead, cue):
        statement.guard += read_guard(trimmed(lead[cue : modal if cue < modal else None]), notes)
    elif cue < len(lead):
        notes.leave_unread(lead[cue:])
    group = lead[modal : cue if cue > modal else None]
    return make_clause(subject, [word for word in group[:3] if word.kind in ("modal", "not", "be")], lead)


def _as_common_word(item: Words) -> Words:
    """An item that starts 'Stop the belt' has its capital from the layout."""
    first = item[0]
    if first.kind == "name" and first.senses.verb and first.text.istitle():
        return [replace(first, kind="open", text=first.lower), *item[1:]]
    return item


def _is_general(verb: Word) -> bool:
    return verb.kind == "do" or "general_verbs" in verb.tags

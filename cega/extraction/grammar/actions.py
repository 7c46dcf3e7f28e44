"""A main clause becomes actions, each with the conditions that stand inside or after it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from cega.extraction.grammar.boundary import main_clause_start
from cega.extraction.grammar.clauses import make_clause, make_positive, split_predicate
from cega.extraction.grammar.conditions import read_condition
from cega.extraction.grammar.cues import Setting, opens_condition, read_guard
from cega.extraction.grammar.drafts import Draft, first_draft, split_draft
from cega.extraction.grammar.leftovers import doubt_inner_clauses, doubt_limits
from cega.extraction.grammar.remarks import without_remarks
from cega.extraction.grammar.roles import is_strong
from cega.extraction.grammar.tree import NO_GUARD, Action, Clause, Guard, Notes
from cega.extraction.grammar.verbs import has_verb, is_auxiliary, starts_with_verb
from cega.extraction.grammar.words import (
    MODIFIERS,
    STARTERS,
    Words,
    at,
    has,
    has_kind,
    has_shall,
    head_of,
    index_of,
    last_of,
    noun_phrase,
    positions,
    spelled,
    supplied,
    trimmed,
)


def read_actions(words: Words, model: Clause | None, notes: Notes, has_condition: bool = False) -> list[Action]:
    """`model` is the clause that supplies a missing subject and modal, as 'the unit shall:' does for its list."""
    words, inner = _without_inner_conditions(trimmed(words), notes)
    first = first_draft(words, model) if words else None
    if first is None:
        return []
    inner += _take_act_from_subject(first, notes)
    setting = _setting(first, has_condition or bool(inner) or any(map(is_strong, words)))
    cues = {word for index, word in enumerate(words) if word.tags and opens_condition(words, index, setting)}
    drafts = split_draft(first, cues)
    if len(drafts) > 1:
        notes.fire("atomic-event")
    actions = [_action(draft, notes) for draft in drafts]
    _share_conditions(drafts, actions, setting, notes)
    for action in actions:
        action.guard = inner + action.guard
        doubt_inner_clauses([*action.clause.subject, *action.clause.rest], notes)
        doubt_limits(action, notes)
    return actions


def _take_act_from_subject(draft: Draft, notes: Notes) -> Guard:
    """In 'pressing the key shall halt the spindle', the condition is that the key is pressed."""
    act, thing = at(draft.subject, 0), draft.subject[1:]
    if not act.can_be("ing") or "articles" not in at(thing, 0).tags or len(noun_phrase(thing)) < len(thing):
        return NO_GUARD
    auxiliaries, verb, _ = split_predicate(draft.words)
    is_active = verb is not None and verb.kind == "open" and not has_kind(auxiliaries, "be")
    if not is_active or not has_shall(auxiliaries) or has(draft.words[: len(auxiliaries) + 1], "costing_verbs"):
        return NO_GUARD
    be = supplied("are" if head_of(thing).is_plural else "is", "be")
    condition = read_condition([*thing, be, act.in_form("participle")], notes)
    draft.subject = ()
    notes.fire("event-phrase")
    return Guard((condition,)) if condition else NO_GUARD


def _setting(draft: Draft, has_condition: bool) -> Setting:
    group = draft.predicate[:4]
    is_forbidden = has_kind(group, "not") or at(draft.subject, 0).lower == "no"
    is_command = not draft.subject and not draft.is_own_clause
    is_required = is_command or any(word.kind == "modal" and (is_forbidden or "may" not in word.tags) for word in group)
    return Setting(is_required, is_forbidden, has_condition)


def _share_conditions(drafts: Sequence[Draft], actions: Sequence[Action], setting: Setting, notes: Notes) -> None:
    """A condition after an action also governs the actions before it that have none."""
    waiting: list[Action] = []
    for draft, action in zip(drafts, actions, strict=True):
        if draft.is_set_apart and waiting:
            if draft.condition:
                notes.doubt("its last condition is read as governing only the clause that it follows")
            waiting = []
        if draft.is_next_step and any(has(earlier.condition[:1], "until") for earlier in drafts):
            notes.doubt("a step after 'until' is read without waiting for it")
        waiting.append(action)
        if draft.condition:
            if "or" in last_of(draft.words).tags:
                notes.doubt("the occasion before 'or' is read as part of the action, and not as a condition")
            if len(waiting) > 1 and draft.condition[0].lower in ("on", "at"):
                notes.doubt(f"'{spelled(draft.condition)}' is read as governing every action before it")
            if _may_describe_time(draft):
                notes.doubt("'when' is read as a condition, but may only say which time is meant")
            if _may_hold_next_action(draft, action.clause):
                notes.doubt("what follows 'and' is read as part of the condition, but may be a second action")
            is_only = _takes_only(action.clause)
            own = setting._replace(is_forbidden=action.forbidden)
            guard = read_guard(draft.condition, notes, own, is_only)
            for earlier in waiting:
                _takes_only(earlier.clause)
                earlier.guard = guard
            waiting = []


def _may_describe_time(draft: Draft) -> bool:
    """'shall show the date when the loan is due'."""
    return (
        draft.condition[0].lower == "when"
        and "times" in last_of(draft.words).tags
        and has(draft.words[-2:], "articles")
    )


def _may_hold_next_action(draft: Draft, action: Clause) -> bool:
    """'shall be opened when requested and closed after 10 s'."""
    first, joiner, second = (at(draft.condition, index) for index in (1, 2, 3))
    return action.is_passive and joiner.lower == "and" and first.can_be("participle") and second.can_be("participle")


def _takes_only(clause: Clause) -> bool:
    """Take the 'only' out of 'shall only open if ...', where it belongs to the condition."""
    kept = [word for word in clause.auxiliaries if word.lower != "only"]
    found, clause.auxiliaries = len(kept) < len(clause.auxiliaries), kept
    return found


def _without_inner_conditions(words: Words, notes: Notes) -> tuple[Words, Guard]:
    """Take out conditions before the verb: 'the lamp, when lit, shall', 'shall, if A, flash'."""
    guard = NO_GUARD
    while (cue := next(_inner_cues(words), None)) is not None:
        start = cue - (words[cue - 1].lower in MODIFIERS)
        lead = trimmed(words[:start])
        end = _end_of_inner_condition(words, lead, cue) if lead else None
        if end is None:
            break
        notes.fire("inner-condition")
        guard += read_guard(trimmed(words[start:end]), notes)
        words = [*lead, *trimmed(words[end:])]
    return words, guard


def _inner_cues(words: Words) -> Iterator[int]:
    for index in range(1, len(words)):
        if words[index].kind not in ("cue", "preposition", "relative"):
            continue
        is_after_modal = words[index - 1].kind == "comma" and at(words, index - 2).kind == "modal"
        if opens_condition(words, index, Setting(is_required=is_after_modal)):
            yield index


def _end_of_inner_condition(words: Words, lead: Words, cue: int) -> int | None:
    commas = [index for index in positions(words[:-1], "comma") if index > cue + 1]
    closing = [index for index in commas if words[index + 1].kind not in ("conjunction", "cue")]
    if lead[-1].kind in ("modal", "not", "be"):
        return _start_of_verb(words, cue, closing)
    if lead[-1].lower == "that":
        start = main_clause_start(words[cue:])
        return None if start is None else cue + start
    if not has_verb(lead) and not starts_with_verb(lead):
        return _start_of_predicate(words, cue, closing)
    is_set_off = words[len(lead)].kind == "comma" and bool(closing) and closing[0] == commas[0]
    if not is_set_off:
        return None
    rest = words[closing[0] + 1 :]
    goes_on = not has_kind(rest, "conjunction") and not has_verb(rest) and "such_as" not in rest[0].tags
    is_question = rest[0].kind == "relative" and "asking_verbs" in lead[-1].tags
    return closing[0] if goes_on or is_question else None


def _start_of_verb(words: Words, cue: int, closing: Sequence[int]) -> int | None:
    """After 'shall, if A,'."""
    for comma in closing:
        rest = words[comma + 1 : index_of(words, "comma", "conjunction", start=comma + 1)]
        if starts_with_verb(rest, eager=True) or (words[comma + 1].is_quality and not has_verb(rest)):
            return comma
    if words[-1].kind == "list":
        return len(words) - 1
    bare = (index for index in range(cue + 2, len(words)) if _resumes_after_clause(words, index))
    return next(bare, None)


def _resumes_after_clause(words: Words, index: int) -> bool:
    """'shall when the lid opens stop the drum'."""
    is_free = words[index - 1].kind in ("open", "name", "number", "adverb")
    return is_free and words[index].can_be("base") and at(words, index + 1).kind == "determiner"


def _start_of_predicate(words: Words, cue: int, closing: Sequence[int]) -> int | None:
    """After 'the lamp, when lit,'."""
    modal = next((index for index in range(cue + 2, len(words)) if words[index].is_shall), None)
    verbs = (comma for comma in closing if is_auxiliary(words, comma + 1) or words[comma + 1].can_be("s"))
    verb = next(verbs, None)
    return verb if verb is not None and (modal is None or verb < modal) else modal


def _action(draft: Draft, notes: Notes) -> Action:
    words = without_remarks(draft.words, notes)
    predicate = [*draft.head, *words]
    predicate[:2] = [word.respelled("not").recast("not") if word.lower == "neither" else word for word in predicate[:2]]
    own = [*draft.subject, *words] if draft.is_own_clause else words
    clause = make_clause(without_remarks(draft.subject, notes), predicate, own)
    clause.auxiliaries = [word for word in clause.auxiliaries if word.lower != "first"]
    forbidden = make_positive(clause, notes, is_condition=False)
    forbidden = _as_plain_prohibition(clause, forbidden) or _drop_refraining(clause)
    if forbidden:
        notes.fire("prohibition")
    return Action(clause, forbidden, is_next_step=draft.is_next_step)


def _drop_refraining(clause: Clause) -> bool:
    """'shall refrain from opening' and 'shall avoid opening the valve' become 'shall open'. True if it did."""
    if clause.verb is None or clause.modal is None or clause.is_passive:
        return False
    start = int(at(clause.rest, 0).lower == "from")
    is_avoided = clause.verb.lemma == "avoid" and at(clause.rest, 1).kind in STARTERS  # not 'avoid moving parts'
    if not at(clause.rest, start).can_be("ing") or not (clause.verb.lemma == "refrain" or is_avoided):
        return False
    clause.verb, clause.rest = clause.rest[start].in_form("base"), clause.rest[start + 1 :]
    return True


def _as_plain_prohibition(clause: Clause, is_denied: bool) -> bool:
    """'is prohibited from opening' and 'is not allowed to open' become 'shall open'. True if it is forbidden."""
    verb, link, action = clause.verb, at(clause.rest, 0), at(clause.rest, 1)
    if verb is None or not clause.is_passive or link.lower not in ("from", "to"):
        return is_denied
    forbids = verb.is_in("enabling_verbs" if is_denied else "forbidding_verbs")
    if (
        not forbids
        or not action.can_be("ing" if link.lower == "from" else "base")
        or at(clause.subject, 0).lower == "it"
    ):
        return is_denied
    clause.auxiliaries = [clause.modal or supplied("shall", "modal").recast("modal", "shall")]
    clause.verb, clause.rest = action.in_form("base"), clause.rest[2:]
    return True

"""A main clause becomes actions, each with the conditions that stand inside or after it."""

from __future__ import annotations

from dataclasses import dataclass, field

from cega.extraction.grammar.clauses import make_clause, make_positive, split_predicate
from cega.extraction.grammar.coordination import Piece, cut
from cega.extraction.grammar.cues import MODIFIERS, is_question, opens_condition, read_guard
from cega.extraction.grammar.ellipsis import fill_gap, shared_object
from cega.extraction.grammar.tree import NO_GUARD, Action, Clause, Guard, Notes
from cega.extraction.grammar.verbs import (
    CERTAIN,
    LIKELY,
    POSSIBLE,
    find_verb,
    is_auxiliary,
    main_verb,
    starts_with_verb,
)
from cega.extraction.grammar.words import AUXILIARIES, Word, Words, at, has, index_of, span_of, trimmed


@dataclass(slots=True)
class _Draft:
    subject: Words
    head: Words
    """The auxiliaries that it takes from the action before it."""
    words: list[Word]
    is_own_clause: bool = False
    is_next_step: bool = False
    condition: list[Word] = field(default_factory=list)

    @property
    def predicate(self) -> list[Word]:
        return [*self.head, *self.words]


def read_actions(words: Words, model: Clause | None, notes: Notes) -> list[Action]:
    """`model` is the clause that supplies a missing subject and modal, as 'the unit shall:' does for its list."""
    words, inner = _without_inner_conditions(trimmed(words), notes)
    first = _first_draft(words, model) if words else None
    if first is None:
        return []
    is_required = any(word.kind == "modal" and "may" not in word.tags for word in first.predicate)
    cues = {word for index, word in enumerate(words) if opens_condition(words, index, is_required)}
    if any(is_question(words, index) for index in range(len(words))):
        notes.fire("no-condition")
    drafts = _split(first, cues)
    if len(drafts) > 1:
        notes.fire("atomic-event")
    actions: list[Action] = []
    unguarded: list[Action] = []
    for draft in drafts:
        action, is_only = _action(draft, notes)
        actions.append(action)
        unguarded = [*([] if draft.is_own_clause and _is_set_apart(draft, drafts) else unguarded), action]
        if draft.condition:
            guard = read_guard(_without_remarks(draft.condition, notes), notes, is_only)
            for waiting in unguarded:
                waiting.guard = guard
            unguarded = []
    for action in actions:
        action.guard = inner + action.guard
    return actions


def _is_set_apart(draft: _Draft, drafts: list[_Draft]) -> bool:
    """A condition after 'X shall A and Y shall B' is taken to be B's alone."""
    return draft is not drafts[0]


def _main_verb_position(words: Words) -> int | None:
    verb = find_verb(words, POSSIBLE)
    modal = next((index for index, word in enumerate(words) if "shall" in word.tags), None)
    if modal is None or verb is None:
        return modal if verb is None else verb
    is_apart = any(word.kind in ("conjunction", "cue", "relative") for word in words[verb:modal])
    return (
        verb
        if verb < modal and is_apart and is_auxiliary(words, verb) | (find_verb(words[:modal], CERTAIN) is not None)
        else modal
    )


def _without_inner_conditions(words: Words, notes: Notes) -> tuple[Words, Guard]:
    """Take out conditions before the verb: 'the lamp, when lit, shall', 'shall, if A, flash'."""
    guard = NO_GUARD
    while (cue := next((i for i in range(1, len(words)) if opens_condition(words, i, False)), None)) is not None:
        start = cue - (words[cue - 1].lower in MODIFIERS)
        lead = trimmed(words[:start])
        end = _end_of_inner_condition(words, lead, cue) if lead else None
        if end is None:
            break
        notes.fire("inner-condition")
        guard += read_guard(trimmed(words[start:end]), notes)
        words = [*lead, *trimmed(words[end:])]
    return words, guard


def _end_of_inner_condition(words: Words, lead: Words, cue: int) -> int | None:
    commas = [index for index in range(cue + 2, len(words) - 1) if words[index].kind == "comma"]
    closing = [index for index in commas if words[index + 1].kind not in ("conjunction", "cue")]
    if lead[-1].kind in ("modal", "not", "be"):
        wanted = [i for i in closing if starts_with_verb(words[i + 1 :], eager=True) or words[i + 1].is_quality]
        return wanted[0] if wanted else next((i for i in range(len(words)) if words[i].kind == "list"), None)
    if find_verb(lead, LIKELY) is None and not starts_with_verb(lead):
        modal = next((i for i in range(cue + 2, len(words)) if words[i].kind == "modal"), None)
        verb = next((i for i in closing if is_auxiliary(words, i + 1) or words[i + 1].can_be("s")), None)
        return verb if verb is not None and (modal is None or verb < modal) else modal
    is_set_off = words[len(lead)].kind == "comma" and bool(closing) and closing[0] == commas[0]
    if is_set_off and not any(word.kind == "conjunction" for word in words[closing[0] :]):
        rest = words[closing[0] + 1 :]
        return closing[0] if find_verb(rest, LIKELY) is None and "such_as" not in rest[0].tags else None
    return None


def _first_draft(words: Words, model: Clause | None) -> _Draft | None:
    own = words[: next((i for i, word in enumerate(words) if i and word.kind == "cue"), len(words))]
    verb = _main_verb_position(own)
    is_certain = verb is not None and is_auxiliary(own, verb) and index_of(own, "conjunction") > verb
    subject, head = (model.subject, _shared_head(model, words)) if model else ((), ())
    if starts_with_verb(own, eager=model is not None) and not is_certain and not has(own, "shall"):
        if model or verb is None or at(own, 1).kind != "open":
            return _Draft(subject, head, list(words))
    if model and words[0].can_be("participle") and model.is_copular and not is_certain:
        return _Draft(subject, model.auxiliaries, list(words))
    if verb is None and model is None:
        verb = _main_verb_position(words)
    if verb is not None and (model is None or find_verb(own, LIKELY) is not None):
        return _Draft(words[:verb] or subject, (), list(words[verb:]), is_own_clause=True)
    if model is None:
        return None
    if words[0].can_be("s") and model.verb and model.verb.can_be("s"):
        return _Draft(subject, (), list(words))
    return _Draft(subject, (), list(fill_gap(model.predicate, words)))


def _shared_head(model: Clause, words: Words) -> Words:
    modal = model.modal
    if modal is None:
        return ()
    denials = [word for word in model.auxiliaries if word.kind == "not" and words[0].kind != "not"]
    return [modal, *denials]


def _split(first: _Draft, cues: set[Word]) -> list[_Draft]:
    pieces = cut(first.words)
    drafts = [first]
    first.words = []
    for index, piece in enumerate(pieces):
        last = drafts[-1]
        draft = _next_draft(last, pieces, index, cues) if index else None
        words = piece.before + piece.words if index else piece.words
        if draft is not None:
            draft.is_next_step = has(piece.words[:4], "then")
            if not last.condition and not draft.is_own_clause:
                for bare in reversed(drafts):
                    if not (shared := shared_object(bare.predicate, _before_cue(draft.words, cues))):
                        break
                    bare.words += shared
            drafts.append(draft)
            last, words, draft.words = draft, draft.words, []
        own = [] if last.condition else _before_cue(words, cues)
        last.words += own
        last.condition += words[len(own) :]
    return drafts


def _before_cue(words: Words, cues: set[Word]) -> Words:
    index = next((index for index, word in enumerate(words) if word in cues), len(words))
    return words[: index - (index < len(words) and at(words, index - 1).lower in MODIFIERS)]


def _next_draft(last: _Draft, pieces: list[Piece], index: int, cues: set[Word]) -> _Draft | None:
    """The action that a piece starts, if it starts one."""
    piece = pieces[index]
    words = piece.words[1:] if piece.words[0].kind == "link" and len(piece.words) > 1 else piece.words
    own = _before_cue(words, cues)
    if not own or own[0].kind in ("relative", "cue") or "such_as" in own[0].tags:
        return None
    auxiliaries, verb, rest = split_predicate(last.predicate)
    has_cue = len(own) < len(words)
    is_forbidden = any(word.kind == "not" or word.lower == "neither" for word in auxiliaries)
    if piece.joiner == "or" and not is_forbidden and not (has_cue and last.condition):
        return None
    is_listed = (
        bool(piece.joiner) or words is not piece.words or _ends_in_conjunction(pieces[index + 1 :], is_forbidden)
    )
    is_embedded = bool(last.condition) or index_of(rest, "relative", "cue") < len(rest)
    has_modal = any(word.kind == "modal" for word in auxiliaries)
    position = find_verb(own, LIKELY)
    if position is not None and (is_auxiliary(own, position) or not starts_with_verb(own)):
        is_main = "shall" in own[position].tags or (has_modal and own[position].lower == auxiliaries[0].lower)
        is_plain = not is_embedded and is_listed and (not has_modal or is_auxiliary(own, position))
        if is_main or is_plain or (has_cue and bool(last.condition) and piece.has_comma):
            subject = [word for word in own[:position] if word.kind != "adverb" or position > 1]
            return _Draft(subject or last.subject, (), list(words[position:]), is_own_clause=True)
        if is_auxiliary(own, position):
            return None
    if not is_listed or _is_under_infinitive(rest):
        return None
    head = _head_for(own, auxiliaries, verb, rest, piece)
    if head is not None and (not is_embedded or has_cue or _returns_to_main(last, rest, own)):
        return _Draft(last.subject, head, list(words))
    if has_cue and last.condition and position is None and words[len(own)].lower == last.condition[0].lower:
        return _Draft(last.subject, (), [*fill_gap(last.predicate, own), *words[len(own) :]])
    return None


def _ends_in_conjunction(pieces: list[Piece], is_forbidden: bool) -> bool:
    joiner = next((piece.joiner for piece in pieces if piece.joiner or has(piece.words[:1], "then")), None)
    return joiner != "or" or is_forbidden if joiner is not None else False


def _head_for(words: Words, auxiliaries: Words, verb: Word | None, rest: Words, piece: Piece) -> Words | None:
    """The auxiliaries that a piece shares with the action before it, if it starts with a verb of the same kind."""
    start = next((index for index, word in enumerate(words) if word.kind not in ("adverb", "not")), 0)
    first, after = words[start], at(words, start + 1)
    drops_denial = piece.joiner == "but" or has(words[:start], "not")
    kept = [
        word if word.lower != "neither" else _as_not(word)
        for word in auxiliaries
        if word.kind in AUXILIARIES
        or word.kind == "able"
        or word.lower == "neither"
        or (word.kind == "not" and not drops_denial)
    ]
    be = index_of(kept, "be")
    if (
        be < len(kept)
        and not has(kept, "able_to")
        and first.can_be("participle")
        and (verb is not None or not rest[1:])
    ):
        if not first.can_be("base") or after.kind != "determiner":
            is_modifier = after.kind in ("open", "name") and bool(rest)
            return None if is_modifier else kept
    if any(word.kind in ("modal", "do") for word in kept) or not kept and verb is not None and verb.can_be("base"):
        is_bare = verb is not None and not rest and be == len(kept)
        if starts_with_verb(words, eager=is_bare) or (
            after.kind == "edge"
            and "intransitive_verbs" in first.tags
            and first.can_be("base")
            and "variables" not in first.tags
            and _has_article(rest) is False
        ):
            return kept if has(kept, "able_to") else kept[:be]
        return None
    has_object = after.kind in ("determiner", "pronoun", "quote") or not rest
    is_verb = (
        not first.senses.noun or has_object or ("verbs" in first.tags and after.kind not in ("edge", "preposition"))
    )
    return () if first.can_be("s") and is_verb else None


def _has_article(words: Words) -> bool:
    return any(word.kind == "determiner" for word in words)


def _as_not(word: Word) -> Word:
    denial = word.respelled("not")
    denial.kind = "not"
    return denial


def _is_under_infinitive(rest: Words) -> bool:
    """In 'allow the user to view and edit', the second verb is the user's."""
    last = at(rest, len(rest) - 1)
    return at(rest, len(rest) - 2).lower == "to" and last.can_be("base") and not last.senses.noun


def _returns_to_main(last: _Draft, rest: Words, words: Words) -> bool:
    """Whether a bare verb after a subordinate clause can only be the main clause's."""
    embedded = last.condition or rest[index_of(rest, "relative", "cue") :]
    if any(word.kind in ("modal", "do", "able") or word.lower == "to" for word in embedded):
        return False
    is_singular = any(word.can_be("s") or word.kind in ("be", "have", "operator") for word in embedded)
    first = words[main_verb(words, 0) or 0]
    return (
        first.can_be("base")
        and not first.is_quality | (len(words) == 1)
        and is_singular
        or (first.can_be("base") and at(words, 1).kind == "determiner" and is_singular)
    )


def _action(draft: _Draft, notes: Notes) -> tuple[Action, bool]:
    """The action, and whether an 'only' in it belongs to its condition."""
    words = _without_remarks(draft.words, notes)
    predicate = [
        _as_not(word) if word.lower == "neither" and index < 2 else word
        for index, word in enumerate([*draft.head, *words])
    ]
    own = [*draft.subject, *words] if draft.is_own_clause else words
    clause = make_clause(_without_remarks(draft.subject, notes), predicate, own)
    is_only = bool(draft.condition) and any(word.lower == "only" for word in clause.auxiliaries)
    clause.auxiliaries = [w for w in clause.auxiliaries if w.lower != "first" and not (is_only and w.lower == "only")]
    forbidden = make_positive(clause, notes, is_condition=False)
    if forbidden:
        notes.fire("prohibition")
    return Action(clause, forbidden, is_next_step=draft.is_next_step), is_only


def _without_remarks(words: Words, notes: Notes) -> Words:
    """Leave out 'even if ...' and 'because ...', which change nothing about what happens."""
    for index, word in enumerate(words):
        is_reason = word.lower in ("as", "since") and at(words, index - 1).kind == "comma"
        if index and (
            has([word], "even_if") or has([word], "because") or (is_reason and find_verb(words[index + 1 :], CERTAIN))
        ):
            if "even_if" in word.tags:
                notes.fire("no-condition")
            elif (
                span_of(words[index:]).end > word.end and word.lower.startswith("because") and has(words[:index], "if")
            ):
                return words
            return trimmed(words[:index])
    return words

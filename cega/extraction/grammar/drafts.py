"""Split a main clause at 'and' into one draft for each action. Its noun phrases stay whole."""

from __future__ import annotations

from collections.abc import Sequence, Set
from dataclasses import dataclass, field

from cega.extraction.grammar.clauses import is_singular_verb, split_predicate
from cega.extraction.grammar.coordination import Piece, cut
from cega.extraction.grammar.ellipsis import fill_gap, shared_object
from cega.extraction.grammar.roles import is_strong
from cega.extraction.grammar.tree import Clause
from cega.extraction.grammar.verbs import (
    CERTAIN,
    LIKELY,
    PLAUSIBLE,
    find_verb,
    has_verb,
    is_auxiliary,
    is_reduced,
    starts_with_verb,
    weigh_verb,
)
from cega.extraction.grammar.words import (
    AUXILIARIES,
    MODIFIERS,
    NOMINALS,
    STARTERS,
    VALUES,
    Word,
    Words,
    after_adverbs,
    at,
    has,
    has_kind,
    has_shall,
    index_of,
    last_of,
)

_LONGEST_GAPPED = 5


@dataclass(slots=True)
class Draft:
    subject: Words
    head: Words
    """The auxiliaries that it takes from the action before it."""
    words: list[Word]
    is_own_clause: bool = False
    is_set_apart: bool = False
    """A comma and a subject of its own part it from the action before."""
    is_next_step: bool = False
    condition: list[Word] = field(default_factory=list)

    @property
    def predicate(self) -> list[Word]:
        return [*self.head, *self.words]


def first_draft(words: Words, model: Clause | None) -> Draft | None:
    """The subject of a main clause, and all its other words. None if it has no verb."""
    own = words[: index_of(words, "cue", start=1)]
    verb = _main_verb_position(own)
    has_auxiliary = verb is not None and is_auxiliary(own, verb) and index_of(own, "conjunction") > verb
    subject = model.subject if model else ()
    if not has_auxiliary and _is_command(own, verb, model):
        return Draft(subject, _modal_of(model, words), list(words))
    if model and model.is_copular and words[0].can_be("participle") and not has_auxiliary:
        return Draft(subject, model.auxiliaries, list(words))
    if model is None and verb is None:
        verb = _main_verb_position(words[: next((i for i, word in enumerate(words) if is_strong(word)), len(words))])
    if verb is not None and (model is None or has_verb(own, PLAUSIBLE if own[0].kind in STARTERS else LIKELY)):
        return Draft(words[:verb] or subject, (), list(words[verb:]), is_own_clause=True)
    if model is not None:
        is_finite = words[0].can_be("s") and model.verb is not None and model.verb.can_be("s")
        return Draft(subject, (), list(words if is_finite else fill_gap(model.predicate, words)))
    is_terse = is_reduced(own) and not has_kind(own[:1], "preposition") and is_strong(at(words, len(own)))
    return Draft((), (), list(words)) if is_terse else None  # 'Required if ...'


def _main_verb_position(words: Words) -> int | None:
    verb = find_verb(words)
    shall = next((index for index, word in enumerate(words) if word.is_shall), None)
    if verb is None:
        return shall
    if shall is not None:
        is_earlier_clause = has_kind(words[verb:shall], "conjunction", "relative") and has_verb(words[:shall], CERTAIN)
        return verb if is_earlier_clause else shall
    joint = index_of(words, "conjunction", "comma")
    if joint < verb and words[0].kind == "determiner" and is_singular_verb(words[verb]):
        return find_verb(words[:joint], PLAUSIBLE) or verb  # 'the fan slows and the pump is off'
    return verb


def _is_command(words: Words, verb: int | None, model: Clause | None) -> bool:
    first = words[: index_of(words, "conjunction", "comma", start=1)]
    if has_shall(first) or not starts_with_verb(first, eager=model is not None or verb is None):
        return False
    if at(words, 1).kind in STARTERS:
        return True
    if has_shall(words) or (model is None and verb is None and len(first) > 1 and not starts_with_verb(first)):
        return False
    return model is not None or verb is None or at(words, 1).kind != "open"


def _modal_of(model: Clause | None, words: Words) -> Words:
    if model is None or model.modal is None:
        return ()
    denials = [word for word in model.auxiliaries if word.kind == "not" and words[0].kind != "not"]
    return [model.modal, *denials]


def split_draft(first: Draft, cues: Set[Word]) -> list[Draft]:
    """`cues` are the words that open conditions."""
    pieces = cut(first.words)
    drafts = [first]
    first.words = []
    for index, piece in enumerate(pieces):
        last = drafts[-1]
        words = piece.before + piece.words if index else piece.words
        if index and (draft := _next_draft(last, piece, pieces[index + 1 :], cues)):
            draft.is_next_step = has(piece.words[:4], "then")
            if not last.condition and not draft.is_own_clause:
                _share_object(drafts, _before_cue(draft.words, cues))
            drafts.append(draft)
            last, words, draft.words = draft, draft.words, []
        own = [] if last.condition else _before_cue(words, cues)
        last.words += own
        last.condition += words[len(own) :]
    return drafts


def _share_object(drafts: Sequence[Draft], fuller: Words) -> None:
    for bare in reversed(drafts):
        if not (shared := shared_object(bare.predicate, fuller)):
            return
        bare.words += shared


def _before_cue(words: Words, cues: Set[Word]) -> Words:
    index = next((index for index, word in enumerate(words) if word in cues), None)
    return words if index is None else words[: index - (at(words, index - 1).lower in MODIFIERS)]


@dataclass(slots=True)
class _Before:
    """The action that a piece follows."""

    draft: Draft
    auxiliaries: Words
    verb: Word | None
    rest: Words

    @property
    def modal(self) -> Word | None:
        return next((word for word in self.auxiliaries if word.kind == "modal"), None)

    @property
    def is_forbidden(self) -> bool:
        return any(word.kind == "not" or word.lower == "neither" for word in self.auxiliaries)

    @property
    def inner_clause(self) -> Words:
        """The condition or relative clause that it ends in, which a piece may go on with."""
        return self.draft.condition or self.rest[index_of(self.rest, "relative", "cue") :]

    def permission(self, words: Words) -> Words:
        """The 'shall allow the user to' that a further verb shares, if there is one."""
        to = next((index for index, word in enumerate(self.rest) if word.lower == "to"), None)
        if (
            to is None
            or self.verb is None
            or "enabling_verbs" not in self.verb.tags
            or has(words[:2], "enabling_verbs")
        ):
            return ()
        is_shared = starts_with_verb(self.rest[to + 1 :], eager=True) and starts_with_verb(words, eager=True)
        return [*self.auxiliaries, self.verb, *self.rest[: to + 1]] if is_shared and not self.draft.condition else ()

    @property
    def ends_in_infinitive(self) -> bool:
        """In 'allow the user to view and edit', the second verb is the user's."""
        last = last_of(self.rest)
        is_bare = at(self.rest, len(self.rest) - 2).lower == "to" and last.can_be("base")
        return is_bare and (not last.senses.noun or "verbs" in last.tags) and not self.draft.condition


def _next_draft(last: Draft, piece: Piece, later: Sequence[Piece], cues: Set[Word]) -> Draft | None:
    """The action that a piece starts, if it starts one."""
    is_linked = piece.words[0].kind == "link" and len(piece.words) > 1
    words = piece.words[is_linked:]
    own = _before_cue(words, cues)
    if not own or own[0].kind in ("relative", "cue") or "such_as" in own[0].tags or _names_time(own):
        return None
    before = _Before(last, *split_predicate(last.predicate))
    is_parallel = len(own) < len(words) and bool(last.condition)  # both have a condition of their own
    if piece.joiner == "or" and not before.is_forbidden and not is_parallel:
        return None
    is_listed = bool(piece.joiner) or is_linked or _ends_in_and(later, before.is_forbidden)
    verb = _own_verb(own, before)
    if verb is not None:
        if _is_main_clause(own, verb, before, is_listed) or (is_parallel and piece.has_comma):
            subject = own[:verb] if after_adverbs(own) < verb else last.subject
            is_set_apart = piece.has_comma and subject is not last.subject and last.is_own_clause
            head = [before.modal] if own[verb].lower == "be" and before.modal else []
            return Draft(subject, head, list(words[verb:]), is_own_clause=True, is_set_apart=is_set_apart)
        if is_auxiliary(own, verb):
            return None
    if piece.joiner == "and" and _is_gapped_passive(own, before):
        return Draft(own[:-1], before.auxiliaries, list(words[len(own) - 1 :]), is_own_clause=True)
    if is_listed and _is_gapped_setting(own, before):
        return Draft(last.subject, last.predicate[: len(before.auxiliaries) + 1], list(words))
    if not is_listed or before.ends_in_infinitive:
        return None
    shared = _shared_auxiliaries(own, before, piece)
    if shared is not None and (not before.inner_clause or is_parallel or _returns_to_main(own, before)):
        return Draft(last.subject, before.permission(own) or shared, list(words))
    if is_parallel and verb is None and words[len(own)].lower == last.condition[0].lower:
        return Draft(last.subject, (), [*fill_gap(last.predicate, own), *words[len(own) :]])
    return None


def _names_time(words: Words) -> bool:
    """The end of 'show the date and time when the file was saved'."""
    noun = int(words[0].kind == "determiner")
    return "times" in at(words, noun).tags and has_kind(words[noun + 1 : noun + 2], "relative") and not has_shall(words)


def _is_gapped_passive(words: Words, before: _Before) -> bool:
    """'the order shall be cancelled and the stock released'."""
    is_passive = before.verb is not None and has_kind(before.auxiliaries, "be") and not before.inner_clause
    is_short = 2 < len(words) <= _LONGEST_GAPPED and words[0].kind == "determiner"
    return is_passive and is_short and not before.rest and words[-1].can_be("participle")


def _is_gapped_setting(words: Words, before: _Before) -> bool:
    """'set the flag to 1 and the state to IDLE'."""
    is_parallel = all(
        len(part) > 2 and part[-2].lower == "to" and part[-1].kind in VALUES for part in (words, before.rest)
    )
    return is_parallel and before.verb is not None and not before.inner_clause and not starts_with_verb(words)


def _ends_in_and(pieces: Sequence[Piece], is_forbidden: bool) -> bool:
    """Whether a bare comma before these pieces is one in a list of things that are all done."""
    joiner = next((piece.joiner for piece in pieces if piece.joiner or has(piece.words[:1], "then")), None)
    return joiner is not None and (joiner != "or" or is_forbidden)


def _own_verb(words: Words, before: _Before) -> int | None:
    """The finite verb of a piece that is a clause, or the 'be' of 'and the result be stored'."""
    verb, score = weigh_verb(words)
    if score >= CERTAIN and is_auxiliary(words, verb):
        return verb
    be = index_of(words, "be")
    if before.modal and 0 < be < len(words) and words[0].kind == "determiner" and words[be].lower == "be":
        return be if words[be - 1].kind in NOMINALS and not has_kind(words[:be], "relative") else None
    is_short_clause = words[0].kind == "determiner" and before.modal is None and not before.rest
    is_sure = score >= LIKELY or (score >= PLAUSIBLE and (is_short_clause or _has_short_subject(words, verb)))
    may_be_compound = (
        words[0].kind == "open" and not words[verb].is_only_verb and at(words, verb + 1).kind == "preposition"
    )
    return verb if is_sure and not may_be_compound and not starts_with_verb(words) else None


def _has_short_subject(words: Words, verb: int) -> bool:
    return words[0].kind in ("determiner", "name") and words[verb].can_be("s") and verb < len(words) - 1


def _is_main_clause(words: Words, verb: int, before: _Before, is_listed: bool) -> bool:
    modal = before.modal
    if words[verb].is_shall or (modal is not None and words[verb].lower == modal.lower):
        return True
    is_like_before = modal is None or words[verb].kind in AUXILIARIES
    return is_listed and is_like_before and not before.inner_clause


def _shared_auxiliaries(words: Words, before: _Before, piece: Piece) -> Words | None:
    """The auxiliaries that a piece shares with the action before it, if it starts with a verb of the same kind."""
    start = after_adverbs(words)
    drops_denial = piece.joiner == "but" or has_kind(words[:start], "not")
    kept = [
        word.respelled("not").recast("not") if word.lower == "neither" else word
        for word in before.auxiliaries
        if word.kind in AUXILIARIES
        or word.kind == "able"
        or word.lower == "neither"
        or (word.kind == "not" and not drops_denial)
    ]
    be = len(kept) if has_kind(kept, "able") else index_of(kept, "be")
    if be < len(kept) and _is_passive_verb(words[start:], before):
        return kept
    is_command = not kept and before.verb is not None and before.verb.can_be("base")
    if is_command or has_kind(kept, "modal", "do"):
        is_bare = before.verb is not None and not before.rest and be == len(kept)
        is_verb = starts_with_verb(words, eager=is_bare) or _is_lone_verb(words, before)
        return kept[:be] if is_verb and not _is_compound_noun(words, before) else None
    return () if _is_present_verb(words[start:], before) else None


def _is_passive_verb(words: Words, before: _Before) -> bool:
    first, after = at(words, 0), at(words, 1)
    if not first.can_be("participle") or (before.verb is None and len(before.rest) > 1):
        return False
    is_active = first.can_be("base") and after.kind == "determiner"
    is_modifier = after.kind in ("open", "name") and bool(before.rest)
    return not is_active and not is_modifier


def _is_lone_verb(words: Words, before: _Before) -> bool:
    """'close the valve and stop', but not 'log the start and end'."""
    is_verb = len(words) == 1 and "intransitive_verbs" in words[0].tags and words[0].can_be("base")
    last = last_of(before.rest)
    is_like_last = last.is_in("intransitive_verbs", "variables", "sides")
    return is_verb and not is_like_last and not words[0].is_in("variables", "sides", "adjectives")


def _is_compound_noun(words: Words, before: _Before) -> bool:
    """'show the name and order number': a singular noun after a verb would need an article, as the first has."""
    first, second = words[0], at(words, 1)
    if not first.senses.noun or second.kind != "open" or not has_kind(before.rest, "determiner"):
        return False
    is_last = at(words, 2).kind == "edge" or at(words, 2).lower == "of"
    needs_article = not (second.is_plural or second.is_quality or second.can_be("ing") or "mass_nouns" in second.tags)
    return is_last and needs_article and bool(second.senses.noun)


def _is_present_verb(words: Words, before: _Before) -> bool:
    first, after = at(words, 0), at(words, 1)
    if not first.can_be("s") or after.lower == "of":
        return False
    if first.is_only_verb or not before.rest or after.kind in STARTERS or after.kind in VALUES:
        return True
    is_like_object = before.rest[-1].is_plural and not has_kind(before.rest, "determiner")
    if after.kind == "edge":
        return "intransitive_verbs" in first.tags and not is_like_object
    is_known = first.is_in("verbs", "intransitive_verbs", "phrasal_verbs", "linking_verbs")
    return is_known and (after.kind != "preposition" or not is_like_object)


def _returns_to_main(words: Words, before: _Before) -> bool:
    """Whether a bare verb after an inner clause can only be the main clause's."""
    inner = before.inner_clause
    if any(word.kind in ("modal", "do", "able") or word.lower == "to" for word in inner):
        return False
    start = after_adverbs(words)
    first, after = at(words, start), at(words, start + 1)
    is_surely_verb = after.kind == "determiner" or (not first.is_quality and after.kind != "edge")
    is_singular = any(word.can_be("s") or word.kind in ("be", "have", "operator") for word in inner)
    return first.can_be("base") and is_surely_verb and is_singular

"""Constraints that a sentence states outright, and the search for the events that it speaks of."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from cega.extraction.constraints.ties import Tie
from cega.extraction.events import Event
from cega.extraction.grammar.conditions import read_condition
from cega.extraction.grammar.tree import Clause, Join, Notes, Tree
from cega.extraction.grammar.words import Word, Words, at, has, head_of, index_of, trimmed
from cega.extraction.meaning import SYSTEM, Meaning, meaning_of
from cega.extraction.parse import Parse
from cega.extraction.terms import Speller, Terms
from cega.graph.model import ConstraintKind

_COUNTS: dict[str, ConstraintKind] = {
    **dict.fromkeys(("only one", "at most one", "no more than one"), "exclusive"),
    "exactly one": "one",
    "at least one": "inclusive",
}
_ANY_TIME = ("at a time", "at any time", "at any one time", "at one time", "at any given time")
_HOLDING = ("active", "on", "set", "select", "press", "enable", "true", "present", "detect", "run", "in", "receive")
"""What a bare name may leave unsaid: 'the day key' for 'the day key is set'."""
_EMITTING = (
    *("sound", "ring", "play", "display", "show", "light", "illuminate", "flash", "blink", "send", "transmit", "issue"),
    *(
        "raise",
        "generate",
        "output",
        "emit",
        "announce",
        "deliver",
        "trigger",
        "activate",
        "start",
        "run",
        "turn",
        "on",
    ),
)
"""The same for an output: 'the siren' for 'sound the siren', but never for 'stop the siren'."""
_GUESSED = "the sentence names its events loosely, and these are the nearest"


@dataclass(frozen=True, slots=True)
class Claim:
    kind: ConstraintKind
    phrases: tuple[Terms, ...]
    is_plain: bool = True
    """The sentence can be nothing but a constraint."""


def claim_in(parse: Parse, speller: Speller) -> Claim | None:
    words = trimmed(parse.words)
    if parse.is_conditional:
        return _conditional_claim(parse, speller)
    return _exclusion(words, parse.notes, speller) or _relation(words, speller)


def _exclusion(words: Words, notes: Notes, speller: Speller) -> Claim | None:
    lowers = [word.lower for word in words]
    if "mutually" in lowers and "exclusive" in lowers and not has(words, "not"):
        subject = words[: index_of(words, "modal", "be")]
        members = _clauses([*subject, *notes.scanner.scan("are active")], notes)
        return _claim("exclusive", [speller.terms(clause.subject) for clause in members])
    of = lowers.index("of") if "of" in lowers[:5] else 0
    if kind := _COUNTS.get(" ".join(lowers[:of])):
        if kind == "exclusive" or not has(words, "may"):
            return _claim(kind, _phrases(words[of + 1 :], notes, speller), is_plain=False)
        return None
    is_joint = has(words, "together") or "both" in lowers or "at once" in lowers
    if is_joint and has(words, "not"):
        phrases = _phrases([word for word in words if word.kind != "not" and word.lower != "both"], notes, speller)
        return _claim("exclusive", phrases, is_plain=False) if len(phrases) == 2 else None
    return None


def _phrases(words: Words, notes: Notes, speller: Speller) -> list[Terms]:
    lowers = [word.lower for word in words]
    for ending in map(str.split, _ANY_TIME):
        if lowers[-len(ending) :] == ending:
            words = words[: -len(ending)]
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
    if not is_state or (clause.modal is not None and clause.modal.lower != "can"):
        return None
    phrases = [meaning_of(part, speller).key_words for part in (clause, condition)]
    is_firm = any(word.lower in ("can", "always", "never") for word in parse.words) or "cannot" in parse.sentence.text
    if guard.only:
        return None if is_denied or action.forbidden else _claim("require", phrases, is_plain=False)
    if action.forbidden and is_firm:
        return _claim("require" if is_denied else "exclusive", phrases, is_plain=False)
    if is_firm and not clause.modal:
        return _claim("inclusive" if is_denied else "require", phrases[::-1], is_plain=False)
    return None


class Finder:
    """Finds the one event that a phrase can mean."""

    def __init__(self, events: Iterable[Event], speller: Speller) -> None:
        self._speller = speller
        self._implied = {False: self._stems(_HOLDING), True: self._stems(_EMITTING)}
        self._words: dict[Event, frozenset[str]] = {}
        self._by_word: dict[str, list[Event]] = {}
        for event in events:
            self._words[event] = self._stems(event.meaning.key_words)
            for word in self._words[event]:
                self._by_word.setdefault(word, []).append(event)

    def tie(self, claim: Claim, number: int) -> Tie | None:
        roles = {"mask": (True,), "require": (False, True)}.get(claim.kind, (False,))
        for is_effect in roles:
            found = [match for phrase in claim.phrases if (match := self._find(phrase, is_effect))]
            is_exact = all(is_exact for _, is_exact in found)
            # 'The kiosk requires a key' says nothing about 'the kiosk is on' and 'a key is pressed'.
            if len({event for event, _ in found}) == len(claim.phrases) and (is_exact or claim.kind != "require"):
                doubt = None if is_exact else _GUESSED
                rule = "suppression" if claim.kind == "mask" else "stated-constraint"
                return Tie(claim.kind, tuple(event for event, _ in found), rule, (number,), doubt)
        return None

    def _find(self, phrase: Terms, is_effect: bool) -> tuple[Event, bool] | None:
        is_quoted = any(term.startswith('"') for term in phrase)
        wanted = self._stems(term for term in phrase if not (is_quoted and term == "message"))
        candidates = min((self._by_word.get(word, []) for word in wanted), key=len, default=[])
        exact, loose = [], []
        for event in candidates:
            if event.is_effect == is_effect and wanted <= self._words[event]:
                unsaid = self._words[event] - wanted - self._optional(event.meaning)
                if not unsaid:
                    exact.append(event)
                elif unsaid <= self._implied[is_effect]:
                    loose.append(event)
        found = exact or loose
        return (found[0], bool(exact)) if len(found) == 1 else None

    def _optional(self, meaning: Meaning) -> frozenset[str]:
        return self._stems(meaning.actor if meaning.thing and meaning.actor != SYSTEM else ())

    def _stems(self, terms: Iterable[str]) -> frozenset[str]:
        return frozenset(self._speller.stem(term.strip('"')) for term in terms if term not in ("of", "to"))

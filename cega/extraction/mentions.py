"""Clauses become mentions of events, and trees of clauses become expressions over them."""

from __future__ import annotations

import hashlib
from dataclasses import replace

from cega.documents.model import Sentence
from cega.extraction.aliases import Aliases, Wording
from cega.extraction.events import Events
from cega.extraction.grammar.tree import Action, Clause, Fork, Tree
from cega.extraction.grammar.words import at, has, spelled
from cega.extraction.meaning import BEFORE, SYSTEM, is_ability, meaning_of, subject_of
from cega.extraction.model import Ambiguity
from cega.extraction.record import Mention, Record
from cega.extraction.rewriting import with_positive_gloss
from cega.extraction.terms import Speller
from cega.graph.expression import Expression, Gate, all_of, any_of, negation

_WEATHER = frozenset(("rain", "snow", "dark", "night", "day", "daytime", "daylight", "foggy", "windy", "sunny"))
"""The 'it' before these points to nothing."""
_POINTERS = frozenset(("it", "they", "this", "that", "these", "those", "he", "she"))


class Mentions:
    def __init__(self, events: Events, speller: Speller, aliases: Aliases) -> None:
        self.events = events
        self.speller = speller
        self._aliases = aliases

    def logic(self, tree: Tree, record: Record, is_chosen: bool = True) -> Expression:
        if isinstance(tree, Clause):
            return self.cause(tree, record)
        if isinstance(tree, Fork):
            chosen = self.logic(tree.chosen, record, is_chosen)
            if is_chosen:
                record.ambiguities.append(
                    Ambiguity(tree.kind, tree.span, chosen, self.logic(tree.other, record, False))
                )
            return chosen
        if tree.operator == "not" and isinstance(tree.parts[0], Clause):
            denied = tree.parts[0]
            held = self.cause(with_positive_gloss(denied), record)
            if denied.verb and not denied.is_copular:
                record.causes[-1].event.may_fail = True
            return negation(held)
        parts = [self.logic(part, record, is_chosen) for part in tree.parts]
        if tree.operator == "atleast":
            return Gate("atleast", tuple(parts), tree.k)
        return negation(parts[0]) if tree.operator == "not" else (all_of if tree.operator == "and" else any_of)(parts)

    def cause(self, clause: Clause, record: Record) -> Expression:
        mention, is_denied = self._mention(clause, record, is_effect=False, is_forbidden=False)
        record.causes.append(mention)
        meaning = mention.event.meaning
        if meaning.measure:
            record.fire("comparison")
        if meaning.is_external:
            record.fire("external-actor")
        if clause.verb is None and clause.is_copular:
            record.fire("is-are")
        return negation(mention.event.handle) if is_denied else mention.event.handle

    def effect(self, action: Action, record: Record) -> tuple[Mention, bool]:
        """The mention, and whether the action is forbidden."""
        mention, is_denied = self._mention(action.clause, record, is_effect=True, is_forbidden=action.forbidden)
        actor = mention.event.meaning.actor
        if action.clause.verb is not None:
            record.fire("action-word")
        if actor == SYSTEM:
            record.fire("internal-actor")
        elif not actor and (action.clause.is_passive or not action.clause.subject):
            record.fire("default-actor")
        return mention, action.forbidden != is_denied

    def _mention(self, clause: Clause, record: Record, is_effect: bool, is_forbidden: bool) -> tuple[Mention, bool]:
        text = clause.text
        meaning = meaning_of(clause, self.speller, is_ability(clause, is_forbidden))
        if meaning.actor != SYSTEM and (scope := _scope(clause, record.sentence)):
            digest = hashlib.sha256(scope.encode(errors="replace")).hexdigest()[:4]
            meaning = replace(meaning, scope=digest, is_definite=False)
        written = Wording(meaning, _whole_text(clause))
        if not is_effect and _cue_of(clause, record) in self.speller.vocabulary.lists["before"]:
            written = Wording(replace(meaning, scope=BEFORE, is_definite=False), f"before {written.text}")
        wording = self._aliases.preferred(written)
        if wording.key != written.key:
            record.fire("no-duplicate-event")
        event = self.events.mention(wording.meaning, wording.text, is_effect, record.number)
        return Mention(event, wording.text if wording.is_denied else text, clause.span), wording.is_denied


def _whole_text(clause: Clause) -> str:
    """In the graph, an event's text must make sense away from its sentence."""
    if not clause.about:
        return clause.text
    if subject_of(clause) is clause.about:
        return replace(clause, subject=clause.about).text
    return f"{clause.text} ({spelled(clause.about)})"


def _cue_of(clause: Clause, record: Record) -> str:
    cues = [cue for cue in record.cues if cue.end <= clause.span.start]
    return max(cues).of(record.sentence.text).lower().removeprefix("only ") if cues else ""


def _scope(clause: Clause, sentence: Sentence) -> str:
    """Where a subject that points elsewhere keeps one meaning: a section for 'this flag', a sentence for 'it'."""
    subject = clause.about or clause.subject
    first = at(subject, 0)
    if first.lower not in _POINTERS or first.kind == "name":
        return ""
    if len(subject) == 1:
        is_weather = any(word.lower in _WEATHER or word.lemma in _WEATHER for word in clause.predicate)
        return sentence.text if len(clause.rest) < 3 and not is_weather else ""
    return sentence.text if has(subject, "placeholders") else sentence.id or sentence.section or ""

"""Statements become demands: an effect, and the conditions under which one sentence asks for it or forbids it.

Expressions here name events by their handles.
"""

from __future__ import annotations

import hashlib
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cega.documents.model import Sentence
from cega.extraction.aliases import Aliases, Wording
from cega.extraction.events import Event, Events
from cega.extraction.grammar.tree import Action, Clause, Fork, Guard, Statement, Tree
from cega.extraction.grammar.words import at, has, spelled
from cega.extraction.meaning import BEFORE, SYSTEM, is_ability, meaning_of
from cega.extraction.model import Ambiguity, Span, Status
from cega.extraction.parsing import Parse
from cega.extraction.rewriting import starting_state, with_positive_gloss
from cega.extraction.terms import Speller, Terms
from cega.graph.expression import Expression, Gate, all_of, any_of, names, negation

MAX_CHAIN = 100
"""The most earlier conditions that one 'otherwise' denies."""

_POINTERS = frozenset(("it", "they", "this", "that", "these", "those", "he", "she"))


class Mention(NamedTuple):
    event: Event
    text: str
    span: Span


@dataclass(slots=True, eq=False)
class Demand:
    number: int
    """Of its sentence."""
    mention: Mention
    when: Expression | None
    never: Expression | None
    is_otherwise: bool = False
    is_only_limit: bool = False
    """It comes from a bare 'only if', which says when the effect follows only where nothing else does."""
    follows: Event | None = None
    """The step before it."""

    @property
    def is_demand(self) -> bool:
        """False for a bare prohibition."""
        return self.when is not None or self.never is None


@dataclass(slots=True, eq=False)
class Record:
    """What is known of one sentence while the rest of the document is still being read."""

    number: int
    sentence: Sentence
    status: Status
    reason: str | None
    rules: dict[str, None] = field(default_factory=dict)
    doubts: dict[str, None] = field(default_factory=dict)
    cues: list[Span] = field(default_factory=list)
    unread: list[Span] = field(default_factory=list)
    causes: list[Mention] = field(default_factory=list)
    demands: list[Demand] = field(default_factory=list)
    ambiguities: list[Ambiguity] = field(default_factory=list)
    has_otherwise: bool = False
    is_otherwise: bool = False

    def fire(self, rule: str) -> None:
        self.rules[rule] = None

    def doubt(self, reason: str) -> None:
        self.doubts[reason] = None


class _Branch(NamedTuple):
    """An 'if' that a later 'otherwise' or 'in this case' may refer to."""

    record: Record
    context: Expression
    condition: Expression
    """True for a branch that only goes on from an earlier one."""


class DemandReader:
    def __init__(self, events: Events, speller: Speller, aliases: Aliases) -> None:
        self._events = events
        self._speller = speller
        self._aliases = aliases
        self._branches: list[_Branch] = []
        self._last: tuple[Record, Action, Event] | None = None

    def forget(self) -> None:
        """What follows does not lean on what was read before."""
        self._branches, self._last = [], None

    def read(self, parse: Parse, record: Record) -> None:
        if self._last and self._last[0].sentence.headings != record.sentence.headings:
            self.forget()
        notes = parse.notes
        record.rules |= notes.rules
        record.doubts, record.cues, record.unread = notes.doubts, notes.cues, notes.unread
        for statement in parse.statements:
            self._statement(statement, record, True, self._branches, False)
        if not (record.demands or (parse.is_lead and record.causes)):
            record.status, record.reason = "unread", record.reason or "no action was found in it"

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

    def _statement(
        self, statement: Statement, record: Record, outer: Expression, branches: list[_Branch], is_otherwise: bool
    ) -> None:
        link = statement.link
        inherited = self._inherited(statement, record, branches)
        if inherited is None:
            return
        is_otherwise = is_otherwise or link in ("otherwise", "in_other_cases")
        context = all_of([outer, inherited])
        when, only = self._guard(statement.guard, record)
        own = all_of([when, only])
        action_guard: Expression = True
        guards: dict[Guard, tuple[Expression, Expression]] = {}
        for index, action in enumerate(statement.actions):
            if action.guard not in guards:
                guards[action.guard] = self._guard(action.guard, record)
            action_when, action_only = guards[action.guard]
            action_guard = all_of([action_when, action_only])
            is_step = action.is_next_step or (link == "then" and index == 0 and not statement.guard)
            sufficient, necessary = all_of([context, when, action_when]), all_of([only, action_only])
            self._demand(action, record, sufficient, necessary, is_otherwise, is_step)
        inner: list[_Branch] = []
        for item in statement.items:
            self._statement(item, record, all_of([context, own]), inner, is_otherwise)
        if not statement.actions and len(statement.items) == 1 and inner:
            action_guard = inner[-1].condition
        condition = all_of([own, action_guard])
        if condition is not True or inherited is not True:
            branches.append(_Branch(record, inherited, condition))
            del branches[:-MAX_CHAIN]
        else:
            branches[:] = [branch for branch in branches if _are_one_requirement(branch.record, record)]

    def _inherited(self, statement: Statement, record: Record, branches: list[_Branch]) -> Expression | None:
        """The condition that a statement takes from those before it. None if it needs one that is not there."""
        link = statement.link
        if link is None:
            return True
        last = branches[-1] if branches else None
        if link == "then":
            return (
                all_of([last.context, last.condition]) if last and _are_one_requirement(last.record, record) else True
            )
        if last is None:
            return self._without_antecedent(statement, record)
        if record.number - last.record.number > 1 and not _are_one_requirement(last.record, record):
            record.doubt(f"it is taken to refer to the condition at {last.record.sentence.source}")
        if link == "in_this_case":
            record.fire("in-this-case")
            return all_of([last.context, last.condition])
        tests = [branch for branch in branches if branch.condition is not True]
        if not tests:
            return self._without_antecedent(statement, record)
        last = tests[-1]
        denied = self._chain(tests, record, is_sweeping=link == "in_other_cases")
        record.fire("nesting-if" if len(denied) > 1 or last.context is not True else "single-if")
        record.is_otherwise = True
        for branch in denied:
            branch.record.has_otherwise = True
        return all_of([last.context, negation(any_of(branch.condition for branch in denied))])

    def _without_antecedent(self, statement: Statement, record: Record) -> Expression | None:
        """In 'the PIN must have four digits; otherwise ...', the demand before is the condition."""
        if self._last and statement.link == "otherwise" and _are_one_requirement(self._last[0], record):
            earlier, action, _ = self._last
            clause = action.clause if earlier is record else replace(action.clause, span=Span(0, 0))
            held = self.cause(clause, record)
            record.is_otherwise = True
            record.fire("single-if")
            record.doubt("'otherwise' follows no condition, and is taken to mean that the demand before is not met")
            return held if action.forbidden else negation(held)
        if statement.guard or any(action.guard for action in statement.actions) or record.demands:
            record.doubt("it refers to an earlier condition, and none was found")
            return True
        record.reason = "it refers to an earlier condition, and none was found"
        return None

    def _chain(self, branches: list[_Branch], record: Record, is_sweeping: bool) -> list[_Branch]:
        """The last 'if', and those just before it that are other cases of the same question."""
        last = branches[-1]
        chain = [last]
        subjects = self._subjects(last.condition)
        for branch in reversed(branches[:-1]):
            is_near = _are_one_requirement(branch.record, last.record)
            is_same_question = not subjects.isdisjoint(self._subjects(branch.condition))
            if branch.context != last.context:
                break
            if not ((is_near or is_same_question) if is_sweeping else (is_near and is_same_question)):
                if is_near:
                    record.doubt("'otherwise' is taken to deny only the last of the conditions before it")
                break
            chain.insert(0, branch)
        return chain

    def _subjects(self, condition: Expression) -> set[Terms]:
        meanings = (self._events.by_handle[handle].meaning for handle in names(condition))
        return {meaning.actor or meaning.thing for meaning in meanings}

    def _guard(self, guard: Guard, record: Record) -> tuple[Expression, Expression]:
        when, only = (all_of([self._logic(tree, record) for tree in trees]) for trees in (guard.when, guard.only))
        return when, only

    def _logic(self, tree: Tree, record: Record, is_chosen: bool = True) -> Expression:
        if isinstance(tree, Clause):
            return self.cause(tree, record)
        if isinstance(tree, Fork):
            chosen = self._logic(tree.chosen, record, is_chosen)
            if is_chosen:
                record.ambiguities.append(
                    Ambiguity(tree.kind, tree.span, chosen, self._logic(tree.other, record, False))
                )
            return chosen
        if tree.operator == "not" and isinstance(tree.parts[0], Clause):
            return negation(self.cause(with_positive_gloss(tree.parts[0]), record))
        parts = [self._logic(part, record, is_chosen) for part in tree.parts]
        if tree.operator == "atleast":
            return Gate("atleast", tuple(parts), tree.k)
        return negation(parts[0]) if tree.operator == "not" else (all_of if tree.operator == "and" else any_of)(parts)

    def _demand(
        self, action: Action, record: Record, when: Expression, only: Expression, is_otherwise: bool, is_step: bool
    ) -> None:
        mention, is_denied = self._mention(action.clause, record, is_effect=True, is_forbidden=action.forbidden)
        if when is not True and not action.forbidden and (state := starting_state(action.clause)):
            record.fire("state-transition")
            when = all_of([self.cause(state, record), when])
        demand = Demand(record.number, mention, None, None, is_otherwise)
        if action.forbidden != is_denied:
            demand.never = all_of([when, only])
        elif only is not True:
            demand.when, demand.never = all_of([when, only]), all_of([when, negation(only)])
            demand.is_only_limit = when is True
        elif when is not True:
            demand.when = when
        if is_step and self._last and demand.never is None and _are_one_requirement(self._last[0], record):
            demand.follows = None if self._last[1].forbidden else self._last[2]
        record.demands.append(demand)
        self._last = record, action, mention.event
        actor = mention.event.meaning.actor
        if action.clause.verb is not None:
            record.fire("action-word")
        if actor == SYSTEM:
            record.fire("internal-actor")
        elif not actor and (action.clause.is_passive or not action.clause.subject):
            record.fire("default-actor")

    def _mention(self, clause: Clause, record: Record, is_effect: bool, is_forbidden: bool) -> tuple[Mention, bool]:
        text = clause.text
        meaning = meaning_of(clause, self._speller, is_ability(clause, is_forbidden))
        if meaning.actor != SYSTEM and (scope := _scope(clause, record.sentence)):
            digest = hashlib.sha256(scope.encode(errors="replace")).hexdigest()[:4]
            meaning = replace(meaning, scope=digest, is_definite=False)
        written = Wording(meaning, f"{text} ({spelled(clause.about)})" if clause.about else text)
        if not is_effect and _cue_of(clause, record) in ("before", "prior to"):
            written = Wording(replace(meaning, scope=BEFORE, is_definite=False), f"before {written.text}")
        wording = self._aliases.preferred(written)
        if wording.key != written.key:
            record.fire("no-duplicate-event")
        event = self._events.mention(wording.meaning, wording.text, is_effect, record.number)
        return Mention(event, wording.text if wording.is_denied else text, clause.span), wording.is_denied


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
        return sentence.text if len(clause.rest) < 3 else ""
    return sentence.text if has(subject, "placeholders") else sentence.id or sentence.section or ""


def _are_one_requirement(first: Record, second: Record) -> bool:
    one, other = first.sentence, second.sentence
    return one.block == other.block or (one.id is not None and one.id == other.id)

"""Statements become demands: an effect, and the conditions under which one sentence asks for it or forbids it."""

from __future__ import annotations

from cega.extraction.grammar.tree import Action, Guard, Link, Statement
from cega.extraction.grammar.words import at
from cega.extraction.mentions import Mentions
from cega.extraction.parse import Parse
from cega.extraction.record import Demand, Record
from cega.extraction.references import NO_ANTECEDENT, Branch, Branches, Deed, is_near
from cega.extraction.rewriting import starting_state
from cega.extraction.sequels import (
    Amendment,
    adding_word,
    amendment_in,
    is_bare_stand_in,
    is_next_step,
    missing_context,
)
from cega.graph.expression import Expression, all_of, negation


class DemandReader:
    def __init__(self, mentions: Mentions) -> None:
        self._mentions = mentions
        self._branches = Branches(mentions)
        self._deed: Deed | None = None

    def forget(self) -> None:
        """What follows does not lean on what was read before."""
        self._branches, self._deed = Branches(self._mentions), None

    def read(self, parse: Parse, record: Record) -> None:
        if self._deed and self._deed.record.sentence.headings != record.sentence.headings:
            self.forget()
        notes = parse.notes
        record.rules |= notes.rules
        record.doubts |= notes.doubts
        record.cues, record.unread = notes.cues, notes.unread
        if amendment := amendment_in(parse):
            self._amend(amendment, parse, record)
            return
        if parse.statements and not any(statement.link for statement in parse.statements):
            parse.statements[0].link = self._implied_link(parse, record)
        if doubt := missing_context(parse):
            record.doubt(doubt)
        for statement in parse.statements:
            self._statement(statement, record, True, self._branches, False)
        if not (record.demands or (parse.is_lead and record.causes)):
            record.leave_unread(record.reason or "no action was found in it")

    def _implied_link(self, parse: Parse, record: Record) -> Link | None:
        """'If A, the unit shall beep. It shall also stop.'"""
        if is_next_step(parse) and not parse.is_conditional:
            return "then"
        last = self._branches.last
        if last is None or not record.follows(last.record) or last.record.sentence.block != record.sentence.block:
            return None
        if word := adding_word(parse):
            record.doubt(f"its '{word}' is taken to put it under the condition of the sentence before")
            return "in_this_case"
        if not parse.is_conditional and at(parse.words, 0).lower in ("it", "they"):
            record.doubt("it is taken to hold always, though it may go on from the condition of the sentence before")
        return None

    def _amend(self, amendment: Amendment, parse: Parse, record: Record) -> None:
        """The sentence says no more than when the requirement before it applies."""
        (action,) = parse.actions
        guard = parse.statements[0].guard + action.guard
        before = self._requirement_before(record)
        if not (before and guard and is_bare_stand_in(action.clause)):
            record.leave_unread("it seems to say when the requirement before it applies")
            if before:
                before.doubt("a later sentence seems to say when it applies, and is not read")
            return
        record.fire("amendment")
        condition = all_of(self._guard(guard, record))
        for demand in before.demands:
            mention = demand.mention._replace(span=action.clause.span)
            mention.event.root.sentences[record.number] = None
            if amendment != "extends":
                demand.limit_to(condition if amendment == "limits" else negation(condition))
            elif demand.is_demand:
                record.demands.append(Demand(record.number, mention, condition, None))
            else:
                record.demands.append(Demand(record.number, mention, None, condition))

    def _requirement_before(self, record: Record) -> Record | None:
        before = self._deed.record if self._deed else None
        return before if before and (record.follows(before) or is_near(before, record)) else None

    def _statement(
        self, statement: Statement, record: Record, outer: Expression, branches: Branches, is_otherwise: bool
    ) -> None:
        """`outer` is the condition of the list that the statement is in, and `branches` are its earlier items."""
        link = statement.link
        inherited = branches.inherited(link, record, self._deed) if link else True
        if inherited is None:
            if not (statement.guard or any(action.guard for action in statement.actions) or record.demands):
                record.reason = NO_ANTECEDENT
                return
            record.doubt(NO_ANTECEDENT)
            inherited = True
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
        inner = Branches(self._mentions)
        for item in statement.items:
            self._statement(item, record, all_of([context, own]), inner, is_otherwise)
        if not statement.actions and len(statement.items) == 1 and inner.last:
            action_guard = inner.last.condition
        branches.add(Branch(record, inherited, all_of([own, action_guard])))

    def _guard(self, guard: Guard, record: Record) -> tuple[Expression, Expression]:
        """What is enough for the action, and what it needs ('only if')."""
        when, only = ([self._mentions.logic(tree, record) for tree in trees] for trees in (guard.when, guard.only))
        return all_of(when), all_of(only)

    def _demand(
        self, action: Action, record: Record, when: Expression, only: Expression, is_otherwise: bool, is_step: bool
    ) -> None:
        mention, is_forbidden = self._mentions.effect(action, record)
        if when is not True and not is_forbidden and (state := starting_state(action.clause)):
            record.fire("state-transition")
            when = all_of([self._mentions.cause(state, record), when])
        demand = Demand(record.number, mention, None, None, is_otherwise)
        if is_forbidden:
            demand.never = all_of([when, only])
        elif only is not True:
            demand.when, demand.never = all_of([when, only]), all_of([when, negation(only)])
            demand.is_only_limit = when is True
        elif when is not True:
            demand.when = when
        before = self._deed
        if is_step and not is_forbidden and before and before.demand.is_demand and is_near(before.record, record):
            demand.follows = before.demand.mention.event
        record.demands.append(demand)
        self._deed = Deed(record, action, demand)

"""What 'otherwise', 'in this case' and 'then' refer back to."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from cega.extraction.glossary import Terms
from cega.extraction.grammar.conditions import read_condition
from cega.extraction.grammar.tree import Action, Link, Notes
from cega.extraction.mentions import Mentions
from cega.extraction.model import Span
from cega.extraction.parsing import are_one_requirement
from cega.extraction.record import Demand, Record
from cega.extraction.rewriting import possibility_in, question_in
from cega.graph.expression import Expression, all_of, any_of, names, negation

NO_ANTECEDENT = "it refers to an earlier condition, and none was found"

_EITHER_CASE = re.compile(r"\b(?:in both cases|in either case)\b", re.IGNORECASE)


class Branch(NamedTuple):
    record: Record
    context: Expression
    """What it takes from the branches before it."""
    condition: Expression
    """Its own 'if'. True for a branch that only goes on from an earlier one."""

    @property
    def whole(self) -> Expression:
        return all_of([self.context, self.condition])


class Deed(NamedTuple):
    """The action that was read last."""

    record: Record
    action: Action
    demand: Demand


class Branches:
    """The conditions so far at one level of a list, or of the document."""

    def __init__(self, mentions: Mentions) -> None:
        self._mentions = mentions
        self._branches: list[Branch] = []

    @property
    def last(self) -> Branch | None:
        return self._branches[-1] if self._branches else None

    def add(self, branch: Branch) -> None:
        """A requirement with no condition cuts off the conditions of the requirements before it."""
        if branch.whole is not True:
            self._branches.append(branch)
        elif self.last and not is_near(self.last.record, branch.record):
            self._branches.clear()

    def inherited(self, link: Link, record: Record, deed: Deed | None) -> Expression | None:
        """The condition that a link brings with it. None if it needs one that is not there."""
        if link == "then":
            return self._ongoing(record, deed)
        is_adjacent = deed is not None and record.number - deed.record.number <= 1
        if deed and is_adjacent:
            self._add_question(deed)
            if link == "in_this_case" and deed.demand.when is None and deed.record is not record:
                self._add_possibility(deed, record)
        last = self.last if link == "in_this_case" else next(self._tests(), None)
        if last is None:
            is_unmet = link == "otherwise" and deed is not None and is_near(deed.record, record)
            return self._unmet(deed, record) if deed and is_unmet else None
        if record.number - last.record.number > 1 and not (is_adjacent and is_near(last.record, record)):
            record.doubt(f"it is taken to refer to the condition of {last.record.sentence.id or 'an earlier sentence'}")
        if link == "in_this_case":
            record.fire("in-this-case")
            return self._either_case() if _EITHER_CASE.search(record.sentence.text) else last.whole
        cases = self._cases(record, is_sweeping=link == "in_other_cases")
        record.fire("nesting-if" if len(cases) > 1 or last.context is not True else "single-if")
        record.is_otherwise = True
        for case in cases:
            case.record.has_otherwise = True
        return all_of([last.context, negation(any_of(case.condition for case in cases))])

    def _ongoing(self, record: Record, deed: Deed | None) -> Expression:
        """The condition under which a 'then' stands: that of the step before, or one that still lacks its action."""
        last = self.last
        if last is None:
            return True
        lacks_action = not last.record.demands and record.follows(last.record)
        is_step_before = deed is not None and deed.record is last.record and is_near(last.record, record)
        return last.whole if lacks_action or is_step_before else True

    def _tests(self) -> Iterator[Branch]:
        return (branch for branch in reversed(self._branches) if branch.condition is not True)

    def _add_question(self, deed: Deed) -> None:
        """After 'check whether the lid is open', 'if so' and 'if not' are about the lid."""
        words = question_in(deed.action.clause)
        if words and (tree := read_condition(words, Notes(self._mentions.speller.scanner))):
            context = True if deed.demand.when is None else deed.demand.when
            self.add(Branch(deed.record, context, self._mentions.logic(tree, deed.record)))

    def _add_possibility(self, deed: Deed, record: Record) -> None:
        """After 'the buffer may overflow', 'in this case' is about the buffer."""
        if not deed.action.forbidden and (event := possibility_in(deed.action.clause)):
            self.add(Branch(deed.record, True, self._mentions.cause(event, record)))

    def _either_case(self) -> Expression:
        """The last two branches. An 'if' and its 'otherwise' cover all that the 'if' itself stands under."""
        *others, last = self._branches[-2:]
        if others and last.record.is_otherwise and last.condition is True:
            return others[0].context
        return any_of(branch.whole for branch in (*others, last))

    def _unmet(self, deed: Deed, record: Record) -> Expression:
        """In 'the PIN must have four digits; otherwise ...', the demand before is the condition."""
        clause = deed.action.clause if deed.record is record else replace(deed.action.clause, span=Span(0, 0))
        held = self._mentions.cause(clause, record)
        record.is_otherwise = True
        record.fire("single-if")
        record.doubt("'otherwise' follows no condition, and is taken to mean that the demand before is not met")
        return held if deed.action.forbidden else negation(held)

    def _cases(self, record: Record, is_sweeping: bool) -> list[Branch]:
        """The last 'if', and those just before it that are other cases of the same question."""
        tests = self._tests()
        cases = [last := next(tests)]
        subjects = self._subjects(last)
        for branch in tests:
            is_close = is_near(branch.record, last.record)
            signs = is_close, not subjects.isdisjoint(self._subjects(branch))
            if branch.context != last.context or branch.record.has_otherwise:
                break
            if not (any(signs) if is_sweeping else all(signs)):
                if is_close:
                    record.doubt("'otherwise' is taken to deny only the last of the conditions before it")
                break
            cases.append(branch)
        return cases[::-1]

    def _subjects(self, branch: Branch) -> set[Terms]:
        meanings = (self._mentions.events.by_handle[handle].meaning for handle in names(branch.condition))
        return {meaning.actor or meaning.thing for meaning in meanings}


def is_near(first: Record, second: Record) -> bool:
    return are_one_requirement(first.sentence, second.sentence)

"""The questions that validate a cause-effect graph, asked about each entry of one graph.

They follow the validation procedure of Kong's dissertation (2009, section 4.5.3), and each names the category of
fault that it looks for.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from cega.graph.equivalence import is_unwanted, logic_in
from cega.graph.expression import Expression, Gate, names
from cega.graph.model import Condition, Constraint, Effect, Graph
from cega.graph.words import constraint_in_words, in_words, requirement_ids, text_of
from cega.review.draft import DraftSentence
from cega.review.folder import Review
from cega.review.sentence_changes import Sentences
from cega.wording import listed

_MOST_NAMED = 6


@dataclass(frozen=True, slots=True)
class Question:
    looks_for: str
    """A category of fault, or 'misread'."""
    text: str


@dataclass(frozen=True, slots=True)
class ChecklistItem:
    kind: Literal["unread", "condition", "effect", "constraint", "graph"]
    id: str
    text: str
    questions: tuple[Question, ...]
    requirements: tuple[str, ...] = ()
    logic: tuple[str, ...] = ()
    """The benchmark's logic, in the SRS's words."""
    sentences: tuple[str, ...] = ()


def checklist(review: Review) -> list[ChecklistItem]:
    """Sentences that are in no graph come first, then the benchmark's entries, then the graph as a whole."""
    sentences = Sentences(review.draft.sentences if review.draft else ())
    writer = _Writer(review.benchmark, sentences)
    graph = review.benchmark
    logic: list[Condition | Effect] = [*graph.conditions.values(), *graph.effects.values()]
    return [
        *(_unread(sentence) for sentence in sentences.all if sentence.unread is not None),
        *(writer.logic_item(entry) for entry in logic if not is_unwanted(entry)),
        *(writer.constraint_item(constraint) for constraint in graph.constraints if not constraint.drop),
        _WHOLE_GRAPH,
    ]


_WHOLE_GRAPH = ChecklistItem(
    "graph",
    "graph",
    "The graph as a whole",
    (
        Question("missing-effect", "Go through each use of the system from start to end. Is any response missing?"),
        Question("missing-effect", "Does something happen for every failure, timeout, bad input, start and shutdown?"),
        Question("missing-effect", "Is there anything that the system must never do, and that no entry forbids?"),
        Question("missing-constraint", "Put the causes in order of time. Does any require an earlier one?"),
        Question(
            "missing-constraint",
            "Of causes that belong to one moment, are there some of which at most one, at least one or exactly one "
            "holds?",
        ),
        Question("missing-constraint", "Would any two effects do harm together, so that one must mask the other?"),
    ),
)


class _Writer:
    def __init__(self, graph: Graph, sentences: Sentences) -> None:
        self.graph, self.sentences = graph, sentences
        self.users: dict[str, list[str]] = {}
        for effect in graph.effects.values():
            for name in names(effect.when):
                self.users.setdefault(name, []).append(effect.id)
        self.constrained = [set(c.members) for c in graph.constraints if not c.drop]

    def logic_item(self, entry: Condition | Effect) -> ChecklistItem:
        is_effect = isinstance(entry, Effect)
        labels = {"when": "When" if is_effect else "Holds when", "never": "Never when"}
        logic = [f"{labels[key]}: {in_words(e, [self.graph])}" for key, e in logic_in(entry).items() if e is not None]
        return ChecklistItem(
            "effect" if is_effect else "condition",
            entry.id,
            text_of(entry.id, [self.graph]),
            (*_doubt(entry), *self._purpose(entry), *self._logic(entry), *self._company(entry)),
            tuple(requirement_ids(entry.source)),
            tuple(logic or ["When: always"]),
            tuple(dict.fromkeys(sentence.text for sentence in self.sentences.behind(entry))),
        )

    def constraint_item(self, constraint: Constraint) -> ChecklistItem:
        questions = (*_doubt(constraint), *self._about(constraint))
        text = constraint_in_words(constraint, [self.graph])
        return ChecklistItem("constraint", constraint.id, text, questions, tuple(requirement_ids(constraint.source)))

    def _purpose(self, entry: Condition | Effect) -> Iterator[Question]:
        if isinstance(entry, Effect) and entry.is_prohibition:
            yield Question("extra-effect", "Must this really be forbidden?")
        elif isinstance(entry, Effect):
            yield Question("extra-effect", "Is this effect needed at all?")

    def _logic(self, entry: Condition | Effect) -> Iterator[Question]:
        expressions = [e for e in logic_in(entry).values() if e is not None]
        used = names(*expressions)
        if not used:
            yield Question("missing-cause", "It has no condition. Is there really no situation that it depends on?")
            return
        for name in used:
            yield Question("extra-cause", f"Should it depend on {self._quoted([name])}, and this way round?")
        related = [n for effect in self._neighbours(entry) for n in names(self.graph.effects[effect].when)]
        others = [name for name in dict.fromkeys(related) if name not in used and name != entry.id]
        such_as = f", such as {self._quoted(others[:_MOST_NAMED], 'or')}" if others else ""
        yield Question("missing-cause", f"Should it also depend on another cause of the graph{such_as}?")
        yield Question("missing-cause", "Should it depend on something that the SRS never mentions?")
        if operators := sorted({operator for expression in expressions for operator in _operators(expression)}):
            asked = listed(operator.upper().replace("ATLEAST", "AT LEAST") for operator in operators)
            yield Question("wrong-operator", f"Is each {asked} right{', and their grouping' * (len(operators) > 1)}?")

    def _company(self, entry: Condition | Effect) -> Iterator[Question]:
        causes = [name for name in names(entry.when) if name in self.graph.causes]
        if len(causes) > 1 and not any(set(causes) <= members for members in self.constrained):
            yield Question("missing-constraint", "Does any of its causes require another, or rule another out?")
        if isinstance(entry, Effect) and (neighbours := self._neighbours(entry)):
            together = self._quoted(neighbours[:_MOST_NAMED], "or")
            yield Question("missing-constraint", f"Is it safe if it comes together with {together}?")

    def _about(self, constraint: Constraint) -> Iterator[Question]:
        first, second = (self._quoted([name]) for name in constraint.members[:2])
        if constraint.kind == "mask":
            yield Question("extra-constraint", f"Would {first} and {second} really do harm together?")
            yield Question("extra-constraint", f"Is {first} the one that should win?")
        elif constraint.kind == "require":
            yield Question("extra-constraint", f"Can {first} ever hold without {second}, even after a failure?")
        else:
            if constraint.kind != "inclusive":
                yield Question("extra-constraint", "Can two of them ever hold on one demand, even after a failure?")
            if constraint.kind != "exclusive":
                yield Question("extra-constraint", "Can there be a demand on which none of them holds?")
            yield Question("missing-constraint", "Does another cause belong in this group?")

    def _neighbours(self, entry: Condition | Effect) -> list[str]:
        """Effects that share a cause with it."""
        sharing = (user for name in names(entry.when) for user in self.users.get(name, [])[: _MOST_NAMED + 1])
        return [name for name in dict.fromkeys(sharing) if name != entry.id]

    def _quoted(self, ids: Sequence[str], last: str = "and") -> str:
        return listed((f"'{text_of(name, [self.graph])}'" for name in ids), last=last)


def _unread(sentence: DraftSentence) -> ChecklistItem:
    question = Question("misread", "Is this a requirement? If so, add it to the benchmark with 'misread: true'.")
    text = f"Could not be read ({sentence.unread})"
    return ChecklistItem(
        "unread", sentence.source, text, (question,), (sentence.id or sentence.source,), (), (sentence.text,)
    )


def _doubt(entry: Condition | Effect | Constraint) -> Iterator[Question]:
    if entry.uncertain and not entry.misread:
        yield Question("misread", f"The reading is uncertain ({entry.uncertain}). Is this what the SRS says?")


def _operators(expression: Expression) -> Iterator[str]:
    if isinstance(expression, Gate):
        if expression.operator != "not":
            yield expression.operator
        for operand in expression.operands:
            yield from _operators(operand)

"""What the grammar makes of a sentence: statements, whose conditions are trees of clauses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from cega.extraction.grammar.tokens import Scanner
from cega.extraction.grammar.words import Word, Words, span_of, spelled
from cega.extraction.model import AmbiguityKind, Span


@dataclass(slots=True, eq=False)
class Clause:
    """One event. Without a verb it is a state ('is open'); with only a subject it is a noun phrase."""

    subject: Words
    auxiliaries: Words
    verb: Word | None
    rest: Words
    span: Span
    about: Words = ()
    """What tells it from other events with the same words, where its subject is only 'it'."""
    occasion: Clause | None = None
    """The first condition of an action, which an 'it' in the next sentence's condition may take up."""

    @property
    def predicate(self) -> list[Word]:
        return [*self.auxiliaries, *([self.verb] if self.verb else []), *self.rest]

    @property
    def text(self) -> str:
        return spelled([*self.subject, *self.predicate]).replace(" : ", ": ")

    @property
    def is_copular(self) -> bool:
        return any(word.kind == "be" for word in self.auxiliaries)

    @property
    def is_passive(self) -> bool:
        return self.verb is not None and self.is_copular and not self.verb.can_be("ing") and not self._is_able

    @property
    def modal(self) -> Word | None:
        return next((word for word in self.auxiliaries if word.kind == "modal"), None)

    @property
    def _is_able(self) -> bool:
        return next(word.kind for word in reversed(self.auxiliaries) if word.kind in ("be", "able")) == "able"


@dataclass(frozen=True, slots=True, eq=False)
class Join:
    operator: Literal["not", "and", "or", "atleast"]
    parts: Sequence[Tree]
    k: int = 0


@dataclass(frozen=True, slots=True, eq=False)
class Fork:
    """Two readings of the same words."""

    kind: AmbiguityKind
    span: Span
    chosen: Tree
    other: Tree


Tree: TypeAlias = Clause | Join | Fork
Link: TypeAlias = Literal["otherwise", "in_other_cases", "in_this_case", "then"]


def denial(tree: Tree) -> Tree:
    return tree.parts[0] if isinstance(tree, Join) and tree.operator == "not" else Join("not", (tree,))


def joined(operator: Literal["and", "or"], parts: Sequence[Tree]) -> Tree:
    return parts[0] if len(parts) == 1 else Join(operator, parts)


def clauses_of(*trees: Tree) -> Iterator[Clause]:
    for tree in trees:
        if isinstance(tree, Clause):
            yield tree
        else:
            yield from clauses_of(*((tree.chosen,) if isinstance(tree, Fork) else tree.parts))


@dataclass(frozen=True, slots=True)
class Guard:
    """Conditions that must all hold. Those under `only` are necessary; those under `when` are sufficient."""

    when: tuple[Tree, ...] = ()
    only: tuple[Tree, ...] = ()

    def __add__(self, other: Guard) -> Guard:
        return Guard(self.when + other.when, self.only + other.only)

    def __bool__(self) -> bool:
        return bool(self.when or self.only)

    @property
    def trees(self) -> tuple[Tree, ...]:
        return self.when + self.only


NO_GUARD = Guard()


@dataclass(slots=True, eq=False)
class Action:
    clause: Clause
    forbidden: bool = False
    guard: Guard = NO_GUARD
    is_next_step: bool = False


@dataclass(slots=True, eq=False)
class Statement:
    """Actions under the conditions that lead them. `items` are the statements of a list that it introduces."""

    guard: Guard = NO_GUARD
    actions: list[Action] = field(default_factory=list)
    link: Link | None = None
    items: list[Statement] = field(default_factory=list)

    def walk(self) -> Iterator[Statement]:
        yield self
        for item in self.items:
            yield from item.walk()


@dataclass(slots=True)
class Notes:
    """What the grammar consults, and what it notices on its way through one sentence."""

    scanner: Scanner
    rules: dict[str, None] = field(default_factory=dict)
    cues: list[Span] = field(default_factory=list)
    unread: list[Span] = field(default_factory=list)
    doubts: dict[str, None] = field(default_factory=dict)

    def fire(self, rule: str) -> None:
        self.rules[rule] = None

    def leave_unread(self, words: Words) -> None:
        span = span_of(words)
        if span.end > span.start and span not in self.unread:
            self.unread.append(span)

    def doubt(self, reason: str) -> None:
        self.doubts[reason] = None

"""What each requirement says about each action: the raw material of the logic checks."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from cega.checks.model import Passage, requirement_name, whole
from cega.documents.model import Sentence
from cega.extraction.model import EffectMention, Extraction, Reading, Span
from cega.graph.expression import Expression, all_of, names, negation

_Item = TypeVar("_Item")
_Key = TypeVar("_Key", bound=Hashable)


@dataclass(frozen=True, slots=True, eq=False)
class Statement:
    """One sentence demands or forbids one effect wherever `condition` holds."""

    number: int
    """Its sentence's place among all the sentences."""
    reading: Reading
    mention: EffectMention
    forbids: bool
    condition: Expression
    causes: tuple[str, ...]
    """The ids that the condition names."""

    @property
    def sentence(self) -> Sentence:
        return self.reading.sentence

    @property
    def effect(self) -> str:
        return self.mention.id

    @property
    def outcome(self) -> tuple[str, bool]:
        return self.mention.id, self.forbids

    @property
    def name(self) -> str:
        return requirement_name(self.sentence)

    @property
    def action(self) -> Passage:
        return Passage(self.sentence, self.mention.span)

    def passage_of(self, causes: Iterable[str]) -> Passage:
        """The stretch that mentions some causes; the whole sentence if it takes them from an earlier one."""
        wanted = set(causes)
        spans = [mention.span for mention in self.reading.causes if mention.id in wanted]
        if not spans:
            return Passage(self.sentence, whole(self.sentence))
        return Passage(self.sentence, Span(min(span.start for span in spans), max(span.end for span in spans)))


def statements_of(extraction: Extraction) -> Iterator[Statement]:
    for number, reading in enumerate(extraction.readings):
        for mention in reading.effects:
            for forbids, condition in _conditions(mention):
                yield Statement(number, reading, mention, forbids, condition, tuple(names(condition)))


def _conditions(mention: EffectMention) -> Iterator[tuple[bool, Expression]]:
    """A sentence's own exception, as in "but not while", narrows its demand rather than contradicting it."""
    if mention.never is None:
        yield False, True if mention.when is None else mention.when
        return
    if mention.when is not None:
        yield False, all_of([mention.when, negation(mention.never)])
    yield True, mention.never


def grouped(items: Iterable[_Item], key: Callable[[_Item], _Key]) -> dict[_Key, list[_Item]]:
    groups: dict[_Key, list[_Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups

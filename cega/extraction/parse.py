"""One sentence, with what the grammar made of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from cega.documents.model import Sentence
from cega.extraction.grammar.tree import Action, Notes, Statement
from cega.extraction.grammar.words import Words
from cega.extraction.model import Status


@dataclass(slots=True)
class Parse:
    sentence: Sentence
    notes: Notes
    words: Words = ()
    statements: list[Statement] = field(default_factory=list)
    status: Status = "read"
    reason: str | None = None
    items: Sequence[Sentence] = ()
    """Requirements of their own that are read as its list."""
    is_remark: bool = False
    """A note or a question, from which nothing at all is taken."""
    is_binding: bool = False
    """It says 'shall', 'must' or 'should'."""
    is_lead: bool = False
    """It is only a condition, for the lines that follow."""
    stands_alone: bool = True
    """It does not lean on the sentence before with a word such as 'otherwise', nor does the next on it."""

    @property
    def actions(self) -> list[Action]:
        return [action for top in self.statements for statement in top.walk() for action in statement.actions]

    @property
    def is_conditional(self) -> bool:
        parts = [statement for top in self.statements for statement in top.walk()]
        return any(
            part.guard or part.link not in (None, "then") or any(a.guard for a in part.actions) for part in parts
        )

    def set_aside(self, status: Status, reason: str) -> None:
        self.status, self.reason = status, reason

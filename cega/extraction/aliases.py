"""The user's word that two wordings are one event."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from cega.errors import InputError, Notice
from cega.extraction.grammar.statements import read_statements
from cega.extraction.grammar.tokens import Scanner
from cega.extraction.grammar.tree import Clause, Join, Notes, Tree
from cega.extraction.meaning import Meaning, is_ability, meaning_of
from cega.extraction.terms import Speller
from cega.extraction.variants import Key


class Wording(NamedTuple):
    meaning: Meaning
    text: str
    is_denied: bool = False

    @property
    def key(self) -> Key:
        return Key(self.meaning.core, self.meaning.actor)


class Aliases:
    def __init__(self, pairs: Iterable[tuple[str, str]], scanner: Scanner, speller: Speller) -> None:
        self._preferred: dict[Key, Wording] = {}
        self._written: dict[Key, str] = {}
        self._used: set[Key] = set()
        for other, preferred in pairs:
            source, target = (_wording(text, scanner, speller) for text in (other, preferred))
            target = self.preferred(target._replace(is_denied=source.is_denied != target.is_denied), is_use=False)
            if source.key != target.key:
                self._preferred[source.key] = target
                self._written[source.key] = other

    def preferred(self, wording: Wording, is_use: bool = True) -> Wording:
        """An alias that names no actor holds for every actor."""
        seen: set[Key] = set()
        while self._preferred:
            key = wording.key if wording.key in self._preferred else Key(wording.meaning.core, ())
            if key not in self._preferred or key in seen:
                break
            seen.add(key)
            if is_use:
                self._used.add(key)
            meaning, text, is_denied = self._preferred[key]
            if not meaning.subject and (other := self._written[key]) in wording.text:
                text = wording.text.replace(other, text)  # 'sound the buzzer' keeps its sentence's subject
            if not key.actor and not meaning.actor:
                meaning = replace(meaning, actor=wording.meaning.actor)
            wording = Wording(meaning, text, is_denied != wording.is_denied)
        return wording

    def warnings(self) -> list[Notice]:
        advice = "Word it as the event's text in actual.yaml, or delete it."
        return [
            Notice("unused-alias", f"The alias '{text}' in cega.yaml matches no event. {advice}")
            for key, text in self._written.items()
            if key not in self._used
        ]


def _wording(text: str, scanner: Scanner, speller: Speller) -> Wording:
    words = scanner.scan(text)
    is_effect = any("shall" in word.tags or "will" in word.tags for word in words)
    statements = read_statements(words, Notes(scanner))
    actions = [action for statement in statements for action in statement.actions]
    if len(actions) == 1 and (is_effect or not actions[0].clause.subject):
        clause, is_denied = actions[0].clause, actions[0].forbidden
    else:
        clause, is_denied = _condition(text, scanner)
    return Wording(meaning_of(clause, speller, is_ability(clause, is_denied and is_effect)), clause.text, is_denied)


def _condition(text: str, scanner: Scanner) -> tuple[Clause, bool]:
    statements = read_statements(scanner.scan(f"If {text}, the system shall stop."), Notes(scanner))
    trees: list[Tree] = [tree for statement in statements for tree in statement.guard.trees]
    is_denied = False
    if len(trees) == 1 and isinstance(trees[0], Join) and trees[0].operator == "not":
        trees, is_denied = list(trees[0].parts), True
    if len(trees) != 1 or not isinstance(trees[0], Clause):
        hint = "Give each side one event, as its text stands in actual.yaml."
        raise InputError(f"the alias '{text}' is not one event", "cega.yaml", hint)
    return trees[0], is_denied

"""The word lists that the grammar consults, and the `words:` key that fills them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from cega.files.yaml_nodes import Node

CUE_LISTS = ("if", "if_clause", "unless", "while", "until", "upon", "without", "during", "opening_if")
LINK_LISTS = ("otherwise", "in_other_cases", "in_this_case", "then")
COMPARISON_LISTS = ("below", "at_most", "equal", "unequal", "at_least", "above")
PHRASE_LISTS = (
    *CUE_LISTS,
    *LINK_LISTS,
    *COMPARISON_LISTS,
    *("even_if", "because", "shall", "will", "may", "be", "have", "do", "fails_to", "able_to", "unable_to", "not"),
    *("and", "or", "articles", "determiners", "pronouns", "prepositions", "relatives", "adverbs", "particles"),
    *("such_as", "asides", "fixed_phrases", "hedges", "some", "together", "in_order", "precedence"),
    *("adjectives", "note_labels", "holds", "before", "suspects", "pointers", "sides"),
    *("set_off", "weather", "examples", "next_steps", "it_holds", "it_fails", "dated"),
)
"""Lists whose entries are matched as they are written. An entry of several words is read as one word."""
VERB_LISTS = (
    *("verbs", "asking_verbs", "intransitive_verbs", "phrasal_verbs", "enabling_verbs"),
    *("linking_verbs", "collective", "suppressing_verbs", "requiring_verbs", "defining_verbs", "choosing_verbs"),
    *("changing_verbs", "comparing_verbs", "general_verbs", "state_verbs", "verbs_with_upon", "forbidding_verbs"),
    *("costing_verbs", "causing_verbs"),
)
NOUN_LISTS = (
    *("nouns", "internal_actors", "external_actors", "triggers", "variables", "thresholds", "placeholders"),
    *("people", "mass_nouns", "modes", "sequences", "times", "occasions", "alternatives"),
)
GROUP_LISTS = ("antonyms", "opposites", "complements", "exclusive_states", "nominalisations", "numbers")
"""Lists whose entries are words with slashes between them: 'open/close'."""
WORD_LISTS = (*PHRASE_LISTS, *VERB_LISTS, *NOUN_LISTS, *GROUP_LISTS, "units", "background_sections")


@dataclass(frozen=True, slots=True)
class WordChange:
    list: str
    add: tuple[str, ...] = ()
    remove: tuple[str, ...] = ()


def read_word_changes(node: Node) -> tuple[WordChange, ...]:
    """`list: [words]` adds; `list: {add: [...], remove: [...]}` does both."""
    changes = []
    for name, entry in node.fields(WORD_LISTS).items():
        parts = entry.fields(("add", "remove")) if entry.is_mapping else {"add": entry}
        changes.append(WordChange(name, **{key: _entries(name, part) for key, part in parts.items()}))
    return tuple(changes)


def _entries(name: str, node: Node) -> tuple[str, ...]:
    alone = isinstance(node.value, str) and not node.is_empty
    return tuple(_entry(name, item) for item in ([node] if alone else node.items()))


def _entry(name: str, node: Node) -> str:
    if name in GROUP_LISTS:
        members = node.texts() if isinstance(node.value, list) else node.text().split("/")
        members = [" ".join(member.lower().split()) for member in members]
        is_pair = name != "exclusive_states"
        if len(members) < 2 or not all(members) or (is_pair and len(members) > 2):
            raise node.error(f"an entry of '{name}' is two words with a slash between them", "Write open/close.")
        if name == "numbers" and not members[1].isdecimal():
            raise node.error(f"'{members[1]}' is not a whole number", "Write dozen/12.")
        return "/".join(members)
    text = " ".join(node.text().split())
    if not text:
        raise node.error(f"an entry of '{name}' is empty", "Delete it.")
    if name != "units":
        return text.lower()
    try:
        _unit(text)
    except (ValueError, ZeroDivisionError):
        raise node.error(f"'{text}' does not define a unit", "Write 'ms millisecond = 0.001 s'.") from None
    return text


def _unit(entry: str) -> tuple[list[str], Fraction, str]:
    spellings, definition = entry.split("=")
    factor, base = definition.split()
    if "e" in factor.lower() or Fraction(factor) <= 0:
        raise ValueError(factor)
    return spellings.split(), Fraction(factor), base


class Vocabulary:
    """The word lists after every change, with the look-up tables made from them."""

    def __init__(self, changes: Iterable[WordChange]) -> None:
        self.lists: dict[str, dict[str, None]] = {name: {} for name in WORD_LISTS}
        for change in changes:
            self.lists[change.list].update(dict.fromkeys(change.add))
            for entry in change.remove:
                self.lists[change.list].pop(entry, None)
        self.phrases = self._membership(PHRASE_LISTS)
        self.verbs = self._membership(VERB_LISTS)
        self.nouns = self._membership(NOUN_LISTS)
        self.positive_of = {negative: positive for positive, negative in self.groups("opposites")}
        self.verb_of = {pair[0]: pair[1] for pair in self.groups("nominalisations")}
        self.numbers = {word: int(number) for word, number in self.groups("numbers")}
        self.units = {
            spelling: (factor, base)
            for spellings, factor, base in map(_unit, self.lists["units"])
            for spelling in spellings
        }

    def groups(self, name: str) -> list[list[str]]:
        return [entry.split("/") for entry in self.lists[name]]

    def _membership(self, names: Iterable[str]) -> dict[str, frozenset[str]]:
        lists_of: dict[str, frozenset[str]] = {}
        for name in names:
            for entry in self.lists[name]:
                lists_of[entry] = lists_of.get(entry, frozenset()) | {name}
        return lists_of

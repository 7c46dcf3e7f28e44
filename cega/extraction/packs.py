"""Rule packs: named rules with their examples, and the words that drive them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from cega.extraction.options import ExtractionOptions
from cega.extraction.vocabulary import WordChange, read_word_changes
from cega.files.shipped import shipped
from cega.files.yaml_nodes import Node, check_format, load_yaml

PACK_KEYS = ("format", "words", "rules")
RULE_KEYS = ("number", "description", "example", "reads", "words")
_NAME = re.compile(r"[a-z][a-z0-9]*(?:-[a-z0-9]+)*")


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    description: str
    example: str
    reads: tuple[str, ...]
    """The graph that the example must give, in words: a line for each effect and each constraint."""
    words: tuple[WordChange, ...]
    number: str | None
    """Its number among the twelve published construction rules."""
    place: str
    built_in: bool

    @property
    def summary(self) -> str:
        """The first sentence of its description."""
        return self.description.split(". ")[0].removesuffix(".") + "."


@dataclass(frozen=True, slots=True)
class Pack:
    rules: Mapping[str, Rule]
    words: tuple[WordChange, ...]
    """Every change to the word lists, the rules' own included, in order."""


def load_rules(options: ExtractionOptions) -> Pack:
    """The built-in packs, then the user's, then the user's `words:`, as one pack."""
    packs = [*_built_in(), *(_load_pack(path, built_in=False) for path in options.rules)]
    rules: dict[str, Rule] = {}
    for pack in packs:
        rules.update(pack.rules)
    return Pack(rules, (*(change for pack in packs for change in pack.words), *options.words))


@cache
def _built_in() -> tuple[Pack, ...]:
    return tuple(_load_pack(path, built_in=True) for path in sorted((shipped("rules") / "extraction").glob("*.yaml")))


def _load_pack(path: Path, built_in: bool) -> Pack:
    root = load_yaml(path)
    check_format(root)
    fields = root.fields(PACK_KEYS)
    if "rules" not in fields and "words" not in fields:
        raise root.error("this is not a rule pack: it has neither 'rules:' nor 'words:'", "Add one of them.")
    entries = fields["rules"].mapping() if "rules" in fields else {}
    rules = {name: _rule(name, node, built_in) for name, node in entries.items()}
    words = read_word_changes(fields["words"]) if "words" in fields else ()
    return Pack(rules, (*words, *(change for rule in rules.values() for change in rule.words)))


def _rule(name: str, node: Node, built_in: bool) -> Rule:
    if not _NAME.fullmatch(name):
        raise node.key_error(f"'{name}' cannot name a rule", "Use lower-case words with hyphens, as in 'site-cues'.")
    fields = {key: value for key, value in node.fields(RULE_KEYS).items() if not value.is_empty}
    for key in ("description", "example"):
        if key not in fields:
            raise node.key_error(f"the rule '{name}' has no '{key}'", f"Add a line '{key}: ...' under it.")
    return Rule(
        name,
        fields["description"].text().strip(),
        fields["example"].text().strip(),
        fields["reads"].texts() if "reads" in fields else (),
        read_word_changes(fields["words"]) if "words" in fields else (),
        fields["number"].text() if "number" in fields else None,
        (node.key or node).place,
        built_in,
    )

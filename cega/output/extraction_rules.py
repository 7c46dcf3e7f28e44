"""The rules by which text is read, for `cega rules`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from cega.extraction.packs import Rule
from cega.output.terminal import table, wrapped


def rules_text(rules: Iterable[Rule]) -> str:
    return table(("Name", "No.", "Does"), [(rule.name, rule.number or "", rule.summary) for rule in rules], right=(1,))


def rule_text(rule: Rule) -> str:
    origin = f"construction rule {rule.number}" if rule.number else "reading rule"
    parts = [
        f"{rule.name} ({origin if rule.built_in else rule.place})\n{wrapped(rule.description)}",
        _block("Example:", rule.example.splitlines()),
    ]
    if rule.reads:
        parts.append(_block("Reads as:", rule.reads))
    if words := [f"{name}: {', '.join(entries)}" for name, entries in _words(rule).items()]:
        parts.append(_block("Words:", words))
    return "\n\n".join(parts)


def rule_json(rule: Rule) -> dict[str, Any]:
    keys = ("name", "number", "description", "example", "reads", "built_in")
    return {**{key: getattr(rule, key) for key in keys}, "words": _words(rule)}


def word_list_text(name: str, entries: Iterable[str]) -> str:
    advice = f"Change it in cega.yaml, with 'words: {{{name}: {{add: [...], remove: [...]}}}}'."
    return f"{name} (word list)\n{wrapped(', '.join(entries), '  ')}\n\n{wrapped(advice)}"


def _words(rule: Rule) -> dict[str, list[str]]:
    return {change.list: list(change.add) for change in rule.words if change.add}


def _block(title: str, lines: Iterable[str]) -> str:
    return "\n".join([title, *(wrapped(line, "  ", "    ") for line in lines)])

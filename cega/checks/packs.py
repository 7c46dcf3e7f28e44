"""Read a pack of rules from YAML, and refuse a broken one with its line."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TypeAlias, cast

from cega.checks.model import SEVERITIES, Rule, Severity
from cega.checks.phrases import Phrases
from cega.checks.wording_rules import (
    SCOPES,
    SKIPS,
    Consistency,
    Count,
    Finder,
    Pattern,
    Scope,
    WordGroup,
    WordingRule,
    WordList,
)
from cega.files.yaml_nodes import Node, check_format, load_yaml

GROUPS = ("default", "all", "logic", "wording")
"""The names that select many rules at once, which no rule may take."""

_Fields: TypeAlias = Mapping[str, Node]

_CODE = re.compile(r"[a-z][a-z0-9]*(?:-[a-z0-9]+)*")
_DESCRIPTION_KEYS = ("severity", "summary", "reason", "before", "after")
_WORDING_KEYS = (*_DESCRIPTION_KEYS, "kind", "message", "hint", "in")
_CONTEXT_KEYS = ("only_after", "only_before", "not_after", "not_before", "not_with")


def load_wording_pack(path: Path) -> dict[str, WordingRule]:
    return {code: _wording_rule(code, node) for code, node in _rules(path).items()}


def load_logic_pack(path: Path) -> dict[str, Rule]:
    """The descriptions of the logic rules, whose checks are code."""
    rules = {}
    for code, node in _rules(path).items():
        node.fields(_DESCRIPTION_KEYS)
        rules[code] = Rule(code, "logic", *_description(node))
    return rules


def _rules(path: Path) -> dict[str, Node]:
    root = load_yaml(path)
    check_format(root)
    fields = root.fields(("format", "rules"))
    rules = fields["rules"].mapping() if "rules" in fields else {}
    if not rules:
        raise root.error("the pack has no rules", "Put them under 'rules:', each under its code.")
    for code, node in rules.items():
        if not _CODE.fullmatch(code) or code in GROUPS:
            raise node.key_error(f"'{code}' cannot be a rule's code", "Use small letters and hyphens: house-terms")
    return rules


def _description(node: Node) -> tuple[Severity, str, str, str, str]:
    fields = node.mapping()
    severity = cast(Severity, fields["severity"].word(SEVERITIES)) if "severity" in fields else "warning"
    summary, reason, before, after = (_required(node, key).text().strip() for key in _DESCRIPTION_KEYS[1:])
    return severity, summary, reason, before, after


def _wording_rule(code: str, node: Node) -> WordingRule:
    kind = node.mapping()["kind"].word(_KINDS) if "kind" in node.mapping() else "words"
    keys, read_finder = _KINDS[kind]
    fields = node.fields((*_WORDING_KEYS, *keys))
    message = _required(node, "message")
    for name in re.findall(r"\{(\w*)\}", message.text()):
        if name != "words" and (name, kind) != ("usual", "consistency"):
            raise message.error(f"nothing fills '{{{name}}}' in a message", "Write {words} for the words found.")
    return WordingRule(
        code,
        "wording",
        *_description(node),
        message=message.text().strip(),
        hint=fields["hint"].text().strip() if "hint" in fields else None,
        scope=cast(Scope, fields["in"].word(SCOPES)) if "in" in fields else "requirements",
        finder=read_finder(node),
    )


def _word_list(node: Node) -> WordList:
    """An entry of `words` is a phrase, or a group of phrases with a context of their own on top of the rule's."""
    fields = node.mapping()
    entries = _entries(_required(node, "words"))
    groups = [_group([entry for entry in entries if not entry.is_mapping], fields)]
    for entry in entries:
        if entry.is_mapping:
            own = entry.fields(("words", *_CONTEXT_KEYS))
            groups.append(_group(_entries(_required(entry, "words")), fields, own))
    return WordList(tuple(group for group in groups if group.words), _skips(fields))


def _group(words: list[Node], *contexts: _Fields) -> WordGroup:
    def merged(key: str) -> Phrases:
        return _phrases([entry for context in contexts if key in context for entry in _entries(context[key])])

    return WordGroup(_phrases(words), **{key: merged(key) for key in _CONTEXT_KEYS})


def _pattern(node: Node) -> Pattern:
    fields, source = node.mapping(), _required(node, "pattern")
    try:
        with warnings.catch_warnings(action="error"):
            pattern = re.compile(source.text().strip())
    except (re.error, ValueError, OverflowError, RecursionError, Warning) as error:
        hint = "Put it in 'single quotes'. For plain words, use 'kind: words'."
        raise source.error(f"the pattern is not a regular expression: {error}", hint) from None
    return Pattern(pattern, _not_with(fields), _skips(fields))


def _count(node: Node) -> Count:
    limit = _required(node, "at_least")
    if limit.number() < 1 or not limit.number().is_integer():
        raise limit.error(f"'{limit.value}' is not a count", "Write a whole number, 1 or more.")
    return Count(_phrases(_entries(_required(node, "words"))), int(limit.number()))


def _consistency(node: Node) -> Consistency:
    fields, words = node.mapping(), _required(node, "words")
    return Consistency(_phrases(_entries(words)), _phrases(_entries(fields.get("report", words))), _not_with(fields))


def _not_with(fields: _Fields) -> Phrases:
    return _phrases(_entries(fields["not_with"]) if "not_with" in fields else [])


_KINDS: dict[str, tuple[tuple[str, ...], Callable[[Node], Finder]]] = {
    "words": (("words", "skip", *_CONTEXT_KEYS), _word_list),
    "pattern": (("pattern", "skip", "not_with"), _pattern),
    "count": (("words", "at_least"), _count),
    "consistency": (("words", "report", "not_with"), _consistency),
}


def _required(node: Node, key: str) -> Node:
    entry = node.mapping().get(key)
    if entry is None or entry.is_empty or not entry.value:
        subject = f"rule '{node.key.value}'" if node.key else "this group"
        raise (entry or node).key_error(
            f"{subject} has no '{key}'", f"Add '{key}:'; docs/checks.md shows a whole rule."
        )
    return entry


def _entries(node: Node) -> list[Node]:
    return [node] if isinstance(node.value, str) and not node.is_empty else node.items()


def _phrases(entries: list[Node]) -> Phrases:
    for entry in entries:
        if not entry.text().strip():
            raise entry.error("the list has an empty entry", "Delete it.")
    return Phrases(entry.text() for entry in entries)


def _skips(fields: _Fields) -> frozenset[str]:
    return frozenset(entry.word(SKIPS) for entry in _entries(fields["skip"])) if "skip" in fields else frozenset()

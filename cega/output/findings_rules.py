"""The rules of `cega check`, for `cega rules`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from cega.checks.model import Rule
from cega.output.terminal import table, wrapped


def rules_text(rules: Iterable[Rule]) -> str:
    rows = [(rule.code, rule.family, rule.severity, rule.summary) for rule in rules]
    notes = wrapped("Notes are hidden until you ask for them: cega check --select CODE, or --select all.", "  ")
    return f"{table(('Code', 'Family', 'Severity', 'Finds'), rows)}\n\n{notes}"


def rule_text(rule: Rule) -> str:
    shown = "shown by default" if rule.default else f"shown with --select {rule.code}"
    parts = [
        f"{rule.code} ({rule.family} {rule.severity}, {shown})\n{wrapped(rule.summary)}",
        wrapped(rule.reason),
        f"Before:\n{_example(rule.before)}",
        f"After:\n{_example(rule.after)}",
    ]
    return "\n\n".join(parts)


def rule_json(rule: Rule) -> dict[str, Any]:
    keys = ("code", "family", "severity", "default", "summary", "reason", "before", "after")
    return {key: getattr(rule, key) for key in keys}


def _example(text: str) -> str:
    return "\n".join(wrapped(line, "  ", "    ") for line in text.splitlines() if line)

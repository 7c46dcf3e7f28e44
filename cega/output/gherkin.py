"""A test suite as one Gherkin feature. Users' text never starts a line, so it is never read as a keyword or tag."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cega.graph.words import denied
from cega.output.suite_words import outcome, purposes, why_impossible
from cega.testcases.model import Case, Suite


def gherkin(suite: Suite, title: str) -> str:
    lines = [f"Feature: Tests of {title}"]
    if suite.impossible:
        lines.append("")
    lines += [
        f"  # No tests can show {gap.cause} changing {gap.effect}: {why_impossible(gap)}." for gap in suite.impossible
    ]
    why = purposes(suite)
    for test in suite.tests:
        lines += ["", *_scenario(test, why[test.id], suite)]
    return "\n".join(map(_one_line, lines)) + "\n"


def _scenario(test: Case, purpose: list[str], suite: Suite) -> Iterator[str]:
    tags = [*map(_tag, test.requirements), *(["@fault"] if test.fault else [])]
    if tags:
        yield f"  {' '.join(dict.fromkeys(tags))}"
    yield f"  Scenario: {test.id}" + (f", for fault {test.fault}" if test.fault else "")
    yield from (f"    {line}" for line in purpose)
    yield ""
    true = [suite.causes[name] for name, value in test.values.items() if value]
    false = [denied(suite.causes[name]) for name, value in test.values.items() if not value]
    yield from _steps("Given", [*true, *false] or ["any situation"])
    checks = [f"{_quoted(suite.effects[name].text)} {outcome(test, name, suite)}" for name in test.expected]
    yield from _steps("Then", ["this input cannot arise, or is refused"] if test.ruled_out_by else checks)


def _steps(keyword: str, texts: list[str]) -> Iterator[str]:
    return (f"    {'And' if number else keyword} {text}" for number, text in enumerate(texts))


def _tag(requirement: str) -> str:
    return "@" + re.sub(r"[^\w.:/-]+", "_", requirement)


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _one_line(line: str) -> str:
    words = line.lstrip(" ")
    return line[: len(line) - len(words)] + " ".join(words.split())

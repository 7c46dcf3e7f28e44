"""Run the wording rules over a draft."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cega.checks.model import SEVERITIES, Finding, plain
from cega.checks.phrases import Words
from cega.checks.scope import binding_readings
from cega.checks.wording_rules import Match, Scope, WordingRule
from cega.documents.model import Sentence
from cega.extraction.model import Extraction, Span


def find_wording(extraction: Extraction, rules: Iterable[WordingRule]) -> Iterator[Finding]:
    """Words that a warning has marked get no note as well."""
    sentences = [reading.sentence for reading in extraction.readings]
    words = [Words(sentence.text) for sentence in sentences]
    scopes = _scopes(extraction)
    marked: dict[int, list[Span]] = {}
    for rule in sorted(rules, key=lambda rule: SEVERITIES.index(rule.severity)):
        numbers = scopes[rule.scope]
        for match in rule.finder.find([words[number] for number in numbers]):
            number = numbers[match.sentence]
            if rule.default:
                marked.setdefault(number, []).append(match.span)
            elif match.span in marked.get(number, ()):
                continue
            yield _finding(rule, sentences[number], match)


def _scopes(extraction: Extraction) -> dict[Scope, list[int]]:
    readings = extraction.readings
    binding = {id(reading) for reading in binding_readings(extraction)}
    requirements = [number for number, reading in enumerate(readings) if id(reading) in binding]
    return {
        "everything": list(range(len(readings))),
        "requirements": requirements,
        "openings": [n for n in requirements if n == 0 or _opens(readings[n].sentence, readings[n - 1].sentence)],
    }


def _opens(sentence: Sentence, previous: Sentence) -> bool:
    if sentence.id:
        return sentence.id != previous.id
    return (sentence.block, sentence.location.file) != (previous.block, previous.location.file)


def _finding(rule: WordingRule, sentence: Sentence, match: Match) -> Finding:
    found = " ".join(match.span.of(sentence.text).split())
    message = rule.message.replace("{usual}", plain(match.usual)).replace("{words}", found)
    return Finding(sentence, match.span, rule.code, rule.severity, message, rule.hint)

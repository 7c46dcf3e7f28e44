"""Run the wording rules over a draft."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cega.checks.model import SEVERITIES, Finding, plain
from cega.checks.phrases import Words
from cega.checks.scope import binding_readings, opens_requirement
from cega.checks.wording_rules import Match, Scope, WordingRule
from cega.documents.model import Sentence
from cega.extraction.model import Extraction, Span


def find_wording(extraction: Extraction, rules: Iterable[WordingRule]) -> Iterator[Finding]:
    """A warning is given once for the same words in a sentence, and the words that it marks get no note as well."""
    sentences = [reading.sentence for reading in extraction.readings]
    words = [Words(sentence.text) for sentence in sentences]
    scopes = _scopes(extraction)
    marked: dict[int, list[Span]] = {}
    for rule in sorted(rules, key=lambda rule: SEVERITIES.index(rule.severity)):
        numbers = scopes[rule.scope]
        warned: set[tuple[int, str]] = set()
        for match in rule.finder.find([words[number] for number in numbers]):
            number = numbers[match.sentence]
            finding = _finding(rule, sentences[number], match)
            said = number, plain(finding.words)
            if rule.default:
                is_new = said not in warned
                warned.add(said)
                marked.setdefault(number, []).append(match.span)
            else:
                is_new = match.span not in marked.get(number, ())
            if is_new:
                yield finding


def _scopes(extraction: Extraction) -> dict[Scope, list[int]]:
    readings = extraction.readings
    sentences = [reading.sentence for reading in readings]
    binding = {id(reading) for reading in binding_readings(extraction)}
    requirements = [number for number, reading in enumerate(readings) if id(reading) in binding]
    return {
        "everything": list(range(len(readings))),
        "requirements": requirements,
        "openings": [n for n in requirements if n == 0 or opens_requirement(sentences[n], sentences[n - 1])],
    }


def _finding(rule: WordingRule, sentence: Sentence, match: Match) -> Finding:
    found = " ".join(match.span.of(sentence.text).split())
    message = rule.message.replace("{usual}", plain(match.usual)).replace("{words}", found)
    return Finding(sentence, match.span, rule.code, rule.severity, message, rule.hint)

"""Findings as SARIF 2.1.0, the OASIS format that code-scanning services and editors read."""

from __future__ import annotations

import os
import re
from collections import Counter
from pathlib import Path
from typing import Any
from urllib.parse import quote

from cega import __version__
from cega.checks.baseline import fingerprint
from cega.checks.model import CheckResult, Finding, Passage, Rule
from cega.output.findings_text import details

SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"


def sarif_log(result: CheckResult, *, has_baseline: bool = False) -> dict[str, Any]:
    """Known and suppressed findings are in the log too, marked as such. Paths start from the current folder."""
    marked: list[tuple[Finding, dict[str, Any]]] = [
        *((finding, {"suppressions": []}) for finding in result.findings),
        *((finding, _suppressed("in the baseline")) for finding in result.known),
        *((entry.finding, _suppressed(entry.reason)) for entry in result.suppressed),
    ]
    indexes = {rule.code: index for index, rule in enumerate(result.rules)}
    seen: Counter[str] = Counter()
    results = []
    for number, (finding, marks) in enumerate(marked):
        key = fingerprint(finding)
        seen[key] += 1
        if has_baseline:
            marks["baselineState"] = "new" if number < len(result.findings) else "unchanged"
        results.append({**_result(finding, indexes[finding.code], f"{key}:{seen[key]}"), **marks})

    notifications = [
        {"descriptor": {"id": warning.code}, "level": "warning", "message": _message(warning.message)}
        for warning in result.warnings
    ]
    run = {
        "tool": {"driver": {"name": "cega", "version": __version__, "rules": list(map(_rule, result.rules))}},
        "invocations": [{"executionSuccessful": result.complete, "toolExecutionNotifications": notifications}],
        "columnKind": "unicodeCodePoints",
        "results": results,
        "properties": {"ceMeasure": result.ce_measure.percent, "styleDistance": result.style_distance},
    }
    return {"$schema": SCHEMA, "version": "2.1.0", "runs": [run]}


def _suppressed(reason: str) -> dict[str, Any]:
    return {"suppressions": [{"kind": "external", "justification": reason}]}


def _rule(rule: Rule) -> dict[str, Any]:
    return {
        "id": rule.code,
        "shortDescription": _message(rule.summary),
        "fullDescription": _message(rule.reason),
        "help": _message(f"{rule.reason}\n\nBefore:\n{rule.before}\n\nAfter:\n{rule.after}"),
        "defaultConfiguration": {"level": rule.severity},
        "properties": {"tags": [rule.family]},
    }


def _result(finding: Finding, rule_index: int, key: str) -> dict[str, Any]:
    paragraphs = [finding.message, *(f"{label}: {text}" for label, text in details(finding))]
    if finding.hint:
        paragraphs.append(f"Fix: {finding.hint}")
    result = {
        "ruleId": finding.code,
        "ruleIndex": rule_index,
        "level": finding.severity,
        "message": _message("\n".join(paragraphs)),
        "locations": [_location(finding)],
        "partialFingerprints": {"cegaFinding/v1": key},
    }
    if finding.related:
        result["relatedLocations"] = [{"id": n, **_location(passage)} for n, passage in enumerate(finding.related, 1)]
    if finding.witness and finding.witness.probability is not None:
        witness = finding.witness
        result["properties"] = {"probability": witness.probability, "placeholders": list(witness.placeholders)}
    return result


def _location(passage: Passage) -> dict[str, Any]:
    """A page, row or paragraph is no line, so it goes into the message and the logical location, not a region."""
    sentence = passage.sentence
    physical: dict[str, Any] = {"artifactLocation": {"uri": _uri(sentence.location.file)}}
    if passage.start and passage.end and passage.start < passage.end:
        keys = ("startLine", "startColumn", "endLine", "endColumn")
        physical["region"] = dict(zip(keys, (*passage.start, *passage.end), strict=True))
    elif sentence.location.line:
        physical["region"] = {"startLine": sentence.location.line}
    logical = {"name": sentence.id or str(sentence.location), "fullyQualifiedName": sentence.source}
    return {
        "physicalLocation": physical,
        "logicalLocations": [{**logical, "kind": "requirement"}],
        "message": _message(f"{sentence.source}: {sentence.text}"),
    }


def _uri(file: str) -> str:
    path = Path(os.path.normpath(Path(file).absolute()))
    if path.is_relative_to(Path.cwd()):
        return quote(os.fsencode(path.relative_to(Path.cwd()).as_posix()))
    return path.as_uri()


def _message(text: str) -> dict[str, str]:
    """SARIF reads braces as placeholders and "[text](target)" as a link. The SRS's own must stay text."""
    if "](" in text:
        text = re.sub(r"[\\\[\]]", r"\\\g<0>", text)
    return {"text": text.replace("{", "{{").replace("}", "}}")}

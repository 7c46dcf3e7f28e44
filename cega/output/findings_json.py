"""Findings as JSON."""

from __future__ import annotations

from collections import Counter
from typing import Any

from cega.checks.baseline import fingerprint
from cega.checks.model import CheckResult, Finding, Passage


def findings_json(result: CheckResult) -> dict[str, Any]:
    measure = result.ce_measure
    return {
        "findings": [_finding(finding) for finding in result.findings],
        "summary": dict(Counter(finding.code for finding in result.findings)),
        "known": [_finding(finding) for finding in result.known],
        "suppressed": [{**_finding(entry.finding), "reason": entry.reason} for entry in result.suppressed],
        "failed": result.failed,
        "complete": result.complete,
        "requirements": result.requirements,
        "unread": result.unread,
        "ce_measure": {"percent": measure.percent, "found": measure.found, "left": measure.left},
        "style_distance": result.style_distance,
    }


def _finding(finding: Finding) -> dict[str, Any]:
    witness = finding.witness
    return {
        "code": finding.code,
        "severity": finding.severity,
        "message": finding.message,
        **_passage(finding),
        "related": [_passage(passage) for passage in finding.related],
        "witness": witness and witness.text,
        "values": witness and dict(witness.values),
        "probability": witness and witness.probability,
        "placeholders": list(witness.placeholders if witness else ()),
        "readings": list(finding.readings),
        "hint": finding.hint,
        "fingerprint": fingerprint(finding),
    }


def _passage(passage: Passage) -> dict[str, Any]:
    sentence = passage.sentence
    return {"location": passage.location, "id": sentence.id, "text": sentence.text, "span": list(passage.span)}

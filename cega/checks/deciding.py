"""Run the checks that need BDDs, within a budget of time and memory."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from cega.checks.boundaries import find_boundary_faults
from cega.checks.cases import find_lone_conditions, find_missing_cases
from cega.checks.catalogue import Selection
from cega.checks.conflicts import find_conflicts
from cega.checks.contradictions import set_aside_contradictions
from cega.checks.logic import Logic
from cega.checks.model import Finding, Severity, requirement_name
from cega.checks.readings import find_ambiguities
from cega.checks.redundancy import find_dead_effects, find_duplicates, find_idle_causes
from cega.engine.budget import Budget, run_within
from cega.errors import LimitError
from cega.extraction.model import Extraction
from cega.graph.profile import Profile


class _Check(NamedTuple):
    find: Callable[[Logic], Iterator[Finding]]
    codes: tuple[str, ...]
    severity: Severity = "warning"


class Decided(NamedTuple):
    findings: list[Finding]
    unanswered: list[tuple[str, str]]
    """The rule of each question that was past the budget, and its requirement; '' if the whole rule was."""


_CHECKS = (
    _Check(find_conflicts, ("conflict",)),
    _Check(find_dead_effects, ("dead-effect",)),
    _Check(find_boundary_faults, ("boundary-gap", "boundary-overlap")),
    _Check(find_missing_cases, ("missing-else",)),
    _Check(find_lone_conditions, ("missing-else",), "note"),
    _Check(find_ambiguities, ("and-or-precedence", "negation-scope")),
    _Check(find_idle_causes, ("idle-cause",)),
    _Check(find_duplicates, ("duplicate",)),
)
_FIRST = "impossible-constraints"


def decide(extraction: Extraction, selection: Selection, profile: Profile | None, budget: Budget) -> Decided:
    """If the checks together overrun, each is run alone on a share of the time, so that only the slow one is lost."""
    checks = [check for check in _CHECKS if any(selection.wants(code, check.severity) for code in check.codes)]
    if not checks and _FIRST not in selection.rules:
        return Decided([], [])
    try:
        return run_within(budget, _run, checks, (_FIRST,), extraction, profile, budget)
    except LimitError:
        share = replace(budget, timeout=budget.timeout / 2)
    decided = Decided([], [])
    for alone in ([], *([check] for check in checks)):
        try:
            part = run_within(share, _run, alone, () if alone else (_FIRST,), extraction, profile, share)
        except LimitError:
            part = Decided([], [(code, "") for code in (alone[0].codes if alone else (_FIRST,))])
        decided.findings.extend(part.findings)
        decided.unanswered.extend(part.unanswered)
    return decided


def _run(
    checks: Sequence[_Check], also: Collection[str], extraction: Extraction, profile: Profile | None, budget: Budget
) -> Decided:
    logic = Logic(extraction, profile, budget)
    findings = [finding for finding in set_aside_contradictions(logic) if finding.code in also]
    for check in checks:
        findings += check.find(logic)
    return Decided(findings, [(code, requirement_name(sentence)) for code, sentence in logic.unanswered])

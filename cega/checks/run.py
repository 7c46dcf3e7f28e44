"""Check a draft: find, then set aside what is suppressed or known."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cega.checks.baseline import Baseline, Entry, load_baseline, tally
from cega.checks.catalogue import Selection, select
from cega.checks.deciding import decide
from cega.checks.model import SEVERITIES, CheckResult, Finding
from cega.checks.options import CheckOptions, FailLevel
from cega.checks.readings import find_unread_conditions
from cega.checks.similar import find_similar_events
from cega.checks.statements import grouped
from cega.checks.style import style_distance
from cega.checks.suppression import Suppressions
from cega.checks.wording import find_wording
from cega.checks.wording_rules import WordingRule
from cega.engine.budget import Budget
from cega.errors import Notice
from cega.extraction.model import Extraction
from cega.graph.profile import Profile
from cega.wording import listed


def check(
    extraction: Extraction,
    options: CheckOptions | None = None,
    profile: Profile | None = None,
    *,
    budget: Budget | None = None,
) -> CheckResult:
    """Find the faults of logic and wording in a draft. With a profile, situations get their probability."""
    options = options or CheckOptions()
    baseline = load_baseline(options.baseline) if options.baseline else Baseline()
    return check_against(baseline, extraction, options, profile, budget or Budget())[0]


def check_against(
    baseline: Baseline, extraction: Extraction, options: CheckOptions, profile: Profile | None, budget: Budget
) -> tuple[CheckResult, Baseline]:
    """The result, and the baseline that would take it in."""
    selection = select(options)
    decided = decide(extraction, selection, profile, budget)
    found = [f for f in (*decided.findings, *_read_off(extraction, selection)) if selection.wants(f.code, f.severity)]
    suppressions = Suppressions(options.suppress, selection)
    standing, suppressed = suppressions.apply(_in_order(found, extraction))
    unused = suppressions.unused(reading.sentence for reading in extraction.readings)
    unfinished = {code for code, _ in decided.unanswered}

    def was_sought(entry: Entry) -> bool:
        return entry.code not in unfinished and selection.wants(entry.code, entry.severity)

    files = tuple(dict.fromkeys(reading.sentence.location.file for reading in extraction.readings))
    counted = tally(baseline, standing, [entry.finding for entry in suppressed], files, was_sought)
    result = CheckResult(
        findings=counted.new,
        known=counted.known,
        suppressed=tuple(suppressed),
        failed=_fails(counted.new, options.fail_on),
        complete=not unfinished,
        ce_measure=counted.measure,
        style_distance=style_distance(r.sentence.text for r in extraction.readings if r.status != "skipped"),
        requirements=len({r.sentence.id or n for n, r in enumerate(extraction.readings) if r.status != "skipped"}),
        unread=extraction.count("unread"),
        files=files,
        rules=tuple(selection.rules.values()),
        warnings=(*extraction.warnings, *_unfinished(decided.unanswered), *unused),
    )
    return result, counted.updated


def _read_off(extraction: Extraction, selection: Selection) -> Iterator[Finding]:
    """The findings that need no BDD."""
    if "similar-events" in selection.rules:
        yield from find_similar_events(extraction)
    yield from find_unread_conditions(extraction)
    yield from find_wording(extraction, [rule for rule in selection.rules.values() if isinstance(rule, WordingRule)])


def _in_order(findings: Iterable[Finding], extraction: Extraction) -> list[Finding]:
    """The worst first, then as in the documents."""
    order = {reading.sentence: number for number, reading in enumerate(extraction.readings)}
    return sorted(findings, key=lambda f: (SEVERITIES.index(f.severity), order[f.sentence], f.span, f.code))


def _fails(findings: Iterable[Finding], level: FailLevel) -> bool:
    return level != "never" and any(SEVERITIES.index(f.severity) <= SEVERITIES.index(level) for f in findings)


def _unfinished(unanswered: list[tuple[str, str]]) -> Iterator[Notice]:
    for code, questions in grouped(unanswered, lambda question: question[0]).items():
        where = listed(dict.fromkeys(name or "the whole draft" for _, name in questions), most=5)
        message = f"The {code} check ran out of time or memory on {where}, so it may have missed something."
        yield Notice("check-unfinished", f"{message} Raise --timeout or --max-memory to finish it.")

"""Findings for a terminal, in the shape that linters use: place, code, message, and the words marked."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

from cega.checks.model import SEVERITIES, CheckResult, Finding, Passage, Witness
from cega.output.terminal import table, width, wrapped
from cega.wording import chance, counted, listed

_GUTTER = "  | "
_MOST_LINES = 4
_MOST_RELATED = 2


def findings_text(result: CheckResult, *, brief: bool = False) -> str:
    """`brief` gives each finding one line."""
    if brief:
        return "\n\n".join(filter(None, ["\n".join(map(_headline, result.findings)), _summary(result)]))
    return "\n\n".join([*map(finding_text, result.findings), _summary(result)])


def witness_text(witness: Witness) -> str:
    """The situation, with its probability where there is one."""
    if witness.probability is None:
        return witness.text
    guessed = f", on the profile's default for {listed(witness.placeholders, most=3)}" if witness.placeholders else ""
    return f"{witness.text} (such situations have probability {chance(witness.probability)}{guessed})"


def details(finding: Finding) -> Iterator[tuple[str, str]]:
    """What a logic finding has to show besides its message, each with a label."""
    yield from zip(("Read as", "Or as"), finding.readings, strict=False)
    if finding.witness and (finding.witness.text not in finding.message or finding.witness.probability is not None):
        yield "They differ when" if finding.readings else "Situation", witness_text(finding.witness)


def _headline(finding: Finding) -> str:
    """Never wrapped, since editors and build servers read it."""
    name = f"{finding.sentence.id}: " if finding.sentence.id else ""
    return " ".join(f"{finding.location} {finding.code} [{finding.severity}] {name}{finding.message}".split())


def finding_text(finding: Finding) -> str:
    lines = [_headline(finding), *_excerpt(finding)]
    for passage in finding.related[:_MOST_RELATED]:
        lines += [f"  See {passage.location} {passage.sentence.id or ''}".rstrip(), *_excerpt(passage)]
    if rest := finding.related[_MOST_RELATED:]:
        lines.append(wrapped(f"See also {listed(passage.location for passage in rest)}", "  "))
    lines += [wrapped(text, f"  {label}: ", "    ") for label, text in details(finding)]
    if finding.hint:
        lines.append(wrapped(finding.hint, "  Fix: ", "    "))
    return "\n".join(lines)


def _excerpt(passage: Passage) -> list[str]:
    """The lines of the sentence around the span, with carets under it unless it is the whole sentence."""
    text = re.sub(r"\s", " ", passage.sentence.text)
    start, end = passage.span
    rows = list(_rows(text, width() - len(_GUTTER) - 2))
    marked = next((index for index, (_, past) in enumerate(rows) if past > start), 0)
    first = max(0, min(marked - 1, len(rows) - _MOST_LINES))
    lines = []
    for index, (begin, past) in enumerate(rows[first : first + _MOST_LINES], first):
        is_cut = index == first + _MOST_LINES - 1 < len(rows) - 1
        lead = "… " if index == first > 0 else ""
        lines.append(_GUTTER + lead + text[begin:past].rstrip() + (" …" if is_cut else ""))
        inside = text[max(start, begin) : min(end, past)].rstrip()
        if inside and end - start < len(text):
            lines.append(_GUTTER + " " * _columns(lead + text[begin : max(start, begin)]) + "^" * _columns(inside))
    return lines


def _rows(text: str, room: int) -> Iterator[tuple[int, int]]:
    begin = 0
    while len(text) - begin > room:
        past = text.rfind(" ", begin + 1, begin + room) + 1 or begin + room
        yield begin, past
        begin = past
    yield begin, len(text)


def _columns(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _summary(result: CheckResult) -> str:
    parts = [_by_code(result)] if result.findings else []
    lines = [_verdict(result), *_measures(result)]
    if result.findings:
        lines.append("'cega rules CODE' explains a rule, and 'cega check --help' says how to accept a finding.")
    return "\n\n".join([*parts, "\n".join(map(wrapped, lines))])


def _by_code(result: CheckResult) -> str:
    summaries = {rule.code: rule.summary for rule in result.rules}
    counts = Counter((finding.severity, finding.code) for finding in result.findings)
    ordered = sorted(counts, key=lambda key: (SEVERITIES.index(key[0]), -counts[key], key[1]))
    rows = [(f"{counts[severity, code]:,}", severity, code, summaries[code]) for severity, code in ordered]
    return table((), rows, right={0})


def _verdict(result: CheckResult) -> str:
    counts = Counter(finding.severity for finding in result.findings)
    found = listed(counted(counts[severity], severity) for severity in SEVERITIES if counts[severity])
    nothing = "No new findings" if result.known else "No findings"
    text = f"{found or nothing} in {counted(result.requirements, 'requirement')}."
    hidden = [f"{len(result.known):,} in the baseline"] * bool(result.known)
    hidden += [f"{len(result.suppressed):,} suppressed"] * bool(result.suppressed)
    if hidden:
        text += f" Not shown: {listed(hidden)}."
    if result.unread:
        text += f" The logic of {counted(result.unread, 'sentence')} could not be read, and is unchecked."
    return text if result.complete else f"{text} Some checks did not finish."


def _measures(result: CheckResult) -> Iterator[str]:
    measure = result.ce_measure
    if measure.percent is not None:
        # Rounded down, so that 100% means that none is left.
        gone = f"{measure.found - measure.left:,} of the {counted(measure.found, 'finding')} so far"
        advice = "" if result.known or measure.percent else " Record them with --update-baseline to track this."
        yield f"CE measure: {int(measure.percent)}% ({gone} gone).{advice}"
    if result.style_distance is not None:
        scale = "0: the same words, 1: none in common; compare drafts, there is no pass mark"
        yield f"Style distance: {result.style_distance:.2f} from a plain if-then specification ({scale})."

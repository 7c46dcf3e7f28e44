"""The first screen: the estimate in the words of `cega predict`, how far to trust it, and what to fix first."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from cega.errors import Notice
from cega.output.lifecycle_figures import span
from cega.output.prediction_text import facts, headline
from cega.output.report.analysis import Analysis
from cega.output.report.specification import Specification
from cega.output.report.trace import Trace, TracedFault
from cega.review.prediction import Prediction
from cega.wording import chance, counted, listed

_FIRST_FIXES = 5
_ABOUT_MEANING = ("One demand", "Reliability", "In service", "Mission", "At release")
"""These lines say what the figure means. The others say how far to trust it."""
_ABOUT_RANGE = ("Range", "Interval")
_COUNT = "Inputs"
"""Beside the figure, a share of inputs that ignores how likely they are would be taken for a second estimate."""


class Step(NamedTuple):
    traced: TracedFault
    leaves: float | None


class Headline(NamedTuple):
    """The first line of `predict`, in the parts that the page sets differently."""

    label: str
    before: str
    figure: str
    """With none to quote, this says so."""
    after: str


@dataclass(frozen=True, slots=True)
class Summary:
    headline: Headline
    has_figure: bool
    meaning: list[tuple[str, str]]
    trust: list[tuple[str, str]]
    count: str | None
    contents: list[tuple[str, str]]
    """What a report with no figure has to show."""
    steps: list[Step]


def verdict(analysis: Analysis) -> str:
    if analysis.prediction:
        return headline(analysis.prediction)
    why = "the profile lacks numbers to weigh the faults" if analysis.faults else "the SRS has not been reviewed"
    return f"No estimate: {why}."


def summary_of(analysis: Analysis, specification: Specification, trace: Trace) -> Summary:
    prediction = analysis.prediction
    lines = [*_doubts(prediction), *facts(prediction), *_at_release(prediction)] if prediction else []
    lines.sort(key=lambda line: line[0] not in _ABOUT_RANGE)
    return Summary(
        _headline(analysis),
        has_figure=bool(prediction and prediction.open_faults),
        meaning=[line for line in lines if line[0] in _ABOUT_MEANING],
        trust=[line for line in lines if line[0] not in (*_ABOUT_MEANING, _COUNT)],
        count=dict(lines).get(_COUNT),
        contents=list(_contents(specification, trace)),
        steps=_steps(prediction, trace),
    )


def first_sentence(warning: Notice) -> tuple[str, str]:
    """A warning's gist, and the rest of it."""
    first, *rest = re.split(r"(?<=\.) (?=[A-Z'])|\n", warning.message, maxsplit=1)
    return first, "".join(rest)


def _headline(analysis: Analysis) -> Headline:
    if analysis.prediction and analysis.open_faults:
        label, _, rest = verdict(analysis).rpartition(": ")
        return Headline(label, *rest.partition(chance(analysis.prediction.conditional_failure_probability)))
    words, _, why = verdict(analysis).replace(": ", ". ", 1).partition(". ")
    return Headline("Failure probability", "", words, why[:1].upper() + why[1:])


def _at_release(prediction: Prediction) -> Iterator[tuple[str, str]]:
    if projection := prediction.projection:
        ends = span(projection.phases[-1].failure_probability_fixed_range, chance)
        condition = ", if the open faults are fixed" if projection.open_faults else ""
        yield "At release", f"{ends}{condition} (a rough projection, {projection.level:.0%} range)"


def _doubts(prediction: Prediction) -> Iterator[tuple[str, str]]:
    """What `predict` says only by its silence."""
    if prediction.open_faults:
        if not prediction.range and not prediction.sampling:
            yield "Range", "none: the profile's numbers are taken as exact"
        count = len(prediction.placeholders)
        yield "Placeholders", f"{counted(count, 'cause')} that the figure depends on" if count else "none in the figure"
    if not prediction.coverage:
        yield "Checked", "there is no record of how much of the SRS was reviewed"


def _contents(specification: Specification, trace: Trace) -> Iterator[tuple[str, str]]:
    if check := specification.check:
        statuses = Counter(reading.status for reading in specification.readings)
        read = f"{statuses['read']:,} read into the graph, {statuses['unread']:,} that could not be read"
        yield "Sentences", f"{read}, and {statuses['skipped']:,} taken for other text"
        severities = Counter(finding.severity for finding in check.findings)
        found = listed(counted(count, severity) for severity, count in severities.items())
        yield "Findings", f"{found or 'none'} from cega's own checks of the text"
    kinds = Counter(node.kind for node in trace.nodes.values())
    yield "Graph", f"{counted(kinds['cause'], 'cause')} and {counted(kinds['effect'], 'effect')}"


def _steps(prediction: Prediction | None, trace: Trace) -> list[Step]:
    still_open = {traced.fault.element: traced for traced in trace.faults if traced.fault.status == "open"}
    if prediction and prediction.fix_order:
        return [Step(still_open[fix.element], fix.remaining_probability) for fix in prediction.fix_order[:_FIRST_FIXES]]
    return [Step(traced, None) for traced in list(still_open.values())[:_FIRST_FIXES]]

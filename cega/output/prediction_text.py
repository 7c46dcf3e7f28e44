"""The estimate, in words for a terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal

from cega.graph.model import Graph
from cega.graph.profile_text import note_on
from cega.graph.words import text_of
from cega.output.projection_text import projection_text
from cega.output.terminal import table, wrapped
from cega.review.faults import Fault
from cega.review.history import RecordedDraft
from cega.review.prediction import Prediction
from cega.wording import chance, counted, listed, percent

_MOST_ROWS = 10
_MOST_CAUSES = 5
_UNITS = ((8766.0, "years"), (24.0, "days"), (1.0, "hours"), (1 / 60, "minutes"), (1 / 3600, "seconds"))


def prediction_text(prediction: Prediction, graphs: Sequence[Graph]) -> str:
    parts: Iterable[str | None] = (
        "\n".join([headline(prediction), table((), facts(prediction))]),
        _faults(prediction),
        _fix_order(prediction),
        _sensitivity(prediction, graphs),
        _effects(prediction, graphs),
        _projection(prediction),
        _trend(prediction),
        _gate(prediction),
    )
    return "\n\n".join(part for part in parts if part)


def headline(prediction: Prediction) -> str:
    if not prediction.faults:
        return "No estimate: no fault has been recorded."
    if not prediction.is_estimate:
        return "No estimate: no fault has been expressed as logic."
    if not prediction.open_faults:
        return "No open fault is left to weigh. Faults that nobody has found yet may remain."
    failure, sampling = prediction.conditional_failure_probability, prediction.sampling
    if sampling and sampling.is_upper_bound:
        return f"Failure probability (approximate): at most {chance(failure)} per demand"
    mark = (
        " (approximate)" if sampling else " (provisional: it rests on placeholders)" if prediction.placeholders else ""
    )
    return f"Failure probability{mark}: {chance(failure)} per demand{one_in(failure)}"


def facts(prediction: Prediction) -> Iterator[tuple[str, str]]:
    """What belongs beside the figure, as labelled lines."""
    failure = prediction.conditional_failure_probability
    if prediction.open_faults:
        yield "One demand", prediction.demand or "one input; name it with 'demand:' in the profile"
        if failure:
            bound = "at least " if prediction.sampling and prediction.sampling.is_upper_bound else ""
            yield "Reliability", f"{bound}{_reliability(failure)} per demand, counting the recorded faults only"
        if (sampling := prediction.sampling) and not sampling.is_upper_bound:
            interval = f"{chance(sampling.low)} to {chance(sampling.high)}"
            yield "Interval", f"{interval} at {sampling.confidence:.0%} confidence, from {sampling.samples:,} samples"
        if spread := prediction.range:
            ranges = counted(len(spread.causes), "range")
            yield (
                "Range",
                f"{chance(spread.low)} to {chance(spread.high)} ({spread.level:.0%}, from the profile's {ranges})",
            )
        excluded = f"{percent(prediction.excluded_probability)} of the profile's weight is on impossible inputs"
        if prediction.excluded_probability:
            excluded += (
                f". The figure is given a possible one; over all inputs it is {chance(prediction.failure_probability)}"
            )
        yield "Excluded", excluded
        if counts := prediction.inputs:
            allowed = _count(counts.total - counts.excluded)
            yield "Inputs", f"{_count(counts.failure_relevant)} of {allowed} fail, counting rare and common ones alike"
    yield from _service(prediction)
    if prediction.faults:
        statuses = Counter(fault.status for fault in prediction.faults)
        yield "Faults", listed(f"{count:,} {status}" for status, count in statuses.items())
    if coverage := prediction.coverage:
        share = percent(coverage.checked / coverage.requirements) if coverage.requirements else "0%"
        checked = f"{coverage.checked:,} of {counted(coverage.requirements, 'requirement')} ({share})"
        yield "Checked", f"{checked}; {counted(coverage.unread, 'sentence')} could not be read"


def one_in(probability: float) -> str:
    return f", about 1 in {float(f'{1 / probability:.2g}'):,.0f}" if 1e-12 < probability < 0.1 else ""


def duration(hours: float) -> str:
    size, unit = next(((size, unit) for size, unit in _UNITS if hours >= 2 * size), _UNITS[-1])
    amount = float(f"{hours / size:.3g}")
    return f"{amount:,.0f} {unit}" if 100 <= amount < 1e12 else f"{amount:g} {unit}"


def fixes_to_target(prediction: Prediction) -> str | None:
    if prediction.target is None or prediction.fixes_to_target is None or not prediction.open_faults:
        return None
    if prediction.fixes_to_target == 0:
        return f"The target of {prediction.target:g} is already met."
    return f"Reaching {prediction.target:g} takes {counted(prediction.fixes_to_target, 'fix', 'fixes')}."


def figure(probability: float | None) -> str:
    return "-" if probability is None else chance(probability)


def _reliability(failure: float) -> str:
    """With three significant digits of the failure probability showing."""
    if failure > 0.9:
        return chance(1 - failure)
    decimals = 2 - Decimal(failure).adjusted()
    return f"{1 - failure:.{decimals}f}" if decimals <= 10 else f"1 - {chance(failure)}"


def _count(count: int) -> str:
    return f"{count:,}" if count < 10**15 else f"{Decimal(count):.2e}"


def _service(prediction: Prediction) -> Iterator[tuple[str, str]]:
    service = prediction.service
    if service and service.mean_hours_between_failures:
        rate = f"{service.demands_per_hour:.4g} demands an hour"
        yield "In service", f"{duration(service.mean_hours_between_failures)} between failures on average, at {rate}"
        if service.mission_hours and service.mission_failure_probability is not None:
            survives = service.mission_reliability or 0.0
            likelihood = chance(survives) if survives < 0.5 else _reliability(service.mission_failure_probability)
            yield "Mission", f"{likelihood} chance of no failure in {duration(service.mission_hours)}"


def _titled(
    title: str,
    header: Sequence[str],
    rows: list[list[str]],
    more: Callable[[int], str] | None = None,
    most: int = _MOST_ROWS,
) -> str | None:
    if not rows:
        return None
    rest = [f"  {more(len(rows) - most)}"] if more and len(rows) > most else []
    return "\n".join([title, table(header, rows[:most] if more else rows), *rest])


def _faults(prediction: Prediction) -> str | None:
    def row(fault: Fault) -> list[str]:
        figures = [figure(fault.probability), figure(fault.probability_if_fixed)] if weighed else []
        where = listed(fault.requirements, 3)
        if fault.id != fault.element:
            where = f"{where} ({fault.element})" if where else fault.element
        return [fault.id, fault.category or "", fault.severity or "-", *figures, where.strip()]

    weighed = any(fault.probability is not None for fault in prediction.faults)
    header = ["Fault", "Category", "Severity", *(["Alone", "If fixed"] if weighed else []), "Where"]
    shown = max(_MOST_ROWS, len(prediction.fix_order))
    title = "Open faults" + (", the worst first" if weighed else "")
    text = _titled(
        title, header, list(map(row, prediction.open_faults)), lambda n: f"and {n:,} more: see 'cega faults'", shown
    )
    if text and set(prediction.by_severity) - {"unrated"}:
        shares = ", ".join(f"{severity} {chance(p)}" for severity, p in prediction.by_severity.items())
        text += "\n" + wrapped(shares, "  By severity: ")
    return text


def _fix_order(prediction: Prediction) -> str | None:
    rows = [[f"{step}.", chance(fix.remaining_probability), fix.id] for step, fix in enumerate(prediction.fix_order, 1)]
    order = _titled("Order of fixing", ["", "Leaves", "Fix"], rows) if len(rows) > 1 else None
    reach = fixes_to_target(prediction)
    return "\n  ".join(filter(None, [order, reach]))


def _sensitivity(prediction: Prediction, graphs: Sequence[Graph]) -> str | None:
    rows = [
        [chance(found.p), f"{10 * found.leverage:+.2g}%", f"{note_on(cause, graphs) or cause} ({cause})"]
        for cause, found in prediction.sensitivity.items()
        if found.leverage
    ]
    title = "Guesses that matter most (the change in the result if the cause's rarer outcome is 10% likelier)"
    text = _titled(title, ["p", "Change", "Cause"], rows, lambda n: f"and {n:,} more: see --format json", _MOST_CAUSES)
    if prediction.range:
        text = f"{text or ''}\n{wrapped(prediction.range.distribution, '  For the range: ', '  ')}".lstrip("\n")
    return text


def _effects(prediction: Prediction, graphs: Sequence[Graph]) -> str | None:
    rows = [[chance(p), f"{text_of(effect, graphs)} ({effect})"] for effect, p in prediction.effects.items()]
    title = "Effects that go wrong" + (" (over all inputs)" if prediction.excluded_probability else "")
    return _titled(title, (), rows, lambda n: f"and {n:,} more: see --format json", _MOST_CAUSES)


def _projection(prediction: Prediction) -> str | None:
    if prediction.projection:
        mark = "From the approximate figure:\n" if prediction.approximate else ""
        return mark + projection_text(prediction.projection)
    return wrapped(f"No projection to release: {prediction.no_projection}.") if prediction.faults else None


def _trend(prediction: Prediction) -> str | None:
    def failure(draft: RecordedDraft) -> str:
        mark = " (provisional)" if draft.rests_on_placeholders else ""
        return chance(draft.conditional_failure_probability) + mark if draft.open_faults else "-"

    rows = [
        [
            draft.label,
            draft.date or "",
            failure(draft),
            f"{draft.open_faults:,}",
            f"{draft.found_faults:,}",
            ", ".join(draft.warnings),
        ]
        for draft in prediction.trend
    ]
    return _titled("Recorded drafts", ["Draft", "Date", "Failure probability", "Open", "Found", "Warnings"], rows)


def _gate(prediction: Prediction) -> str | None:
    if not (gate := prediction.gate):
        return None
    if not gate.passed:
        return wrapped(f"Gate failed: {'; '.join(gate.reasons)}.")
    if not prediction.open_faults:
        return "Gate passed, since no fault is open. That is no measure of reliability."
    return f"Gate passed: the recorded faults' failure probability is at most {gate.max_failure:g}."

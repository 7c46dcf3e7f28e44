"""The fault log and the failure-relevant inputs, for a terminal or a spreadsheet."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from cega.output.csv_table import csv_table
from cega.output.terminal import table, wrapped
from cega.review.failing_inputs import FailingInputs
from cega.review.faults import Fault
from cega.wording import chance, counted, listed, percent

_COLUMNS = (
    *("id", "category", "element", "status", "severity", "requirements", "source", "description", "example"),
    *("actual", "benchmark", "probability", "probability_if_fixed", "note", "by"),
)


def faults_text(faults: Sequence[Fault]) -> str:
    if not faults:
        return "No faults are recorded: the benchmark graph means the same as the actual graph."
    statuses = listed(f"{count:,} {status}" for status, count in Counter(fault.status for fault in faults).items())
    return "\n\n".join([*map(_fault_text, faults), f"{counted(len(faults), 'fault')}: {statuses}."])


def faults_csv(faults: Sequence[Fault]) -> str:
    cells = ([getattr(fault, column) for column in _COLUMNS] for fault in faults)
    return csv_table(_COLUMNS, (["; ".join(c) if isinstance(c, tuple) else c for c in row] for row in cells))


def inputs_text(found: FailingInputs) -> str:
    if not found.inputs:
        return "No input is failure-relevant: the two graphs agree wherever the constraints hold."
    total = found.failure_probability
    rows = [
        [chance(row.probability), percent(row.probability / total) if total else "-", row.situation]
        for row in found.inputs
    ]
    if found.complete:
        summary = f"These are all the failing situations. Together they have probability {chance(total)}."
    else:
        share = f"{percent(min(1.0, found.listed_probability / total))} of the" if total else "none of the"
        summary = (
            f"These make up {share} failure probability of {chance(total)}. Use --limit to see more. No two rows "
            "overlap, so one fault may be spread over many: 'cega faults' gives the whole of each."
        )
    if chance(conditional := found.conditional_failure_probability) != chance(total):
        summary += (
            f" The probabilities here are over all inputs, impossible ones included. Given a possible input, the "
            f"failure probability is {chance(conditional)}."
        )
    title = "Failing situations, the likeliest first" + (f" (one demand is {found.demand})" if found.demand else "")
    return "\n".join([wrapped(title), table(["Probability", "Share", "Situation"], rows), wrapped(summary)])


def inputs_csv(found: FailingInputs) -> str:
    """An empty cell is a cause that may take either value."""
    causes = list({name: None for row in found.inputs for name in row.values})
    rows = (
        [row.probability, *(int(row.values[c]) if c in row.values else None for c in causes)] for row in found.inputs
    )
    return csv_table(["probability", *causes], rows)


def _fault_text(fault: Fault) -> str:
    kind = ", ".join(filter(None, [fault.status, fault.category, fault.severity]))
    title = f"{fault.id} ({kind})" + (f": {fault.element}" if fault.id != fault.element else "")
    figures = [
        f"{chance(probability)} {label}"
        for probability, label in (
            (fault.probability, "alone"),
            (fault.probability_if_fixed, "left if only this is fixed"),
        )
        if probability is not None
    ]
    note = " ".join(filter(None, [fault.note, fault.by and f"({fault.by})"]))
    details = {
        "Example": fault.example,
        "Probability": "; ".join(figures),
        "Note": note,
        "Source": listed(fault.source, 5),
    }
    lines = [*fault.description.splitlines(), *(f"{label}: {text}" for label, text in details.items() if text)]
    if fault.status == "resolved" and fault.description:
        lines.insert(0, "As it was recorded, before a later draft mended it:")
    return "\n".join([title, *(wrapped(line, "  ", "    ") for line in lines)])

"""Keep a review's history up to date: when a draft is recorded, and when a new draft mends a fault."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from cega.engine.budget import Budget, run_within
from cega.errors import InputError, LimitError
from cega.graph.expression import ID
from cega.graph.model import Graph
from cega.review.fault_words import logic_of
from cega.review.faults import Fault, list_faults, mended
from cega.review.folder import Review
from cega.review.history import HISTORY_FILE, History, RecordedDraft, RecordedFault, dump_history, history_of
from cega.review.prediction import Prediction
from cega.review.rewording import is_same_event
from cega.review.study import Study
from cega.review.transaction import locked, write_all


def record_draft(folder: Path, review: Review, prediction: Prediction, label: str) -> History:
    """Add the draft to history.yaml. Recording the latest label again brings its figures up to date."""
    label = " ".join(label.split())
    with locked(folder):
        history = history_of(folder)
        earlier = history.drafts[:-1] if history.drafts and history.drafts[-1].label == label else history.drafts
        if not label or any(draft.label == label for draft in earlier):
            problem = f"an earlier draft is already recorded as '{label}'" if label else "the label is empty"
            raise InputError(problem, str(folder / HISTORY_FILE), "Choose another label, such as 'draft B'.")
        open_faults = prediction.open_faults
        draft = RecordedDraft(
            label,
            prediction.conditional_failure_probability,
            len(open_faults),
            len(prediction.faults),
            prediction.failure_probability,
            date.today().isoformat(),
            tuple(dict.fromkeys(warning.code for warning in prediction.warnings)),
        )
        known = {(record.element, record.benchmark): record for record in history.faults}
        resolved = [known[f.element, f.benchmark] for f in prediction.faults if f.status == "resolved"]
        still_open = _keeping_earlier(_records(open_faults, review.actual), history.faults, review)
        faults = [*(replace(record, status="resolved") for record in resolved), *still_open]
        history = replace(history, drafts=(*earlier, draft), faults=tuple(faults))
        write_all(folder, {HISTORY_FILE: dump_history(history).encode()})
    return history


def history_after_draft(
    before: Review,
    after: Review,
    renamed: Mapping[str, str],
    moved: Callable[[Iterable[str]], tuple[str, ...]] = tuple,
) -> str | None:
    """The new text of history.yaml, if the new draft changes it. `moved` gives old sources' places in that draft."""
    history = history_of(before.folder)
    faults = history.faults
    if before.actual != after.actual:
        before, after = replace(before, profile=None), replace(after, profile=None)
        try:
            faults = run_within(Budget(), _faults_after, before, after, history, renamed, False)
        except LimitError:
            faults = run_within(Budget(), _faults_after, before, after, history, renamed, True)
    faults = tuple(replace(f, source=moved(f.source) or f.source) if f.status == "resolved" else f for f in faults)
    return None if faults == history.faults else dump_history(replace(history, faults=faults))


def _faults_after(
    before: Review, after: Review, history: History, renamed: Mapping[str, str], approximate: bool
) -> tuple[RecordedFault, ...]:
    old, new = Study(before, approximate=approximate), Study(after, approximate=approximate)
    was, now = list_faults(old, history), list_faults(new, History())
    status = {_key(fault.element): fault.status for fault in now}
    holders = {d.element: d.meant.id for d in old.differences if d.meant and d.meant.id != d.element}
    records = [_renamed(record, renamed) for record in mended(old, history)]
    earlier = [_renamed(record, renamed) for record in history.faults if record.status == "open"]
    for fault in was:
        record = _renamed(replace(_record(fault, before.actual), entry=holders.get(fault.element)), renamed)
        still = {status.get(_key(name)) for name in (record.element, record.entry) if name}
        if fault.status == "open":
            is_mended = "open" not in still
        else:
            is_mended = fault.status == "unquantified" and _text_mended(fault.element, record.element, before, after)
        if is_mended:
            records.append(replace(record, status="resolved"))
        elif fault.status == "open" and _is_in_conflict(record, after):
            earlier.append(record)
    recorded_open = {_key(record.element) for record in earlier}
    still_open = [fault for fault in now if fault.status == "open" and _key(fault.element) in recorded_open]
    return (*records, *_keeping_earlier(_records(still_open, after.actual), earlier, after))


def _keeping_earlier(
    records: list[RecordedFault], earlier: Sequence[RecordedFault], review: Review
) -> list[RecordedFault]:
    """A fault in conflict keeps the logic that it was found in: agreeing with the new draft then resolves it."""
    first = {r.element: r for r in reversed(earlier) if r.status == "open" and _is_in_conflict(r, review)}
    return [first.get(record.element, record) for record in records]


def _is_in_conflict(record: RecordedFault, review: Review) -> bool:
    return record.element in review.benchmark.conflicts or record.entry in review.benchmark.conflicts


def _text_mended(old_id: str, new_id: str, before: Review, after: Review) -> bool:
    """A fault in the text alone is mended once the SRS has the reviewer's words, or has dropped the entry."""
    said, meant = before.actual.entry(old_id), before.benchmark.entry(old_id)
    says, means = after.actual.entry(new_id), after.benchmark.entry(new_id)
    if said is None or meant is None:
        return False
    if says is None or means is None:
        return True
    if said.text == meant.text:
        return False
    return says.text == means.text or (
        is_same_event(says.text, means.text) and not is_same_event(said.text, meant.text)
    )


def _records(faults: list[Fault], actual: Graph) -> list[RecordedFault]:
    return [_record(fault, actual) for fault in faults]


def _record(fault: Fault, actual: Graph) -> RecordedFault:
    said = actual.entry(fault.element) or next((c for c in actual.constraints if c.id == fault.element), None)
    return RecordedFault(
        fault.element,
        "open",
        None if fault.id == fault.element else fault.id,
        fault.category,
        None,
        fault.severity,
        fault.note,
        fault.by,
        fault.source,
        fault.description,
        logic_of(said),
        fault.benchmark,
    )


def _renamed(record: RecordedFault, renamed: Mapping[str, str]) -> RecordedFault:
    def rename(text: str | None) -> str | None:
        # 'when:' and 'require(' are not ids, whatever the ids are called.
        return text and re.sub(rf"{ID.pattern}[:(]?", lambda word: renamed.get(word[0], word[0]), text)

    element = rename(record.element) or record.element
    return replace(
        record,
        element=element,
        entry=rename(record.entry),
        actual=rename(record.actual),
        benchmark=rename(record.benchmark),
    )


def _key(element: str) -> tuple[str, ...]:
    """Equal for two spellings of one constraint."""
    kind, *members = ID.findall(element)
    return (kind, *(members if kind in ("require", "mask") else sorted(members)))

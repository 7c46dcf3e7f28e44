"""A review's faults: open ones from the logic, resolved ones from its history, and unquantified ones from its notes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from cega.errors import Notice
from cega.graph.model import Constraint, Effect, FaultNote
from cega.graph.words import requirement_ids
from cega.review.differences import Difference, Element, Named, upstream
from cega.review.fault_words import describe, example, logic_of
from cega.review.history import History, RecordedFault
from cega.review.rewording import is_same_event
from cega.review.study import Study
from cega.wording import listed


@dataclass(frozen=True, slots=True)
class Fault:
    """One fault of the SRS. Its probabilities are conditional on an allowed input, and None where not worked out."""

    id: str
    """The reviewer's id for it, or else its element."""
    category: str | None
    element: str
    status: Literal["open", "resolved", "unquantified"]
    severity: str | None = None
    note: str | None = None
    by: str | None = None
    requirements: tuple[str, ...] = ()
    source: tuple[str, ...] = ()
    description: str = ""
    actual: str | None = None
    benchmark: str | None = None
    example: str | None = None
    example_values: Mapping[str, bool] | None = None
    probability: float | None = None
    """The failure probability if this were the only fault."""
    probability_if_fixed: float | None = None
    """The failure probability if only this fault were fixed."""


def list_faults(study: Study, history: History) -> list[Fault]:
    """Open faults first, in the graph's order, then the unquantified and the resolved."""
    notes = {entry.id: entry.fault for entry in study.review.benchmark.entries() if entry.fault}
    found = [_open(difference, _take_note(difference, notes, study), study) for difference in study.differences]
    resolved = [_resolved(record, notes.pop(record.entry or record.element, None)) for record in mended(study, history)]
    noted = [_unquantified(entry, study) for entry in study.review.benchmark.entries() if entry.id in notes]
    return [*found, *noted, *resolved]


def with_examples(faults: Iterable[Fault], study: Study) -> list[Fault]:
    examples = {difference.element: example(difference, study) for difference in study.differences}
    return [
        replace(fault, example_values=found[0], example=found[1])
        if fault.status == "open" and (found := examples[fault.element])
        else fault
        for fault in faults
    ]


def mended(study: Study, history: History) -> list[RecordedFault]:
    """The recorded faults that a later draft has put right, less any that have come back."""
    current = {difference.element: difference for difference in study.differences}
    said = {entry.id: entry for entry in study.review.actual.entries()} if history.faults else {}
    found = []
    for record in history.faults:
        if record.element in current:
            if record.status == "resolved" and not _is_back(record, current[record.element]):
                found.append(record)
        elif record.status == "resolved" or logic_of(said.get(record.element)) != record.actual:
            # Were the actual graph still the same, the reviewer would have taken the fault back.
            found.append(replace(record, status="resolved"))
    return found


def idle_edits(study: Study, faults: Sequence[Fault]) -> Iterator[Notice]:
    """Edits of the text alone, which look as if they record a fault, but do not."""
    entries = _faultless_entries(study, faults)
    if reworded := [new.id for old, new in entries if _reworded(old, new)]:
        yield Notice(
            "text-only-edit",
            f"Only the text of {listed(reworded, 10)} was edited, which changes no figure. If the SRS is wrong there, "
            "add a cause for the situation in which it goes wrong and name it in 'when', or at least add 'fault:'.",
        )


def idle_prohibitions(study: Study, faults: Sequence[Fault]) -> Iterator[Notice]:
    """`when: false` removes any other effect, so a reviewer has every reason to think that the figure includes it."""
    if bans := [new.id for old, new in _faultless_entries(study, faults) if _only_bans(old, new)]:
        yield Notice(
            "prohibition-not-compared",
            f"In the actual graph {listed(bans, 10)} only forbids, so 'when: false' changes no figure. "
            "To record an unwanted prohibition, delete the entry or write 'never: false'.",
        )


def _faultless_entries(study: Study, faults: Sequence[Fault]) -> Iterator[tuple[Named, Named]]:
    """Each entry that both graphs have and that no fault is about, as the SRS has it and as the benchmark does."""
    faulty = {fault.element for fault in faults if fault.status != "resolved"}
    for new in study.review.benchmark.entries():
        if not isinstance(new, Constraint) and new.id not in faulty and (old := study.actual.entry(new.id)):
            yield old, new


def _reworded(old: Named, new: Named) -> bool:
    both_have_text = old.text not in ("", old.id) and new.text not in ("", new.id)
    return both_have_text and old.text != new.text and not new.fault and not is_same_event(old.text, new.text)


def _only_bans(old: Named, new: Named) -> bool:
    return isinstance(old, Effect) and old.is_prohibition and isinstance(new, Effect) and new.when is False


def _is_back(record: RecordedFault, difference: Difference) -> bool:
    note = difference.meant.fault if difference.meant else None
    if record.id and note and note.id and record.id != note.id:
        return False
    return record.benchmark == logic_of(difference.meant)


def _take_note(difference: Difference, notes: dict[str, FaultNote], study: Study) -> FaultNote:
    """The entry's own note, or else one on a cause or condition that the reviewer added for it."""
    if difference.meant is None:
        return FaultNote()
    holders = [difference.meant.id]
    if notes and holders[0] not in notes:
        named = difference.meant.members if isinstance(difference.meant, Constraint) else holders
        benchmark = study.review.benchmark
        added = (name for name in upstream([benchmark], named) if name in notes and name not in benchmark.effects)
        holders = sorted(name for name in added if study.actual.entry(name) is None)
    return notes.pop(holders[0], FaultNote()) if holders else FaultNote()


def _fault(
    element: str, status: Literal["open", "resolved", "unquantified"], note: FaultNote, source: tuple[str, ...]
) -> Fault:
    requirements = tuple(requirement_ids(source))
    return Fault(note.id or element, None, element, status, note.severity, note.note, note.by, requirements, source)


def _open(difference: Difference, note: FaultNote, study: Study) -> Fault:
    said, meant = difference.said, difference.meant
    source = tuple(dict.fromkeys([*(meant.source if meant else ()), *(said.source if said else ())]))
    if isinstance(meant, Constraint) and not source:
        members = (study.actual.entry(name) for name in meant.members)
        source = tuple(dict.fromkeys(place for member in members if member for place in member.source))
    return replace(
        _fault(difference.element, "open", note, source),
        category=difference.category,
        description=describe(difference, study),
        actual=logic_of(said),
        benchmark=logic_of(meant),
    )


def _resolved(record: RecordedFault, note: FaultNote | None) -> Fault:
    note = note or FaultNote(record.id, record.severity, record.note, record.by)
    return replace(
        _fault(record.element, "resolved", note, record.source),
        category=record.category,
        description=record.description or "",
        actual=record.actual,
        benchmark=record.benchmark,
    )


def _unquantified(entry: Element, study: Study) -> Fault:
    said = study.actual.entry(entry.id)
    if said and not isinstance(entry, Constraint) and said.text != entry.text:
        description = f"The SRS says: '{said.text}'.\nIt should say: '{entry.text}'."
    else:
        description = "A reviewer noted a fault here, but this entry's logic is the same in both graphs."
        named = upstream([study.review.benchmark], [entry.id])
        if followed := [difference.element for difference in study.differences if difference.element in named]:
            description += f" It follows the fault in {listed(followed, 3)}: if that is what the note means, move it."
    return replace(_fault(entry.id, "unquantified", entry.fault or FaultNote(), entry.source), description=description)

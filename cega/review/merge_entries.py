"""The three-way merge of one entry, and the doubts that it can raise."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, TypeVar

from cega.errors import Notice
from cega.graph.equivalence import equivalent, is_unwanted, logic_in, same_logic
from cega.graph.expression import Expression
from cega.graph.model import Cause, Condition, Constraint, Effect
from cega.graph.words import requirement_ids
from cega.review.fault_words import logic_of
from cega.review.history import HISTORY_FILE, RecordedFault
from cega.review.matching import Named
from cega.review.sentence_changes import SentenceChanges
from cega.wording import listed

Element = Cause | Condition | Effect | Constraint
_Entry = TypeVar("_Entry", bound=Element)

FAULT_IS_BACK = "An earlier draft mended a fault here, and the new draft has it again. The mended form was kept."
_LAPSED = "The sentences behind your misread have changed."


class Versions(NamedTuple, Generic[_Entry]):
    """One entry in the old actual graph, the benchmark and the new draft, all under the new draft's ids."""

    base: _Entry | None
    ours: _Entry | None
    theirs: _Entry | None


@dataclass(slots=True)
class Merging:
    """What the merges of all the entries share, and what they have to report."""

    sentences: SentenceChanges
    old_ids: Mapping[str, str]
    """The id that the old draft's sentences know a renamed entry by."""
    definitions: Mapping[str, Expression]
    """The reviewer's own conditions."""
    mended: Mapping[str, Sequence[RecordedFault]]
    """The faults that earlier drafts put right, by entry."""
    conflicts: dict[str, str] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    def conflict(self, reason: str, versions: Versions[Any]) -> None:
        base, ours, theirs = versions
        entry = ours or theirs or base
        assert entry is not None
        where = listed(requirement_ids((theirs or base or entry).source), 4)
        lines = [
            reason,
            f"The SRS said: {spelled_logic(base)}",
            f"The SRS now says: {spelled_logic(theirs)}",
            f"You wrote: {spelled_logic(ours) if ours else 'nothing: you deleted it'}",
            *([f"See {one_line(where)}."] if where else []),
        ]
        self.conflicts.setdefault(entry.id, "\n".join(lines) + "\n")

    def lapse(self, versions: Versions[Any]) -> str | None:
        """Why a misread no longer holds, if its sentences have changed so that nobody knows any more what they say."""
        base, ours, theirs = versions
        if ours is None or not ours.misread:
            return None
        if not self.sentences.is_known:
            return None if same_logic(base, theirs) else _LAPSED
        if base and not isinstance(base, Constraint):
            base = replace(base, id=self.old_ids.get(base.id, base.id))
        before = self.sentences.old.behind(base) or self.sentences.old.cited(ours.source)
        if base and base.source != ours.source:
            before = [*before, *self.sentences.old.cited(set(ours.source) - set(base.source))]
        # A cause means the same however many sentences come to use it; an effect does not.
        after = self.sentences.new.behind(theirs) if isinstance(theirs, Effect | Condition) else []
        gone = self.sentences.gone(before)
        fresh = [sentence for sentence in after if sentence.text not in self.sentences.old.by_text]
        fresh = fresh or [new for old in gone for new in self.sentences.rewordings(old)[:1]]
        lines = [f"{age} sentence: {one_line(s.text)}" for age, found in (("Old", gone), ("New", fresh)) for s in found]
        return "\n".join([_LAPSED, *dict.fromkeys(lines)]) if lines else None

    def question_note(self, versions: Versions[Any]) -> None:
        """A fault that is only a note has no logic to show that it is mended, so a person must judge the new draft."""
        base, ours, theirs = versions
        if not (base and ours and ours.fault) or ours.text != base.text or not same_logic(base, ours):
            return
        stated = self.sentences.old.behind(replace(base, id=self.old_ids.get(base.id, base.id)))
        if (self.sentences.gone(stated) or not same_logic(base, theirs)) and ours.id not in self.mended:
            message = (
                f"The draft has changed {ours.id}, on which you noted {ours.fault.id or 'a fault'}. If that mends it, "
                f"add this under 'faults:' in {HISTORY_FILE}:\n  - {{element: {ours.id}, status: resolved}}"
            )
            self.notices.append(Notice("noted-fault-changed", message))

    def brings_back_fault(self, versions: Versions[Any]) -> bool:
        """Whether the draft has gone back on a mend: nobody edited the entry since, but reviewers have judged it."""
        base, ours, theirs = versions
        if not self.mended or same_logic(base, theirs):
            return False
        wrong, right = logic_of(theirs), logic_of(ours)
        faults = (fault for entry in (ours, theirs) if entry for fault in self.mended.get(entry.id, ()))
        # A fault with no category was only a note, which says nothing about what the logic should be.
        return wrong != right and any(f.category and (f.actual, f.benchmark) == (wrong, right) for f in faults)

    def with_sources(self, merged: _Entry, versions: Versions[Any]) -> _Entry:
        base, _, theirs = versions
        if theirs is None:
            cited = set(base.source) if base and not self.sentences.is_known else set()
            return replace(merged, source=self.sentences.moved(s for s in merged.source if s not in cited))
        source = merged.source if base and base.source == theirs.source else theirs.source
        follows = merged.uncertain == (base.uncertain if base else None)
        return replace(merged, source=source, uncertain=theirs.uncertain if follows else merged.uncertain)


def merge_entry(versions: Versions[Named], merging: Merging) -> Named | None:
    base, ours, theirs = versions
    if merging.brings_back_fault(versions):
        merging.conflict(FAULT_IS_BACK, versions)
        return ours and merging.with_sources(ours, versions)
    if ours is None:
        if base and theirs and not same_logic(base, theirs):
            merging.conflict("You deleted this entry, and the new draft has changed it. It stays deleted.", versions)
        return None if base else theirs
    if theirs is None:
        merged = _without_draft(base, ours, merging)
    else:
        if lapse := merging.lapse(versions):
            merging.conflict(lapse, versions)
        merging.question_note(versions)
        merged = _with_draft(base, ours, theirs, merging)
    return merged and merging.with_sources(merged, versions)


def spelled_logic(entry: Element | None) -> str:
    if entry is None:
        return "nothing about it"
    if isinstance(entry, Constraint):
        return f"{entry.id}{', dropped' if entry.drop else ''}"
    if isinstance(entry, Cause):
        return f"it is a cause, '{one_line(entry.text)}'"
    return str(logic_of(entry))


def one_line(text: str) -> str:
    return " ".join(text.split())


def _without_draft(base: Named | None, ours: Named, merging: Merging) -> Named | None:
    versions = Versions[Named](base, ours, None)
    if is_unwanted(ours) and ours != base:
        return ours  # an unwanted effect that the SRS no longer has keeps its notes, and is no fault
    if lapse := merging.lapse(versions):
        if base and ours.misread is True:
            message = f"The misread on {ours.id} has lapsed, since the SRS no longer has that requirement."
            merging.notices.append(Notice("lapsed-misread", message))
            return None
        merging.conflict(lapse, versions)
    if base is None or (ours.misread and not isinstance(ours, Cause)):
        return ours
    if same_logic(base, ours, merging.definitions):
        return None
    merging.conflict("You edited this entry, and the new draft no longer has it. Yours was kept.", versions)
    return ours


def _with_draft(base: Named | None, ours: Named, theirs: Named, merging: Merging) -> Named:
    versions = Versions[Named](base, ours, theirs)
    if base and type(base) is not type(theirs) and same_logic(base, ours, merging.definitions):
        return replace(theirs, fault=ours.fault)
    changes: dict[str, Any] = {}
    if ours.misread is True and merging.sentences.is_known and not same_logic(base, ours):
        is_disputed = False  # the reviewer has said what the sentences mean; lapse() watches them
    elif base and type(base) is type(ours) is type(theirs):
        changes, is_disputed = _merge_logic(base, ours, theirs, merging.definitions)
    else:
        is_disputed = not same_logic(base, theirs)
    if is_disputed and not same_logic(ours, theirs, merging.definitions):
        reason = (
            "You and the new draft both changed this entry" if base else "The new draft adds this entry differently"
        )
        merging.conflict(f"{reason}. Yours was kept.", versions)
    if base and ours.text == base.text:
        changes["text"] = theirs.text
    elif base and theirs.text not in (base.text, ours.text):
        message = f"You reworded {ours.id}, and so has the new draft: '{theirs.text}'. Your text was kept."
        merging.notices.append(Notice("text-kept", message))
    return replace(ours, **changes)


def _merge_logic(
    base: Named, ours: Named, theirs: Named, definitions: Mapping[str, Expression]
) -> tuple[dict[str, Expression | None], bool]:
    """Which of `when` and `never` follow the draft, and whether both sides have changed one in different ways."""
    was, now = logic_in(base), logic_in(theirs)
    followed, is_disputed = {}, False
    for key, mine in logic_in(ours).items():
        if mine == was[key]:
            followed[key] = now[key]
        elif any(equivalent(other, now[key], definitions) for other in (was[key], mine)):
            continue  # the draft has left it alone, or has come to agree
        elif equivalent(mine, was[key], definitions):
            followed[key] = now[key]  # only respelled, which must not become a fault
        else:
            is_disputed = True
    return followed, is_disputed

"""Follow a document's headings and captions, to give each block its section, its id and its role."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cega.documents import cues, labels
from cega.documents.blocks import MAX_NESTING, Block, Source
from cega.documents.headings import id_in_title

DELETED_STATUS = re.compile(r"(?i:deleted|removed|obsolete|withdrawn|rejected|cancell?ed|superseded|retired)\.?")

_GONE = r"(?i:deleted|removed|obsolete|withdrawn|reserved|superseded|deprecated)"
_SINCE = r"(?: (?:in|by|as of|since|per|from) [^\[\]()]{0,30}\d[\w.]*| in (?i:rev)\S* \w)?"
_DELETED = re.compile(
    rf"\W{{0,3}}(?i:requirement |intentionally )?{_GONE}{_SINCE}\W{{0,4}}$"  # That and nothing else
    r"|\W{0,3}(?:DELETED|OBSOLETE|WITHDRAWN|DEPRECATED)(?:[-:*\].]| [-–—(]| (?=The|If|When))"
    rf"|[\[(<]{_GONE}{_SINCE}[\])>]"
    rf"|(?i:deleted|obsolete|withdrawn|deprecated){_SINCE}(?::|\. | [-–—] )"
)
_DELETED_AT_END = re.compile(
    rf"(?:[\[(](?i:deleted|obsolete|withdrawn)[\])]|\. [\[(]{_GONE}{_SINCE}[\])]|(?:[.*–—-] ?|\*\*)DELETED\W{{0,3}})$"
)
_DELETED_SECTION = re.compile(rf"{_GONE} requirements", re.IGNORECASE)
_END_OF_REQUIREMENT = re.compile(r"\W{0,2}end[ _-]?(?:of )?req(?:uirement)?\W{0,2}", re.IGNORECASE)
_TRACE = re.compile(
    r"traceability|tracing|trace table|cross.?reference|(?:verification|compliance|requirements?|trace|test) matrix"
    r"|\b[RV]C?[RT]M\b|requirements? (?:index|summary)",
    re.I,
)
_RATIONALE = re.compile(r"(?:rationale?|justification):?", re.IGNORECASE)
_HISTORY = re.compile(r"(?:document )?(?:revision|change|version|document) (?:history|log|record)", re.IGNORECASE)
_LOWEST_LEVEL = 1000
_REQUIREMENT_LEVEL = _LOWEST_LEVEL + 1


@dataclass(slots=True)
class _Section:
    title: str
    number: str
    level: int
    id: str | None
    marked: bool
    """The format says that it is a heading."""
    deleted: bool = False
    rationale: bool = False
    traced: bool = False
    history: bool = False

    def holds(self, other: _Section) -> bool:
        if self.number[:1].isdigit() and labels.is_dotted(other.number) and self.level >= other.level:
            return other.number.startswith(self.number.removesuffix(".0") + ".")
        return self.level < other.level

    def ends_before(self, block: Block) -> bool:
        """Whether this is only the title of one requirement, and the block is the next: '3.1.7 Deleted', '3.1.8'."""
        number = labels.number_of(block.marker)
        if labels.is_dotted(self.number) and labels.is_dotted(number):
            inside = f"{number}.".startswith(self.number.removesuffix(".0") + ".")
            return not inside and (self.deleted or (not self.marked and _parent(self.number) == _parent(number)))
        named = bool(self.id or labels.is_dotted(self.number))
        tombstone = self.deleted and named and not _DELETED_SECTION.search(self.title)
        return tombstone and not self.marked and block.id is not None


class _Outline:
    def __init__(self, blocks: Sequence[Block], source: Source) -> None:
        self._source = source
        self._open: list[_Section] = []
        self._titles: tuple[str, ...] = ()
        self._note_follows = self._just_named = False
        self._has_end_marks = any(_END_OF_REQUIREMENT.fullmatch(block.text) for block in blocks)
        self._heading_families = labels.series(
            filter(None, (id_in_title(b.text) for b in blocks if b.kind == "heading"))
        )
        stated = Counter(_parent(b.marker) for b in blocks if b.kind == "text" and cues.is_requirement(b.text))
        titled = Counter(_parent(b.marker) for b in blocks if b.kind == "heading")
        self._numbered_parents = {parent for parent, count in stated.items() if 4 * count >= titled[parent]}

    def place(self, block: Block) -> bool:
        """Fill in the block's section, and say whether it stays."""
        if block.kind == "footnote":
            block.kind = "note"  # Footnotes come last, and belong to no section.
            return True
        if _END_OF_REQUIREMENT.fullmatch(block.text):
            self._leave_requirement()
            return False
        just_named, self._just_named = self._just_named, not block.text
        if block.kind == "heading" or not block.text:
            self._enter(block, just_named)
            return True
        if block.id and not block.record:
            self._leave_requirement()
        while self._open and self._open[-1].ends_before(block):
            self._open.pop()
            self._changed()
        if any(section.deleted for section in self._open) or _is_deleted(block.text):
            if self._open and self._open[-1].id and block.text.count(" ") == 0 and not (block.id or block.marker):
                self._open[-1].deleted = True
            self._source.omit("deleted", block.text, block.passage.at())
            return False
        block.headings = self._titles
        # A plain section number names only the text right below it.
        named = (s.id for s in reversed(self._open) if s.id and (s.id != s.number or s is self._open[-1]))
        block.section_id = next(named, None)
        block.trace = "section" if any(section.traced for section in self._open) else block.trace
        return self._read_caption(block)

    def _enter(self, block: Block, just_named: bool) -> None:
        number = "" if labels.is_bullet(block.marker) else labels.number_of(block.marker)
        depth = number.removesuffix(".0").count(".") + 1 if number[:1].isdigit() or "." in number else _LOWEST_LEVEL
        title = " ".join(filter(None, (number, block.id, block.text))) if block.text else ""
        level = (block.level if block.text else 0) or (depth if block.text and not block.id else _REQUIREMENT_LEVEL)
        section = _Section(title, number, level, self._id_of(block, number), marked=block.level > 0)
        section.deleted = _is_deleted(block.text) or block.text.startswith("DELETED")
        section.deleted |= not block.id and _DELETED_SECTION.fullmatch(block.text) is not None
        section.deleted |= (block.id or "").upper().startswith("DELETED")
        section.rationale = _RATIONALE.fullmatch(block.text) is not None
        section.history = _HISTORY.fullmatch(block.text) is not None
        section.traced = _TRACE.search(block.text) is not None and not section.id
        if block.level and not block.text:
            self._close_from(block.level)  # A heading that is only an id still ends its neighbour's section.
        in_requirement = any(above.level == _REQUIREMENT_LEVEL for above in self._open)
        if just_named and number and self._open:
            section.id = self._open[-1].id
        elif block.text and not (section.id or number) and (just_named or (self._has_end_marks and in_requirement)):
            section.level = _REQUIREMENT_LEVEL + 1  # A title inside the requirement.
        while self._open and not self._open[-1].holds(section):
            self._open.pop()
        self._open.append(section)
        if len(self._open) > MAX_NESTING:
            raise self._source.too_deep()
        self._changed()

    def _id_of(self, block: Block, number: str) -> str | None:
        identifier = id_in_title(block.text)
        if identifier and (labels.is_known_family(identifier) or labels.family(identifier) in self._heading_families):
            return block.id or identifier
        # Where its neighbours are numbered requirements, a numbered title names one too.
        return block.id or (number if labels.is_dotted(number) and _parent(number) in self._numbered_parents else None)

    def _close_from(self, level: int) -> None:
        while self._open and self._open[-1].level >= level:
            self._open.pop()

    def _leave_requirement(self) -> None:
        self._close_from(_REQUIREMENT_LEVEL)
        self._changed()

    def _changed(self) -> None:
        self._titles = tuple(section.title for section in self._open if section.title)
        self._note_follows = False

    def _read_caption(self, block: Block) -> bool:
        binding = cues.is_requirement(block.text) and block.text.count(" ") > 3
        under_rationale = bool(self._open) and self._open[-1].rationale and not self._open[-1].id
        in_history = bool(self._open and block.record) and self._open[-1].history
        if (self._note_follows or under_rationale or in_history) and not block.id and not (binding and block.marker):
            block.kind = "note"
        self._note_follows = False
        kind, end = labels.leading_caption(block.text) or (None, 0)
        if kind == "text":
            block.passage = block.passage.cut(end)
            block.kind = "text" if under_rationale else block.kind
        elif block.marker and end == len(block.text) and not block.text.endswith(":"):
            pass  # An item of a list of fields: 'c) Priority'.
        elif kind == "note" or (kind and not binding):
            block.kind = "note"
            self._note_follows = kind == "note" and end == len(block.text) and not block.marker
        return bool(block.text)


def outlined(blocks: Sequence[Block], source: Source) -> list[Block]:
    """The blocks that count, each with its headings. A block with no text left marks where a section starts."""
    outline = _Outline(blocks, source)
    placed = [block for block in blocks if outline.place(block)]
    return list(_without_deleted_status(placed, source))


def _parent(marker: str) -> str | None:
    return labels.number_of(marker).rpartition(".")[0] if labels.is_dotted(marker) else None


def _is_deleted(text: str) -> bool:
    return bool(_DELETED.match(text) or _DELETED_AT_END.search(text, max(0, len(text) - 60)))


def _without_deleted_status(blocks: Sequence[Block], source: Source) -> Iterator[Block]:
    """Leave out each requirement that has a line such as 'Status: deleted'."""
    deleted, current = set(), None
    for block in blocks:
        current = block.id or block.section_id or (None if block.kind == "heading" else current)
        caption = labels.leading_caption(block.text) if block.kind == "note" else None
        if current and caption and caption[0] == "status" and DELETED_STATUS.fullmatch(block.text, caption[1]):
            deleted.add(current)
    for block in blocks:
        if (block.id or block.section_id) in deleted:
            source.omit("deleted", block.text, block.passage.at())
        else:
            yield block

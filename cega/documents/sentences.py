"""Blocks become sentences, each with its id and the list that it introduces."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cega.documents import cues, labels
from cega.documents.blocks import Block, Source, Trace
from cega.documents.lists import Branch
from cega.documents.model import Item, Sentence
from cega.documents.passage import Passage, joined
from cega.documents.splitter import sentence_spans
from cega.documents.tags import Tags

MAX_SENTENCE_CHARACTERS = 10_000

_ANNOUNCES = re.compile(r"\b(?:following|follows|below|these)\b", re.IGNORECASE)
_UNFINISHED = re.compile(r"\b(?:shall|must|should|will|not|to|if|when|that|unless|and|or|of|then|either) ?[:,]?$", re.I)
_RELATIVE = re.compile(r"\b(?:which|that|who|whether|where)\b|\([^)]*$")
_RUN_IN_TITLE = re.compile(r"([A-Z][^:.,;]{1,60}?)(?::| [-–—]) (?=[A-Z])")
_PLACEHOLDER = r"<[A-Za-z][^<>]{1,60}(?<! )>"
_BRACKETED_WORDS = r"[\[{][A-Za-z][A-Za-z ]{2,40}[\]}]"
_TEMPLATE = re.compile(
    rf"{_PLACEHOLDER},? (?i:shall) (?:\w+ ){{0,4}}{_PLACEHOLDER}|\b(?i:shall) <[a-z][a-z ]+>"
    rf"|{_BRACKETED_WORDS} (?i:shall) {_BRACKETED_WORDS}"
)
_LETTER = re.compile(r"[^\W\d_]")


class Entry(NamedTuple):
    """A sentence, and what decides whether it repeats another."""

    sentence: Sentence
    trace: Trace


@dataclass(slots=True)
class _Draft:
    """A sentence whose list is being gathered."""

    parts: list[Passage]
    tag: str | None
    length: int
    later: list[tuple[Branch, list[_Piece] | None]] = field(default_factory=list)
    """What stood in the list but is no part of the sentence: a whole branch, or an item's further sentences."""

    def add(self, part: Passage) -> int:
        start = self.length + 1
        self.parts.append(part)
        self.length = start + len(part.text)
        return start


class _Piece(NamedTuple):
    passage: Passage
    tag: str | None


class Assembler:
    def __init__(self, source: Source, tags: Tags) -> None:
        self._source = source
        self._tags = tags
        self._blocks = 0
        self._record_ids: dict[int, str] = {}
        self.tagged: set[str] = set()
        """Every id in a tag. A sentence with several goes by the first, but a trace table lists them all."""

    def entries(self, branch: Branch, parent_id: str | None = None, in_note: bool = False) -> Iterator[Entry]:
        block = branch.block
        if in_note and not block.id and not cues.is_requirement(block.text):
            block.kind = "note"
        pieces = self._pieces(block)
        identifier = self._id_of(block, pieces, parent_id)
        if not pieces:
            for child in branch.children:
                yield from self.entries(child, identifier)
            return
        self._blocks += 1
        *plain, last = pieces
        for piece in plain:
            yield from self._entry(block, piece.passage, piece.tag or identifier)
        draft = _Draft([last.passage], last.tag, len(last.passage.text))
        items = self._gather(draft, branch, last.passage.text)
        if branch.rest:
            first, *others = self._pieces(branch.rest) or [_Piece(branch.rest.passage, None)]
            draft.add(first.passage)
            draft.later.append((Branch(branch.rest), others))
        yield from self._entry(block, joined(draft.parts), last.tag or identifier or draft.tag, items)
        for child, further in draft.later:
            if further is None:
                inherited = identifier if child.block.record == block.record else None
                yield from self.entries(child, inherited, block.kind == "note" and block.text.endswith(":"))
            for piece in further or ():
                yield from self._entry(child.block, piece.passage, piece.tag or child.block.id or identifier)

    def _pieces(self, block: Block) -> list[_Piece]:
        pieces = []
        for start, end in sentence_spans(block.text):
            if end - start > MAX_SENTENCE_CHARACTERS:
                self._too_long(block.passage.cut(start, end))
                continue
            passage, tags = self._tags.taken_from(block.passage.cut(start, end), has_id=block.id is not None)
            if not block.id and not block.trace:
                self.tagged.update(tags)
            if _LETTER.search(passage.text) or (block.marker and passage.text.strip(".")):
                pieces.append(_Piece(passage, tags[0] if tags and not block.id else None))
        return pieces

    def _id_of(self, block: Block, pieces: Sequence[_Piece], parent_id: str | None) -> str | None:
        if block.id:
            if block.record:
                self._record_ids[block.record] = block.id
            return block.id
        number = "" if labels.is_bullet(block.marker) else labels.number_of(block.marker)
        inherited = parent_id or self._record_ids.get(block.record) or block.section_id
        if labels.is_dotted(number) and (inherited is None or labels.is_dotted(inherited) or inherited.isdigit()):
            return number
        tagged = [piece.tag for piece in pieces if piece.tag]
        closing_tag = pieces[-1].tag if len(tagged) == 1 else None
        if inherited and number[:1] in "(123456789" and number and inherited == block.section_id:
            return number if labels.is_dotted(inherited) else inherited
        return closing_tag or inherited or number or None

    def _gather(self, draft: _Draft, branch: Branch, lead_in: str) -> tuple[Item, ...]:
        """Add the items that complete `lead_in` to the draft, and put the others by."""
        items: list[Item] = []
        introduces = len(draft.parts) > 1 or _introduces(lead_in)
        for child in branch.children:
            pieces = self._pieces(child.block) if introduces and child.style else []
            another_list = items and child.style != branch.children[0].style and cues.is_requirement(child.block.text)
            if not pieces or another_list or not _completes(lead_in, child.block, pieces[0].passage.text, branch.block):
                draft.later.append((child, None))
                continue
            (passage, tag), *further = pieces
            marker = labels.BULLET if labels.is_bullet(child.block.marker or "-") else child.block.marker
            draft.add(Passage.of(marker, passage.at()))
            start = draft.add(passage)
            draft.tag = draft.tag or tag
            below: tuple[Item, ...] = ()
            if further and child.children and cues.has_colon(further[-1].passage.text):
                draft.later.append((_without_first_sentence(child, further), None))
            else:
                draft.later.append((child, further))
                below = self._gather(draft, child, passage.text)
            items.append(Item(start, start + len(passage.text), marker, passage.at(), below))
        return tuple(items)

    def _entry(
        self, block: Block, passage: Passage, identifier: str | None, items: tuple[Item, ...] = ()
    ) -> Iterator[Entry]:
        if len(passage.text) > MAX_SENTENCE_CHARACTERS:
            self._too_long(passage)
            return
        if any(bracket in passage.text for bracket in "<[{") and _TEMPLATE.search(passage.text):
            self._source.omit("template", passage.text, passage.at())
            return
        if block.kind == "note" and cues.says_shall(passage.text):
            self._source.omit("note", passage.text, passage.at())
        headings = block.headings
        if block.kind == "text" and not items and (title := _run_in_title(passage.text)):
            headings, passage = (*headings, title[1]), passage.cut(title.end())
        starts = tuple((offset, at.line, at.column) for offset, at in passage.anchors if at.line and at.column)
        sentence = Sentence(
            passage.text,
            passage.at(),
            identifier,
            headings,
            items,
            self._blocks,
            "note" if block.kind == "note" else "body",
            starts,
        )
        yield Entry(sentence, block.trace)

    def _too_long(self, passage: Passage) -> None:
        message = (
            f"skipped a sentence of {len(passage.text):,} characters, over the limit of {MAX_SENTENCE_CHARACTERS:,}: "
            f"'{passage.text[:50]}...'. Split it into several."
        )
        self._source.warn("sentence-too-long", message, passage.at())


def _without_first_sentence(item: Branch, further: Sequence[_Piece]) -> Branch:
    """The rest of an item whose last sentence introduces a list of its own."""
    passage = joined([piece.passage for piece in further])
    block = replace(item.block, passage=passage, marker="", id=item.block.id or further[-1].tag)
    return Branch(block, children=item.children)


def _introduces(text: str) -> bool:
    return not cues.has_stop(text) or (cues.has_modal(text) and _ANNOUNCES.search(text) is not None)


def _completes(lead_in: str, item: Block, text: str, parent: Block) -> bool:
    """Whether a list item is part of the sentence above it, rather than a requirement of its own."""
    if item.kind != parent.kind:
        return False
    modal = cues.first_modal(text)
    whole = modal is not None and modal.start() > 0 and not _RELATIVE.search(text, 0, modal.start())
    announced = cues.has_colon(lead_in) or cues.dangles(lead_in)
    conditional = cues.opens_with_condition(lead_in)
    sub_item = conditional and parent.id is not None and (item.id or "").startswith(parent.id)
    if whole and (item.id or labels.is_dotted(item.marker)) and not sub_item:
        return False
    if _UNFINISHED.search(lead_in[-12:]) or (conditional and (announced or not cues.has_modal(lead_in))):
        return True
    if whole or (cues.is_requirement(text) and not text[0].islower() and not announced):
        return False
    if cues.has_modal(lead_in):
        lettered = parent.id is not None and (item.id or "").startswith(parent.id) and not item.marker[0:1].isdigit()
        return announced or lettered or not (labels.is_dotted(item.marker) or item.id)
    return not (cues.is_sentence(text) or cues.is_requirement(text) or item.id) and (announced or bool(parent.marker))


def _run_in_title(text: str) -> re.Match[str] | None:
    """'Door lock: The controller shall...'. A title that could be a condition stays in its sentence."""
    found = _RUN_IN_TITLE.match(text)
    if found is None or found[1].count(" ") > 5 or not cues.is_title(found[1]) or cues.opens_sentence(text):
        return None
    return found if cues.is_requirement(text) and not cues.opens_with_condition(text) else None

"""Take markers and ids off the front of blocks, and mend paragraphs that hold nothing else."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from cega.documents import cues, labels
from cega.documents.blocks import Block
from cega.documents.headings import find_headings
from cega.documents.passage import joined
from cega.documents.tags import Tags

_TASK_BOX = re.compile(r"\[[ xX]\] ")
_GLUED_ID = re.compile(r"[A-Z][\w.-]{0,40}\d(?=[A-Z][a-z])")
_CLOSING_ID = re.compile(rf"(?<=[a-z]{{2}}\.) (?:I[Dd]: ?)?<?(?=[A-Z]{{2}})({labels.ID})>?$")
_RATING = re.compile(
    r"[\[(](?:[MODIHLE]|P\d|(?i:(?:priority:? ?)?(?:\d|high|medium|low|mandatory|optional|essential|desirable|critical"
    r"|required|must|should|could)(?: priority| have)?))[\])]:? (?=[A-Z])"
)
_STOP = re.compile(r"\. (?=[\[A-Z])")
_LONGEST_LABEL = 100
_MOST_VALUE_WORDS = 6
_LONGEST_BROKEN = 2000


def label_blocks(blocks: Sequence[Block], tags: Tags) -> list[Block]:
    blocks = _with_fragments_joined(blocks, tags)
    last_number = ""
    for block in blocks:
        _part_glued_id(block)
        _take_marker(block, last_number)
        last_number = block.marker if block.marker[-1:].isdigit() else last_number
    families = labels.series(filter(None, (labels.possible_id(block.text) for block in blocks)))
    for index, block in enumerate(blocks):
        if not _is_stray_name(block, blocks[index + 1 : index + 4], families):
            _take_id(block, families)
        _take_closing_id(block)
        _drop_rating(block)
        _take_hidden_id(block)
    blocks = [part for block in blocks for part in _parted_at_ids(block)]
    kept = _with_trailing_ids_joined(_with_lone_labels_joined(blocks))
    find_headings(kept)
    return _with_broken_sentences_joined(kept)


def _with_broken_sentences_joined(blocks: Sequence[Block]) -> list[Block]:
    """Text that was pasted from a PDF, or typed as on a typewriter, has a paragraph for each line."""
    kept: list[Block] = []
    for block in blocks:
        if kept and _goes_on(kept[-1], block):
            kept[-1].passage = joined([kept[-1].passage, block.passage])
        else:
            kept.append(block)
    return kept


def _goes_on(above: Block, block: Block) -> bool:
    plain = above.kind == block.kind == "text" and above.record == block.record and not (block.marker or block.id)
    if not plain or not block.text[:1].islower() or len(above.text) > _LONGEST_BROKEN:
        return False
    if cues.has_stop(above.text) or cues.has_colon(above.text) or above.text.endswith(";"):
        return False
    if cues.has_modal(above.text):
        return cues.dangles(above.text) or (cues.has_stop(block.text) and not cues.has_modal(block.text))
    in_list = above.marker and not labels.is_dotted(above.marker)
    return not in_list and cues.opens_sentence(above.text) and (cues.dangles(above.text) or cues.has_modal(block.text))


def _with_fragments_joined(blocks: Sequence[Block], tags: Tags) -> list[Block]:
    """Put a tag back on its sentence, and a value back beside its caption ('Priority', 'High')."""
    kept: list[Block] = []
    for block in blocks:
        last = kept[-1] if kept and kept[-1].kind == "text" and kept[-1].record == block.record else None
        if last and not block.id and tags.is_lone_tag(block.text):
            last.passage = joined([last.passage, block.passage])
        elif last and _is_value(block, last.text):
            last.passage = joined([last.passage, block.passage], " " if last.text.endswith(":") else ": ")
        else:
            kept.append(block)
    return kept


def _is_value(block: Block, above: str) -> bool:
    caption = labels.leading_caption(above)
    if caption is None or caption[1] < len(above) or caption[0] in ("text", "note") or block.marker or block.level:
        return False
    plain = not (labels.leading_caption(block.text) or labels.leading_marker(block.text))
    return plain and block.text.count(" ") < _MOST_VALUE_WORDS and not cues.is_requirement(block.text)


def _drop_start(block: Block, end: int) -> None:
    block.passage = block.passage.cut(end).stripped()


def _part_glued_id(block: Block) -> None:
    """'FR-3The valve', where only styling kept the two apart."""
    found = _GLUED_ID.match(block.text)
    if found and labels.is_id(found[0]) and cues.opens_sentence(block.text, found.end()):
        block.passage = block.passage.replaced([(found.end(), found.end(), " ")])


def _take_marker(block: Block, last_number: str) -> None:
    if block.marker and labels.is_id(name := block.marker.strip("[]():. ")) and not labels.is_dotted(name):
        block.id, block.marker = block.id or name, ""  # Word can number paragraphs 'REQ-001'.
    if found := _TASK_BOX.match(block.text):
        _drop_start(block, found.end())
    marker = labels.leading_marker(block.text, in_heading=block.kind == "heading")
    if not marker and cues.is_requirement(block.text):
        marker = labels.next_number(last_number, block.text)
    if marker and block.id and labels.number_of(marker.text) == block.id:
        _drop_start(block, marker.end)
    elif marker and (not block.marker or (labels.is_bullet(block.marker) and labels.is_dotted(marker.text))):
        block.marker = marker.text
        _drop_start(block, marker.end)


def _is_stray_name(block: Block, following: Sequence[Block], families: frozenset[str]) -> bool:
    """A document's or part's number on a line of its own: it is in no series, and no requirement follows."""
    if block.record or not labels.is_id(block.text) or labels.is_known_family(block.text):
        return False
    return labels.family(block.text) not in families and not any(cues.has_modal(other.text) for other in following)


def _take_id(block: Block, families: frozenset[str]) -> None:
    caption = labels.leading_caption(block.text)
    if caption and caption[0] in ("id", "text"):
        value = block.text[caption[1] :].strip("[]")
        if caption[0] == "id" and ":" in value and not cues.has_modal(value):
            value = value.split()[0]  # More fields follow on the line: 'Requirement #: 75  Type: 9'.
        if labels.is_id(value) or (caption[0] == "id" and " " not in value and re.search(r"\d", value)):
            block.id, block.passage = value, block.passage.cut(len(block.text))
            return
        if labels.leading_id(block.text[caption[1] :], families):
            _drop_start(block, caption[1])
    label = labels.leading_id(block.text, families)
    if label is None:
        return
    could_be_subject = label.end < len(block.text) and not cues.opens_sentence(block.text, label.end)
    if block.id and label.text != block.id and could_be_subject:
        return
    block.id = block.id or label.text
    _drop_start(block, label.end)
    if block.text.startswith("[") and block.text.endswith(("]", "].")) and _is_one_bracket(block.text):
        block.passage = block.passage.cut(1, block.text.rindex("]")).stripped()


def _parted_at_ids(block: Block) -> Iterator[Block]:
    """'FR-1: The pump shall stop. FR-2: The fan shall run.', all in one paragraph."""
    whole, start = block.passage, 0
    for stop in _STOP.finditer(whole.text) if block.id else ():
        rest = whole.text[stop.end() : stop.end() + _LONGEST_LABEL]
        label = labels.leading_id(rest)
        in_series = label is not None and labels.family(label.text) == labels.family(block.id or "")
        if label and in_series and cues.opens_sentence(rest, label.end) and stop.end() > start:
            yield replace(block, passage=whole.cut(start, stop.end() - 1))
            block, start = replace(block, id=label.text, marker=""), stop.end() + label.end
    yield replace(block, passage=whole.cut(start)) if start else block


def _take_closing_id(block: Block) -> None:
    """'The pump shall stop. REQ-11', and the same with 'ID:' or <> around it."""
    found = _CLOSING_ID.search(block.text, max(0, len(block.text) - 100))
    if found and not block.id and labels.is_id(found[1]) and cues.has_modal(block.text):
        block.id, block.passage = found[1], block.passage.cut(0, found.start())


def _take_hidden_id(block: Block) -> None:
    if block.hidden_id is None or block.id or cues.is_title(block.text):
        return
    is_number = block.hidden_id[0].isdigit()
    if not (is_number and (block.marker or block.text.endswith("]"))):
        block.id = block.hidden_id


def _drop_rating(block: Block) -> None:
    """'FR-1 (Mandatory) The pump shall stop.' Anything else in brackets might be a condition."""
    found = _RATING.match(block.text) if block.id or block.marker else None
    if found and cues.has_modal(block.text):
        _drop_start(block, found.end())


def _is_one_bracket(text: str) -> bool:
    inner = text[1 : text.rindex("]")]
    return "]" not in inner or 0 <= inner.find("[") < inner.find("]")


def _with_lone_labels_joined(blocks: Sequence[Block]) -> list[Block]:
    """A bullet or number in a paragraph of its own belongs to the next one, and so does an id in a cell."""
    kept: list[Block] = []
    for block in filter(lambda block: block.text or block.id or block.marker, blocks):
        last = kept[-1] if kept and not kept[-1].text and kept[-1].record == block.record else None
        if last and last.marker and not (last.id or block.marker or last.kind == "heading"):
            block.marker, block.indent = last.marker, last.indent
            kept.pop()
        elif last and last.id and last.record and not block.id:
            block.id = kept.pop().id
        kept.append(block)
    return [block for block in kept if block.text or (block.id and not block.record)]


def _with_trailing_ids_joined(blocks: list[Block]) -> list[Block]:
    """An id on a line of its own names what follows, unless this document puts its ids after the text."""
    lone = [index for index, block in enumerate(blocks) if not block.text]

    def beside(step: int) -> int:
        neighbours = (blocks[index + step] for index in lone if 0 <= index + step < len(blocks))
        return sum(cues.is_requirement(b.text) and not b.id and not b.text.endswith("]") for b in neighbours)

    if not lone or not lone[0] or not cues.is_requirement(blocks[lone[0] - 1].text) or beside(-1) <= beside(1):
        return blocks
    for index in lone:
        blocks[index - 1].id = blocks[index - 1].id or blocks[index].id
    return [block for block in blocks if block.text]

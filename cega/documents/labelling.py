"""Take markers, ids and captions off the front of blocks, and find the headings that a format did not mark."""

from __future__ import annotations

import re
from collections.abc import Sequence

from cega.documents import cues, labels
from cega.documents.blocks import Block

_CHAPTER = re.compile(r"(?i:appendix|annex|chapter|part) [A-Z\d]{1,3}\b")
_TASK_BOX = re.compile(r"\[[ xX]\] ")
_MOST_HEADING_WORDS = 25


def label_blocks(blocks: Sequence[Block]) -> list[Block]:
    for block in blocks:
        _take_marker(block)
    families = labels.series(filter(None, (labels.possible_id(block.text) for block in blocks)))
    for block in blocks:
        _take_id(block, families)
        if block.kind == "text" and not labels.is_dotted(block.marker):
            block.id = block.id or block.hidden_id
    kept = _with_lone_markers_joined(blocks)
    _find_headings(kept)
    return kept


def _drop_start(block: Block, end: int) -> None:
    block.passage = block.passage.cut(end).stripped()


def _take_marker(block: Block) -> None:
    if block.marker and labels.is_id(name := block.marker.strip("[]():. ")) and not labels.is_dotted(name):
        block.id, block.marker = block.id or name, ""  # Word can number paragraphs 'REQ-001'.
    if found := _TASK_BOX.match(block.text):
        _drop_start(block, found.end())
    marker = labels.leading_marker(block.text, in_heading=block.kind == "heading")
    if marker and block.id and labels.number_of(marker.text) == block.id:
        _drop_start(block, marker.end)
    elif marker and (not block.marker or (labels.is_bullet(block.marker) and labels.is_dotted(marker.text))):
        block.marker = marker.text
        _drop_start(block, marker.end)


def _take_id(block: Block, families: frozenset[str]) -> None:
    caption = labels.leading_caption(block.text)
    if caption and caption[0] in ("id", "text"):
        value = block.text[caption[1] :].strip("[]")
        if labels.is_id(value) or (caption[0] == "id" and " " not in value and re.search(r"\d", value)):
            block.id, block.passage = value, block.passage.cut(len(block.text))
            return
    label = labels.leading_id(block.text, families)
    if label is None or (block.id and label.text != block.id and not cues.opens_sentence(block.text, label.end)):
        return
    block.id = block.id or label.text
    _drop_start(block, label.end)
    if block.text.startswith("[") and block.text.endswith(("]", "].")) and _is_one_bracket(block.text):
        block.passage = block.passage.cut(1, block.text.rindex("]")).stripped()


def _is_one_bracket(text: str) -> bool:
    inner = text[1 : text.rindex("]")]
    return "]" not in inner or 0 <= inner.find("[") < inner.find("]")


def _with_lone_markers_joined(blocks: Sequence[Block]) -> list[Block]:
    """A bullet or number in a paragraph of its own belongs to the next one."""
    kept: list[Block] = []
    for block in blocks:
        last = kept[-1] if kept else None
        if last and last.marker and not (last.text or last.id or block.marker) and last.record == block.record:
            block.marker, block.indent = last.marker, last.indent
            kept.pop()
        kept.append(block)
    return [block for block in kept if block.text or block.id]


def _find_headings(blocks: Sequence[Block]) -> None:
    listing = False
    for index, block in enumerate(blocks):
        following = blocks[index + 1] if index + 1 < len(blocks) else None
        if block.kind == "heading" and _states_requirement(block.text):
            block.kind = "text"
        elif block.kind == "text" and not (listing and _is_item(block, blocks[index - 1])):
            if _is_heading(block, following):
                block.kind = "heading"
            listing = False
        if block.kind == "heading":
            block.level = block.level or (1 if _CHAPTER.match(block.text) else 0)
            listing = False
        listing = listing or (block.kind == "text" and block.text.endswith(":"))


def _is_item(block: Block, previous: Block) -> bool:
    if not labels.is_dotted(block.marker):
        return bool(block.marker)
    parent = labels.number_of(block.marker).rpartition(".")[0]
    above = labels.number_of(previous.marker)
    return parent == (above if previous.text.endswith(":") else above.rpartition(".")[0])


def _states_requirement(text: str) -> bool:
    modal = cues.first_modal(text)
    if modal is None or text.count(" ") < 3 or text.endswith("?"):
        return text.count(" ") >= _MOST_HEADING_WORDS
    return modal[0].lower() == "shall" or (modal.start() > 0 and (not modal[0].istitle() or text.endswith(".")))


def _is_heading(block: Block, following: Block | None) -> bool:
    text = block.text
    if labels.is_dotted(block.marker) and text.endswith(".") and text.count(" ") < 4:
        text = text[:-1]
    if block.id and following and cues.has_modal(following.text):
        text = text[:1].upper() + text[1:]
    if block.record or labels.is_bullet(block.marker) or not cues.is_title(text):
        return False
    if cues.opens_with_condition(text) and text.endswith(":"):
        return False
    if labels.is_dotted(block.marker) or _CHAPTER.match(text):
        return not (cues.opens_sentence(text) and text.count(" ") > 5)
    if following is None or following.kind != "text":
        return block.marker[:1].isdigit() and following is not None and _is_below(following, block)
    if block.id:
        return not (following.id or cues.opens_with_condition(text) or (cues.opens_sentence(text) and " is " in text))
    if block.marker[:1].isdigit() and text.count(" ") < 7:
        return not following.marker or _is_below(following, block)
    return False


def _is_below(block: Block, heading: Block) -> bool:
    return block.marker.startswith(labels.number_of(heading.marker) + ".") and labels.is_dotted(block.marker)

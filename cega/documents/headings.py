"""Find the headings that a format did not mark, and the requirements that it marked as headings."""

from __future__ import annotations

import re
from collections.abc import Sequence

from cega.documents import cues, labels
from cega.documents.blocks import Block

CHAPTER = re.compile(r"(?i:appendix|annex|chapter|part) [A-Z\d]{1,3}\b")
_CAPTION_OF_FIGURE = re.compile(r"(?i:figure|fig\.|table) [A-Z]?[\d. -]{0,20}\d[.:]? (?:[-–—] )?[A-Z]")
_HEADING_ID = re.compile(rf"[\[(] ?({labels.ID}) ?[\])]|(?:[:–—-]) ({labels.ID})$")
_SPACED_HYPHEN = re.compile(r"(?<=[A-Z]) ?- ?(?=\d)")
_MOST_HEADING_WORDS = 25


def find_headings(blocks: Sequence[Block]) -> None:
    listing = False
    item: Block | None = None
    for index, block in enumerate(blocks):
        previous = blocks[index - 1] if index else None
        if item and previous and not previous.marker and block.marker and previous.indent > item.indent + 1:
            previous = item  # What is indented below an item does not end its list.
        following = blocks[index + 1] if index + 1 < len(blocks) else None
        if following and not listing and (number := _chapter_number(block, following)):
            block.kind, block.marker, block.passage = "heading", number.text, block.passage.cut(number.end)
        elif _CAPTION_OF_FIGURE.match(block.text) and not block.id and not cues.has_modal(block.text):
            block.kind = "note"
        elif block.kind == "heading" and _states_requirement(block.text):
            block.kind = "text"
        elif block.kind == "text" and previous and _is_item(block, previous, listing):
            item = block
        elif block.kind == "text":
            block.kind = "heading" if _is_heading(block, following) else "text"
            listing = False
        if block.kind == "heading":
            block.level = block.level or (1 if CHAPTER.match(block.text) else 0)
            listing, item = False, None
        listing = listing or (block.kind == "text" and cues.has_colon(block.text))


def id_in_title(heading: str) -> str | None:
    found = _HEADING_ID.search(_SPACED_HYPHEN.sub("-", heading))
    return identifier if found and labels.is_id(identifier := found[1] or found[2]) else None


def _chapter_number(block: Block, following: Block) -> labels.Label | None:
    """The number of '3 Requirements', typed as a plain paragraph. What follows tells it from '3 Pumps' in a figure."""
    if block.kind != "text" or block.marker or block.id or block.record or not block.text[:1].isdigit():
        return None
    number = labels.leading_marker(block.text, in_heading=True)
    if number is None or len(number.text) > 2 or not cues.is_title(block.text[number.end :]):
        return None
    opens_chapter = following.id or following.marker.startswith(f"{number.text}.") or cues.is_sentence(following.text)
    return number if opens_chapter else None


def _is_item(block: Block, previous: Block, listing: bool) -> bool:
    if not labels.is_dotted(block.marker):
        in_sequence = previous.kind == "text" and labels.counts_on(previous.marker, block.marker)
        return bool(block.marker) and (listing or in_sequence) and (in_sequence or not previous.marker[:1].isdigit())
    parent = labels.number_of(block.marker).rpartition(".")[0]
    above = labels.number_of(previous.marker)
    return listing and parent == (above if cues.has_colon(previous.text) else above.rpartition(".")[0])


def _states_requirement(text: str) -> bool:
    modal = cues.first_modal(text)
    if modal is None or text.count(" ") < 3 or text.endswith("?"):
        return text.count(" ") >= _MOST_HEADING_WORDS or (cues.opens_with_condition(text) and cues.is_sentence(text))
    return modal[0].lower() == "shall" or (modal.start() > 0 and (not modal[0].istitle() or text.endswith(".")))


def _is_heading(block: Block, following: Block | None) -> bool:
    text = block.text
    if labels.is_dotted(block.marker) and text.endswith(".") and text.count(" ") < 4:
        text = text[:-1]
    if block.id and following and cues.has_modal(following.text):
        text = text[:1].upper() + text[1:]
    if block.record or (labels.is_bullet(block.marker) and not block.id) or not cues.is_title(text):
        return False
    if cues.opens_with_condition(text) and text.endswith(":"):
        return False
    if labels.is_dotted(block.marker) or CHAPTER.match(text):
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

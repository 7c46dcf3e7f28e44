"""Hang each list item under the paragraph or item above it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from cega.documents import cues
from cega.documents.blocks import MAX_NESTING, Block, Source
from cega.documents.labels import counts_on, is_bullet, is_dotted, number_of

_SAME_INDENT = 1.5
_ROMAN = re.compile(r"[ivx]+", re.IGNORECASE)
_RESUMES = re.compile(r"[a-z,]|THEN\b|Then\b")


@dataclass(slots=True)
class Branch:
    block: Block
    style: str = ""
    """What the markers of one list have in common; empty for a paragraph."""
    children: list[Branch] = field(default_factory=list)
    rest: Block | None = None
    """The end of the sentence, where it goes on after its list."""


def branches(blocks: Sequence[Block], source: Source) -> list[Branch]:
    roots: list[Branch] = []
    path: list[Branch] = []
    for block in blocks:
        if block.kind == "heading" or not block.text:
            path = []
            continue
        if path and _resumes(path[0], block):
            path[0].rest, path = block, []
            continue
        branch = Branch(block, _style(block, path))
        if block.kind == "note" and not (branch.style or block.text.endswith(":")):
            roots.append(branch)  # A note between two items does not end their list.
            continue
        del path[_depth(branch, path) :]
        (path[-1].children if path else roots).append(branch)
        path.append(branch)
        if len(path) > MAX_NESTING:
            raise source.too_deep()
    return roots


def _resumes(root: Branch, block: Block) -> bool:
    if block.marker or block.id or block.kind != "text" or not root.children or cues.has_stop(root.block.text):
        return False
    unfinished = not cues.has_modal(root.block.text) and cues.opens_with_condition(root.block.text)
    # A sentence has one list, so 'then the pump shall:' with a list of its own stays a sentence of its own.
    ends_it = cues.has_modal(block.text) and not cues.has_colon(block.text)
    return unfinished and ends_it and _RESUMES.match(block.text) is not None


def _style(block: Block, path: Sequence[Branch]) -> str:
    marker = block.marker
    if not marker:
        return "unmarked" if _is_unmarked_item(block, path) else ""
    if is_bullet(marker):
        return marker
    if is_dotted(marker):
        return "1" + ".1" * number_of(marker).count(".")
    name = marker.strip("().[]")
    letter = "a" if name.islower() else "A"
    if _ROMAN.fullmatch(name):
        before = marker.replace(name, chr(ord(name[0]) - 1))
        if len(name) > 1 or not any(branch.block.marker == before for branch in path):
            letter = "i" if name.islower() else "I"
    return marker.replace(name, letter if name.isalpha() else "1")


def _is_unmarked_item(block: Block, path: Sequence[Branch]) -> bool:
    if not path or block.id or block.kind != "text" or block.record != path[-1].block.record:
        return False
    above = path[-1]
    if cues.has_colon(above.block.text) and (above.style != "unmarked" or not cues.has_modal(block.text)):
        if cues.has_modal(above.block.text):
            return not cues.has_modal(block.text)
        return cues.opens_with_condition(above.block.text)
    if above.style != "unmarked" or cues.has_stop(above.block.text):
        return False
    return not cues.has_modal(block.text) and not cues.is_sentence(block.text)


def _depth(branch: Branch, path: Sequence[Branch]) -> int:
    """How many of the open branches stay above this one."""
    block = branch.block
    if not path or (block.id and not block.marker):
        return 0
    if not branch.style:
        inside = [i for i, above in enumerate(path) if above.style and block.indent > above.block.indent + _SAME_INDENT]
        return inside[-1] + 1 if inside and block.record == path[0].block.record else 0
    if is_dotted(block.marker):
        inside = [depth for depth in range(len(path)) if _numbers_below(number_of(block.marker), path, depth)]
        return inside[-1] + 1 if inside else 0
    alike = [depth for depth in reversed(range(len(path))) if path[depth].style == branch.style]
    level = [depth for depth in alike if _is_level_with(block, path[depth].block)]
    counting = [depth for depth in alike if _counts_on(path[depth].block, block)]
    if siblings := [depth for depth in level if depth in counting] or sorted(level + counting, reverse=True):
        return siblings[0]
    depth = len(path)
    while depth and _is_outside(block, path[depth - 1]):
        depth -= 1
    return depth


def _numbers_below(number: str, path: Sequence[Branch], depth: int) -> bool:
    """Whether the number is a part of that branch's. The '3.' of a list inside 3.2.1 has nothing to do with 3.2.2."""
    above = path[depth]
    prefix = number_of(above.block.marker) + "."
    if not (above.style and number.startswith(prefix)):
        return False
    has_parts = depth + 1 < len(path) and path[depth + 1].block.marker.startswith(prefix)
    return depth == 0 or is_dotted(above.block.marker) or has_parts or number == f"{prefix}1"


def _is_level_with(block: Block, other: Block) -> bool:
    return abs(block.indent - other.indent) <= _SAME_INDENT


def _counts_on(earlier: Block, block: Block) -> bool:
    # Numbers that are aligned on their right start further left as they grow.
    return counts_on(earlier.marker, block.marker) and block.indent < earlier.indent + 2 * _SAME_INDENT


def _is_outside(block: Block, above: Branch) -> bool:
    if above.style == "unmarked":
        return not cues.has_colon(above.block.text)
    if not above.style or is_dotted(above.block.marker):
        return False
    return block.indent < above.block.indent - _SAME_INDENT

"""Lines become paragraphs: a line break may end one, or may only be where the text was wrapped."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from cega.documents import cues
from cega.documents.blocks import Block
from cega.documents.hyphens import Vocabulary, unwrapped
from cega.documents.labels import (
    counts_on,
    is_bullet,
    leading_caption,
    leading_id,
    leading_marker,
    next_number,
    possible_id,
)
from cega.documents.passage import Passage

_CONTENTS_ENTRY = re.compile(r"(?:[.·_] ?){4}\s*(?:\w{1,2} ?[-–] ?)?(?:\d{1,4}|[ivxlIVXL]{1,6})$")
_PAGE_ENDS = tuple("0123456789ivxlIVXL")
_BROKEN_WORD = re.compile(r"[^\W\d_]-")
_LONE_TAG = re.compile(r"[\[(][^\[\]()]{1,40}[\])]\.?(?: |$)")
_UNIT_THEN_STOP = re.compile(r"[smgVAWCFKN]\.")
_SHORT_LINE = 45


def is_contents_entry(text: str) -> bool:
    """A requirement that is styled as a heading has an entry too, but 'shall be 0....255' is none."""
    paged = text.endswith(_PAGE_ENDS) and _CONTENTS_ENTRY.search(text, max(0, len(text) - 40)) is not None
    if (paged or "." * 10 in text) and not cues.is_requirement(text):
        return True
    return paged and "." * 7 in text.replace(" ", "")


def has_label(text: str) -> bool:
    """Whether preformatted text opens with a bullet, number or id, as code does not."""
    opening = " ".join(text[:200].split())
    return bool(leading_marker(opening) or leading_id(opening))


def starts_with_label(previous: str, line: str) -> bool:
    """Whether `line` opens with its own bullet, number, id or caption, rather than with a wrapped reference."""
    if marker := leading_marker(line):
        if is_bullet(marker.text):
            return marker.text not in "-–—+*§" or not (cues.needs_more(previous) and line[marker.end].isdigit())
        if previous[-1].isdigit() and _UNIT_THEN_STOP.fullmatch(marker.text):
            return False
        if marker.end == len(line) or (marker.text.endswith(")") and previous.count("(") > previous.count(")")):
            return cues.has_stop(previous)
        return not cues.needs_more(previous) or marker.text in ("a)", "(a)", "a.", "1)", "(1)", "i)", "(i)")
    if cues.dangles(previous):
        return False
    if (caption := leading_caption(line)) and not line[0].islower():
        return ":" in line[: caption[1]] or cues.has_stop(previous)
    label = leading_id(line)
    if label is None:
        return cues.has_stop(previous) and possible_id(line) is not None
    if _LONE_TAG.match(line):
        # Only the whole document shows whether a tag on a line of its own names the text above or below.
        return label.end == len(line) or not (cues.is_requirement(previous) or line[label.end].islower())
    return cues.has_stop(previous) or (label.end < len(line) and "." not in line[len(label.text) : label.end])


def is_titled(line: str) -> bool:
    """Whether it is an id or a number with at most a title after it."""
    label = leading_id(line) or leading_marker(line)
    if label is None or is_bullet(label.text):
        return False
    return label.end == len(line) or (cues.is_title(line[label.end :]) and not cues.opens_sentence(line, label.end))


def open_sentence(lines: Sequence[str]) -> str:
    """The end of a paragraph's lines, from where their last sentence starts, with no id or number."""
    text = " ".join(lines[-4:]).rpartition(". ")[2]
    label = leading_id(text) or leading_marker(text)
    return text[label.end : label.end + 1].upper() + text[label.end + 1 :] if label else text


def starts_paragraph(lines: Sequence[str], line: str, *, wrapped: bool, listing: bool = False) -> bool:
    """Whether, by the words alone, `line` is no part of the paragraph that `lines` begin."""
    previous = lines[-1]
    opening, marker = leading_marker(lines[0]), leading_marker(line)
    if opening and marker and counts_on(opening.text, marker.text):
        return True
    if opening and cues.has_stop(previous) and next_number(opening.text, line):
        return True
    if starts_with_label(previous, line) or (_LONE_TAG.match(line) and leading_id(line) and leading_id(lines[0])):
        return True
    if cues.dangles(previous) or _BROKEN_WORD.search(previous[-2:]):
        return listing and previous[-1] == ","
    if listing and (not wrapped or len(previous) < _SHORT_LINE or previous[-1] in ":;"):
        return True
    if not line[0].isupper():
        after_caption = len(lines) == 1 and previous[-1] == ":" and leading_caption(previous) is not None
        return after_caption or (len(lines) == 1 and _is_jotted(previous) and _is_jotted(line))
    if cues.has_stop(previous):
        return _ends_remark(lines[0], line)
    if len(lines) == 1 and (is_titled(previous) or (leading_caption(previous) and len(previous) < _SHORT_LINE)):
        return True
    if cues.opens_sentence(line):
        return True
    recent = open_sentence(lines)
    titled = cues.is_title(recent) and not cues.opens_sentence(recent)
    if cues.has_subject_then_shall(line) and (titled or cues.is_requirement(recent)):
        return not cues.opens_with_condition(recent) or cues.is_requirement(recent)
    return False


def _is_jotted(line: str) -> bool:
    """Whether it is a whole requirement that was typed without its capital letter."""
    return line[0].islower() and cues.opens_sentence(line.capitalize()) and cues.is_requirement(line)


def _ends_remark(opening: str, line: str) -> bool:
    """A requirement that starts on a line of its own is no part of the 'Note:' or 'Priority:' above it."""
    kind, _ = leading_caption(opening) or (None, 0)
    return kind not in (None, "text") and (cues.says_shall(line) or cues.opens_with_condition(line))


def paragraphs_of(lines: Iterable[Passage], vocabulary: Vocabulary | None = None) -> Iterator[Block]:
    """With a vocabulary, lines are taken to be wrapped to a width. Without, someone typed each break."""
    parts: list[Passage] = []
    texts: list[str] = []
    indent, listing = 0, False
    for raw in lines:
        line = raw.tidy()
        blank = not line.text or is_contents_entry(line.text)
        if parts and (blank or starts_paragraph(texts, line.text, wrapped=vocabulary is not None, listing=listing)):
            yield Block(unwrapped(parts, vocabulary), indent=indent)
            parts, texts = [], []
        if blank:
            listing = False
            continue
        if not parts:
            margin = raw.text[: len(raw.text) - len(raw.text.lstrip())]
            indent = len(margin.expandtabs(4))
        parts.append(line)
        texts.append(line.text)
        if line.text[-1] == ":":
            listing = leading_caption(line.text) is None
        elif listing and (cues.has_stop(line.text) or cues.has_modal(line.text) or leading_marker(line.text)):
            listing = False
    if parts:
        yield Block(unwrapped(parts, vocabulary), indent=indent)


def typed_paragraphs(passage: Passage) -> list[Block]:
    """The paragraphs in a cell or the like, whose text may have line breaks in it."""
    if "\n" in passage.text:
        return list(paragraphs_of(passage.lines()))
    passage = passage.tidy()
    return [Block(passage)] if passage.text and not is_contents_entry(passage.text) else []

"""Lines become paragraphs: a line break may end one, or may only be where the text was wrapped."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from cega.documents import cues
from cega.documents.blocks import Block
from cega.documents.labels import is_bullet, leading_caption, leading_id, leading_marker, possible_id
from cega.documents.passage import Passage, joined

_CONTENTS_ENTRY = re.compile(r"(?:[.·_] ?){4}\s*(?:\w{1,2} ?[-–] ?)?(?:\d{1,4}|[ivxlIVXL]{1,6})$")
_BROKEN_WORD = re.compile(r"[^\W\d_]-$")
_SUSPENDED = re.compile(r"(?:and|or|to)\b")
_SUBJECT_THEN_SHALL = re.compile(r"[A-Z]\S*(?: \S+){0,3} (?i:shall|must)\b")
_LONE_TAG = re.compile(r"[\[(][^\[\]()]{1,40}[\])]\.?(?: |$)")
_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_PREFIXES = frozenset(("non", "self", "anti", "semi", "cross", "well", "user", "real", "read", "high", "low", "off"))
_SHORT_LINE = 45


class Vocabulary:
    """A document's own words, which tell whether a hyphen at a line end belongs to the word."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._words: frozenset[str] | None = None

    def __contains__(self, word: str) -> bool:
        if self._words is None:
            self._words = frozenset(_WORD.findall(self._text.lower()))
        return word.lower() in self._words

    def is_one_word(self, head: str, tail: str, *, hyphenating: bool = True) -> bool:
        if f"{head}-{tail}" in self or not tail.islower() or not head[1:].islower() or "-" in head:
            return False
        if head + tail in self:
            return True
        return hyphenating and head.lower() not in _PREFIXES and not self._are_both_words(head, tail)

    def _are_both_words(self, head: str, tail: str) -> bool:
        # Each half is in the text once already, as a piece of this very word.
        lowered = self._text.lower()
        return all(len(half) > 2 and lowered.count(f" {half.lower()} ") > (half is tail) for half in (head, tail))


def is_contents_entry(text: str) -> bool:
    return _CONTENTS_ENTRY.search(text, max(0, len(text) - 40)) is not None and not cues.is_requirement(text)


def starts_with_label(previous: str, line: str) -> bool:
    """Whether `line` opens with its own bullet, number, id or caption, rather than with a wrapped reference."""
    if marker := leading_marker(line):
        if is_bullet(marker.text):
            return marker.text not in "-–—+*§" or not (cues.needs_more(previous) and line[marker.end].isdigit())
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
        return label.end < len(line) and not cues.is_requirement(previous) and not line[label.end].islower()
    return cues.has_stop(previous) or (label.end < len(line) and "." not in line[len(label.text) : label.end])


def is_titled(line: str) -> bool:
    """Whether it is an id or a number with at most a title after it."""
    label = leading_id(line) or leading_marker(line)
    if label is None or is_bullet(label.text):
        return False
    return label.end == len(line) or (cues.is_title(line[label.end :]) and not cues.opens_sentence(line, label.end))


def starts_paragraph(lines: Sequence[str], line: str, *, wrapped: bool, listing: bool = False) -> bool:
    """Whether, by the words alone, `line` is no part of the paragraph that `lines` begin."""
    previous = lines[-1]
    if starts_with_label(previous, line) or (_LONE_TAG.match(line) and leading_id(line) and leading_id(lines[0])):
        return True
    if cues.dangles(previous) or _BROKEN_WORD.search(previous[-2:]):
        return listing and previous[-1] == ","
    if listing and (not wrapped or len(previous) < _SHORT_LINE or previous[-1] in ":;"):
        return True
    if not line[0].isupper():
        return len(lines) == 1 and previous[-1] == ":" and leading_caption(previous) is not None
    if cues.has_stop(previous):
        return False
    if len(lines) == 1 and (is_titled(previous) or (leading_caption(previous) and len(previous) < _SHORT_LINE)):
        return True
    if cues.opens_sentence(line):
        return True
    recent = " ".join(lines[-4:]).rpartition(". ")[2]
    if _SUBJECT_THEN_SHALL.match(line) and (cues.is_requirement(recent) or cues.is_title(recent)):
        return not cues.opens_with_condition(recent) or cues.is_requirement(recent)
    return False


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


def unwrapped(lines: Sequence[Passage], vocabulary: Vocabulary | None, *, hyphenating: bool = True) -> Passage:
    """The lines of one paragraph, joined, with words that a line end broke made whole."""
    parts = []
    for line, following in zip(lines, lines[1:], strict=False):  # noqa: RUF007
        text = line.text
        if len(text) < 2 or text[-1] not in "-/" or text[-2] == " " or _SUSPENDED.match(following.text):
            parts.append(Passage(text + " ", line.anchors))
            continue
        head, tail = text[:-1].rpartition(" ")[2].lstrip('("“'), _WORD.match(following.text)
        broken = vocabulary is not None and text[-1] == "-" and tail is not None
        if broken and tail and vocabulary and vocabulary.is_one_word(head, tail[0], hyphenating=hyphenating):
            line = line.cut(0, len(text) - 1)
        parts.append(line)
    return joined([*parts, lines[-1]], "")

"""Join wrapped lines, and make whole the words that a line end broke."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from cega.documents.passage import Passage, joined

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_HEAD = re.compile(r"\b[^\W\d_]+$")
_TAIL = re.compile(r"- *\n *([a-z]+)")
_LONGEST_WORD = 40
_SUSPENDED = re.compile(r"(?:and|or|to)\b")
_FIRST_HALVES = re.compile(r"non|anti|self|semi|cross|well|built|user|real|high|low|one|two|three|four|five|half")
_SECOND_HALVES = re.compile(r"based|defined|specified|related|only|level|time|safe|critical|specific|up|off|down")
_ENDINGS = re.compile(r"(?:e[rn]|est|ed|ing|ly|ness|ity|i[sz]e|i[sz]ation|name|cipat\w+)(?:s|d|ed|ing)?")
_ENOUGH_EXAMPLES = 8


class Vocabulary:
    """A document's own words, which tell whether a hyphen at a line end belongs to the word."""

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def _broken(self) -> list[tuple[str, str]]:
        """The two halves of each word that has a hyphen at a line end."""
        text = self._text
        return [
            (head[0], tail[1])
            for tail in _TAIL.finditer(text)
            if (head := _HEAD.search(text, max(0, tail.start() - _LONGEST_WORD), tail.start()))
        ]

    @cached_property
    def _words(self) -> Counter[str]:
        words: Counter[str] = Counter()
        for token, times in Counter(self._text.lower().split()).items():
            for word in _WORD.findall(token):
                words[word] += times
        words.subtract(half.lower() for halves in self._broken for half in halves)
        return +words

    @cached_property
    def _hyphenates(self) -> bool:
        """Word, unlike TeX, usually breaks a line only at a hyphen that is there already."""
        broken = [(head + tail).lower() for head, tail in self._broken]
        return len(broken) < _ENOUGH_EXAMPLES or 4 * sum(word in self._words for word in broken) >= len(broken)

    def is_one_word(self, head: str, tail: str) -> bool:
        if not tail.islower() or not head[1:].islower() or "-" in head:
            return False
        head = head.lower()
        whole, hyphenated = self._words[head + tail], self._words[f"{head}-{tail}"]
        if whole or hyphenated:
            return whole > hyphenated
        if _ENDINGS.fullmatch(tail):
            return True
        if _FIRST_HALVES.fullmatch(head) or _SECOND_HALVES.fullmatch(tail):
            return False
        return self._hyphenates and not all(len(half) > 2 and half in self._words for half in (head, tail))


def unwrapped(lines: Sequence[Passage], vocabulary: Vocabulary | None) -> Passage:
    """The lines of one paragraph as one. Without a vocabulary, every hyphen stays."""
    parts = []
    for line, following in pairwise(lines):
        text = line.text
        if len(text) < 2 or text[-1] not in "-/" or text[-2] == " " or _SUSPENDED.match(following.text):
            parts.append(Passage(text + " ", line.anchors))
            continue
        head, tail = text[:-1].rpartition(" ")[2].lstrip('("“'), _WORD.match(following.text)
        broken = text[-1] == "-" and tail and vocabulary and vocabulary.is_one_word(head, tail[0])
        parts.append(line.cut(0, len(text) - 1) if broken else line)
    return joined([*parts, lines[-1]], "")

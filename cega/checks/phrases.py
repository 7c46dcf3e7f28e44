"""Find listed phrases in a sentence as whole words, so that "delivery" never holds "very"."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from cega.extraction.model import Span

NUMBER = "<number>"
"""In a listed phrase, this stands for any number."""

_TOKEN = re.compile(r"(?i:<number>)|\d+(?:[.,]\d+)*(?!\w*-\w)|\w+(?:[-‐‑'’]\w+)*|\S")
_LEVELLED = str.maketrans("‐‑’", "--'")
_NUMBER_WORD = re.compile(
    r"zero|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|fifteen|(?:twen|thir|for|fif|six|nine)ty"
    r"|hundred|thousand|million"
)
_QUOTED = re.compile(r"\"[^\"]{1,200}\"|“[^“”]{1,200}”|(?<!\w)['‘][^'‘’]{1,80}['’](?!\w)|`[^`]{1,200}`")
_BRACKETED = re.compile(r"\([^()]*\)")


class Words:
    """A sentence as tokens. `keys` are what phrases are compared with."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.keys = _keys(text)

    @cached_property
    def spans(self) -> list[Span]:
        return [Span(*match.span()) for match in _TOKEN.finditer(self.text)]

    def span(self, first: int, past: int) -> Span:
        return Span(self.spans[first].start, self.spans[past - 1].end)

    def is_quoted(self, span: Span) -> bool:
        return any(start < span.start and span.end < end for start, end in self._quotations)

    def is_bracketed(self, span: Span) -> bool:
        return any(start < span.start and span.end < end for start, end in self._brackets)

    def is_name(self, first: int) -> bool:
        """Whether a word has a capital that neither its place nor a sentence all in capitals explains."""
        if first == 0 or self.keys[first - 1] in ":;.)-•" or self.text.isupper():
            return False
        return self.text[self.spans[first].start].isupper()

    @cached_property
    def _quotations(self) -> list[tuple[int, int]]:
        return [match.span() for match in _QUOTED.finditer(self.text)]

    @cached_property
    def _brackets(self) -> list[tuple[int, int]]:
        return [match.span() for match in _BRACKETED.finditer(self.text)]


class Phrases:
    """A list of phrases, indexed by their first word."""

    def __init__(self, phrases: Iterable[str] = ()) -> None:
        self._all = {tuple(_keys(phrase)) for phrase in phrases} - {()}
        self._lengths = sorted({len(phrase) for phrase in self._all}, reverse=True)
        self._firsts = frozenset(phrase[0] for phrase in self._all)
        self._any_number = any(NUMBER in phrase for phrase in self._all)

    def __bool__(self) -> bool:
        return bool(self._all)

    def find(self, words: Words) -> Iterator[tuple[int, int]]:
        """The first and past-the-last token of each match: the longest ones, without overlaps."""
        if NUMBER not in self._firsts and self._firsts.isdisjoint(words.keys):
            return
        past = 0
        for first, key in enumerate(words.keys):
            may_start = key in self._firsts or (NUMBER in self._firsts and _is_number(key))
            if first >= past and may_start and (length := self.starting_at(words, first)):
                past = first + length
                yield first, past

    def starting_at(self, words: Words, first: int) -> int:
        """The length of the longest phrase that starts at a token, or 0."""
        room = len(words.keys) - first
        return next((n for n in self._lengths if n <= room and self._has(words.keys[first : first + n])), 0)

    def ending_at(self, words: Words, past: int) -> bool:
        return any(n <= past and self._has(words.keys[past - n : past]) for n in self._lengths)

    def _has(self, keys: list[str]) -> bool:
        if tuple(keys) in self._all:
            return True
        return self._any_number and tuple(NUMBER if _is_number(key) else key for key in keys) in self._all


def _keys(text: str) -> list[str]:
    if text.isascii():
        return _TOKEN.findall(text.lower())
    return [token.lower().translate(_LEVELLED) for token in _TOKEN.findall(text)]


def _is_number(key: str) -> bool:
    return key[0].isdigit() or _NUMBER_WORD.fullmatch(key) is not None

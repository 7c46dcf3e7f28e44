"""The text of a page, from PDFium, as spans with their positions."""

from __future__ import annotations

import ctypes
import math
import re
import sys
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any

import pypdfium2.raw as pdfium

from cega.documents.formats.pdf.drawing import page_drawing
from cega.documents.formats.pdf.model import RAISED_END, RAISED_START, Frame, Page, Rule, Span
from cega.documents.formats.typography import SYMBOL_FONT

# PDFium puts U+0002 or U+FFFE for a hyphen at the end of a line, and leaves the line break out.
_WORD = re.compile(r"[^ \r\n\t\xa0\x02\ufffe]+[\x02\ufffe]?|[\x02\ufffe]")
_LINE = re.compile(r"[^ \r\n][^\r\n]*")
_MAY_BE_RAISED = re.compile(r"[\d*†‡]")
_UNMAPPED = re.compile(
    r"[A-Za-z][\x00\x01\x03-\x08\x0b\x0c\x0e-\x1f\ufffd\ue000-\uefff]|[\x00\x0b\x0c\x0e-\x1f\ufffd][a-z]"
)
_ENGLISH = re.compile(r"\b(?:the|and|of|to|shall|is|in|for)\b", re.IGNORECASE)
_BOLD = re.compile(rb"(?i:bold|black|heavy|demi)|BX|-Medi\b")
# TeX's bitmap fonts have no map, but keep their ligatures at these codes.
_TEX_LIGATURES = dict(
    zip(
        b"\x0b\x0c\x0e\x0f\x1b\x1c\x1d\x1e\x1f", ["ff", "fi", "ffi", "ffl", "ff", "fi", "fl", "ffi", "ffl"], strict=True
    )
)
_CHARACTERS = {**SYMBOL_FONT, **_TEX_LIGATURES, 0: "\ufffd", 1: "\ufffd", 2: "-", 3: "\ufffd", 0xFFFE: "-", 0xAD: "-"}
_WIDE_GAP = 1.0
_FONT_NAME_BYTES = 128


@dataclass(slots=True)
class _Word:
    start: int
    end: int
    left: float
    right: float
    top: float
    bottom: float


def read_page(page: Any, number: int) -> Page:
    textpage = page.get_textpage()
    try:
        glyphs = _Glyphs(textpage, page.get_bbox())
        drawing = page_drawing(page.raw, glyphs.frame)
        spans = list(glyphs.spans(drawing.down, number))
        return Page(number, glyphs.frame.height, spans, drawing, glyphs.askew, glyphs.is_garbled())
    finally:
        textpage.close()


class _Glyphs:
    def __init__(self, textpage: Any, bounds: tuple[float, float, float, float]) -> None:
        self._raw = textpage.raw
        self._text = _characters(textpage)
        self._box, self._matrix = pdfium.FS_RECTF(), pdfium.FS_MATRIX()
        self._x, self._y = ctypes.c_double(), ctypes.c_double()
        self._font = ctypes.create_string_buffer(_FONT_NAME_BYTES)
        lines = [(line, self._turns(line.start())) for line in _LINE.finditer(self._text)]
        weights: Counter[int] = Counter()
        for line, turns in lines:
            weights[turns or 0] += len(line[0]) if turns is not None else 0
        self.frame = Frame(max(weights, key=weights.__getitem__, default=0), *bounds)
        self.askew = [line[0] for line, turns in lines if turns != self.frame.quarter_turns]
        self._lines = [line.span() for line, turns in lines if turns == self.frame.quarter_turns]

    def is_garbled(self) -> bool:
        if _UNMAPPED.search(self._text):
            return True
        if len(self._text) < 20 or _ENGLISH.search(self._text):
            return False
        return 2 * sum(pdfium.FPDFText_HasUnicodeMapError(self._raw, i) == 1 for i, _ in self._lines) > len(self._lines)

    def spans(self, rules: Sequence[Rule], page: int) -> Iterator[Span]:
        words = list(self._words())
        narrow = self._false_gap(words)
        run: list[_Word] = []
        for word in words:
            if run and _are_apart(run[-1], word, rules):
                yield self._span(run, narrow, page)
                run = []
            run.append(word)
        if run:
            yield self._span(run, narrow, page)

    def _words(self) -> Iterator[_Word]:
        # Two calls a word rather than one a letter, since the calls are most of the cost of reading.
        box, raw, get_box, frame = self._box, self._raw, pdfium.FPDFText_GetLooseCharBox, self.frame
        upright, page_left, page_top = frame.quarter_turns == 0, frame.left, frame.top
        for first, last in self._lines:
            for found in _WORD.finditer(self._text, first, last):
                start, end = found.span()
                get_box(raw, start, box)
                if upright:
                    left, top, bottom = box.left - page_left, page_top - box.top, page_top - box.bottom
                else:
                    left, _, top, bottom = self._turned_box()
                get_box(raw, end - 1, box)
                yield _Word(start, end, left, box.right - page_left if upright else self._turned_box()[1], top, bottom)

    def _turned_box(self) -> tuple[float, float, float, float]:
        """Left, right, top and bottom."""
        box = self._box
        (x0, y0), (x1, y1) = self.frame.point(box.left, box.top), self.frame.point(box.right, box.bottom)
        return min(x0, x1), max(x0, x1), min(y0, y1), max(y0, y1)

    def _false_gap(self, words: Sequence[_Word]) -> float:
        """The gap, in line heights, below which a space that PDFium made up is only uneven letter spacing."""
        pairs = [(a, b) for a, b in zip(words[::5], words[1::5], strict=False) if a.top == b.top and a.bottom > a.top]
        typed = [(b.left - a.right) / (a.bottom - a.top) for a, b in pairs if not self._is_made_up(a.end)]
        return 0.62 * min(median(typed), 0.55) if 2 * len(typed) > len(pairs) else 0.09

    def _is_made_up(self, index: int) -> bool:
        return bool(pdfium.FPDFText_IsGenerated(self._raw, index) == 1)

    def _span(self, words: Sequence[_Word], narrow: float, page: int) -> Span:
        lengths = [word.end - word.start for word in words]
        sample = words[lengths.index(max(lengths))]
        index = next((i for i in range(sample.start, sample.end) if self._text[i].isalpha()), sample.start)
        size, baseline = self._size(index), self._baseline(index)
        whole = self._text[words[0].start : words[-1].end]
        may_have_marks, plain = _MAY_BE_RAISED.search(whole) is not None, whole.isascii() and whole.isprintable()
        pieces, previous = [], None
        for word in words:
            if previous:
                close = word.left - previous.right < narrow * (previous.bottom - previous.top)
                pieces.append("" if close and self._is_made_up(previous.end) else " ")
            text = self._text[word.start : word.end]
            if may_have_marks and _MAY_BE_RAISED.search(text):
                pieces.append(self._marked(word, size, baseline))
            else:
                pieces.append(text if plain else _plain(text))
            previous = word
        bold = all(map(self._is_bold, {index, words[-1].start, words[len(words) // 2].start}))
        text = "".join(pieces).replace(RAISED_END + RAISED_START, "")
        return Span(text, words[0].left, words[-1].right, baseline, size, bold, page)

    def _marked(self, word: _Word, size: float, baseline: float) -> str:
        text = self._text[word.start : word.end]
        marks = [word.start + found.start() for found in _MAY_BE_RAISED.finditer(text)]

        def is_raised(index: int) -> bool:
            return self._baseline(index) < baseline - 0.15 * size and self._size(index) < 0.9 * size

        if not is_raised(marks[-1]) and (marks[0] == marks[-1] or not is_raised(marks[0])):
            return _plain(text)
        return "".join(
            RAISED_START + _plain(letter) + RAISED_END if is_raised(index) else _plain(letter)
            for index, letter in enumerate(text, word.start)
        )

    def _turns(self, index: int) -> int | None:
        pdfium.FPDFText_GetMatrix(self._raw, index, self._matrix)
        turns = math.atan2(self._matrix.b, self._matrix.a) / (math.pi / 2)
        return round(turns) % 4 if abs(turns - round(turns)) < 0.1 else None

    def _size(self, index: int) -> float:
        pdfium.FPDFText_GetMatrix(self._raw, index, self._matrix)
        size = abs(pdfium.FPDFText_GetFontSize(self._raw, index)) * math.hypot(self._matrix.a, self._matrix.b)
        return float(size) if size > 2 else 10.0  # Bitmap fonts give no usable size.

    def _baseline(self, index: int) -> float:
        pdfium.FPDFText_GetCharOrigin(self._raw, index, self._x, self._y)
        return self.frame.point(self._x.value, self._y.value)[1]

    def _is_bold(self, index: int) -> bool:
        length = pdfium.FPDFText_GetFontInfo(self._raw, index, self._font, _FONT_NAME_BYTES, None)
        return 0 < length <= _FONT_NAME_BYTES and _BOLD.search(self._font.value) is not None


def _characters(textpage: Any) -> str:
    """One character for each of PDFium's indices."""
    count = textpage.count_chars()
    text: str = textpage.get_text_range()
    if len(text) == count:
        return text
    codes = (pdfium.FPDFText_GetUnicode(textpage.raw, index) for index in range(count))
    return "".join(chr(code) if code <= sys.maxunicode else "\ufffd" for code in codes)


def _plain(text: str) -> str:
    if text.isascii() and text.isprintable():
        return text
    return text.translate(_CHARACTERS).encode("utf-16", "surrogatepass").decode("utf-16", "ignore")


def _are_apart(word: _Word, following: _Word, rules: Sequence[Rule]) -> bool:
    height, gap = word.bottom - word.top, following.left - word.right
    if word.top != following.top or word.bottom != following.bottom:
        overlap = min(word.bottom, following.bottom) - max(word.top, following.top)
        if overlap < 0.3 * min(height, following.bottom - following.top):
            return True
        height = max(height, following.bottom - following.top)
    if gap > _WIDE_GAP * height or gap < -height:
        return True
    if not rules:
        return False
    between = rules[bisect_left(rules, (word.right - 1,)) : bisect_left(rules, (following.left + 1,))]
    return bool(between) and any(rule.start < (word.top + word.bottom) / 2 < rule.end for rule in between)

"""Running headers, footers and page numbers in plain text that was laid out in pages."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from cega.documents import cues, labels
from cega.documents.passage import Passage

PAGE_NUMBER = re.compile(
    r"\W*(?:page\W*)?(?:(?:\d{1,2}|[a-z]) ?- ?)?(?:\d{1,4}|[ivx]{1,6})(?: ?(?:of|/) ?\d+)?[ –—)-]*", re.IGNORECASE
)

_PAGE_FOOT = re.compile(r"(?:^|  )\[?Page \d+(?: of \d+)?\]?\s*$")
_NUMBERS = re.compile(r"\d+|\b[ivxl]+\b")
_WIDE_GAP = " " * 10
_MOST_ROWS = 4


@lru_cache(maxsize=cues.RECENT)
def running_key(text: str) -> str:
    """What stays the same from page to page. An id or a section number is no page number."""
    kept = _id_end(text)
    if not PAGE_NUMBER.fullmatch(text) and (labels.leading_marker(text) or cues.has_modal(text) or is_prose(text)):
        kept = len(text)
    return "".join((text[:kept] + _NUMBERS.sub("#", text[kept:])).split())


def is_prose(text: str) -> bool:
    """Whether it reads as the first line of a paragraph."""
    return text.count(" ") > 5 and cues.opens_sentence(text) and "page" not in text.lower()


def names_requirement(text: str) -> bool:
    """Whether it starts with an id, or with 'ID:' and then one."""
    return _id_end(text) > 0


def _id_end(text: str) -> int:
    _, start = labels.leading_caption(text) or (None, 0)
    label = labels.leading_id(text[start:])
    return start + label.end if label and not PAGE_NUMBER.fullmatch(text) else 0


def without_page_breaks(lines: Sequence[Passage]) -> Sequence[Passage]:
    pages = _pages(lines)
    if len(pages) < 2:
        return lines
    edges = Counter(key for page in pages for key in {_key(line) for line in _near_edges(page)})

    def is_running(line: Passage) -> bool:
        text = line.text.strip()
        if not text or _PAGE_FOOT.search(text[-40:]) or PAGE_NUMBER.fullmatch(text[:40]):
            return True
        # Requirements often start with the same words, so prose has to come back on every page.
        enough = len(pages) if is_prose(text) or text[0].islower() else len(pages) / 2
        return edges[_key(line)] >= max(2, enough) and not cues.has_modal(text)

    kept: list[Passage] = []
    for page in pages:
        body = [index for index, line in enumerate(page) if not is_running(line)]
        if not body:
            continue
        last, first = kept[-1].text.strip() if kept else "", page[body[0]].text.strip()
        if last and not (cues.dangles(last) or first[0].islower()):
            kept.append(kept[-1].cut(0, 0))
        kept += page[body[0] : body[-1] + 1]
    return kept


def _pages(lines: Sequence[Passage]) -> list[list[Passage]]:
    pages: list[list[Passage]] = [[]]
    for line in lines:
        if line.text.startswith("\f"):
            pages.append([])
        pages[-1].append(line)
        if "Page" in line.text and _PAGE_FOOT.search(line.text[-40:]) and not cues.has_modal(line.text):
            pages.append([])
    return [page for page in pages if any(line.text.strip() for line in page)]


def _near_edges(page: Sequence[Passage]) -> list[Passage]:
    filled = [line for line in page if line.text.strip()]
    return filled[:_MOST_ROWS] + filled[-_MOST_ROWS:]


def _key(line: Passage) -> str:
    """A title on the left of a header stays the same, though the section that is named on its right changes."""
    text = line.text.strip()
    left = text.partition(_WIDE_GAP)[0]
    return running_key(left if " " in left else text)

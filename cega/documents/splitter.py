"""A paragraph becomes sentences."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator

from cega.documents.cues import dangles, has_subject_then_shall, is_requirement, opens_sentence
from cega.documents.labels import ID, ID_CAPTION, TAG_ID

# Tags after the full stop, such as [SSS-12] or (M), belong to the sentence before them.
_TAGS = (
    rf"(?: ?(?:[\[{{] ?{ID_CAPTION}{TAG_ID}(?:[,;] ?{ID}){{0,9}} ?[\]}}]"
    rf"|\({ID_CAPTION}{ID}\)|[\[(][A-Z]{{1,3}}[\])]|\[\d{{1,3}}\])\.?){{0,9}}"
)
_BOUNDARY = re.compile(
    rf"(?P<stop>[.!?]{{1,3}})(?P<closers>[\"”’')\]]{{0,3}})(?P<tags>{_TAGS})"
    r"(?: |$|(?<=[a-z]{2}\.)(?=(?:The|If|When) |\())"
    r"|(?<=[a-z0-9)\]]) (?=(?:The|If|When) [a-zA-Z])"
)
_ENCLOSED = re.compile(r"\([^()]{1,300}\)|“[^“”]{1,200}”|(?<![\w\"])\"(?=\S)[^\"]{1,200}(?<=\S)\"")
_NEVER_LAST = re.compile(r"e\.?g|i\.?e|cf|vs|viz|approx|incl|excl|resp|esp|mrs?|dr|prof|w\.r\.t|a\.k\.a", re.IGNORECASE)
_ABBREVIATION = re.compile(
    r"(?i:etc|figs?|nos?|nr|secs?|sect|ref|refs|para|ch|chap|vol|ver|rev|req|tab|eq|app|max|min|inc|ltd|corp|co|dept|st"
    r"|al|pp?|std|spec|temp|avg|est|ext|hrs?|ft|lbs?|jan|feb|aug|sept?|oct|nov|dec)|[A-Z]|(?:[A-Za-z]\.)+[A-Za-z]"
)
_NAME_IN_CODE = re.compile(r"[a-z]+[_A-Z]\w+|(?:the|if|when|it|this|otherwise)\b")
_FIRST_ENUMERATOR = re.compile(r": \(?[1aA]\.")
_REACH = 600


def sentence_spans(text: str) -> Iterator[tuple[int, int]]:
    """The (start, end) of each sentence in tidy text."""
    start = 0
    enclosed: list[tuple[int, int]] | None = None
    for found in _BOUNDARY.finditer(text):
        if enclosed is None:
            enclosed = [span.span() for span in _ENCLOSED.finditer(text) if not is_requirement(span[0])]
        inside = bisect_right(enclosed, (found.start(), 0)) - 1
        if inside >= 0 and enclosed[inside][1] > found.end():
            continue
        if _ends_sentence(text[max(start, found.start() - _REACH) : found.start()], found):
            yield start, found.end() - found[0].endswith(" ")
            start = found.end()
    if start < len(text):
        yield start, len(text)


def _ends_sentence(before: str, found: re.Match[str]) -> bool:
    after = found.string[found.end() : found.end() + _REACH]
    if not found["stop"]:
        return is_requirement(before) and not dangles(before) and is_requirement(after.partition(". ")[0])
    word = before.rpartition(" ")[2].lstrip("(\"“'[")
    if not after or after[0] in ",;:)" or (_NEVER_LAST.fullmatch(word) and not found["closers"]):
        return False
    if found["tags"]:
        return True
    if len(word) <= 2 and word.isalnum() and _FIRST_ENUMERATOR.search(before + ".") and _counts_on(before, word):
        return False
    second_requirement = is_requirement(before) and has_subject_then_shall(after)
    if found["closers"] and after[0].islower():
        return False
    if _ABBREVIATION.fullmatch(word) or found["stop"] == "...":
        return opens_sentence(after) or (second_requirement and after[0].isupper())
    return not after[0].islower() or second_requirement or _NAME_IN_CODE.match(after) is not None


def _counts_on(before: str, word: str) -> bool:
    """Whether `word` is the next number of a list that runs in the sentence: 'shall: 1. stop 2. close'."""
    earlier = str(int(word) - 1) if word.isdecimal() else chr(ord(word[0]) - 1) + word[1:]
    return before.endswith(f": {word}") or f" {earlier}. " in before

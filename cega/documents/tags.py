"""Requirement ids in brackets, after a sentence or inside it: 'shall [SRS-17] stop', 'shall stop. [SSS208]'."""

from __future__ import annotations

import re
from collections.abc import Iterable

from cega.documents.cues import has_modal, needs_more
from cega.documents.labels import ID, ID_CAPTION, TAG_ID, family, is_id, is_known_family, series
from cega.documents.passage import Passage

_TAG = re.compile(
    rf" ?(?P<bracket>[\[{{(]) ?{ID_CAPTION}(?P<id>{TAG_ID}|\d{{1,3}}(?:\.\d{{1,4}}){{1,12}})"
    rf"(?:[,;] ?{ID}){{0,9}} ?[\]}})]"
)
_PRIORITY_MARK = re.compile(
    r"(?<=\.) ?[\[(](?:[A-Z]{1,3}|\d{1,3})[\])]\.?$|(?:(?<=[:;,])|(?<= and)|(?<= or)) \([MOI]\)$"
)
_ONLY_TAGS = re.compile(r"(?: ?[\[{(][^\[\](){}]{1,80}[\]})]|[.:;,]){0,12}")
_AFTER_SHALL = re.compile(r"(?i:shall|must|should|will)(?: not)?$")
_CITING = re.compile(r"(?i:\b(?:on|and|or|standard|document|specification|reference|ref\.?))$")
_STANDARD = re.compile(r"(?:RFC|IEEE|ISO|IEC|MIL|DO|EN|RS|RD|AD|REF|UTF|IPV|SHA|AES)$")


class Tags:
    """Tells a document's ids from its references and symbols, by where in the sentence each series stands."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._families = series(
            _id(found) for text in texts for found in _TAG.finditer(text) if _stands_as_tag(found) and has_modal(text)
        )

    def is_lone_tag(self, text: str) -> bool:
        """Whether a paragraph is only a tag that has come away from the end of its sentence."""
        found = _TAG.fullmatch(text)
        return found is not None and family(found["id"]) in self._families

    def taken_from(self, sentence: Passage, *, has_id: bool) -> tuple[Passage, tuple[str, ...]]:
        """The sentence without its tags, and their ids. With an id already, tags in it are references."""
        tags = [found for found in _TAG.finditer(sentence.text) if self._is_tag(found, has_id)]
        sentence = sentence.replaced((*found.span(), "") for found in tags)
        if mark := _PRIORITY_MARK.search(sentence.text, max(0, len(sentence.text) - 8)):
            sentence = sentence.cut(0, mark.start())
        if tags and sentence.text.endswith(".."):
            sentence = sentence.cut(0, len(sentence.text) - 1)
        return sentence.stripped(), tuple(map(_id, tags))

    def _is_tag(self, found: re.Match[str], has_id: bool) -> bool:
        before = _before(found)
        if not is_id(_id(found)):
            return found["id"][0].isdigit() and _AFTER_SHALL.search(before) is not None
        if before.endswith((".", '."', ".”", ":")) and _is_last(found) and found["bracket"] != "(":
            return not _STANDARD.match(family(found["id"]))
        if _AFTER_SHALL.search(before):
            return True
        if (has_id and not before.endswith(".")) or _cites(before):
            return False
        usual = family(_id(found)) in self._families or is_known_family(_id(found))
        return usual and (found["bracket"] != "(" or _is_last(found))


def _id(found: re.Match[str]) -> str:
    return found["id"] if is_id(found["id"]) else found["id"].replace(" ", "")


def _before(found: re.Match[str]) -> str:
    return found.string[max(0, found.start() - 20) : found.start()]


def _is_last(found: re.Match[str]) -> bool:
    return _ONLY_TAGS.fullmatch(found.string, found.end()) is not None


def _cites(before: str) -> bool:
    return needs_more(before) or _CITING.search(before) is not None


def _stands_as_tag(found: re.Match[str]) -> bool:
    before = _before(found)
    if not is_id(_id(found)) or _STANDARD.match(family(_id(found))):
        return False
    if before.endswith(".") or _AFTER_SHALL.search(before):
        return True
    # '(V1)' and '(V2)' are more likely two valves than two requirements.
    numbered = found["bracket"] != "(" or re.search(r"-\d|\d{3}", _id(found))
    return bool(numbered) and not _cites(before) and found.string[found.end() : found.end() + 1] in ("", ".")

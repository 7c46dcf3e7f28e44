"""What stands in front of a paragraph's words: a bullet, a number, a requirement id, or a caption ('Rationale:')."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from cega.documents.cues import RECENT, opens_sentence

BULLET = "•"

ID = (
    r"(?:(?:[Rr]equirement|REQUIREMENT|Req\.?|REQ|N?FR|SRS?|UC) ?#? ?\d{1,6}(?:[.-]\d{1,6}){0,8}[a-z]?"
    r"|(?=[\w./-]{0,60}\d)[A-Za-z][A-Za-z0-9]{0,30}(?:(?:[-_.]{1,2}|(?<=[A-Z])/)[A-Za-z0-9]{1,30}){0,12}(?:\(\d{1,2}\))?)"
)
TAG_ID = rf"(?:{ID}|[A-Z]{{2,6}} \d{{2,6}})"
"""In brackets, an id may have a stray space in it."""
ID_CAPTION = r"(?:(?:(?:Req\.? |Requirement )?I[Dd]|Req\.?|Requirement)(?:: ?| (?=[A-Z])))?"
"""What may stand before an id in brackets: '(ID: FR-1)'."""
_WHOLE_ID = re.compile(ID)
_ID_END = re.compile(r"\d(?:[A-Za-z]{0,2}|[.-][a-zA-Z])\)?$|[-_.]\d{2,}[-_.]")
_LEADING_ID = re.compile(
    rf"(?:[\[{{<(] ?{ID_CAPTION}(?P<wrapped>{ID}) ?[\]}}>)](?: ?[:–—-](?= ))?"
    rf"|(?:(?:Requirement|REQUIREMENT|Req\.) (?=[A-Z]))?"
    rf"(?P<bare>{ID})(?P<separator> ?[:–—]| ?-(?= )|[.)](?= |$)|(?= |$))) ?"
)
_LEADING_NAME = re.compile(
    rf"\[?(?P<name>{ID}(?=, ?{ID})"  # The first of several
    r"|(?:R|[A-Z]{2,6}(?:-[A-Z]{2,6}){0,4}) \d{1,6}(?:\.\d{1,4}){0,8}|\d{1,3}(?:\.\d{1,3}){0,8}-\d{1,4}"  # R 12, 3.2-1
    r"|[A-Za-z]{2,30}(?:[._][A-Za-z]{2,30}){1,9}|[A-Z]{2,30}(?:[-_.][A-Z]{2,30}){1,9})"  # Order.Place, PUMP-STOP
    rf"(?:(?:, ?{ID}){{0,9}}\])?:? "
)
_KNOWN_FAMILY = re.compile(r"(?i:req|requirement|rq|srs|sss|swr|sys|[hl]lr|n?fr|sr)(?![a-z])|.*[-_](?i:req)")
_NOUN_NEXT = re.compile(r"(?!(?:the|an?|if|when|while|all|each|it|there)\b)[a-z]+ (?!shall|must)")
_VERB_NEXT = re.compile(r"(?i:shall|must|should|will|may|can|is|are|has|have|and|or|to|of)\b")

_BULLETS = "•◦▪▫■□●○◆◇♦❖➢➤►▶✓✔·∙‣⁃\ue000-\uf8ff"
_ENUMERATOR = r"(?:\d{1,3}|[a-zA-Z]|[ivx]{2,5}|[IVX]{2,5})"
_UNIT = r"(?:[kMG]?(?:V|A|W|Hz|B|Pa|N|J|K|bps|b)|VDC|VAC|C|F|L|RPM|Volts?|Amps?)\b(?! [a-z]+ (?:shall|must))"
_MARKER = re.compile(
    rf"(?:(?P<bullet>[{_BULLETS}]) ?|(?P<dash>[-–—*+Ø]|§(?! \d)|o(?= [A-Z]| [a-z]{{2}})) "
    rf"|(?:§ ?)?(?P<number>#\d{{1,5}}:? (?=[A-Z])"
    rf"|(?:[A-Z]\.)?\d{{1,3}}(?:\.\d{{1,4}}){{2,9}}(?:\.?[a-z]\b)?[.):]?(?: |$|(?=[A-Z][a-z]))"
    rf"|(?:\d{{1,3}}|[A-Z])\.\d{{1,4}}(?:[.):] | (?=A [a-z]|(?!{_UNIT})[A-Z\[\"“‘(])|\.?$|\.?(?=[A-Z][a-z]{{2}}))"
    rf"|\({_ENUMERATOR}\)(?: |$)|{_ENUMERATOR}\.?\)(?: |$|(?=[A-Z]))|{_ENUMERATOR}\.(?: |$)"
    rf"|\d{{1,2}}\.(?=[A-Z][A-Za-z])|\[\d{{1,4}}(?:\.\d{{1,4}})*\] (?=[A-Z])))"
)
_BARE_NUMBER = re.compile(r"(\d{1,4}) (?=[A-Z])")
_NUMBER = re.compile(r"\d+(?:\.\d+)*")
_DOTTED = re.compile(r"(?:\d+|[A-Z])(?:\.\d+)+")

Caption = Literal["id", "text", "title", "note", "attribute", "status"]
_CAPTIONS: dict[Caption, str] = {
    "id": r"(?:(?:requirement|req\.?|unique|object) ?)?(?:id|identifier|uid|tag)"
    r"|(?:requirement|req\.?) ?(?:no\.?|#|number)",
    "text": r"(?:requirement )?(?:description|statement|text)|requirement|desc",
    "title": r"(?:requirement )?(?:title|name)",
    "note": r"rationale?|rat|justification|reason|motivation|(?:[a-z]+ )?notes?(?: \d+)?|n\.?b\.?|comments?|remarks?"
    r"|examples?(?: \d+)?|discussion|explanation|guidance|fit criteri(?:on|a)",
    "attribute": r"priority|source|parents?|children|verification(?: method)?|verified by|safety impact|criticality|dep"
    r"|trace(?:s|ability)?(?: to| from)?|depend(?:s on|enc(?:y|ies))|author|owner|originator|stability|risk|attributes",
    "status": r"(?:requirement )?status",
}
_CAPTION_NAMES = "|".join(f"(?P<{kind}>{words})" for kind, words in _CAPTIONS.items())
_CAPTION = re.compile(rf"\(?(?:{_CAPTION_NAMES})(?: ?:| [-–—](?= )|—|$) ?", re.IGNORECASE)
_CAPTION_END = re.compile(r"[:–—-]")
_LONGEST_CAPTION = 32


class Label(NamedTuple):
    text: str
    end: int
    """Where the paragraph's own words start."""


@lru_cache(maxsize=RECENT)
def leading_marker(text: str, *, in_heading: bool = False) -> Label | None:
    if found := _MARKER.match(text):
        return Label(found[found.lastgroup or 0].strip(), found.end())
    found = _BARE_NUMBER.match(text)
    if found and (in_heading or opens_sentence(text, found.end())):
        return Label(found[1], found.end())
    return None


def is_bullet(marker: str) -> bool:
    return len(marker) == 1 and (marker in "oØ" or not marker.isalnum())


def number_of(marker: str) -> str:
    """'3.1.' and '4)' as one would cite them: '3.1', '4'. '(2)' stays."""
    return marker if marker.startswith("(") else marker.strip("[].):#")


def is_dotted(marker: str) -> bool:
    return _DOTTED.match(marker) is not None


def counts_on(earlier: str, marker: str) -> bool:
    """Whether one marker is the next after another: 'b)' after 'a)', '10.' after '9.'."""
    first, second = earlier.strip("().[]"), marker.strip("().[]")
    if earlier.replace(first, "") != marker.replace(second, ""):
        return False
    if first.isdecimal() and second.isdecimal():
        return int(second) == int(first) + 1
    return len(first) == len(second) == 1 and ord(second) == ord(first) + 1


def next_number(earlier: str, text: str) -> Label | None:
    """The '4.21' of '4.21 Pumps shall stop', which would be a quantity if it did not come after 4.20."""
    head, dot, last = earlier.rpartition(".")
    wanted = f"{head}{dot}{int(last) + 1}" if last.isdecimal() else None
    return Label(wanted, len(wanted) + 1) if wanted and text.startswith(f"{wanted} ") else None


@lru_cache(maxsize=RECENT)
def leading_caption(text: str) -> tuple[Caption, int] | None:
    could_be = len(text) < _LONGEST_CAPTION or _CAPTION_END.search(text, 0, _LONGEST_CAPTION)
    found = _CAPTION.match(text) if could_be else None
    return next((kind, found.end()) for kind in _CAPTIONS if found[kind]) if found else None


def is_id(text: str) -> bool:
    return not text.isalpha() and _WHOLE_ID.fullmatch(text) is not None and _ID_END.search(text) is not None


def hidden_id(hidden: str) -> str | None:
    """Requirements tools keep their ids in hidden text: '[REQ-12]', 'SR7', '4.20'."""
    words = hidden.split()
    names = [word.strip("[]{}<>():.") for word in words] if len(words) <= 3 else []
    number = names[0] if len(names) == 1 and _NUMBER.fullmatch(names[0]) else None
    return next(filter(is_id, names), number)


def family(identifier: str) -> str:
    """What the ids of one series share: 'FR' for FR-12 and for FR-LOG-3."""
    return re.split(r"[\W\d_]", identifier, maxsplit=1)[0].upper()


def is_known_family(identifier: str) -> bool:
    return _KNOWN_FAMILY.match(identifier) is not None


def series(identifiers: Iterable[str]) -> frozenset[str]:
    """The families that have several members. A lone 'RS-232' is more likely a name than an id."""
    members = defaultdict(set)
    for identifier in identifiers:
        members[family(identifier)].add(identifier)
    return frozenset(name for name, found in members.items() if len(found) > 1)


@lru_cache(maxsize=RECENT)
def leading_id(text: str, families: frozenset[str] = frozenset()) -> Label | None:
    """The id that starts a paragraph. Where it could be the subject instead, only one of `families` counts."""
    found = _LEADING_ID.match(text)
    if found is None or not is_id(identifier := found["wrapped"] or found["bare"]):
        return _leading_name(text)
    if text.startswith(("=", ",", ";"), found.end()):
        return None
    if _VERB_NEXT.match(text, found.end()) and not found["separator"] and text[found.end()].islower():
        return None
    if identifier[0].islower() and not (re.search(r"[-_.]\d", identifier) or is_known_family(identifier)):
        return None
    plain = found["wrapped"] or found["separator"] or found.end() == len(text) or opens_sentence(text, found.end())
    in_series = family(identifier) in families and not _NOUN_NEXT.match(text, found.end())
    if plain or in_series or is_known_family(identifier):
        return Label(identifier, found.end())
    return None


def _leading_name(text: str) -> Label | None:
    """An id of an unusual shape, which counts only where a sentence plainly starts after it."""
    found = _LEADING_NAME.match(text)
    return Label(found["name"], found.end()) if found and opens_sentence(text, found.end()) else None


def possible_id(text: str) -> str | None:
    """The first word, if it could be an id: it then counts towards a series."""
    found = _LEADING_ID.match(text)
    if found is None or not is_id(identifier := found["wrapped"] or found["bare"]):
        return None
    # 'IPv4 Addresses shall' and 'IPv6 Addresses shall' make no series.
    numbered = re.search(r"[-_. ]\d|^[A-Z]+\d", identifier) and not text[found.end() : found.end() + 1].islower()
    return identifier if numbered else None

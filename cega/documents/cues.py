"""The few facts of English that tell a requirement from a title, and a whole sentence from part of one."""

from __future__ import annotations

import re
from functools import lru_cache

RECENT = 256
"""How many answers to keep. A line is asked about several times while its paragraph is put together."""

_BINDING = re.compile(r"shall\b(?<!\wshall)|must\b(?<!\wmust)(?!(?:[ -]have)?\W?$)")  # 'Must have' is a priority.
_SHALL = re.compile(r"\bshall\b", re.IGNORECASE)
_TABLE = re.compile(r"\b(?:[Tt]able [A-Z]?[.-]?\d|(?:following|this) (?:\w+ )?table|table (?:below|above))")
_MODAL = re.compile(
    r"\b(?=[smwiahnSMW])(?:(?i:shall|must|should|will)|may|MAY|(?:is|are) required to|(?:has|have|needs?) to)\b"
)
_CONDITION = re.compile(
    r"(?:only )?(?:if|when|whenever|while|unless|until|upon|once|after|before|during|where|given|on (?!the\b)"
    r"|in (?:the )?(?:case|event)|as (?:soon|long) as|in .{1,40} (?:mode|state))\b",
    re.IGNORECASE,
)
_OPENER = re.compile(
    r"[\"“(]?(?:The|An?(?= [a-zA-Z]{2})(?! (?:and|or|is|are|to|of|in|shall|must)\b)"
    r"|If|When|Whenever|While|Unless|Until|Upon|Once|After|Before|During|Where|Given"
    r"|In|On(?= [a-z])|For|At|As|To|With|This|These|That|There|It|Its|They|Each|Every|All|Any|No(?= [a-z])|Only"
    r"|Otherwise|Then|However|Users?(?= [a-z])|IF|WHEN|WHILE|WHERE|THE)[ ,]"
)
_SUBJECT_THEN_SHALL = re.compile(r"\S+(?: \S+){0,3} (?i:shall|must)\b")
_NEEDS_MORE = re.compile(
    r"(?:\b(?:the|an?|of|to|in|by|with|for|from|at|into|than|as|that|which|is|are|be|shall|must|should|will|not|if"
    r"|when|its|their|each|per|see|between|within|via|under|(?i:(?:sub)?sections?|paragraphs?|clauses?)|Figure"
    r"|(?<=[a-z] )(?:Table|Appendix|Annex)|requirement|step|version)|e\.g\.,?|i\.e\.,?|[(=<>&])$"
)
_JOINS_ON = re.compile(r"(?:\b(?:and|or|but|nor|then)|[,/])$")
_TAGS_AT_END = r"(?: ?[\[(][^\[\]()]{1,40}[\])])*$"
_STOP = re.compile(r"[.!?][\"”’')\]]*" + _TAGS_AT_END)
_COLON = re.compile(":" + _TAGS_AT_END)
_MOST_TITLE_WORDS = 12
_TAIL = 100


def is_requirement(text: str) -> bool:
    """Whether it says 'shall' or 'must'."""
    lowered = text.lower()  # Far quicker than the pattern, which most text then never needs.
    return ("shall" in lowered or "must" in lowered) and _BINDING.search(lowered) is not None


def says_shall(text: str) -> bool:
    """In a remark, 'must' is everyday English, but 'shall' may be a requirement that has strayed."""
    return _SHALL.search(text) is not None


def cites_table(text: str) -> bool:
    """Whether it is a requirement that leaves part of its meaning to a table."""
    return "able" in text and _TABLE.search(text) is not None and is_requirement(text)


def first_modal(text: str) -> re.Match[str] | None:
    return _MODAL.search(text)


@lru_cache(maxsize=RECENT)
def has_modal(text: str) -> bool:
    """Whether it says 'shall', or something weaker such as 'should' or 'will'."""
    return _MODAL.search(text) is not None


def opens_with_condition(text: str) -> bool:
    return _CONDITION.match(text) is not None


def opens_sentence(text: str, start: int = 0) -> bool:
    """Whether it starts with a word that has a capital letter only at the start of a sentence."""
    return _OPENER.match(text, start) is not None


def has_subject_then_shall(text: str) -> bool:
    """Whether it starts with at most four words, and then 'shall' or 'must'."""
    return _SUBJECT_THEN_SHALL.match(text) is not None


def needs_more(text: str) -> bool:
    """Whether it ends with a word that cannot end a sentence or a list item."""
    return _NEEDS_MORE.search(text, max(0, len(text) - 14)) is not None


@lru_cache(maxsize=RECENT)
def dangles(text: str) -> bool:
    """Whether it ends with a word or sign that cannot end a sentence."""
    return needs_more(text) or _JOINS_ON.search(text, max(0, len(text) - 5)) is not None


@lru_cache(maxsize=RECENT)
def has_stop(text: str) -> bool:
    """Whether it ends with a full stop, perhaps followed by a tag."""
    return _STOP.search(text, max(0, len(text) - _TAIL)) is not None


def has_colon(text: str) -> bool:
    """Whether it ends with a colon, perhaps followed by a tag."""
    return _COLON.search(text, max(0, len(text) - _TAIL)) is not None


def is_title(text: str) -> bool:
    if not text or text.count(" ") >= _MOST_TITLE_WORDS or text[0].islower() or text[-1] in ".;" or has_stop(text):
        return False
    return not (has_modal(text) or dangles(text) or ("," in text and opens_with_condition(text)))


def is_sentence(text: str) -> bool:
    return text.count(" ") >= 4 and not text[0].islower() and has_stop(text)

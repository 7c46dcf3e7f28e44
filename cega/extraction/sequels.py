"""Sentences that lean on the one before without a link such as 'otherwise' at their start."""

from __future__ import annotations

import re
from typing import Literal, TypeAlias

from cega.extraction.grammar.tree import Clause
from cega.extraction.grammar.words import Words, at, has_kind, has_shall, index_of, last_of, trimmed
from cega.extraction.parse import Parse

Amendment: TypeAlias = Literal["extends", "limits", "lifts"]

_ADDITIVES = frozenset(("also", "additionally", "in addition", "furthermore"))
_MEANWHILE = frozenset(("at the same time", "simultaneously", "concurrently", "in parallel", "meanwhile"))
_OPENING = 6
"""How many words into a sentence an 'also' may stand, and still be about the whole of it."""
_CONDITIONAL_HEADING = re.compile(
    r"[\d. ]*(?:if|when|while|unless|upon|in case of|in the event)\b(?! to )", re.IGNORECASE
)
_STAND_IN = re.compile(
    r"(?:this|that|the same|the above)(?: requirement| rule| restriction| behaviou?r)?(?: shall| will| must)?"
    r" (?:appl(?:y|ies)|happens?|occurs?|holds?|(?:is|be) (?:true|the case|done|required))\b"
    r"|.* (?:shall|will|must) do (?:this|the same|so)$",
    re.IGNORECASE,
)
_MAY_STAND_IN = re.compile(r"\b(?:appl(?:y|ies)|happens?|occurs?|holds?|true|case|done|required|do)\b", re.IGNORECASE)
"""A quick test on the text, which spares most sentences the exact one."""
_EXCEPTION = re.compile(r"exceptions?(?: \d+)?:", re.IGNORECASE)


def adding_word(parse: Parse) -> str | None:
    """The 'also' of 'It shall also stop' and of 'If it is also hot, ...', but not of 'It shall also stop if A'."""
    if parse.is_conditional:
        condition = parse.words[: index_of(parse.words, "comma")] if at(parse.words, 0).kind == "cue" else ()
        is_added = any(word.lower == "also" for word in condition) and not has_shall(condition)
        return "also" if is_added else None
    if at(parse.words, 0).lower in _MEANWHILE:
        return parse.words[0].lower
    return next((word.lower for word in parse.words[:_OPENING] if word.lower in _ADDITIVES), None)


def with_link_first(words: Words) -> Words:
    """'The horn shall beep in this case' is read as 'In this case the horn shall beep'."""
    whole = trimmed(words)
    last = last_of(whole)
    is_trailing = last.lower in ("in this case", "in that case") and not has_kind(whole[:-1], "cue", "link")
    return [last, *trimmed(whole[:-1])] if is_trailing else words


def missing_context(parse: Parse) -> str | None:
    """A sign that part of the sentence's condition stands somewhere else."""
    sentence = parse.sentence
    if sentence.section and _CONDITIONAL_HEADING.match(sentence.section):
        return f"its heading '{sentence.section}' may be a condition, and is not read"
    if sentence.text.endswith(":") and not parse.is_lead:
        return "it announces a list or a table, which is not read with it"
    if "instead" in sentence.text and any(word.lower == "instead" for word in parse.words):
        return "its 'instead' is not taken to cancel another requirement"
    return None


def is_next_step(parse: Parse) -> bool:
    """'The unit shall then stop.'"""
    return "then" in at(parse.words, index_of(parse.words, "modal") + 1).tags


def amendment_in(parse: Parse) -> Amendment | None:
    """'The same applies if A' extends the requirement before, 'This applies only if A' limits it, and
    'This does not apply if A' lifts it.
    """
    if not _MAY_STAND_IN.search(parse.sentence.text):
        return None
    actions = parse.actions
    if len(actions) != 1 or not _STAND_IN.match(actions[0].clause.text):
        return None
    if actions[0].forbidden:
        return "lifts"
    if not parse.is_conditional:
        return None
    return "extends" if any(word.lower in ("same", "too", *_ADDITIVES) for word in parse.words) else "limits"


def is_exception(parse: Parse) -> bool:
    """'Exception: ...' takes something from the requirement before it, in words that may be of any kind."""
    return _EXCEPTION.match(parse.sentence.text) is not None


def is_bare_stand_in(clause: Clause) -> bool:
    """'This applies', unlike 'this applies to trains in the depot', which holds a condition of its own."""
    return _STAND_IN.fullmatch(clause.text) is not None

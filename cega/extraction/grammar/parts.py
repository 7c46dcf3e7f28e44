"""Cut a sentence at semicolons, at 'otherwise', and where a new 'if' brings its own main clause."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from cega.extraction.grammar.boundary import main_clause_start
from cega.extraction.grammar.cues import opens_sentence
from cega.extraction.grammar.tree import Link
from cega.extraction.grammar.verbs import CERTAIN, PLAUSIBLE, has_verb, starts_with_verb
from cega.extraction.grammar.words import Words, at, has, has_kind, has_shall, last_of, positions, trimmed

_LOOK_AHEAD = 80


class Part(NamedTuple):
    link: Link | None
    words: Words


def split_parts(words: Words) -> list[Part]:
    parts = []
    start = 0
    link: Link | None = None
    for index in positions(words, "stop", "link", "cue"):
        if index <= start or not _starts_part(words, index):
            continue
        earlier = trimmed(words[start:index])
        if _is_complete(earlier, needs_mark=words[index].kind == "cue"):
            parts.append(Part(link, earlier))
            link = "in_this_case" if _is_inserted(words, index) and opens_sentence(words, start) else None
            start = index + (words[index].kind == "stop")
    return [*parts, *_split_at_last_otherwise(Part(link, trimmed(words[start:])))]


def _split_at_last_otherwise(part: Part) -> list[Part]:
    """'shall be green if A, and red otherwise'."""
    words = part.words
    joints = positions(words[:-2], "conjunction", "comma")
    if last_of(words).lower != "otherwise":
        return [part]
    if joints and has(words[: joints[-1]], "if"):
        return [Part(part.link, trimmed(words[: joints[-1]])), Part("otherwise", words[joints[-1] + 1 : -1])]
    is_adverb = has_kind(words, "cue") or at(words, len(words) - 2).kind == "conjunction"  # 'by mail or otherwise'
    return [part if is_adverb else Part("otherwise", trimmed(words[:-1]))]


def _is_inserted(words: Words, cue: int) -> bool:
    """In 'if A, the unit shall stop and, if B, sound the horn', the horn needs both A and B."""
    return words[cue].kind == "cue" and words[cue - 1].kind == "comma" and at(words, cue - 2).lower == "and"


def _starts_part(words: Words, index: int) -> bool:
    word, before, rest = words[index], words[index - 1], words[index + 1 : index + _LOOK_AHEAD]
    if not rest:
        return False
    if word.kind == "stop":
        has_clause = rest[0].kind == "link" or has_verb(rest) or starts_with_verb(trimmed(rest))
        return word.text in (";", ".") and has_clause
    if word.kind == "link":
        is_adverb = before.kind in ("cue", "be", "not", "modal") or (before.lower == "or" and rest[0].kind == "open")
        is_set_off = before.kind in ("comma", "conjunction") or "in_this_case" not in word.tags
        return "then" not in word.tags and is_set_off and not is_adverb and not rest[0].can_be("ing")
    is_cue = word.is_in("if", "if_clause", "while", "upon")
    return is_cue and before.kind in ("conjunction", "comma") and _brings_main_clause(words, index)


def _brings_main_clause(words: Words, cue: int) -> bool:
    own = words[cue : cue + _LOOK_AHEAD]
    start = main_clause_start(own)
    if start is None:
        return False
    main = own[start:]
    is_joined = "conjunction" in (words[cue - 1].kind, at(words, cue - 2).kind)
    if has_shall(main):
        return is_joined or main[0].kind != "modal"
    is_marked = own[start - 1].kind == "comma" or main[0].lower == "then"
    is_more_conditions = has_kind(main, "conjunction") and has_shall(words[:cue]) and not starts_with_verb(main)
    return is_marked and (is_joined or has(words[:cue], "if")) and not is_more_conditions


def _is_complete(words: Words, needs_mark: bool) -> bool:
    """`needs_mark`: the words may be only the first of several conditions, so a main clause must stand out."""
    while words and words[0].kind in ("link", "comma"):
        words = words[1:]
    if opens_sentence(words):
        start = main_clause_start(words)
        if start is None:
            return False
        is_marked = words[start - 1].kind == "comma" or words[start].kind == "link"
        return is_marked or (has_shall(words[start:]) if needs_mark else has_verb(words[start:]))
    if not words or words[-1].kind in ("modal", "cue"):
        return False
    if words[0].kind == "preposition":
        return has_verb(words, CERTAIN)
    return has_verb(words, PLAUSIBLE) or starts_with_verb(words)


def outer_conditions(parts: Sequence[Part]) -> Words:
    """The 'when A' that governs every part of 'when A, if B, do X, otherwise do Y'."""
    first = parts[0].words
    if len(parts) < 2 or not opens_sentence(first):
        return ()
    if not all(part.link == "otherwise" or _is_alternative(part.words) for part in parts[1:]):
        return ()
    start = main_clause_start(first)
    inner = next((index for index in range(len(first) - 1, 1, -1) if first[index].lower == "if"), None)
    if start is None or inner is None or first[inner - 1].kind == "conjunction":
        return ()
    is_sibling = first[0].lower == "if" and at(parts[1].words, 0).lower == "if"
    return () if is_sibling else trimmed(first[: min(start, inner)])


def _is_alternative(words: Words) -> bool:
    return at(words, 0).lower == "if" or "otherwise" in at(words, 0).tags

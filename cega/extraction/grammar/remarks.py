"""Leave out words that change nothing about what happens: 'however', 'even if ...', 'because ...'."""

from __future__ import annotations

from cega.extraction.grammar.roles import is_clause, is_strong
from cega.extraction.grammar.tree import Notes
from cega.extraction.grammar.verbs import CERTAIN, has_verb
from cega.extraction.grammar.words import AUXILIARIES, MODIFIERS, Word, Words, at, has, index_of, trimmed


def without_asides(words: Words) -> Words:
    """Drop ', however,' and its like. One comma stays where it may end a condition."""
    if not has(words, "asides"):
        return words
    kept: list[Word] = []
    index = 0
    while index < len(words):
        word, aside, after = words[index], at(words, index + 1), at(words, index + 3)
        if word.kind == "comma" and _is_aside(aside) and at(words, index + 2).kind == "comma":
            is_inside_clause = (
                after.kind in AUXILIARIES or after.is_only_verb or at(words, index - 1).kind in AUXILIARIES
            )
            index += 3 if is_inside_clause else 2
        else:
            kept.append(word)
            index += 1
    return kept


def _is_aside(word: Word) -> bool:
    return "asides" in word.tags and "such_as" not in word.tags


def without_concessions(words: Words, notes: Notes) -> Words:
    """Drop each 'even if ...' from a run of conditions, and keep the conditions after it."""
    if not has(words, "even_if"):
        return words
    notes.fire("no-condition")
    kept: list[Word] = []
    is_conceded = False
    for index, word in enumerate(words):
        resumes = is_strong(word) or (word.lower in MODIFIERS and at(words, index + 1).kind == "cue")
        is_conceded = "even_if" in word.tags or (is_conceded and not resumes)
        if not is_conceded:
            kept.append(word)
    return trimmed(kept)


def without_remarks(words: Words, notes: Notes) -> Words:
    """Drop the concession or reason that ends an action, or that commas set off inside it."""
    start = next((index for index in range(1, len(words)) if _opens_remark(words, index)), None)
    if start is None:
        return words
    if "even_if" in words[start].tags:
        notes.fire("no-condition")
    is_inserted = words[start - 1].kind == "comma" and at(words, start - 2).kind in AUXILIARIES
    if is_inserted:
        return [*words[: start - 1], *words[index_of(words, "comma", start=start) + 1 :]]
    return trimmed(words[:start])


def _opens_remark(words: Words, index: int) -> bool:
    word, before = words[index], words[index - 1]
    if word.lower in ("as", "since"):
        reason = words[index + 1 : index_of(words, "comma", start=index)]
        return before.kind == "comma" and has_verb(reason, CERTAIN) and is_clause(reason) and reason[0].kind != "modal"
    return word.kind == "cue" and word.is_in("even_if", "because") and before.kind not in AUXILIARIES

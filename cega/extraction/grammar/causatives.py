"""A list of causes may be announced by the subject: 'the following faults shall cause the pump to stop: ...'."""

from __future__ import annotations

from cega.extraction.grammar.tree import Notes
from cega.extraction.grammar.words import Words, at, has, has_kind, head_of, index_of, last_of, spelled, supplied


def with_subject_as_condition(words: Words, notes: Notes) -> Words:
    """Reword such a sentence as 'if any of the following faults: ..., the pump shall stop'."""
    modal = index_of(words, "modal")
    subject, verb = words[:modal], at(words, modal + 1)
    if not subject or not at(words, modal).is_shall or has_kind(subject, "cue", "comma", "stop", "link", "relative"):
        return words
    listing = last_of(words)
    if verb.kind == "not" and listing.kind == "list" and "causing_verbs" in at(words, modal + 2).tags:
        notes.doubt("what it lists may be conditions, but is read as part of the action")
    if listing.kind != "list":
        if "causing_verbs" in verb.tags and ("triggers" in head_of(subject).tags or verb.lower == "cause"):
            notes.doubt(f"'{spelled(subject)}' may be a condition, but is read as the actor")
        return words
    pointer = next((index for index, word in enumerate(subject) if "pointers" in word.tags), None)
    if pointer is None or verb.kind != "open" or has(words[modal:-1], "pointers") or subject[0].lower == "none":
        return words
    if "causing_verbs" not in verb.tags and not has(subject[pointer:], "occasions"):
        return words
    action = _caused_action(words[modal:-1])
    if action is None and not has(words[modal + 2 : modal + 3], "articles") and "causing_verbs" not in verb.tags:
        return words  # 'the following conditions shall apply to all pumps: ...'
    # Each is a cause by itself, even where an 'and' ends the list.
    announcement = [notes.scanner.word(text, -1, -1) for text in ("if", "any", "of", "the", "following")]
    if has_kind(subject[:pointer], "number") and any(word.lower == "of" for word in subject[:pointer]):
        announcement[1:] = subject[: pointer + 1]
    elif any(word.lower in ("all", "both", "together", "combination") for word in subject):
        notes.doubt("each listed cause is read as enough by itself, but they may be needed together")
    return [*announcement, listing, supplied(",", "comma"), *(action or words[modal:-1])]


def _caused_action(predicate: Words) -> Words | None:
    """'shall cause the pump to stop' gives 'the pump shall stop'."""
    if at(predicate, 1).lower != "cause":
        return None
    for index in range(3, index_of(predicate, "cue", "comma", "relative")):
        after = at(predicate, index + 1)
        if predicate[index].lower == "to" and (after.can_be("base") or after.kind in ("be", "adverb")):
            return [*predicate[2:index], predicate[0], *predicate[index + 1 :]]
    return None

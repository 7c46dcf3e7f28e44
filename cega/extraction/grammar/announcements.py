"""Read the words that introduce a list of conditions: 'at least two of the following alarms are active'."""

from __future__ import annotations

from typing import NamedTuple

from cega.extraction.grammar.coordination import Count, read_count
from cega.extraction.grammar.tree import Notes
from cega.extraction.grammar.words import Words, at, has, supplied

_LONGEST_COUNT = 6


class Announcement(NamedTuple):
    before: Words
    """The words that each item takes before it."""
    needed: Count | None
    after: Words
    is_denied: bool = False
    """What counts is the items that do not hold."""


def read_announcement(lead: Words, notes: Notes) -> Announcement:
    pointer = max((index for index, word in enumerate(lead) if "pointers" in word.tags), default=len(lead))
    start, count = _count_before(lead, pointer, notes)
    if count is None and "alternatives" in at(lead, pointer + 1).tags:
        count = Count(1)
    after = _without_class_name(lead[pointer + 1 :], is_object=start > 0)
    says_nothing = all(word.kind != "open" or word.is_in("placeholders", "holds") for word in after)
    if says_nothing and not has(after, "not"):
        return Announcement(lead[:start], count, ())
    if says_nothing:  # 'any of the following is not met'
        notes.fire("negation")
        return Announcement(lead[:start], count, (), is_denied=True)
    return Announcement(lead[:start], count, after)


def _count_before(lead: Words, end: int, notes: Notes) -> tuple[int, Count | None]:
    """Where 'any of the' or 'all the' starts, and what it asks for."""
    end -= at(lead, end - 1).lower == "the"
    for index in range(max(0, end - _LONGEST_COUNT), end):
        words = lead[index:end]
        found = read_count([*words, supplied("of", "preposition")] if len(words) == 1 else words, notes)
        if found and not found[1]:
            return index, found[0]
    return end, None


def _without_class_name(words: Words, is_object: bool) -> Words:
    """Drop the 'alarms' of 'the following alarms are active', which each item replaces."""
    while (first := at(words, 0)).kind == "open" and first.senses.noun:
        is_verb = len(words) == 1 and "placeholders" not in first.tags and not is_object
        if is_verb:
            break
        words = words[1:]
    return words

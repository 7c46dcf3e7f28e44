"""Lists whose items are requirements of their own, as in a table: 3.2 ends in a colon, and 3.2.a follows."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from cega.documents.cues import has_colon, has_modal
from cega.documents.model import Item, Sentence

_SUFFIXES = (re.compile(r"[-. ]?\(?[a-z]\)?"), re.compile(r"[-._]\d+"), re.compile(r"\.?\*\[\d+\]"))
_CONDITION = re.compile(r"\b(?:if|when|whenever|unless|while|upon|case|event)\b", re.IGNORECASE)


def items_after(sentences: Sequence[Sentence], index: int) -> Sequence[Sentence]:
    """The sentences that complete one, or that take their condition from it."""
    lead = sentences[index]
    if lead.id is None or lead.items or lead.role != "body" or not has_colon(lead.text):
        return ()
    items = max((list(_numbered_under(sentences, index, suffix)) for suffix in _SUFFIXES), key=len)
    is_needed = bool(items) and (_CONDITION.search(lead.text) or not has_modal(items[0].text))
    return items if is_needed else ()


def _numbered_under(sentences: Sequence[Sentence], index: int, suffix: re.Pattern[str]) -> Iterator[Sentence]:
    prefix = sentences[index].id or ""
    for position in range(index + 1, len(sentences)):
        sentence = sentences[position]
        name = sentence.id or ""
        if sentence.role != "body" or not (name.startswith(prefix) and suffix.fullmatch(name, len(prefix))):
            return
        yield sentence


def with_items(lead: Sentence, sentences: Sequence[Sentence]) -> Sentence:
    text, items = lead.text, []
    for _, same_id in groupby(sentences, key=lambda sentence: sentence.id):
        first, *others = same_id
        text += " • "
        inner = () if others else _shifted(first.items, len(text))
        start, text = len(text), text + " ".join(sentence.text for sentence in (first, *others))
        end = start + len(text[start : inner[0].start].rstrip().removesuffix(inner[0].marker)) if inner else len(text)
        items.append(Item(start, end, "•", first.location, inner))
    return replace(lead, text=text, items=tuple(items))


def _shifted(items: Sequence[Item], offset: int) -> tuple[Item, ...]:
    return tuple(replace(i, start=i.start + offset, end=i.end + offset, items=_shifted(i.items, offset)) for i in items)

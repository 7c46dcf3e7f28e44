"""The sentences of documents, for people and for scripts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from cega.documents.cues import is_requirement
from cega.documents.model import Document, Item, Sentence
from cega.output.terminal import wrapped
from cega.wording import counted


def sentences_json(documents: Sequence[Document]) -> dict[str, Any]:
    return {"sentences": [_sentence_json(sentence) for document in documents for sentence in document.sentences]}


def _sentence_json(sentence: Sentence) -> dict[str, Any]:
    return {
        "text": sentence.text,
        "id": sentence.id,
        "location": str(sentence.location),
        "section": sentence.section,
        "headings": sentence.headings,
        "role": sentence.role,
        "items": _items_json(sentence, sentence.items),
    }


def _items_json(sentence: Sentence, items: Sequence[Item]) -> list[dict[str, Any]]:
    return [
        {
            "marker": item.marker,
            "text": sentence.text[item.start : item.end],
            "items": _items_json(sentence, item.items),
        }
        for item in items
    ]


def sentences_text(documents: Sequence[Document]) -> str:
    return "\n\n".join("\n".join(_document_lines(document)) for document in documents)


def _document_lines(document: Document) -> Iterator[str]:
    places = [str(s.location).removeprefix(document.file).lstrip(":") for s in document.sentences]
    size = min(max(map(len, places), default=0), 24)
    yield document.file
    section = None
    for place, sentence in zip(places, document.sentences, strict=True):
        if sentence.section != section:
            section = sentence.section
            yield f"\n{section or ''}".rstrip(" ")
        label = "(note) " if sentence.role == "note" else f"[{sentence.id}] " if sentence.id else ""
        yield from _sentence_lines(sentence, label, f"  {place:>{size}}  ", " " * (size + 4))
    body = [sentence for sentence in document.sentences if sentence.role == "body"]
    binding = [sentence for sentence in body if is_requirement(sentence.text)]
    yield (
        f"\n{counted(len(body), 'sentence')} and {counted(len(places) - len(body), 'note')}. "
        f"With 'shall' or 'must': {len(binding):,}, of which {sum(bool(s.id) for s in binding):,} with an id."
    )


def _sentence_lines(sentence: Sentence, label: str, first: str, rest: str) -> Iterator[str]:
    items = list(_flattened(sentence.items, 1))
    lead_in = sentence.text[: items[0][1].start - len(items[0][1].marker) - 1] if items else sentence.text
    yield wrapped(label + lead_in.strip(), first, rest)
    for depth, item in items:
        yield wrapped(sentence.text[item.start : item.end], f"{rest}{'  ' * depth}{item.marker} ")
    if items and (ending := sentence.text[items[-1][1].end :].strip()):
        yield wrapped(ending, rest)


def _flattened(items: Sequence[Item], depth: int) -> Iterator[tuple[int, Item]]:
    for item in items:
        yield depth, item
        yield from _flattened(item.items, depth + 1)

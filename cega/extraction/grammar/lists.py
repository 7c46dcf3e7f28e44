"""A list, bulleted or inline, becomes one word that holds its items."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from cega.documents.model import Item, Sentence
from cega.extraction.grammar.lexicon import Senses
from cega.extraction.grammar.tokens import Scanner
from cega.extraction.grammar.words import Word, Words, at, has, has_kind, has_shall, index_of, span_of, spelled, trimmed

MAX_LIST_DEPTH = 8

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_COUNTS = (tuple("abcdefghijklmnopqrstuvwxyz"), _ROMAN, tuple(map(str, range(1, 100))))


def scan_sentence(sentence: Sentence, scanner: Scanner) -> Words:
    return _scan(sentence.text, 0, len(sentence.text), sentence.items, scanner, 0)


def scan_text(text: str, scanner: Scanner, start: int = 0, end: int | None = None) -> Words:
    """The words of running text, with any inline list as one word."""
    return _with_inline_list(scanner.scan(text, start, end))


def _scan(text: str, start: int, end: int, items: Sequence[Item], scanner: Scanner, depth: int) -> Words:
    if not items:
        return scan_text(text, scanner, start, end)
    if depth >= MAX_LIST_DEPTH:
        return scanner.scan(text, start, _last_end(items))
    lead = scanner.scan(text, start, _before_marker(text, start, min(end, items[0].start), items[0].marker))
    entries = []
    for item, following in zip(items, [*items[1:], None], strict=True):
        entry = _scan(text, item.start, item.end, item.items, scanner, depth + 1)
        between = scanner.scan(text, _last_end([item]), following.start) if following else []
        entries.append([*entry, *(word for word in between if word.kind == "conjunction")])
    tail = scanner.scan(text, _last_end(items), end) if end > _last_end(items) else []
    return [*_without_colon(lead), *_list(entries), *tail]


def _last_end(items: Sequence[Item]) -> int:
    last = items[-1]
    while last.items:
        last = last.items[-1]
    return last.end


def _before_marker(text: str, start: int, end: int, marker: str) -> int:
    return start + len(text[start:end].rstrip().removesuffix(marker))


def _without_colon(words: Words) -> Words:
    return words[:-1] if words and words[-1].kind in ("stop", "comma") else words


def _list(entries: Sequence[Words]) -> list[Word]:
    """The word for a list. Its `lower` is the conjunction that joins the items, if they have one."""
    edges = [word for entry in entries for word in (*entry[:1], *_without_colon(entry)[-1:])]
    joiners = {"or" if "or" in word.tags else "and" for word in edges if word.kind == "conjunction"}
    items = [item for entry in entries if (item := trimmed(entry))]
    if not items:
        return []
    text = ": " + "; ".join(map(spelled, items))
    start, end = span_of((items[0][0], items[-1][-1]))
    joiner = "mixed" if len(joiners) > 1 else "".join(joiners)
    return [Word(text, joiner, "list", frozenset(), Senses(), start, end, items=items)]


def _with_inline_list(words: Words) -> Words:
    if marks := _markers(words):
        end = _end_of_list(words, marks[-1][1])
        entries = [words[after:before] for (_, after), (before, _) in pairwise([*marks, (end, end)])]
        return [*_without_colon(words[: marks[0][0]]), *_list(entries), *words[end:]]
    colon = next((index for index, word in enumerate(words) if word.text == ":"), 0)
    lead = words[:colon]
    if not lead or not _announces_list(lead):
        return words
    end = _end_of_list(words, max(index for index, word in enumerate(words) if word.text in (":", ";")))
    body = words[colon + 1 : end]
    has_semicolons = any(word.text == ";" for word in body)
    if not has_semicolons and at(lead, len(lead) - 1).kind in ("cue", "link"):
        return [*lead, *words[colon + 1 :]]
    cuts = [i for i, w in enumerate(body) if (w.text == ";" if has_semicolons else w.kind in ("comma", "conjunction"))]
    entries = [body[start : stop + 1] for start, stop in zip([0, *(c + 1 for c in cuts)], [*cuts, end], strict=True)]
    return [*lead, *_list(entries), *words[end:]]


def _announces_list(lead: Words) -> bool:
    last = lead[-1]
    if last.kind in ("modal", "cue", "link", "not") or last.lower in ("of", "are"):
        return True
    is_counted = any(word.kind == "number" for word in lead) and any(word.is_plural for word in lead)
    return has(lead, "pointers") or (is_counted and len(lead) > 3)


def _end_of_list(words: Words, last_item: int) -> int:
    """A list inside a leading condition ends where the main clause starts."""
    if words[0].is_in("if", "unless", "while", "until", "upon") and not has_shall(words[:last_item]):
        modal = index_of(words, "modal", start=last_item)
        breaks = [i for i in range(last_item, modal) if words[i].kind == "comma" or words[i].text == ";"]
        then = next((i for i in range(last_item, modal) if words[i].lower == "then"), None)
        if then is not None:
            return then
        is_main = bool(breaks) and at(words, breaks[-1] + 1).kind not in ("conjunction", "edge")
        if is_main and (
            modal < len(words) or not has_kind(words[: index_of(words, "stop", "bracket")], "comma", "link")
        ):
            return breaks[-1]
    return len(words)


def _markers(words: Words) -> list[tuple[int, int]]:
    """Where '(a)', '(b)'... or '1)', '2)'... start and end."""
    labels = []
    for index, word in enumerate(words):
        if word.kind == "bracket" and len(word.inner) == 1 and at(words, index - 1).end != word.start:
            labels.append((word.inner[0].lower, index, index + 1))
        elif (word.text == ")" and index) or (word.text == "." and at(words, index - 2).text in (":", ";")):
            labels.append((words[index - 1].lower, index - 1, index + 1))
    for count in _COUNTS if len(labels) > 1 else ():
        marks: list[tuple[int, int]] = []
        for label, start, end in labels:
            follows_item = not marks or start > marks[-1][1] + 1
            if len(marks) < len(count) and label == count[len(marks)] and follows_item:
                marks.append((start, end))
        if len(marks) > 1 and marks[0][0] > 0:
            return marks
    return []

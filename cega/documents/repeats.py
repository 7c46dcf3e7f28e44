"""A requirement that a trace table repeats counts once. Two requirements with the same words stay two."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from cega.documents.blocks import Source, some_places
from cega.documents.cues import is_requirement
from cega.documents.labels import is_dotted, is_id
from cega.documents.model import Sentence
from cega.documents.sentences import Entry
from cega.wording import counted

_LAYOUT = re.compile(r"[\s,;:\"'“”‘’•…]|\.(?!\d)|-(?!\d)")


def without_repeats(entries: Sequence[Entry], tagged: set[str], source: Source) -> list[Sentence]:
    wordings = [_wording(sentence) for sentence, _ in entries]
    stated: dict[str | None, set[str]] = defaultdict(set)
    for (sentence, trace), wording in zip(entries, wordings, strict=True):
        if trace is None:
            stated[_own_id(sentence)].add(wording)
    anywhere = {wording for (_, trace), wording in zip(entries, wordings, strict=True) if trace != "section"}
    in_text = set().union(*stated.values())
    kept, reworded, only_traced = [], [], []
    first_block: dict[tuple[str | None, str], int] = {}
    for (sentence, trace), wording in zip(entries, wordings, strict=True):
        identifier = _own_id(sentence)
        if trace is None:
            same = set()
        elif trace == "section":
            same = anywhere
        else:
            same = stated.get(identifier) or stated.get(None, set()) if identifier else in_text
        if wording in same or _is_cut_off_copy(sentence, stated.get(identifier, set()) if identifier else set()):
            continue
        again = first_block.setdefault((identifier, wording), sentence.block) != sentence.block
        if again and identifier and (trace or is_id(sentence.id or "")):
            continue
        binding = is_requirement(sentence.text) and sentence.role == "body"
        if trace and identifier and (identifier in stated or sentence.id in tagged):
            reworded += [sentence.location] * binding
            sentence = replace(sentence, role="note")
        elif trace == "section" and binding and in_text:
            only_traced.append(sentence.location)
        kept.append(sentence)
    if reworded:
        message = (
            f"a trace table words {counted(len(reworded), 'requirement')} differently from the text, "
            f"and the text was used: {some_places(reworded)}."
        )
        source.warn("reworded-in-trace-table", message)
    if only_traced:
        message = (
            f"read {counted(len(only_traced), 'requirement')} that only a section on tracing states: "
            f"{some_places(only_traced)}. If they are another document's, exclude that section in cega.yaml."
        )
        source.warn("only-in-trace-table", message)
    return kept


def _is_cut_off_copy(sentence: Sentence, wordings: set[str]) -> bool:
    if not sentence.text.endswith(("...", "…")):
        return False
    start = _wording(sentence)
    return any(wording.startswith(start) and wording != start for wording in wordings)


def _own_id(sentence: Sentence) -> str | None:
    """An id that names one requirement in the whole document, as a list's '(2)' does not."""
    identifier = sentence.id or ""
    return identifier.casefold() if is_id(identifier) or is_dotted(identifier) else None


def _wording(sentence: Sentence) -> str:
    return _LAYOUT.sub("", sentence.text).casefold()

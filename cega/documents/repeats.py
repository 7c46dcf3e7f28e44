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

_LAYOUT = re.compile(r"[\s,;:\"'“”‘’•]|\.(?!\d)|-(?!\d)")


def without_repeats(entries: Sequence[Entry], source: Source) -> list[Sentence]:
    wordings: dict[str | None, set[str]] = defaultdict(set)
    for sentence, traced in entries:
        if not traced:
            wordings[_own_id(sentence)].add(_wording(sentence))
    stated = set().union(*wordings.values())
    kept, reworded = [], []
    first_block: dict[tuple[str, str], int] = {}
    for sentence, traced in entries:
        identifier, wording = _own_id(sentence), _wording(sentence)
        if identifier and first_block.setdefault((identifier, wording), sentence.block) != sentence.block:
            if traced or is_id(sentence.id or ""):
                continue
        if traced and identifier and identifier in wordings:
            if wording in wordings[identifier]:
                continue
            if is_requirement(sentence.text) and sentence.role == "body":
                reworded.append(sentence.location)
            sentence = replace(sentence, role="note")
        elif traced and wording in (wordings.get(None, ()) if identifier else stated):
            continue
        kept.append(sentence)
    if reworded:
        message = (
            f"a trace table words {counted(len(reworded), 'requirement')} differently from the text, "
            f"and the text was used: {some_places(reworded)}."
        )
        source.warn("reworded-in-trace-table", message)
    return kept


def _own_id(sentence: Sentence) -> str | None:
    """An id that names one requirement in the whole document, as a list's '(2)' does not."""
    identifier = sentence.id or ""
    return identifier.casefold() if is_id(identifier) or is_dotted(identifier) else None


def _wording(sentence: Sentence) -> str:
    return _LAYOUT.sub("", sentence.text).casefold()

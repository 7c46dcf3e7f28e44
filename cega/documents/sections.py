"""Keep to the sections that the user chose."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from cega.documents.model import Document, Sentence
from cega.documents.options import ReadingOptions
from cega.errors import Notice, did_you_mean

if TYPE_CHECKING:
    from cega.documents.blocks import Source

_MISSING = "there is no section '{}' to {}."
_NUMBERED = re.compile(r"((?:appendix |annex |chapter |part )?\S*\d\S*|(?:appendix|annex|part) \w+)[ .:–—-]*(.*)")


def chosen(sentences: Sequence[Sentence], source: Source) -> list[Sentence]:
    include, exclude = source.options.include, source.options.exclude
    if not include and not exclude:
        return list(sentences)
    names = {headings: section_names(headings) for headings in {sentence.headings for sentence in sentences}}
    known = set().union(*names.values())
    for name in (*include, *exclude):
        if plain_name(name) not in known:
            hint = did_you_mean(name, {heading for headings in names for heading in headings})
            message = _MISSING.format(name, "include" if name in include else "exclude")
            source.warn("no-such-section", f"{message} {hint or 'Give its number or its title.'}")
    wanted, unwanted = set(map(plain_name, include)), set(map(plain_name, exclude))
    return [s for s in sentences if (not wanted or wanted & names[s.headings]) and not unwanted & names[s.headings]]


def without_needless_warnings(documents: Sequence[Document], options: ReadingOptions) -> list[Document]:
    """A section that is excluded from several files need be in only one of them."""

    def is_missing(name: str, notice: Notice) -> bool:
        return _MISSING.format(name, "exclude") in notice.message

    found = [
        name
        for name in options.exclude
        if not all(any(is_missing(name, notice) for notice in document.warnings) for document in documents)
    ]
    return [
        replace(
            document, warnings=tuple(n for n in document.warnings if not any(is_missing(name, n) for name in found))
        )
        for document in documents
    ]


def plain_name(name: str) -> str:
    return " ".join(name.casefold().split()).rstrip(".:")


def section_names(headings: Sequence[str]) -> set[str]:
    """Every way to name one of these headings: in full, by title, or by its number or a number above it."""
    names = set(map(plain_name, headings))
    for found in filter(None, map(_NUMBERED.match, list(names))):
        parts = plain_name(found[1]).split(".")
        names |= {found[2], *(".".join(parts[:end]) for end in range(1, len(parts) + 1))}
    return names

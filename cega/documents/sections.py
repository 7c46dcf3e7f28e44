"""Keep to the sections that the user chose."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from cega.documents.model import Sentence
from cega.errors import did_you_mean

if TYPE_CHECKING:
    from cega.documents.blocks import Source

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
            source.warn("no-such-section", f"no section is called '{name}'. {hint or 'Give its number or its title.'}")
    wanted, unwanted = set(map(plain_name, include)), set(map(plain_name, exclude))
    return [s for s in sentences if (not wanted or wanted & names[s.headings]) and not unwanted & names[s.headings]]


def plain_name(name: str) -> str:
    return " ".join(name.casefold().split()).rstrip(".:")


def section_names(headings: Sequence[str]) -> set[str]:
    """Every way to name one of these headings: in full, by title, or by its number or a number above it."""
    names = set(map(plain_name, headings))
    for found in filter(None, map(_NUMBERED.match, list(names))):
        parts = plain_name(found[1]).split(".")
        names |= {found[2], *(".".join(parts[:end]) for end in range(1, len(parts) + 1))}
    return names

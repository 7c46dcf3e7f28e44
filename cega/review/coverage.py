"""How much of the SRS the reviewers have been through, from `checked:` in cega.yaml."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from cega.errors import Notice, did_you_mean
from cega.review.draft import DraftSentence

Checked: TypeAlias = Literal["all"] | tuple[str, ...]

_NUMBERED = re.compile(r"(?:section |chapter |appendix |annex |§ ?)?((?:\d+|[a-z](?=[.:)]))(?:\.\d+)*)[.:)]?(?: (.+))?")


@dataclass(frozen=True, slots=True)
class Coverage:
    """Sentences that share an id are one requirement; any other sentence is one by itself."""

    checked: int
    requirements: int
    unread: int
    """Sentences that look like requirements, but are in no graph."""


def coverage_of(sentences: Sequence[DraftSentence], checked: Checked) -> Coverage:
    done = set(checked_among(sentences, checked))
    requirements: dict[str | int, bool] = {}
    for index, sentence in enumerate(sentences):
        key = sentence.id or index
        requirements[key] = requirements.get(key, True) and sentence in done
    return Coverage(sum(requirements.values()), len(requirements), sum(s.unread is not None for s in sentences))


def checked_among(sentences: Iterable[DraftSentence], checked: Checked) -> list[DraftSentence]:
    if checked == "all":
        return list(sentences)
    wanted = {_key(name) for name in checked}
    return [sentence for sentence in sentences if not wanted.isdisjoint(_names(sentence))] if wanted else []


class SentencesByName:
    """For looking up many names, where `checked_among` would go through the whole SRS for each."""

    def __init__(self, sentences: Iterable[DraftSentence]) -> None:
        self._covered: dict[str, list[DraftSentence]] = {}
        for sentence in sentences:
            for name in set(_names(sentence)):
                self._covered.setdefault(name, []).append(sentence)

    def under(self, name: str) -> list[DraftSentence]:
        return self._covered.get(_key(name), [])


def unknown_checked(sentences: Sequence[DraftSentence], checked: Checked) -> Iterator[Notice]:
    if checked == "all" or not checked:
        return
    known = SentencesByName(sentences)
    for name in checked:
        if not known.under(name):
            spelled = {word for sentence in sentences for word in (sentence.id, *sentence.headings) if word}
            hint = did_you_mean(name, sorted(spelled)) or "Correct it, or delete it."
            if "," in name:
                hint = f"Put several names in brackets: [{name}]."
            message = f"'{name}' under 'checked:' in cega.yaml is no requirement id, nor a section that has any. {hint}"
            yield Notice("unknown-checked", message)


def is_section(name: str, heading: str) -> bool:
    return _key(name) in _heading_names(heading)


def section_name(heading: str, like: str) -> str:
    """A section's number, where `like` is a number too; otherwise its whole heading."""
    numbered, example = (_NUMBERED.fullmatch(_tidy(text)) for text in (heading, like))
    is_number_alone = example is not None and not example[2]
    return numbered[1] if numbered and is_number_alone and numbered[1][0].isdecimal() else heading


def _names(sentence: DraftSentence) -> Iterator[str]:
    if sentence.id:
        yield from _with_parents(_key(sentence.id))
    for heading in sentence.headings:
        yield from _heading_names(heading)


@lru_cache(maxsize=1024)
def _heading_names(heading: str) -> tuple[str, ...]:
    """A section goes by its whole heading, its title, its number and the numbers above it."""
    numbered = _NUMBERED.fullmatch(_tidy(heading))
    if numbered is None:
        return (_key(heading),)
    return (_key(heading), *_with_parents(numbered[1]), *([numbered[2]] if numbered[2] else []))


def _with_parents(name: str) -> list[str]:
    """'3.2.1' lies in '3.2' and '3'."""
    parts = name.split(".")
    is_number = all(part.isdecimal() for part in parts[1:])
    return [".".join(parts[: size + 1]) for size in range(len(parts))] if is_number else [name]


def _key(name: str) -> str:
    numbered = _NUMBERED.fullmatch(_tidy(name))
    return " ".join(filter(None, numbered.groups())) if numbered else _tidy(name)


def _tidy(name: str) -> str:
    return " ".join(name.casefold().split())

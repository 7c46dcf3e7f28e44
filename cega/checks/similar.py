"""Events that are probably one. They are found by filing each under a few keys, never by comparing all pairs."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from cega.checks.model import Finding, Passage, requirement_name
from cega.checks.statements import grouped
from cega.extraction.model import Extraction
from cega.files.shipped import shipped
from cega.files.yaml_nodes import load_yaml
from cega.files.yaml_text import scalar

_SHORTEST_TYPO = 3
_SHORTEST_TERM = 7
_LONGEST_TYPO = 30
_SPELLINGS = (
    (r"is(e|ation|ed|ing)$", r"iz\1"),
    (r"(?<=\w{3})our", "or"),
    (r"(?<=\w{2}[tb])re$", "er"),
    (r"ence$", "ense"),
)


@dataclass(frozen=True, slots=True)
class _Event:
    id: str
    text: str
    words: tuple[str, ...]
    first: Passage
    is_cause: bool
    mentions: int

    @property
    def written(self) -> tuple[str, ...]:
        """Its words as they stand. A misspelt word has no dictionary form, and may be parsed as something else."""
        return tuple(re.findall(r"[^\s,]+", self.text.lower()))


def find_similar_events(extraction: Extraction) -> Iterator[Finding]:
    events = _events(extraction)
    corrections = _corrections(events)
    synonyms, qualifiers = _word_lists()

    def spelled(words: Iterable[str]) -> list[str]:
        return [_american(corrections.get(word, word)) for word in words]

    def run_together(words: Iterable[str]) -> str:
        return re.sub(r"(?<!\d)[ _-]|[ _-](?!\d)", "", " ".join(spelled(words)))

    tests: tuple[tuple[str, Iterable[tuple[_Event, _Event]]], ...] = (
        ("only in spelling", _alike(events, lambda e: run_together(e.words))),
        ("only in spelling", _alike(events, lambda e: run_together(e.written))),
        ("only by a synonym", _alike(events, lambda e: tuple(synonyms.get(word, word) for word in spelled(e.words)))),
        ("only by one more word in a name", _shortened(events, qualifiers)),
    )
    distinct = _told_apart(extraction)
    reported: set[str] = set()
    for how, pairs in tests:
        for odd, usual in pairs:
            if odd.id not in reported and not distinct[odd.id] & distinct[usual.id]:
                if set(usual.written) & corrections.keys() - set(odd.written):
                    odd, usual = usual, odd
                reported.update((odd.id, usual.id))
                yield _finding(odd, usual, how)


def _events(extraction: Extraction) -> list[_Event]:
    mentions = [
        (name, Passage(reading.sentence, span))
        for reading in extraction.readings
        for name, span in (*((m.id, m.span) for m in reading.causes), *((m.id, m.span) for m in reading.effects))
    ]
    graph = extraction.graph
    return [
        _Event(name, entry.text, extraction.key_words[name], places[0][1], name in graph.causes, len(places))
        for name, places in grouped(mentions, lambda mention: mention[0]).items()
        if (entry := graph.entry(name)) and extraction.key_words.get(name)
    ]


def _told_apart(extraction: Extraction) -> Mapping[str, set[Hashable]]:
    """For each event, the constraints and pairs of opposites that it is in. Two that share one are known to differ."""
    graph = extraction.graph
    marks: dict[str, set[Hashable]] = {name: set() for name in (*graph.causes, *graph.conditions, *graph.effects)}
    for members in (*(constraint.members for constraint in graph.constraints), *extraction.opposites):
        mark = object()
        for member in members:
            marks[member].add(mark)
    return marks


def _alike(events: list[_Event], key: Callable[[_Event], Hashable]) -> Iterator[tuple[_Event, _Event]]:
    """Each event with the most used of those that share its key."""
    for group in grouped(events, lambda event: (event.is_cause, key(event))).values():
        usual = max(group, key=lambda event: event.mentions)
        yield from ((event, usual) for event in group if event.words != usual.words and event.written != usual.written)


def _shortened(events: list[_Event], qualifiers: frozenset[str]) -> Iterator[tuple[_Event, _Event]]:
    """ "The card is valid" beside "the access card is valid", if no other kind of card is ever valid."""
    causes = {event.words: event for event in events if event.is_cause}
    longer: dict[tuple[str, ...], list[tuple[_Event, str]]] = {}
    for words, event in causes.items():
        if len(words) > 2 and words[1:] in causes:
            longer.setdefault(words[1:], []).append((event, words[0]))
    for words, [(event, extra), *siblings] in longer.items():
        short = causes[words]
        is_plain_noun = (
            extra not in qualifiers and f"the {extra} " in event.text and _parts_of_speech(extra) >= {"NOUN"}
        )
        if not siblings and is_plain_noun and "ADJ" not in _parts_of_speech(extra) and short.text.startswith("the "):
            yield short, event


def _corrections(events: list[_Event]) -> dict[str, str]:
    """Each word that is one slip of the keyboard from another in the draft, and that no dictionary has."""
    uses = Counter(word for event in events for word in (*event.words, *event.written) if _could_be_typo(word))
    capitals = {word.lower() for event in events for word in re.findall(r"\b\w+[A-Z]\w*", event.text)}
    near: dict[str, list[str]] = {}
    for word in uses:
        if word not in capitals:
            for key in {word, *(word[:index] + word[index + 1 :] for index in range(len(word)))}:
                near.setdefault(key, []).append(word)
    corrections = {}
    for words in near.values():
        known = [word for word in words if _parts_of_speech(word)] if len(words) > 1 else []
        # The dictionary lacks many technical terms. Two long words so close are still seldom both meant.
        if candidates := known or [word for word in words if len(word) >= _SHORTEST_TERM]:
            right = max(candidates, key=uses.__getitem__)
            corrections.update({word: right for word in words if word not in known and _is_slip(word, right)})
    return corrections


def _could_be_typo(word: str) -> bool:
    return _SHORTEST_TYPO <= len(word) <= _LONGEST_TYPO and word.isalpha()


def _is_slip(wrong: str, right: str) -> bool:
    """One letter left out, added, changed or swapped with the next. The first letter makes another word: asymmetric."""
    if len(right) <= _SHORTEST_TYPO:
        return False
    at = next((i for i, (a, b) in enumerate(zip(wrong, right, strict=False)) if a != b), min(len(wrong), len(right)))
    wrong, right = wrong[at:], right[at:]
    swapped = right[1:2] + right[:1] + right[2:]
    return at > 0 and wrong != right and (wrong in (right[1:], swapped) or wrong[1:] in (right, right[1:]))


@cache
def _american(word: str) -> str:
    for british, american in _SPELLINGS:
        word = re.sub(british, american, word)
    return word


@cache
def _parts_of_speech(word: str) -> frozenset[str]:
    from lemminflect import getAllLemmas

    return frozenset(getAllLemmas(word))


@cache
def _word_lists() -> tuple[dict[str, str], frozenset[str]]:
    fields = load_yaml(shipped("rules") / "similar.yaml").fields(("format", "synonyms", "qualifiers"))
    lines = [line.texts() for line in fields["synonyms"].items()]
    return {word: line[0] for line in lines for word in line}, frozenset(fields["qualifiers"].texts())


def _finding(odd: _Event, usual: _Event, how: str) -> Finding:
    return Finding(
        odd.first.sentence,
        odd.first.span,
        "similar-events",
        "warning",
        f"'{odd.text}' differs from '{usual.text}' in {requirement_name(usual.first.sentence)} {how}",
        "If they are one event, use one wording, or add this to cega.yaml:\n"
        f" aliases:\n   {scalar(odd.text)}: {scalar(usual.text)}",
        related=(usual.first,),
    )

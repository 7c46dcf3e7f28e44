"""The SRS's text, cut into pieces wherever a cause, an effect or a finding starts or ends."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from cega.documents.model import Sentence
from cega.extraction.model import Reading, Span
from cega.output.report.trace import Requirement, Trace, TracedFault, TracedFinding, TracedNode


class Event(NamedTuple):
    role: str
    """'cause' or 'effect': what the node is in this sentence."""
    node: TracedNode
    span: Span


class Piece(NamedTuple):
    text: str
    findings: tuple[str, ...]


class Stretch(NamedTuple):
    event: Event | None
    pieces: list[Piece]


@dataclass(frozen=True, slots=True)
class Line:
    """One sentence of a requirement, or a run of other sentences."""

    reading: Reading
    stretches: list[Stretch]
    requirement: Requirement | None
    is_first: bool
    unplaced: list[Event]
    """Its causes and effects that have no words of their own."""
    faults: list[TracedFault]
    findings: list[TracedFinding]


class Section(NamedTuple):
    file: str
    headings: tuple[str, ...]
    lines: list[Line]


def marked_sections(readings: Sequence[Reading], trace: Trace, title: str | None) -> list[Section]:
    """`title` is a heading that the page already shows."""
    spans: dict[Sentence, list[tuple[Span, TracedFinding]]] = {}
    for traced in trace.findings:
        for passage in (traced.finding, *traced.finding.related):
            spans.setdefault(passage.sentence, []).append((passage.span, traced))
    sections = []
    for headings, under in groupby(readings, lambda reading: reading.sentence.headings):
        lines = [_line(reading, trace, spans.pop(reading.sentence, [])) for reading in under]
        shown = headings[1:] if headings[:1] == (title,) else headings
        sections.append(Section(lines[0].reading.sentence.location.file, shown, list(_joined(lines))))
    return sections


def stretches(text: str, events: Sequence[Event], findings: Sequence[tuple[Span, str]]) -> list[Stretch]:
    """Where events overlap, the words go to the shortest."""
    ends = {end for span in (*(event.span for event in events), *(span for span, _ in findings)) for end in span}
    shortest_first = sorted(events, key=lambda event: event.span.end - event.span.start)
    found: list[Stretch] = []
    for start, end in pairwise(sorted({0, len(text), *(end for end in ends if 0 <= end <= len(text))})):
        event = next((event for event in shortest_first if event.span.start <= start < event.span.end), None)
        if not found or found[-1].event != event:
            found.append(Stretch(event, []))
        codes = dict.fromkeys(code for span, code in findings if span.start <= start < span.end)
        found[-1].pieces.append(Piece(text[start:end], tuple(codes)))
    return found


def _line(reading: Reading, trace: Trace, findings: list[tuple[Span, TracedFinding]]) -> Line:
    text = reading.sentence.text
    mentions = [
        *(("cause", cause.id, cause.span) for cause in reading.causes),
        *(("effect", effect.id, effect.span) for effect in reading.effects),
    ]
    events = [Event(role, trace.nodes[name], span) for role, name, span in mentions if name in trace.nodes]
    marked = stretches(text, events, [(span, traced.name) for span, traced in findings if span.of(text) != text])
    placed = {stretch.event.node for stretch in marked if stretch.event}
    unplaced = {event.node: event for event in events if event.node not in placed}
    requirement = trace.by_sentence.get(reading.sentence)
    is_first = requirement is not None and requirement.readings[0] is reading
    faults = [f for f in requirement.faults if requirement.about(f.nodes)[-1] is reading] if requirement else []
    found = list(dict.fromkeys(traced for _, traced in findings))
    return Line(reading, marked, requirement, is_first, list(unplaced.values()), faults, found)


def _joined(lines: Sequence[Line]) -> Iterator[Line]:
    """Sentences of a paragraph that are no requirements go back together."""

    def paragraph(line: Line) -> object:
        is_prose = line.requirement is None and not line.findings
        return (line.reading.sentence.block, line.reading.sentence.id) if is_prose else id(line)

    for _, run in groupby(lines, paragraph):
        first, *rest = run
        first.stretches.extend(Stretch(None, [Piece(f" {line.reading.sentence.text}", ())]) for line in rest)
        yield first

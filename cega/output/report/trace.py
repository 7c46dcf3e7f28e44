"""What belongs to what: requirements, the graph's nodes, faults and findings."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from cega.checks.model import Finding, requirement_name
from cega.documents.model import Sentence
from cega.extraction.model import Reading
from cega.graph.model import Cause, Effect
from cega.graph.words import constraint_in_words, requirement_ids, text_of
from cega.output.picture.subject import Named, Subject
from cega.output.report.analysis import Analysis
from cega.output.report.anchors import Anchors, Places
from cega.output.report.specification import Specification
from cega.review.coverage import Checked, checked_among
from cega.review.faults import Fault
from cega.review.patching import named_by
from cega.review.settings import Settings

_LONGEST_GIST = 200
_Item = TypeVar("_Item")


@dataclass(eq=False, slots=True)
class Requirement:
    """The sentences that share an id, a sentence with none, or just a source that a graph cites."""

    name: str
    anchor: str
    readings: list[Reading] = field(default_factory=list)
    is_checked: bool = True
    nodes: list[TracedNode] = field(default_factory=list)
    faults: list[TracedFault] = field(default_factory=list)
    findings: list[TracedFinding] = field(default_factory=list)

    def about(self, nodes: Iterable[TracedNode]) -> list[Reading]:
        """Its sentences that name any of the nodes, or all of them if none does."""
        names = {node.name for node in nodes}
        return [reading for reading in self.readings if not names.isdisjoint(_named_in(reading))] or self.readings

    @property
    def effects(self) -> list[TracedNode]:
        """Those that it states. An effect that it only waits for is one of its causes."""
        return [node for node in self.nodes if node.kind == "effect" and self in node.requirements]

    @property
    def bans(self) -> list[TracedNode]:
        """The effects that it only forbids. Their texts are worded as demands, so a table has to say so."""
        mentions = [m for reading in self.readings for m in reading.effects if m.span.end > m.span.start]
        banned = {m.id for m in mentions} - {m.id for m in mentions if m.when is not None or m.never is None}
        return [n for n in self.effects if n.name in banned or (isinstance(n.entry, Effect) and n.entry.is_prohibition)]

    @property
    def is_unread(self) -> bool:
        return any(reading.status == "unread" for reading in self.readings)


@dataclass(eq=False, slots=True)
class TracedNode:
    name: str
    anchor: str
    kind: str
    entry: Named
    requirements: list[Requirement] = field(default_factory=list)
    faults: list[TracedFault] = field(default_factory=list)
    feeds: list[TracedNode] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class TracedFault:
    name: str
    anchor: str
    fault: Fault
    nodes: list[TracedNode]
    requirements: list[Requirement]
    gist: str
    """The reviewer's note, or else the kind of fault and what it is in."""


@dataclass(eq=False, slots=True)
class TracedFinding:
    name: str
    anchor: str
    finding: Finding
    accepted: str | None
    """The reason, if the finding is suppressed."""
    requirements: list[Requirement]


class Trace:
    def __init__(self, analysis: Analysis, specification: Specification, settings: Settings) -> None:
        self._anchors = Anchors()
        self._places = Places(settings.srs)
        self._cited: dict[str, list[Requirement]] = {}
        self._by_id: dict[str | Sentence | None, Requirement] = {}
        """A sentence with no id stands for itself."""
        self._only_cited: dict[str, Requirement] = {}
        self.requirements: list[Requirement] = []
        self.by_sentence: dict[Sentence, Requirement] = {}
        self.nodes = self._nodes(analysis.subject)
        self._add_text(specification, settings.checked)
        self._add_sources(analysis.subject)
        self.faults = [self._fault(fault, analysis.subject) for fault in analysis.faults]
        self.findings: list[TracedFinding] = []
        if check := specification.check:
            found = [*((f, None) for f in check.findings), *((s.finding, s.reason) for s in check.suppressed)]
            self.findings = [self._finding(finding, reason) for finding, reason in found]

    def _nodes(self, subject: Subject) -> dict[str, TracedNode]:
        nodes = {}
        graphs = (subject.benchmark, subject.actual)
        for name in dict.fromkeys(name for g in graphs for name in (*g.effects, *g.conditions, *g.causes)):
            entry = subject.entry(name)
            kind = "cause" if isinstance(entry, Cause) else "effect" if isinstance(entry, Effect) else "condition"
            nodes[name] = TracedNode(name, self._anchors.new(kind, name), kind, entry)
        for name, node in nodes.items():
            for used in dict.fromkeys(used for entry in subject.versions(name) if entry for used in named_by(entry)):
                nodes[used].feeds.append(node)
        return nodes

    def _add_text(self, specification: Specification, checked: Checked) -> None:
        done = {(sentence.source, sentence.text) for sentence in checked_among(specification.sentences, checked)}
        for reading in specification.readings:
            sentence = reading.sentence
            if reading.status == "skipped":
                continue
            if (key := sentence.id or sentence) not in self._by_id:
                self._by_id[key] = self._requirement(sentence.id or self._places.new(str(sentence.location)))
            requirement = self.by_sentence[sentence] = self._by_id[key]
            requirement.readings.append(reading)
            requirement.is_checked &= (sentence.source, sentence.text) in done
            for citation in {sentence.source, str(sentence.location), requirement_name(sentence)}:
                _add(self._cited.setdefault(citation, []), requirement)
            stated = {effect.id for effect in reading.effects}
            for node in (self.nodes[name] for name in _named_in(reading) if name in self.nodes):
                _add(requirement.nodes, node)
                # An effect does not come from a requirement that only waits for it.
                if node.kind != "effect" or node.name in stated:
                    _add(node.requirements, requirement)

    def _add_sources(self, subject: Subject) -> None:
        for name, node in self.nodes.items():
            node.requirements = self._sought(subject.sources(name), [node], node.requirements)
            for requirement in node.requirements:
                _add(requirement.nodes, node)
        # With no text to say which causes a requirement names, the logic of its effects does.
        for node in self.nodes.values():
            for requirement in (r for fed in node.feeds for r in fed.requirements if not r.readings):
                _add(requirement.nodes, node)

    def _sought(
        self, sources: Iterable[str], nodes: list[TracedNode], known: Iterable[Requirement] = ()
    ) -> list[Requirement]:
        """The requirements that sources cite. A page holds many, so those that name the nodes are preferred."""
        found = dict.fromkeys(known)
        for source in sources:
            (name,) = requirement_ids([source])
            cited = self._cited.get(source) or self._cited.get(name) or []
            stating = [r for r in cited if r in found] if len(cited) > 1 else cited
            stating = stating or [r for r in cited if nodes and all(node in r.nodes for node in nodes)]
            if not stating:
                if name not in self._only_cited:
                    self._only_cited[name] = self._requirement(name)
                stating = [self._only_cited[name]]
            found |= dict.fromkeys(stating)
        return list(found)

    def _requirement(self, name: str) -> Requirement:
        self.requirements.append(Requirement(name, self._anchors.new("requirement", name)))
        return self.requirements[-1]

    def _fault(self, fault: Fault, subject: Subject) -> TracedFault:
        constraint = next((tie.constraint for tie in subject.ties if tie.element == fault.element), None)
        own = self.nodes.get(fault.element)
        nodes = [own] if own else [self.nodes[name] for name in constraint.members] if constraint else []
        sources = fault.source
        if fault.status == "resolved":
            # Its lines and pages are those of an earlier draft, so only ids still hold.
            sources = tuple(name for name in fault.requirements if name not in fault.source or name in self._by_id)
        requirements = self._sought(sources, nodes, own.requirements if own else ())
        graphs = (subject.benchmark, subject.actual)
        what = constraint_in_words(constraint, graphs) if constraint else text_of(fault.element, graphs)
        anchor = self._anchors.new("fault", fault.id)
        traced = TracedFault(fault.id, anchor, fault, nodes, requirements, _gist(fault, what))
        holders: list[TracedNode | Requirement] = [*nodes, *requirements]
        for holder in holders:
            holder.faults.append(traced)
        return traced

    def _finding(self, finding: Finding, accepted: str | None) -> TracedFinding:
        sentences = (passage.sentence for passage in (finding, *finding.related))
        holders = (self.by_sentence.get(s) or self._by_id.get(s.id) for s in sentences)
        requirements = list(dict.fromkeys(filter(None, holders)))
        anchor = self._anchors.new("finding", " ".join([finding.code, *(each.name for each in requirements[:1])]))
        traced = TracedFinding(finding.code, anchor, finding, accepted, requirements)
        for requirement in requirements:
            requirement.findings.append(traced)
        return traced


def _named_in(reading: Reading) -> list[str]:
    return [*(cause.id for cause in reading.causes), *(effect.id for effect in reading.effects)]


def _gist(fault: Fault, what: str) -> str:
    kind = (fault.category or "noted").replace("-", " ").capitalize()
    words = " ".join((fault.note or f"{kind}: {what}").split())
    return words if len(words) <= _LONGEST_GIST else f"{words[:_LONGEST_GIST]}…"


def _add(items: list[_Item], item: _Item) -> None:
    if item not in items:
        items.append(item)

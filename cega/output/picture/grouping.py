"""Choose what to draw, and divide it into panels that can be read."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from cega.errors import InputError, did_you_mean
from cega.graph.model import Condition
from cega.graph.words import requirement_ids
from cega.output.picture.panel import Panel, panel_of
from cega.output.picture.subject import Subject, Tie
from cega.review.coverage import checked_among
from cega.review.differences import upstream
from cega.review.draft import DraftSentence
from cega.review.patching import named_by
from cega.wording import listed

_WHOLE_EDGES, _WHOLE_EFFECTS = 100, 20
_PANEL_EDGES, _PANEL_EFFECTS = 36, 12
_PANEL_MEMBERS = 14
_HUB = 40
"""A cause that more effects than this share says nothing about which of them belong together."""


class By(StrEnum):
    effect = "effect"
    requirement = "requirement"
    section = "section"


@dataclass(frozen=True, slots=True, kw_only=True)
class Choice:
    """With nothing named, everything is drawn."""

    effects: tuple[str, ...] = ()
    requirements: tuple[str, ...] = ()
    sections: tuple[str, ...] = ()
    faults: bool = False
    by: By | None = None

    @property
    def names_some(self) -> bool:
        return bool(self.effects or self.requirements or self.sections)


def panels_of(subject: Subject, sentences: Sequence[DraftSentence], choice: Choice) -> list[Panel]:
    """`sentences` tell which section an effect is in; without them, effects that share causes go together."""
    if not sentences and (choice.sections or choice.by is By.section):
        hint = "Name the review folder that 'cega init' made, or draw by requirement or by effect."
        raise InputError("these graphs come with no record of the SRS's sections", hint=hint)
    roots = _chosen(subject, sentences, choice)
    if choice.faults:
        near = upstream((subject.actual, subject.benchmark), roots) if choice.names_some else subject.changes
        roots = [name for name in subject.changes if name in near and _is_named(subject, name)]
    ties = [] if choice.names_some else [tie for tie in subject.ties if tie.only or not choice.faults]
    panels = _whole(subject, roots, ties) if choice.by is None else []
    if not panels:
        groups = _groups(subject, sentences, roots, choice.by)
        panels = [panel for title, names in groups for panel in split(subject, title, names)]
    spare = [] if choice.names_some or choice.faults else list(subject.benchmark.conditions)
    return completed(subject, panels, ties, spare)


def split(subject: Subject, title: str | None, roots: Sequence[str]) -> list[Panel]:
    """One group as few panels. Without a title, each is named after its effects."""
    parts: list[list[str]] = []
    for name in roots:
        has_room = bool(parts) and len(parts[-1]) < _PANEL_EFFECTS
        if has_room and len(panel_of(subject, "", [*parts[-1], name]).edges) <= _PANEL_EDGES:
            parts[-1].append(name)
        else:
            parts.append([name])
    numbered = (f"{title} ({n} of {len(parts)})" if len(parts) > 1 else title for n in range(1, len(parts) + 1))
    return [
        panel_of(subject, heading if title and heading else listed(part, 3), part)
        for heading, part in zip(numbered, parts, strict=True)
    ]


def completed(subject: Subject, panels: list[Panel], ties: Sequence[Tie], conditions: Iterable[str]) -> list[Panel]:
    """The panels, then more for those of the constraints and conditions that they do not show in full."""
    panels, defined = list(panels), {name for panel in panels for name in panel.defined}
    waiting = deque([*(name for panel in panels for name in panel.deferred), *conditions])
    while waiting:
        if (name := waiting.popleft()) not in defined:
            panels.append(panel_of(subject, f"Condition {name}", [name]))
            defined.update(panels[-1].defined)
            waiting.extendleft(reversed(panels[-1].deferred))
    batches: list[list[Tie]] = []
    for tie in (tie for tie in ties if tie.constraint.id not in defined):
        if batches and sum(len(t.constraint.members) for t in (*batches[-1], tie)) <= _PANEL_MEMBERS:
            batches[-1].append(tie)
        else:
            batches.append([tie])
    return [*panels, *(panel_of(subject, "Constraints", [], batch) for batch in batches)]


def _whole(subject: Subject, roots: Sequence[str], ties: Sequence[Tie]) -> list[Panel]:
    if len(roots) > _WHOLE_EFFECTS or len(ties) > _WHOLE_EFFECTS:
        return []
    panel = panel_of(subject, "", roots, ties)
    return [panel] if panel.nodes and len(panel.edges) <= _WHOLE_EDGES else []


def _is_named(subject: Subject, name: str) -> bool:
    return (subject.benchmark.entry(name) or subject.actual.entry(name)) is not None


def _chosen(subject: Subject, sentences: Sequence[DraftSentence], choice: Choice) -> list[str]:
    if not choice.names_some:
        return subject.effects
    known = dict.fromkeys([*subject.effects, *subject.benchmark.conditions])
    wanted = set(choice.effects)
    for name in choice.effects:
        if name not in known:
            raise _unknown(f"there is no effect '{name}'", "--effect", name, known)
    by_requirement = _by_requirement(subject, subject.effects)
    for name in choice.requirements:
        found = [effects for key, effects in by_requirement.items() if key.casefold() == name.casefold()]
        if not found:
            raise _unknown(f"no effect comes from a requirement '{name}'", "--requirement", name, by_requirement)
        wanted.update(*found)
    for name in choice.sections:
        inside = checked_among(sentences, (name,))
        if not (within := _section_by_effect(subject, inside, sentences)):
            headings = dict.fromkeys(heading for sentence in sentences for heading in sentence.headings)
            raise _unknown(f"no effect comes from a section '{name}'", "--section", name, headings)
        wanted.update(within)
    return [name for name in known if name in wanted]


def _unknown(message: str, option: str, name: str, known: Iterable[str]) -> InputError:
    names = [each for each in known if each]
    hint = did_you_mean(name, names) or (f"There are {listed(names, 5)}." if names else "The graph names none.")
    return InputError(message, option, hint)


def _groups(
    subject: Subject, sentences: Sequence[DraftSentence], roots: Sequence[str], by: By | None
) -> list[tuple[str | None, list[str]]]:
    if by is By.effect:
        return [(None, [name]) for name in roots]
    if by is By.requirement:
        return [(key or "No requirement cited", names) for key, names in _by_requirement(subject, roots).items()]
    if not any(sentence.headings for sentence in sentences):
        return [(None, names) for names in _by_shared_causes(subject, roots)]
    sections = _section_by_effect(subject, sentences, sentences)
    groups: dict[str, list[str]] = {title: [] for title in _section_titles(sentences).values()}
    for name in roots:
        groups.setdefault(sections.get(name) or "In no section", []).append(name)
    return [(title, names) for title, names in groups.items() if names]


def _by_requirement(subject: Subject, roots: Sequence[str]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for name in roots:
        for key in requirement_ids(subject.sources(name)) or [""]:
            groups.setdefault(key, []).append(name)
    return groups


def _section_titles(sentences: Sequence[DraftSentence]) -> dict[tuple[str, ...], str]:
    """A heading such as 'Processing' means little without the one above it, unless that stands above them all."""
    paths = dict.fromkeys(sentence.headings for sentence in sentences)
    shared = len({path[:1] for path in paths}) == 1
    return {path: " › ".join(path[shared:][-2:] or path) for path in paths}


def _section_by_effect(
    subject: Subject, sentences: Sequence[DraftSentence], everywhere: Sequence[DraftSentence]
) -> dict[str, str]:
    """The first of the sentences' sections that states each effect. One that a reviewer added goes by its source."""
    stated: dict[str, str] = {}
    cited: dict[str, str] = {}
    titles = _section_titles(everywhere)
    for sentence in reversed(sentences):
        section = titles[sentence.headings]
        stated |= dict.fromkeys(sentence.effects, section)
        cited |= dict.fromkeys(requirement_ids([sentence.source]), section)
    extracted = {name for sentence in everywhere for name in sentence.effects}
    added = (n for n in (*subject.effects, *subject.benchmark.conditions) if n not in extracted)
    by_source = {n: cited[key] for n in added for key in requirement_ids(subject.sources(n))[::-1] if key in cited}
    found = stated | by_source
    return {name: found[name] for name in (*subject.effects, *by_source) if name in found}


def _by_shared_causes(subject: Subject, roots: Sequence[str]) -> Iterator[list[str]]:
    """Groups of effects that name the same things, each next to its closest; then all that stand alone."""
    uses = {name: list(named_by(subject.entry(name))) for name in roots}
    users: dict[str, list[str]] = {name: [name] for name in roots if isinstance(subject.entry(name), Condition)}
    for name, used in uses.items():
        for each in used:
            users.setdefault(each, []).append(name)
    left, alone = dict.fromkeys(roots), []
    for first in roots:
        group, pending = [], [first]
        while pending:
            if (name := pending.pop()) in left:
                del left[name]
                group.append(name)
                links = sorted((users.get(each, []) for each in (name, *uses[name])), key=len, reverse=True)
                pending += [other for link in links if len(link) <= _HUB for other in reversed(link) if other in left]
        if len(group) > 1:
            yield group
        else:
            alone += group
    if alone:
        yield alone

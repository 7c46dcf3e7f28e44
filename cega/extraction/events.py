"""The events of a document. All mentions of one event, however it is worded, share one Event."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from cega.extraction.glossary import Terms
from cega.extraction.meaning import STATE, SYSTEM, Core, Meaning
from cega.extraction.variants import Variants


@dataclass(slots=True, eq=False)
class Event:
    handle: str
    """Stands for it in expressions until the ids are given out."""
    is_effect: bool
    meaning: Meaning
    text: str
    sentences: dict[int, None] = field(default_factory=dict)
    """The numbers of the sentences that mention it."""
    merged_into: Event | None = None
    id: str = ""
    may_fail: bool = False
    """Some condition asks whether it fails to happen, as in 'if the pump does not start'."""

    @property
    def root(self) -> Event:
        event = self
        while event.merged_into:
            event = event.merged_into
        return event

    def merge_into(self, other: Event) -> None:
        self.merged_into = other
        if self.is_effect == other.is_effect:
            other.sentences = other.sentences | self.sentences
            other.meaning = replace(other.meaning, is_definite=other.meaning.is_definite and self.meaning.is_definite)


class Events:
    def __init__(self, variants: Variants) -> None:
        self._variants = variants
        self.by_handle: dict[str, Event] = {}
        self._by_core: dict[tuple[bool, Core], dict[Terms, Event]] = {}

    def mention(self, meaning: Meaning, text: str, is_effect: bool, sentence: int) -> Event:
        core, actor = self._variants.key(meaning)
        by_actor = self._by_core.setdefault((is_effect, core), {})
        event = by_actor.get(actor)
        if event is None:
            handle = str(len(self.by_handle))
            event = by_actor[actor] = self.by_handle[handle] = Event(handle, is_effect, meaning, text)
        elif event.meaning.is_definite and not meaning.is_definite:
            event.meaning = replace(event.meaning, is_definite=False)
        event.root.sentences[sentence] = None
        return event

    @property
    def causes(self) -> list[Event]:
        return self._in_order(is_effect=False)

    @property
    def effects(self) -> list[Event]:
        return self._in_order(is_effect=True)

    def _in_order(self, is_effect: bool) -> list[Event]:
        events = (e for e in self.by_handle.values() if e.is_effect == is_effect and not e.merged_into)
        return sorted(events, key=lambda event: min(event.sentences))

    def supply_actors(self) -> None:
        """An event with no actor is the system's, or else that of the only actor who is said to do it."""
        self._supply_owners()
        for (is_effect, _), by_actor in self._by_core.items():
            if len(by_actor) > 1 and () in by_actor and not by_actor[()].merged_into:
                named = _only(event for actor, event in by_actor.items() if actor)
                if owner := by_actor.get(SYSTEM, named) if is_effect else named:
                    by_actor[()].merge_into(owner)

    def mode_owners(self) -> dict[Terms, Terms]:
        """'the mode' is 'the unit mode', if only the unit is ever said to be in a mode."""
        variables: dict[Terms, set[Terms]] = {}
        for event in self.by_handle.values():
            if event.meaning.is_mode and len(event.meaning.thing) > 1:
                variables.setdefault(event.meaning.thing[-1:], set()).add(event.meaning.thing)
        return {kind: min(owned) for kind, owned in variables.items() if len(owned) == 1}

    def _supply_owners(self) -> None:
        owners = self.mode_owners()
        for event in self.by_handle.values() if owners else ():
            if event.meaning.thing in owners and event.meaning.verb == STATE and not event.merged_into:
                core, _ = self._variants.key(replace(event.meaning, thing=owners[event.meaning.thing]))
                if (twin := self._by_core.get((event.is_effect, core), {}).get(())) and twin.root is not event:
                    event.merge_into(twin.root)

    def effect_for(self, meaning: Meaning) -> Event | None:
        """The effect that has this meaning, if there is exactly one."""
        core, actor = self._variants.key(meaning)
        by_actor = self._by_core.get((True, core), {})
        if not actor:
            return _only(event for event in by_actor.values() if not event.merged_into)
        effect = by_actor.get(actor) or (by_actor.get(()) if actor == SYSTEM else None)
        return effect.root if effect and self._variants.key(effect.root.meaning).actor in (actor, ()) else None


def _only(events: Iterable[Event]) -> Event | None:
    found = list(events)
    return found[0] if len(found) == 1 else None

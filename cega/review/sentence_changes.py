"""The sentences of two drafts side by side: which an entry rests on, and what became of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from cega.graph.model import Cause, Condition, Constraint, Effect
from cega.review.draft import DraftSentence
from cega.review.rewording import likeness

_ALIKE = 0.5


class Sentences:
    """One draft's sentences, by the entries and sources that cite them."""

    def __init__(self, sentences: Sequence[DraftSentence] = ()) -> None:
        self.all = sentences
        self.by_text: dict[str, list[DraftSentence]] = defaultdict(list)
        self._by_source: dict[str, list[DraftSentence]] = defaultdict(list)
        self._stating: dict[str, list[DraftSentence]] = defaultdict(list)
        self._testing: dict[str, list[DraftSentence]] = defaultdict(list)
        for sentence in sentences:
            self.by_text[sentence.text].append(sentence)
            for name in {sentence.source, sentence.id or sentence.source}:
                self._by_source[name].append(sentence)
            for name in sentence.effects:
                self._stating[name].append(sentence)
            for name in sentence.causes:
                self._testing[name].append(sentence)

    def naming(self, name: str) -> list[DraftSentence]:
        return [*self._stating.get(name, ()), *self._testing.get(name, ())]

    def cited(self, sources: Iterable[str]) -> list[DraftSentence]:
        """A source may be a whole page, or just a requirement's id as a reviewer typed it."""
        return [sentence for source in sources for sentence in self._by_source.get(source, ())]

    def behind(self, entry: Cause | Condition | Effect | Constraint | None) -> list[DraftSentence]:
        """The sentences that extraction made an entry from."""
        if entry is None:
            return []
        known = (self._testing if isinstance(entry, Cause) else self._stating).get(entry.id)
        return known or self.cited(entry.source)


class SentenceChanges:
    def __init__(self, old: Sequence[DraftSentence] = (), new: Sequence[DraftSentence] = ()) -> None:
        """With no `old` sentences on record, nothing is known about changes."""
        self.old, self.new = Sentences(old), Sentences(new)
        self.is_known = bool(old)
        self.fresh = [sentence for sentence in new if sentence.text not in self.old.by_text] if old else []
        """The sentences that are new or reworded."""
        self._renumbered = _renumbered_ids(old, self.new)

    def gone(self, sentences: Iterable[DraftSentence]) -> list[DraftSentence]:
        """Those that are deleted or reworded."""
        return [sentence for sentence in sentences if sentence.text not in self.new.by_text]

    def takes_the_place_of(self, new_id: str, old_id: str) -> bool:
        """Whether a sentence that named the old id, or its rewording, names the new id instead."""
        if not self.is_known:
            return True
        before = [s for s in self.old.naming(old_id) if new_id not in (*s.causes, *s.effects)]
        return any(self._became(old, new) for old in before for new in self.new.naming(new_id))

    def effects_in_place_of(self, old_id: str) -> list[str]:
        """The effects of whatever became of the sentences that stated an effect."""
        stating = [sentence for sentence in self.old.naming(old_id) if old_id in sentence.effects]
        return list(dict.fromkeys(name for old in stating for new in self.rewordings(old) for name in new.effects))

    def rewordings(self, old: DraftSentence) -> list[DraftSentence]:
        """The new sentences that may be this one in other words."""
        return [new for new in self._namesakes(old) or self.fresh if new.text != old.text and self._became(old, new)]

    def moved(self, sources: Iterable[str]) -> tuple[str, ...]:
        """Where cited sentences are now. Those that are gone drop out, and a source that cites none stays."""
        found: list[str] = []
        for source in sources:
            cited = [sentence for sentence in self.old.cited([source]) if sentence.source == source]
            now = [new.source for old in cited for new in self.successors(old)]
            found += [source] if not cited or source in now else now
        return tuple(dict.fromkeys(found))

    def successors(self, old: DraftSentence) -> list[DraftSentence]:
        """The same sentence in the new draft, or else what its requirement now says."""
        same = self.new.by_text.get(old.text) or self._namesakes(old)
        if not same and old.id in self._renumbered:
            same = sorted(self.rewordings(old), key=lambda new: -likeness(old.text, new.text))[:1]
        return [s for s in same if s.source == old.source] or [s for s in same if s.id == old.id][:1] or same[:1]

    def _namesakes(self, old: DraftSentence) -> list[DraftSentence]:
        """The new draft's sentences with the same id, unless that id has passed to another requirement."""
        return self.new.cited([old.id]) if old.id and old.id not in self._renumbered else []

    def _became(self, old: DraftSentence, new: DraftSentence) -> bool:
        if old.text == new.text:
            return True
        if old.text in self.new.by_text or new.text in self.old.by_text:
            return False
        return new in self._namesakes(old) or likeness(old.text, new.text) >= _ALIKE


def _renumbered_ids(old: Sequence[DraftSentence], new: Sentences) -> set[str]:
    """An insertion or a deletion shifts the ids after it, so each id is judged by the next unchanged sentence."""
    numbered = [(sentence.id, new.by_text.get(sentence.text, [])) for sentence in old if sentence.id]
    renumbered: set[str] = set()
    waiting: list[str] = []
    has_shifted = False
    for name, twins in numbered:
        waiting.append(name)
        if twins:
            has_shifted = all(twin.id != name for twin in twins)
            renumbered.update(waiting if has_shifted else ())
            waiting = []
    return renumbered.union(waiting if has_shifted else ())

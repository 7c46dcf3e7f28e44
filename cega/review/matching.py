"""Tell which entries of a new draft are old events under new ids."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, islice
from typing import TypeAlias

from cega.errors import InputError, did_you_mean
from cega.graph.equivalence import is_unwanted, same_logic
from cega.graph.model import Cause, Condition, Effect, Graph
from cega.review.patching import named_by
from cega.review.rewording import added_words, is_same_event, likeness, with_synonyms, wording
from cega.review.sentence_changes import SentenceChanges

Named: TypeAlias = Cause | Condition | Effect
_Pair: TypeAlias = tuple[int, str, str]
"""A distance, an old id and a new id."""

_ALIKE = 0.5
_RAREST_WORDS = 3
_MOST_CANDIDATES = 100


@dataclass(slots=True)
class Matching:
    """Each maps ids of the old actual graph or the benchmark to ids of the new draft."""

    renamed: dict[str, str] = field(default_factory=dict)
    """Entries that live on, with their review."""
    absorbed: dict[str, str] = field(default_factory=dict)
    """Entries that another has replaced: an alias, or a cause that is now an effect. Only mentions are redirected."""
    set_aside: dict[str, str] = field(default_factory=dict)
    """Entries whose id the draft uses for something else, each with a spare id."""
    possible: dict[str, str] = field(default_factory=dict)
    """Matches too doubtful to act on."""
    unsure: tuple[str, ...] = ()
    """Those of `renamed` that rest on their place and logic more than on their words."""


def match(
    base: Graph,
    ours: Graph,
    theirs: Graph,
    sentences: SentenceChanges,
    synonyms: Sequence[tuple[str, str]] = (),
    declared: Mapping[str, str] | None = None,
) -> Matching:
    """`declared` holds the matches that the user has stated."""
    matcher = _Matcher(base, ours, theirs, sentences, synonyms)
    matcher.take_declared(declared or {})
    matcher.take_unchanged()
    matcher.take_additions()
    matcher.take_rewordings()
    matcher.take_replacements()
    return matcher.result()


def named_entries(graph: Graph) -> dict[str, Named]:
    return {**graph.causes, **graph.conditions, **graph.effects}


class _Matcher:
    def __init__(
        self, base: Graph, ours: Graph, theirs: Graph, sentences: SentenceChanges, synonyms: Sequence[tuple[str, str]]
    ) -> None:
        self.base, self.ours, self.theirs = map(named_entries, (base, ours, theirs))
        self.sentences, self.synonyms = sentences, synonyms
        self.old = {**self.ours, **self.base}
        self.waiting, self.free = dict(self.old), dict(self.theirs)
        self.same: dict[str, str] = {}
        self.absorbed: dict[str, str] = {}
        self.unsure: list[str] = []
        self.index = _WordIndex(self.theirs.values())

    def pair(self, old: str, new: str) -> None:
        del self.waiting[old]
        if new in self.free and (old == new or type(self.old[old]) is type(self.theirs[new])):
            self.same[old] = self.free.pop(new).id
        else:
            self.absorbed[old] = new

    def take_declared(self, declared: Mapping[str, str]) -> None:
        for old, new in declared.items():
            for name, known, where in ((old, self.old, "the review"), (new, self.theirs, "the new draft")):
                if name not in known:
                    hint = did_you_mean(name, known) or "'cega extract --dry-run' lists the ids that go and come."
                    raise InputError(f"cannot rename {old} to {new}: {where} has no '{name}'", None, hint)
            if old in self.theirs and old != new:
                raise InputError(f"cannot rename {old}: the new draft still has it", None, "Use an alias in cega.yaml.")
        self._take_ids(name for name in declared.values() if name in self.base)
        for old, new in declared.items():
            if old in self.waiting:
                self.pair(old, new)

    def take_unchanged(self) -> None:
        self._take_ids(
            name for name, entry in self.base.items() if name in self.free and entry.text == self.free[name].text
        )
        # Ids that differ only in a suffix can change places, so the text decides before the id does.
        by_text = {(type(entry), entry.text): name for name, entry in self.free.items() if entry.text}
        for name, entry in self.base.items():
            if name in self.waiting and (new := by_text.pop((type(entry), entry.text), None)):
                self.pair(name, new)
        self._take_ids(self.base)

    def take_additions(self) -> None:
        """What the reviewer found missing, and the author has now written."""
        additions = [entry for name, entry in self.waiting.items() if name not in self.base]
        self._take_ids(e.id for e in additions if e.id in self.free and _may_share_id(e, self.free[e.id]))
        self._take_clear(pair for entry in additions if entry.id in self.waiting for pair in self._written(entry))

    def take_rewordings(self) -> None:
        gone = [entry for name, entry in self.waiting.items() if name in self.base]
        self._take_clear(pair for entry in gone for pair in self._reworded(entry))
        renamed = {**self.same, **self.absorbed}
        for entry in gone:
            if entry.id in self.waiting and not entry.text:
                twins = [new for new in self.free.values() if not new.text and same_logic(entry, new, renamed)]
                if len(twins) == 1:
                    self.pair(entry.id, twins[0].id)

    def take_replacements(self) -> None:
        """An edited effect whose sentence now has another action under the same condition, or under the reviewer's."""
        edited = [name for name in self.waiting if self._has_edited_logic(name)]
        renamed = {**self.same, **self.absorbed}
        self._take_clear(
            (1, name, new)
            for name in edited
            for new in self.sentences.effects_in_place_of(name)
            if new in self.free and self._replaces(self.free[new], name, renamed)
        )
        self.unsure = [name for name in edited if name in self.same]

    def _replaces(self, new: Named, name: str, renamed: Mapping[str, str]) -> bool:
        was, mine = self.base[name], self.ours.get(name)
        is_alike = likeness(was.text, new.text) >= _ALIKE
        if mine is None or is_unwanted(mine):
            # Quite another action in place of an unwanted one is a new requirement.
            return is_alike and same_logic(was, new, renamed)
        has_telling_logic = bool(named_by(new))
        return (is_alike or has_telling_logic) and any(same_logic(old, new, renamed) for old in (was, mine))

    def _has_edited_logic(self, name: str) -> bool:
        return isinstance(self.base.get(name), Effect) and not same_logic(self.base[name], self.ours.get(name))

    def result(self) -> Matching:
        taken = {*self.old, *self.theirs}
        clashing = [name for name in (*self.waiting, *self.absorbed) if name in self.theirs]
        spare = {name: next(f"{name}_{n}" for n in count(2) if f"{name}_{n}" not in taken) for name in clashing}
        possible = {name: guess for name, entry in self.waiting.items() if (guess := self._guess(entry))}
        renamed = {old: new for old, new in self.same.items() if old != new}
        return Matching(renamed, self.absorbed, spare, possible, tuple(n for n in self.unsure if n in renamed))

    def _take_ids(self, names: Iterable[str]) -> None:
        for name in list(names):
            if name in self.waiting and name in self.free:
                self.pair(name, name)

    def _take_clear(self, pairs: Iterable[_Pair]) -> None:
        """Act on each pair that has no rival as near."""
        by_old: dict[str, list[tuple[int, str]]] = defaultdict(list)
        for distance, old, new in pairs:
            by_old[old].append((distance, new))
        nearest = [(*min(found), old) for old, found in by_old.items() if _has_clear_best(found)]
        rivals = Counter((distance, new) for distance, new, _ in nearest)
        for distance, new, old in sorted(nearest):
            if distance == 0 or rivals[distance, new] == 1:
                self.pair(old, new)

    def _written(self, entry: Named) -> Iterator[_Pair]:
        for new in self.index.near(entry.text):
            if new.id not in self.free or isinstance(new, Condition) or isinstance(entry, Condition):
                continue
            if type(new) is type(entry) and is_same_event(entry.text, new.text):
                yield 0, entry.id, new.id
            elif (added := added_words(entry.text, new.text)) is not None and self._plays_same_part(entry, new):
                yield added, entry.id, new.id

    def _plays_same_part(self, entry: Named, new: Named) -> bool:
        if isinstance(entry, Effect):
            return isinstance(new, Effect) and same_logic(entry, new, self.same)
        users = (self.same.get(name, name) for name, user in self.ours.items() if entry.id in named_by(user))
        return any(name in self.theirs and new.id in named_by(self.theirs[name]) for name in users)

    def _reworded(self, entry: Named) -> Iterator[_Pair]:
        text = with_synonyms(entry.text, self.synonyms)
        corrected = self.ours[entry.id].text if entry.id in self.ours else text
        for new in dict.fromkeys([*self.index.near(text), *self.index.near(corrected)]):
            if text != entry.text and is_same_event(text, new.text):
                yield 0, entry.id, new.id
                continue
            distances = [added for t in {text, corrected} if (added := added_words(t, new.text)) is not None]
            is_candidate = distances and (self.sentences.is_known or new.id in self.free)
            if is_candidate and self.sentences.takes_the_place_of(new.id, entry.id):
                yield min(distances), entry.id, new.id

    def _guess(self, entry: Named) -> str | None:
        def score(new: Named) -> float:
            is_twin = isinstance(entry, Effect) and bool(named_by(entry)) and same_logic(entry, new, self.same)
            return likeness(entry.text, new.text) + is_twin * _ALIKE / 2

        near = [new for new in self.index.near(entry.text) if new.id in self.free and type(new) is type(entry)]
        near = [new for new in near if score(new) >= _ALIKE]
        if entry.id in self.base:
            near = [new for new in near if self.sentences.takes_the_place_of(new.id, entry.id)]
        return max(near, key=score).id if near else None


class _WordIndex:
    """Spares comparing every old text with every new one."""

    def __init__(self, entries: Iterable[Named]) -> None:
        self._holding: dict[str, dict[str, Named]] = defaultdict(dict)
        for entry in entries:
            for word in wording(entry.text).words:
                self._holding[word][entry.id] = entry

    def near(self, text: str) -> list[Named]:
        """The entries with any of the text's rarest words; or, if even those are common, with all of them."""
        known = (self._holding[word] for word in dict.fromkeys(wording(text).words) if word in self._holding)
        rarest = sorted(known, key=len)[:_RAREST_WORDS]
        if not rarest or len(rarest[0]) <= _MOST_CANDIDATES:
            telling = (entries for entries in rarest if len(entries) <= _MOST_CANDIDATES)
            return list({name: entry for entries in telling for name, entry in entries.items()}.values())
        shared = (entry for name, entry in rarest[0].items() if all(name in entries for entries in rarest))
        return list(islice(shared, _MOST_CANDIDATES))


def _has_clear_best(found: list[tuple[int, str]]) -> bool:
    """A door that becomes a front door and a rear service door is neither, so only equal words beat a rival."""
    return len(found) == 1 or [distance for distance, _ in found].count(0) == 1


def _may_share_id(ours: Named, theirs: Named) -> bool:
    if type(ours) is not type(theirs):
        return False
    if ours.text in ("", ours.id) or (same_logic(ours, theirs) and not isinstance(ours, Cause)):
        return True
    return likeness(ours.text, theirs.text) > _ALIKE or added_words(ours.text, theirs.text) is not None

"""Write a merged profile into the text of profile.yaml, touching only what has changed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from cega.errors import CegaError, InputError
from cega.files.yaml_editor import New, YamlEditor, ending_in_newline
from cega.files.yaml_spans import Item
from cega.files.yaml_text import comment, scalar
from cega.graph.expression import substitute
from cega.graph.model import Graph
from cega.graph.profile import Odds, Profile
from cega.graph.profile_file import PROFILE_KEYS, parse_profile
from cega.graph.profile_text import is_helper, note_on, odds_item
from cega.review.merge_profile import MergedProfile
from cega.review.merge_text import add_in_order, rename_within, require_comments_kept

_SHELVED = "# Not in the SRS now: "


def shelved_lines(text: str) -> dict[str, tuple[str, Odds]]:
    """The comments that hold the numbers of causes which earlier drafts dropped, by cause."""
    found: dict[str, tuple[str, Odds]] = {}
    for line in YamlEditor(text).comments() if _SHELVED in text else ():
        if line.startswith(_SHELVED):
            with suppress(CegaError):  # it is only a comment, which anyone may have rewritten
                causes = parse_profile(f"causes:\n  {line.removeprefix(_SHELVED)}").causes
                found |= {name: (line, odds) for name, odds in causes.items()}
    return found


def merged_profile_text(
    text: str, old: Profile, merged: MergedProfile, before: Sequence[Graph], after: Sequence[Graph]
) -> str:
    """`before` and `after` are the review's graphs, whose texts stand beside the causes as comments."""
    writer = _Writer(YamlEditor(text), old, merged, before, after)
    writer.causes()
    writer.choices()
    for name, (line, _) in shelved_lines(text).items():
        if name in merged.restored:
            writer.editor.delete_comment_line(line)
            writer.own_comments.add(line)
    result = writer.editor.result()
    if result != text or _meaning(old) != _meaning(merged.profile):
        _verify(result, merged.profile, [c for c in writer.editor.comments() if c.rstrip() not in writer.own_comments])
    return result


class _Writer:
    def __init__(
        self, editor: YamlEditor, old: Profile, merged: MergedProfile, before: Sequence[Graph], after: Sequence[Graph]
    ) -> None:
        self.editor, self.merged, self.before, self.after = editor, merged, before, after
        self.old, self.new = old.entries(), merged.profile.entries()
        self.in_choices = {name for group in old.choices for name in group}
        self.own_comments: set[str] = set()

    def causes(self) -> None:
        wanted = self.merged.profile.causes
        present = self._update(self._items("causes"), wanted, is_group=False)
        fresh = {name: self._item(name, odds) for name, odds in wanted.items() if name not in present}
        add_in_order(self.editor, "causes", present, fresh, self.after[-1].causes, PROFILE_KEYS)

    def choices(self) -> None:
        waiting = list(self.merged.profile.choices)
        for item in self._items("choices"):
            members = {self._id(line) for line in item.value.items if not is_helper(line.name)}
            group = next((group for group in waiting if not members.isdisjoint(group)), None)
            if group is not None:
                waiting.remove(group)
                present = self._update(item.value.items, group, is_group=True)
                after = [line for name, line in present.items() if not is_helper(name)][-1]
                for name in (name for name in group if name not in present):
                    self.editor.add(item, self._item(name, group[name]), after)
            elif members:
                self.editor.remove(item, [shelved for line in item.value.items for shelved in self._farewell(line)])
        fresh = {i: New(None, [self._item(n, odds) for n, odds in group.items()]) for i, group in enumerate(waiting)}
        add_in_order(self.editor, "choices", {}, fresh, (), PROFILE_KEYS)

    def _update(self, items: Iterable[Item], wanted: Mapping[str, Odds], is_group: bool) -> dict[str, Item]:
        """Change the lines that can stay, remove the others, and return the former."""
        present = {}
        for item in items:
            name, old = self._id(item), self.old.get(item.name, Odds())
            renamed = old if old.given is None else replace(old, given=substitute(old.given, self.merged.mentions))
            is_echo = not is_group and item.name in self.in_choices and name in self.new and name not in wanted
            if wanted.get(name) != renamed and not is_echo:
                self.editor.remove(item, self._farewell(item))
                continue
            present[name] = item
            if item.key and name != item.name:
                self.editor.respell(item.key, scalar(name))
            if renamed != old:
                rename_within(self.editor, item.value.get("given"), self.merged.mentions)
            self._renote(item, note_on(name, self.after) or None, only_if_changed=True)
        return present

    def _farewell(self, item: Item) -> list[str]:
        self._renote(item, None)
        if item.name not in self.merged.retired:
            return []
        typed = self.editor.raw(item)
        line = typed if len(typed.splitlines()) == 1 else odds_item(item.name, self.old[item.name]).in_brackets()
        note = note_on(item.name, self.before)
        return [_SHELVED + line + (f"  {comment(note)}" if note else "")]

    def _renote(self, item: Item, note: str | None, only_if_changed: bool = False) -> None:
        for old in dict.fromkeys(note_on(item.name, [graph]) for graph in self.before):
            if old and not (only_if_changed and (note is None or self._is_current(item, old))):
                self.editor.replace_note(item, old, note)
                self.own_comments.add(comment(old))

    def _is_current(self, item: Item, note: str) -> bool:
        return any(note == note_on(self._id(item), [graph]) for graph in self.after)

    def _item(self, name: str, odds: Odds) -> New:
        return odds_item(name, odds, note_on(name, self.after))

    def _items(self, section: str) -> list[Item]:
        owner = self.editor.root.get(section)
        return owner.value.items if owner else []

    def _id(self, item: Item) -> str:
        return self.merged.ids.get(item.name, item.name)


def _meaning(profile: Profile) -> tuple[Profile, set[frozenset[tuple[str, Odds]]]]:
    return replace(profile, choices=()), {frozenset(group.items()) for group in profile.choices}


def _verify(text: str, wanted: Profile, comments: Iterable[str]) -> None:
    def refusal(problem: str) -> InputError:
        hint = "Nothing was changed. Write out any values that are shared through YAML anchors (& and *), and retry."
        return InputError(f"cannot bring the new draft into this file safely: {problem}", wanted.file, hint)

    try:
        written = parse_profile(ending_in_newline(text))
    except InputError as error:
        raise refusal(error.message) from None
    if _meaning(written) != _meaning(wanted):
        raise refusal("a probability would come out wrong")
    require_comments_kept(comments, text, refusal)

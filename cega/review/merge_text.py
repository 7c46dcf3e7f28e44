"""Write a merge into the benchmark's text, touching only what has changed."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from cega.errors import InputError
from cega.files.yaml_editor import New, YamlEditor, ending_in_newline
from cega.files.yaml_spans import Item
from cega.files.yaml_text import quoted, scalar
from cega.graph.equivalence import logic_in
from cega.graph.expression import ID, substitute
from cega.graph.graph_file import GRAPH_KEYS, parse_graph
from cega.graph.graph_text import entry_lines, expression_scalar
from cega.graph.model import Cause, Condition, Constraint, Graph
from cega.review.matching import Named
from cega.review.merge import Merged
from cega.review.merge_entries import Element

_Key = TypeVar("_Key")

_SETTLE = "Check each entry named here, then delete its lines from this list."
_ID_OR_COMMENT = re.compile(rf"{ID.pattern}|#[^\r\n]*")
_KEY_ORDER = ("text", "when", "never", "drop", "source", "uncertain")


def merged_text(text: str, ours: Graph, theirs: Graph, merged: Merged) -> str:
    """`ours` is the graph that `text` holds. Refuses unless the result reads back as the merged graph."""
    editor = YamlEditor(text)
    writer = _Writer(editor, merged)
    writer.conflicts(ours.conflicts)
    writer.section("causes", ours.causes, merged.graph.causes, theirs.causes)
    writer.section("conditions", ours.conditions, merged.graph.conditions, theirs.conditions)
    writer.section("effects", ours.effects, merged.graph.effects, theirs.effects)
    writer.constraints(ours.constraints, theirs.constraints)
    result = editor.result()
    if result != text or _meaning(ours) != _meaning(merged.graph):
        _verify(result, merged.graph, [comment for comment in editor.comments() if _SETTLE not in comment])
    return result


def rename_within(editor: YamlEditor, item: Item | None, mentions: Mapping[str, str]) -> None:
    """Change the ids in an expression, and keep the way that it was typed."""
    if item and item.value.text:
        renamed = _ID_OR_COMMENT.sub(lambda word: mentions.get(word[0], word[0]), editor.raw(item.value))
        editor.respell(item.value, renamed)


def add_in_order(
    editor: YamlEditor,
    section: str,
    present: Mapping[_Key, Item],
    fresh: Mapping[_Key, New],
    order: Iterable[_Key],
    sections: Sequence[str],
) -> None:
    """Put each fresh item after the one before it in `order`, and the rest last. Makes the section if need be."""
    owner = editor.root.get(section)
    placed: dict[_Key, Item | None] = {}
    after = None
    for key in order:
        after = present.get(key, after)
        if key in fresh:
            placed[key] = after
    last = owner.value.items[-1] if owner and owner.value.items else None
    placed |= {key: last for key in fresh if key not in placed}
    if owner:
        for key, after in placed.items():
            editor.add(owner, fresh[key], after)
    elif placed:
        earlier = [item for item in editor.root.items if item.name in sections[: sections.index(section)]]
        editor.add(None, New(section, [fresh[key] for key in placed]), earlier[-1] if earlier else None)


def require_comments_kept(comments: Iterable[str], result: str, refusal: Callable[[str], InputError]) -> None:
    kept = set(YamlEditor(result).comments())
    for comment in comments:
        if comment not in kept and not any(comment.rstrip() in other for other in kept):
            raise refusal(f"the comment '{comment}' would be lost")


class _Writer:
    def __init__(self, editor: YamlEditor, merged: Merged) -> None:
        self.editor, self.merged = editor, merged

    def section(self, name: str, old: Mapping[str, Named], new: Mapping[str, Named], order: Iterable[str]) -> None:
        present = {}
        for item in self._items(name):
            if entry := old.get(item.name):
                new_id = self.merged.ids.get(entry.id, entry.id)
                present[new_id] = item
                if new_id in new:
                    self._update_named(item, entry, new[new_id])
                else:
                    self._remove(item, entry)
        known = {self.merged.ids.get(name, name) for name in old}
        fresh = {name: _item_for(entry) for name, entry in new.items() if name not in known}
        add_in_order(self.editor, name, present, fresh, order, GRAPH_KEYS)

    def constraints(self, old: Sequence[Constraint], order: Iterable[Constraint]) -> None:
        present = {}
        for item, before, after in zip(self._items("constraints"), old, self.merged.constraints, strict=False):
            if after:
                present[after.key] = item
                self._update_constraint(item, before, after)
            else:
                self._remove(item, before)
        fresh = {c.key: _item_for(c) for c in self.merged.graph.constraints if c.key not in present}
        add_in_order(self.editor, "constraints", present, fresh, (c.key for c in order), GRAPH_KEYS)

    def conflicts(self, old: Mapping[str, str]) -> None:
        new = self.merged.graph.conflicts
        section = self.editor.root.get("conflicts")
        kept = {name for name, note in old.items() if new.get(name) == note}
        fresh = [New(scalar(name), note) for name, note in new.items() if name not in kept]
        if section and old and not new:
            self.editor.replace_note(section, _SETTLE, None)
            self.editor.remove(section)
        elif section:
            for item in section.value.items:
                if item.name not in kept:
                    self.editor.remove(item)
            for item_to_add in fresh:
                self.editor.add(section, item_to_add, section.value.items[-1] if section.value.items else None)
        elif fresh:
            self.editor.add(None, New("conflicts", fresh, _SETTLE), self.editor.root.get("format"))

    def _items(self, section: str) -> list[Item]:
        owner = self.editor.root.get(section)
        return owner.value.items if owner else []

    def _remove(self, item: Item, entry: Element) -> None:
        """What a reviewer may have written stays, as a comment."""
        if entry in self.merged.reviewed or self.editor.has_comment(item):
            self.editor.remove(item, ["# No longer in the SRS in this form:", *self.editor.as_comment(item)])
        else:
            self.editor.remove(item)

    def _update_named(self, item: Item, old: Named, new: Named) -> None:
        if item.key and old.id != new.id:
            self.editor.respell(item.key, scalar(new.id))
        values: dict[str, str | None] = {}
        was_implied = not isinstance(old, Condition) and old.text == old.id
        if new.text != old.text or (was_implied and new.text != new.id):
            values["text"] = scalar(new.text) if new.text else None
        is_short = item.value.kind != "mapping"
        for key, before in logic_in(old).items():
            after = logic_in(new)[key]
            if after != (None if before is None else substitute(before, self.merged.mentions)):
                values[key] = None if after is None else expression_scalar(after)
            elif after != before:
                rename_within(self.editor, item if is_short else item.value.get(key), self.merged.mentions)
        if not is_short:
            self._update_keys(item, old, new, values)
        elif short := values.get("text" if isinstance(old, Cause) else "when"):
            self.editor.set_value(item, short)

    def _update_constraint(self, item: Item, old: Constraint, new: Constraint) -> None:
        if listing := item.value.get(old.kind):
            if listing.key and new.kind != old.kind:
                self.editor.respell(listing.key, new.kind)
            if new.members != old.members:
                self.editor.set_list(listing, [scalar(name) for name in new.members])
        self._update_keys(item, old, new, {"drop": "true"} if new.drop != old.drop else {})

    def _update_keys(self, item: Item, old: Element, new: Element, values: dict[str, str | None]) -> None:
        if new.misread != old.misread and (misread := item.value.get("misread")):
            for said in misread.value.items:
                rename_within(self.editor, said, self.merged.mentions)
        if new.uncertain != old.uncertain:
            values["uncertain"] = scalar(new.uncertain) if new.uncertain else None
        sources = item.value.get("source")
        if new.source != old.source and new.source and sources:
            self.editor.set_list(sources, [quoted(source) for source in new.source])
        elif new.source != old.source:
            values["source"] = f"[{', '.join(map(quoted, new.source))}]" if new.source else None
        for key in sorted(values, key=_KEY_ORDER.index):
            self._set(item, key, values[key])

    def _set(self, item: Item, key: str, value: str | None) -> None:
        present, keys = item.value.get(key), item.value.items
        if present and value is None:
            self.editor.remove(present)
        elif present and value is not None:
            self.editor.set_value(present, value)
        elif value is not None:
            earlier = [other for other in keys if other.name in _KEY_ORDER[: _KEY_ORDER.index(key)]] or keys[:1]
            self.editor.add(item, New(key, value), earlier[-1] if earlier else None)


def _item_for(entry: Element) -> New:
    """The entry as the actual graph writes it, so that an unedited benchmark stays its copy."""
    head, *body = entry_lines(entry)
    if isinstance(entry, Constraint):
        return New(None, _keys([head.replace("-", " ", 1), *body]))
    return New(scalar(entry.id), _keys(body))


def _keys(lines: list[str]) -> list[New]:
    groups: list[list[str]] = []
    for line in (line[2:] for line in lines):
        if line.startswith(" "):
            groups[-1].append(line)
        else:
            groups.append([line])
    pairs = ((*head.partition(":")[::2], rest) for head, *rest in groups)
    return [New(key, _keys(rest) if rest else value.strip()) for key, value, rest in pairs]


def _meaning(graph: Graph) -> Counter[Element]:
    """All but what an entry in its short form has no room for."""
    texts = (replace(e, text="") if isinstance(e, Condition) else e for e in graph.entries())
    return Counter(replace(entry, source=(), uncertain=None) for entry in texts)


def _verify(text: str, wanted: Graph, comments: Iterable[str]) -> None:
    def refusal(problem: str) -> InputError:
        hint = (
            "Nothing was changed. If entries share their values through YAML anchors (& and *), write the values out; "
            "otherwise write that entry in the plain style of actual.yaml. Then run this again."
        )
        return InputError(f"cannot bring the new draft into this file safely: {problem}", wanted.file, hint)

    try:
        written = parse_graph(ending_in_newline(text), wanted.file or "")
    except InputError as error:
        raise refusal(error.message) from None
    got, meant = _meaning(written), _meaning(wanted)
    if wrong := [entry.id for entry in (got - meant) + (meant - got)]:
        raise refusal(f"{wrong[0]} would come out wrong")
    if written.conflicts.keys() != wanted.conflicts.keys():
        raise refusal("'conflicts:' would come out wrong")
    require_comments_kept(comments, text, refusal)

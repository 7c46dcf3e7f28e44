"""Keep `checked:` on the requirements that reviewers went through, when a draft numbers them afresh."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from cega.errors import Notice
from cega.files.yaml_editor import New, YamlEditor
from cega.files.yaml_text import flow_list, scalar
from cega.review.coverage import Checked, SentencesByName, checked_among, is_section, section_name
from cega.review.draft import DraftSentence
from cega.review.sentence_changes import SentenceChanges
from cega.review.settings import SETTINGS_FILE
from cega.wording import counted, listed


class CheckedMerge:
    def __init__(self, checked: Checked, sentences: SentenceChanges) -> None:
        self.sentences = sentences
        self.seen = {sentence.text for sentence in checked_among(sentences.old.all, checked)}
        names = () if checked == "all" else checked
        self._old, self._new = (SentencesByName(draft.all if names else ()) for draft in (sentences.old, sentences.new))
        self.moved = {name: now for name in names if (now := self._names_now(name)) != [name]}
        """The names that no longer fit, each with those that take its place."""
        self.checked = checked if checked == "all" else tuple(n for name in names for n in self.moved.get(name, [name]))

    def notices(self) -> Iterator[Notice]:
        if self.moved:
            steps = (f"{old} is now {listed(new)}" if new else f"{old} is taken out" for old, new in self.moved.items())
            message = f"The draft has renumbered or renamed what 'checked:' in {SETTINGS_FILE} names"
            yield Notice("checked-renumbered", f"{message}, so {listed(steps, 20)}.")
        covered = checked_among(self.sentences.new.all, self.checked) if self.sentences.is_known else []
        if names := list(dict.fromkeys(s.id or s.source for s in covered if s.text not in self.seen)):
            yield Notice(
                "checked-changed",
                f"'checked:' in {SETTINGS_FILE} covers {counted(len(names), 'requirement')} that the draft has added, "
                f"changed or moved there: {listed(names, 20)}. Check them, or take them out of 'checked:'.",
            )

    def _names_now(self, name: str) -> list[str]:
        before = self._old.under(name)
        if not before:
            return [name]
        after = [new for old in before for new in self.sentences.successors(old)]
        covered = set(self._new.under(name))
        still_fits = 2 * len(covered.intersection(after)) > len(after) if after else not self._claims_too_much(name)
        if still_fits:
            return [name]
        section = _new_section(name, before[0], after)
        if section and not self._claims_too_much(section):
            return [section]
        return list(dict.fromkeys(sentence.id for sentence in after if sentence.id))

    def _claims_too_much(self, name: str) -> bool:
        """Whether the name takes in a sentence that the old draft had, and that nobody had checked."""
        return any(s.text in self.sentences.old.by_text and s.text not in self.seen for s in self._new.under(name))


def with_checked_moved(settings_text: str, moved: Mapping[str, Sequence[str]]) -> str:
    editor = YamlEditor(settings_text)
    checked = editor.root.get("checked")
    if checked is None:
        return settings_text
    items = checked.value.items
    names = [item.value.text.strip() for item in items] or [checked.value.text.strip()]
    if not items or not any(moved.get(name, [name]) for name in names):
        editor.set_value(checked, flow_list(new for name in names for new in moved.get(name, [name])))
        return editor.result()
    for item, name in zip(items, names, strict=True):
        if name not in moved:
            continue
        if moved[name]:
            editor.set_value(item, scalar(moved[name][0]))
        else:
            editor.remove(item)
        for new in moved[name][1:]:
            editor.add(checked, New(None, scalar(new)), after=item)
    return editor.result()


def _new_section(name: str, old: DraftSentence, after: Sequence[DraftSentence]) -> str | None:
    """Where most of a section's sentences are now, by number if that is how the reviewer named it."""
    depth = next((depth for depth, heading in enumerate(old.headings) if is_section(name, heading)), None)
    if depth is None:
        return None
    headings = Counter(sentence.headings[depth] for sentence in after if depth < len(sentence.headings))
    return section_name(headings.most_common(1)[0][0], like=name) if headings else None

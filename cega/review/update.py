"""Bring a review folder up to date with its SRS, as one step that loses nothing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from cega.errors import CegaError, InputError, Notice
from cega.files.text import Decoded, decode, with_line_feeds
from cega.files.yaml_editor import ending_in_newline
from cega.graph.graph_file import parse_graph
from cega.graph.model import Graph
from cega.graph.profile_file import is_table, load_profile, parse_profile
from cega.graph.profile_text import starter_text
from cega.review.changes import Change, changes_in
from cega.review.draft import graph_digest, load_draft
from cega.review.folder import (
    ACTUAL_FILE,
    BENCHMARK_FILE,
    PROFILE_FILE,
    ReadDocuments,
    profile_path,
    require_folder,
    review_of,
    srs_paths,
)
from cega.review.history import HISTORY_FILE, history_of
from cega.review.locking import locked
from cega.review.matching import match
from cega.review.merge import Merged, merge
from cega.review.merge_checked import CheckedMerge, with_checked_moved
from cega.review.merge_profile import merge_profile
from cega.review.merge_profile_text import merged_profile_text, shelved_lines
from cega.review.merge_text import merged_text
from cega.review.reading_summary import ReadingSummary
from cega.review.sentence_changes import SentenceChanges
from cega.review.settings import SETTINGS_FILE, Settings, load_settings
from cega.review.snapshot import Snapshot, take_snapshot
from cega.review.start import path_from
from cega.review.transaction import contents, recover, unused_name, write_all
from cega.wording import listed


@dataclass(frozen=True, slots=True)
class Update:
    folder: Path
    files: tuple[str, ...]
    """The files that changed, or in a dry run would change."""
    sentences: ReadingSummary
    changes: tuple[Change, ...]
    conflicts: tuple[str, ...]
    """The entries that wait for a reviewer. The warnings say why."""
    warnings: tuple[Notice, ...]


def update_review(
    folder: str | Path = ".",
    *,
    dry_run: bool = False,
    renames: Mapping[str, str] | None = None,
    force: bool = False,
    read: ReadDocuments | None = None,
) -> Update:
    """Read the SRS again, and carry the review over to it. If it raises InputError, nothing has changed.

    `renames` maps old ids to the new draft's, where cega cannot tell that an event was only reworded.
    `force` goes on although actual.yaml is edited or lost, so that the SRS's changes may count as faults.
    """
    folder = Path(folder)
    require_folder(folder)
    with locked(folder):
        recovered = recover(folder)
        settings = load_settings(folder)
    snapshot = take_snapshot(folder, srs_paths(folder, settings), settings, read)
    with locked(folder):
        recovered += recover(folder)
        plan = _Plan(folder, settings, snapshot)
        plan.carry_over(renames or {}, force)
        files = plan.changed_files()
        if not dry_run:
            write_all(folder, files, plan.found)
    warnings = (*recovered, *snapshot.warnings, *plan.warnings)
    return Update(folder, tuple(files), snapshot.summary, plan.changes, plan.conflicts, warnings)


class _Plan:
    """The new content of each file, worked out before anything is written."""

    def __init__(self, folder: Path, settings: Settings, snapshot: Snapshot) -> None:
        self.folder, self.settings, self.snapshot = folder, settings, snapshot
        self.theirs = snapshot.graph
        self.draft = load_draft(folder)
        self.found: dict[str, bytes | None] = {}
        self.files: dict[str, bytes] = {}
        self.warnings: list[Notice] = []
        self.changes: tuple[Change, ...] = ()
        self.conflicts: tuple[str, ...] = ()

    def carry_over(self, renames: Mapping[str, str], force: bool) -> None:
        benchmark = self._read(BENCHMARK_FILE)
        ours = self._graph(benchmark.text, BENCHMARK_FILE) if benchmark else None
        base = self._base(ours, force)
        if ours is None and base is not self.theirs:
            message = f"There was no {BENCHMARK_FILE}, so it starts afresh as a copy of {ACTUAL_FILE}."
            self.warnings.append(Notice("benchmark-created", message))
        ours = ours or base
        sentences = SentenceChanges(self.draft.sentences if self.draft else (), self.snapshot.draft.sentences)
        synonyms = (*self.settings.extraction.glossary, *self.settings.extraction.aliases)
        matching = match(base, ours, self.theirs, sentences, synonyms, renames)
        mended = [fault for fault in history_of(self.folder).faults if fault.status == "resolved"]
        merged = merge(base, ours, self.theirs, matching, sentences, mended)
        if benchmark:
            self._write(BENCHMARK_FILE, merged_text(benchmark.text, ours, self.theirs, merged), benchmark)
        else:
            self.files[BENCHMARK_FILE] = self.snapshot.text.encode()
        self.changes = tuple(changes_in(base, ours, self.theirs, matching, merged))
        self.conflicts = tuple(merged.graph.conflicts)
        self.warnings += merged.notices
        self._profile(base, ours, merged)
        self._history(base, ours, merged, sentences)
        self._checked(sentences)

    def changed_files(self) -> dict[str, bytes]:
        files = dict(self.files)
        for name, data in self.snapshot.files().items():
            # A checkout's own line ends are no change.
            if (contents(self.folder / name) or b"").replace(b"\r\n", b"\n") != data:
                files[name] = data
        return {name: data for name, data in files.items() if data != contents(self.folder / name)}

    def _base(self, ours: Graph | None, force: bool) -> Graph:
        """The actual graph that the benchmark was last brought up to."""
        actual, error = None, None
        try:
            text = self._read(ACTUAL_FILE)
            actual = self._graph(text.text, ACTUAL_FILE) if text else None
        except CegaError as caught:
            error = caught
        if actual and (self.draft is None or graph_digest(actual) == self.draft.actual):
            return actual
        # With the SRS unchanged, or the benchmark unedited, that graph is as good as the lost one.
        twin = next((g for g in (self.theirs, ours) if g and self.draft and graph_digest(g) == self.draft.actual), None)
        if not twin and ours and ours != self.theirs:
            if not force:
                raise self._no_base(actual, error)
            message = "The last draft's graph was not to be had, so the SRS's changes may now count as faults."
            self.warnings.append(Notice("merge-forced", f"{message} Go through 'cega faults'."))
        if edited := self.found.get(ACTUAL_FILE):
            spare = unused_name(self.folder / ACTUAL_FILE, "edited")
            self.files[spare.name] = edited
            message = f"{ACTUAL_FILE} had been edited, and is written afresh. The edited file is kept as {spare.name}"
            self.warnings.append(Notice("actual-edited", f"{message}: move your edits from it to {BENCHMARK_FILE}."))
        return twin or actual or self.theirs

    def _no_base(self, actual: Graph | None, error: CegaError | None) -> InputError:
        problem = "has been edited" if actual else f"cannot be read ({error.message})" if error else "is missing"
        hint = (
            "Restore it from version control; or put the earlier SRS back, run 'cega extract', and then bring in the "
            "new one. Failing both, --force goes on, but changes in the SRS may then count as faults."
        )
        message = f"the file {problem}, so the review's edits cannot be told from the new draft's changes"
        return InputError(message, str(self.folder / ACTUAL_FILE), hint)

    def _profile(self, base: Graph, ours: Graph, merged: Merged) -> None:
        path = profile_path(self.folder, self.settings)
        if path is None:
            self.found[PROFILE_FILE] = None
            self.files[PROFILE_FILE] = starter_text(merged.graph).encode()
            return
        name = path_from(self.folder, path)
        typed = None if is_table(path) else self._read(name)
        if typed is None:
            self._advise_on_table(path, base, ours, merged)
            return
        profile = parse_profile(with_line_feeds(ending_in_newline(typed.text)), str(path))
        shelved = {cause: odds for cause, (_, odds) in shelved_lines(typed.text).items()}
        result = merge_profile(profile, base, ours, self.theirs, merged, shelved)
        text = merged_profile_text(typed.text, profile, result, (ours, base), (merged.graph, self.theirs))
        self._write(name, text, typed)
        self.warnings += result.notices

    def _advise_on_table(self, path: Path, base: Graph, ours: Graph, merged: Merged) -> None:
        entries = load_profile(path).entries()
        alive = {*self.theirs.causes, *merged.graph.causes}
        stale = [
            name
            for name in {**base.causes, **ours.causes}
            if name in entries and (name not in alive or name in merged.ids)
        ]
        steps = [f"rename {n} to {merged.ids[n]}" if merged.ids.get(n) in alive else f"delete {n}" for n in stale]
        known = {merged.ids.get(name, name) for name in (*entries, *base.causes)}
        steps += [f"add {name}" for name in self.theirs.causes if name not in known]
        if steps:
            message = f"cega does not edit tables. In {path.name}, {listed(steps)}."
            self.warnings.append(Notice("profile-table-out-of-date", message))

    def _history(self, base: Graph, ours: Graph, merged: Merged, sentences: SentenceChanges) -> None:
        before, after = (
            replace(review_of(*pair), folder=self.folder) for pair in ((base, ours), (self.theirs, merged.graph))
        )
        self.warnings += after.warnings
        self.found[HISTORY_FILE] = contents(self.folder / HISTORY_FILE)
        if base != ours or self.found[HISTORY_FILE] is not None:
            from cega.review.resolution import history_after_draft

            if text := history_after_draft(before, after, merged.mentions, sentences.moved):
                self.files[HISTORY_FILE] = text.encode()

    def _checked(self, sentences: SentenceChanges) -> None:
        checked = CheckedMerge(self.settings.checked, sentences)
        self.warnings += checked.notices()
        if checked.moved and (typed := self._read(SETTINGS_FILE)):
            self._write(SETTINGS_FILE, with_checked_moved(typed.text, checked.moved), typed)

    def _read(self, name: str) -> Decoded | None:
        data = self.found[name] = contents(self.folder / name)
        return None if data is None else decode(data, str(self.folder / name))

    def _graph(self, text: str, name: str) -> Graph:
        return parse_graph(with_line_feeds(ending_in_newline(text)), str(self.folder / name))

    def _write(self, name: str, text: str, original: Decoded) -> None:
        """In the file's own encoding, unless that cannot hold the new text."""
        data = original.mark + text.encode(original.encoding, "replace")
        try:
            fits = decode(data, name).text == text
        except InputError:
            fits = False
        if not fits:
            data = text.encode("utf-8-sig")
            message = f"{name} is now saved as UTF-8, because {original.encoding} cannot hold the new draft's text."
            self.warnings.append(Notice("encoding-changed", message))
        self.files[name] = data

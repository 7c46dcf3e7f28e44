"""Start a review folder, from an SRS or as a copy of an example. Nothing is ever overwritten."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from cega.documents.options import ReadingOptions
from cega.errors import InputError, Notice, did_you_mean
from cega.files.shipped import shipped
from cega.files.yaml_nodes import parse_yaml
from cega.graph.profile_text import starter_text
from cega.review.draft import DRAFT_FILE
from cega.review.folder import ACTUAL_FILE, BENCHMARK_FILE, PROFILE_FILE, ReadDocuments, profile_path
from cega.review.history import HISTORY_FILE
from cega.review.locking import locked
from cega.review.reading_summary import ReadingSummary
from cega.review.settings import SETTINGS_FILE, read_settings, starter_settings
from cega.review.snapshot import take_snapshot
from cega.review.transaction import recover, write_all
from cega.wording import listed

_REVIEW_FILES = (SETTINGS_FILE, BENCHMARK_FILE, ACTUAL_FILE, DRAFT_FILE, HISTORY_FILE)


@dataclass(frozen=True, slots=True)
class NewReview:
    folder: Path
    files: tuple[str, ...]
    sentences: ReadingSummary
    warnings: tuple[Notice, ...]


def start_review(
    srs: str | Path | Sequence[str | Path],
    folder: str | Path = ".",
    options: ReadingOptions | None = None,
    *,
    read: ReadDocuments | None = None,
) -> NewReview:
    """Make a review folder for one or more documents. Raises InputError if it holds a review already."""
    folder = Path(folder)
    given = [srs] if isinstance(srs, str | Path) else srs
    paths = {path_from(folder, Path(path)): Path(path) for path in given}
    if not paths:
        raise InputError("no SRS is named", None, "Name at least one document.")
    _require_room(folder, _REVIEW_FILES)
    text = starter_settings(tuple(paths), options or ReadingOptions())
    settings = read_settings(parse_yaml(text, str(folder / SETTINGS_FILE)), folder)
    snapshot = take_snapshot(folder, list(paths.values()), settings, read)
    files = {SETTINGS_FILE: text.encode(), BENCHMARK_FILE: snapshot.text.encode(), **snapshot.files()}
    warnings = snapshot.warnings
    if present := profile_path(folder, settings):
        warnings += (Notice("profile-kept", f"{present} was there already. It is kept as this review's profile."),)
    else:
        files[PROFILE_FILE] = starter_text(snapshot.graph).encode()
    _create(folder, files)
    return NewReview(folder, tuple(files), snapshot.summary, warnings)


def examples() -> list[str]:
    return sorted(path.name for path in shipped("specs").iterdir() if (path / BENCHMARK_FILE).is_file())


def copy_example(name: str, folder: Path) -> tuple[str, ...]:
    """Returns the names of the files."""
    if name not in examples():
        hint = did_you_mean(name, examples()) or f"The examples are {listed(examples())}."
        raise InputError(f"there is no example '{name}'", None, hint)
    originals = sorted(path for path in (shipped("specs") / name).glob("[!.]*") if path.is_file())
    _require_room(folder, [*_REVIEW_FILES, *(path.name for path in originals)])
    _create(folder, {path.name: path.read_bytes() for path in originals})
    return tuple(path.name for path in originals)


def path_from(folder: Path, path: Path) -> str:
    """A path that works from the folder on any system, even if the folder is reached through a link."""
    target = path.parent.resolve() / path.name
    try:
        return Path(os.path.relpath(target, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return target.as_posix()


def _require_room(folder: Path, names: Sequence[str]) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file, not a folder", str(folder), "Choose another name for the folder.")
    if folder.exists():
        with locked(folder):
            recover(folder)
    if present := [name for name in dict.fromkeys(names) if os.path.lexists(folder / name)]:
        is_review = SETTINGS_FILE in present
        hint = "To bring a new draft into this review, run 'cega extract'. Otherwise choose" if is_review else "Choose"
        message = f"the folder already has {listed(present)}, and nothing is overwritten"
        raise InputError(message, str(folder), f"{hint} another folder.")


def _create(folder: Path, files: Mapping[str, bytes]) -> None:
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder: {error.strerror}", str(folder), "Choose another place.") from None
    try:
        with locked(folder):
            _require_room(folder, list(files))
            write_all(folder, files, dict.fromkeys(files))
    except InputError:
        if is_new:
            with suppress(OSError):
                folder.rmdir()
        raise

"""Open a review: a folder, or just two graph files."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from cega.documents.model import Document
from cega.documents.options import ReadingOptions
from cega.errors import InputError, Notice
from cega.graph.graph_file import load_graph
from cega.graph.model import Graph
from cega.graph.profile import Profile
from cega.graph.profile_file import load_profile
from cega.review.conflicts import with_conflicts_applied
from cega.review.coverage import Coverage, coverage_of, unknown_checked
from cega.review.draft import Draft, file_digest, graph_digest, load_draft
from cega.review.locking import locked
from cega.review.renamed_ids import renamed_ids
from cega.review.settings import SETTINGS_FILE, Settings, load_settings
from cega.review.transaction import recover
from cega.wording import listed

if TYPE_CHECKING:
    from cega.extraction.model import Extraction

ACTUAL_FILE = "actual.yaml"
BENCHMARK_FILE = "benchmark.yaml"
PROFILE_FILE = "profile.yaml"
_PROFILE_FILES = (PROFILE_FILE, "profile.csv", "profile.xlsx")

ReadDocuments: TypeAlias = Callable[[Sequence[Path], ReadingOptions, Sequence[str]], Sequence[Document]]
"""Reads files under the names that sources should cite. The command line passes one that shows progress."""


@dataclass(frozen=True, slots=True)
class Review:
    actual: Graph
    benchmark: Graph
    profile: Profile | None = None
    settings: Settings = field(default_factory=Settings)
    draft: Draft | None = None
    folder: Path | None = None
    warnings: tuple[Notice, ...] = ()


def review_of(actual: Graph, benchmark: Graph, profile: Profile | None = None) -> Review:
    """Two graphs as a review, with lapsed misreads switched off and a warning for each unsettled conflict."""
    benchmark, warnings = with_conflicts_applied(actual, benchmark)
    return Review(actual, benchmark, profile, warnings=(*warnings, *renamed_ids(actual, benchmark)))


def open_pair(actual: str | Path, benchmark: str | Path, profile: str | Path | None = None) -> Review:
    return review_of(load_graph(actual), load_graph(benchmark), load_profile(profile) if profile else None)


def open_review(folder: str | Path, profile: str | Path | None = None, *, with_profile: bool = True) -> Review:
    """Read a review folder. `profile` stands in for the folder's own.

    Work that needs no probabilities leaves the profile out, so that a mistake in it stops nothing.
    """
    folder = Path(folder)
    require_folder(folder)
    with locked(folder):
        warnings = list(recover(folder))
        _require_graphs(folder)
        settings = load_settings(folder)
        path = profile or profile_path(folder, settings) if with_profile else None
        review = open_pair(folder / ACTUAL_FILE, folder / BENCHMARK_FILE, path)
        draft = load_draft(folder)
    if draft:
        warnings += _out_of_date(folder, settings, draft, review.actual)
        warnings += unknown_checked(draft.sentences, settings.checked)
    if with_profile and not profile and not settings.profile:
        warnings += _unused_profiles(folder)
    return replace(review, settings=settings, draft=draft, folder=folder, warnings=(*warnings, *review.warnings))


def coverage(review: Review) -> Coverage | None:
    """None where no record of the SRS's sentences goes with the graphs."""
    return coverage_of(review.draft.sentences, review.settings.checked) if review.draft else None


def extract_folder(
    folder: str | Path, settings: Settings | None = None, read: ReadDocuments | None = None
) -> Extraction:
    """Read the folder's SRS as it is now, with the folder's settings. Nothing is written."""
    folder = Path(folder)
    require_folder(folder)
    settings = settings or load_settings(folder)
    return extract_paths(srs_paths(folder, settings), settings, read)


def extract_paths(paths: Sequence[Path], settings: Settings, read: ReadDocuments | None = None) -> Extraction:
    """Sources cite the files by the names in `settings`. The readers' warnings come with the extraction's."""
    from cega.extraction.extractor import extract

    documents = (read or _read_named)(paths, settings.reading, settings.srs)
    extraction = extract(documents, settings.extraction)
    warnings = [*(warning for document in documents for warning in document.warnings), *extraction.warnings]
    return replace(extraction, warnings=tuple(dict.fromkeys(warnings)))


def _read_named(paths: Sequence[Path], options: ReadingOptions, names: Sequence[str]) -> list[Document]:
    from cega.documents.reading import read
    from cega.documents.sections import without_needless_warnings

    documents = [read(path, options, name=name) for path, name in zip(paths, names, strict=True)]
    return without_needless_warnings(documents, options)


def srs_paths(folder: Path, settings: Settings) -> list[Path]:
    if not settings.srs:
        if not (folder / SETTINGS_FILE).exists():
            hint = "Start a review with 'cega init SRS', or name a review folder or an SRS."
            raise InputError(f"the folder has no {SETTINGS_FILE} to say where the SRS is", str(folder), hint)
        raise InputError("no SRS is named", str(folder / SETTINGS_FILE), "Add a line such as 'srs: [srs.md]'.")
    for name in settings.srs:
        if not (folder / name).exists():
            hint = "If the SRS has moved or has a new name, correct its path under 'srs:'. Paths start from this file."
            raise InputError(f"there is no file '{name}'", str(folder / SETTINGS_FILE), hint)
    return [folder / name for name in settings.srs]


def profile_path(folder: Path, settings: Settings) -> Path | None:
    return settings.profile or next((folder / name for name in _PROFILE_FILES if (folder / name).exists()), None)


def require_folder(folder: Path) -> None:
    if not folder.is_dir():
        problem = "this is a file, not a review folder" if folder.exists() else "no such folder"
        raise InputError(problem, str(folder), "Name the folder that 'cega init' made.")


def _require_graphs(folder: Path) -> None:
    missing = [name for name in (ACTUAL_FILE, BENCHMARK_FILE) if not (folder / name).exists()]
    if not missing:
        return
    if (folder / SETTINGS_FILE).exists():
        hint = "Restore it from version control, or run 'cega extract' to make it afresh."
        raise InputError(f"the review has no {missing[0]}", str(folder), hint)
    hint = "Name a review folder, or start one with 'cega init SRS'."
    raise InputError(f"this is not a review folder: it has no {listed(missing, last='or')}", str(folder), hint)


def _out_of_date(folder: Path, settings: Settings, draft: Draft, actual: Graph) -> Iterator[Notice]:
    again = "These results are for the earlier draft: run 'cega extract' to bring the review up to date."
    missing = [name for name in settings.srs if not (folder / name).is_file()]
    if missing:
        yield Notice(
            "srs-missing", f"Cannot find {listed(missing)}, so there is no telling whether the SRS has changed."
        )
    present = [name for name in settings.srs if name not in missing]
    changed = [name for name in present if file_digest(folder / name) != draft.srs.get(name)]
    changed += [name for name in draft.srs if settings.srs and name not in settings.srs]
    if changed:
        yield Notice("srs-changed", f"The SRS has changed since the last extraction ({listed(changed)}). {again}")
    elif settings.srs and settings.digest != draft.settings:
        message = f"{SETTINGS_FILE} now reads the SRS differently. Run 'cega extract' for that to take effect."
        yield Notice("settings-changed", message)
    if graph_digest(actual) != draft.actual:
        yield Notice(
            "actual-edited",
            f"{ACTUAL_FILE} has been edited, so it is no longer what was read from the SRS. Corrections belong in "
            f"{BENCHMARK_FILE}, with 'misread: true' where cega read the SRS wrongly. Then run 'cega extract'.",
        )


def _unused_profiles(folder: Path) -> Iterator[Notice]:
    found = [name for name in _PROFILE_FILES if (folder / name).exists()]
    for name in found[1:]:
        message = f"{found[0]} is used, and {name} is not. To choose, write 'profile: {name}' or 'profile: {found[0]}'"
        yield Notice("unused-profile", f"{message} in {SETTINGS_FILE}.")

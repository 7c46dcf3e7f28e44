"""Keep `-o FILE` from destroying somebody's work."""

from __future__ import annotations

from pathlib import Path

from cega.errors import CegaError, InputError
from cega.files.text import read_text
from cega.graph.graph_file import parse_graph
from cega.graph.graph_text import dump_graph
from cega.graph.model import Graph
from cega.graph.profile_file import is_table
from cega.graph.profile_text import starter_text
from cega.review.draft import DRAFT_FILE, graph_digest
from cega.review.folder import ACTUAL_FILE, BENCHMARK_FILE, PROFILE_FILE, Review
from cega.review.history import HISTORY_FILE
from cega.review.settings import SETTINGS_FILE

_REVIEW_FILES = (ACTUAL_FILE, BENCHMARK_FILE, PROFILE_FILE, SETTINGS_FILE, DRAFT_FILE, HISTORY_FILE)


def sealed_graph_text(graph: Graph) -> str:
    """A graph file whose first line shows, later on, whether anyone has edited it."""
    return dump_graph(graph, f"What the SRS says, written by 'cega extract' ({graph_digest(graph)}). Edit a copy.")


def require_replaceable_graph(path: Path) -> None:
    """Only an untouched file from an earlier `cega extract -o` may be replaced."""
    if not path.is_file():
        return
    if path.name.lower() in _REVIEW_FILES and (path.parent / SETTINGS_FILE).exists():
        hint = "To bring a new draft into a review, run 'cega extract' on its folder. Otherwise choose another name."
        raise InputError("this file belongs to a review, so it is not overwritten", str(path), hint)
    if path.stat().st_size and (path.stem.lower() == "benchmark" or not _is_sealed(path)):
        raise _refusal(path)


def require_replaceable_profile(path: Path, review: Review | None) -> None:
    """Only the starter profile, as `init` wrote it, may be replaced."""
    if is_table(path):
        raise InputError("the profile is written as YAML", str(path), "Give the file a name that ends in .yaml.")
    if path.is_file() and path.stat().st_size and not (review and read_text(path) == starter_text(review.actual)):
        raise _refusal(path)


def _refusal(path: Path) -> InputError:
    hint = "Choose another name, or delete the file first."
    return InputError("this file may hold somebody's work, so it is not overwritten", str(path), hint)


def _is_sealed(path: Path) -> bool:
    try:
        text = read_text(path)
        return text == sealed_graph_text(parse_graph(text))
    except CegaError:
        return False

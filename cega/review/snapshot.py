"""Read a folder's SRS into the two generated files of a review: actual.yaml and draft.yaml."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from cega.errors import Notice
from cega.graph.graph_file import parse_graph
from cega.graph.graph_text import dump_graph
from cega.graph.model import Graph
from cega.review.draft import DRAFT_FILE, Draft, draft_of, dump_draft, file_digest
from cega.review.folder import ACTUAL_FILE, ReadDocuments, extract_paths
from cega.review.reading_summary import ReadingSummary, summary_of
from cega.review.settings import Settings

# The benchmark starts as an exact copy, so that any diff tool shows just the review.
_HEADER = """\
actual.yaml is what the SRS says. 'cega extract' writes it: do not edit it.
benchmark.yaml starts as its copy. Edit that one until it is what the SRS should say."""


@dataclass(frozen=True, slots=True)
class Snapshot:
    text: str
    graph: Graph
    """As read back from `text`."""
    draft: Draft
    summary: ReadingSummary
    warnings: tuple[Notice, ...]

    def files(self) -> dict[str, bytes]:
        return {ACTUAL_FILE: self.text.encode(), DRAFT_FILE: dump_draft(self.draft).encode()}


def take_snapshot(folder: Path, paths: list[Path], settings: Settings, read: ReadDocuments | None) -> Snapshot:
    # Digests come first, so that an SRS saved during the reading shows up as changed.
    digests = {name: file_digest(path) for name, path in zip(settings.srs, paths, strict=True)}
    extraction = extract_paths(paths, settings, read)
    text = dump_graph(extraction.graph, _HEADER)
    graph = parse_graph(text, str(folder / ACTUAL_FILE))
    draft = draft_of(replace(extraction, graph=graph), digests, settings.digest)
    return Snapshot(text, graph, draft, summary_of(extraction), extraction.warnings)

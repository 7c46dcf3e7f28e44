"""The library's functions. They return frozen data, raise CegaError on bad input, and never print or exit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from cega.documents.model import Document
from cega.engine.budget import Budget, run_within
from cega.errors import InputError
from cega.extraction.model import Extraction
from cega.graph.graph_file import load_graph
from cega.graph.model import Graph
from cega.graph.profile import Profile
from cega.graph.profile_file import load_profile
from cega.review.attribution import WORST_FAULTS
from cega.review.estimate import SAMPLES, FaultLog, Request, estimate, fault_log
from cega.review.failing_inputs import FailingInputs, failing_inputs
from cega.review.folder import Review, extract_folder, open_review, profile_path, review_of
from cega.review.prediction import Prediction
from cega.review.settings import Settings, load_settings

if TYPE_CHECKING:
    from cega.checks.model import CheckResult

_Path: TypeAlias = str | PathLike[str]
_Result = TypeVar("_Result")


def read(
    path: _Path,
    *,
    text_column: str | None = None,
    id_column: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Document:
    """Read an SRS in any supported format as sentences, each with its requirement id, section and place."""
    from cega.documents import options, reading

    chosen = options.ReadingOptions(text_column=text_column, id_column=id_column, sheet=sheet, encoding=encoding)
    return reading.read(Path(path), chosen)


def extract(*srs: _Path | Document) -> Extraction:
    """Build the actual graph from SRS files, documents, or one review folder with its settings. Nothing is written."""
    if folder := _folder(srs):
        return extract_folder(folder)
    from cega.extraction import extractor

    if not srs:
        raise InputError("no SRS is named")
    return extractor.extract([source if isinstance(source, Document) else read(source) for source in srs])


def check(*srs: _Path | Document, profile: _Path | Profile | None = None) -> CheckResult:
    """Find the faults of logic and wording in a draft. A review folder brings its own settings and profile."""
    from cega.checks import run

    folder = _folder(srs)
    settings = load_settings(folder) if folder else Settings()
    profile = profile or (profile_path(folder, settings) if folder else None)
    return run.check(extract(*srs), settings.check, _profile(profile))


def predict(
    review: _Path | Graph,
    benchmark: _Path | Graph | None = None,
    profile: _Path | Profile | None = None,
    *,
    max_failure: float | None = None,
    target: float | None = None,
    top: int = WORST_FAULTS,
    approximate: bool = False,
    samples: int = SAMPLES,
    seed: int = 1,
    max_memory: int | None = None,
    timeout: float | None = None,
) -> Prediction:
    """Estimate the failure probability of a review folder, or of an actual graph against its benchmark.

    The options are those of `cega predict`; `max_memory` is in bytes and `timeout` in seconds.
    """
    for name, limit in (("max_failure", max_failure), ("target", target)):
        if limit is not None and not 0 <= limit <= 1:
            raise InputError(f"{name} is {limit}, which is outside 0 to 1")
    request = Request(
        max_failure=max_failure, target=target, top=max(0, top), approximate=approximate, samples=samples, seed=seed
    )
    return _within(max_memory, timeout, estimate, _review(review, benchmark, profile), request)


def faults(
    review: _Path | Graph,
    benchmark: _Path | Graph | None = None,
    profile: _Path | Profile | None = None,
    *,
    top: int = WORST_FAULTS,
    max_memory: int | None = None,
    timeout: float | None = None,
) -> FaultLog:
    """Classify the differences between the two graphs, and describe each in the SRS's terms."""
    return _within(max_memory, timeout, fault_log, _review(review, benchmark, profile), max(0, top))


def inputs(
    review: _Path | Graph,
    benchmark: _Path | Graph | None = None,
    profile: _Path | Profile | None = None,
    *,
    limit: int = 20,
    spelled_out: bool = False,
    max_memory: int | None = None,
    timeout: float | None = None,
) -> FailingInputs:
    """List the failure-relevant inputs, likeliest first. `spelled_out` gives every cause a value in every row."""
    return _within(max_memory, timeout, failing_inputs, _review(review, benchmark, profile), max(0, limit), spelled_out)


def _within(
    max_memory: int | None, timeout: float | None, function: Callable[..., _Result], *arguments: object
) -> _Result:
    """Only a child process can be stopped in time, so one is started only for a timeout."""
    budget = Budget() if max_memory is None else Budget(max_memory)
    if timeout is None:
        return function(*arguments, budget)
    budget = replace(budget, timeout=timeout)
    return run_within(budget, function, *arguments, budget)


def _review(review: _Path | Graph, benchmark: _Path | Graph | None, profile: _Path | Profile | None) -> Review:
    if benchmark is not None:
        return review_of(_graph(review), _graph(benchmark), _profile(profile))
    if isinstance(review, Graph):
        raise InputError("an actual graph needs a benchmark graph to be compared with")
    if isinstance(profile, Profile):
        return replace(open_review(Path(review)), profile=profile)
    return open_review(Path(review), Path(profile) if profile else None)


def _folder(srs: tuple[_Path | Document, ...]) -> Path | None:
    path = Path(srs[0]) if len(srs) == 1 and not isinstance(srs[0], Document) else None
    return path if path and path.is_dir() else None


def _graph(graph: _Path | Graph) -> Graph:
    return graph if isinstance(graph, Graph) else load_graph(Path(graph))


def _profile(profile: _Path | Profile | None) -> Profile | None:
    return profile if profile is None or isinstance(profile, Profile) else load_profile(Path(profile))

"""`cega report`: one HTML page for a review board."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from cega.cli import console, srs
from cega.cli.budget import MaxMemoryOption, TimeoutOption, budget_from
from cega.cli.review import (
    GRAPH_SUFFIXES,
    ApproximateOption,
    ProfileOption,
    SamplesOption,
    SeedOption,
    TargetOption,
    TopOption,
    probability_from,
    review_from,
)
from cega.documents.options import ReadingOptions
from cega.engine.budget import Budget
from cega.errors import InputError
from cega.files.atomic import write_atomically
from cega.graph.profile_file import load_profile
from cega.output.picture.subject import Subject
from cega.output.report.analysis import Analysis, analyse
from cega.output.report.specification import Specification, checked, specification_of
from cega.review.attribution import WORST_FAULTS
from cega.review.estimate import SAMPLES, Request
from cega.review.folder import BENCHMARK_FILE, Review, extract_paths
from cega.review.settings import SETTINGS_FILE, load_settings

_PATHS = typer.Argument(
    metavar="[REVIEW|SRS...]",
    help="A review folder (by default this one), two graph files (ACTUAL BENCHMARK), or an SRS that has no review yet.",
    show_default=False,
)
_OUTPUT = typer.Option("--output", "-o", metavar="FILE", help="The page to write: an .html file.")


def command(
    output: Annotated[Path, _OUTPUT],
    paths: Annotated[list[Path] | None, _PATHS] = None,
    profile: ProfileOption = None,
    target: TargetOption = None,
    top: TopOption = WORST_FAULTS,
    approximate: ApproximateOption = False,
    samples: SamplesOption = SAMPLES,
    seed: SeedOption = 1,
    max_memory: MaxMemoryOption = None,
    timeout: TimeoutOption = None,
    text_column: srs.TextColumnOption = None,
    id_column: srs.IdColumnOption = None,
    sheet: srs.SheetOption = None,
    encoding: srs.EncodingOption = None,
) -> None:
    """Write the result as one HTML page, for people who will never run cega. It works offline and prints well.

    It gives the estimate, how far to trust it, each fault, the marked SRS and the graph. An SRS that nobody has
    reviewed yet gets its text, graph and findings.
    """
    from cega.output.report.page import report_of

    budget, paths = budget_from(max_memory, timeout), paths or [Path()]
    goal = probability_from(target, "--target")
    request = Request(target=goal, top=top, approximate=approximate, samples=samples, seed=seed)
    reading = srs.reading_options(text_column, id_column, sheet, encoding)
    _require_page_name(output, paths)
    if _is_review(paths):
        if reading != ReadingOptions():
            hint = f"Put them under 'reading:' in {SETTINGS_FILE}, and run 'cega extract'."
            raise InputError("the options for reading an SRS do not apply to a review", hint=hint)
        review = review_from(paths, profile)
        _require_page_name(output, [paths[0] / name for name in review.settings.srs])
        analysis = analyse(review, request, budget)
        specification = specification_of(review, srs.read_documents, budget)
    else:
        review, specification = _unreviewed(paths, reading, profile, budget)
        analysis = Analysis(Subject(review.actual, review.actual))
    report = report_of(review, analysis, specification, budget)
    write_atomically(output, report.html)
    console.warn(report.warnings)
    console.show(f"{report.headline}\nWrote {output}. Open it in a browser.")


def _is_review(paths: list[Path]) -> bool:
    """A name that leads nowhere and has no suffix is taken for a mistyped folder."""
    return any(p.is_dir() or p.suffix.lower() in GRAPH_SUFFIXES or not (p.suffix or p.exists()) for p in paths)


def _require_page_name(output: Path, inputs: list[Path]) -> None:
    if output.suffix.lower() not in ("", ".html", ".htm") or output.is_dir():
        hint = "Name a file that ends in .html. For a PDF, print the page from a browser."
        raise InputError("the report is written as one HTML file", str(output), hint)
    if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
        raise InputError("this is the SRS itself, so it is not overwritten", str(output), "Choose another name.")


def _unreviewed(
    paths: list[Path], reading: ReadingOptions, profile: Path | None, budget: Budget
) -> tuple[Review, Specification]:
    """A cega.yaml beside the SRS gives its glossary and checks. The page cites files by name, not by path."""
    paths, folder = list({path.resolve(): path for path in paths}.values()), paths[0].parent
    has_own_names = len({path.name for path in paths}) == len(paths)
    names = tuple(path.name if has_own_names else path.as_posix() for path in paths)
    settings = replace(load_settings(folder), srs=names, reading=reading, checked=())
    weights = load_profile(profile) if profile else None
    extraction = extract_paths(paths, settings, srs.read_documents)
    if (folder / BENCHMARK_FILE).is_file():
        console.tell(f"This report is of the SRS alone. For the review beside it, name the folder '{folder}'.")
    review = Review(extraction.graph, extraction.graph, weights, settings)
    return review, checked(extraction, review, budget)

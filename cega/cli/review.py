"""The arguments that name a review, and the options for its estimate."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cega.errors import InputError
from cega.graph import quantities
from cega.graph.graph_file import load_graph
from cega.graph.model import Graph
from cega.review.folder import Review, open_pair, open_review

ReviewArgument = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[REVIEW]",
        help="A review folder (by default this one), or two graph files: ACTUAL BENCHMARK.",
        show_default=False,
    ),
]
GraphOrReviewArgument = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[GRAPH|REVIEW]",
        help="A graph file, a review folder (by default this one), or two graph files: ACTUAL BENCHMARK.",
        show_default=False,
    ),
]
ProfileOption = Annotated[
    Path | None,
    typer.Option("--profile", metavar="FILE", help="The operational profile, in place of the folder's own."),
]
TopOption = Annotated[
    int,
    typer.Option("--top", metavar="N", min=0, help="For how many of the worst faults to work out what a fix gains."),
]
TargetOption = Annotated[
    str | None,
    typer.Option("--target", metavar="P", help="Say how many fixes bring the failure probability down to P."),
]
ApproximateOption = Annotated[
    bool, typer.Option("--approximate", help="Estimate by sampling, for a graph too hard to solve exactly.")
]
SamplesOption = Annotated[
    int, typer.Option("--samples", metavar="N", min=1, help="How many inputs --approximate tries.")
]
SeedOption = Annotated[
    int, typer.Option("--seed", metavar="N", min=0, help="Picks the samples; the same seed, the same result.")
]
GRAPH_SUFFIXES = (".yaml", ".yml", ".json")


def lone_graph(paths: list[Path] | None) -> Graph | None:
    """The graph, where the paths name one file rather than a review."""
    if not paths or len(paths) > 1 or paths[0].is_dir():
        return None
    if paths[0].is_file() and paths[0].suffix.lower() not in ("", *GRAPH_SUFFIXES):
        hint = "For an SRS, start a review with 'cega init SRS' and name its folder."
        raise InputError("this is not a graph file", str(paths[0]), hint)
    return load_graph(paths[0])


def review_from(paths: list[Path] | None, profile: Path | None, *, with_profile: bool = True) -> Review:
    paths = paths or [Path()]
    if len(paths) == 2:
        return open_pair(paths[0], paths[1], profile)
    if len(paths) > 2:
        hint = "Name one review folder, or the actual and the benchmark graph. The profile goes after --profile."
        raise InputError(f"{len(paths)} paths are too many for a review", hint=hint)
    return open_review(paths[0], profile, with_profile=with_profile)


def probability_from(text: str | None, option: str) -> float | None:
    try:
        return None if text is None else float(quantities.probability(text))
    except ValueError as error:
        raise InputError(str(error), option, "Write a number from 0 to 1, such as 0.001, 1e-4 or 1/500.") from None

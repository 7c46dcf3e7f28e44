"""`cega export`: the failure logic as an Open-PSA fault tree."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cega.cli import console
from cega.cli.budget import MaxMemoryOption, TimeoutOption, budget_from
from cega.cli.console import Format, FormatOption
from cega.cli.review import ProfileOption, ReviewArgument, review_from
from cega.engine.budget import run_within
from cega.errors import InputError, LimitError
from cega.files.atomic import write_atomically
from cega.output.export import Export, export
from cega.output.fault_tree import TOP
from cega.output.open_psa import SIGNATURE
from cega.output.terminal import wrapped
from cega.review.folder import Review
from cega.wording import counted

_FIGURES = ("failure_probability", "excluded_probability", "conditional_failure_probability", "approximate")
_OPENING_BYTES = 1 << 16


def command(
    file: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.xml", help="The fault tree to write.")],
    paths: ReviewArgument = None,
    profile: ProfileOption = None,
    output: FormatOption = Format.text,
    max_memory: MaxMemoryOption = None,
    timeout: TimeoutOption = None,
) -> None:
    """Write the failure logic and the profile as an Open-PSA fault tree, for a system's risk model.

    The top event has the failure probability that 'cega predict' gives. SCRAM reads the file.
    """
    budget, review = budget_from(max_memory, timeout), review_from(paths, profile)
    _require_replaceable(file, review)
    try:
        result = run_within(budget, export, review, False, budget)
    except LimitError:
        # The tree needs no solving, and another tool may well manage it.
        result = run_within(budget, export, review, True, budget)
    write_atomically(file, result.xml)
    console.warn(result.warnings)
    if output is Format.json:
        sizes = {"gates": result.gates, "basic_events": result.basic_events}
        figures = {key: getattr(result.prediction, key) for key in _FIGURES}
        console.show_json({"file": str(file), "top_event": TOP, **sizes, **figures}, result.warnings)
    else:
        console.show(_summary(file, result))


def _summary(file: Path, result: Export) -> str:
    prediction = result.prediction
    about = "about " if prediction.approximate else ""
    figure = f"The top event, {TOP}, has probability {about}{prediction.failure_probability:.6g} per demand."
    if not prediction.is_estimate:
        figure = f"The top event, {TOP}, never occurs. That is no estimate: no fault has been expressed as logic."
    size = f"{counted(result.gates, 'gate')} and {counted(result.basic_events, 'basic event')}"
    return f"Wrote {file}: {size}.\n{wrapped(figure)}"


def _require_replaceable(file: Path, review: Review) -> None:
    if file.suffix.lower() != ".xml":
        raise InputError("a fault tree is written as XML", str(file), "Give the file a name that ends in .xml.")
    try:
        if not file.is_file():
            return
        is_input = any(path.exists() and file.samefile(path) for path in _files_of(review))
        with file.open("rb") as stream:
            opening = stream.read(_OPENING_BYTES)
    except OSError as error:
        raise InputError(f"cannot open the file: {error.strerror or error}", str(file)) from None
    if is_input:
        raise InputError("this file belongs to the review, so it is not overwritten", str(file), "Choose another name.")
    if b"<opsa-mef" in opening and SIGNATURE.encode() not in opening:
        hint = "Choose another name, and give both files to your fault tree tool."
        raise InputError("this is a risk model that cega did not write, so it is not overwritten", str(file), hint)


def _files_of(review: Review) -> list[Path]:
    """An SRS may be an XML file, and a link may lead to any of the others."""
    read = [review.actual.file, review.benchmark.file, review.profile.file if review.profile else None]
    files = [Path(name) for name in read if name]
    if review.folder:
        files += [*review.folder.glob("*.yaml"), *(review.folder / name for name in review.settings.srs)]
    return files

"""cega profile"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cega.cli import srs
from cega.cli.console import Format, FormatOption, show, show_json, warn
from cega.files.atomic import write_atomically
from cega.graph.expression import spell
from cega.review.folder import BENCHMARK_FILE, open_review
from cega.review.overwriting import require_replaceable_profile
from cega.wording import counted

if TYPE_CHECKING:
    from cega.review.usage_profile import EstimatedProfile


def command(
    log: Annotated[
        Path,
        typer.Option(
            "--from",
            metavar="LOG",
            help="A CSV or Excel table: a row for each demand, and a column of true and false for each cause.",
            show_default=False,
        ),
    ],
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DIR]", help="The review that the profile is for (by default this folder, if it is one)."
        ),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the profile to this YAML file.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The log's sheet in a workbook.")] = None,
    encoding: srs.EncodingOption = None,
    output_format: FormatOption = Format.text,
) -> None:
    """Estimate a profile, with ranges, from a log of real use.

    A cause that the log never shows gets a small probability, not zero. Your own numbers are never overwritten.
    """
    from cega.review.usage_profile import estimate_profile

    folder = folder or (Path() if Path(BENCHMARK_FILE).exists() else None)
    review = open_review(folder) if folder else None
    if output:
        require_replaceable_profile(output, review)
    estimate = estimate_profile(log, review, sheet=sheet, encoding=encoding)
    warn(estimate.warnings)
    if output:
        write_atomically(output, estimate.text)
    if output_format is Format.json:
        show_json(_as_json(estimate), estimate.warnings)
    elif output:
        show(f"Wrote {output}: {counted(len(estimate.counts), 'cause')} from {counted(estimate.demands, 'demand')}.")
    else:
        show(estimate.text)


def _as_json(estimate: EstimatedProfile) -> dict[str, Any]:
    causes = {}
    lines = estimate.profile.entries()
    for name, count in estimate.counts.items():
        odds = lines[name]
        causes[name] = {
            "p": None if odds.p is None else float(odds.p),
            "range": odds.range and [float(end) for end in odds.range],
            "given": None if odds.given is None else spell(odds.given),
            "otherwise": None if odds.otherwise is None else float(odds.otherwise),
            "true": count.true,
            "of": count.of,
        }
    return {"demands": estimate.demands, "causes": causes, "choices": [list(g) for g in estimate.profile.choices]}

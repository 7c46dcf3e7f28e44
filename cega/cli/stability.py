"""`cega stability`"""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import Annotated

import typer

from cega.cli import lifecycle as shared
from cega.cli.console import TableFormat, TableFormatOption
from cega.errors import InputError, Notice, did_you_mean
from cega.lifecycle.reading.failure_data import FailureOptions, read_failures
from cega.lifecycle.reading.failure_groups import read_failure_groups
from cega.lifecycle.reading.release_data import ReleaseData, holds_one_release, read_releases
from cega.lifecycle.reading.sheet import heading_key
from cega.lifecycle.shape import measure_shapes
from cega.lifecycle.stability import measure_stability, per_size
from cega.output.lifecycle_stability import shapes_view, stability_view
from cega.review.history import HISTORY_FILE, load_history
from cega.wording import listed

_SHAPE = "Within a release"


def command(
    data: Annotated[
        Path,
        typer.Argument(
            metavar="DATA",
            help="A CSV or Excel file with a row for each release, oldest first; or a review or its history.yaml.",
        ),
    ],
    higher: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN", help="Higher is better for this metric. Repeat it for others.")
    ] = None,
    lower: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN", help="Lower is better, as is assumed for all but times to failure."),
    ] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="COLUMN", help="This column is no metric.")] = None,
    size: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Divide the metrics by this one, such as KLOC changed.")
    ] = None,
    shape: Annotated[
        bool,
        typer.Option(
            "--shape",
            help="DATA is one release's failures, as for 'cega growth': tell how soon their rate settled.",
            rich_help_panel=_SHAPE,
        ),
    ] = False,
    by: Annotated[
        str | None,
        typer.Option(
            metavar="COLUMN", help="The same, for each release that this column names.", rich_help_panel=_SHAPE
        ),
    ] = None,
    remaining: Annotated[
        float,
        typer.Option(metavar="N", help="Tell when all but this many failures had been seen.", rich_help_panel=_SHAPE),
    ] = 1,
    output: TableFormatOption = TableFormat.text,
    plot: shared.PlotOption = None,
    column: shared.ColumnOption = None,
    kind: shared.KindOption = None,
    period: shared.BinOption = None,
    end: shared.EndOption = None,
    date_order: shared.DateOrderOption = None,
    sheet: shared.SheetOption = None,
    encoding: shared.EncodingOption = None,
    decimal: shared.DecimalOption = None,
) -> None:
    """Tell whether reliability is getting better from release to release, or from draft to draft."""
    table = shared.table_options(sheet, encoding, decimal, date_order)
    options = FailureOptions(table, kind, column, period, shared.end_of_observation(end))
    is_history = data.is_dir() or data.suffix.lower() in (".yaml", ".yml")
    if not is_history and (shape or by is not None or holds_one_release(data, table)):
        unused = {"--higher": higher, "--lower": lower, "--ignore": ignore, "--size": size}
        shared.refuse(unused, "applies to a table of releases, and not to failure data")
        if by is None:
            read = read_failures(data, options)
            releases, warnings = {data.stem: read.failures}, read.warnings
        else:
            shared.refuse({"--end": end}, "does not apply with --by, since each release has an end of its own")
            releases, warnings = read_failure_groups(data, by, options, same_clock=False)
        with shared.about(data):
            shapes = measure_shapes(releases, remaining=remaining)
        shared.present(shapes_view(shapes), output, plot, warnings)
        return

    shared.refuse({"--shape": shape, "--by": by}, "needs failure data, which a history does not hold")
    shared.refuse({"--column": column, "--kind": kind, "--bin": period, "--end": end}, "applies only with --shape")
    series = _drafts(data, ignore or ()) if is_history else read_releases(data, table, ignore or ())
    with shared.about(data):
        metrics = series.metrics
        up, down = ([_metric(name, metrics) for name in names or ()] for names in (higher, lower))
        if size is not None:
            metrics = per_size(metrics, _metric(size, metrics), unscaled=(*up, *down))
        stability = measure_stability(series.releases, metrics, higher=up, lower=down)
    shared.present(stability_view(stability), output, plot, series.warnings)


def _drafts(path: Path, ignore: Collection[str]) -> ReleaseData:
    file = path / HISTORY_FILE if path.is_dir() else path
    drafts = load_history(file).drafts if file.exists() or not path.is_dir() else ()
    if len(drafts) < 2:
        hint = "Record each draft with 'cega predict --record LABEL'."
        raise InputError(f"a trend needs two recorded drafts, and this review has {len(drafts)}", str(path), hint)
    # A draft in which nobody had found a fault yet has no estimate, and its zero is no score to fall from.
    metrics = {
        name: [getattr(draft, name) if draft.found_faults else None for draft in drafts]
        for name in ("conditional_failure_probability", "open_faults")
    }
    ignored = [_metric(name, metrics) for name in ignore]
    kept = {name: values for name, values in metrics.items() if name not in ignored}
    guessed = [f"'{draft.label}'" for draft in drafts if draft.rests_on_placeholders]
    message = f"The failure probability of {listed(guessed, 5)} rested on placeholders, and so does its trend."
    warnings = (Notice("rests-on-placeholders", message),) if guessed else ()
    return ReleaseData(tuple(draft.label for draft in drafts), kept, warnings)


def _metric(typed: str, names: Collection[str]) -> str:
    for name in names:
        if heading_key(name) == heading_key(typed):
            return name
    hint = did_you_mean(typed, names) or f"The metrics are {listed(names, 20)}."
    raise InputError(f"there is no metric '{typed}'", hint=hint)

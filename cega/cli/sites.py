"""`cega sites`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cega.cli import lifecycle as shared
from cega.cli.console import TableFormat, TableFormatOption
from cega.errors import InputError
from cega.lifecycle.reading.failure_data import FailureOptions, read_failures

_CHARTED_ERRORS = 50


def command(
    sites: Annotated[int, typer.Option(metavar="M", help="How many sites test at once.")],
    find_rate: Annotated[
        float | None, typer.Option(metavar="L", help="Errors that one site finds per unit of time spent searching.")
    ] = None,
    fix_rate: Annotated[
        float | None, typer.Option(metavar="U", help="Errors that one site deals with per unit of time spent on them.")
    ] = None,
    observed: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Instead of --find-rate: fit it to the errors so far, in a file as for 'cega growth'."
        ),
    ] = None,
    fix_part: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SHARE:TIME",
            help="Instead of --fix-rate: one kind of stop and how long it takes, such as 70%:0.5. "
            "Repeat it for each kind.",
        ),
    ] = None,
    errors: Annotated[
        int | None, typer.Option(metavar="N", help="Tell how long it takes to find this many more.")
    ] = None,
    deadline: Annotated[
        float | None, typer.Option(metavar="TIME", help="Tell how many sites it takes to find them in this much time.")
    ] = None,
    error_constant: Annotated[
        float | None,
        typer.Option(metavar="C", help="Initial errors over find rate in past projects, to estimate this one's."),
    ] = None,
    factor: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SCORE[:WEIGHT]",
            help="Correct the times for one circumstance, such as experience: 50% is normal, more is better. "
            "Repeat it for each.",
        ),
    ] = None,
    from_start: Annotated[
        bool, typer.Option("--from-start", help="Time the errors from the start of test, when no site is fixing.")
    ] = False,
    level: shared.LevelOption = "90%",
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
    """For testing on several sites at once: how long it takes to find errors, and how many sites a date needs.

    Give every rate and time in one unit, such as working days.
    """
    from cega.lifecycle.sites import fix_rate_from_parts, model_sites
    from cega.output.lifecycle_sites import sites_view

    if (find_rate is None) == (observed is None):
        raise InputError("the model needs one find rate", hint="Give either --find-rate or --observed FILE.")
    if (fix_rate is None) == (fix_part is None):
        raise InputError("the model needs one fix rate", hint="Give either --fix-rate or each --fix-part.")
    if fix_rate is None:
        fix_rate = fix_rate_from_parts([_pair(part, "--fix-part", None) for part in fix_part or ()])
    if plot and errors is None and error_constant is None and deadline is None:
        errors = _CHARTED_ERRORS
    table = shared.table_options(sheet, encoding, decimal, date_order)
    options = FailureOptions(table, kind, column, period, shared.end_of_observation(end))
    read = read_failures(observed, options) if observed else None
    result = model_sites(
        sites,
        read.failures if read else find_rate or 0,
        fix_rate,
        errors=errors,
        deadline=deadline,
        error_constant=error_constant,
        factors=[_pair(text, "--factor", 1) for text in factor or ()],
        from_start=from_start,
        level=shared.share(level, "--level"),
    )
    shared.present(sites_view(result), output, plot, read.warnings if read else ())


def _pair(text: str, option: str, default: float | None) -> tuple[float, float]:
    share, colon, second = text.partition(":")
    if colon:
        return shared.share(share, option), shared.number(second, option)
    if default is None:
        raise InputError(f"'{text}' is not a share and a time", option, "Write it like 70%:0.5.")
    return shared.share(share, option), default

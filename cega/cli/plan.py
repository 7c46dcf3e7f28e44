"""`cega plan`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cega.cli import lifecycle as shared
from cega.cli.console import TableFormat, TableFormatOption
from cega.lifecycle.phase_names import DEVELOPMENT_PHASES
from cega.lifecycle.plan import Tolerance, plan_phases
from cega.lifecycle.reading.phase_data import PhaseData, read_phase_data
from cega.output.lifecycle_phases import plan_view


def command(
    total: Annotated[float, typer.Option(metavar="E", help="The defects expected in all, as a count or a density.")],
    peak: Annotated[
        float | None, typer.Option(metavar="T", help="When discovery should peak, in phases from the start.")
    ] = None,
    latent: Annotated[
        float | None, typer.Option(metavar="L", help="Instead of a peak: how many may be left at release.")
    ] = None,
    tolerance: Annotated[
        str | None,
        typer.Option(metavar="PERCENT", help="The band around each goal: 20, or 10:30 for 10% below and 30% above."),
    ] = None,
    signal_to_noise: Annotated[
        float | None, typer.Option(metavar="S", help="Instead of a tolerance: a band of 100 / S percent.")
    ] = None,
    actual: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The defects found so far, with the columns phase and defects.")
    ] = None,
    phases: shared.PhasesOption = None,
    output: TableFormatOption = TableFormat.text,
    plot: shared.PlotOption = None,
    column: shared.ColumnOption = None,
    sheet: shared.SheetOption = None,
    encoding: shared.EncodingOption = None,
    decimal: shared.DecimalOption = None,
) -> None:
    """Set a goal for the defects that each phase should find, and flag counts that stray from it."""
    names = shared.phase_names(phases)
    if actual:
        table = read_phase_data(actual, names, shared.table_options(sheet, encoding, decimal), column)
    else:
        table = PhaseData(tuple(names or DEVELOPMENT_PHASES), (), ())
    band = _tolerance(tolerance, signal_to_noise)
    plan = plan_phases(total, peak=peak, latent=latent, names=table.names, tolerance=band, actual=table.counts)
    shared.present(plan_view(plan), output, plot, table.warnings)


def _tolerance(text: str | None, signal_to_noise: float | None) -> Tolerance | None:
    if signal_to_noise is not None:
        shared.refuse({"--tolerance": text}, "sets the same band as --signal-to-noise")
        return Tolerance.from_signal_to_noise(signal_to_noise)
    if text is None:
        return None
    percents = [shared.number(part.strip().removesuffix("%"), "--tolerance") for part in text.split(":", 1)]
    return Tolerance(percents[0], percents[-1])

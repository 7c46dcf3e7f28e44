"""`cega phases`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cega.cli import lifecycle as shared
from cega.cli.console import TableFormat, TableFormatOption
from cega.lifecycle.phases import fit_phases
from cega.lifecycle.reading.phase_data import read_calibration, read_phase_data
from cega.output.lifecycle_phases import phases_view


def command(
    data: Annotated[
        Path, typer.Argument(metavar="DATA", help="A CSV or Excel file with the columns phase and defects.")
    ],
    peak: Annotated[
        float | None,
        typer.Option(metavar="T", help="Assume this peak, in phases from the start, instead of fitting it."),
    ] = None,
    phases: shared.PhasesOption = None,
    past_projects: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Base the ranges on your own projects: a row for each, and a column for each phase."
        ),
    ] = None,
    output: TableFormatOption = TableFormat.text,
    plot: shared.PlotOption = None,
    column: shared.ColumnOption = None,
    sheet: shared.SheetOption = None,
    encoding: shared.EncodingOption = None,
    decimal: shared.DecimalOption = None,
) -> None:
    """From the defects found in the phases so far, estimate how many are still to come.

    Counts or densities will do. An empty cell means no data, and 0 means that none were found.
    """
    table = read_phase_data(data, shared.phase_names(phases), shared.table_options(sheet, encoding, decimal), column)
    calibration = (
        read_calibration(past_projects, shared.table_options(None, encoding, decimal)) if past_projects else None
    )
    with shared.about(data):
        fit = fit_phases(table.counts, table.names, peak=peak, calibration=calibration)
    shared.present(phases_view(fit), output, plot, table.warnings)

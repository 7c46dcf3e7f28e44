"""What the lifecycle commands share: the options for reading a table, and how a result is handed over."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from cega.cli.console import TableFormat, show, show_json, tell, warn
from cega.errors import CegaError, InputError, Notice
from cega.lifecycle.phase_names import PHASE_SETS, require_phase_set
from cega.lifecycle.reading.dates import DateOrder, parse_date
from cega.lifecycle.reading.defect_log import Period
from cega.lifecycle.reading.layout import Kind
from cega.lifecycle.reading.sheet import TableOptions
from cega.output.charts import chart_kind, write_chart
from cega.output.lifecycle_view import View
from cega.wording import listed

READING = "Reading the table"
Decimal = Literal["point", "comma"]


def _checked_chart(path: Path | None) -> Path | None:
    if path is not None:
        chart_kind(path)
    return path


PlotOption = Annotated[
    Path | None,
    typer.Option("--plot", metavar="FILE", help="Also draw a chart, as .svg or .png.", callback=_checked_chart),
]
LevelOption = Annotated[str, typer.Option("--level", metavar="PERCENT", help="How sure the intervals are to be.")]
PhasesOption = Annotated[
    str | None,
    typer.Option(
        "--phases",
        metavar="NAMES",
        help=f"6 to 9 phase names with commas between them, or a set: {listed(PHASE_SETS, last='or')}.",
    ),
]
SheetOption = Annotated[
    str | None, typer.Option("--sheet", metavar="NAME", help="The workbook's sheet.", rich_help_panel=READING)
]
EncodingOption = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The file's code page, such as cp1252.", rich_help_panel=READING),
]
DecimalOption = Annotated[
    Decimal | None,
    typer.Option("--decimal", help="The decimal mark, where 1,234 could mean either.", rich_help_panel=READING),
]
ColumnOption = Annotated[
    str | None,
    typer.Option("--column", metavar="NAME", help="The column of counts, times or dates.", rich_help_panel=READING),
]
KindOption = Annotated[
    Kind | None,
    typer.Option(
        "--kind",
        metavar="KIND",
        help="What that column holds: counts, cumulative-counts, times (since the start), gaps (between failures) "
        "or log (a date for each defect).",
        rich_help_panel=READING,
    ),
]
DateOrderOption = Annotated[
    DateOrder | None,
    typer.Option("--date-order", metavar="ORDER", help="day-first or month-first.", rich_help_panel=READING),
]
BinOption = Annotated[
    Period | None,
    typer.Option("--bin", help="Count dated rows by this period; a log by week if not given.", rich_help_panel=READING),
]
EndOption = Annotated[
    str | None,
    typer.Option(
        "--end",
        metavar="TIME|DATE",
        help="When observation ended, if not at the last failure.",
        rich_help_panel=READING,
    ),
]


def table_options(
    sheet: str | None, encoding: str | None, decimal: Decimal | None, date_order: DateOrder | None = None
) -> TableOptions:
    return TableOptions(sheet, encoding, decimal and ("." if decimal == "point" else ","), date_order)


def phase_names(text: str | None) -> Sequence[str] | None:
    if text is None:
        return None
    names = PHASE_SETS.get(text.strip().lower()) or [name.strip() for name in text.split(",") if name.strip()]
    if len(names) == 1:
        hint = f"Name one of {listed(PHASE_SETS, last='or')}, or list 6 to 9 phases with commas between them."
        raise InputError(f"there is no set of phases called '{text}'", "--phases", hint)
    require_phase_set(names, "--phases")
    return names


def number(text: str, option: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"'{text}' is not a number", option, "Write it with digits and a decimal point: 2.5")
    return value


def share(text: str, option: str) -> float:
    """From 0.9, 90% or 90."""
    value = number(text.strip().removesuffix("%"), option)
    return float(f"{value / 100:.15g}") if "%" in text or value > 1 else value


def end_of_observation(text: str | None) -> float | date | None:
    if text is None:
        return None
    day, other = parse_date(text, "day-first"), parse_date(text, "month-first")
    if day and other and day != other:
        raise InputError(f"'{text}' could be day-first or month-first", "--end", "Write it like 2025-03-31.")
    return number(text, "--end") if text.isdigit() else day or other or number(text, "--end")


def refuse(options: Mapping[str, object], reason: str) -> None:
    """An option that would change nothing is a mistake, and not to be passed over."""
    for name, value in options.items():
        if value is not None and value is not False:
            raise InputError(f"{name} {reason}", hint="Leave it out.")


@contextmanager
def about(path: Path) -> Iterator[None]:
    """The models know only numbers, so say which file theirs came from."""
    try:
        yield
    except CegaError as error:
        raise type(error)(error.message, error.place or str(path), error.hint) from None


def present(view: View, output: TableFormat, plot: Path | None, reading: Sequence[Notice] = ()) -> None:
    if plot:
        write_chart(plot, view.chart)
    warnings = (*reading, *view.warnings)
    warn(warnings)
    if output is TableFormat.json:
        show_json(view.json, warnings)
    else:
        show(view.csv if output is TableFormat.csv else view.text)
    if plot:
        tell(f"Wrote the chart to {plot}")

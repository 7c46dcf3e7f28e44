"""The results of `sites`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cega.lifecycle.ranges import Estimate
from cega.lifecycle.sites import MAX_SITES, Sites
from cega.output.csv_table import Cell, csv_table
from cega.output.lifecycle_charts import draw_sites
from cega.output.lifecycle_figures import figure, percent, span
from cega.output.lifecycle_view import View, estimate_fields, fields_of, paragraphs
from cega.output.terminal import table, wrapped
from cega.wording import counted


def sites_view(result: Sites) -> View:
    json = (
        fields_of(result, "find_rate_interval", "path")
        | estimate_fields("find_rate", result.find_rate_interval)
        | {"find_rate": result.find_rate}
        | estimate_fields("time_to_errors", result.time_to_errors)
    )
    row: dict[str, Cell] = {}
    for name, value in json.items():
        if isinstance(value, dict):
            row |= {f"{name.removesuffix('_range')}_{part}": cell for part, cell in value.items()}
        elif value is not None:
            row[name] = value
    headline = (
        f"{counted(result.sites, 'test site')}, each finding {figure(result.find_rate)} and fixing "
        f"{figure(result.fix_rate)} errors per unit of time."
    )
    text = paragraphs(wrapped(headline), table((), _lines(result)))
    return View(text, json, csv_table(list(row), [list(row.values())]), partial(draw_sites, result), result.warnings)


def _lines(result: Sites) -> Iterator[tuple[str, str]]:
    def with_interval(estimate: Estimate) -> str:
        return f"{figure(estimate.value)} ({result.level:.0%} interval {span(estimate)})"

    if result.find_rate_interval:
        yield f"Find rate, fitted to {result.found} errors", with_interval(result.find_rate_interval)
    yield "Mean wait for the next error", figure(result.mean)
    yield (
        "Its variance",
        f"{figure(result.variance)} (Wohlin's formula, which understates it: {figure(result.published_variance)})",
    )
    yield "Mean gap between errors in the long run", figure(result.mean_gap)
    if result.correction != 1:
        yield (
            "Mean wait, corrected",
            f"{figure(result.corrected_mean)} (times from here on are multiplied by {result.correction:.3g})",
        )
    if result.initial_errors is not None:
        yield "Errors at the start of test", figure(result.initial_errors)
    if result.errors and result.time_to_errors:
        more = "more error" if result.found else "error"
        yield f"Time to find {counted(result.errors, more)}", with_interval(result.time_to_errors)
    if deadline := result.deadline:
        chance = "under 0.01%" if deadline.probability < 1e-4 else percent(min(deadline.probability, 0.99999))
        yield f"Chance of that within {deadline.time:g}", chance
        yield f"Sites needed for a {result.level:.0%} chance", str(deadline.sites_needed or f"over {MAX_SITES:,}")

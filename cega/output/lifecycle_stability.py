"""The results of `stability`."""

from __future__ import annotations

from functools import partial

from cega.lifecycle.shape import Shapes
from cega.lifecycle.stability import Stability
from cega.output.csv_table import csv_table
from cega.output.lifecycle_charts import draw_shapes, draw_stability
from cega.output.lifecycle_figures import figure
from cega.output.lifecycle_view import View, fields_of, paragraphs
from cega.output.terminal import table, wrapped
from cega.wording import counted

# Nearer to 0 than this, a change metric is called marginal.
_MARGINAL = 0.2
_SHAPE_NAMES = {
    "peak_percent": "Peak",
    "stable_percent": "Stable",
    "steepest_fall_percent": "Falls fastest",
    "remaining_percent": "Nearly all found",
}


def stability_view(stability: Stability) -> View:
    rows = [(name, t.better, t.change_metric, t.standard_deviation) for name, t in stability.metrics.items()]
    csv = csv_table(
        ("metric", "better", "change_metric", "standard_deviation"), [*rows, ("overall", None, stability.overall, None)]
    )
    chart = partial(draw_stability, stability)
    return View(_trend_text(stability, {}), fields_of(stability), csv, chart, stability.warnings)


def shapes_view(shapes: Shapes) -> View:
    releases = {name: fields_of(shape, "rates") for name, shape in shapes.releases.items()}
    trend = fields_of(shapes.trend) if shapes.trend else {"releases": list(releases), "metrics": {}, "overall": None}
    header = ["release", *next(iter(releases.values()))]
    csv = csv_table(header, ([name, *shape.values()] for name, shape in releases.items()))
    json = trend | {"remaining": shapes.remaining, "shapes": releases}
    return View(_shapes_text(shapes), json, csv, partial(draw_shapes, shapes), ())


def _verdict(change: float) -> str:
    if abs(change) < 5e-4:
        return "unchanged"
    return ("marginally " if abs(change) < _MARGINAL else "") + ("stable" if change > 0 else "unstable")


def _trend_text(stability: Stability, titles: dict[str, str]) -> str:
    rows = (
        (
            titles.get(name, name),
            trend.better,
            f"{trend.change_metric:+.3f}",
            "-" if trend.standard_deviation is None else f"{trend.standard_deviation:.3f}",
            _verdict(trend.change_metric),
        )
        for name, trend in stability.metrics.items()
    )
    releases = stability.releases
    return paragraphs(
        wrapped(
            f"Over {counted(len(releases), 'release')}, from {releases[0]} to {releases[-1]}: "
            f"{_verdict(stability.overall)} (overall change metric {stability.overall:+.3f})."
        ),
        table(("Metric", "Better", "Change metric", "Standard deviation", ""), rows, right=(2, 3)),
        wrapped(
            "The change metric runs from -1 (each release far worse) to +1 (each far better). It shows stability only "
            "if the releases did not also lose functionality."
        ),
    )


def _shapes_text(shapes: Shapes) -> str:
    rows = (
        (
            name,
            figure(shape.failures),
            figure(shape.peak_rate),
            figure(shape.final_rate),
            *(f"{getattr(shape, key):.1f}%" for key in _SHAPE_NAMES),
        )
        for name, shape in shapes.releases.items()
    )
    header = ("Release", "Failures", "Peak rate", "Final rate", *_SHAPE_NAMES.values())
    note = (
        "The rate is failures so far over test time so far. Percentages are of the test time: sooner is better, and "
        f"100% means never. 'Nearly all' is all but {shapes.remaining:g} of the failures seen."
    )
    trend = _trend_text(shapes.trend, _SHAPE_NAMES) if shapes.trend else ""
    return paragraphs(table(header, rows, right=range(1, len(header))), wrapped(note), trend)

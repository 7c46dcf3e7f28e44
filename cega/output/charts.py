"""Charts as SVG or PNG files. The same data give the same bytes, and users' text is never read as markup."""

from __future__ import annotations

import io
import textwrap
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cega.errors import InputError
from cega.files.atomic import write_atomically
from cega.output.terminal import harmless

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Drawing = Callable[["Figure"], None]

# Okabe and Ito's colours, which stay apart under colour blindness.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9"
COLOURS = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY)
GREY = "#9A9A9A"

_NO_STAMPS: dict[str, dict[str, Any]] = {"svg": {"Date": None, "Creator": None}, "png": {"Software": None}}
_STYLE = {
    "text.parse_math": False,
    "svg.hashsalt": "cega",
    "svg.fonttype": "none",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "grid.color": "#E4E4E4",
    "legend.frameon": False,
    "legend.fontsize": 9,
}


def chart_kind(path: Path) -> str:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in _NO_STAMPS:
        raise InputError("a chart is written as SVG or PNG", str(path), "End the file's name in .svg or .png.")
    return kind


def write_chart(path: Path, draw: Drawing) -> None:
    write_atomically(path, render_chart(draw, chart_kind(path)))


def render_chart(draw: Drawing, kind: str) -> bytes:
    import matplotlib.style
    from matplotlib.figure import Figure

    buffer = io.BytesIO()
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        # An SVG keeps the text, for the viewer's fonts to draw; a PNG shows a box.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=(9, 5), dpi=130, layout="constrained")
        draw(figure)
        figure.savefig(buffer, format=kind, metadata=_NO_STAMPS[kind])
    return buffer.getvalue()


def label(text: str, width: int = 40, lines: int = 1) -> str:
    """A user's text, cut to fit. A leading underscore would hide it from a legend."""
    shown = textwrap.fill(harmless(" ".join(text.split())), width, max_lines=lines, placeholder="…")
    return " " + shown if shown.startswith("_") else shown

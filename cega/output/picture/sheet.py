"""A picture file: as many panels as can be read, and a word on the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from cega.engine.budget import Budget
from cega.errors import InputError, Notice
from cega.output.picture.dot import sheet_dot
from cega.output.picture.legend import caption
from cega.output.picture.panel import MOST_EDGES, Panel
from cega.output.picture.rendering import render
from cega.wording import counted, listed

_KINDS = {".svg": "svg", ".png": "png", ".dot": "dot", ".gv": "dot"}
_PAGE_NODES = 400
_LEAST_PANEL_NODES = 10
_COLUMN_NODES = 50


@dataclass(frozen=True, slots=True)
class Sheet:
    content: bytes
    panels: tuple[Panel, ...]
    warnings: tuple[Notice, ...]


def picture_kind(path: Path) -> str:
    if path.suffix.lower() not in _KINDS:
        raise InputError("a picture is written as SVG, PNG or DOT", str(path), "End the name in .svg, .png or .dot.")
    return _KINDS[path.suffix.lower()]


def sheet_of(title: str, panels: Sequence[Panel], kind: str, page: int | None, budget: Budget) -> Sheet:
    """With no page named, DOT holds every panel, since it needs no layout; a picture holds the first page."""
    pages = [list(panels)] if kind == "dot" and page is None else _pages(panels)
    if page and page > len(pages):
        raise InputError(f"there is no page {page}", "--page", f"The picture has {counted(len(pages), 'page')}.")
    shown = pages[(page or 1) - 1]
    warnings = tuple(_left_out(shown, pages, page or 1))
    notes = [warning.message for warning in warnings] if shown else ["There is nothing to draw."]
    columns = min(3, max(1, len(shown)), 1 + sum(map(_weight, shown)) // _COLUMN_NODES)
    source = sheet_dot(shown, caption(title, notes, shown), columns)
    return Sheet(source.encode() if kind == "dot" else render([source], kind, budget)[0], tuple(shown), warnings)


def has_fault(panel: Panel) -> bool:
    return any(node.fault and node.remark != "drawn separately" for node in panel.nodes)


def _weight(panel: Panel) -> int:
    return max(_LEAST_PANEL_NODES, len(panel.nodes))


def _pages(panels: Sequence[Panel]) -> list[list[Panel]]:
    """Where one page is not enough, the faults come first."""
    if sum(map(_weight, panels)) > _PAGE_NODES:
        panels = sorted(panels, key=lambda panel: not has_fault(panel))
    pages: list[list[Panel]] = [[]]
    for panel in panels:
        if pages[-1] and sum(map(_weight, (*pages[-1], panel))) > _PAGE_NODES:
            pages.append([])
        pages[-1].append(panel)
    return pages


def _left_out(shown: Sequence[Panel], pages: Sequence[Sequence[Panel]], page: int) -> Iterator[Notice]:
    if len(pages) > 1:
        everything = [panel for each in pages for panel in each]
        share = f"{len(_effects(shown)):,} of the {counted(len(_effects(everything)), 'effect')}"
        order = ", faults first" if any(map(has_fault, everything)) else ""
        yield Notice(
            "picture-has-pages",
            f"This is page {page} of {len(pages)}, with {share}{order}. Get another with --page, or choose a part "
            "with --effect, --requirement, --section or --faults.",
        )
    if cut := [panel.defined[0] if panel.defined else panel.title for panel in shown if panel.is_cut]:
        yield Notice(
            "logic-too-large-to-draw",
            f"A panel holds about {MOST_EDGES} lines, so some inputs of {listed(cut, 5)} are only counted. The graph "
            "file has them all. To have long logic drawn in full, name its parts under 'conditions:'.",
        )


def _effects(panels: Sequence[Panel]) -> set[str | None]:
    return {n.name for panel in panels for n in panel.nodes if n.kind == "effect" and n.name in panel.defined}

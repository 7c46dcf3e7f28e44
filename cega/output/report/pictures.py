"""A report's pictures: each fault's two sides, and the whole graph in panels."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from markupsafe import Markup

from cega.engine.budget import Budget
from cega.errors import LimitError, Notice
from cega.output.picture.dot import panel_dot
from cega.output.picture.grouping import Choice, panels_of
from cega.output.picture.legend import Symbol, symbols
from cega.output.picture.panel import Panel, fault_panel
from cega.output.picture.rendering import inline_svg, render
from cega.output.picture.sheet import has_fault
from cega.output.picture.subject import Side, Subject
from cega.output.report.trace import Trace, TracedFault
from cega.review.draft import DraftSentence
from cega.wording import counted

MOST_FAULTS = 100
_MOST_NODES = 6000
"""With these limits the pictures come to about 6 MB at most, which a mail server and a browser still take."""
_MOST_OPEN = 8
_SIDES: dict[Side, str] = {"actual": "as the SRS has it", "benchmark": "as it should be"}


class Figure(NamedTuple):
    title: str
    anchor: str
    svg: Markup
    has_fault: bool
    contents: str
    is_open: bool


@dataclass(frozen=True, slots=True)
class Pictures:
    figures: Sequence[Figure] = ()
    sides: Mapping[tuple[TracedFault, Side], Markup] = field(default_factory=dict)
    drawn_in: Mapping[str, str] = field(default_factory=dict)
    """For a node, the anchor of the figure with its logic, or else of the first that shows it."""
    legend: Sequence[Symbol] = ()
    warnings: tuple[Notice, ...] = ()


def draw(subject: Subject, sentences: Sequence[DraftSentence], trace: Trace, budget: Budget) -> Pictures:
    faults = [traced for traced in trace.faults if traced.fault.status == "open"]
    sides = {
        (traced, side): panel
        for traced in faults[:MOST_FAULTS]
        for side in _SIDES
        if (panel := fault_panel(subject, traced.fault.element, side))
    }
    everything = panels_of(subject, sentences, Choice())
    panels = _fitting(everything)
    to_nodes = {name: f"#{node.anchor}" for name, node in trace.nodes.items()}
    to_faults = to_nodes | {traced.fault.element: f"#{traced.anchor}" for traced in faults}
    sources = [panel_dot(panel, to_nodes) for panel in sides.values()]
    sources += [panel_dot(panel, to_faults) for panel in panels]
    try:
        svgs = iter(render(sources, "svg", budget) if sources else ())
    except LimitError as error:
        return Pictures(warnings=(Notice("no-pictures", f"{error.message}, so there are none. {error.hint}"),))
    drawn = {
        (traced, side): Markup(inline_svg(next(svgs), f"The logic of {traced.name} {_SIDES[side]}"))
        for traced, side in sides
    }
    opened = sorted(panels, key=lambda panel: (not has_fault(panel), not panel.edges))[:_MOST_OPEN]
    figures = []
    for number, panel in enumerate(panels, 1):
        title = panel.title or "The whole graph"
        svg = Markup(inline_svg(next(svgs), title))
        figures.append(Figure(title, f"panel-{number}", svg, has_fault(panel), _contents(panel), panel in opened))
    backwards = list(zip(panels, figures, strict=True))[::-1]
    drawn_in = {node.name: figure.anchor for panel, figure in backwards for node in panel.nodes if node.name}
    drawn_in |= {name: figure.anchor for panel, figure in backwards for name in panel.defined}
    return Pictures(figures, drawn, drawn_in, symbols(panels), _left_out(panels, everything))


def _contents(panel: Panel) -> str:
    kinds = Counter(node.kind for node in panel.nodes)
    return ", ".join(counted(kinds[kind], kind) for kind in ("cause", "effect", "constraint") if kinds[kind])


def _fitting(panels: Sequence[Panel]) -> list[Panel]:
    """Those with a fault get their room first, but all keep their order."""
    order = sorted(range(len(panels)), key=lambda index: not has_fault(panels[index]))
    sizes = accumulate(len(panels[index].nodes) for index in order)
    return [panels[i] for i in sorted(index for index, size in zip(order, sizes, strict=True) if size <= _MOST_NODES)]


def _left_out(panels: Sequence[Panel], everything: Sequence[Panel]) -> tuple[Notice, ...]:
    if len(panels) == len(everything):
        return ()
    message = (
        f"The report draws {len(panels):,} of the graph's {counted(len(everything), 'panel')}, those with faults "
        "first. The traceability tables hold all of the logic, and 'cega graph' draws any part."
    )
    return (Notice("some-panels-left-out", message),)

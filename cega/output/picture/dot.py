"""Panels in Graphviz's DOT language: causes on the left, gates between, effects on the right."""

from __future__ import annotations

import html
import math
import textwrap
from collections.abc import Mapping, Sequence

from graphviz import Digraph

from cega.output.picture.panel import Edge, Node, Panel
from cega.output.picture.subject import Side
from cega.output.picture.text import printable

INK, MUTED, LINE = "#1b2430", "#566170", "#6b7685"
FILLS = {"cause": "#e8f0fa", "condition": "#f1f2f4", "effect": "#fdf3dc"}
MARKS: dict[Side, tuple[str, str]] = {"actual": ("−", "#b3261e"), "benchmark": ("+", "#146c43")}

_ONLY: dict[Side, str] = {"actual": "only in the SRS", "benchmark": "only in the benchmark"}
_FONT = "Arial,Helvetica,Liberation Sans,sans-serif"
"""These three have the same widths, so a label fits its box on a machine that has another of them."""
_LINE_LENGTH, _LONG_LINE_LENGTH, _MOST_LINES = 28, 44, 6


def panel_dot(panel: Panel, links: Mapping[str, str]) -> str:
    """One panel alone. A node whose id is in `links` leads to that address."""
    graph = _graph()
    _draw(graph, panel, "n", links)
    return str(graph.source)


def sheet_dot(panels: Sequence[Panel], caption: str, columns: int) -> str:
    """Panels in rows, under a caption that is already a label."""
    graph = _graph()
    graph.attr(label=caption, labelloc="t", labeljust="l", pad="0.3")
    rows = math.ceil(len(panels) / columns)
    if len(panels) > 1:
        # Packing lays each panel out by itself, which is what keeps a sheet quick. It comes before the picture is
        # turned on its side, so its right is our top, and it fills our rows from the bottom up.
        graph.attr(pack="24", packmode=f"array_ctru{columns}")
    places = (row * columns + column for row in reversed(range(rows)) for column in range(columns))
    for order, number in enumerate(places):
        with graph.subgraph(name=f"cluster_{number}") as frame:
            frame.attr(sortv=str(order), color="#d5dae1", style="rounded", margin="18", fontsize="12", label="")
            if number < len(panels):
                title = panels[number].title
                frame.attr(label=f"<<b>{lines(title, 70, 2)}</b>>" if printable(title).strip() else "")
                _draw(frame, panels[number], f"p{number}n", {})
            else:
                frame.attr(style="invis")
                frame.node(f"gap{number}", style="invis")
    return str(graph.source)


def lines(text: str, length: int = _LINE_LENGTH, most: int = _MOST_LINES) -> str:
    """A user's text for an HTML-like label: wrapped, cut to fit, and with nothing left that Graphviz would obey."""
    wrapped = textwrap.wrap(" ".join(printable(text).split()), length, break_on_hyphens=False) or ["…"]
    shown = [*wrapped[: most - 1], f"{wrapped[most - 1]}…"] if len(wrapped) > most else wrapped
    # Graphviz replaces \N and the like even here, and its parser takes brackets for its own.
    escaped = (html.escape(line).replace("\\", "\\\\").replace("[", "&#91;").replace("]", "&#93;") for line in shown)
    return "<br/>".join(escaped)


def small(text: str, colour: str = MUTED) -> str:
    return f'<font point-size="9" color="{colour}">{text}</font>'


def _graph() -> Digraph:
    font = {"fontname": _FONT, "fontsize": "11", "fontcolor": INK}
    return Digraph(
        "cega",
        graph_attr={"rankdir": "LR", "ranksep": "0.42", "nodesep": "0.16", "bgcolor": "white", **font},
        node_attr={"shape": "box", "color": LINE, "margin": "0.1,0.05", "height": "0.3", **font},
        edge_attr={"color": LINE, "arrowsize": "0.6", **font},
    )


def _draw(graph: Digraph, panel: Panel, prefix: str, links: Mapping[str, str]) -> None:
    # Graphviz stacks from the bottom up, and the reader expects the document's order.
    for index, node in reversed(list(enumerate(panel.nodes))):
        link = {"href": links[node.name]} if node.name and node.name in links else {}
        graph.node(f"{prefix}{index}", **_node_style(node), **link)
    for column in _columns(panel):
        with graph.subgraph() as same:
            same.attr(rank="same")
            for index in column:
                same.node(f"{prefix}{index}")
    for index, edge in reversed(list(enumerate(panel.edges))):
        # A constraint on effects stands to their right.
        is_turned = edge.role in ("member", "target") and panel.nodes[edge.head].kind == "effect"
        tail, head = (f"{prefix}{end}" for end in ((edge.head, edge.tail) if is_turned else (edge.tail, edge.head)))
        style = _edge_style(edge, is_turned)
        if edge.role == "never":
            # The word is a node, since Graphviz drops the labels of edges when it packs panels.
            word = f"{prefix}never{index}"
            graph.node(word, label=f"<{small('<b>forbids</b>', INK)}>", shape="plain")
            graph.edge(tail, word, **style, dir="none")
            graph.edge(word, head, **style, arrowhead="tee", arrowsize="1")
        else:
            graph.edge(tail, head, **style)


def _columns(panel: Panel) -> list[list[int]]:
    logic = [edge for edge in panel.edges if edge.role in ("when", "never")]
    fed, feeding = {edge.head for edge in logic}, {edge.tail for edge in logic}
    named = [(index, node.kind) for index, node in enumerate(panel.nodes) if node.kind in FILLS]
    inputs = [i for i, kind in named if i not in fed and (kind == "cause" or i in feeding)]
    outputs = [i for i, kind in named if kind == "effect" and i not in feeding]
    return [column for column in (inputs, outputs) if len(column) > 1]


def _node_style(node: Node) -> dict[str, str]:
    style = {"color": MARKS[node.only][1], "penwidth": "1.8"} if node.only else {}
    if node.kind == "note":
        return {"label": f"<<i>{lines(node.text)}</i>>", "shape": "plaintext", "fontcolor": MUTED, "width": "0"}
    if node.kind in ("gate", "constraint"):
        sign = MARKS[node.only][0] if node.only else ""
        style |= {"shape": "circle", "fixedsize": "true", "width": "0.42", "height": "0.42"}
        if node.kind == "gate":
            return style | {"label": f"{sign}\\n{node.text}" if sign else node.text, "fontsize": "9"}
        if node.fault:
            style |= {"shape": "ellipse", "fixedsize": "false", "margin": "0.02"}
        return style | {
            "label": f"<{sign}{node.text}{'<br/>' + _fault(node) if node.fault else ''}>",
            "style": "dashed",
        }
    length = _LINE_LENGTH if len(node.text) <= 3 * _LINE_LENGTH else _LONG_LINE_LENGTH
    rows = [lines(node.text, length)]
    if node.name and node.name != node.text:
        # A long id breaks after an underscore.
        rows.append(small(lines(node.name.replace("_", "_ "), length + 10, 2).replace("_ ", "_")))
    if node.remark:
        rows.append(small(f"<i>{node.remark}</i>"))
    if node.only:
        rows.append(small(f"<b>{MARKS[node.only][0]} {_ONLY[node.only]}</b>", MARKS[node.only][1]))
    if node.fault:
        rows.append(_fault(node))
        style = {"color": INK, "penwidth": "1.8"} | style
    cells = "".join(f"<tr><td>{row}</td></tr>" for row in rows)
    label = f'<<table border="0" cellspacing="0" cellpadding="1">{cells}</table>>'
    shape = "filled" if node.kind == "effect" else "filled,rounded"
    if node.kind == "condition":
        style["peripheries"] = "2"
    return style | {"label": label, "style": shape, "fillcolor": FILLS[node.kind], "width": "1.5"}


def _fault(node: Node) -> str:
    return small(f"<b>Fault{'' if node.fault == node.name else ' ' + lines(node.fault or '', 28, 1)}</b>", INK)


def _edge_style(edge: Edge, is_turned: bool) -> dict[str, str]:
    is_logic = edge.role in ("when", "never")
    style = {} if is_logic else {"style": "dashed"}
    style |= {"dir": "none"} if edge.role == "member" else {"dir": "back"} if is_turned else {}
    if edge.only:
        style |= {"color": MARKS[edge.only][1], "penwidth": "2.4"}
        style |= {"style": "dotted"} if is_logic and edge.only == "actual" else {}
    return style

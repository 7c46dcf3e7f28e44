"""What the symbols of a picture mean."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from cega.output.picture.dot import FILLS, LINE, MARKS, MUTED, lines, small
from cega.output.picture.panel import Panel

_GATES = {"AND": "all inputs hold", "OR": "at least one holds", "NOT": "the input does not hold"}
_RARE_GATES = {"XOR": "an odd number hold", "≥k": "at least k hold"}
_CONSTRAINTS = {
    "E": "exclusive: at most one",
    "I": "inclusive: at least one",
    "O": "exactly one",
    "R": "requires what the arrow points to",
    "M": "masks what the arrow points to",
}
_PER_ROW = 3


class Symbol(NamedTuple):
    kind: str
    sign: str
    meaning: str


def symbols(panels: Sequence[Panel]) -> list[Symbol]:
    """Those that the panels use."""
    nodes = {(n.kind, "≥k" if n.text.startswith("≥") else n.text) for panel in panels for n in panel.nodes}
    kinds = {kind for kind, _ in nodes}
    edges = [edge for panel in panels for edge in panel.edges]
    sides = {edge.only for edge in edges} | {node.only for panel in panels for node in panel.nodes}
    boxes = {"cause": "an input", "condition": "named logic", "effect": "what the software does"}
    found = [Symbol(kind, kind, meaning) for kind, meaning in boxes.items() if kind in kinds]
    for kind, meanings in (("gate", _GATES | _RARE_GATES), ("constraint", _CONSTRAINTS)):
        found += [Symbol(kind, sign, meaning) for sign, meaning in meanings.items() if (kind, sign) in nodes]
    if any(edge.role == "never" for edge in edges):
        found.append(Symbol("never", "forbids", "the effect shall not happen then"))
    if "actual" in sides:
        found.append(Symbol("actual", f"{MARKS['actual'][0]} dotted", "in the SRS, and should not be"))
    if "benchmark" in sides:
        found.append(Symbol("benchmark", f"{MARKS['benchmark'][0]} thick", "missing from the SRS"))
    return found


def caption(title: str, notes: Sequence[str], panels: Sequence[Panel]) -> str:
    """A sheet's title, notes and legend, as one Graphviz label."""
    wide = f'<tr><td colspan="{2 * _PER_ROW}" align="left" balign="left">{{}}</td></tr>'
    rows = [wide.format(f'<font point-size="15"><b>{lines(title, 70, 2)}</b></font>')]
    rows += [wide.format(f'<font color="{MUTED}">{lines(note, 110, 4)}</font>') for note in notes]
    cells = [_cells(symbol) for symbol in symbols(panels)]
    rows += [f"<tr>{''.join(cells[at : at + _PER_ROW])}</tr>" for at in range(0, len(cells), _PER_ROW)]
    return f'<<table border="0" cellspacing="4" cellpadding="2">{"".join(rows)}{wide.format(" ")}</table>>'


def _cells(symbol: Symbol) -> str:
    styles = {"effect": "solid", "constraint": "dashed", "actual": "dotted", "benchmark": "solid"}
    colours = {str(side): colour for side, (_, colour) in MARKS.items()}
    border = 0 if symbol.kind == "never" else 2 if symbol.kind == "benchmark" else 1
    box = f'border="{border}" color="{colours.get(symbol.kind, LINE)}" bgcolor="{FILLS.get(symbol.kind, "white")}"'
    sign = small(symbol.sign, colours.get(symbol.kind, "black"))
    style = styles.get(symbol.kind, "rounded")
    return f'<td {box} style="{style}">{sign}</td><td align="left">{small(symbol.meaning + "    ")}</td>'

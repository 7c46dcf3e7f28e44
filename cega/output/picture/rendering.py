"""From DOT to SVG and PNG, with the Graphviz that the pygraphviz wheel carries."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from xml.etree import ElementTree

from cega.engine.budget import Budget, run_within
from cega.errors import LimitError

_SVG, _XLINK = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}"
_PNG_OPTIONS = "-Gdpi=120 -Gsize=100,100"
"""At most 100 inches a side, which keeps a PNG within what viewers open."""
_NOT_FOR_A_PAGE = ("font-family", "{http://www.w3.org/XML/1998/namespace}space", "id", "class", f"{_XLINK}title")


def render(sources: Sequence[str], kind: str, budget: Budget) -> list[bytes]:
    """Layout cannot be interrupted, so it runs in a child process. Raises LimitError."""
    try:
        # A limit meant for the logic must not starve the fonts and the canvas.
        return run_within(replace(budget, max_memory=Budget().max_memory), _render, sources, kind)
    except LimitError:
        hint = "Allow more time with --timeout, or draw a part with 'cega graph --effect ID'."
        raise LimitError("Graphviz did not finish laying out the picture", hint=hint) from None


def inline_svg(svg: bytes, label: str) -> str:
    """Graphviz's SVG as an element of a page: with no ids to clash, and with the page's font."""
    root = ElementTree.fromstring(svg)
    for element in root.iter():
        element.tag = element.tag.removeprefix(_SVG)
        for name in _NOT_FOR_A_PAGE:
            element.attrib.pop(name, None)
        if address := element.attrib.pop(f"{_XLINK}href", None):
            element.set("href", address)
        element.tail = None
        element.text = element.text if element.tag == "text" else None
    _prune(root)
    root.attrib |= {"class": "diagram", "role": "group", "aria-label": label}
    return ElementTree.tostring(root, encoding="unicode")


def _prune(element: ElementTree.Element) -> None:
    """Drop the titles, which are internal names, and the groups that do nothing."""
    kept = []
    for child in element:
        _prune(child)
        if child.tag != "title":
            kept += list(child) if child.tag == "g" and not child.attrib else [child]
    element[:] = kept


def _render(sources: Sequence[str], kind: str) -> list[bytes]:
    from pygraphviz import AGraph

    options = _PNG_OPTIONS if kind == "png" else ""
    return [AGraph(string=source).draw(format=kind, prog="dot", args=options) for source in sources]

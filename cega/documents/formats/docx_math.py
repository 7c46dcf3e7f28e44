"""Word's equations as one line of text. Run together, the parts of a fraction would read as another number."""

from __future__ import annotations

import re

from cega.documents.formats.docx_styles import attribute
from cega.documents.formats.xml import Element, local_name

_SIMPLE = re.compile(r"[\w.]*|[-−]\d+|\([^()]*\)")
_PATTERNS = {
    "f": "({num}/{den})",
    "sSup": "{e}^{sup}",
    "sSub": "{e}_{sub}",
    "sSubSup": "{e}_{sub}^{sup}",
    "rad": "{deg}√{e}",
}
_PARTS = ("num", "den", "e", "sup", "sub", "deg")


def equation_text(element: Element) -> str:
    name = local_name(element)
    if name in ("del", "moveFrom"):
        return ""
    if name == "t":
        return str(element.text or "")
    if name in _PATTERNS:
        return _PATTERNS[name].format_map({part: _operand(element.find("{*}" + part)) for part in _PARTS})
    if name == "d":
        opening, closing = (attribute(element.find("{*}dPr/{*}" + end)) for end in ("begChr", "endChr"))
        inner = ",".join(map(equation_text, element.iterfind("{*}e")))
        return f"{'(' if opening is None else opening}{inner}{')' if closing is None else closing}"
    return "".join(map(equation_text, element))


def _operand(element: Element | None) -> str:
    text = "" if element is None else equation_text(element)
    return text if _SIMPLE.fullmatch(text) else f"({text})"

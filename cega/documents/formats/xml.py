"""The one place that parses XML. It expands no entity and fetches nothing."""

from __future__ import annotations

import html
import re
from typing import Any, TypeAlias

from lxml import etree

from cega.documents.blocks import Source
from cega.errors import InputError, LimitError
from cega.files.archive import DAMAGED_HINT
from cega.files.text import decode, refuse_entities, with_line_feeds

MAX_TAGS = 5_000_000

Element: TypeAlias = Any

_DECLARATION = re.compile(r"<\?xml\s[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"""(?:encoding|charset)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_NOT_ESCAPED = re.compile(
    r"(?P<verbatim><!\[CDATA\[.*?(?:\]\]>|\Z))|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)(?:\w+;)?|<(?=[\s\d=.-])",
    re.DOTALL,
)
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")
_HEAD = 4096


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def check_tags(count: int, source: Source) -> None:
    if count > MAX_TAGS:
        raise LimitError(f"the file has more than the limit of {MAX_TAGS:,} tags", source.name, "Split it.")


def markup_text(data: bytes, source: Source) -> str:
    """The text of an XML or HTML file, in the code page that it declares if it is not Unicode."""
    declared = _DECLARED_ENCODING.search(data, 0, _HEAD)
    name = declared[1].decode().lower() if declared else ""
    if source.options.encoding or not name or name.startswith(("utf", "unicode")):
        return source.decoded(data)
    try:
        # Browsers and Windows both mean Windows-1252 by these names.
        code_page = "cp1252" if name in ("iso-8859-1", "latin1", "us-ascii") else name
        return with_line_feeds(decode(data, source.name, code_page).text)
    except InputError:
        return source.decoded(data)


def parse_xml(data: bytes, source: Source, *, forgiving: bool = False) -> Element:
    """With `forgiving`, the small faults of exporting tools are mended, as long as the file is all there."""
    check_tags(data.count(b"<"), source)
    refuse_entities(data, source.name)
    try:
        return etree.fromstring(data, _parser())
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise source.too_deep() from None
        if not forgiving:
            raise InputError("the file is cut off or damaged", source.name, DAMAGED_HINT) from None
    return _mended(data, source)


def _parser(*, recover: bool = False) -> Any:
    return etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        huge_tree=True,
        remove_comments=True,
        remove_pis=True,
        recover=recover,
    )


def _mended(data: bytes, source: Source) -> Element:
    text = _DECLARATION.sub("", markup_text(data, source), count=1)
    text = _NOT_ESCAPED.sub(lambda found: found["verbatim"] or html.escape(html.unescape(found[0])), text)
    text = _CONTROL_CHARACTER.sub(" ", text)
    parser = _parser(recover=True)
    try:
        root = etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError:
        root = None
    faults = [fault for fault in parser.error_log if fault.level_name == "FATAL"]
    if root is None or (faults and f"{local_name(root)}>" not in text[-_HEAD:].rpartition("</")[2]):
        raise InputError("the file is cut off or damaged", source.name, "Export it again.")
    if faults:
        message = f"the XML is not well formed ({faults[0].message}), so text near here may be missing."
        source.warn("invalid-xml", message, f"{source.name}:{faults[0].line}")
    return root

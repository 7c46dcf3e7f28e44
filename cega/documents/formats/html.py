"""Web pages, hand-written or saved from Word."""

from __future__ import annotations

import re
from functools import lru_cache

from lxml import etree

from cega.documents.blocks import Block, Source
from cega.documents.formats.markup import element_blocks
from cega.documents.formats.xml import check_tags, markup_text
from cega.documents.model import Location

# Word's conditional sections hold list numbers, and old pages go on after </body>.
_IN_THE_WAY = re.compile(r"<!\[(?:if [^\]>]*|endif)\]>|</(?:body|html)>", re.IGNORECASE)


def read_blocks(data: bytes, source: Source) -> list[Block]:
    return markup_blocks(markup_text(data, source), source)


def markup_blocks(text: str, source: Source, first_line: int = 1) -> list[Block]:
    check_tags(text.count("<"), source)
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, huge_tree=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(_IN_THE_WAY.sub("", text).encode() or b" ", parser)
    if any("depth" in fault.message for fault in parser.error_log):
        raise source.too_deep()
    locate = lru_cache(maxsize=1)(lambda line: Location(source.name, line + first_line - 1))
    return [] if root is None else element_blocks(root, source, locate)

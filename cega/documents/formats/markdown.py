"""Markdown, with GitHub's tables and strike-through."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from cega.documents import cues
from cega.documents.blocks import LIST_INDENT, MAX_NESTING, Block, Source
from cega.documents.embedded_tables import embedded_blocks
from cega.documents.formats.drawn_tables import paragraphs_and_tables
from cega.documents.formats.typography import styled_as_heading
from cega.documents.grids import Cell
from cega.documents.hyphens import Vocabulary
from cega.documents.labels import BULLET
from cega.documents.model import Location
from cega.documents.paragraphs import has_label, paragraphs_of
from cega.documents.passage import Passage, joined

_FRONT_MATTER = re.compile(r"---\n(?:[\w-]+:.*\n)(?:(?:[\w-]+:|[ #-]).*\n|\n)*?(?:---|\.\.\.)\n")
_HTML_TAG = re.compile(
    r"</?(a|abbr|b|big|br|code|del|div|em|font|i|img|ins|kbd|li|mark|ol|p|s|small|span|strike|strong|sub|sup|tt|u|ul)"
    r"(?:\s+[\w-]+=[^>]*)?\s*/?>|<!--",
    re.IGNORECASE,
)
_SHOWN_FOR_TAG = {"br": "\n", "p": "\n", "<li>": f"\n{BULLET} "}
_HTML_BLOCK = re.compile(
    r"\s*<(?:!|/?(?:table|t[rdh]|div|p|[uod]l|h\d|details|summary|pre|script|style|a|img|br)\b)", re.I
)
# '**ID: [**text**]**' is not emphasis by the letter of the rules, but was meant as such.
_BOLD_BRACKETS = re.compile(r"(X{0,2}\*\*)([\w.-]{1,80}: ?)(\\?\[ ?\*\*)|\*\* ?\\?\] ?\*\*")
_INVISIBLE = "\u200b"
_LEFTOVER = re.compile(r"(?<![\w*])\*\*(?!\*)|(?<=\w)\*\*(?=[\[\]:.]|$)|\[\^[\w-]+\](?!:)| ?\{#[\w-]+\}$")
_FOOTNOTE_AS_LINK = re.compile(r"^(\[\^[\w-]+\]:) ?(?=\S+$)", re.MULTILINE)  # CommonMark would take one word for a URL.
_FOOTNOTE = re.compile(r"\[\^[\w-]+\]: ?")
_ALERT = re.compile(r"\[![A-Z]+\] ?")


def read_blocks(data: bytes, source: Source) -> Iterator[Block]:
    text = source.decoded_lines(data)
    if (front := _FRONT_MATTER.match(text)) and not cues.is_requirement(front[0]):
        text = "\n" * front[0].count("\n") + text[front.end() :]
    text = _FOOTNOTE_AS_LINK.sub(rf"\1 {_INVISIBLE} ", _BOLD_BRACKETS.sub(_id_alone, text))
    parser = MarkdownIt("commonmark", {"maxNesting": MAX_NESTING}).enable(["table", "strikethrough"])
    tokens = parser.disable("text_join").parse(text)
    if any(token.level >= MAX_NESTING - 1 for token in tokens):
        raise source.too_deep()  # The parser drops what lies deeper.
    inline = {id(token): token.children or [] for token in tokens}
    for token in tokens:
        token.children = None  # The tree needs only the blocks.
    return _Reader(text, source, inline).blocks(SyntaxTreeNode(tokens).children, 0)


def _id_alone(found: re.Match[str]) -> str:
    """The marks become invisible, which keeps the columns."""
    if not found[2]:
        return _INVISIBLE * len(found[0])
    return _INVISIBLE * len(found[1]) + found[2] + " " + _INVISIBLE * (len(found[3]) - 1)


class _Reader:
    def __init__(self, text: str, source: Source, inline: dict[int, list[Token]]) -> None:
        self._lines = text.split("\n")
        self._source = source
        self._inline = inline
        self._vocabulary = Vocabulary(text)
        self._line = self._column = 0

    def blocks(self, nodes: Sequence[SyntaxTreeNode], indent: int) -> Iterator[Block]:
        for node in nodes:
            self._source.progress(self._line, len(self._lines))
            if node.type == "heading":
                yield Block(self._text(node.children[0]).tidy(), "heading", int(node.tag[1]))
            elif node.type == "paragraph":
                yield from self._paragraphs(node.children[0], indent)
            elif node.type in ("bullet_list", "ordered_list"):
                yield from self._list(node, indent + LIST_INDENT)
            elif node.type == "table":
                rows = [[self._cell(cell) for cell in row.children] for part in node.children for row in part.children]
                yield from embedded_blocks(rows, self._source)
            elif node.type in ("fence", "code_block", "html_block"):
                yield from self._verbatim(node)
            else:
                yield from self.blocks(node.children, indent)

    def _list(self, node: SyntaxTreeNode, indent: int) -> Iterator[Block]:
        typed = [item.info for item in node.children]
        for index, item in enumerate(node.children):
            blocks = list(self.blocks(item.children, indent))
            if blocks and not blocks[0].marker:
                blocks[0].indent, blocks[0].marker = indent, BULLET
                if blocks[0].kind == "heading" and not blocks[0].level:
                    blocks[0].kind = "text"
                if item.info:
                    number = int(item.info) + index if typed[0] == typed[-1] else item.info
                    blocks[0].marker = f"{number}{item.markup}"
            yield from blocks

    def _paragraphs(self, node: SyntaxTreeNode, indent: int) -> Iterator[Block]:
        bold = node.content.startswith("**") and node.content.endswith("**") and node.content.count("**") == 2
        for block in paragraphs_and_tables(self._text(node).lines(), self._vocabulary, self._source):
            block.indent = indent + 2 if indent else 0
            if footnote := _FOOTNOTE.match(block.text):
                block.passage, block.kind = block.passage.cut(footnote.end()), "footnote"
            elif alert := _ALERT.match(block.text):
                block.passage = block.passage.cut(alert.end())
                block.kind = "text" if cues.is_requirement(block.text) else "note"
            elif bold and styled_as_heading(block.text):
                block.kind = "heading"
            yield block

    def _cell(self, node: SyntaxTreeNode) -> Cell:
        return Cell.of(self._text(node.children[0]))

    def _verbatim(self, node: SyntaxTreeNode) -> Iterator[Block]:
        first, last = node.map or (0, 0)
        name = self._source.name
        if node.type == "html_block" and _HTML_BLOCK.match(node.content):
            from cega.documents.formats.html import markup_blocks

            yield from markup_blocks(node.content, self._source, first + 1)
            return
        indented_text = node.type == "code_block" and has_label(node.content)
        if node.type == "html_block" or indented_text:
            lines = (Passage.of(self._lines[row], Location(name, row + 1, 1)) for row in range(first, last))
            yield from paragraphs_of(lines, self._vocabulary)
        else:
            self._source.omit("code", node.content, Location(name, first + 1))

    def _text(self, node: SyntaxTreeNode) -> Passage:
        """The words as they would be shown, each piece at its place in the file."""
        if node.map and node.map[0] != self._line:
            self._line, self._column = node.map[0], 0
        last = node.map[1] - 1 if node.map else self._line
        tokens = self._inline[id(node.token)]
        parts, striking = [self._found("", last)], False
        struck: list[Passage] = []
        for text in _shown(tokens):
            if isinstance(text, bool):
                striking = text
            else:
                (struck if striking else parts).append(self._found(text, last))
        if struck:
            self._source.omit("deleted", " ".join(part.text for part in struck), struck[0].at())
        passage = joined(parts, "")
        return passage.replaced((*found.span(), "") for found in _LEFTOVER.finditer(passage.text))

    def _found(self, text: str, last_line: int) -> Passage:
        # The parser gives no columns, so each piece is looked for after the one before it.
        if text == "\n":
            return Passage.of(text, Location(self._source.name, self._line + 1, self._column + 1))
        for line in range(self._line, min(last_line, self._line + 3) + 1):
            column = self._lines[line].find(text, self._column if line == self._line else 0)
            if column >= 0:
                self._line, self._column = line, column + len(text)
                return Passage.of(text, Location(self._source.name, line + 1, column + 1))
        return Passage.of(text, Location(self._source.name, self._line + 1, self._column + 1))


def _shown(tokens: Sequence[Token]) -> Iterator[str | bool]:
    """Pieces of text, with True where a strike-through starts and False where it ends."""
    product = False
    for index, token in enumerate(tokens):
        if token.type in ("text", "text_special", "code_inline"):
            yield token.content
        elif token.type in ("softbreak", "hardbreak"):
            yield "\n"
        elif token.type in ("s_open", "s_close"):
            yield token.type == "s_open"
        elif token.type == "em_open" and index and tokens[index - 1].content[-1:].isalnum():
            product = True  # 2*a + 3*b
            yield token.markup
        elif token.type == "em_close" and product:
            product = False
            yield token.markup
        elif token.type == "html_inline":
            tag = _HTML_TAG.match(token.content)
            name = (tag[1] or "").lower() if tag else None
            if name in ("del", "s", "strike"):
                yield not token.content.startswith("</")
            else:
                yield token.content if name is None else _SHOWN_FOR_TAG.get(token.content if name == "li" else name, "")

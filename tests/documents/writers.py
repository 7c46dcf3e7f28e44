"""Small Word, PDF, Excel and ReqIF files, written the way other tools write them."""

import io
import textwrap
import zipfile
import zlib
from itertools import pairwise
from xml.sax.saxutils import escape, quoteattr

import openpyxl

WORD_NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(*runs, style=None, number=None, properties=""):
    """`number` is (list, level)."""
    if style:
        properties += f'<w:pStyle w:val="{style}"/>'
    if number:
        properties += f'<w:numPr><w:ilvl w:val="{number[1]}"/><w:numId w:val="{number[0]}"/></w:numPr>'
    content = "".join(part if part.startswith("<") else run(part) for part in runs)
    return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"


def cell(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if content.startswith('<') else paragraph(content)}</w:tc>"


def row(*cells, properties=""):
    content = "".join(part if part.startswith("<w:tc>") else cell(part) for part in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{content}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def numbering(*lists):
    """Each list gives (way of counting, pattern) for its levels. Lists are numbered from 1."""
    parts = []
    for number, levels in enumerate(lists, 1):
        defined = "".join(
            f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{counting}"/>'
            f'<w:lvlText w:val="{pattern}"/></w:lvl>'
            for level, (counting, pattern) in enumerate(levels)
        )
        parts.append(f'<w:abstractNum w:abstractNumId="{number}">{defined}</w:abstractNum>')
        parts.append(f'<w:num w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>')
    return "".join(parts)


def docx(*body, **parts):
    """`parts` are the contents of styles, numbering, footnotes or a header."""
    members = {f"word/{name}.xml": f"<w:{name} {WORD_NAMESPACES}>{xml}</w:{name}>" for name, xml in parts.items()}
    document = f"<w:document {WORD_NAMESPACES}><w:body>{''.join(body)}</w:body></w:document>"
    return zipped({"word/document.xml": document, **members})


def xlsx(sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for values in rows:
            sheet.append(values)
    change(book)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def spec_object(identifier, values, kind="Requirement"):
    """A value that starts with a tag is XHTML."""
    attributes = []
    for name, value in values.items():
        form = "XHTML" if value.startswith("<xhtml:") else "STRING"
        reference = f"ATTRIBUTE-DEFINITION-{form}-REF"
        definition = f"<DEFINITION><{reference}>_{name}</{reference}></DEFINITION>"
        opening = f"><THE-VALUE>{value}</THE-VALUE>" if form == "XHTML" else f" THE-VALUE={quoteattr(value)}>"
        attributes.append(f"<ATTRIBUTE-VALUE-{form}{opening}{definition}</ATTRIBUTE-VALUE-{form}>")
    xml = (
        f'<SPEC-OBJECT IDENTIFIER="{identifier}"><VALUES>{"".join(attributes)}</VALUES>'
        f"<TYPE><SPEC-OBJECT-TYPE-REF>_{kind}</SPEC-OBJECT-TYPE-REF></TYPE></SPEC-OBJECT>"
    )
    return identifier, kind, list(values), xml


def reqif(*objects, order=None, datatypes=""):
    """In `order`, an entry is an object's identifier, or (identifier, its children)."""

    def hierarchy(entries):
        pairs = ((entry, []) if isinstance(entry, str) else entry for entry in entries)
        nodes = (
            f"<SPEC-HIERARCHY><OBJECT><SPEC-OBJECT-REF>{name}</SPEC-OBJECT-REF></OBJECT>{hierarchy(children)}"
            "</SPEC-HIERARCHY>"
            for name, children in pairs
        )
        return f"<CHILDREN>{''.join(nodes)}</CHILDREN>"

    names = sorted({name for _, kind, attributes, _ in objects for name in (kind, *attributes)})
    types = "".join(f'<SPEC-OBJECT-TYPE IDENTIFIER="_{name}" LONG-NAME="{name}"/>' for name in names)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<REQ-IF xmlns="http://www.omg.org/spec/ReqIF/20110401/reqif.xsd" '
        f'xmlns:xhtml="http://www.w3.org/1999/xhtml"><CORE-CONTENT><REQ-IF-CONTENT><DATATYPES>{datatypes}</DATATYPES>'
        f"<SPEC-TYPES>{types}</SPEC-TYPES><SPEC-OBJECTS>{''.join(item[3] for item in objects)}</SPEC-OBJECTS>"
        f"<SPECIFICATIONS><SPECIFICATION>{hierarchy(order or [item[0] for item in objects])}</SPECIFICATION>"
        "</SPECIFICATIONS></REQ-IF-CONTENT></CORE-CONTENT></REQ-IF>"
    )


PAGE_HEIGHT = 800
LINE = 12
LIGATURES = {"ﬁ": "\x80", "ﬂ": "\x81", "ﬃ": "\x82", "\ufffd": "\x13"}


def text(x, y, words, size=10, bold=False, turned=False):
    """One line in Courier, whose letters are 0.6 of its size wide. `y` runs down the page."""
    words = words.translate(str.maketrans({**LIGATURES, "(": r"\(", ")": r"\)"}))
    direction = "0.7 0.7 -0.7 0.7" if turned else "1 0 0 1"
    return f"BT /{'B' if bold else 'R'} {size} Tf {direction} {x} {PAGE_HEIGHT - y} Tm ({words}) Tj ET\n"


def wrapped(x, y, words, width=70):
    return "".join(text(x, y + LINE * index, line) for index, line in enumerate(textwrap.wrap(words, width)))


def rule(x, y, to_x, to_y):
    return f"{x} {PAGE_HEIGHT - y} m {to_x} {PAGE_HEIGHT - to_y} l S\n"


def pdf_table(y, edges, rows, ruled=True):
    drawn, top = "", y
    for cells in rows:
        widths = [(right - left - 12) // 6 for left, right in pairwise(edges)]
        drawn += rule(edges[0], y, edges[-1], y) * ruled
        for left, width, words in zip(edges, widths, cells, strict=False):
            drawn += wrapped(left + 6, y + LINE, words, width)
        y += LINE * max(len(textwrap.wrap(*pair)) for pair in zip(cells, widths, strict=True)) + 8
    return drawn + (rule(edges[0], y, edges[-1], y) + "".join(rule(x, top, x, y) for x in edges)) * ruled


def pdf(*pages, trailer=""):
    """Each page is its drawing commands, as text or already deflated."""
    encoding = "/Encoding<</BaseEncoding/WinAnsiEncoding/Differences[128/fi/fl/ffi]>>"
    fonts = "".join(
        f"/{key}<</Type/Font/Subtype/Type1/BaseFont/{font}{encoding}/FirstChar 0/LastChar 255/Widths 3 0 R>>"
        for key, font in (("R", "Courier"), ("B", "Courier-Bold"))
    )
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]/MediaBox[0 0 600 {PAGE_HEIGHT}]"
        f"/Resources<</Font<<{fonts}>>>>>>",
        f"[{'600 ' * 256}]",
    ]
    for page in pages:
        packed = (page if isinstance(page, bytes) else zlib.compress(page.encode("latin-1"))).decode("latin-1")
        objects.append(f"<</Type/Page/Parent 2 0 R/Contents {len(objects) + 2} 0 R>>")
        objects.append(f"<</Length {len(packed)}/Filter/FlateDecode>>\nstream\n{packed}\nendstream")
    body, index = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        index += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n"
    end = f"trailer\n<</Size {len(objects) + 1}/Root 1 0 R{trailer}>>\nstartxref\n{len(body)}\n%%EOF\n"
    return (body + index + end).encode("latin-1")

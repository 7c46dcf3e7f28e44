"""Which reader a file needs. What is in the file counts for more than its extension."""

from __future__ import annotations

import re

from cega.documents.blocks import SAVE_AS, UNKNOWN_FORMAT
from cega.errors import InputError
from cega.files.archive import OFFICE_97_SIGNATURE, ZIP_SIGNATURE, Archive, old_office_error

_BY_EXTENSION = {
    ".md": "markdown",
    ".markdown": "markdown",
    ".mdown": "markdown",
    ".mkd": "markdown",
    ".html": "html",
    ".htm": "html",
    ".xhtml": "html",
    ".csv": "spreadsheet",
    ".tsv": "spreadsheet",
    ".tab": "spreadsheet",
    ".reqif": "reqif",
}
_NEVER_TEXT = (".pdf", ".docx", ".docm", ".xlsx", ".xlsm", ".reqifz")
_DATA = (".yaml", ".yml", ".json")
_PROLOGUE = r"(?:\s|<\?[^>]*>|<!--(?:(?!-->).)*+-->|<!DOCTYPE (?!html)[^\[>]*(?:\[.*?\])?\s*>)*+"
_REQIF = re.compile(_PROLOGUE + r"<(?:\w+:)?REQ-IF\b", re.DOTALL)
_HTML = re.compile(_PROLOGUE + r"<(?:!DOCTYPE html|html|head|body)\b", re.DOTALL | re.IGNORECASE)
_MARKDOWN = re.compile(r"^(?:#{1,6} \S|```)", re.MULTILINE)
_HEAD_BYTES = 1 << 14


def format_of(data: bytes, extension: str, name: str) -> str:
    """The name of the reader's module."""
    extension = extension.lower()
    if data.startswith(OFFICE_97_SIGNATURE):
        raise old_office_error(data, name)
    if data.startswith(ZIP_SIGNATURE):
        return _zipped_format(Archive(data, name))
    if data.startswith(b"%PDF-") or (extension == ".pdf" and b"%PDF-" in data[:1024]):
        return "pdf.reader"
    # Without its zero bytes and byte-order mark, UTF-16 can be searched like any other text.
    head = data[:_HEAD_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
    if not head.strip() and not data[_HEAD_BYTES:].strip(b" \t\r\n\0"):
        raise InputError("the file is empty", name, "Check that it is the right file, and that it was saved.")
    if head.startswith("{\\rtf"):
        raise InputError("this is a Rich Text file (.rtf)", name, "Open it in Word, and save it as .docx.")
    if _REQIF.match(head):
        return "reqif"
    if _HTML.match(head):
        return "html"
    if extension in _BY_EXTENSION:
        return _BY_EXTENSION[extension]
    if extension in _DATA or head.startswith(("<?xml", "MIME-Version:")):
        raise InputError(UNKNOWN_FORMAT, name, SAVE_AS)
    if extension in _NEVER_TEXT and head.count(" ") < 3:
        raise InputError("the file is cut off or damaged", name, "Get a fresh copy.")
    return "markdown" if _MARKDOWN.search(head) else "plain"


def _zipped_format(archive: Archive) -> str:
    members = [member.lower() for member in archive.members]
    if any(member.startswith("word/document") for member in members):
        return "docx"
    if "xl/workbook.xml" in members:
        return "spreadsheet"
    if any(member.endswith((".reqif", ".reqifz")) for member in members):
        return "reqif"
    if "content.xml" in members:
        raise InputError("this is an OpenDocument file", archive.name, "Open it, and save it as .docx or .xlsx.")
    raise InputError("the archive holds no Word, Excel or ReqIF document", archive.name, SAVE_AS)

"""Read a file that a person typed, however their editor saved it."""

from __future__ import annotations

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from cega.errors import InputError, LimitError, Notice, did_you_mean

MAX_FILE_BYTES = 256 << 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CODE_PAGES = ("cp1251", "cp1250", "cp1253", "cp1255", "cp1256", "cp1257", "cp874", "cp932", "gbk", "cp949", "cp950")
# Quotes, dashes, the degree sign and the like have the same byte in every European Windows code page.
_DIFFERS_BY_CODE_PAGE = re.compile(rb"[^\x00-\x7f\x85\x91-\x97\x99\xa0\xa7\xa9\xab\xae\xb0\xb1\xb5\xb7\xbb]")
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}|(?:[\x82-\x84\x88-\x9f][\xa1-\xff]){3}")
_SAMPLE_BYTES = 1 << 16


@dataclass(frozen=True, slots=True)
class Decoded:
    """`mark + text.encode(encoding)` gives the file's bytes back, line ends and all."""

    text: str
    encoding: str
    mark: bytes = b""
    warnings: tuple[Notice, ...] = ()
    """Says so when the code page is a guess that could change a letter."""


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        if path.is_dir():
            raise InputError("this is a folder, not a file", str(path), "Name a file inside it.")
        with path.open("rb") as file:
            size = path.stat().st_size
            # A pipe has no size, so the limit applies to the reading too.
            data = b"" if size > limit else file.read() if size else file.read(limit + 1)
    except FileNotFoundError:
        siblings = [other.name for other in path.parent.glob("*")]
        raise InputError("no such file", str(path), did_you_mean(path.name, siblings) or "Check the path.") from None
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}", str(path)) from None
    if max(size, len(data)) > limit:
        raise LimitError(f"the file is larger than the limit of {limit >> 20} MB", str(path), "Split it.")
    return data


def known_encoding(name: str) -> str:
    """Python's name for an encoding as people type it: 'Windows-1250', '1250', 'latin1'."""
    try:
        "a".encode(name)
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise InputError(f"'{name}' is not an encoding", None, "Write one such as cp1250, cp1251 or cp932.") from None


def decode(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    """Unicode is recognised, whatever `encoding` says: that names the code page of any other text."""
    code_page = known_encoding(encoding) if encoding else None
    mark, unicode = next(((m, e) for m, e in _MARKS if data.startswith(m)), (b"", _wide_encoding(data)))
    if unicode:
        return Decoded(_strictly(data[len(mark) :], unicode, name), unicode, mark)
    try:
        return Decoded(data.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        code_page = code_page or _guess_code_page(data, name)
    text = _strictly(data, code_page, name)
    return Decoded(text, code_page, warnings=() if encoding else _doubts(data, code_page, name))


def refuse_entities(xml: bytes, name: str) -> None:
    """No ordinary export declares any, and they can name other files or expand without end."""
    if b"<!ENTITY" in (xml.replace(b"\0", b"") if b"\0" in xml[:100] else xml):
        raise InputError("the XML declares entities, which cega does not expand", name, "Export it again.")


def with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, encoding: str | None = None) -> str:
    """The file's text, with every kind of line end turned into a line feed."""
    return with_line_feeds(decode(read_bytes(path), str(path), encoding).text)


def _wide_encoding(data: bytes) -> str | None:
    head = data[:4096]
    if head.count(0) <= len(head) // 4:
        return None
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def _strictly(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        before = data[: getattr(error, "start", 0)].decode(encoding, "replace")
        line = with_line_feeds(before).count("\n") + 1
        message = f"the text here is not valid {encoding.upper()}: the file is cut off, or in another encoding"
        raise InputError(message, f"{name}:{line}", "Retype any odd characters, and save it as UTF-8.") from None


def _guess_code_page(data: bytes, name: str) -> str:
    lenient = data.decode("utf-8", "replace")
    damaged = lenient.count("\ufffd")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) >= 2 * damaged:
        return "utf-8"  # UTF-8 with a stray byte, which a code page would garble throughout.
    if not _NOT_WESTERN.search(data):
        return "cp1252"
    from charset_normalizer import from_bytes

    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    best = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    for code_page in (*([best.encoding] if best else []), "cp1252", *_CODE_PAGES):
        if data.decode(code_page, "ignore").encode(code_page, "ignore") == data:
            return code_page
    raise InputError("the text is in an unknown encoding", name, "Save it as UTF-8.")


def _doubts(data: bytes, code_page: str, name: str) -> tuple[Notice, ...]:
    doubtful = _DIFFERS_BY_CODE_PAGE.search(data)
    if doubtful is None:
        return ()
    before = with_line_feeds(data[: doubtful.start()].decode(code_page, "ignore"))
    after = data[doubtful.start() : doubtful.start() + 30].decode(code_page, "ignore")
    word = re.split(r"\s", before[-30:])[-1] + re.split(r"\s", after)[0]
    line = before.count("\n") + 1
    message = (
        f"{name}:{line}: the file does not say how its text is encoded. It was read as {code_page}, "
        f"which gives '{word}'. If that is wrong, save the file as UTF-8, or name its code page with --encoding."
    )
    return (Notice("guessed-encoding", message),)

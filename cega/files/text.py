"""Read a file that a person typed, however their editor saved it."""

from __future__ import annotations

import codecs
from dataclasses import dataclass
from pathlib import Path

from cega.errors import InputError, LimitError, did_you_mean

MAX_FILE_BYTES = 256 << 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


@dataclass(frozen=True, slots=True)
class Decoded:
    """`mark + text.encode(encoding)` gives the file's bytes back, line ends and all."""

    text: str
    encoding: str
    mark: bytes = b""


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        if path.is_dir():
            raise InputError("this is a folder, not a file", str(path), "Name a file inside it.")
        if path.stat().st_size > limit:
            raise LimitError(f"the file is larger than the limit of {limit >> 20} MB", str(path), "Split it.")
        return path.read_bytes()
    except FileNotFoundError:
        siblings = [other.name for other in path.parent.glob("*")]
        raise InputError("no such file", str(path), did_you_mean(path.name, siblings) or "Check the path.") from None
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}", str(path)) from None


def decode(data: bytes, name: str) -> Decoded:
    mark, encoding = next(((m, e) for m, e in _MARKS if data.startswith(m)), (b"", _unmarked_encoding(data)))
    try:
        return Decoded(data[len(mark) :].decode(encoding), encoding, mark)
    except UnicodeDecodeError:
        raise InputError("the text is in an unknown encoding, or cut off", name, "Save it as UTF-8.") from None


def _unmarked_encoding(data: bytes) -> str:
    head = data[:4096]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def read_text(path: Path) -> str:
    """The file's text, with every kind of line end turned into a line feed."""
    return decode(read_bytes(path), str(path)).text.replace("\r\n", "\n").replace("\r", "\n")

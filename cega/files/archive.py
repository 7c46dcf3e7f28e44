"""Zip archives (.docx, .xlsx, .reqifz), unpacked in memory and within a limit."""

from __future__ import annotations

import io
import zipfile
import zlib

from cega.errors import InputError, LimitError

MAX_UNPACKED_BYTES = 256 << 20

ZIP_SIGNATURE = b"PK\x03\x04"
OFFICE_97_SIGNATURE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
DAMAGED_HINT = "Get a fresh copy, or open it and save it again."
PASSWORD_HINT = "Open it with its password, and save a copy without one."


class Archive:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._unpacked = 0
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
            raise self._damaged() from None
        self.members = self._zip.namelist()

    def read(self, member: str) -> bytes:
        entry = self._zip.getinfo(member)
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("the file is encrypted, or packed by an unusual method", self.name, DAMAGED_HINT)
        self._unpacked += entry.file_size
        if self._unpacked > MAX_UNPACKED_BYTES:
            raise too_large_unpacked(self.name)
        if entry.flag_bits & 1:
            raise InputError("the file is encrypted", self.name, PASSWORD_HINT)
        try:
            with self._zip.open(entry) as packed:
                return packed.read(entry.file_size)  # With no size, zipfile unpacks past the declared one first.
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError):
            raise self._damaged() from None

    def _damaged(self) -> InputError:
        return InputError("the file is cut off or damaged", self.name, DAMAGED_HINT)


def too_large_unpacked(name: str) -> LimitError:
    return LimitError(f"the file unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MB", name, "Split it.")


def old_office_error(data: bytes, name: str) -> InputError:
    """Word and Excel 97 files, and newer ones with a password, all come in the same kind of container."""
    if "EncryptedPackage".encode("utf-16-le") in data:
        return InputError("the file is encrypted", name, PASSWORD_HINT)
    if "WordDocument".encode("utf-16-le") in data or name.lower().endswith((".doc", ".docx")):
        return InputError("this is an old Word file (.doc)", name, "Open it in Word, and save it as .docx.")
    return InputError("this is an old Office file (.xls or the like)", name, "Open it, and save it as .xlsx or .docx.")

"""Change several files of a review folder as one step.

Each new file is first written beside its target. A journal then lists them, and they are renamed into place in
order. The first rename decides: a run stopped before it is undone, and one stopped after it is finished.
"""

from __future__ import annotations

import errno
import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from cega.errors import InputError, Notice
from cega.review.locking import locked

__all__ = ["contents", "locked", "recover", "unused_name", "write_all"]

_JOURNAL = ".cega-journal"
_STAGED = ".cega-new"
_ADVICE = "Check that the folder is writable and has room, and that no other program has the file open."


def write_all(folder: Path, files: Mapping[str, bytes], expected: Mapping[str, bytes | None] | None = None) -> None:
    """Write all the files or none. List first the one that people edit most.

    `expected` is what files held when the caller read them (None: absent). If one was saved since, nothing is written.
    """
    with locked(folder):
        recover(folder)
        before = {name: contents(folder / name) for name in files}
        changes = {name: data for name, data in files.items() if data != before[name]}
        if not changes:
            return
        journal = json.dumps([(name, _digest(before[name])) for name in changes]).encode()
        path = folder
        try:
            for name, data in {**changes, _JOURNAL: journal}.items():
                path = folder / name
                _stage(path, data)
            _put_in_place(path)
            _require_unchanged(folder, {**before, **(expected or {})})
            path = folder / next(iter(changes))
            _put_in_place(path)
        except (OSError, InputError) as error:
            with suppress(OSError):
                _undo(folder, changes)
            if isinstance(error, InputError):
                raise
            message = f"cannot write the file: {error.strerror or error}"
            raise InputError(message, str(path), f"Nothing was changed. {_ADVICE}") from None
        _finish(folder, {name: _digest(before[name]) for name in changes})


def recover(folder: Path) -> tuple[Notice, ...]:
    """Finish or undo a write that was cut short. Call it with the folder locked."""
    journal = _read_journal(folder)
    if journal and not _staged(folder / next(iter(journal))).exists():
        kept = _finish(folder, journal)
        return (Notice("recovered", "The last run in this folder was cut short. Its changes are now complete."), *kept)
    with suppress(OSError):  # the files are as they were, so a read-only folder can do without tidying
        _undo(folder, journal)
    return ()


def contents(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}", str(path)) from None


def _finish(folder: Path, journal: Mapping[str, str | None]) -> list[Notice]:
    notices = []
    path = folder
    try:
        for name, digest in journal.items():
            path = folder / name
            if not _staged(path).exists():
                continue
            if _digest(contents(path)) in (digest, None):
                _put_in_place(path)
            else:
                spare = unused_name(path, "unmerged")
                _staged(path).replace(spare)
                message = f"{path} was edited since, so it is kept as it is. What cega meant to write is in {spare}."
                notices.append(Notice("recovered", message))
        (folder / _JOURNAL).unlink()
    except OSError as error:
        message = f"cannot finish writing the review: {error.strerror or error}"
        raise InputError(message, str(path), f"Nothing is lost: the next run finishes it. {_ADVICE}") from None
    return notices


def unused_name(path: Path, label: str) -> Path:
    """'profile.unmerged.yaml', or 'profile.unmerged-2.yaml' if that is taken."""
    spare, number = path.with_stem(f"{path.stem}.{label}"), 1
    while spare.exists():
        number += 1
        spare = path.with_stem(f"{path.stem}.{label}-{number}")
    return spare


def _undo(folder: Path, names: Iterable[str]) -> None:
    # The journal goes first: without its first file, it would look like a write to finish.
    for path in (folder / _JOURNAL, *(_staged(folder / name) for name in names), *folder.glob(f".*{_STAGED}")):
        if path.exists():
            path.unlink()


def _require_unchanged(folder: Path, expected: Mapping[str, bytes | None]) -> None:
    for name, data in expected.items():
        if contents(folder / name) != data:
            hint = "Nothing was changed. Run the command again."
            raise InputError("the file was saved while cega was working on it", str(folder / name), hint)


def _read_journal(folder: Path) -> dict[str, str | None]:
    data = contents(folder / _JOURNAL)
    try:
        return {str(name): digest for name, digest in json.loads(data)} if data is not None else {}
    except (ValueError, TypeError):
        hint = "Restore the folder from version control, and delete this file."
        raise InputError("the record of an unfinished write is damaged", str(folder / _JOURNAL), hint) from None


def _staged(path: Path) -> Path:
    target = path.resolve()  # a link stays a link
    return target.with_name(f".{target.name}{_STAGED}")


def _stage(path: Path, data: bytes) -> None:
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    with _staged(path).open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    if path.exists():
        with suppress(OSError):  # some network drives have no modes
            shutil.copymode(path, _staged(path))


def _put_in_place(path: Path) -> None:
    _staged(path).replace(path.resolve())
    # Renames must reach the disk in order. Windows cannot open a folder, and keeps their order itself.
    with suppress(OSError):
        handle = os.open(path.resolve().parent, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def _digest(data: bytes | None) -> str | None:
    return None if data is None else hashlib.sha256(data).hexdigest()

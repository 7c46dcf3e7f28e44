"""One cega at a time in a review folder. The system frees the lock when its holder dies, and no file is left."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from cega.errors import InputError

PATIENCE_SECONDS = 120.0

_held: set[tuple[int, int, Path]] = set()


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait until no other run has the folder. A thread that has it already goes straight on."""
    holder = (os.getpid(), threading.get_ident(), folder.resolve())
    if holder in _held:
        yield
        return
    handle = _wait_for(folder)
    _held.add(holder)
    try:
        yield
    finally:
        _held.discard(holder)
        if handle is not None:
            _release(handle)


def _wait_for(folder: Path) -> int | None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            return _acquire(folder)
        except (BlockingIOError, FileExistsError):
            if time.monotonic() > deadline:
                hint = "Wait for it to finish, then run this again."
                raise InputError("another cega is working in this folder", str(folder), hint) from None
            time.sleep(0.05)
        except OSError:
            # A read-only or network folder may take no lock. A write still notices files that changed under it.
            return None


if sys.platform == "win32":

    def _acquire(folder: Path) -> int:
        flags = os.O_CREAT | os.O_EXCL | os.O_WRONLY | os.O_TEMPORARY
        with suppress(PermissionError):  # also raised in the instant when the last holder's file is being deleted
            return os.open(folder / ".cega-lock", flags)
        time.sleep(0.05)
        return os.open(folder / ".cega-lock", flags)

    def _release(handle: int) -> None:
        os.close(handle)

else:
    import fcntl

    def _acquire(folder: Path) -> int:
        handle = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            os.close(handle)
            raise
        return handle

    def _release(handle: int) -> None:
        with suppress(OSError):
            fcntl.flock(handle, fcntl.LOCK_UN)  # a forked child may still hold a copy of the handle
        os.close(handle)

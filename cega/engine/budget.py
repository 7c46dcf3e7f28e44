"""Limits on time and memory. A BDD library cannot be interrupted, so limited work runs in a child process."""

from __future__ import annotations

import gc
import math
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib.util import find_spec
from typing import IO, Any, NoReturn, TypeVar

from cega.errors import CegaError, InputError, LimitError

_Result = TypeVar("_Result")

MEGABYTE = 1 << 20
_POLL_SECONDS = 0.05
_OUT_OF_MEMORY_STATUS = 86
_SAMPLE = "ask for less with 'cega predict --brief', or estimate by sampling with 'cega predict --approximate'."

is_child = threading.Event()
"""Set in a child process, where no code runs but ours."""


@dataclass(frozen=True, slots=True)
class Budget:
    """What one calculation may use: bytes of memory beyond its input, and seconds."""

    max_memory: int = 2048 * MEGABYTE
    timeout: float = 120.0

    def __post_init__(self) -> None:
        if not (self.max_memory > 0 and self.timeout > 0):
            raise InputError("the limits on memory and time must be above zero")

    def out_of_memory(self) -> LimitError:
        message = f"the exact calculation needs more than {self.max_memory / MEGABYTE:,.0f} MB of memory"
        return LimitError(message, hint=f"Allow more with --max-memory, {_SAMPLE}")

    def out_of_time(self) -> LimitError:
        message = f"the calculation did not finish in {self.timeout:g} seconds"
        return LimitError(message, hint=f"Allow more with --timeout, {_SAMPLE}")


@dataclass(slots=True)
class _Meter:
    ceiling: float = math.inf
    """The peak memory at which this process ends itself."""


_meter = _Meter()


@contextmanager
def unmetered() -> Iterator[None]:
    """For work that bounds its own memory, and has to run however low the limit is."""
    ceiling, before = _meter.ceiling, _peak_memory()
    _meter.ceiling = math.inf
    try:
        yield
    finally:
        _meter.ceiling = ceiling + _peak_memory() - before


def run_within(budget: Budget, function: Callable[..., _Result], *arguments: object) -> _Result:
    """Call a module-level function in a child process. Its arguments and result must be picklable.

    Raises what the function raises, or LimitError if it outruns the budget or its process dies.
    """
    start = _forked if _can_fork() else _spawned
    received: list[bytes] = []
    with start((budget, function, arguments)) as (pipe, exit_status):
        reader = threading.Thread(target=lambda: received.append(pipe.read()), daemon=True)
        reader.start()
        deadline = time.monotonic() + budget.timeout
        while reader.is_alive():
            if time.monotonic() > deadline:
                raise budget.out_of_time()
            # Windows delivers Ctrl-C only between waits.
            reader.join(_POLL_SECONDS)
        status = exit_status()
    if status == _OUT_OF_MEMORY_STATUS:
        raise budget.out_of_memory()
    if status != 0:
        message = f"the calculation stopped unexpectedly (status {status}), most likely for lack of memory"
        raise LimitError(message, hint=f"Close other programs, lower --max-memory, {_SAMPLE}")
    result: _Result
    result, error = pickle.loads(received[0])
    if error:
        raise error
    return result


_Job = tuple[Budget, Callable[..., Any], tuple[object, ...]]
_Child = tuple[IO[bytes], Callable[[], int]]
"""The pipe that carries the result, and a function that waits for the exit status."""


def _can_fork() -> bool:
    return sys.platform == "linux" and hasattr(os, "fork") and threading.active_count() == 1


@contextmanager
def _forked(job: _Job) -> Iterator[_Child]:
    assert sys.platform != "win32"
    parent, (reading, writing) = os.getpid(), os.pipe()
    child = os.fork()
    if child == 0:
        os.close(reading)
        _work(job, writing, lambda: os.getppid() == parent)
    os.close(writing)
    statuses: list[int] = []

    def exit_status() -> int:
        statuses.append(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
        return statuses[0]

    with os.fdopen(reading, "rb") as pipe:
        try:
            yield pipe, exit_status
        finally:
            if not statuses:
                os.kill(child, signal.SIGKILL)
                exit_status()


@contextmanager
def _spawned(job: _Job) -> Iterator[_Child]:
    # Unlike multiprocessing, this does not run the caller's script again in the child.
    import subprocess

    request = pickle.dumps(sys.path) + pickle.dumps(job)
    code = f"import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); import {__name__} as b; b._serve()"
    command = [sys.executable, "-P", "-c", code]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdin and child.stdout
        try:
            with suppress(OSError):  # A child that died at once is reported by its exit status.
                child.stdin.write(request)
                child.stdin.flush()
            yield child.stdout, child.wait
        finally:
            child.kill()


def _serve() -> NoReturn:
    """The spawned child. Its standard input stays open for as long as the parent lives."""
    job = pickle.load(sys.stdin.buffer)
    listener = threading.Thread(target=os.read, args=(sys.stdin.fileno(), 1), daemon=True)
    listener.start()
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as pipe:
        _work(job, pipe.fileno(), listener.is_alive)


def _work(job: _Job, pipe: int, parent_lives: Callable[[], bool]) -> NoReturn:
    """Run the job, send the outcome and exit, without spending time on freeing anything."""
    status = 1
    try:
        budget, function, arguments = job
        _detach()
        # The job makes millions of objects and next to no cycles, so frequent collections only cost time.
        gc.freeze()
        gc.set_threshold(1_000_000)
        _meter.ceiling = _peak_memory() + budget.max_memory
        threading.Thread(target=_watch, args=(parent_lives,), daemon=True).start()
        with os.fdopen(pipe, "wb") as stream:
            stream.write(_outcome(function, arguments))
        status = 0
    except MemoryError:
        status = _OUT_OF_MEMORY_STATUS
    finally:
        os._exit(status)


def _outcome(function: Callable[..., Any], arguments: tuple[object, ...]) -> bytes:
    try:
        return pickle.dumps((function(*arguments), None))
    except CegaError as error:
        return pickle.dumps((None, error))
    except MemoryError:
        raise
    except Exception as error:
        import traceback

        error.add_note(f"In the child process:\n{traceback.format_exc()}")
        return pickle.dumps((None, error))


def _detach() -> None:
    """Leave Ctrl-C and the terminal to the parent."""
    is_child.set()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
    if sys.platform == "linux":
        import ctypes

        # The watching thread cannot run during a BDD operation, but the kernel can.
        set_parent_death_signal = 1
        ctypes.CDLL(None).prctl(set_parent_death_signal, signal.SIGKILL)


def _watch(parent_lives: Callable[[], bool]) -> None:
    while parent_lives():
        if _peak_memory() > _meter.ceiling:
            os._exit(_OUT_OF_MEMORY_STATUS)
        time.sleep(_POLL_SECONDS)
    os._exit(1)


def _peak_memory() -> int:
    """In bytes. Windows does not say, and relies on the solver's own accounting."""
    if sys.platform == "win32" or find_spec("resource") is None:
        return 0
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)

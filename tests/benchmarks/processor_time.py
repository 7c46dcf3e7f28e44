"""Run a command and measure the processor time of it and its children, which a busy machine bends little.

Not for Windows.
"""

import os
import resource
import subprocess
import sys
import time
from typing import NamedTuple


class Measured(NamedTuple):
    seconds: float
    wall_seconds: float
    megabytes: float
    """Of the largest process."""
    output: bytes | None
    """None if the command failed."""


def limit_to(seconds):
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))


def measured(*command, limit=600):
    start = time.perf_counter()
    with subprocess.Popen(
        list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, preexec_fn=lambda: limit_to(limit)
    ) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Measured(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, megabytes, None if status else output)


def predict(folder, *options, limit=600):
    command = (sys.executable, "-m", "cega", "predict", folder, "--format", "json", "--timeout", "inf")
    return measured(*command, *options, limit=limit)

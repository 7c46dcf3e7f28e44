"""The whole `cega predict` on synthetic reviews of growing size, whose answers are known.

    python tests/benchmarks/engine_scale.py [--scales 1 10 100]

Times are the best of --repeats runs; memory is the largest process. Not for Windows. Exit status 1 on a missed target.
"""

import argparse
import itertools
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import make_review

TOLERANCE = 1e-9
STEP_TARGET = 15
MEGABYTES_TARGET = 2048
DETAIL_TARGET = 3


def run(*arguments):
    """Seconds, megabytes and output."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {arguments}")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), output


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--scales", type=int, nargs="+", default=[1, 10, 100])
    parser.add_argument("--repeats", type=int, default=2)
    options = parser.parse_args()
    spacy = min(run("-c", "import spacy")[0] for _ in range(options.repeats))
    print(f"Importing spaCy: {spacy:.2f} s\n\nScale  Seconds  With --brief  Megabytes  Relative error")
    met, times = {}, []
    for scale in options.scales:
        with tempfile.TemporaryDirectory() as folder:
            expected = make_review.write(Path(folder), scale, seed=1)
            command = ("-m", "cega", "predict", folder, "--format", "json")
            turns = [(run(*command), run(*command, "--brief")) for _ in range(options.repeats)]
        (seconds, megabytes, output), (brief, _, _) = map(min, zip(*turns, strict=True))
        error = abs(json.loads(output)["failure_probability"] / expected - 1)
        print(f"{scale:5}{seconds:9.2f}{brief:14.2f}{megabytes:11.0f}{error:16.1e}", flush=True)
        times.append(seconds)
        met[f"scale {scale} is right to {TOLERANCE:g}"] = error <= TOLERANCE
        met[f"scale {scale} takes under {MEGABYTES_TARGET} MB"] = megabytes < MEGABYTES_TARGET
        if scale == 1:
            met[f"scale 1 takes {seconds / spacy:.2f} times as long as importing spaCy"] = seconds <= spacy
            met[f"scale 1 takes {seconds / brief:.2f} times as long as --brief"] = seconds <= DETAIL_TARGET * brief
    for scale, (before, after) in zip(options.scales[1:], itertools.pairwise(times), strict=True):
        met[f"scale {scale} takes {after / before:.1f} times as long as the one before"] = after <= STEP_TARGET * before
    print("", *(f"{'met   ' if kept else 'MISSED'} {target}" for target, kept in met.items()), sep="\n")
    return 0 if all(met.values()) else 1


if __name__ == "__main__":
    sys.exit(main())

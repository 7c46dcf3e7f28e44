"""The size of `cega report` on a synthetic review, and its time against `cega predict`.

    python tests/benchmarks/report_speed.py [--scale 1]

Times are the best of --repeats runs of the whole command. Exit status 1 on a missed target.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import make_review

MEGABYTES_TARGET = 10
RATIO_TARGET = 10


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "cega", *map(str, arguments)], check=True, capture_output=True)
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--scale", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "report.html")
        expected = make_review.write(Path(folder), options.scale, seed=1)
        turns = [(seconds("predict", folder), seconds("report", folder, "-o", page)) for _ in range(options.repeats)]
        content = page.read_bytes()
    predict, report = map(min, zip(*turns, strict=True))
    megabytes, ratio, pictures = len(content) / 1e6, report / predict, content.count(b'class="diagram"')
    print(f"Scale {options.scale}: predict {predict:.2f} s, report {report:.2f} s, with {pictures} pictures")
    met = {
        f"the headline is {expected:.3g}": f'class="figure">{expected:.3g}<'.encode() in content,
        f"{megabytes:.1f} MB, of at most {MEGABYTES_TARGET}": megabytes < MEGABYTES_TARGET,
        f"{ratio:.1f} times as long as predict, of at most {RATIO_TARGET}": ratio <= RATIO_TARGET,
    }
    print(*(f"{'met   ' if kept else 'MISSED'} {target}" for target, kept in met.items()), sep="\n")
    return 0 if all(met.values()) else 1


if __name__ == "__main__":
    sys.exit(main())

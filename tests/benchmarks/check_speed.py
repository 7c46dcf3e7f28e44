"""How long `cega check` takes beside `cega extract`, and how it grows with the number of requirements.

python tests/benchmarks/check_speed.py DATA      (DATA holds documents/tcs.pdf)
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from cega.checks.run import check
from cega.documents.reading import read_string
from cega.extraction.extractor import extract

# Some effects and causes are shared by the whole draft: there, comparing all pairs would show.
UNIT = (
    "If the level of tank {n} is above 80%, the controller shall open valve {n}.",
    "If the level of tank {n} is below 80%, the controller shall close valve {n}.",
    "The controller shall not open valve {n} while pump {n} is running.",
    "If sensor {n} is wet and the site is armed, the controller shall open the main vent.",
    "If sensor {n} is smoky and the site is not armed, the controller shall close the main vent.",
    "If motor {n} is hot, the controller shall sound the siren.",
    "The controller shall not sound the siren while switch {n} is pressed.",
    "If lid {n} is open and fan {n} is slow or belt {n} is loose, the controller shall log fault {n} quickly.",
    "If the presure of tank {n} is high, the controller shall light lamp {n}.",
    "If the pressure of tank {n} is high, the controller shall light lamp {n}.",
)


def draft(requirements):
    sentences = (text.format(n=n) for n in range(1, requirements // len(UNIT) + 1) for text in UNIT)
    return "\n\n".join(f"FR-{number}: {text}" for number, text in enumerate(sentences, 1))


def best_times(jobs, repeats):
    """The jobs take turns, so that a busy spell hurts them alike."""
    times = [[] for _ in jobs]
    for _ in range(repeats):
        for job, own in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            own.append(time.perf_counter() - start)
    return [min(own) for own in times]


def command(*arguments):
    def run():
        done = subprocess.run([sys.executable, "-m", "cega", *map(str, arguments)], capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr)

    return run


def report(what, times, target):
    ratio = times[1] / times[0]
    print(f"{what}: {times[0]:.2f} s and {times[1]:.2f} s, ratio {ratio:.2f} (target: at most {target})")
    return ratio <= target


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--requirements", type=int, default=500, help="the size of the smaller draft")
    parser.add_argument("--repeats", type=int, default=2)
    arguments = parser.parse_args()
    tcs = arguments.data / "documents" / "tcs.pdf"
    sizes = (arguments.requirements, 10 * arguments.requirements)
    with tempfile.TemporaryDirectory() as scratch:
        jobs = [command("extract", tcs, "-o", Path(scratch, "graph.yaml")), command("check", tcs, "--fail-on", "never")]
        met = [report("tcs.pdf, extract and check", best_times(jobs, arguments.repeats), 3)]

        files = [Path(scratch, f"srs-{size}.txt") for size in sizes]
        for size, file in zip(sizes, files, strict=True):
            file.write_text(draft(size), encoding="utf-8")
        what = f"{sizes[0]:,} and {sizes[1]:,} requirements"
        jobs = [command("check", file, "--fail-on", "never") for file in files]
        met.append(report(f"{what}, the whole command", best_times(jobs, arguments.repeats), 15))

    # Start-up and extraction could hide a check that grows badly.
    extractions = [extract([read_string(draft(size))]) for size in sizes]
    jobs = [lambda extraction=extraction: check(extraction) for extraction in extractions]
    met.append(report(f"{what}, the checks alone", best_times(jobs, arguments.repeats), 15))
    sys.exit(not all(met))


if __name__ == "__main__":
    main()

"""Time reading a long PDF and a large ReqIF archive, against what their libraries alone need for the text.

    python tests/benchmarks/reading_speed.py DATA

DATA is the data folder, or its documents/ folder. Each figure is the best of several runs in a fresh process, in CPU
time and without start-up. The exit status is 1 if a target is missed.
"""

import argparse
import resource
import sys
import time
import zipfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pypdfium2
from lxml import etree

from cega.documents.reading import read

MOST_RATIO = 10
MOST_MEGABYTES = 1024


def pdfium_alone(path):
    with pypdfium2.PdfDocument(path) as document:
        return [page.get_textpage().get_text_range() for page in document]


def lxml_alone(path):
    with zipfile.ZipFile(path) as archive:
        parts = [archive.read(name) for name in archive.namelist() if name.endswith(".reqif")]
    return ["".join(etree.fromstring(part).itertext()) for part in parts]


def measure(path, library, runs):
    """Seconds for the library and for cega, the sentences read, and the peak memory in MB."""
    seconds = {library: [], read: []}
    for _ in range(runs):
        for work, times in seconds.items():
            start = time.process_time()
            result = work(path)
            times.append(time.process_time() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)
    return min(seconds[library]), min(seconds[read]), len(result.sentences), peak


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    folder = options.data / "documents" if (options.data / "documents").is_dir() else options.data
    missed = False
    for name, library, alone in (("tcs.pdf", "pypdfium2", pdfium_alone), ("etcs.reqifz", "lxml", lxml_alone)):
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            base, ours, sentences, peak = process.submit(measure, folder / name, alone, options.runs).result()
        met = ours <= MOST_RATIO * base and peak < MOST_MEGABYTES
        missed |= not met
        print(
            f"{name}: {sentences:,} sentences in {ours:.2f} s; {library} alone {base:.2f} s; "
            f"ratio {ours / base:.1f} (at most {MOST_RATIO}); {peak} MB (under {MOST_MEGABYTES}): "
            f"{'met' if met else 'MISSED'}"
        )
    return missed


if __name__ == "__main__":
    sys.exit(main())

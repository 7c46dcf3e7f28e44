"""The whole `cega predict` on synthetic reviews of growing size, whose answers are known.

    python tests/benchmarks/engine_scale.py [--scales 1 10 100]

Times are processor seconds, the best of --repeats runs. Exit status 1 if a target is missed.
"""

import argparse
import itertools
import json
import re
import sys
import tempfile
from pathlib import Path

import make_review
from processor_time import measured, predict

TOLERANCE = 1e-9
STEP_TARGET = 15
MEGABYTES_TARGET = 2048
DETAIL_TARGET = 3


def best_of(repeats, *runs):
    """The runs take turns."""
    turns = [[run() for run in runs] for _ in range(repeats)]
    if any(result.output is None for turn in turns for result in turn):
        sys.exit("a command failed")
    return list(map(min, zip(*turns, strict=True)))


def with_ranges(profile):
    """Each plain probability may be off by half of its rarer outcome."""

    def ranged(line):
        p = float(line[2])
        margin = min(p, 1 - p) / 2
        return f"{line[1]}: {{p: {p}, range: [{p - margin:.9g}, {p + margin:.9g}]}}"

    return re.sub(r"^(  \w+): (\S+)$", ranged, profile, flags=re.MULTILINE) + "rate: 100 per day\nmission: 1 year\n"


def at_scale_1(folder, repeats):
    make_review.write(folder, 1, seed=1)
    ranges = folder / "ranges.yaml"
    ranges.write_text(with_ranges((folder / "profile.yaml").read_text()))
    spacy, usual, brief, full = best_of(
        repeats,
        lambda: measured(sys.executable, "-c", "import spacy"),
        lambda: predict(folder),
        lambda: predict(folder, "--brief"),
        lambda: predict(folder, "--profile", ranges, "--target", "1e-5"),
    )
    result = json.loads(full.output)
    assert all(result[key] for key in ("range", "fix_order", "fixes_to_target", "sensitivity", "service"))
    print(f"Scale 1: {usual.seconds:.2f} s; importing spaCy {spacy.seconds:.2f} s")
    print(f"Scale 1 with ranges and all figures: {full.seconds:.2f} s; --brief and no ranges {brief.seconds:.2f} s")
    yield "scale 1 over importing spaCy", usual.seconds / spacy.seconds, 1
    yield "all figures over the probability alone", full.seconds / brief.seconds, DETAIL_TARGET


def at_each_scale(folder, scales, repeats):
    print("\nScale  Seconds  Megabytes")
    times = []
    for scale in scales:
        expected = make_review.write(folder, scale, seed=1)
        (run,) = best_of(repeats, lambda: predict(folder))
        print(f"{scale:5}{run.seconds:9.2f}{run.megabytes:11.0f}", flush=True)
        times.append(run.seconds)
        error = abs(json.loads(run.output)["failure_probability"] / expected - 1)
        yield f"relative error at scale {scale}", error, TOLERANCE
        yield f"megabytes at scale {scale}", run.megabytes, MEGABYTES_TARGET
    for scale, (before, after) in zip(scales[1:], itertools.pairwise(times), strict=True):
        yield f"scale {scale} over the one before", after / before, STEP_TARGET


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--scales", type=int, nargs="+", default=[1, 10, 100])
    parser.add_argument("--repeats", type=int, default=2)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        figures = [*at_scale_1(folder, 2 * options.repeats), *at_each_scale(folder, options.scales, options.repeats)]
    print()
    for name, figure, target in figures:
        print(f"{'met   ' if figure <= target else 'MISSED'} {name}: {figure:.3g} (target {target:g})")
    return 0 if all(figure <= target for _, figure, target in figures) else 1


if __name__ == "__main__":
    sys.exit(main())

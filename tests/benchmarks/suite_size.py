"""How small the suites of `cega tests` are, and how long they take.

    python -m tests.benchmarks.suite_size [--scales 1 10]

One effect over n causes, each named once, needs at least n + 1 tests. Exit status 1 on a missed target.
"""

import argparse
import json
import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from cega.graph.expression import Gate
from cega.graph.model import Cause, Effect, Graph
from cega.testcases.design import suite_for_graph
from tests.benchmarks import make_review

SIZE_TARGET = 1.25
STEP_TARGET = 15


def read_once(rng, causes):
    if len(causes) == 1:
        return causes[0] if rng.random() < 0.7 else Gate("not", (causes[0],))
    cut = rng.randrange(1, len(causes))
    return Gate(rng.choice(["and", "or"]), (read_once(rng, causes[:cut]), read_once(rng, causes[cut:])))


def size_over_least(size, seed):
    causes = [f"c{i}" for i in range(size)]
    effect = Effect("e", "e", read_once(random.Random(seed), causes))
    suite = suite_for_graph(Graph({name: Cause(name, name) for name in causes}, {}, {"e": effect}))
    assert len(suite.pairs) == size
    return len(suite.tests) / (size + 1)


def run(command, folder):
    """CPU seconds and the JSON."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    output = subprocess.check_output([sys.executable, "-m", "cega", command, folder, "--format", "json"])
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, json.loads(output)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--scales", type=int, nargs="+", default=[1, 10])
    met, earlier = [], None
    for size in (4, 8, 16, 32):
        ratios = [size_over_least(size, seed) for seed in range(100)]
        mean = sum(ratios) / len(ratios)
        print(f"{size:2} causes: mean {mean:.2f} times n + 1 (target {SIZE_TARGET}), worst {max(ratios):.2f}")
        met.append(mean <= SIZE_TARGET)
    for scale in parser.parse_args().scales:
        with tempfile.TemporaryDirectory() as folder:
            make_review.write(Path(folder), scale, seed=1)
            (seconds, suite), (predict, _) = run("tests", folder), run("predict", folder)
        apart = len(suite["pairs"]) + len(suite["effects"])
        print(
            f"Scale {scale}: {len(suite['tests']):,} tests (target: under n + 1 for each effect, {apart:,}), "
            f"{seconds:.1f} s of CPU, {seconds / predict:.1f} times predict"
        )
        met.append(len(suite["tests"]) < apart)
        if earlier:
            print(f"  {seconds / earlier:.1f} times the scale before (target {STEP_TARGET})")
            met.append(seconds <= STEP_TARGET * earlier)
        earlier = seconds
    sys.exit(not all(met))


if __name__ == "__main__":
    main()

"""Export random reviews, and compare SCRAM's probability with that from trying every input.

    python -m tests.benchmarks.export_scram [--reviews 500]

Needs scram on PATH. Exit status 1 if it refuses a tree or gives another figure.
"""

import argparse
import math
import random
import subprocess
import sys
import tempfile
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from pathlib import Path

from cega.output.export import export
from cega.review.folder import review_of
from tests.open_psa import scram_probability
from tests.plain import Plain
from tests.random_reviews import random_pair, random_profile

TOLERANCE = 1e-5
ROUNDING = 1e-15
"""SCRAM works out 1 - p, so a result near zero has an absolute error."""


def random_reviews(seeds=range(sys.maxsize)):
    """Those that have a figure, each with its seed and that figure."""
    for seed in seeds:
        rng = random.Random(seed)
        actual, benchmark = random_pair(rng)
        plain = Plain(actual, benchmark)
        profile = random_profile(rng, plain.causes)
        profile = replace(profile, default=profile.default or Fraction(1, 2))
        if plain.excluded_probability(profile) < 1:
            yield seed, review_of(actual, benchmark, profile), float(plain.failure_probability(profile))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--reviews", type=int, default=500)
    count = parser.parse_args().reviews
    agreed, uncertain, tied, worst = 0, 0, 0, 0.0
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "tree.xml"
        for seed, review, expected in islice(random_reviews(), count):
            xml = export(review).xml
            file.write_text(xml, encoding="utf-8")
            uncertain += 0 < expected < 1
            tied += any(f'-{role}"' in xml for role in ("given", "otherwise", "chosen"))
            try:
                found = scram_probability(file, timeout=10)
            except (AssertionError, subprocess.TimeoutExpired) as error:
                print(f"seed {seed}: SCRAM failed: {error}")
                continue
            if math.isclose(found, expected, rel_tol=TOLERANCE, abs_tol=ROUNDING):
                agreed += 1
                worst = max(worst, abs(found / expected - 1) if expected else 0)
            else:
                print(f"seed {seed}: SCRAM gives {found}, and trying every input {expected}")
    print(
        f"{count} reviews: {uncertain} with a probability between 0 and 1, {tied} with 'given' or 'choices' in the tree"
    )
    print(f"SCRAM agrees to {TOLERANCE:g} on {agreed} (target: all); largest relative difference {worst:.1e}")
    sys.exit(agreed < count)


if __name__ == "__main__":
    main()

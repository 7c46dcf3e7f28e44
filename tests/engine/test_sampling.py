"""The estimate for logic that is too hard to solve exactly."""

import itertools
import math
import random

import pytest

from cega.engine.meaning import Comparison
from cega.engine.sampling import estimate, sample
from tests import plain
from tests.engine.shapes import tangle
from tests.random_reviews import random_pair, random_profile

FEW = ("--approximate", "--samples", "20000")


def test_samples_agree_with_trying_every_input():
    samples = 20_000
    for seed in range(40):
        rng = random.Random(seed)
        graphs = random_pair(rng)
        exact, comparison = plain.Plain(*graphs), Comparison(*graphs)
        profile = random_profile(rng, exact.causes, ties=True)
        drawn = sample(comparison.circuit, [comparison.failure], comparison.shared, profile, samples, seed)
        p = exact.failure_probability(profile)
        assert abs(drawn.hits[comparison.failure] - samples * p) <= 5 * math.sqrt(samples * p * (1 - p))


def test_each_end_of_the_interval_leaves_a_tail_of_2_5_per_cent():
    def chance_of(hits, p):
        return sum(math.comb(20, k) * p**k * (1 - p) ** (20 - k) for k in hits)

    found = estimate(3, 20)
    assert chance_of(range(3, 21), found.low) == pytest.approx(0.025)
    assert chance_of(range(4), found.high) == pytest.approx(0.025)


def test_logic_too_hard_to_solve_is_estimated(cega, tmp_path):
    folder, terms = tangle(tmp_path, 0.04)
    # Bonferroni's inequalities.
    most = len(terms) * 0.04**3
    least = most - sum(0.04 ** len(one | other) for one, other in itertools.combinations(terms, 2))
    result = cega("predict", folder, "--approximate", "--max-memory", "10MB", "--format", "json").json
    low, high = result["sampling"]["low"], result["sampling"]["high"]
    assert low < result["failure_probability"] < high < 1.05 * low
    assert least < high and low < most


def test_every_output_is_marked(cega, tmp_path):
    folder, _ = tangle(tmp_path, 0.04)
    result = cega("predict", folder, *FEW, "--format", "json").json
    assert result["approximate"] is True
    assert result["inputs"] is None
    assert "approximate" in [warning["code"] for warning in result["warnings"]]
    text = cega("predict", folder, *FEW)
    assert "approximate" in text.out.strip().splitlines()[0].lower()
    assert "confidence" in text.out


def test_the_seed_decides_the_result(cega, tmp_path):
    folder, _ = tangle(tmp_path, 0.04)
    first, again, other = (cega("predict", folder, *FEW, "--seed", seed).out for seed in (1, 1, 2))
    assert first == again != other


def test_no_failure_in_the_sample_gives_an_upper_bound(cega, tmp_path):
    folder, _ = tangle(tmp_path, "1e-6")
    result = cega("predict", folder, *FEW, "--format", "json").json
    bound = pytest.approx(1 - 0.025 ** (1 / 20_000))
    assert result["failure_probability"] == result["conditional_failure_probability"] == bound
    assert result["faults"][0]["probability"] == bound
    assert "at most 0.000184" in cega("predict", folder, *FEW).out
    assert cega("predict", folder, *FEW, "--max-failure", "1e-5").status == 1

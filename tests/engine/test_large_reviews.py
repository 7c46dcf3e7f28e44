"""Reviews too large to try in full, whose answers follow from their shape."""

import inspect
import itertools
import math
import random
import sys
from decimal import Context, Decimal

import pytest

from cega.graph.expression import MAX_DEPTH
from tests.engine.shapes import graph, numbered, profile, review

pytestmark = pytest.mark.usefixtures("backend")

LONG = 500
CAUSES = numbered("c", LONG)


def close(expected):
    return pytest.approx(expected, rel=1e-10, abs=0)


@pytest.fixture
def run(cega, tmp_path):
    """Gives a command's JSON. The stack has room for fewer than LONG more calls, so recursing along a chain fails."""

    def run(*texts, command="predict"):
        folder = review(tmp_path, *texts)
        usual = sys.getrecursionlimit()
        sys.setrecursionlimit(len(inspect.stack(0)) + LONG - 100)
        try:
            done = cega(*command.split(), folder, "--format", "json")
        finally:
            sys.setrecursionlimit(usual)
        assert done.status == 0, done.err
        return done.json

    return run


def test_a_difference_of_1e_40_between_two_likely_functions_keeps_its_digits(run):
    rare = numbered("r", 10)
    causes, common = [*rare, "a", "b"], "(a xor b)"
    actual, benchmark = (graph(causes, {"e": w}) for w in (common, f"{common} xor not ({' or '.join(rare)})"))
    result = run(actual, benchmark, profile(dict.fromkeys(rare, "0.9999") | {"a": 0.3, "b": 0.6}))
    assert result["failure_probability"] == pytest.approx(1e-40, rel=1e-13, abs=0)
    assert result["effects"]["e"] == close(1e-40)
    assert result["sensitivity"]["r0"]["derivative"] == close(-1e-36)


def test_many_faults_of_1e_40_add_up(run):
    causes = [*numbered("c", 40), "on"]
    effects = {f"e{i}": f"on and c{2 * i} and c{2 * i + 1}" for i in range(20)}
    result = run(graph(causes), graph(causes, effects), profile(dict.fromkeys(causes, "1e-20") | {"on": 0.5}))
    assert result["failure_probability"] == close(10e-40)
    assert result["fix_order"][0]["remaining_probability"] == close(9.5e-40)


def test_counts_are_exact_and_print_with_25000_causes(cega, tmp_path):
    causes = numbered("c", 25_000)
    review(tmp_path, graph(causes), graph(causes, {"e": "c1 or c24999"}), "default: 0.5")
    counts = cega("predict", tmp_path, "--format", "json").json["inputs"]
    assert {key: int(Decimal(counts[key])) for key in ("total", "excluded", "failure_relevant")} == {
        "total": 2**25_000,
        "excluded": 0,
        "failure_relevant": 3 * 2**24_998,
    }
    assert counts["total"].isdigit()
    assert f"{Context(Emax=10_000).power(2, 25_000):.2e}" in cega("predict", tmp_path).out


def test_a_chain_of_conditions(run):
    chain = {f"k{i}": f"k{i - 1} {'or' if i % 2 else 'and'} c{i}" for i in range(1, LONG)}
    actual, benchmark = (graph(CAUSES, {"e": f"k{LONG - 1}"}, {"k0": k0} | chain) for k0 in ("not c0", "c0"))
    odds = profile({name: 0.001 if i % 2 else 0.999 for i, name in enumerate(CAUSES)})
    result = run(actual, benchmark, odds)
    assert result["failure_probability"] == close(0.999 ** (LONG - 1))
    assert result["inputs"]["failure_relevant"] == "2"
    assert [fault["element"] for fault in result["faults"]] == ["k0"]
    rows = run(actual, benchmark, odds, command="inputs")["inputs"]
    assert sum(row["probability"] for row in rows) == close(0.999 ** (LONG - 1))


def test_a_chain_of_effects(run):
    chain = {f"e{i}": f"e{i - 1} and c{i}" for i in range(1, LONG)}
    texts = (*(graph(CAUSES, {"e0": e0} | chain) for e0 in ("false", "c0")), "default: 0.999")
    result = run(*texts)
    assert result["effects"] == {f"e{i}": close(0.999 ** (i + 1)) for i in range(LONG)}
    assert result["placeholders"] == ["c0"]
    assert [fault["element"] for fault in run(*texts, command="faults")["faults"]] == ["e0"]


def test_a_chain_of_masks(run):
    """The fault flips each later output for as long as every cause up to it is true."""
    effects = {f"e{i}": f"c{i}" for i in range(LONG)}
    masks = [("mask", pair) for pair in itertools.pairwise(effects)]
    actual, benchmark = (graph(CAUSES, effects | {"e0": e0}, constraints=masks) for e0 in ("false", "c0"))
    result = run(actual, benchmark, profile(dict.fromkeys(CAUSES, 0.99)))
    assert result["effects"] == {f"e{i}": close(0.99 ** (i + 1)) for i in range(LONG)}


def test_a_chain_of_givens(run):
    odds = {"c0": 0.5} | {b: f"{{given: {a}, p: 0.999, otherwise: 0.002}}" for a, b in itertools.pairwise(CAUSES)}
    result = run(graph(CAUSES), graph(CAUSES, {"last": CAUSES[-1], "all": " and ".join(CAUSES)}), profile(odds))
    settled = 0.002 / 0.003
    assert result["effects"] == {
        "last": close(settled + (0.5 - settled) * 0.997 ** (LONG - 1)),
        "all": close(0.5 * 0.999 ** (LONG - 1)),
    }


def test_a_chain_of_requires(run):
    requires = [("require", (b, a)) for a, b in itertools.pairwise(CAUSES)]
    odds = {"c0": 0.5} | {b: f"{{given: {a}, p: 0.999, otherwise: 0}}" for a, b in itertools.pairwise(CAUSES)}
    actual, benchmark = (graph(CAUSES, effects, constraints=requires) for effects in ({}, {"e": "c100"}))
    result = run(actual, benchmark, profile(odds))
    assert result["failure_probability"] == close(0.5 * 0.999**100)
    assert result["excluded_probability"] == 0
    assert int(result["inputs"]["excluded"]) == 2**LONG - (LONG + 1)
    assert int(result["inputs"]["failure_relevant"]) == LONG - 100


def test_an_exclusive_or_of_thousands(run):
    """Its BDD is deep enough to need a stack of its own."""
    causes = numbered("c", 2000)
    when = f"({' xor '.join(causes)}) and ({' or '.join(causes)})"
    result = run(graph(causes), graph(causes, {"e": when}), profile(dict.fromkeys(causes, 0.0001)))
    assert result["failure_probability"] == close((1 - 0.9998**2000) / 2)


def test_the_deepest_expression_that_can_be_written(cega, tmp_path):
    when = "a"
    for _ in range(MAX_DEPTH):
        when = f"b or c xor d and ({when})"
    review(tmp_path, graph("abcd"), graph("abcd", {"e": when}), profile({"a": 0.25, "b": 0, "c": 0, "d": 1}))
    assert cega("predict", tmp_path, "--format", "json").json["failure_probability"] == 0.25


def test_causes_shared_by_many_features(run):
    rng = random.Random(1)
    shared, own = numbered("h", 9), numbered("c", 60)
    needs = {cause: rng.sample(shared, 3) for cause in own}
    effects = {f"e_{cause}": f"{cause} and ({a} and {b} or not {c})" for cause, (a, b, c) in needs.items()}
    expected = 0
    for bits in itertools.product((False, True), repeat=len(shared)):
        on = dict(zip(shared, bits, strict=True))
        exposed = sum((on[a] and on[b]) or not on[c] for a, b, c in needs.values())
        expected += math.prod(0.7 if bit else 0.3 for bit in bits) * (1 - 0.99**exposed)
    odds = profile(dict.fromkeys(shared, 0.7) | dict.fromkeys(own, 0.01))
    result = run(graph(shared + own), graph(shared + own, effects), odds, command="predict --top 2")
    assert result["failure_probability"] == close(expected)


def test_forty_modes_shared_by_many_features(run):
    rng = random.Random(1)
    modes, own = numbered("m", 40), numbered("c", 80)
    needs = {cause: rng.sample(modes, 2) for cause in own}
    effects = {f"e_{cause}": f"{cause} and ({a} or {b})" for cause, (a, b) in needs.items()}
    graphs = [graph(modes + own, logic, constraints=[("one", modes)]) for logic in ({}, effects)]
    texts = (*graphs, profile(dict.fromkeys(own, 0.01), [dict.fromkeys(modes, "1/40")]))
    exposed = [sum(mode in pair for pair in needs.values()) for mode in modes]
    result = run(*texts, command="predict --top 2")
    assert result["failure_probability"] == close(sum(1 - 0.99**count for count in exposed) / 40)
    assert int(result["inputs"]["failure_relevant"]) == sum(2**80 - 2 ** (80 - count) for count in exposed)
    assert run(*texts, command="inputs --limit 1")["inputs"][0]["probability"] == close(0.01 / 40)


@pytest.mark.parametrize("kind", ["exclusive", "one"])
def test_a_large_group_of_choices(run, kind):
    actual, benchmark = (graph(CAUSES, logic, constraints=[(kind, CAUSES)]) for logic in ({}, {"e": "c1 or c400"}))
    result = run(actual, benchmark, profile({}, [dict.fromkeys(CAUSES, f"1/{LONG}")]))
    assert result["failure_probability"] == close(2 / LONG)
    assert result["excluded_probability"] == 0
    assert int(result["inputs"]["excluded"]) == 2**LONG - LONG - (kind == "exclusive")


def test_a_large_exclusive_group_that_the_srs_lacks(run):
    actual, benchmark = (graph(CAUSES, {"e": "c0"}, constraints=rules) for rules in ([], [("exclusive", CAUSES)]))
    result = run(actual, benchmark, profile(dict.fromkeys(CAUSES, 0.002)))
    assert result["failure_probability"] == close(1 - 0.998**LONG - LONG * 0.002 * 0.998 ** (LONG - 1))
    assert int(result["inputs"]["failure_relevant"]) == 2**LONG - LONG - 1

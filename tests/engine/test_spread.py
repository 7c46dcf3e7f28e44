"""The interval that the profile's ranges give, where it can be worked out by hand."""

import pytest

from cega.engine.circuit import Circuit
from cega.engine.solver import Solver
from cega.graph.profile_file import parse_profile


def on_the_way(p, end, share):
    """On the log-odds scale."""
    odds = (p / (1 - p)) ** (1 - share) * (end / (1 - end)) ** share
    return odds / (1 + odds)


def spread_of(profile, *causes):
    circuit = Circuit()
    signal = circuit.all_of(map(circuit.variable, causes))
    return Solver(circuit, (), parse_profile(profile)).spread(signal, 100_000, seed=1)


def test_one_range_carries_through_a_product():
    found = spread_of("causes: {a: {p: 0.01, range: [0.001, 0.2]}, b: 0.5}", "a", "b")
    expected = [0.5 * on_the_way(0.01, 0.001, 0.9), 0.5 * 0.01, 0.5 * on_the_way(0.01, 0.2, 0.9)]
    assert [found.low, found.median, found.high] == pytest.approx(expected, rel=0.03)
    assert found.causes == ("a",)


def test_the_other_choices_give_way_in_proportion():
    found = spread_of("choices: [{a: {p: 0.5, range: [0.2, 0.6]}, b: 0.3, c: 0.2}]", "b")
    expected = [0.6 * (1 - on_the_way(0.5, end, 0.9)) for end in (0.6, 0.2)]
    assert [found.low, found.high] == pytest.approx(expected, rel=0.01)


def test_a_range_that_does_not_bear_on_the_result_gives_no_interval():
    assert spread_of("causes: {a: {p: 0.01, range: [0.001, 0.2]}, b: 0.5}", "b") is None

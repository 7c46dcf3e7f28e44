"""The estimate, the faults and their attribution on random reviews, against trying every input."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

import cega
from tests import plain
from tests.random_reviews import random_pair, random_profile


def close(expected):
    return pytest.approx(float(expected), rel=1e-10, abs=0)


def review(seed):
    rng = random.Random(seed)
    actual, benchmark = random_pair(rng, causes=5, effects=5)
    profile = random_profile(rng, [*{**actual.causes, **benchmark.causes}], ranges=False)
    return actual, benchmark, replace(profile, default=Fraction(1, 3))


def swapped(base, donor, faults):
    """`base` with the donor's version of each fault's entry."""
    conditions, effects, constraints = dict(base.conditions), dict(base.effects), list(base.constraints)
    for fault in faults:
        if fault.category.endswith("constraint"):
            own = {fault.actual, fault.benchmark}
            constraints = [c for c in constraints if c.id not in own] + [c for c in donor.constraints if c.id in own]
        elif fault.element in conditions:
            conditions[fault.element] = donor.conditions[fault.element]
        elif fault.element in donor.effects:
            effects[fault.element] = donor.effects[fault.element]
        else:
            del effects[fault.element]
    causes = {**base.causes, **donor.causes}
    kept = [c for c in constraints if {*c.members} <= {*causes, *effects}]
    return replace(base, causes=causes, conditions=conditions, effects=effects, constraints=tuple(kept))


def chance(graph, actual, benchmark, profile):
    # An effect that both of the review's graphs treat as more than a prohibition stays so in every trial.
    effects, forbidden = [*{**actual.effects, **benchmark.effects}], plain.prohibitions(actual, benchmark)
    pair = plain.Plain(graph, benchmark)
    failing = [
        v
        for v in pair.inputs
        if plain.outputs(graph, v, effects, forbidden) != plain.outputs(benchmark, v, effects, forbidden)
    ]
    allowed = 1 - pair.excluded_probability(profile)
    return close(plain.total_weight(profile, failing) / allowed) if allowed else None


@pytest.mark.parametrize("seed", range(120))
def test_figures(seed):
    actual, benchmark, profile = review(seed)
    truth = plain.Plain(actual, benchmark)
    if truth.conditional_failure_probability(profile) is None:
        with pytest.raises(cega.InputError, match="exclude every input"):
            cega.predict(actual, benchmark, profile)
        return
    got = cega.predict(actual, benchmark, profile)
    assert got.failure_probability == close(truth.failure_probability(profile))
    assert got.excluded_probability == close(truth.excluded_probability(profile))
    assert got.conditional_failure_probability == close(truth.conditional_failure_probability(profile))
    assert (got.inputs.excluded, got.inputs.failure_relevant) == (len(truth.excluded), len(truth.failing))
    for effect in {**actual.effects, **benchmark.effects}:
        wrong = [values for values in truth.failing if effect in plain.differing(actual, benchmark, values)]
        assert got.effects.get(effect, 0) == close(plain.total_weight(profile, wrong))
    assert bool(got.faults) == bool(truth.failing)

    by_element = {fault.element: fault for fault in got.faults}
    for fault in got.faults if len(got.faults) > 1 else ():
        assert fault.probability == chance(swapped(benchmark, actual, [fault]), actual, benchmark, profile)
        assert fault.probability_if_fixed == chance(swapped(actual, benchmark, [fault]), actual, benchmark, profile)
    fixed = []
    for fix in got.fix_order[:-1]:
        others = [fault for fault in got.faults if fault not in fixed]
        options = [chance(swapped(actual, benchmark, [*fixed, fault]), actual, benchmark, profile) for fault in others]
        assert fix.remaining_probability == close(min(option.expected for option in options if option is not None))
        fixed.append(by_element[fix.element])

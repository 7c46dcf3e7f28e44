"""Every query of the solver, on random reviews, against trying every input."""

import itertools
import random
from dataclasses import replace
from fractions import Fraction

import pytest

from cega.engine import building, compiler, ordering, overlap, solver, splitting
from cega.engine.circuit import FALSE
from cega.engine.meaning import Comparison
from cega.engine.solver import Solver
from cega.graph.expression import Gate
from cega.graph.model import Cause, Effect, Graph
from cega.graph.profile import Odds, shares
from tests import plain
from tests.random_reviews import random_cause_constraint, random_expression, random_pair, random_profile

pytestmark = pytest.mark.usefixtures("backend")

SEEDS = 40


def close(expected):
    return pytest.approx(float(expected), rel=1e-11, abs=0)


def features_pair(rng):
    """Features with causes of their own, which share two more: the shape that the engine splits."""
    hubs, own = ["h0", "h1"], [["a0", "a1"], ["b0", "b1"], ["c0"], ["d0"]]
    causes = {name: Cause(name, name) for name in itertools.chain(hubs, *own)}
    effects = {}
    for i, ids in enumerate([*own, *own[:2]]):
        effects[f"e{i}"] = Effect(f"e{i}", "", Gate("and", (ids[-1], random_expression(rng, hubs + ids))))
    shared = tuple(random_cause_constraint(rng, ids) for ids in (hubs, *own[:2]) if rng.random() < 0.4)
    extra = (random_cause_constraint(rng, rng.choice([hubs, own[0]])),) if rng.random() < 0.3 else ()
    return Graph(causes, constraints=shared), Graph(causes, effects=effects, constraints=shared + extra)


class Case:
    def __init__(self, seed, make_pair):
        rng = random.Random(seed)
        self.graphs = actual, benchmark = make_pair(rng)
        self.plain = plain.Plain(actual, benchmark)
        self.causes, self.failing = self.plain.causes, self.plain.failing
        self.profile = random_profile(rng, self.causes, ties=seed % 3 > 0)
        self.comparison = Comparison(actual, benchmark)
        self.failure = self.comparison.failure
        self.solver = Solver(self.comparison.circuit, self.comparison.shared, self.profile)
        # Constraints that are written differently may still be shared, so they are taken from the comparison.
        shared = [self.comparison.benchmark.constraints[signal] for signal in self.comparison.shared]
        self.allowed = [values for values in self.plain.inputs if all(plain.keeps(c, values) for c in shared)]

    def matching(self, partial):
        return [values for values in self.allowed if partial.items() <= values.items()]

    def conditional(self, profile):
        return plain.total_weight(profile, self.failing) / plain.total_weight(profile, self.allowed)


@pytest.fixture(params=["as it is", "modules", "batches", "hubs"])
def cases(request, monkeypatch):
    """Logic that can be tried in full is too small for the engine's decompositions, unless their thresholds drop."""
    if request.param == "modules":
        monkeypatch.setattr(compiler, "_FEW_GATES", 0)
    if request.param == "batches":
        monkeypatch.setattr(overlap, "_FEWEST_SIGNALS", 2)
        monkeypatch.setattr(overlap, "_MUCH_LOGIC", 3)
        monkeypatch.setattr(overlap, "_LARGE", 1)
        monkeypatch.setattr(ordering, "_LONG_CHAIN", 1)
        monkeypatch.setattr(building, "_FEW_LEAVES", 0)
        return (Case(seed, random_pair) for seed in range(2 * SEEDS, 2 * SEEDS + SEEDS // 2))
    if request.param == "hubs":
        monkeypatch.setattr(solver, "_LARGE_BLOCK", 1)
        monkeypatch.setattr(splitting, "WIDE", 3)
        monkeypatch.setattr(splitting, "_FEWEST_GROUPS", 2)
        monkeypatch.setattr(splitting, "_GROUP_COST_POWER", 9)
        return (Case(seed, features_pair) for seed in range(SEEDS // 5))
    return (Case(seed + SEEDS * (request.param == "modules"), random_pair) for seed in range(SEEDS))


def test_probabilities_and_counts(cases):
    for case in cases:
        solver, comparison, size = case.solver, case.comparison, len(case.causes)
        allowed = plain.total_weight(case.profile, case.allowed)
        assert solver.probability(case.failure) == close(case.plain.failure_probability(case.profile))
        assert solver.conditional(case.failure) == close(case.conditional(case.profile) if allowed else 0)
        assert solver.excluded() == close(1 - allowed)
        excluded = solver.excluded() + solver.probability(comparison.either_allows ^ 1)
        assert excluded == close(case.plain.excluded_probability(case.profile))
        assert solver.count(case.failure, size) == len(case.failing)
        assert solver.count(comparison.either_allows, size) == 2**size - len(case.plain.excluded)


def test_each_effects_difference(cases):
    for case in cases:
        circuit, both_allow = case.comparison.circuit, case.comparison.both_allow
        inputs = [values for values in case.failing if all(plain.allows(graph, values) for graph in case.graphs)]
        differing = [plain.differing(*case.graphs, values) for values in inputs]
        effects, differences = case.comparison.effects, case.comparison.differences
        signals = [circuit.all_of([both_allow, differences.get(effect, FALSE)]) for effect in effects]
        case.solver.expect(signals)
        for effect, signal, found in zip(effects, signals, case.solver.probabilities(signals), strict=True):
            expected = [values for values, effects in zip(inputs, differing, strict=True) if effect in effects]
            assert found == close(plain.total_weight(case.profile, expected))
            assert case.solver.satisfiable(signal) == bool(expected)
        alone = {name for signal in signals for name in case.solver.placeholders(signal)}
        assert set(case.solver.placeholders(*signals)) == alone


def test_rows_partition_the_failing_inputs_likeliest_first(cases):
    for case in cases:
        rows = list(case.solver.rows(case.failure))
        covered = [case.matching(row.values) for row in rows]
        assert all(covered)
        assert sorted(itertools.chain(*covered), key=case.plain.inputs.index) == case.failing
        weights = [plain.total_weight(case.profile, inputs) for inputs in covered]
        assert [row.probability for row in rows] == [close(weight) for weight in weights]
        assert weights == sorted(weights, reverse=True)


def test_inputs_are_all_spelled_out_likeliest_first(cases):
    for case in cases:
        rows = list(case.solver.inputs(case.failure, case.causes))
        assert sorted((row.values for row in rows), key=case.plain.inputs.index) == case.failing
        weights = [plain.weight(case.profile, row.values) for row in rows]
        assert [row.probability for row in rows] == [close(weight) for weight in weights]
        assert weights == sorted(weights, reverse=True)


def test_a_witness_forces_the_failure_with_no_value_to_spare(cases):
    def forces(partial):
        return all(values in case.failing for values in case.matching(partial))

    for case in cases:
        witness = case.solver.witness(case.failure)
        assert (witness is not None) == bool(case.failing)
        if witness is not None:
            assert forces(witness)
            assert not any(forces({n: v for n, v in witness.items() if n != name}) for name in witness)
            assert case.solver.complete(witness, case.causes) in case.matching(witness)


def test_completing_values(cases):
    for case in cases:
        for partial in plain.every_input(case.causes[:2]):
            assert case.solver.complete(partial, case.causes) in (case.matching(partial) or [None])


def test_support(cases):
    for case in cases:
        bare = [replace(graph, constraints=()) for graph in case.graphs]
        failing, comparison = plain.Plain(*bare).failing, Comparison(*bare)
        expected = {name for name in case.causes if any(v | {name: not v[name]} not in failing for v in failing)}
        assert Solver(comparison.circuit).support(comparison.failure) == expected


def with_p(profile, cause, p):
    """The profile with another p for one cause; the rest of its group gives way in proportion."""
    for number, group in enumerate(profile.choices):
        if cause in group:
            old = shares(group)
            scale = (1 - p) / (1 - old[cause]) if old[cause] < 1 else 0
            changed = {name: Odds(p if name == cause else share * scale) for name, share in old.items()}
            return replace(profile, choices=(*profile.choices[:number], changed, *profile.choices[number + 1 :]))
    return replace(profile, causes={**profile.causes, cause: replace(profile.causes.get(cause, Odds()), p=p)})


def stated_p(profile, cause):
    chosen = {name: share for group in profile.choices for name, share in shares(group).items()}
    p = chosen.get(cause, profile.causes.get(cause, Odds()).p)
    return next(p for p in (p, profile.default, Fraction(1, 2)) if p is not None)


def test_sensitivity_is_the_derivative(cases):
    step = Fraction(1, 10**30)
    for case in cases:
        found = case.solver.sensitivity(case.failure)
        if not plain.total_weight(case.profile, case.allowed):
            assert found == {}
            continue
        result = case.conditional(case.profile)
        for cause in case.causes[:4]:
            p = stated_p(case.profile, cause)
            slope = (case.conditional(with_p(case.profile, cause, p + step)) - result) / step
            assert (found[cause].derivative if cause in found else 0) == pytest.approx(float(slope), abs=1e-11)
            if cause in found and result:
                assert found[cause].elasticity == pytest.approx(float(slope * p / result), abs=1e-9)


def test_placeholders_are_exactly_those_that_move_the_result(cases):
    def filled(profile, numbers):
        def fill(name, odds):
            p, otherwise = numbers[name]
            p = p if odds.p is None else odds.p
            return replace(odds, p=p, otherwise=otherwise if odds.otherwise is None else odds.otherwise)

        chosen = {name for group in profile.choices for name in group}
        lines = {name: fill(name, profile.causes.get(name, Odds())) for name in numbers if name not in chosen}
        return replace(profile, causes=lines)

    rng = random.Random(0)
    for case in cases:
        if any(odds.p is None for group in case.profile.choices for odds in group.values()):
            continue
        one, other = ({c: [Fraction(rng.randrange(1, 9973), 9973) for _ in "po"] for c in case.causes} for _ in "12")
        result = case.plain.failure_probability(filled(case.profile, one))
        moved = {c: case.plain.failure_probability(filled(case.profile, one | {c: other[c]})) for c in case.causes}
        assert set(case.solver.placeholders(case.failure)) == {c for c in case.causes if moved[c] != result}
        if plain.total_weight(filled(case.profile, one), case.allowed):
            result = case.conditional(filled(case.profile, one))
            moved = {c for c in case.causes if case.conditional(filled(case.profile, one | {c: other[c]})) != result}
            assert set(case.solver.conditional_placeholders(case.failure)) == moved

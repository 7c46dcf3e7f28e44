"""Random graphs, with every claim of the suite checked by trying every input."""

import itertools
import random
from dataclasses import replace

import pytest

from cega.errors import InputError
from cega.graph.expression import names
from cega.review.folder import review_of
from cega.review.study import Study
from cega.testcases.design import suite_for_graph, suite_for_review
from tests import plain
from tests.random_reviews import random_cause_constraint, random_pair

FORMS = ("alone", "tied", "masking")


@pytest.fixture(params=["one table", "many tables"])
def seeds(request, monkeypatch):
    if request.param == "one table":
        return range(150)
    monkeypatch.setattr("cega.testcases.scope.TABLE_CAUSES", 1)
    monkeypatch.setattr("cega.testcases.scope._SPARE_CAUSES", 0)
    monkeypatch.setattr("cega.testcases.fault_tests.TABLE_CAUSES", 1)
    return range(1000, 1100)


def causes_named(graph, effect):
    def in_logic(name):
        if name in graph.causes:
            return {name}
        entry = graph.entry(name)
        return {cause for used in names(entry.when, getattr(entry, "never", None)) for cause in in_logic(used)}

    found = in_logic(effect)
    for constraint in graph.effect_constraints:
        governor, governed = constraint.members if constraint.kind == "mask" else constraint.members[::-1]
        if governed == effect:
            found |= causes_named(graph, governor)
    return found


def tied_to(graph, cause):
    found = {cause}
    for _, constraint in itertools.product(graph.causes, graph.cause_constraints):
        if found & set(constraint.members):
            found |= set(constraint.members)
    return found - {cause}


class Brute:
    """An input is the set of its true causes."""

    def __init__(self, graph):
        self.graph = graph
        unconstrained = replace(graph, constraints=tuple(graph.effect_constraints))
        inputs = plain.every_input(list(graph.causes))
        self.outputs = {trues(values): plain.outputs(unconstrained, values) for values in inputs}
        self.allowed = [trues(values) for values in inputs if plain.allows(graph, values)]

    def decides(self, effect, cause, row):
        return self.outputs[row][effect] != self.outputs[row ^ {cause}][effect]

    def form(self, effect, cause, one, other):
        if cause not in one - other or self.outputs[one][effect] == self.outputs[other][effect]:
            return None
        others = (one ^ other) - {cause}
        if not others:
            return "alone"
        if not others <= tied_to(self.graph, cause):
            return None
        if not others & causes_named(self.graph, effect):
            return "tied"
        return "masking" if self.decides(effect, cause, one) and self.decides(effect, cause, other) else None

    def rank(self, effect, cause, one, other):
        """The strictest form is best, and within it a change that NA has no part in."""
        form = self.form(effect, cause, one, other)
        rows = (one, other, one ^ {cause}, other ^ {cause})
        return form and (FORMS.index(form), any(self.outputs[row][effect] == plain.NA for row in rows))

    def best(self, effect, cause):
        deciding = [row for row in self.allowed if self.decides(effect, cause, row)]
        ranks = (self.rank(effect, cause, *rows) for rows in itertools.permutations(deciding, 2))
        return min(filter(None, ranks), default=None)


def trues(values):
    return frozenset(name for name, value in values.items() if value)


def completions(graphs, values):
    causes = list({name: None for graph in graphs for name in graph.causes if name not in values})
    return [{**rest, **values} for rest in plain.every_input(causes)]


def check_outcomes(graph, suite, brute):
    seen = set()
    for test in suite.tests:
        wholes = [values for values in completions([graph], test.values) if plain.allows(graph, values)]
        assert wholes
        touched = [c for c in graph.cause_constraints if test.values.keys() & set(c.members)]
        assert all(plain.keeps(constraint, test.values) for constraint in touched)
        for effect, expected in test.expected.items():
            assert causes_named(graph, effect) <= test.values.keys()
            assert {plain.outputs(graph, values)[effect] for values in wholes} == {expected}
            seen.add((effect, expected))
    assert seen == {outcome for row in brute.allowed for outcome in brute.outputs[row].items()}


def check_pairs(graph, suite, brute):
    tests = {test.id: test for test in suite.tests}
    best = {(e, c): brute.best(e, c) for e in graph.effects for c in causes_named(graph, e)}
    assert sorted((p.effect, p.cause) for p in suite.pairs) == sorted(link for link in best if best[link])
    assert sorted((i.effect, i.cause) for i in suite.impossible) == sorted(link for link in best if not best[link])
    for pair in suite.pairs:
        one, other = (tests[name] for name in pair.tests)
        assert one.values.keys() == other.values.keys()
        assert one.expected[pair.effect] != other.expected[pair.effect]
        rows = trues(one.values), trues(other.values)
        assert rows[0] ^ rows[1] == {pair.cause, *pair.also_changed}
        assert brute.form(pair.effect, pair.cause, *rows) == pair.form
        assert brute.rank(pair.effect, pair.cause, *rows) == best[pair.effect, pair.cause]


def check_reasons(graph, suite, brute):
    def has_pair(gap, kept):
        constraints = [constraint for constraint in graph.cause_constraints if constraint.id in kept]
        return any(
            brute.decides(gap.effect, gap.cause, trues(values))
            and all(plain.keeps(c, values | {gap.cause: value}) for c in constraints for value in (False, True))
            for values in plain.every_input(list(graph.causes))
        )

    for gap in suite.impossible:
        assert (gap.reason == "logic") == (not gap.constraints)
        assert not has_pair(gap, gap.constraints)
        assert all(has_pair(gap, set(gap.constraints) - {spared}) for spared in gap.constraints)


def test_a_graph_gets_the_best_pair_for_every_link_and_an_exact_list_of_the_rest(seeds):
    met = set()
    for seed in seeds:
        rng = random.Random(seed)
        graph = random_pair(rng)[1]
        if len(graph.causes) > 1 and rng.random() < 0.5:
            extra = random_cause_constraint(rng, list(graph.causes))
            graph = replace(graph, constraints=tuple({c.key: c for c in (*graph.constraints, extra)}.values()))
        brute = Brute(graph)
        if not brute.allowed:
            with pytest.raises(InputError, match="no input keeps"):
                suite_for_graph(graph)
            continue
        suite = suite_for_graph(graph)
        check_outcomes(graph, suite, brute)
        check_pairs(graph, suite, brute)
        check_reasons(graph, suite, brute)
        met |= {pair.form for pair in suite.pairs} | {gap.reason for gap in suite.impossible}
    assert met == {*FORMS, "logic", "constraints"}


def test_each_fault_gets_a_test_that_tells_the_graphs_apart(seeds):
    shown = hidden = 0
    for seed in seeds:
        graphs = actual, benchmark = random_pair(random.Random(seed))
        if not Brute(benchmark).allowed:
            continue
        review, forbidden = review_of(actual, benchmark), plain.prohibitions(actual, benchmark)
        suite = suite_for_review(review)
        for test in suite.tests:
            effects, wholes = list(test.expected), completions(graphs, test.values)
            touched = [c for c in benchmark.cause_constraints if test.values.keys() & set(c.members)]
            assert {c.id for c in touched if not plain.keeps(c, test.values)} >= set(test.ruled_out_by)
            assert any(plain.allows(benchmark, values) for values in wholes) != bool(test.ruled_out_by)
            assert not test.ruled_out_by or test.fault in {c.id for c in benchmark.cause_constraints}
            judge = actual if test.ruled_out_by else benchmark
            for values in (values for values in wholes if plain.allows(judge, values)):
                assert plain.outputs(benchmark, values, effects, forbidden) == test.expected
            if test.fault:
                says = {**test.expected, **test.actual}
                assert says != test.expected
                assert any(
                    plain.outputs(actual, v, effects, forbidden) == says for v in wholes if plain.allows(judge, v)
                )
        tested = [test.fault for test in suite.tests if test.fault]
        untested = [d.element for d in Study(review).differences if d.element not in tested]
        assert len(tested) == len(set(tested))
        assert bool(untested) == any(warning.code == "fault-without-test" for warning in suite.warnings)
        assert tested or not plain.Plain(actual, benchmark).failing or not Brute(actual).allowed
        shown, hidden = shown + len(tested), hidden + len(untested)
    assert shown > 50
    assert hidden <= shown / 50

import random
from fractions import Fraction
from itertools import product

import pytest

from cega.graph.expression import evaluate
from cega.graph.graph_file import parse_graph
from cega.graph.model import Cause, Constraint, Graph
from cega.graph.profile import shares
from cega.graph.profile_file import check_profile_ids, parse_profile
from cega.graph.profile_text import lines_for, starter_text


def graph_of(*constraints, causes="abcdef"):
    return Graph({n: Cause(n, f"{n} holds") for n in causes}, constraints=tuple(Constraint(*c) for c in constraints))


def holds(constraint, values):
    held = [values[name] for name in constraint.members]
    by_kind = {"exclusive": sum(held) <= 1, "inclusive": any(held), "one": sum(held) == 1}
    return by_kind.get(constraint.kind, held[1] or not held[0])


def weighted_inputs(profile, causes):
    """The inputs with any weight, found by trying every value of every line."""
    found = set()
    options = [[*shares(group).items(), (None, 1 - sum(shares(group).values()))] for group in profile.choices]
    for picks in product(*options):
        for bits in product((False, True), repeat=len(profile.causes)):
            values = {name: name in dict(picks) for group in profile.choices for name in group}
            values |= dict(zip(profile.causes, bits, strict=True))
            possible = all(share for _, share in picks)
            for name, odds in profile.causes.items():
                p = odds.p if odds.given is None or evaluate(odds.given, values.get) else odds.otherwise
                possible = possible and p != (0 if values[name] else 1)
            if possible:
                found.add(tuple(values[name] for name in causes))
    return found


def allowed_inputs(graph):
    inputs = product((False, True), repeat=len(graph.causes))
    return {i for i in inputs if all(holds(c, dict(zip(graph.causes, i, strict=True))) for c in graph.constraints)}


def random_constraints(rng, causes="abcdef"):
    for _ in range(rng.randint(1, 5)):
        kind = rng.choice(["exclusive", "exclusive", "require", "require", "inclusive", "one"])
        yield kind, tuple(rng.sample(causes, 2 if kind == "require" else rng.randint(2, 4)))


def test_starter_weighs_exactly_the_allowed_inputs():
    rng = random.Random(1)
    tried = 0
    for _ in range(300):
        graph = graph_of(*random_constraints(rng))
        profile = parse_profile(starter_text(graph))
        check_profile_ids(profile, graph.causes)
        assert set(graph.causes) <= set(profile.entries())
        if allowed := allowed_inputs(graph):
            tried += 1
            assert weighted_inputs(profile, graph.causes) == allowed, graph.constraints
    assert tried > 250


def test_thresholds_on_one_quantity_read_simply():
    graph = graph_of(
        ("require", ("below_5", "below_20")),
        ("require", ("above_60", "above_45")),
        *(("exclusive", pair) for pair in product(("below_5", "below_20"), ("above_45", "above_60"))),
        causes=("below_5", "below_20", "above_45", "above_60"),
    )
    profile = parse_profile(starter_text(graph))
    assert [list(group) for group in profile.choices] == [["below_20", "above_45", "none_of_these"]]
    assert {name: odds.given for name, odds in profile.causes.items()} == {
        "below_5": "below_20",
        "above_60": "above_45",
    }


def test_starter_has_each_text_as_a_comment_and_no_numbers():
    graph = parse_graph('causes: {"on": "heater: #1\\nis on"}\neffects: {}')
    assert '  "on":  # heater: #1 is on\n' in starter_text(graph)
    assert parse_profile(starter_text(graph)).causes["on"].p is None


def test_long_chains_and_large_groups_are_tied():
    causes = [f"c{i}" for i in range(1500)]
    chain = [("require", pair) for pair in zip(causes[1:1200], causes, strict=False)]
    profile = parse_profile(starter_text(graph_of(*chain, ("one", tuple(causes[1200:])), causes=causes)))
    assert profile.causes["c1199"].given == "c1198"
    assert list(profile.choices[0]) == causes[1200:]


@pytest.mark.parametrize(
    ("constraint", "numbers", "expected"),
    [
        (("require", ("a", "b")), "{a: 0.8, b: 0.9}", {"a": "4/5", "b": "9/10"}),
        (("exclusive", ("a", "b")), "{a: 0.5, b: 1/3}", {"a": "1/2", "b": "1/3"}),
        (("exclusive", ("a", "b")), "{a: 0.8, b: 0.9}", {}),
        (("one", ("a", "b")), "{a: 0.1, b: 0.2}", {}),
    ],
)
def test_lines_to_paste_keep_the_numbers_that_fit(constraint, numbers, expected):
    graph = graph_of(constraint, causes="ab")
    pasted = parse_profile("\n".join(lines_for(graph.constraints, parse_profile(f"causes: {numbers}"), [graph])))
    assert {n: o.p for n, o in pasted.entries().items() if o.p} == {n: Fraction(p) for n, p in expected.items()}
    assert weighted_inputs(pasted, "ab") == allowed_inputs(graph)

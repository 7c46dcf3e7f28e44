import csv
import io

import pytest

import cega as library
from cega.graph.graph_file import parse_graph
from cega.graph.profile_file import parse_profile

CAUSES = "causes: {a: the door is open, b: the engine is on, c: the belt is fastened, d: the boot is open}\n"
PROFILE = parse_profile("causes: {a: 0.1, b: 0.2, c: 0.3, d: 0.4}")


def graphs(actual, benchmark):
    return parse_graph(CAUSES + actual), parse_graph(CAUSES + benchmark)


def found(actual, benchmark):
    return sorted((f.category, f.element) for f in library.faults(*graphs(actual, benchmark)).faults)


@pytest.mark.parametrize(
    ("said", "meant", "category"),
    [
        ("when: a and b", "when: b and a", None),
        ("when: a or (a and b)", "when: a", None),
        ("when: a and not b", "when: a, never: b", None),
        ("when: a and b", "when: a or b", "wrong-operator"),
        ("when: a", "when: not a", "wrong-operator"),
        ("when: a and not a", "when: a", "wrong-operator"),
        ("when: a", "when: a and b", "missing-cause"),
        ("when: a and b", "when: a and c", "missing-cause"),
        ("when: a", "when: a, never: b", "missing-cause"),
        ("when: a and b", "when: a", "extra-cause"),
        ("when: a", "when: false", "extra-effect"),
        ("never: a", "never: a or b", "missing-cause"),
        ("never: a", "never: false", "extra-effect"),
        ("never: a", "when: b, never: a", "missing-effect"),
    ],
)
def test_one_effect(said, meant, category):
    assert found(f"effects: {{e: {{{said}}}}}", f"effects: {{e: {{{meant}}}}}") == (
        [(category, "e")] if category else []
    )


def test_a_difference_on_impossible_inputs_is_no_fault():
    rule = "\nconstraints: [require: [a, b]]"
    assert found("effects: {e: {when: a}}" + rule, "effects: {e: {when: a and b}}" + rule) == []


def test_followers_of_a_faulty_entry_are_no_second_fault():
    actual = "conditions: {k: a}\neffects: {e: {when: k and c}, f: {when: e or d}, g: {when: k and d}}"
    benchmark = "conditions: {k: a or b}\neffects: {e: {when: c and k}, f: {when: e or d}, g: {when: k or d}}"
    assert found(actual, benchmark) == [("missing-cause", "k"), ("wrong-operator", "g")]


def test_tidying_with_conditions_is_no_fault():
    actual = "conditions: {k: a, unused: c}\neffects: {e: {when: k and b}}"
    assert found(actual, "conditions: {k: a and b, new: k, unused: d}\neffects: {e: {when: new}}") == []


@pytest.mark.parametrize(
    ("said", "meant", "faults"),
    [
        ("exclusive: [a, b]", "exclusive: [b, a]", []),
        ("one: [a, b]", "exclusive: [a, b], inclusive: [a, b]", []),
        ("exclusive: [a, b]", "exclusive: [a, b, c]", [("missing-constraint", "exclusive(a, b, c)")]),
        ("exclusive: [a, b, c]", "exclusive: [a, b]", [("extra-constraint", "exclusive(a, b, c)")]),
        ("require: [a, b]", "require: [b, a]", [("missing-constraint", "require(b, a)")]),
        ("require: [a, b]", "{require: [a, b], drop: true}", [("extra-constraint", "require(a, b)")]),
        (
            "require: [a, b]",
            "one: [c, d]",
            [("extra-constraint", "require(a, b)"), ("missing-constraint", "one(c, d)")],
        ),
        ("", "mask: [e, f]", [("missing-constraint", "mask(e, f)")]),
        ("", "mask: [e, g]", []),
        ("require: [f, e]", "", [("extra-constraint", "require(f, e)")]),
    ],
)
def test_constraints(said, meant, faults):
    effects = "effects: {e: {when: a}, f: {when: b}, g: {when: not a}}\n"
    assert found(f"{effects}constraints: [{said}]", f"{effects}constraints: [{meant}]") == faults


@pytest.mark.parametrize(
    ("actual", "benchmark", "failure"),
    [
        ("effects: {e: {when: a}}", "effects: {e: {when: a or b, misread: true}}", 0),
        ("effects: {e: {when: a}}", "effects: {e: {when: false, misread: true}}", 0),
        ("effects: {}", "conditions: {k: a and b}\neffects: {e: {when: k, misread: true}}", 0),
        ("effects: {e: {when: a}}", "effects: {e: {when: b and c, misread: {when: b}}}", 0.2 * 0.7),
        (
            "effects: {e: {when: a, never: d}}",
            "effects: {e: {when: b or c, never: d, misread: {when: b}}}",
            0.8 * 0.3 * 0.6,
        ),
        (
            "effects: {e: {}}\nconstraints: [one: [a, b]]",
            "effects: {e: {}}\nconstraints: [{one: [a, b], drop: yes, misread: yes}]",
            0,
        ),
        (
            "effects: {e: {}}\nconstraints: [one: [a, b]]",
            "effects: {e: {}}\nconstraints: [{inclusive: [a, b], misread: yes}]",
            0,
        ),
    ],
)
def test_a_misread_is_not_the_authors_fault(actual, benchmark, failure):
    prediction = library.predict(*graphs(actual, benchmark), PROFILE)
    assert prediction.failure_probability == pytest.approx(failure, abs=0)
    assert len(prediction.faults) == bool(failure)


def test_misreads_that_make_a_circle_are_refused():
    pair = graphs("effects: {e: {when: f}, f: {when: a}}", "effects: {e: {when: b}, f: {when: e, misread: true}}")
    with pytest.raises(library.InputError, match="depend on each other"):
        library.predict(*pair, PROFILE)


def test_a_note_on_a_new_cause_belongs_to_the_fault_that_needs_it():
    actual = parse_graph("causes: {a: x}\neffects: {e: {when: a}}")
    benchmark = parse_graph("causes: {a: x, b: {text: y, fault: {id: F-7}}}\neffects: {e: {when: a and b}}")
    assert [(f.id, f.element, f.status) for f in library.faults(actual, benchmark).faults] == [("F-7", "e", "open")]


def test_edits_of_text_alone():
    actual = parse_graph("causes: {a: above 45, b: below 5}\neffects: {e: {when: a or b}}")
    benchmark = parse_graph("causes: {a: {text: above 40, fault: major}, b: below 0}\neffects: {e: {when: a or b}}")
    log = library.faults(actual, benchmark)
    assert [(f.element, f.status, f.severity) for f in log.faults] == [("a", "unquantified", "major")]
    assert {w.code: w.message for w in log.warnings}["text-only-edit"].startswith("Only the text of b ")


def test_the_fault_log_speaks_the_srs_language_and_runs_no_formula(cega, tmp_path):
    entry = "effects:\n  chime: {text: the car shall chime, source: 'srs.md:3 4.20', %s}"
    (tmp_path / "actual.yaml").write_text(CAUSES + entry % "when: a")
    (tmp_path / "benchmark.yaml").write_text(CAUSES + entry % "when: a and b, fault: {note: =1+1}")
    (row,) = csv.DictReader(io.StringIO(cega("faults", tmp_path, "--format", "csv").out))
    assert (row["requirements"], row["note"]) == ("4.20", "'=1+1")
    assert row["description"].endswith(
        "It should say: 'the car shall chime' when the door is open AND the engine is on."
    )
    assert row["example"] == "When the door is open and the engine is not on, the SRS demands it, and should not."

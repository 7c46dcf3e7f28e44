import csv
import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.benchmarks import make_review

ROOT = Path(__file__).parents[2]
GATE = """
causes: {card: the card is valid, pin: the PIN is valid, doors: the doors are open}
effects:
  open_gate: {text: open the gate, when: card and pin, source: ["srs.md:3 FR-1"]}
  move: {text: the lift moves, never: doors, source: ["srs.md:4 FR-2"]}
"""
AWKWARD = """
causes:
  a: "=1+1 [red]\\e[2J\\n@tag\\nScenario: <b> | \\"\\"\\""
  no: "# b"
effects:
  e: {text: "+SUM(A1) \\"x\\"\\u2028Feature: y", when: a or no, source: ["srs.md:1 =cmd|' @x #y"]}
"""


@pytest.fixture
def write(tmp_path):
    def file(text, name="graph.yaml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return file


@pytest.fixture
def suite_of(cega, write):
    def run(causes, when, constraints=()):
        graph = {"causes": {c: c for c in causes}, "effects": {"e": {"when": when}}, "constraints": list(constraints)}
        return cega("tests", write(json.dumps(graph)), "--format", "json").json

    return run


@pytest.mark.parametrize(
    "when",
    [
        "a and b and c and d and f and g",
        "a or b or c or d or f or g",
        "(a and b) or (c and d) or (f and g)",
        "(a or b) and (c or not d) and f and g",
        "a xor b xor c xor d xor f xor g",
        "atleast(3, a, b, c, d, f, g)",
    ],
)
def test_n_causes_take_n_plus_one_tests(suite_of, when):
    suite = suite_of("abcdfg", when)
    assert (len(suite["tests"]), len(suite["pairs"]), suite["impossible"]) == (7, 6, [])


def test_a_wide_effect_takes_n_plus_one_tests(suite_of):
    causes = [f"c{i}" for i in range(80)]
    suite = suite_of(causes, " or ".join(f"(c{i} and c{i + 1})" for i in range(0, 80, 2)))
    assert (len(suite["tests"]), len(suite["pairs"])) == (81, 80)


def test_a_mode_changes_together_with_one_other_mode(suite_of):
    suite = suite_of("abcx", "a and x", [{"one": ["a", "b", "c"]}])
    forms = [(pair["cause"], pair["form"], len(pair["also_changed"])) for pair in suite["pairs"]]
    assert forms == [("a", "tied", 1), ("x", "alone", 0)]
    assert len(suite["tests"]) == 3


def test_two_modes_of_one_effect_need_masking(suite_of):
    suite = suite_of("abxy", "(a and x) or (b and y)", [{"one": ["a", "b"]}])
    assert [pair["form"] for pair in suite["pairs"]] == ["masking", "masking", "alone", "alone"]


def test_impossible_causes_come_with_the_reason(suite_of):
    constraints = [{"require": ["a", "b"]}, {"exclusive": ["a", "d"]}]
    assert suite_of("abcd", "a and b and (c or not c)", constraints)["impossible"] == [
        {"effect": "e", "cause": "b", "reason": "constraints", "constraints": ["require(a, b)"]},
        {"effect": "e", "cause": "c", "reason": "logic", "constraints": []},
    ]


def test_a_prohibition_is_worded_as_one_in_every_format(cega, write):
    graph = write(GATE)
    for test in cega("tests", graph, "--format", "json").json["tests"]:
        assert test["expected"]["move"] == test["values"]["doors"] == (test["forbidden"] == ["move"])
    text = cega("tests", graph).out
    assert "Prohibition of 'the lift moves' [FR-2]" in text
    assert set(re.search(r"^  move((?: +[X-])+)$", text, re.MULTILINE)[1].split()) == {"X", "-"}
    assert "forbidden: move" in cega("tests", graph, "--format", "csv").out
    for scenario in cega("tests", graph, "--format", "gherkin").out.split("Scenario:")[1:]:
        assert ("the doors are open" in scenario) == ('"the lift moves" is forbidden, and must not happen' in scenario)
        assert '"the lift moves" happens' not in scenario


def test_a_demand_that_should_be_a_prohibition_is_tested_as_one(cega, write):
    actual = write(GATE.replace("never: doors", "when: doors"), "actual.yaml")
    suite = cega("tests", actual, write(GATE), "--format", "json").json
    assert ("move", "doors") in [(pair["effect"], pair["cause"]) for pair in suite["pairs"]]
    assert all(test["expected"]["move"] == 0 for test in suite["tests"])
    assert (suite["tests"][-1]["forbidden"], suite["tests"][-1]["actual"]) == (["move"], {"move": 1})


def test_the_csv_holds_the_same_tests_as_the_json(cega):
    folder = ROOT / "specs/pacs"
    tests = cega("tests", folder, "--format", "json").json["tests"]
    run = cega("tests", folder, "--format", "csv")
    for test, row in zip(tests, csv.DictReader(io.StringIO(run.out)), strict=True):
        cells = {f"given: {name}": str(int(value)) for name, value in test["values"].items()}
        cells |= {f"expect: {name}": str(output) for name, output in test["expected"].items()}
        assert {name: cell for name, cell in row.items() if ": " in name and cell} == cells
        assert (row["test"], row["fault"]) == (test["id"], test["fault"] or "")
    assert "No tests can show" in run.err


def test_requirement_ids_go_with_the_tests_that_check_them(cega, write):
    suite = cega("tests", write(GATE), "--format", "json").json
    for effect, requirement in (("open_gate", "FR-1"), ("move", "FR-2")):
        paired = {name for pair in suite["pairs"] if pair["effect"] == effect for name in pair["tests"]}
        assert {test["id"] for test in suite["tests"] if requirement in test["requirements"]} == paired
    assert "  @FR-1 @FR-2\n  Scenario: T" in cega("tests", write(GATE), "--format", "gherkin").out


def test_a_fault_with_no_source_takes_the_requirements_of_its_effects(cega, write):
    benchmark = write(GATE + "constraints: [{mask: [move, open_gate]}]")
    test = cega("tests", write(GATE, "actual.yaml"), benchmark, "--format", "json").json["tests"][-1]
    assert (test["expected"], test["actual"]) == ({"open_gate": "NA"}, {"open_gate": 1})
    assert test["requirements"] == ["FR-2", "FR-1"]


def test_users_text_stays_text(cega, write):
    graph = write(AWKWARD)
    cells = [cell for row in csv.reader(io.StringIO(cega("tests", graph, "--format", "csv").out)) for cell in row]
    assert "'=cmd|' @x #y" in cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
    text = cega("tests", graph).out
    assert "[red]" in text
    assert "\x1b" not in text
    feature, *lines = cega("tests", graph, "--format", "gherkin").out.splitlines()
    shape = re.compile(r"|  @[\w.:/-]+|  Scenario: T\d|    (With|Given|And|Then) .+")
    assert feature == "Feature: Tests of graph.yaml"
    assert all(map(shape.fullmatch, lines))
    assert sum(line.startswith("  Scenario") for line in lines) == 3


@pytest.mark.parametrize("folder", sorted((ROOT / "tests/cases").iterdir()), ids=lambda folder: folder.name)
def test_every_fault_of_the_reference_cases_has_its_test(cega, folder):
    faults = [fault["id"] for fault in cega("faults", folder, "--format", "json").json["faults"]]
    tests = [test for test in cega("tests", folder, "--format", "json").json["tests"] if test["fault"]]
    assert sorted(test["fault"] for test in tests) == sorted(faults)
    for output in ("text", "csv", "gherkin"):
        assert cega("tests", folder, "--format", output).out.count("Shows fault") == len(faults)


def test_a_fault_that_is_not_expressed_as_logic_is_reported(cega, write):
    causes = "causes: {a: a, b: b}\n"
    actual = write(causes + "conditions: {k: a}\neffects: {e: {when: k}, f: {when: a}}", "actual.yaml")
    noted = write(causes + "conditions: {k: a}\neffects: {e: {when: k, fault: major}, f: {when: a}}")
    assert "[unquantified-faults]: No test shows e" in cega("tests", actual, noted).err


def test_a_fault_that_reaches_no_effect_is_reported(cega, write):
    graph = "causes: {{a: a, b: b, c: c}}\nconditions: {{k: {k}}}\neffects: {{e: {{when: {e}}}}}"
    actual = write(graph.format(k="a", e="k and not b"), "actual.yaml")
    run = cega("tests", actual, write(graph.format(k="a or b", e="k and not b and c")), "--format", "json")
    assert "[fault-without-test]: No test shows k" in run.err
    assert [test["fault"] for test in run.json["tests"] if test["fault"]] == ["e"]


def test_a_large_review_is_divided_into_narrow_tables(cega, tmp_path):
    make_review.write(tmp_path, 1, seed=1)
    suite = cega("tests", tmp_path, "--format", "json").json
    assert max(len(table["causes"]) for table in suite["tables"]) <= 16
    assert len({effect for table in suite["tables"] for effect in table["effects"]}) == 512
    faults = cega("faults", tmp_path, "--format", "json").json["faults"]
    assert {test["fault"] for test in suite["tests"]} - {None} == {fault["id"] for fault in faults}
    assert len(suite["tests"]) < len(suite["pairs"]) * 0.6


def test_the_same_review_gives_the_same_bytes():
    command = [sys.executable, "-m", "cega", "tests", ROOT / "specs/access-control", "--format", "json"]
    one, other = (subprocess.check_output(command, env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12")
    assert one == other


@pytest.mark.parametrize("output", ["text", "json", "csv", "gherkin"])
@pytest.mark.parametrize("graph", ["effects: {}", "effects: {e: {text: log it}}"])
def test_a_graph_without_effects_or_causes(cega, write, graph, output):
    run = cega("tests", write(graph), "--format", output)
    assert run.status == 0
    assert ("T1" in run.out) == ("log it" in graph)


def test_bad_input_is_refused_with_its_place(cega, write):
    clash = "causes: {a: a, b: b}\neffects: {e: {when: a}}\nconstraints:\n"
    clash += "- one: [a, b]\n- require: [a, b]\n- require: [b, a]"
    for path, words in (
        (write(clash), "graph.yaml:4: no input keeps all of one(a, b), require(a, b) and require(b, a)"),
        (write("The pump shall stop.", "srs.md"), "this is not a graph file"),
        ("nowhere", "nowhere"),
    ):
        run = cega("tests", path)
        assert (run.status, run.out) == (2, "")
        assert words in run.err

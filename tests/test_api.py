import dataclasses
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import cega

ROOT = Path(__file__).parent.parent
CASE = ROOT / "tests" / "cases" / "wrong-operator"
SRS = "R-1: If the door is open and the alarm is armed, the siren shall sound.\n"

# Programs depend on these. Add to a line; never change or remove what it has.
SIGNATURES = {
    "read": "path, *, text_column, id_column, sheet, encoding",
    "extract": "*srs",
    "check": "*srs, profile",
    "predict": "review, benchmark, profile, *, max_failure, target, top, approximate, samples, seed, "
    "max_memory, timeout",
    "faults": "review, benchmark, profile, *, top, max_memory, timeout",
    "inputs": "review, benchmark, profile, *, limit, spelled_out, max_memory, timeout",
    "load_graph": "path",
    "dump_graph": "graph, header",
    "load_profile": "path",
}


@pytest.fixture
def srs(tmp_path):
    (tmp_path / "srs.txt").write_text(SRS)
    return tmp_path / "srs.txt"


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_released_signature_stays(name):
    parameters = inspect.signature(getattr(cega, name)).parameters.values()
    bare = inspect.Signature([inspect.Parameter(p.name, p.kind) for p in parameters])
    assert str(bare) == f"({SIGNATURES[name]})"


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    for name in cega.__all__:
        assert getattr(cega, name).__name__ == name
        assert re.search(rf"`{name}\b", manual)


def test_from_text_to_an_estimate_without_printing(srs, tmp_path, capsys):
    (sentence,) = cega.read(str(srs)).sentences
    assert (sentence.id, sentence.location.line) == ("R-1", 1)
    actual = cega.extract(srs).graph
    door, armed = actual.causes
    (tmp_path / "benchmark.yaml").write_text(cega.dump_graph(actual).replace(f"{door} and {armed}", door))
    (tmp_path / "profile.yaml").write_text(f"causes: {{{door}: 0.1, {armed}: 0.75}}")
    review = (
        actual,
        cega.load_graph(str(tmp_path / "benchmark.yaml")),
        cega.load_profile(str(tmp_path / "profile.yaml")),
    )

    prediction = cega.predict(*review)
    assert prediction.failure_probability == pytest.approx(0.1 * 0.25)
    assert [(fault.category, fault.requirements) for fault in cega.faults(*review).faults] == [
        ("extra-cause", ("R-1",))
    ]
    assert [row.values for row in cega.inputs(*review).inputs] == [{door: True, armed: False}]
    assert capsys.readouterr() == ("", "")
    with pytest.raises(dataclasses.FrozenInstanceError):
        prediction.failure_probability = 0


def test_check_finds_a_conflict(srs):
    srs.write_text(SRS + "R-2: If the door is open, the siren shall not sound.\n")
    result = cega.check(srs)
    assert result.failed
    assert [set(f.requirements) for f in result.findings if f.code == "conflict"] == [{"R-1", "R-2"}]


def test_bad_input_raises_with_its_place(tmp_path):
    (tmp_path / "graph.yaml").write_text("causes: {a: x}\neffects:\n  e: {when: b}\n")
    with pytest.raises(cega.InputError) as raised:
        cega.load_graph(tmp_path / "graph.yaml")
    assert "graph.yaml:3" in raised.value.place


def test_predict_loads_no_spacy():
    files = [str(CASE / f"{name}.yaml") for name in ("actual", "benchmark", "profile")]
    program = f"import sys, cega; cega.predict(*{files!r}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert "cega.engine.solver" in loaded
    assert {"spacy", "lemminflect", "matplotlib", "scipy", "typer"}.isdisjoint(loaded)

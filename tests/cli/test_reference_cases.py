"""Kong's seven worked cases, PACS and a missing prohibition. Each expected.json was found by trying every input."""

import json
import math
from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parent.parent / "cases").iterdir())
pytestmark = pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)


def expected(case):
    return json.loads((case / "expected.json").read_text())


def test_predict(cega, case):
    want = expected(case)
    got = cega(
        "predict", case / "actual.yaml", case / "benchmark.yaml", "--profile", case / "profile.yaml", "--format", "json"
    ).json
    for key in ("failure_probability", "excluded_probability", "conditional_failure_probability", "effects"):
        assert got[key] == pytest.approx(want[key], rel=1e-12, abs=0)
    assert got["reliability"] == pytest.approx(1 - want["failure_probability"])
    assert got["inputs"] == {key: str(count) for key, count in want["inputs"].items()}


def test_faults(cega, case):
    got = cega("faults", case, "--format", "json").json["faults"]
    assert sorted((f["category"], f["element"], f["status"]) for f in got) == sorted(
        (f["category"], f["element"], "open") for f in expected(case)["faults"]
    )
    assert all(fault["example"] for fault in got)


def test_inputs(cega, case):
    want = expected(case)
    short, full = (cega("inputs", case, *flags, "--format", "json").json for flags in ([], ["--all"]))
    for listing in (short, full):
        chances = [row["probability"] for row in listing["inputs"]]
        assert listing["complete"]
        assert chances == pytest.approx(sorted(chances, reverse=True), rel=1e-9, abs=0)
        assert math.fsum(chances) == pytest.approx(want["failure_probability"], rel=1e-12, abs=0)
    assert len(full["inputs"]) == want["inputs"]["failure_relevant"]
    if "failing" in want:
        true_causes = [sorted(name for name, value in row["values"].items() if value) for row in full["inputs"]]
        assert sorted(true_causes) == sorted(map(sorted, want["failing"]))

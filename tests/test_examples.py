import math
import shutil
from pathlib import Path

import pytest

SPECS = Path(__file__).parent.parent / "specs"


@pytest.fixture
def example(tmp_path):
    return shutil.copytree(SPECS / "access-control", tmp_path / "review")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if not path.name.startswith(".")}


def test_the_stored_graph_is_what_the_text_gives(cega, example):
    assert cega("extract", example).status == 0
    assert contents(example) == contents(SPECS / "access-control")


def test_the_estimate_worked_out_by_hand(cega, example):
    prompted = 0.98 * 0.99 * (1 - 0.004) * (1 - 1 / 20000)
    pin_correct = prompted * 0.995 * 0.99 * 0.97
    lockdown, closed = 0.0002, 0.08
    # F-1 needs no lockdown and F-6 needs one. F-3 and F-5 share the time of day. The rest is independent.
    f1, f6 = pin_correct * 0.001 * (1 - 0.015) * (1 - lockdown), prompted * lockdown
    f3_or_f5 = closed * 0.005 * 0.5 + (1 - closed) * (1 - (1 - 0.0001) * (1 - 0.005 * 0.02))
    f2, f4 = 1e-5, 5e-5 * (1 - 2e-5) + 2e-5 * (1 - 5e-5)

    result = cega("predict", example, "--format", "json").json
    assert result["failure_probability"] == pytest.approx(1 - math.prod(1 - p for p in (f1 + f6, f3_or_f5, f2, f4)))
    assert (result["warnings"], result["excluded_probability"]) == ([], 0)
    assert {fault["id"]: fault["category"] for fault in result["faults"]} == {
        "F-1": "missing-cause",
        "F-2": "extra-effect",
        "F-3": "extra-cause",
        "F-4": "wrong-operator",
        "F-5": "missing-effect",
        "F-6": "missing-constraint",
    }

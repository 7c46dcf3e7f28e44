"""Files as each release wrote them. They must open, whole, for ever: add a folder, and never edit one."""

import shutil
from pathlib import Path

import pytest
from pytest import approx


@pytest.fixture
def review(tmp_path):
    return shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "review")


def assert_is_whole(cega, review):
    result = cega("predict", review, "--format", "json").json
    # The tub is full and the lid is shut. Draft A also failed with a heavy load and the lid open.
    failure = 0.1 * 0.75
    earlier = failure + 0.2 * (0.1 * 0.25 + 0.9 * 0.5)
    assert result["failure_probability"] == approx(failure)
    assert [(f["id"], f["status"], f["severity"]) for f in result["faults"]] == [
        ("F-1", "open", "major"),
        ("F-2", "resolved", "minor"),
    ]
    assert [draft["conditional_failure_probability"] for draft in result["trend"]] == approx([earlier, failure])
    assert result["service"]["mission_reliability"] == approx((1 - failure) ** 10)
    assert (result["coverage"]["checked"], result["projection"]["peak"], result["warnings"]) == (2, 3, [])


def test_a_review_opens(cega, review):
    assert_is_whole(cega, review)


def test_it_survives_a_new_extraction(cega, review):
    assert cega("extract", review).status == 0
    assert_is_whole(cega, review)


def test_its_rule_packs_baseline_and_suppression_hold(cega, review):
    def codes(*options):
        return {finding["code"] for finding in cega("check", review, "--format", "json", *options).json["findings"]}

    assert {"house-terms", "vague-time"} & codes("--no-baseline") == {"house-terms"}
    assert "house-terms" not in codes()
    assert cega("rules", "site-cues", "--dir", review).status == 0

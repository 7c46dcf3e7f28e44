"""The shipped example, with the real extractor, through three more drafts."""

import re

import pytest

from tests.drafts.files import edit, files


def without_places(path):
    return [line for line in path.read_text(encoding="utf-8").splitlines() if "source:" not in line]


def statuses(cega):
    return {fault["id"]: fault["status"] for fault in cega("faults", "--format", "json").json["faults"]}


def failure(cega):
    return cega("predict", "--format", "json").json["failure_probability"]


def codes(run):
    return [warning["code"] for warning in run.json["warnings"]]


def test_the_example_loses_no_edit_or_comment(cega, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cega("example", ".").status == 0
    srs, benchmark, profile = (tmp_path / name for name in ("srs.md", "benchmark.yaml", "profile.yaml"))
    cega("extract")
    edit(benchmark, "    when: gate_forced\n", "    # Agreed with security.\n    when:   'gate_forced'  # by day too\n")
    edit(benchmark, "    when: watchdog_expired\n", "    when: watchdog_expired  # seen, AK\n")
    faults, first_failure = statuses(cega), failure(cega)
    assert set(faults.values()) == {"open"}
    review, numbers = without_places(benchmark), without_places(profile)

    # Draft B inserts a sentence, which moves every later one.
    edit(srs, "**CARD-2**", "**CARD-9** If the reader is jammed, the controller shall eject the card.\n\n**CARD-2**")
    assert "srs-changed" in codes(cega("predict", "--format", "json"))
    before = files(tmp_path)
    assert "eject_card" in cega("extract", "--dry-run").out
    assert files(tmp_path) == before
    assert cega("extract").status == 0
    added = ["  reader_jammed:", "    text: the reader is jammed"]
    added += ["  eject_card:", "    text: the controller shall eject the card", "    when: reader_jammed"]
    assert [line for line in without_places(benchmark) if line not in added] == review
    assert [line for line in without_places(profile) if line not in numbers] == [
        "  reader_jammed:  # the reader is jammed"
    ]
    sources = [re.findall(r"source: .*", path.read_text("utf-8")) for path in (tmp_path / "actual.yaml", benchmark)]
    assert sources[0] == sources[1]
    assert (statuses(cega), failure(cega)) == (faults, pytest.approx(first_failure))
    review, numbers = without_places(benchmark), without_places(profile)

    # Draft C rewords an event that a fault depends on, and deletes a sentence.
    edit(srs, "If the gate is forced", "If the outer gate is forced")
    edit(srs, "**SYS-7** If the watchdog expires, the controller shall restart the application.\n", "")
    assert cega("extract").status == 0
    review = [re.sub(r"gate(?=_forced| is forced)", lambda _: "outer_gate", line) for line in review]
    review = [line.replace("outer_gate is", "outer gate is") for line in review]
    assert [line.strip() for line in review if line not in without_places(benchmark)] == [
        "watchdog_expired:",
        "text: the watchdog expires",
        "restart_application:",
        "text: the controller shall restart the application",
        "when: watchdog_expired  # seen, AK",
    ]
    assert "  #   when: watchdog_expired  # seen, AK" in without_places(benchmark)
    assert all(
        line.strip().replace("gate_forced", "outer_gate_forced") in profile.read_text("utf-8") for line in numbers
    )
    assert (statuses(cega), failure(cega)) == (faults, pytest.approx(first_failure))
    review = without_places(benchmark)

    # Draft D mends F-3.
    edit(srs, "forced and the site is closed,", "forced,")
    assert "as the review asked" in cega("extract").out
    assert without_places(benchmark) == review
    assert statuses(cega) == {**faults, "F-3": "resolved"}
    assert failure(cega) < first_failure
    assert "srs-changed" not in codes(cega("predict", "--format", "json"))

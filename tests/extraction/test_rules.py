import json
import re
from pathlib import Path

import pytest

import cega.extraction
from cega.extraction.examples import failure_of
from cega.extraction.extractor import Extractor
from cega.extraction.options import ExtractionOptions
from cega.extraction.packs import load_rules

RULES = load_rules(ExtractionOptions()).rules
PACK = """\
format: 1
rules:
  site-cues:
    description: Our authors open a condition with 'in circumstances where'.
    example: In circumstances where the lid is open, the drum shall stop.
    reads:
      - the drum shall stop WHEN the lid is open
    words:
      if: [in circumstances where]
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cega.yaml").write_text("rules: [site.yaml]\n")
    (tmp_path / "site.yaml").write_text(PACK)
    return tmp_path


@pytest.mark.parametrize("name", RULES)
def test_each_example_fires_its_rule_and_reads_as_promised(name):
    assert RULES[name].reads
    assert failure_of(RULES[name], Extractor()) is None


def test_the_twelve_construction_rules_are_there():
    assert [rule.number for rule in RULES.values() if rule.number] == [str(number) for number in range(1, 13)]


def test_every_rule_that_the_code_fires_is_described():
    source = "".join(path.read_text("utf-8") for path in Path(cega.extraction.__file__).parent.rglob("*.py"))
    assert set(re.findall(r'\.fire\("([^"]+)"', source)) <= set(RULES)


def test_rules_lists_and_explains(cega):
    listing = cega("rules").out
    assert "nesting-if" in listing
    assert "boundary-gap" in listing
    assert "the machine shall return the coin WHEN the coin is not genuine" in cega("rules", "single-if").out
    assert "Before:" in cega("rules", "conflict").out
    assert [rule["name"] for rule in cega("rules", "8", "--format", "json").json["extraction"]] == [
        "sequentially-triggered-event"
    ]
    assert "whenever" in cega("rules", "if", "--format", "json").json["words"]["if"]


def test_an_unknown_rule_gets_the_nearest_name(cega):
    run = cega("rules", "single-f")
    assert run.status == 2
    assert "single-if" in run.err


def test_a_users_pack_changes_the_reading_and_is_named(cega, folder):
    reading = cega("explain", "In circumstances where the fan is hot, the horn shall beep.", "--format", "json").json
    assert reading["effects"][0]["when"] == "fan_hot"
    assert "site-cues" in reading["rules"]
    assert cega("rules", "site-cues").status == 0


def test_a_users_example_that_fails_is_reported_with_its_line(cega, folder):
    (folder / "site.yaml").write_text(PACK.replace("WHEN the lid is open", "WHEN the lid is shut"))
    run = cega("rules")
    assert run.status == 1
    assert "site.yaml:3" in run.err
    assert "WHEN the lid is open" in run.err


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("      if:", "      iff:", 9, "unknown key 'iff'"),
        ("    example:", "    exmple:", 5, "unknown key 'exmple'"),
        ("site-cues", "Site Cues", 3, "cannot name a rule"),
        ("if: [in circumstances where]", "antonyms: [open]", 9, "slash"),
        ("if: [in circumstances where]", "units: [furlong = far]", 9, "does not define a unit"),
        ("format: 1", "format: 2", 1, "format"),
    ],
)
def test_a_broken_pack_is_an_error_with_its_line(cega, folder, old, new, line, cause):
    (folder / "site.yaml").write_text(PACK.replace(old, new))
    run = cega("explain", "The horn shall beep.")
    assert run.status == 2
    assert f"site.yaml:{line}:" in run.err
    assert cause in run.err


def test_words_can_be_removed_in_the_settings(cega, tmp_path):
    (tmp_path / "cega.yaml").write_text("words:\n  opposites: {remove: [valid/invalid]}\n")
    reading = cega("explain", "If the key is invalid, the horn shall beep.", "-d", tmp_path, "--format", "json").json
    assert reading["effects"][0]["when"] == "key_invalid"


def test_explain_marks_up_the_clauses(cega):
    out = cega("explain", "The lift shall not move while the doors are open.").out
    assert "[forbidden: The lift shall not move] [cue: while] [cause: the doors are open]." in out
    assert "never: door_open" in out
    assert "prohibition" in out


def test_explain_reads_each_line_on_its_own(cega):
    lines = [
        "If the door is not broken, the pump shall stop.",
        "Otherwise, the horn shall beep.",
        "Overview",
        "The pump shall not leak.",
    ]
    out = cega("explain", "--format", "json", stdin="\ufeff" + "\r\n".join(lines) + "\n\n").out
    first, second, third, fourth = map(json.loads, out.splitlines())
    assert first["text"] == lines[0]
    assert first["causes"] == [{"id": "door_broken", "text": "the door is broken"}]
    assert first["effects"] == [
        {"id": "stop_pump", "text": "the pump shall stop", "when": "not door_broken", "never": None}
    ]
    assert second["sentences"][0]["status"] == "unread"
    assert third["effects"] == []
    assert (fourth["effects"][0]["when"], fourth["effects"][0]["never"]) == (None, "true")

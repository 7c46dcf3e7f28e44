"""`cega check` as a user runs it: output, exit status, settings, suppression and the baseline."""

import re
from pathlib import Path

import pytest
import yaml
from sarif_kit.validate import validation_errors

OPEN = "FR-1: If the tank is full, the controller shall open the drain valve."
FORBID = "FR-2: The controller shall not open the drain valve while the pump is running."
SLOW = "FR-3: The controller shall sound the horn quickly."
TBD = "FR-4: The tank shall hold TBD litres."


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(SLOW, OPEN, FORBID)


def write(*paragraphs, name="srs.md"):
    Path(name).write_text("\n\n".join(paragraphs) + "\n", encoding="utf-8")


def settings(text):
    Path("cega.yaml").write_text(f"srs: [srs.md]\n{text}\n", encoding="utf-8")


@pytest.fixture
def found(cega):
    return lambda *arguments: [f["code"] for f in cega("check", *arguments, "--format", "json").json["findings"]]


def test_text_has_the_worst_first_with_the_span_marked_and_a_summary(cega):
    run = cega("check", "srs.md")
    assert run.status == 1
    assert re.findall(r"^srs\.md:(\d+):\d+ (\S+)", run.out, re.MULTILINE) == [("5", "conflict"), ("1", "vague-time")]
    assert f"srs.md:1:{SLOW.index('quickly') + 1} vague-time" in run.out
    assert "  | The controller shall sound the horn quickly.\n  | " + " " * 36 + "^^^^^^^\n" in run.out
    assert re.search(r"1 +error +conflict", run.out)
    assert "1 error and 1 warning in 3 requirements." in run.out


def test_a_span_deep_in_a_long_sentence_is_still_shown(cega):
    write("The controller shall log " + "the flow, " * 90 + "etc.")
    lines = cega("check", "srs.md").out.splitlines()
    carets = next(index for index, line in enumerate(lines) if "^" in line)
    assert lines[carets - 1][lines[carets].index("^") :] == "etc."


def test_a_clean_draft_passes(cega):
    write(OPEN)
    run = cega("check", "srs.md")
    assert (run.status, run.out) == (0, "No findings in 1 requirement.\n")


def test_json(cega):
    conflict, vague = cega("check", "srs.md", "--format", "json").json["findings"]
    assert (conflict["severity"], conflict["id"], conflict["related"][0]["id"]) == ("error", "FR-2", "FR-1")
    assert "the tank is full" in conflict["witness"]
    assert vague["text"][slice(*vague["span"])] == "quickly"
    assert (vague["location"], vague["witness"], vague["probability"]) == ("srs.md:1:43", None, None)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["--select", "logic"], ["conflict"]),
        (["--select", "TBD, vague-time"], ["vague-time"]),
        (["--ignore", "wording"], ["conflict"]),
        (["--select", "vague-time,logic", "--ignore", "wording"], ["conflict", "vague-time"]),
        (["--select", "default", "--select", "missing-else", "--ignore", "conflict"], ["vague-time", "missing-else"]),
    ],
)
def test_select_and_ignore(found, arguments, expected):
    assert found("srs.md", *arguments) == expected


@pytest.mark.parametrize(("level", "status"), [("error", 0), ("warning", 1), ("note", 1), ("never", 0)])
def test_exit_status_follows_the_severity(cega, level, status):
    assert cega("check", "srs.md", "--ignore", "conflict", "--fail-on", level).status == status


def test_settings_apply_to_the_folder_and_to_its_files(found):
    settings("check: {ignore: vague-time}")
    assert found() == found("srs.md") == ["conflict"]
    assert found("--select", "vague-time") == ["vague-time"]


def test_a_review_folder_gives_its_profile_and_paths_from_here(cega):
    cega("init", "srs.md", "-d", "review")
    full, running = yaml.safe_load(Path("review/actual.yaml").read_text(encoding="utf-8"))["causes"]
    Path("review/profile.yaml").write_text(f"causes: {{{full}: 0.2, {running}: 0.25}}")
    conflict = cega("check", "review", "--format", "json").json["findings"][0]
    assert conflict["probability"] == pytest.approx(0.05)
    assert conflict["location"].startswith("srs.md:5:")


def test_a_conflict_between_files_is_found_and_a_file_named_twice_is_read_once(found):
    write(OPEN)
    write(FORBID, name="safety.md")
    assert found("srs.md", "safety.md", "./srs.md") == ["conflict"]


def test_the_alias_line_can_be_pasted_and_makes_the_events_one(cega, found):
    write(OPEN, "If the tankk is full, the controller shall sound the horn.", OPEN.replace("tank", "tankk"))
    (finding,) = cega("check", "srs.md", "--format", "json").json["findings"]
    settings("\n".join(line[1:] for line in finding["hint"].splitlines()[1:]))
    assert found() == ["duplicate"]


@pytest.mark.parametrize("subject", ["requirement: FR-1", "requirement: fr-2", "text: while the  PUMP is running"])
def test_suppression(cega, subject):
    settings(f"check:\n  suppress:\n    - {{{subject}, code: conflict, reason: an interlock prevents it}}")
    result = cega("check", "--format", "json").json
    assert [finding["code"] for finding in result["findings"]] == ["vague-time"]
    assert [(f["code"], f["reason"]) for f in result["suppressed"]] == [("conflict", "an interlock prevents it")]
    assert result["warnings"] == []


def test_a_suppression_covers_only_its_rule_and_says_when_it_is_stale(cega):
    settings("check:\n  suppress:\n    - {requirement: FR-3, code: tbd, reason: waiting}")
    run = cega("check")
    assert "vague-time" in run.out
    assert "cega.yaml:4:7: FR-3 has no tbd finding" in run.err


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        (
            "check:\n  suppress:\n    - {requirement: FR-3, code: tbd}",
            [],
            "cega.yaml:4:7: the suppression gives no reason",
        ),
        ("check:\n  suppress:\n    - {code: tbd, reason: x}", [], "names no requirement"),
        (
            "check:\n  ignore:\n    - conflcit",
            [],
            "cega.yaml:4:7: there is no rule 'conflcit'\n  Did you mean 'conflict'?",
        ),
        ("check: {baseline: known.yaml}", [], "known.yaml: there is no such baseline"),
        ("check: {rules: [ours.yaml]}", [], "ours.yaml: no such file"),
        ("", ["--select", "vauge-time"], "--select: there is no rule 'vauge-time'"),
        ("", ["--ignore", "all"], "nothing would be checked"),
        ("", ["--baseline", "cega.yaml", "--update-baseline"], "unknown key 'srs'"),
        ("", [".", "srs.md"], "a folder cannot be checked along with others"),
    ],
)
def test_bad_input(cega, text, arguments, message):
    settings(text)
    run = cega("check", *arguments)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_a_document_with_no_requirements_is_never_clean(cega):
    write("# Notes", "Lunch at noon.")
    run = cega("check", "srs.md")
    assert run.status == 2 and "srs.md" in run.err


def measure(cega, *arguments):
    return cega("check", *arguments, "--format", "json").json["ce_measure"]


def test_the_baseline_survives_moving_renumbering_rewording_and_renaming(cega, found):
    assert cega("check", "srs.md", "--update-baseline").status == 0
    write("# Pump", FORBID, OPEN.replace("FR-1", "FR-9"), SLOW.replace("horn", "bell"), TBD, name="srs-v2.md")
    assert found("srs-v2.md") == ["tbd"]
    assert measure(cega, "srs-v2.md") == {"percent": 0, "found": 3, "left": 3}
    assert found("srs-v2.md", "--no-baseline") == ["conflict", "vague-time", "tbd"]


def test_a_second_copy_of_a_known_fault_is_new(cega, found):
    cega("check", "srs.md", "--update-baseline")
    write(SLOW + " It shall blink quickly.", OPEN, FORBID)
    assert found("srs.md") == ["vague-time"]


def test_the_ce_measure_counts_what_is_gone_across_drafts(cega, found):
    write(SLOW, OPEN, FORBID, TBD)
    cega("check", "srs.md", "--update-baseline")
    write(SLOW, OPEN, TBD)
    cega("check", "srs.md", "--update-baseline")
    write(SLOW, OPEN, "FR-5: The lamp shall blink if possible.")
    assert measure(cega, "srs.md") == {"percent": 50, "found": 4, "left": 2}
    write(SLOW, OPEN, FORBID, TBD)
    assert found("srs.md") == ["conflict"]
    assert measure(cega, "srs.md") == {"percent": 0, "found": 3, "left": 3}


def test_what_was_not_looked_for_is_not_gone(cega):
    write(TBD, name="tank.md")
    cega("check", "srs.md", "tank.md", "--update-baseline")
    recorded = Path("check-baseline.yaml").read_bytes()
    assert measure(cega, "srs.md", "--select", "logic") == {"percent": 0, "found": 1, "left": 1}
    cega("check", "srs.md", "--select", "logic", "--update-baseline")
    assert Path("check-baseline.yaml").read_bytes() == recorded


def sarif(cega, *arguments):
    """The log, once it has passed the OASIS schema."""
    log = cega("check", *arguments, "--format", "sarif").json
    assert validation_errors(log) == []
    return log


def test_sarif(cega):
    write("FR-3: The [horn](x) controller\nshall sound {0} as soon\nas possible.", OPEN, FORBID, name="our srs.txt")
    log = sarif(cega, "our srs.txt")
    (run,) = log["runs"]
    conflict, vague = run["results"]
    assert log["version"] == "2.1.0"
    assert all(run["tool"]["driver"]["rules"][r["ruleIndex"]]["id"] == r["ruleId"] for r in run["results"])
    assert conflict["level"] == "error"
    assert conflict["relatedLocations"][0]["physicalLocation"]["region"]["startLine"] == 5
    assert vague["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "our%20srs.txt"},
        "region": {"startLine": 2, "startColumn": 17, "endLine": 3, "endColumn": 12},
    }
    assert r"The \[horn\](x) controller shall sound {{0}}" in vague["locations"][0]["message"]["text"]


def test_sarif_invents_no_line_for_a_workbook_and_marks_what_is_known(cega):
    import openpyxl

    book = openpyxl.Workbook()
    book.active.append(["ID", "Requirement"])
    book.active.append(SLOW.split(": "))
    book.save("srs.xlsx")
    cega("check", "srs.xlsx", "--update-baseline")
    (result,) = sarif(cega, "srs.xlsx")["runs"][0]["results"]
    assert result["locations"][0]["physicalLocation"] == {"artifactLocation": {"uri": "srs.xlsx"}}
    assert "row2" in result["locations"][0]["logicalLocations"][0]["fullyQualifiedName"]
    assert (result["baselineState"], result["suppressions"][0]["kind"]) == ("unchanged", "external")


def test_sarif_stays_valid_with_every_rule_a_profile_a_suppression_and_a_warning(cega):
    write(SLOW, OPEN, FORBID, TBD)
    settings(
        "check: {suppress: [{requirement: FR-4, code: 'tbd, hedge', reason: a}, {text: horn, code: tbd, reason: b}]}"
    )
    Path("odds.yaml").write_text("default: 0.5")
    (run,) = sarif(cega, "--select", "all", "--profile", "odds.yaml")["runs"]
    assert run["results"][0]["properties"]["probability"] == 0.25
    assert run["results"][-1]["suppressions"] == [{"kind": "external", "justification": "a"}]
    assert run["invocations"][0]["toolExecutionNotifications"][-1]["descriptor"]["id"] == "unused-suppression"


def test_sarif_for_a_clean_draft_has_an_empty_list_of_results(cega):
    write(OPEN)
    assert sarif(cega, "srs.md")["runs"][0]["results"] == []


def test_the_pre_commit_hook_takes_specifications_only(cega):
    (hook,) = yaml.safe_load((Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_text(encoding="utf-8"))
    names = ["srs.md", "docs/Pump-Requirements.docx", "README.md", "requirements.txt", "srs/cega.yaml"]
    assert [name for name in names if re.search(hook["files"], name)] == names[:2]
    assert cega(*hook["entry"].split()[1:], "srs.md").status == 1

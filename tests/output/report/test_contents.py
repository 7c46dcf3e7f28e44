import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from cega.errors import LimitError
from cega.output.report import pictures

ROOT = Path(__file__).parents[3]
CASES = sorted((ROOT / "tests" / "cases").iterdir())
# From the profile in conftest.py. The two faults share no cause.
PUMP, ALARM = 0.1 * 0.001, 0.01 * 0.998 + 0.99 * 0.002
TOTAL = 1 - (1 - PUMP) * (1 - ALARM)


@pytest.fixture(scope="module")
def page(report, finished_review):
    return report(finished_review, "--target", "0.001")


def pair(folder, said, meant, profile=None):
    for name, text in (("actual", said), ("benchmark", meant), ("profile", profile)):
        if text:
            (folder / f"{name}.yaml").write_text(text)
    return folder


def graph(when, more=""):
    return f"causes: {{a: one, b: two}}\neffects: {{e: {{text: act, when: {when}{more}}}}}"


def test_the_summary_has_the_figure_and_the_order_of_fixing(page):
    assert page.text("headline") == f"{TOTAL:.3g} per demand, about 1 in 83"
    assert page.rows("Faults to fix first") == [
        ["F-2", "Either will do.", "FR-2", "–", f"{ALARM:.3g}", f"{PUMP:.3g}"],
        ["F-1", "Missing cause: the controller shall start the pump", "FR-1", "▲▲ critical", f"{PUMP:.3g}", "0"],
    ]
    summary = page.text("summary")
    assert "faults that no reviewer found, timing and state, and coding errors" in summary
    assert "Reaching 0.001 takes 1 fix." in summary
    assert "0 of 4 requirements" in summary


def test_the_range_and_projection_are_those_of_predict(cega, page, finished_review):
    predicted = cega("predict", finished_review, "--format", "json").json
    assert "{low:.3g} to {high:.3g} (90%".format(**predicted["range"]) in page.text("summary")
    end = predicted["projection"]["phases"][-1]
    ends = "{low:.3g} to {high:.3g}".format(**end["failure_probability_fixed_range"])
    assert page.rows("At release")[0][1:3] == [ends, f"{end['failure_probability_fixed']:.3g}"]
    assert [row[0] for row in page.rows("By phase")] == [phase["name"] for phase in predicted["projection"]["phases"]]


def test_a_fault_has_both_sides_in_words_and_pictures(page):
    fault = "//*[@id='fault-F-2']"
    assert (page.texts(f"{fault}//del"), page.texts(f"{fault}//ins")) == (["AND"], ["OR"])
    said, meant = (page.texts(f"{fault}//*[@class='side {side}']//text") for side in ("actual", "benchmark"))
    assert ("AND" in said, "OR" in said, "AND" in meant, "OR" in meant) == (True, False, False, True)
    assert "If the lid is open and the pump is hot" in page.text("fault-F-2")


def test_situations_put_the_unusual_first_and_add_up(page):
    rows = page.rows("Failing situations")
    assert rows[0][0].startswith("the lid is open; ") and "the pump is not hot" in rows[0][0]
    assert sum(float(row[1]) for row in rows) == pytest.approx(TOTAL, rel=5e-3)


def test_the_most_sensitive_guess_comes_first(page):
    change = 0.1 * 0.01 * (1 - 2 * 0.002) * (1 - PUMP) / TOTAL
    assert page.rows("Sensitivity")[0] == ["the lid is open", "0.01", "–", f"{100 * change:+.2g}%"]


def test_the_text_is_whole_and_marked(page):
    line = "//*[@id='requirement-FR-2']"
    sentence = "If the lid is open and the pump is hot, the controller shall sound the alarm."
    assert page.texts(f"{line}//*[@class='sentence']") == [sentence]
    assert page.texts(f"{line}//*[@class='event cause']") == ["the lid is open", "the pump is hot"]
    assert page.texts(f"{line}//*[@class='event effect']") == ["the controller shall sound the alarm"]
    assert "TBD" in page.texts("//*[@id='requirement-FR-4']//mark")
    assert page.texts("//*[@class='line skipped']") == ["The controller runs one pump."]


def test_requirements_nodes_and_faults_link_to_each_other(page):
    assert {"#fault-F-1", "#effect-start_pump", "#cause-tank_empty"} <= set(page.links("requirement-FR-1"))
    assert {"#requirement-FR-1", "#effect-start_pump", "#panel-1"} <= set(page.links("fault-F-1"))
    assert {"#requirement-FR-1", "#fault-F-1", "#panel-1"} <= set(page.links("effect-start_pump"))
    assert {"#fault-F-1", "#cause-tank_empty"} <= set(page.links("panel-1"))


def test_traceability_does_not_show_a_prohibition_as_a_demand(page):
    effects = {row[0]: row[2] for row in page.rows("Requirements")}
    assert effects["FR-3"] == "Forbids: the controller shall show the password"
    assert effects["FR-1"] == "the controller shall start the pump"


def test_a_bare_srs_and_an_unreviewed_folder_get_text_graph_and_findings(cega, report, review):
    (review / "benchmark.yaml").write_bytes((review / "actual.yaml").read_bytes())
    (review / "profile.yaml").unlink()
    for page in (report(review / "srs.md"), report(review)):
        assert page.text("headline").startswith("No estimate")
        assert "Reliability" not in page.text("summary")
        assert page.texts("//h2[parent::section]")[-5:-1] == [
            "The SRS, marked",
            "Findings",
            "Cause-effect graph",
            "Traceability",
        ]
        assert "tbd" in [row[0] for row in page.rows("Findings")]
        assert str(review) not in page.source


def test_a_changed_srs_is_said_and_the_earlier_text_is_shown(report, review):
    (review / "srs.md").write_text((review / "srs.md").read_text().replace("tank is empty", "tank is low"))
    page = report(review)
    assert "out of date" in page.texts("//*[@id='summary']/*[1]")[0]
    assert page.warnings == ["srs-changed"]
    assert "If the tank is empty" in page.text("requirement-FR-1")
    assert "tank is low" not in page.source
    assert page.texts("//h1") == ["Pump controller"]
    assert "#fault-F-1" in page.links("requirement-FR-1")


def test_a_missing_srs_is_said(report, review):
    (review / "srs.md").unlink()
    page = report(review)
    assert page.warnings == ["srs-missing"]
    assert page.text("headline").startswith(f"{TOTAL:.3g}")


def test_a_review_that_was_read_differently_keeps_its_own_ids(report, review):
    from cega.graph.graph_file import load_graph
    from cega.review.draft import graph_digest

    before = graph_digest(load_graph(review / "actual.yaml"))
    for file in review.glob("*.yaml"):
        file.write_text(file.read_text().replace("tank_empty", "dry"))
    draft = review / "draft.yaml"
    draft.write_text(draft.read_text().replace(before, graph_digest(load_graph(review / "actual.yaml"))))
    page = report(review)
    assert page.warnings == ["read-differently"]
    assert "#cause-dry" in page.links("requirement-FR-1")
    assert page.texts("//*[@id='requirement-FR-2']//*[@class='event cause']") == ["the lid is open", "the pump is hot"]


def test_the_trend_and_a_resolved_fault(cega, report, review):
    cega("predict", review, "--record", "draft A")
    (review / "srs.md").write_text((review / "srs.md").read_text().replace("open and the", "open or the"))
    assert cega("extract", review).status == 0
    page = report(review)
    assert [(row[0], *row[2:5]) for row in page.rows("Recorded drafts")] == [("draft A", f"{TOTAL:.3g}", "2", "2")]
    heights = [float(y) for y in page.root.xpath("//*[@id='trend']//circle/@cy")]
    assert len(heights) == 2 and heights[0] < heights[1]
    assert "A later draft has put this right" in page.text("fault-F-2")


def test_a_recorded_figure_that_rested_on_placeholders_is_marked(cega, report, review, tmp_path):
    (tmp_path / "guesses.yaml").write_text("default: 0.5")
    cega("predict", review, "--record", "draft A", "--profile", tmp_path / "guesses.yaml")
    page = report(review)
    assert page.rows("Recorded drafts")[0][0] == "draft A (provisional)"
    assert page.root.xpath("//*[@id='trend']//*[@class='categories']/span/text()") == ["draft A (provisional)", "now"]


def test_requirements_with_no_id_on_one_line_are_told_apart(cega, report, tmp_path):
    (tmp_path / "srs.txt").write_text(
        "If the lid is open, the fan shall stop. If the tank is full, the valve shall close."
    )
    cega("init", tmp_path / "srs.txt", "-d", tmp_path)
    benchmark = tmp_path / "benchmark.yaml"
    benchmark.write_text(benchmark.read_text().replace("when: tank_full", "when: not tank_full"))
    rows = report(tmp_path).rows("Requirements")
    assert [(row[0], row[3] != "–") for row in rows] == [("line 1", False), ("line 1 (2)", True)]


def test_a_fault_quotes_its_own_sentence_of_a_long_requirement(cega, report, tmp_path):
    faulty = "If the tank is full, the valve shall close."
    (tmp_path / "srs.md").write_text(f"**R-1** If the lid is open, the fan shall stop. {faulty} The lamp shall glow.")
    cega("init", tmp_path / "srs.md", "-d", tmp_path)
    benchmark = tmp_path / "benchmark.yaml"
    benchmark.write_text(benchmark.read_text().replace("when: tank_full", "when: not tank_full"))
    page = report(tmp_path)
    assert page.texts("//blockquote") == [f"R-1 {faulty}"]
    assert page.texts("//*[contains(@data-row, 'With a fault')]//*[@class='sentence']") == [faulty]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_two_graph_files_give_the_headline_and_faults_of_predict(cega, report, case):
    files = (case / "actual.yaml", case / "benchmark.yaml", "--profile", case / "profile.yaml")
    page, predicted = report(*files), cega("predict", *files, "--format", "json").json
    assert page.text("headline") in cega("predict", *files).out.splitlines()[0]
    assert page.texts("//article//h3") == [fault["id"] for fault in predicted["faults"]]
    assert page.warnings == [warning["code"] for warning in predicted["warnings"]]
    assert all(article.xpath(".//svg") for article in page.root.xpath("//article"))


def test_placeholders_make_the_figure_provisional(report, tmp_path):
    page = report(pair(tmp_path, graph("a"), graph("a and b"), "default: 0.5\ncauses: {a: 0.2}"))
    assert "provisional" in page.texts("//*[@id='summary']//h2")[0]
    assert page.warnings == ["rests-on-placeholders"]


def test_a_sampled_figure_is_marked(report, tmp_path):
    folder = pair(tmp_path, graph("a"), graph("a and b"), "causes: {a: 1e-9, b: 0.5}")
    page = report(folder, "--approximate", "--samples", "1000")
    assert page.texts("//*[@id='summary']//h2")[0] == "Failure probability (approximate)"
    # The upper end of a two-sided 95% interval, when no sample fails.
    assert page.text("headline") == f"at most {1 - 0.025 ** (1 / 1000):.3g} per demand"
    assert "approximate" in page.warnings


def test_faults_with_no_profile_are_shown_without_a_figure(report, tmp_path):
    page = report(pair(tmp_path, graph("a"), graph("a and b")))
    assert page.text("headline").startswith("No estimate")
    assert page.warnings == ["probabilities-missing"]
    assert page.texts("//ins") == ["AND two"]


def test_a_fault_that_is_only_noted_gives_no_estimate(report, tmp_path):
    page = report(pair(tmp_path, graph("a"), graph("a", ", fault: major"), "default: 0.5"))
    assert page.text("headline") == "No estimate No fault has been expressed as logic."


@pytest.mark.parametrize(("said", "profile", "figure"), [("not a", "0.5", "1"), ("a or b", "0", "0")])
def test_certain_and_impossible_failure_have_no_projection(report, tmp_path, said, profile, figure):
    page = report(pair(tmp_path, graph(said), graph("a"), f"causes: {{a: {profile}, b: {profile}}}"))
    assert page.text("headline") == f"{figure} per demand"
    assert page.warnings
    assert "No projection" in page.text("projection")


def test_pictures_that_are_left_out_are_said(report, tmp_path, monkeypatch):
    effects = ", ".join(f"e{n}: {{when: a}}" for n in range(40))
    text = f"causes: {{a: one}}\neffects: {{{effects}}}"
    folder = pair(tmp_path, text, text.replace("e39: {when: a}", "e39: {when: not a}"), "default: 0.5")
    monkeypatch.setattr(pictures, "_MOST_NODES", 10)
    page = report(folder)
    assert "draws 1 of the graph's 4 panels" in page.text("graph")
    assert "#fault-e39" in page.links("panel-1")

    def give_up(*_):
        raise LimitError("Graphviz did not finish", hint="Allow more time.")

    monkeypatch.setattr(pictures, "render", give_up)
    assert "Graphviz did not finish" in report(folder).text("graph")


def test_the_same_review_gives_the_same_bytes_from_anywhere(written, finished_review, review):
    command = [sys.executable, "-m", "cega", "report", "-o", "again.html"]
    subprocess.run(command, cwd=review, env=os.environ | {"PYTHONHASHSEED": "7"}, check=True, capture_output=True)
    assert (review / "again.html").read_bytes() == written(finished_review).read_bytes()


def test_an_srs_in_html_is_never_overwritten(cega, tmp_path):
    srs = tmp_path / "srs.html"
    srs.write_text(text := "<p>If the lid is open, the fan shall stop.</p>")
    cega("init", srs, "-d", tmp_path / "review")
    for source in (srs, tmp_path / "review"):
        result = cega("report", source, "-o", srs)
        assert (result.status, "the SRS itself" in result.err, srs.read_text()) == (2, True, text)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-o", "report.pdf"], "print the page from a browser"),
        (["-o", "benchmark.yaml"], "one HTML file"),
        (["-o", "report.html", "nowhere"], "no such folder"),
        (["-o", "report.html", "nowhere.docx"], "nowhere.docx"),
        (["-o", "report.html", "--sheet", "A"], "do not apply to a review"),
        (["-o", "report.html", "--timeout", "1e-9"], "cega report --approximate"),
        (["-o", "report.html", "--profile", "wrong.yaml"], "nonesuch"),
    ],
)
def test_a_failed_run_explains_itself_and_keeps_the_old_report(cega, review, monkeypatch, arguments, message):
    monkeypatch.chdir(review)
    Path("report.html").write_text("old")
    Path("wrong.yaml").write_text(json.dumps({"causes": {"nonesuch": 0.5}}))
    result = cega("report", *arguments)
    assert (result.status, Path("report.html").read_text()) == (2, "old")
    assert message in result.err


def test_counts_of_later_phases_stand_beside_the_curve(report, review):
    with (review / "cega.yaml").open("a") as settings:
        settings.write("phases: {found: {preliminary design: 9, detailed design: 14}}\n")
    assert [row[1] for row in report(review).rows("By phase")[:3]] == ["2", "9", "14"]

"""init, extract, example and checklist, as a user types them."""

import csv
import io
import shutil

import pytest

from cega.graph.graph_file import load_graph, parse_graph
from tests.drafts.files import edit, files

SRS = """\
# Pumps

This document describes the pump station.

R-1: If the tank is full and the valve is open, the controller shall stop the pump.

R-2: If the mode is Auto, the controller shall light the lamp.

R-3: If the mode is Manual, the controller shall sound the horn.
"""


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "srs.md").write_text(SRS)
    return tmp_path


@pytest.fixture
def review(cega, here):
    assert cega("init", "srs.md", "-d", "review").status == 0
    return here / "review"


def test_init_makes_a_review_that_has_no_faults_and_agrees_with_its_constraints(cega, here):
    run = cega("init", "srs.md", "-d", "my review")
    assert "4 sentences: 3 read, 1 skipped as no requirement, 0 could not be read." in run.out
    assert '\n       cega predict "my review"\n' in run.out
    made = files(here / "my review")
    assert made["benchmark.yaml"] == made["actual.yaml"]
    assert b"../srs.md:5 R-1" in made["actual.yaml"]
    assert load_graph(here / "my review/actual.yaml").constraints
    result = cega("predict", "my review", "--format", "json").json
    assert (result["faults"], result["excluded_probability"]) == ([], 0)


def test_init_never_overwrites(cega, review):
    edit(review / "benchmark.yaml", "format: 1", "format: 1  # mine")
    before = files(review)
    run = cega("init", "srs.md", "-d", review)
    assert (run.status, files(review)) == (2, before)
    assert "cega extract" in run.err


def test_init_keeps_a_profile_that_is_there(cega, here):
    (here / "profile.csv").write_text("cause,p\ntank_full,0.1\n")
    run = cega("init", "srs.md", "--format", "json").json
    assert "profile.yaml" not in run["files"]
    assert [warning["code"] for warning in run["warnings"]] == ["profile-kept"]
    edit(here / "srs.md", "the tank is full", "the storage tank is full")
    assert "rename tank_full to storage_tank_full" in " ".join(cega("extract").err.split())


def test_a_document_with_no_requirements_leaves_nothing_behind(cega, here):
    (here / "notes.md").write_text("# Notes\n\nLunch is at noon.\n")
    run = cega("init", "notes.md", "-d", "review")
    assert (run.status, (here / "review").exists()) == (2, False)
    assert "notes.md" in run.err


def test_reading_options_are_remembered(cega, here):
    rows = (
        "Key,Old,New\nR-1,The pump shall stop.,The fan shall start.\nR-2,The horn shall sound.,The lamp shall glow.\n"
    )
    (here / "srs.csv").write_text(rows)
    assert cega("init", "srs.csv", "--text-column", "New").status == 0
    assert cega("extract", "--format", "json").json["files"] == []
    assert "fan" in (here / "actual.yaml").read_text()


def test_sentences_that_could_not_be_read_are_listed(cega, here):
    (here / "srs.md").write_text(SRS + "\nR-4: If the tank is empty.\n")
    run = cega("extract", "srs.md")
    assert "1 could not be read" in run.err
    assert "srs.md:11 R-4" in run.err
    assert len(parse_graph(run.out).effects) == 3
    unread = cega("init", "srs.md", "--format", "json").json["sentences"]["unread"]
    assert [sentence["source"] for sentence in unread] == ["srs.md:11 R-4"]
    assert "If the tank is empty" in cega("checklist").out


def test_extract_as_json_gives_the_graph(cega, here):
    graph = cega("extract", "srs.md", "--format", "json").json["graph"]
    assert graph["effects"]["stop_pump"]["when"] == "tank_full and valve_open"


def test_extract_replaces_its_own_file_and_no_other(cega, here, review):
    assert [cega("extract", "srs.md", "-o", "graph.yaml").status for _ in range(2)] == [0, 0]
    edit(here / "graph.yaml", "tank_full and", "tank_full or")
    for path in (here / "graph.yaml", here / "srs.md", review / "benchmark.yaml", review / "profile.yaml"):
        before = path.read_bytes()
        assert (cega("extract", "srs.md", "-o", path).status, path.read_bytes()) == (2, before)


def test_a_folder_moved_with_its_srs_is_up_to_date(cega, here, review, tmp_path_factory):
    moved = shutil.copytree(here, tmp_path_factory.mktemp("elsewhere") / "project")
    assert "up to date" in cega("extract", moved / "review").out
    (moved / "srs.md").unlink()
    assert "correct its path under 'srs:'" in cega("extract", moved / "review").err


def test_an_alias_added_later_takes_the_review_and_the_number_along(cega, review):
    edit(review / "benchmark.yaml", "when: tank_full and valve_open", "when: tank_full or valve_open  # either")
    edit(review / "profile.yaml", "tank_full:", "tank_full: 0.125")
    edit(review / "cega.yaml", "format: 1", "format: 1\naliases: {the tank is full: the level is high}")
    assert "settings-changed" in cega("predict", review).err
    assert cega("extract", review, "--format", "json").json["conflicts"] == []
    assert "when: level_high or valve_open  # either" in (review / "benchmark.yaml").read_text()
    assert "level_high: 0.125" in (review / "profile.yaml").read_text()


def test_a_doubtful_rewording_is_offered_and_can_be_declared(cega, here, review):
    edit(review / "profile.yaml", "tank_full:", "tank_full: 0.125")
    edit(here / "srs.md", "the tank is full", "the tank is topped")
    offer = cega("extract", review, "--dry-run").out.split("--rename ")[1].split()[0]
    assert cega("extract", review, "--rename", "tank_ful=x").status == 2
    assert cega("extract", review, "--rename", offer).status == 0
    assert f"\n  {offer.removeprefix('tank_full=')}: 0.125" in (review / "profile.yaml").read_text()


@pytest.mark.parametrize("name", ["access-control", "pacs"])
def test_each_example_runs_and_is_never_overwritten(cega, here, name):
    assert "benchmark.yaml" in cega("example", "demo", "--name", name, "--format", "json").json["files"]
    assert cega("predict", "demo").status == 0
    assert cega("example", "demo").status == 2


def test_an_unknown_example_is_refused(cega, here):
    assert "Did you mean 'pacs'?" in cega("example", "demo", "--name", "pac").err


def test_the_checklist_asks_about_each_effect_and_constraint(cega, review):
    graph = load_graph(review / "benchmark.yaml")
    items = cega("checklist", review, "--format", "json").json["items"]
    assert [item["id"] for item in items] == [*graph.effects, *(c.id for c in graph.constraints), "graph"]
    questions = [question for item in items for question in item["questions"]]
    assert len({question["looks_for"] for question in questions}) == 7
    text = cega("checklist", review).out
    assert "> If the tank is full and the valve is open, the controller shall stop the pump." in text
    assert text.count("- [ ] ") == len(questions)
    assert len(list(csv.DictReader(io.StringIO(cega("checklist", review, "--format", "csv").out)))) == len(questions)


def test_extract_says_how_to_bring_in_a_draft_with_another_name(cega, review, monkeypatch):
    before = files(review)
    run = cega("extract", "srs.md", "review")
    assert (run.status, "under 'srs:'" in run.err) == (2, True)
    monkeypatch.chdir(review)
    assert "The review in this folder is unchanged" in cega("extract", "../srs.md").err
    assert files(review) == before


@pytest.mark.parametrize("command", [["checklist"], ["tests"], ["graph", "-o", "graph.dot"]])
def test_a_mistake_in_the_profile_stops_nothing_that_needs_no_numbers(cega, review, command):
    (review / "profile.yaml").write_text("causes: {tank_fulll: 2}")
    assert cega(*command, review).status == 0

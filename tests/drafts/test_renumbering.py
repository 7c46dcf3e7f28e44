"""Authors insert, delete and move requirements, and number them afresh."""

import pytest

from cega.review.draft import DraftSentence
from cega.review.merge_checked import CheckedMerge, with_checked_moved
from cega.review.sentence_changes import SentenceChanges
from tests.drafts.files import edit

PUMP, VALVE, LAMP, HORN, FAN = (
    "If the tank is full, the controller shall stop the pump.",
    "If the pressure is high, the controller shall open the valve.",
    "If the door is open, the controller shall light the lamp.",
    "If smoke is detected, the controller shall sound the horn.",
    "If the room is hot, the controller shall start the fan.",
)
FIRST = {"Water": [PUMP, VALVE], "Signals": [LAMP, HORN]}


def numbered(sections):
    texts = [(f"{n} {title}", text) for n, (title, texts) in enumerate(sections.items(), 1) for text in texts]
    return [
        DraftSentence(f"srs.md:{n} R-{n}", text, f"R-{n}", (heading,)) for n, (heading, text) in enumerate(texts, 1)
    ]


def markdown(sections):
    lines, heading = [], None
    for sentence in numbered(sections):
        lines += [f"# {sentence.headings[0]}"] if sentence.headings != heading else []
        lines.append(f"{sentence.id}: {sentence.text}")
        heading = sentence.headings
    return "\n\n".join(lines)


@pytest.mark.parametrize(
    ("checked", "sections", "expected", "unchecked"),
    [
        (["R-2", "1"], FIRST, ["R-2", "1"], None),
        (["R-1", "R-2"], {"Water": [FAN, PUMP, VALVE], "Signals": [LAMP, HORN]}, ["R-2", "R-3"], None),
        (["1", "Water", "1 Water"], {"Signals": [LAMP, HORN], "Water": [PUMP, VALVE]}, ["2", "Water", "2 Water"], None),
        (["Water"], {"Fluids": [PUMP, VALVE], "Signals": [LAMP, HORN]}, ["1 Fluids"], None),
        (["2"], {"All": [PUMP, VALVE, LAMP, HORN]}, ["R-3", "R-4"], None),
        (["R-2"], {"Water": [PUMP], "Signals": [LAMP, HORN]}, [], None),
        (["1"], {"Water": [PUMP, VALVE, LAMP], "Signals": [HORN]}, ["1"], "R-3"),
        (["R-2"], {"Water": [FAN, PUMP, VALVE.replace("high", "too high")], "Signals": [LAMP, HORN]}, ["R-3"], "R-3"),
    ],
)
def test_checked_stays_on_what_was_checked(checked, sections, expected, unchecked):
    merge = CheckedMerge(tuple(checked), SentenceChanges(numbered(FIRST), numbered(sections)))
    assert list(merge.checked) == expected
    messages = {notice.code: notice.message for notice in merge.notices()}
    assert ("checked-renumbered" in messages) == (expected != checked)
    assert f": {unchecked}." in messages["checked-changed"] if unchecked else "checked-changed" not in messages


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("checked: [a, gone, b, two]  # AK\n", "checked: [b, b, x, z]  # AK\n"),
        ("checked:\n  - a  # AK\n  - two\n  - gone\n", "checked:\n  - b  # AK\n  - x\n  - z\n"),
        ("checked: two\r\n", "checked: [x, z]\r\n"),
        ("checked:\n  - gone\nformat: 1\n", "checked: []\nformat: 1\n"),
    ],
)
def test_only_the_names_change_in_the_settings(typed, expected):
    assert with_checked_moved(typed, {"a": ["b"], "two": ["x", "z"], "gone": []}) == expected


def test_a_source_does_not_pass_to_the_requirement_that_took_its_id():
    changes = SentenceChanges(numbered(FIRST), numbered({"Water": [PUMP], "Signals": [LAMP, HORN]}))
    assert changes.moved(["srs.md:2 R-2", "srs.md:3 R-3"]) == ("srs.md:2 R-2",)
    assert changes.moved(["srs.md:2 R-2"]) == ()


@pytest.fixture
def review(cega, tmp_path):
    (tmp_path / "srs.md").write_text(markdown(FIRST))
    assert cega("init", tmp_path / "srs.md", "-d", tmp_path).status == 0
    return tmp_path


def test_the_share_checked_survives_a_reordering(cega, review):
    edit(review / "cega.yaml", "# checked: [3.1, FR-12]", "checked: [1, R-3]")
    (review / "srs.md").write_text(markdown({"Air": [FAN], "Signals": [LAMP, HORN], "Water": [PUMP, VALVE]}))
    assert cega("extract", review).status == 0
    assert "checked: [3, R-2]" in (review / "cega.yaml").read_text().replace('"', "")
    assert cega("predict", review, "--format", "json").json["coverage"]["checked"] == 3


def test_a_fault_that_is_only_a_note_is_questioned_when_its_sentence_changes(cega, review):
    edit(review / "benchmark.yaml", "when: tank_full\n", "when: tank_full\n    fault: {id: F-1, note: Too slow}\n")
    edit(review / "srs.md", "the door is", "the front door is")
    assert "noted-fault-changed" not in cega("extract", review).err
    edit(review / "srs.md", "is full", "is nearly full")
    (warning,) = cega("extract", review, "--format", "json").json["warnings"]
    assert (warning["code"], "F-1" in warning["message"]) == ("noted-fault-changed", True)
    (review / "history.yaml").write_text("faults:\n" + warning["message"].splitlines()[-1])
    assert [(f["id"], f["status"]) for f in cega("faults", review, "--format", "json").json["faults"]] == [
        ("F-1", "resolved")
    ]
    assert cega("tests", review, "--format", "json").json["warnings"] == []
    edit(review / "srs.md", "is nearly full", "is half full")
    assert "noted-fault-changed" not in cega("extract", review).err


def test_a_noted_requirement_that_goes_and_comes_back_is_not_taken_for_unwanted(cega, review):
    edit(review / "benchmark.yaml", "when: tank_full\n", "when: tank_full\n    fault: Too slow\n")
    for sections in ({**FIRST, "Water": [VALVE]}, FIRST):
        (review / "srs.md").write_text(markdown(sections))
        assert cega("extract", review, "--format", "json").json["conflicts"] == []
    assert "open" not in [fault["status"] for fault in cega("faults", review, "--format", "json").json["faults"]]


def test_a_resolved_fault_cites_its_requirement_by_the_new_number(cega, review):
    edit(review / "benchmark.yaml", "when: door_open\n", "when: door_open or tank_full\n")
    mended = {**FIRST, "Signals": [LAMP.replace("open,", "open or the tank is full,"), HORN]}
    for sections in (mended, {"Air": [FAN], **mended}):
        (review / "srs.md").write_text(markdown(sections))
        assert cega("extract", review).status == 0
    (fault,) = cega("faults", review, "--format", "json").json["faults"]
    assert (fault["status"], fault["requirements"]) == ("resolved", ["R-4"])

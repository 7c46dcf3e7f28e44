"""What a new draft does to each kind of edit."""

import codecs

import pytest

from cega import faults
from cega.errors import InputError
from cega.review.folder import open_review
from cega.review.start import start_review
from cega.review.update import update_review
from tests.drafts.files import edit, files

DRAFT = """\
causes:
  door_open: the door is open
  rain: it rains
  night: it is night
effects:
  beep: {text: sound the buzzer, when: door_open and rain, source: "srs:1 R-1"}
  light: {text: light the lamp, when: night, source: "srs:2 R-2"}
constraints:
  - exclusive: [rain, night]
"""
LIGHT = '  light: {text: light the lamp, when: night, source: "srs:2 R-2"}\n'
LIGHT_ENTRY = '  light:\n    text: light the lamp\n    when: night\n    source: ["srs:2 R-2"]\n'


class Folder:
    def __init__(self, path):
        self.path = path
        self.srs, self.benchmark, self.profile = path / "srs", path / "benchmark.yaml", path / "profile.yaml"
        self.srs.write_text(DRAFT)
        start_review(self.srs, path)

    def review(self, old, new):
        edit(self.benchmark, old, new)

    def redraft(self, *changes, **options):
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            edit(self.srs, old, new)
        return update_review(self.path, **options)

    def faults(self):
        return {fault.element: fault.status for fault in faults(self.path).faults}

    def warnings(self):
        return [warning.code for warning in open_review(self.path).warnings]

    def settle(self):
        text = self.benchmark.read_text()
        self.benchmark.write_text(text[: text.index("conflicts:")] + text[text.index("\ncauses:") + 1 :])


@pytest.fixture
def folder(tmp_path, graphs_as_srs):
    return Folder(tmp_path)


def test_keys_are_merged_one_by_one(folder):
    folder.review("when: night", "when: night and door_open")
    update = folder.redraft("when: night", "when: night, never: rain", "srs:2", "srs:7")
    assert update.conflicts == ()
    assert '    when: night and door_open\n    never: rain\n    source: ["srs:7 R-2"]\n' in folder.benchmark.read_text()


def test_a_conflict_keeps_the_reviewers_logic_and_warns_until_it_is_settled(folder):
    folder.review("door_open and rain", "door_open or rain")
    update = folder.redraft("door_open and rain", "door_open and night")
    assert update.conflicts == ("beep",)
    assert (
        "The SRS now says: when: door_open and night\nYou wrote: when: door_open or rain" in update.warnings[0].message
    )
    assert "    when: door_open or rain\n" in folder.benchmark.read_text()
    folder.redraft("srs:2", "srs:3")
    assert folder.warnings() == ["unsettled-conflict"]
    folder.settle()
    assert (folder.warnings(), folder.redraft().files, folder.faults()) == ([], (), {"beep": "open"})


def test_agreeing_with_the_draft_settles_a_conflict_and_resolves_the_fault(folder):
    folder.review("door_open and rain", "door_open or rain")
    folder.redraft("door_open and rain", "door_open and night")
    folder.review("    when: door_open or rain", "    when: night and door_open")
    assert (folder.warnings(), folder.faults()) == ([], {"beep": "resolved"})
    folder.redraft()
    assert "conflicts" not in folder.benchmark.read_text()


def test_logic_that_was_only_respelled_follows_the_draft(folder):
    folder.review("door_open and rain", "rain and door_open")
    assert folder.redraft("door_open and rain", "door_open").conflicts == ()
    assert folder.faults() == {}


def test_a_cause_that_an_edit_names_stays_with_its_number(folder):
    folder.review("when: night", "when: night and door_open")
    edit(folder.profile, "door_open:", "door_open: 0.125")
    folder.redraft("  door_open: the door is open\n", "", "door_open and rain", "rain")
    review = open_review(folder.path)
    assert "door_open" in review.benchmark.causes
    assert review.profile.causes["door_open"].p == 0.125


def test_the_reviewers_own_cause_and_condition_meet_the_authors(folder):
    folder.review("causes:\n", "conditions: {bad: rain or w}  # mine\ncauses:\n  w: the wind is strong\n")
    folder.review("door_open and rain", "door_open and bad")
    edit(folder.profile, "causes:\n", "causes:\n  w: 1/8\n")
    folder.redraft("causes:\n", "causes:\n  wind: the wind is strong\n", "and rain", "and (rain or wind)")
    assert "conditions: {bad: rain or wind}  # mine\n" in folder.benchmark.read_text()
    assert "  wind: 1/8\n" in folder.profile.read_text()
    assert (folder.warnings(), folder.faults()) == ([], {"beep": "resolved"})


def test_a_new_requirement_does_not_take_over_an_id_of_the_reviewers(folder):
    folder.review("effects:\n", "effects:\n  stop: {text: halt the conveyor, when: rain}\n")
    folder.redraft("effects:\n", "effects:\n  stop: {text: end the recording, when: night}\n")
    assert "  stop_2: {text: halt the conveyor, when: rain}\n" in folder.benchmark.read_text()
    assert folder.faults() == {"stop_2": "open"}


@pytest.mark.parametrize(("old", "new"), [(LIGHT_ENTRY, ""), ("when: night", "when: false")], ids=["deleted", "false"])
def test_an_unwanted_effect_stays_out_until_the_srs_drops_it_and_if_it_returns(folder, old, new):
    folder.review(old, new)
    folder.redraft("srs:1", "srs:9")
    assert folder.faults() == {"light": "open"}
    folder.redraft(LIGHT, "")
    assert folder.faults() == {"light": "resolved"}
    assert folder.redraft("constraints:", LIGHT + "constraints:").conflicts == ("light",)
    assert folder.faults() == {"light": "open"}


def test_a_fault_that_comes_back_is_open_again(folder):
    folder.review("door_open and rain", "door_open")
    folder.redraft("door_open and rain", "door_open")
    assert folder.faults() == {"beep": "resolved"}
    assert folder.redraft("when: door_open", "when: door_open and rain").conflicts == ("beep",)
    assert folder.faults() == {"beep": "open"}


def test_a_mended_entry_follows_any_other_change(folder):
    folder.review("door_open and rain", "door_open")
    folder.redraft("door_open and rain", "door_open")
    assert folder.redraft("when: door_open", "when: door_open or night").conflicts == ()
    assert folder.faults() == {"beep": "resolved"}


def test_a_requirement_deleted_and_restored_gets_its_number_back(folder):
    edit(folder.profile, "door_open:", "door_open: 12.5%")
    folder.redraft("  door_open: the door is open\n", "", "door_open and rain", "rain")
    assert "# Not in the SRS now: door_open: 12.5%" in folder.profile.read_text()
    folder.srs.write_text(DRAFT)
    folder.redraft()
    assert open_review(folder.path).profile.causes["door_open"].p == 0.125
    assert "Not in the SRS" not in folder.profile.read_text()


def test_a_cause_that_only_served_a_given_goes_with_it(folder):
    edit(folder.profile, "door_open:", "busy: 0.25\n  door_open: {given: busy, p: 0.5, otherwise: 0.125}")
    folder.redraft("  door_open: the door is open\n", "", "door_open and rain", "rain")
    assert "# Not in the SRS now: busy: 0.25" in folder.profile.read_text()
    assert folder.faults() == {}


def test_swapped_sentences_change_only_the_sources(folder):
    folder.review("when: night", "when: not night  # !")
    expected = folder.benchmark.read_text().replace("srs:1 R-1", "srs:2 R-1").replace("srs:2 R-2", "srs:1 R-2")
    folder.redraft(LIGHT, "", "effects:\n", "effects:\n" + LIGHT.replace("srs:2", "srs:1"), "srs:1 R-1", "srs:2 R-1")
    assert folder.benchmark.read_text() == expected


@pytest.mark.parametrize(
    ("text", "is_same"),
    [
        ("the front door is open", True),
        ("a door has been opened", True),
        ("the door is closed", False),
        ("the door is not open", False),
        ("the window is open", False),
        ("door 2 is open", False),
        *((f"the door is {word} open", False) for word in ("half", "partially", "never")),
        *((f"the {word} door is open", False) for word in ("backup", "other", "previous")),
        ("the door failure is open", False),
    ],
)
def test_only_a_clear_rewording_keeps_its_probability(folder, text, is_same):
    edit(folder.profile, "door_open:", "door_open: 0.125")
    folder.redraft("door_open", "new", "the door is open", text)
    assert open_review(folder.path).profile.causes["new"].p == (0.125 if is_same else None)


def test_a_number_that_passes_to_other_words_is_pointed_out(folder):
    edit(folder.profile, "door_open:", "door_open: 0.125")
    update = folder.redraft("door_open", "new", "the door is open", "the front door is open")
    assert [warning.code for warning in update.warnings] == ["numbers-carried"]


def test_an_edit_follows_a_replaced_action_and_is_put_to_the_reviewer(folder):
    folder.review("door_open and rain", "door_open  # always")
    update = folder.redraft("beep: {text: sound the buzzer", "ring: {text: ring the bell")
    assert "  ring:\n    text: ring the bell\n    when: door_open  # always\n" in folder.benchmark.read_text()
    assert (update.conflicts, folder.faults()) == (("ring",), {"ring": "open"})


@pytest.mark.parametrize(("action", "status"), [("power the lamp", "open"), ("log the hour", "resolved")])
def test_an_unwanted_effect_is_not_mended_by_a_new_verb_alone(folder, action, status):
    folder.review(LIGHT_ENTRY, "")
    update = folder.redraft("light: {text: light the lamp", f"new: {{text: {action}")
    assert (list(folder.faults().values()), bool(update.conflicts)) == ([status], status == "open")


def test_a_misread_holds_until_its_sentence_changes(folder):
    folder.review("when: night", "when: not night\n    misread: true")
    folder.redraft("srs:2", "srs:5", "door_open and rain", "rain")
    assert (folder.warnings(), folder.faults()) == ([], {})
    folder.redraft("when: night", "when: night or rain")
    assert (folder.warnings(), folder.faults()) == (["lapsed-misread"], {"light": "open"})
    folder.settle()
    assert (folder.warnings(), folder.faults()) == ([], {})


def test_a_dropped_constraint_stays_dropped_when_its_cause_is_reworded(folder):
    folder.review("[rain, night]", "[rain, night]\n    drop: true  # it rains at night too")
    folder.redraft("rain: it rains", "wet: it rains hard", "and rain", "and wet", "[rain", "[wet")
    assert "[wet, night]\n    drop: true  # it rains at night too\n" in folder.benchmark.read_text()
    assert folder.faults() == {"exclusive(wet, night)": "open"}


def test_a_new_member_joins_its_choices(folder):
    edit(folder.profile, "rain:", "rain: 0.25")
    update = folder.redraft("causes:\n", "causes:\n  fog: there is fog\n", "[rain, night]", "[rain, night, fog]")
    assert [(change.change, change.id, change.was) for change in update.changes] == [
        ("added", "fog", None),
        ("changed", "exclusive(rain, night, fog)", "exclusive(rain, night)"),
    ]
    (group,) = open_review(folder.path).profile.choices
    assert (group["rain"].p, group["fog"].p, folder.faults()) == (0.25, None, {})


def test_a_new_constraint_leaves_the_users_numbers_alone_and_offers_lines(folder):
    edit(folder.profile, "door_open:", "door_open: 0.125")
    before = folder.profile.read_text()
    update = folder.redraft("constraints:\n", "constraints:\n  - require: [door_open, rain]\n")
    assert folder.profile.read_text() == before
    assert [warning.code for warning in update.warnings] == ["profile-needs-ties"]


def test_a_draft_that_names_the_reviewers_prohibition_is_a_conflict(folder):
    folder.review("when: night", "never: night")
    assert folder.redraft("constraints:", "  log: {when: light or rain}\nconstraints:").conflicts == ("log",)


@pytest.mark.parametrize(
    ("mark", "encoding", "line_end"),
    [(codecs.BOM_UTF8, "utf-8", "\r\n"), (codecs.BOM_UTF16_BE, "utf-16-be", "\r\n"), (b"", "cp1252", "\n")],
)
def test_the_encoding_and_line_ends_stay(folder, mark, encoding, line_end):
    def saved(text):
        return mark + text.replace("\n", line_end).encode(encoding)

    text = folder.benchmark.read_text().replace("when: night", "when: night  # Zoë")
    folder.benchmark.write_bytes(saved(text))
    folder.redraft("when: night", "when: night, never: rain")
    assert folder.benchmark.read_bytes() == saved(text.replace("Zoë\n", "Zoë\n    never: rain\n"))


@pytest.mark.parametrize(
    "entry",
    [
        "  light:\n    when: >-  # why\n      night\n",
        "  light: {text: light the\n    lamp, when: night,  # why\n    }\n",
        "  light:\n    when:  # why\n      night\n",
    ],
)
def test_a_comment_inside_a_changed_value_is_kept(folder, entry):
    folder.review(LIGHT_ENTRY, entry)
    folder.redraft("when: night", "when: rain")
    assert "# why" in folder.benchmark.read_text()
    assert folder.faults() == {}


def test_a_merge_that_would_come_out_wrong_is_refused(folder):
    folder.review("when: night", "when: &dark night")
    folder.review("constraints:", "  mine: {when: *dark}\nconstraints:")
    edit(folder.srs, "when: night", "when: rain")
    before = files(folder.path)
    with pytest.raises(InputError, match="mine would come out wrong"):
        folder.redraft()
    assert files(folder.path) == before


def test_an_id_changed_in_the_benchmark_is_pointed_out(folder):
    folder.review("door_open", "door")
    assert folder.warnings() == ["id-renamed"]


def test_the_merge_needs_no_draft_file(folder):
    folder.review("when: night", "when: not night")
    (folder.path / "draft.yaml").unlink()
    assert "draft.yaml" in folder.redraft("door_open and rain", "rain").files
    assert folder.faults() == {"light": "open"}


def test_an_edited_actual_graph_is_kept_aside_or_stops_the_merge(folder):
    folder.review("when: night", "when: not night")
    edit(folder.path / "actual.yaml", "when: night", "when: rain")
    assert folder.warnings() == ["actual-edited"]
    folder.redraft()
    assert "when: rain" in (folder.path / "actual.edited.yaml").read_text()
    (folder.path / "actual.yaml").unlink()
    with pytest.raises(InputError, match="the file is missing"):
        folder.redraft("door_open and rain", "rain")
    assert "merge-forced" in [warning.code for warning in folder.redraft(force=True).warnings]


def test_changed_requirements_that_count_as_checked_are_named(folder):
    edit(folder.path / "cega.yaml", "format: 1", "format: 1\nchecked: all")
    (warning,) = folder.redraft("when: night", "when: rain").warnings
    assert (warning.code, "R-2" in warning.message, "R-1" in warning.message) == ("checked-changed", True, False)

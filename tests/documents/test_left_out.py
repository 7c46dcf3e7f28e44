"""What does not count as a requirement, and the warning that says so."""

import pytest

KEPT = "FR-9 The fan shall run."


@pytest.mark.parametrize(
    ("passage", "code"),
    [
        ("FR-1 [Deleted] The pump shall stop.", "left-out-deleted"),
        ("FR-1 The pump shall stop. (withdrawn)", "left-out-deleted"),
        ("~~FR-1 The pump shall stop.~~", "left-out-deleted"),
        ("FR-1 The pump shall stop.\n\nStatus: obsolete", "left-out-deleted"),
        ("## DELETED-1 Stopping\n\nThe pump shall stop.\n\n## Fan", "left-out-deleted"),
        ("```\nThe pump shall stop.\n```", "left-out-code"),
        ("When <trigger>, the <system> shall <response>.", "left-out-template"),
        ("Rationale: The pump shall last.", "left-out-note"),
        ("| ID | Requirement | Rationale |\n|-|-|-|\n| FR-9 | The fan shall run. | It shall last. |", "left-out-note"),
    ],
)
def test_what_is_left_out_is_reported(reading, passage, code):
    read = reading("a.md", f"{passage}\n\n{KEPT}")
    assert read.pairs == [("FR-9", "The fan shall run.")]
    assert "a.md:" in read.warnings[code]


@pytest.mark.parametrize("tombstone", ["3.1.7 Intentionally deleted", "3.1.7 Deleted", "## 3.1.7 Deleted"])
@pytest.mark.parametrize("number", ["3.1.8", "3.2.1"])
def test_a_deleted_number_takes_no_other_requirement_with_it(reading, tombstone, number):
    assert reading("a.md", f"{tombstone}\n\n{number} The fan shall run.").pairs == [(number, "The fan shall run.")]


def test_a_cited_table_of_values_is_reported(reading):
    read = reading("a.md", "The lamp shall follow the table below.\n\n| Door | Lamp |\n|-|-|\n| open | on |")
    assert read.texts == ["The lamp shall follow the table below."]
    assert "a.md:1" in read.warnings["cites-table"]


def test_a_placeholder_for_a_value_makes_no_template(reading):
    sentence = "The log shall hold at most <PLATFORM_DEFINED> entries."
    assert reading("a.txt", sentence).texts == [sentence]


def test_a_requirement_about_deleting_is_not_deleted(reading):
    sentences = ["Deleted files shall be kept for a day.", "The record shall be marked as deleted."]
    assert reading("a.txt", "\n\n".join(sentences)).texts == sentences


TRACED = """\
    # Requirements
    The pump shall stop [SRS-1] and beep. [SRS-2]

    The fan shall run. [SRS-3]

    # Traceability
    | ID | Requirement | Test |
    |-|-|-|
    | SRS-3 | The fan shall run | T-1 |
    """


def test_a_requirement_repeated_in_a_trace_table_counts_once(reading):
    read = reading("a.md", TRACED)
    assert read.pairs == [("SRS-1", "The pump shall stop and beep."), ("SRS-3", "The fan shall run.")]
    assert not read.warnings


def test_a_trace_table_that_words_it_differently_is_reported(reading):
    read = reading("a.md", TRACED + "| SRS-2 | The pump shall beep. | T-2 |")
    assert len(read.body) == 2
    assert "a.md:10" in read.warnings["reworded-in-trace-table"]


def test_a_requirement_that_only_a_trace_table_has_is_kept(reading):
    read = reading("a.md", TRACED + "| SRS-4 | The lamp shall be lit. | T-2 |")
    assert read.pairs[-1] == ("SRS-4", "The lamp shall be lit.")
    assert "a.md:10" in read.warnings["only-in-trace-table"]


def test_two_requirements_with_the_same_words_stay_two(reading):
    assert len(reading("a.txt", "FR-1 It shall beep.\nFR-2 It shall beep.").body) == 2


SECTIONS = """\
    # 1 Introduction
    The reader shall be patient.
    # 3 Requirements
    ## 3.1 Pump
    The pump shall stop.
    ## 3.10 Fan
    The fan shall run.
    """


@pytest.mark.parametrize(
    ("options", "subjects"),
    [
        ({"include": ("3",)}, ["pump", "fan"]),
        ({"include": ("3.1",)}, ["pump"]),
        ({"exclude": ("introduction",)}, ["pump", "fan"]),
        ({"include": ("Requirements",), "exclude": ("3.1 Pump",)}, ["fan"]),
    ],
)
def test_sections_are_included_and_excluded(reading, options, subjects):
    assert [text.split()[1] for text in reading("a.md", SECTIONS, **options).texts] == subjects


def test_a_heading_under_an_id_is_no_part_of_the_section_before(reading):
    content = "4.0 Pump\n\nIt is old.\n\n[REQ-5]\n\n5.0 Fan\n\nThe fan shall run."
    assert reading("a.txt", content, exclude=("Pump",)).pairs == [("REQ-5", "The fan shall run.")]


def test_a_mistyped_section_is_reported(reading):
    assert "Did you mean '3.1 Pump'?" in reading("a.md", SECTIONS, exclude=("3.1 Pmup",)).warnings["no-such-section"]


@pytest.mark.parametrize(
    "contents",
    ["1 Pump ........ 2\n2 Fan ......... 3", "Contents\n\n1 Pump 2\n\n2 Fan 3", "Contents\n\n1 Pump\n\n2 Fan"],
)
def test_a_table_of_contents_is_left_out(reading, contents):
    read = reading("a.txt", f"{contents}\n\n1 Pump\n\nThe pump shall stop.\n\n2 Fan\n\nThe fan shall run.")
    assert list(zip(read.sections, read.texts, strict=True)) == [
        ("1 Pump", "The pump shall stop."),
        ("2 Fan", "The fan shall run."),
    ]

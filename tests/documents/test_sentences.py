"""Sentences, ids and lists, which are the same in every format."""

import pytest

from cega.documents.reading import read_string


@pytest.mark.parametrize(
    "sentences",
    [
        ["The pump shall log faults, e.g. Overheating.", "The fan shall run."],
        ["The supply shall be 3.5 V.", "The fan shall run at max. 300 rpm."],
        ["The pump shall stop (see Sec. 4.2).", "See Fig. 3 for details."],
        ["It shall log it, i.e. write to disk, etc.", "The U.S. version shall use approx. 110 V."],
        ['The panel shall show "Stopped. Call us."', "Is that all?", "It is."],
        ["The pump shall stop", "The fan shall run"],
        ["The tool shall read setup.cfg.", "pump_init shall return 0."],
        ["The lamp shall be lit unless Sensor A and Sensor B disagree."],
        ["The pump shall: 1. stop 2. close the valve."],
    ],
)
def test_a_paragraph_is_split_only_between_sentences(reading, sentences):
    assert reading("a.txt", " ".join(sentences)).texts == sentences


@pytest.mark.parametrize(
    ("line", "identifier"),
    [
        ("FR-1 The pump shall stop.", "FR-1"),
        ("FR-1: The pump shall stop.", "FR-1"),
        ("FR01- The pump shall stop.", "FR01"),
        ("[R3] The pump shall stop.", "R3"),
        ("(REQ_5) The pump shall stop.", "REQ_5"),
        ("<REQ-9> The pump shall stop.", "REQ-9"),
        ("SW.REQ.001 The pump shall stop.", "SW.REQ.001"),
        ("ABC/DEF/001 The pump shall stop.", "ABC/DEF/001"),
        ("R-1.2.a The pump shall stop.", "R-1.2.a"),
        ("Requirement 12: The pump shall stop.", "Requirement 12"),
        ("4.20 The pump shall stop.", "4.20"),
        ("§ 4.3 The pump shall stop.", "4.3"),
        ("3.1.10. The pump shall stop. (M)", "3.1.10"),
        ("Pump.Stop: The pump shall stop.", "Pump.Stop"),
        ("[PUMP-STOP] The pump shall stop.", "PUMP-STOP"),
        ("SYS-REQ 12 The pump shall stop.", "SYS-REQ 12"),
        ("3.2.1-4 The pump shall stop.", "3.2.1-4"),
        ("[R-17, R-18] The pump shall stop.", "R-17"),
        ("FR-1 (Mandatory) The pump shall stop.", "FR-1"),
        ("Requirement #: 75  Type: 9\nDescription: The pump shall stop.", "75"),
        ("#42 The pump shall stop.", "42"),
        ("3.1.1 REQ-20: The pump shall stop.", "REQ-20"),
        ("The pump shall stop. [PSS208]", "PSS208"),
        ("The pump shall stop.\n[PSS208]", "PSS208"),
        ("The pump shall stop (SRS-19).", "SRS-19"),
        ("The pump shall stop. REQ-11", "REQ-11"),
        ("The pump shall stop. ID: REQ-12", "REQ-12"),
        ("The pump shall [PS017] stop.", "PS017"),
        ("The pump shall (3.2.4) stop.", "3.2.4"),
        ("ID: FR-7\nDescription: The pump shall stop.", "FR-7"),
        ("[PUMP_FUNC_07]\n\nThe pump shall stop.\n\nEnd_Req", "PUMP_FUNC_07"),
        ("Req_1: Stopping\nThe pump shall stop.", "Req_1"),
        ("3.1 Stopping (SRS-004)\n\nThe pump shall stop.", "SRS-004"),
    ],
)
def test_an_id_is_found_wherever_it_stands(reading, line, identifier):
    assert reading("a.txt", line).pairs == [(identifier, "The pump shall stop.")]


@pytest.mark.parametrize(
    "sentence",
    [
        "RS-232 shall be used for the link.",
        "3.5 V shall be supplied to the sensor.",
        "The link shall conform to [RFC-2119].",
        "The controller shall open the inlet (V1).",
        "(At night) The pump shall stop.",
        "V2 shall close when V1 opens.",
    ],
)
def test_a_name_or_a_reference_is_no_id(reading, sentence):
    assert reading("a.txt", sentence).pairs == [(None, sentence)]


def test_a_name_in_the_series_of_other_names_stays_the_subject(reading):
    read = reading("a.txt", "RS170 Video\n\nRS232 Link\n\nRS170A video signals shall be routed.")
    assert read.texts[-1] == "RS170A video signals shall be routed."


def test_a_title_in_lower_case_stays_out_of_the_requirement_below(reading):
    assert reading("a.txt", "Req_9: show pump state\nPump1_State shall be shown").pairs == [
        ("Req_9", "Pump1_State shall be shown")
    ]


def test_ids_that_look_like_numbers_stay_apart(reading):
    read = reading("a.txt", "4.2 The valve shall open\n4.20 The valve shall close")
    assert read.pairs == [("4.2", "The valve shall open"), ("4.20", "The valve shall close")]


def test_a_list_stays_with_its_sentence(reading):
    read = reading(
        "a.txt",
        """\
        FR-1 The alarm shall sound if:
        a) the door is open, or
        b) the window is open and
           i) it is night;
           ii) the house is empty.
        The system shall call the guard.
        """,
    )
    alarm, guard = read.body
    assert alarm.id == "FR-1"
    door, window = alarm.items
    assert [alarm.text[item.start : item.end] for item in (door, window, *window.items)] == [
        "the door is open, or",
        "the window is open and",
        "it is night;",
        "the house is empty.",
    ]
    assert [str(item.location) for item in alarm.items] == ["a.txt:2", "a.txt:3"]
    assert guard.text == "The system shall call the guard."


def test_a_sentence_goes_on_after_its_list(reading):
    read = reading("a.md", "If all of these hold:\n\n- the tank is empty\n- the pump is hot\n\nthen it shall stop.")
    assert read.texts == ["If all of these hold: • the tank is empty • the pump is hot then it shall stop."]


def test_a_condition_keeps_the_requirements_listed_under_it(reading):
    read = reading("a.txt", "When the key is turned:\n1. The valve shall open.\n2. The pump shall start.")
    assert read.texts == ["When the key is turned: 1. The valve shall open. 2. The pump shall start."]


def test_requirements_in_a_list_stay_apart(reading):
    read = reading("a.txt", "The pump has these requirements:\n1. The valve shall open.\n2. The pump shall start.")
    assert read.pairs[1:] == [("1", "The valve shall open."), ("2", "The pump shall start.")]


def test_a_list_of_requirements_after_a_list_of_conditions(reading):
    read = reading("a.md", "It shall stop if:\n\n- it is hot\n\n1. The fan shall run.")
    assert read.pairs == [(None, "It shall stop if: • it is hot"), ("1", "The fan shall run.")]


def test_an_item_named_like_a_caption_stays_in_its_list(reading):
    read = reading("a.txt", "The log shall hold:\na) Time\nb) Priority\nc) Channel")
    assert read.texts == ["The log shall hold: a) Time b) Priority c) Channel"]


def test_a_word_broken_at_a_line_end_is_mended(reading):
    read = reading("a.txt", "The control-\nler shall use non-\nvolatile memory for the ﬁrst ﬂow.")
    assert read.texts == ["The controller shall use non-volatile memory for the first flow."]


def test_a_sentence_knows_its_lines_and_columns():
    (sentence,) = read_string("FR-1 The pump shall\n     stop quickly.").sentences
    assert sentence.position(0) == (1, 6)
    assert sentence.position(sentence.text.index("quickly")) == (2, 11)

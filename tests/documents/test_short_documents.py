"""A few requirements, typed in haste: there is little here to learn a document's habits from."""

import pytest

from tests.documents.writers import docx, paragraph, row, run, table, xlsx

STOP = "If the tank is full, the pump shall stop."
RUN = "The fan shall run."
BOTH = [("FR-1", STOP), ("FR-2", RUN)]


@pytest.mark.parametrize(
    "typed",
    [
        f"{STOP} (ID: FR-1)\n{RUN} [Req: FR-2]",
        f"3 Pump\n[FR-1]\n{STOP}\n[FR-2]\n{RUN}",
        f"{STOP}\n[FR-1]\n{RUN}\n[FR-2]",
        f"{STOP}\n[FR-1]\n{RUN} [FR-2]",
        f"Requirement FR-1: {STOP}\nRequirement FR-2: {RUN}",
        f"FR-1 Stopping\n{STOP}\nCooling [FR-2]\n{RUN}",
        f"FR-1 {STOP}\n4 Cooling\nFR-2 {RUN}\nAppendix A Terms",
        f"ID\tFR-1\nText\t{STOP}\nPriority\tMust\n\nID\tFR-2\nText\t{RUN}\nPriority\tShould have",
        f"FR-1 {STOP}\nThe [system name] shall [action].\nFR-2 {RUN}",
        f"Contents\n\n1 {RUN[:-1]} ........ 2\n\nFR-1 {STOP}\nFR-2 {RUN}",
    ],
)
def test_ids_and_headings_with_no_blank_line_around_them(reading, typed):
    assert reading("a.txt", typed).pairs == BOTH


def test_a_requirement_on_the_line_below_a_note(reading):
    assert reading("a.txt", f"{STOP}\nNote: It may spill.\n{RUN}").texts == [STOP, RUN]


def test_requirements_with_neither_capitals_nor_full_stops(reading):
    lines = ["if the tank is full the pump shall stop", "when the key is on the lamp shall light"]
    assert reading("a.txt", "\n".join(lines)).texts == lines


def test_a_unit_on_the_next_line_is_no_list_marker(reading):
    assert reading("a.txt", "The fan shall run for 10\ns. [FR-1]").pairs == [("FR-1", "The fan shall run for 10 s.")]


@pytest.mark.parametrize(("broken", "whole"), [("low-\ner", "lower"), ("anti-\nlock", "anti-lock")])
def test_a_hyphen_that_the_document_gives_no_example_of(reading, broken, whole):
    assert reading("a.txt", f"The {broken} valve shall close.").texts == [f"The {whole} valve shall close."]


def test_a_document_number_is_no_requirement_id(reading):
    assert {s.id for s in reading("a.txt", "ACME_SOW_001\n\nCopies are in the library.").body} == {None}


def test_what_is_indented_below_an_item_does_not_end_the_list(reading):
    steps = "".join(f"{n}. {name} Valve\n\n    It takes 2 s.\n\n" for n, name in enumerate(["Inlet", "Drain"], 1))
    first, *_ = reading("a.txt", f"The pump shall open, in this order:\n\n{steps}").texts
    assert first == "The pump shall open, in this order: 1. Inlet Valve 2. Drain Valve"


def test_a_list_number_is_not_the_start_of_a_section_number(reading):
    items = "1. it is hot\n2. it is day\n3. it is on\n"
    read = reading("a.txt", f"3.2.1 The fan shall run if:\n{items}3.2.2 The pump shall run if:\n{items}")
    assert [(s.id, len(s.items)) for s in read.body] == [("3.2.1", 3), ("3.2.2", 3)]


def test_the_first_heading_after_the_contents(reading):
    typed = f"Contents\n\n1.0 Scope\n\nThis is about the pump and its fan.\n\n2.1 Scope\n\n{RUN}"
    assert reading("a.txt", typed).sections == ["1.0 Scope", "2.1 Scope"]


def test_hidden_ids(reading):
    assert reading("a.docx", docx(paragraph(RUN, run(" 4.20", "<w:vanish/>")))).pairs == [("4.20", RUN)]
    assert reading("a.html", f'<p><span style="display:none">FR-2</span>{RUN}').pairs == [("FR-2", RUN)]


def test_a_priority_in_a_form_is_no_sentence(reading):
    form = table(row("ID", "FR-2"), row("Description", RUN), row("Priority", "Must"))
    assert reading("a.docx", docx(form)).pairs == [("FR-2", RUN)]


def test_preformatted_text_is_code_only_beside_requirements_in_prose(reading):
    read = reading("a.html", f"<p>{RUN}<pre>// the caller shall free it</pre>")
    assert (read.texts, list(read.warnings)) == ([RUN], ["left-out-code"])
    assert reading("b.html", f"<h1>Fan</h1><pre>{RUN}</pre>").texts == [RUN]


def test_a_footnote_of_one_word(reading):
    read = reading("a.md", "The fan shall run[^1].\n\n[^1]: Slowly.")
    assert (read.texts, read.notes) == ([RUN], ["Slowly."])


def test_a_trace_sheet_repeats_nothing(reading):
    sheets = {"Pump": [["ID", "Text"], ["4.2", STOP]], "Checks": [["Req", "Text", "Test"], ["4.2", STOP, "T1"]]}
    assert reading("a.xlsx", xlsx(sheets)).pairs == [("4.2", STOP)]


@pytest.mark.parametrize(
    "typed",
    [
        f"FR-1: {STOP} FR-2: {RUN}",
        f"[FR-1] {STOP} [FR-2] {RUN}",
        f"""\
        ID    Requirement                Rationale
        ----  -------------------------  -----------
        FR-1  If the tank is full, the   It must not
              pump shall stop.           spill.
        FR-2  {RUN}         Heat.
        """,
        f"| ID | Text | Why | Level |\n| FR-1 | {STOP} | It must not spill. | Shall |\n| FR-2 | {RUN} | | Shall |",
        f"FR-1 {STOP}\nFR-2 {RUN}\n\n| ID | Text |\n| FR-1 | If the tank is full, the pump shall... |",
        f"1 Revision history\n\n| Date | Description |\n| May | The fan shall now run. |\n\n"
        f"2 Pump\n\nFR-1 {STOP}\nFR-2 {RUN}",
    ],
)
def test_each_requirement_once_with_its_own_id(reading, typed):
    assert reading("a.txt", typed).pairs == BOTH


def test_a_number_that_counts_on_is_no_quantity(reading):
    read = reading("a.txt", f"7 {RUN}\n8 Valves shall close.\n\n24 Volts shall be applied.")
    assert read.pairs == [("7", RUN), ("8", "Valves shall close."), (None, "24 Volts shall be applied.")]


@pytest.mark.parametrize(
    "marked", ["(Removed in v2) {}", "[Deleted in Rev B] {}", "DEPRECATED: {}", "Deleted. {}", "{} (deleted in 1.2)"]
)
def test_more_ways_to_mark_a_deletion(reading, marked):
    read = reading("a.txt", f"FR-1 {marked.format(STOP)}\n\nFR-2 {RUN}")
    assert (read.pairs, list(read.warnings)) == ([("FR-2", RUN)], ["left-out-deleted"])


def test_a_deletion_ends_at_the_next_heading_even_if_that_is_only_an_id(reading):
    assert reading("a.md", f"## FR-1 (deleted)\n{STOP}\n## FR-2\n{RUN}").pairs == [("FR-2", RUN)]


def test_a_column_that_marks_deletions(reading):
    assert reading("a.csv", f"ID;Text;Deleted\nFR-1;{STOP};yes\nFR-2;{RUN};no").pairs == [("FR-2", RUN)]


@pytest.mark.parametrize("ids", [("", ""), ("FR-1.a", "FR-1.b")])
def test_a_list_with_a_row_for_each_item(reading, ids):
    rows = "ID;Text\nFR-1;The pump shall stop if:\n{};Tank full\n{};Key off\nFR-10;It shall beep.".format(*ids)
    assert reading("a.csv", rows).pairs == [
        ("FR-1", "The pump shall stop if: • Tank full • Key off"),
        ("FR-10", "It shall beep."),
    ]


def test_a_row_with_an_id_and_a_title_names_the_row_below(reading):
    assert ("FR-2", RUN) in reading("a.docx", docx(table(row("FR-2", "Cooling"), row("", RUN)))).pairs


def test_a_list_of_conditions_and_then_a_list_of_effects(reading):
    typed = "If any of these occurs:\n\n- it is hot\n- it is wet\n\nthen the fan shall:\n\n- start\n- beep"
    assert reading("a.md", typed).texts == [
        "If any of these occurs: • it is hot • it is wet",
        "then the fan shall: • start • beep",
    ]


def test_pages_of_text_lose_their_header_and_none_of_their_requirements(reading):
    start = "If the tank is full and the key is off, the"
    bodies = [f"{start}\npump shall stop.", f"{start}\nfan shall run.", "The lamp shall light."]
    pages = (f"Pump SRS{name:>40}\n\n{body}\n" for name, body in zip(["Pumps", "Fans", "Lamps"], bodies, strict=True))
    assert reading("a.txt", "\f".join(pages)).texts == [body.replace("\n", " ") for body in bodies]


def test_footnote_marks_that_are_typed_as_characters(reading):
    read = reading("a.txt", "If the alarm¹ is on, speed² shall be 5 m² or 10³.⁴ It shall beep.\n\n¹ The red one.")
    assert read.texts == ["If the alarm is on, speed² shall be 5 m² or 10³.", "It shall beep."]
    assert read.notes == ["The red one."]


def test_a_number_that_could_count_on_from_two_lists_goes_by_its_indent(reading):
    typed = f"1. The fan shall run if:\n    1. it is hot\n2. {STOP}"
    assert reading("a.txt", typed).pairs == [("1", "The fan shall run if: 1. it is hot"), ("2", STOP)]


def test_a_list_below_the_second_sentence_of_an_item(reading):
    typed = "FR-1 The pump shall run in:\n\na) Manual mode. It shall then:\n    - beep\n    - blink\nb) Test mode."
    assert reading("a.txt", typed).pairs == [
        ("FR-1", "The pump shall run in: a) Manual mode. b) Test mode."),
        ("FR-1", "It shall then: • beep • blink"),
    ]

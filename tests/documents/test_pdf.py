import io

import pytest

from tests.documents.writers import pdf, pdf_table, rule, text, wrapped


def with_margins(*pages):
    return pdf(
        *(
            text(60, 770, "Confidential")
            + text(420, 770, f"Page {number} of {len(pages)}")
            + text(60, 40, "Acme Pump SRS")
            + text(60, 52, f"Rev B, sheet {number}")
            + page
            for number, page in enumerate(pages, 1)
        )
    )


def test_a_sentence_survives_a_page_break_with_headers_and_footers(reading):
    read = reading(
        "a.pdf",
        with_margins(
            text(60, 100, "3.1 Pump", 14, bold=True)
            + text(60, 720, "FR-1 If the tank is full, the pump shall send an alarm to the Central"),
            text(60, 100, "Station within 2 s.") + text(60, 130, "FR-2 The fan shall run"),
            text(60, 100, "FR-3 The lamp shall be lit."),
        ),
    )
    assert read.pairs == [
        ("FR-1", "If the tank is full, the pump shall send an alarm to the Central Station within 2 s."),
        ("FR-2", "The fan shall run"),
        ("FR-3", "The lamp shall be lit."),
    ]
    assert (read.places, read.sections[0]) == (["a.pdf:page1", "a.pdf:page2", "a.pdf:page3"], "3.1 Pump")
    assert not read.warnings


@pytest.mark.parametrize("label", ["SR-{}", "ID: SR-{}"])
def test_an_id_at_the_top_of_every_page_is_no_header(reading, label):
    pages = (text(60, 100, label.format(n)) + text(60, 124, f"Pump {n} shall stop.") for n in (1, 2, 3))
    assert reading("a.pdf", with_margins(*pages)).pairs == [(f"SR-{n}", f"Pump {n} shall stop.") for n in (1, 2, 3)]


def test_page_numbers_that_look_like_ids(reading):
    bodies = ["FR-1 When a user selects", "Test Mode, the pump shall stop.", "FR-2 The fan shall run."]
    pages = (
        text(60, 40, f"SRS-24 / {n}") + text(60, 300, body) + text(290, 770, f"ES-{n}")
        for n, body in enumerate(bodies, 1)
    )
    assert reading("a.pdf", pdf(*pages)).pairs == [
        ("FR-1", "When a user selects Test Mode, the pump shall stop."),
        ("FR-2", "The fan shall run."),
    ]


def test_a_footer_worded_as_a_requirement_is_left_out_and_reported(reading):
    footer = text(60, 770, "This document shall not be copied.")
    read = reading("a.pdf", pdf(*(text(60, 300, f"Pump {n} shall stop.") + footer for n in (1, 2, 3))))
    assert read.texts == [f"Pump {n} shall stop." for n in (1, 2, 3)]
    assert "left-out-margin" in read.warnings


@pytest.mark.parametrize("turned", [True, False])
def test_a_watermark_is_left_out(reading, turned):
    mark = text(150, 500, "DRAFT", 60, turned=turned)
    read = reading("a.pdf", pdf(*(mark + text(60, 300, f"Pump {n} shall stop.") for n in (1, 2))))
    assert (read.texts, read.sections) == (["Pump 1 shall stop.", "Pump 2 shall stop."], [None, None])


@pytest.mark.parametrize("leaders", [text(200, 100, "." * 40), "".join(text(x, 100, ".") for x in range(200, 440, 20))])
def test_a_contents_page_is_left_out(reading, leaders):
    contents = text(60, 100, "3.1 Stopping the pump") + leaders + text(450, 100, "12")
    assert reading("a.pdf", pdf(contents, text(60, 300, "The pump shall stop."))).pairs == [
        (None, "The pump shall stop.")
    ]


def test_ligatures_and_hyphens(reading):
    page = (
        text(60, 100, "If the ﬂow is insuﬃcient, the ﬁrst control-")
        + text(60, 112, "ler shall write the fault to its own non-")
        + text(60, 124, "volatile memory.")
    )
    read = reading("a.pdf", pdf(page))
    assert read.texts == [
        "If the flow is insufficient, the first controller shall write the fault to its own non-volatile memory."
    ]
    assert not read.warnings


def test_a_font_without_a_map_is_reported_with_its_page(reading):
    pages = text(60, 300, "The fan shall run."), text(60, 300, "If the \ufffdow is low, the pump shall stop.")
    assert "page 2" in reading("a.pdf", pdf(*pages)).warnings["unreadable-font"]


def test_footnotes_and_their_marks_stay_out_but_exponents_stay_in(reading):
    first = (
        text(60, 600, "The leak shall be under 10")
        + text(216, 596, "3", 7)
        + text(226, 600, "ml.")
        + text(60, 640, "The pump shall issue a warning")
        + text(240, 636, "4", 7)
        + text(250, 640, "when the level of the water in the")
        + text(60, 717, "4", 6)
        + text(66, 720, "A short beep.", 8)
    )
    read = reading("a.pdf", pdf(first, text(60, 100, "tank is low.")))
    assert read.texts == [
        "The leak shall be under 10^3 ml.",
        "The pump shall issue a warning when the level of the water in the tank is low.",
    ]
    assert read.notes == ["A short beep."]


def test_line_numbers_are_left_out_but_list_numbers_are_ids(reading):
    def numbered(lines):
        return pdf(
            "".join(text(30, 300 + 12 * n, str(n)) + text(60, 300 + 12 * n, line) for n, line in enumerate(lines, 1))
        )

    assert (
        reading("a.pdf", numbered(["The pump shall stop when the", "tank is full."] * 3)).pairs
        == [(None, "The pump shall stop when the tank is full.")] * 3
    )
    assert [key for key, _ in reading("a.pdf", numbered(["The pump shall stop."] * 6)).pairs] == list("123456")


def test_struck_text(reading):
    whole = text(60, 300, "The pump shall sing.") + rule(60, 297, 180, 297)
    underlined = text(60, 330, "The fan shall run.") + rule(60, 331, 168, 331)
    partly = text(60, 400, "The lamp shall not be lit.") + rule(150, 397, 168, 397)
    read = reading("a.pdf", pdf(whole + underlined, partly))
    assert read.texts == ["The fan shall run.", "The lamp shall not be lit."]
    assert "a.pdf:page1" in read.warnings["left-out-deleted"]
    assert "page 2" in read.warnings["struck-words"]


def test_two_columns(reading):
    first = "The pump shall stop when the tank is full or the key is off."
    left = wrapped(60, 100, first, 36) + wrapped(
        60, 140, "The fan shall run when the water in the tank is hotter than the air", 36
    )
    assert reading("a.pdf", pdf(left + text(330, 100, "in the cellar.") + text(330, 130, "It shall beep."))).texts == [
        first,
        "The fan shall run when the water in the tank is hotter than the air in the cellar.",
        "It shall beep.",
    ]


HEAD = ["ID", "Requirement", "Rationale"]
ROWS = [
    ["SR-001", "The presence of a second Pump Unit shall not change the speed of the Main Fan.", "It must cool."],
    ["SR-002", "The Configuration Table shall be kept in line with the User Agreement.", ""],
    ["SR-003", "The fan shall run.", "Asked for by the customer"],
]


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("width", [120, 240])
def test_a_table_over_two_pages(reading, ruled, width):
    edges = [60, 108, 108 + width, 500]
    pages = pdf_table(400, edges, [HEAD, *ROWS[:2]], ruled), pdf_table(100, edges, [HEAD, ROWS[2]], ruled)
    assert reading("a.pdf", with_margins(*pages)).pairs == [(key, words) for key, words, _ in ROWS]


@pytest.mark.parametrize("ruled", [True, False])
def test_a_row_over_two_pages(reading, ruled):
    edges = [60, 120, 360, 500]
    first = pdf_table(600, edges, [HEAD, ["SR-001", "The pump shall stop when the", "It must last."]], ruled)
    second = pdf_table(100, edges, [HEAD, ["", "tank is full.", ""], ROWS[2]], ruled)
    assert reading("a.pdf", with_margins(first, second)).pairs == [
        ("SR-001", "The pump shall stop when the tank is full."),
        ("SR-003", "The fan shall run."),
    ]


def test_an_id_that_wraps_in_its_cell(reading):
    rows = [HEAD, ["PUMP-0017", "The pump shall stop.", ""]]
    assert reading("a.pdf", pdf(pdf_table(300, [60, 105, 360, 500], rows))).pairs == [
        ("PUMP-0017", "The pump shall stop.")
    ]


def test_centred_headings_over_a_table_without_upright_rules(reading):
    head = text(75, 300, "ID") + text(220, 300, "Requirement") + text(440, 300, "Owner") + rule(60, 305, 500, 305)
    body = text(60, 320, "SR-00001") + wrapped(114, 320, ROWS[0][1], 48) + text(440, 320, "Al")
    assert reading("a.pdf", pdf(head + body)).pairs == [("SR-00001", ROWS[0][1])]


def test_pages_without_text_are_named(reading):
    read = reading("a.pdf", pdf(text(60, 300, "The pump shall stop."), "", "", text(60, 400, "It shall beep."), ""))
    assert "pages 2-3 and 5" in read.warnings["pages-without-text"]


@pytest.mark.parametrize("font_type", [3, 42])
def test_a_pdf_from_another_program(reading, font_type):
    import matplotlib
    from matplotlib.figure import Figure

    figure, buffer = Figure((8, 11)), io.BytesIO()
    figure.text(0.1, 0.7, "FR-1 If the ﬂow is ≤ 3.5 l/s, the pump\nshall stop.\n\nFR-2 The fan shall run.")
    with matplotlib.rc_context({"pdf.fonttype": font_type}):
        figure.savefig(buffer, format="pdf")
    assert reading("a.pdf", buffer.getvalue()).pairs == [
        ("FR-1", "If the flow is ≤ 3.5 l/s, the pump shall stop."),
        ("FR-2", "The fan shall run."),
    ]


def two_line_rows(*identifiers, drop=0):
    """A table with no rules and no header. `drop` moves each id down beside the second line of its text."""
    return "".join(
        text(60, 100 + 30 * row + drop, identifier)
        + text(100, 100 + 30 * row, f"If the tank of pump {identifier[-1]} is full and the key is off, the")
        + text(100, 112 + 30 * row, "pump shall stop.")
        for row, identifier in enumerate(identifiers)
    )


@pytest.mark.parametrize("drop", [0, 12])
@pytest.mark.parametrize("pattern", ["R-{}", "4.{}"])
def test_an_id_column_without_rules_or_header(reading, pattern, drop):
    pages = (two_line_rows(*(pattern.format(n) for n in range(first, first + 3)), drop=drop) for first in (1, 4, 7))
    assert reading("a.pdf", with_margins(*pages)).pairs == [
        (pattern.format(n), f"If the tank of pump {n} is full and the key is off, the pump shall stop.")
        for n in range(1, 10)
    ]


def test_an_id_that_wraps_in_a_column_without_rules(reading):
    page = text(60, 200, "FR-") + text(60, 212, "12") + wrapped(100, 200, "If it is hot, the fan shall run.", 20)
    assert reading("a.pdf", pdf(page)).pairs == [("FR-12", "If it is hot, the fan shall run.")]


def test_a_row_whose_last_cell_alone_reaches_the_next_page(reading):
    edges = [60, 120, 500]
    first = pdf_table(700, edges, [["ID", "Requirement"], ["FR-1", "The pump shall stop if the supply exceeds"]])
    read = reading("a.pdf", with_margins(first, pdf_table(100, edges, [["", "3.5 V."]])))
    assert read.pairs == [("FR-1", "The pump shall stop if the supply exceeds 3.5 V.")]


def test_a_lone_page_loses_its_header_and_footer(reading):
    page = text(60, 30, "Acme Pump SRS") + text(60, 100, "FR-1 The fan shall run.") + text(60, 775, "Confidential")
    assert reading("a.pdf", pdf(page)).pairs == [("FR-1", "The fan shall run.")]


def test_ids_above_their_text_with_no_space_between_paragraphs(reading):
    lines = ["3 Cooling", "[FR-1]", "The fan shall run.", "[FR-2]", "The pump shall run", "Rationale: It is hot."]
    read = reading("a.pdf", pdf("".join(text(60, 200 + 12 * row, line) for row, line in enumerate(lines))))
    assert read.pairs == [("FR-1", "The fan shall run."), ("FR-2", "The pump shall run")]


def test_a_footnote_as_large_as_the_text(reading):
    first = text(60, 600, "If the alarm") + text(132, 596, "1", 6) + text(142, 600, "is on, the pump shall stop at the")
    note = text(60, 696, "1", 6) + text(66, 700, "The red one.")
    read = reading("a.pdf", with_margins(first + note, text(60, 100, "next stroke.")))
    assert (read.texts, read.notes) == (
        ["If the alarm is on, the pump shall stop at the next stroke."],
        ["The red one."],
    )


def test_the_last_line_of_a_page_beside_a_cell_that_repeats(reading):
    ends = ["the tank is full.", "the key is off.", "the door is open."]
    pages = (
        text(60, 682, f"FR-{n} The pump shall stop when") + text(60, 700, end) + text(400, 700, "High")
        for n, end in enumerate(ends)
    )
    read = reading("a.pdf", with_margins(*pages))
    assert [words for words in read.texts if "shall" in words] == [f"The pump shall stop when {end}" for end in ends]

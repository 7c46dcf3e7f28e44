"""Plain text, Markdown and HTML."""

import pytest

SENTENCE = "If the café is above 25 °C, the “fan” shall run."


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("name", ["a.TXT", "a.Md", "a.CSV"])
def test_encodings_line_ends_and_extensions(reading, encoding, line_end, name):
    lines = ["Text", "", f'"{SENTENCE}"' if name == "a.CSV" else SENTENCE, ""]
    assert reading(name, line_end.join(lines).encode(encoding)).texts[-1] == SENTENCE


def test_a_guessed_code_page_is_reported_and_can_be_named(reading):
    data = "The pump in Łódź shall stop.".encode("cp1250")
    assert "--encoding" in reading("a.txt", data).warnings["guessed-encoding"]
    named = reading("a.txt", data, encoding="Windows-1250")
    assert (named.texts, named.warnings) == (["The pump in Łódź shall stop."], {})


@pytest.mark.parametrize(
    "page_break",
    [
        "\n\nAcme Ltd          [Page {}]\n\nPump Protocol       March 2020\n\n",
        "\n\n   - {} -\n\fPump Protocol       March 2020\n\n",
    ],
)
def test_a_sentence_survives_a_page_break_in_plain_text(reading, page_break):
    pages = ["The client shall close the", "connection.\n\nThe server shall wait for", "an answer."]
    read = reading("a.txt", "".join(page + page_break.format(number) for number, page in enumerate(pages, 1)))
    assert read.texts == ["The client shall close the connection.", "The server shall wait for an answer."]


@pytest.mark.parametrize(
    "table",
    [
        """\
        +------+-------------------------+-----------------+
        | ID   | Requirement             | Rationale       |
        +======+=========================+=================+
        | FR-1 | If the door is open,    | Users must see. |
        |      | the lamp shall be on.   |                 |
        +------+-------------------------+-----------------+
        | FR-2 | The fan shall run.      |                 |
        +------+-------------------------+-----------------+
        """,
        "ID\tRequirement\tOwner\nFR-1\tIf the door is open, the lamp shall be on.\tAl\nFR-2\tThe fan shall run.\tJo",
    ],
)
@pytest.mark.parametrize("name", ["a.txt", "a.md"])
def test_a_table_typed_as_text(reading, name, table):
    assert reading(name, table).pairs == [
        ("FR-1", "If the door is open, the lamp shall be on."),
        ("FR-2", "The fan shall run."),
    ]


def test_underlined_headings(reading):
    read = reading("a.txt", "Pump\n====\n\nStopping\n--------\nThe pump shall stop.")
    assert read.body[0].headings == ("Pump", "Stopping")


@pytest.mark.parametrize(
    "line",
    [
        "- **FR-1**: The value shall be an ACK* structure.",
        "`FR-1` – The value shall be an `ACK*` structure.",
        "[FR-1](#fr1) The value shall be *an* ACK\\* structure.[^1]\n\n[^1]: See the header.",
        "**FR-1: [**The value shall be an ACK* structure.**]**",
        "**FR-1: [** The value shall be an `ACK*` structure. **]**",
        "### Values (FR-1)\n> The value shall be an ACK* structure.",
        "### FR-1 Values\n**Description:** The value shall be an ACK* structure.\n**Priority:** High",
        "---\ntitle: Pump\n---\nFR-1\n: The value shall be an ACK* structure.",
    ],
)
def test_markdown_marks_stay_out_of_sentences(reading, line):
    assert reading("a.md", line).pairs == [("FR-1", "The value shall be an ACK* structure.")]


def test_markdown_keeps_products_and_names(reading):
    sentence = "The limit shall be 2*a + 3*b, or x_1 and x_2, for <user name>."
    assert reading("a.md", sentence).texts == [sentence]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", "- FR-2 It shall start if:\n  - it is low, and\n  - one of:\n    - auto is on\n    - a key is down"),
        (
            "a.html",
            "<dl><dt>FR-2<dd><p>It shall start if:<ul><li>it is low, and<li>one of:"
            "<ul><li>auto is on<li>a key is down</ul></ul></dl>",
        ),
    ],
)
def test_nested_lists(reading, name, content):
    read = reading(name, content)
    assert read.pairs == [("FR-2", "It shall start if: • it is low, and • one of: • auto is on • a key is down")]
    assert [len(item.items) for item in read.body[0].items] == [0, 2]


def test_a_list_in_a_markdown_cell(reading):
    read = reading("a.md", "| ID | Text |\n|-|-|\n| FR-8 | The fan shall run if:<br>- it is hot<br>- it is humid |")
    assert read.pairs == [("FR-8", "The fan shall run if: • it is hot • it is humid")]


def test_html_furniture_stays_out(reading):
    read = reading(
        "a.html",
        """\
        <html><head><title>Pump</title><script>say("it shall beep")</script></head>
        <nav><a href="/">Home</a></nav><h2>3.1 Pump<a class="headerlink" href="#p">¶</a></h2>
        <div><span>FR-3</span><span>The valve shall <del>not</del><ins>always</ins>
        close<sup><a href="#fn1">1</a></sup>.</span></div>
        <p>FR-4&nbsp;&nbsp;The leak shall be under<br>10<sup>-3</sup> m<sup>3</sup>.
        <footer>Copyright Acme</footer>
        """,
    )
    assert read.pairs == [("FR-3", "The valve shall always close."), ("FR-4", "The leak shall be under 10^-3 m3.")]
    assert (read.sections, read.places) == (["3.1 Pump"] * 2, ["a.html:3", "a.html:5"])


def test_an_html_table_with_merged_cells_inside_a_layout_table(reading):
    read = reading(
        "a.html",
        """\
        <table><tr><td><a href="/">Home</a><td><h1>Plant</h1>
        <table><tr><th rowspan=2>ID<th colspan=2>Content<tr><th>Requirement<th>Rationale
        <tr><td rowspan=2>FR-6<td>The fan shall run.<td>It must cool.<tr><td>The fan shall stop.<td>
        <tr><td colspan=3>Heating<tr><td>FR-7<td>The heater shall heat.<td></table></table>
        """,
    )
    assert read.pairs[-3:] == [
        ("FR-6", "The fan shall run."),
        ("FR-6", "The fan shall stop."),
        ("FR-7", "The heater shall heat."),
    ]
    assert read.sections[-1] == "Heating"


def test_a_raised_o_is_a_degree_sign(reading):
    assert reading("a.html", "<p>It shall be 5<sup>o</sup>C.").texts == ["It shall be 5°C."]


def test_html_in_the_code_page_that_it_declares(reading):
    page = '<meta charset="windows-1250"><p>The pump in Łódź shall stop.'.encode("cp1250")
    assert reading("a.htm", page).texts == ["The pump in Łódź shall stop."]

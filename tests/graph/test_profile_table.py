from fractions import Fraction

import pytest
from openpyxl import Workbook

from cega.errors import InputError
from cega.graph.profile_file import load_profile, parse_profile

AS_YAML = """
demand: one attempt
rate: 48 per day
default: 0.5
causes:
  card: {p: 0.97, range: [0.9, 0.99]}
  pin: {given: card and not auto, p: 0.8, otherwise: 0}
  rare: 0.0002
  open:
choices:
  - {auto: 0.7, manual: 0.25}
"""
ROWS = [
    ["cause", "p", "low", "high", "given", "otherwise", "group", "comment"],
    ["demand", "one attempt"],
    ["rate", "48 per day"],
    ["default", 0.5],
    ["card", 0.97, 0.9, 0.99, None, None, None, "a guess"],
    ["pin", 0.8, None, None, "card and not auto", 0],
    ["rare", 2e-4, None, None, None, None, "-"],
    ["open"],
    ["auto", 0.7, None, None, None, None, "mode"],
    ["manual", 0.25, None, None, None, None, "Mode."],
]


def table(tmp_path, text, encoding="utf-8"):
    (tmp_path / "profile.csv").write_text(text, encoding=encoding, newline="")
    return load_profile(tmp_path / "profile.csv")


@pytest.mark.parametrize(
    ("separator", "point", "encoding"), [(",", ".", "utf-8-sig"), (";", ",", "cp1252"), ("\t", ".", "utf-16")]
)
def test_a_table_means_the_same_as_the_yaml(tmp_path, separator, point, encoding):
    def cell(value):
        return "" if value is None else value if isinstance(value, str) else str(value).replace(".", point)

    lines = [separator.join(map(cell, [*row, *[None] * 8][:8])) for row in [["Profile of the café"], *ROWS]]
    assert table(tmp_path, "\r\n".join(lines), encoding) == parse_profile(AS_YAML)


def test_a_workbook_is_read_from_the_sheet_that_holds_the_profile(tmp_path):
    workbook = Workbook()
    workbook.active.append(["Agreed at the March meeting"])
    sheet = workbook.create_sheet("Numbers")
    for row in ROWS:
        sheet.append(row)
    sheet["B5"].number_format = "0%"
    workbook.save(tmp_path / "profile.xlsx")
    assert load_profile(tmp_path / "profile.xlsx") == parse_profile(AS_YAML)


@pytest.mark.parametrize("text", ["a,0.03\nb,1/2", "ID,Probability (%)\na,3\nb,50", "cause,p\n# note\na,3%\nb,5e-1"])
def test_short_tables(tmp_path, text):
    assert {name: odds.p for name, odds in table(tmp_path, text).causes.items()} == {
        "a": Fraction(3, 100),
        "b": Fraction(1, 2),
    }


@pytest.mark.parametrize(
    ("text", "line", "problem"),
    [
        ("cause,p\na,0.1\na,0.2", 3, "repeated"),
        ("cause,p\na,0.1\nb,97", 3, "outside 0 to 1"),
        ("cause,p,note\na,0,97", 2, "more cells"),
        ("cause,p\na,0.1\n,0.2", 3, "no cause"),
        ("cause,p,givn\na,0.1,b", 1, "cannot tell what the column"),
        ("cause,p,group\na,0.7,g\nb,0.6,g", 2, "above 1"),
        ("cause,p\nthe door is open,0.1", 2, "not a cause's id"),
    ],
)
def test_mistakes_are_refused_with_their_row(tmp_path, text, line, problem):
    with pytest.raises(InputError, match=problem) as caught:
        table(tmp_path, text)
    assert f"profile.csv:{line}" in caught.value.place

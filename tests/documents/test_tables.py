"""CSV, TSV and Excel, and how the columns of any table are chosen."""

import pytest
from openpyxl.styles import Font

from cega.errors import InputError
from tests.documents.writers import xlsx

STOP, START = "If the tank is full, the pump shall stop.", "The pump shall start."
BOTH = [("R-1", STOP), ("R-2", START)]


@pytest.mark.parametrize(
    "content",
    [
        f'ID,Requirement\nR-1,"{STOP}"\nR-2,{START}',
        f"ID,Requirement\nR-1,{STOP}\nR-2,{START}",
        f"Pump SRS;;\nVersion 2;;\n;;\nID;Text;Comment\n\nR-1;{STOP};Fine, really\n;;\nR-2;{START};",
        f"sep=;\nID;Text\nR-1;{STOP}\nR-2;{START}",
        f"Requirement\tReq. No.\n{STOP}\tR-1\n{START}\tR-2",
        f'ID,Text\nR-1,"If the tank is full,\r\nthe pump\nshall stop."\nR-2,{START}',
        f'R-1,"{STOP}",High\nR-2,{START},Low',
        f"Key;Summary;Description;Rationale\nJ-77;R-1;{STOP};It must not spill.\nJ-78;R-2;{START};It must fill.",
        f"No;Custom field (Requirement ID);Description\n5091;R-1;{STOP}\n5092;R-2;{START}",
        f"ID;Test Requirement;Owner\nR-1;{STOP};Al\nR-2;{START};Al",
        f"ID;Condition;Response\nR-1;If the tank is full;the pump shall stop.\nR-2;;{START}",
        f"ID;Text\nR-1;{STOP}\nID;Text\nR-2;{START}",
    ],
)
def test_the_requirement_and_id_columns_are_found(reading, content):
    read = reading("a.csv", content)
    assert (read.pairs, read.warnings) == (BOTH, {})


AMBIGUOUS = "ID,Customer wording,Supplier wording\n1,The pump shall stop.,The pump shall halt."


def test_ambiguous_columns_are_named_with_the_option_that_chooses(reading):
    with pytest.raises(InputError, match=r"(?s)'Customer wording' or 'Supplier wording'.*--text-column.*cega\.yaml"):
        reading("a.csv", AMBIGUOUS)


@pytest.mark.parametrize("column", ["supplier wording", "C", "3"])
def test_a_column_is_chosen_by_heading_letter_or_number(reading, column):
    assert reading("a.csv", AMBIGUOUS, text_column=column).pairs == [("1", "The pump shall halt.")]


def test_a_mistyped_column(reading):
    with pytest.raises(InputError, match="Did you mean 'Supplier wording'"):
        reading("a.csv", AMBIGUOUS, text_column="suplier wording")


@pytest.mark.parametrize(
    ("content", "column"),
    [
        (f"ID;Requirement;Comment\nR-1;{STOP};\nR-2;;{START}", "Comment"),
        (f"ID;Requirement;Derived\nR-1;{STOP};{START}", "Derived"),
        (f"ID;Mode;Requirement\nR-1;Manual;{STOP}", "Mode"),
    ],
)
def test_an_unread_column_that_matters_is_reported(reading, content, column):
    read = reading("a.csv", content)
    assert read.pairs == [("R-1", STOP)]
    assert f"column '{column}' was not read" in read.warnings["unread-column"]


def test_headings_information_and_deleted_rows_of_an_export(reading):
    read = reading(
        "a.csv",
        f"""\
        Object Identifier;Object Heading;Object Text;Object Type;Status
        P_1;1 Pump;;Heading;
        P_2;;The pump is in the cellar.;Information;
        P_3;;{STOP};Requirement;Approved
        P_4;;The pump shall sing.;Requirement;Deleted
        P_5;;{START};Information;Draft
        """,
    )
    assert read.pairs == [("P_3", STOP), ("P_5", START)]
    assert (read.sections, read.notes) == (["1 Pump"] * 2, ["The pump is in the cellar."])
    assert "a.csv:row5" in read.warnings["left-out-deleted"]


def test_a_list_in_the_rows_below(reading):
    read = reading("a.csv", "ID,Requirement\nR3,The pump shall start if:\n,a) the tank is low\n,b) the key is on")
    assert read.pairs == [("R3", "The pump shall start if: a) the tank is low b) the key is on")]


def test_ids_that_look_like_numbers_stay_as_shown(reading):
    def show_two_decimals(book):
        book["SRS"]["A4"].number_format = "0.00"

    assert [key for key, _ in reading("a.csv", f"ID;Text\n4.2;{STOP}\n4.20;{START}").pairs] == ["4.2", "4.20"]
    rows = [["ID", "Text"], ["4.2", STOP], ["4.20", START], [4.3, "It shall beep."], [7, "It shall blink."]]
    read = reading("a.xlsx", xlsx({"SRS": rows}, show_two_decimals))
    assert [key for key, _ in read.pairs] == ["4.2", "4.20", "4.30", "7"]


def test_a_messy_workbook(reading):
    def mess_up(book):
        book["Pump"].merge_cells("B1:D1")
        book["Pump"].merge_cells("B4:B5")
        book["Pump"]["C6"].font = Font(strike=True)
        book["Old"].sheet_state = "hidden"

    sheets = {
        "Cover": [["Pump SRS"], ["Version", 2], ["Purpose", "This is what the plant is for."]],
        "Pump": [
            [None, "Pump requirements"],
            [],
            [None, "ID", "Requirement", "Comment"],
            [None, "R-1", STOP, "Agreed with the customer"],
            [None, None, START],
            [None, "R-2", "The pump shall sing."],
        ],
        "Trace": [["ID", "Requirement", "Test"], ["R-1", STOP, "T-1"]],
        "Old": [["ID", "Requirement"], ["R-9", "The pump shall dance."]],
    }
    read = reading("a.XLSX", xlsx(sheets, mess_up))
    assert read.pairs == [("R-1", STOP), ("R-1", START)]
    assert read.places == ["a.XLSX:Pump!row4", "a.XLSX:Pump!row5"]
    assert set(read.warnings) == {"hidden-sheet", "left-out-deleted"}
    assert reading("a.xlsx", xlsx(sheets, mess_up), sheet="old").pairs == [("R-9", "The pump shall dance.")]


def test_a_form_for_each_requirement(reading):
    form = "<table><tr><td>ID<td>{}<tr><td>Description<td>{}<tr><td>Rationale<td>It must last.<tr><td>Status<td>{}"
    forms = [("R-1", STOP, "Open"), ("R-3", "The pump shall sing.", "Deleted"), ("R-2", START, "Open")]
    assert reading("a.html", "</table>".join(form.format(*fields) for fields in forms)).pairs == BOTH

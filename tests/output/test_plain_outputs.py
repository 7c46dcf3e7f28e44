import csv
import io

from cega.output.csv_table import csv_table
from cega.output.terminal import harmless, table
from cega.wording import chance


def test_a_spreadsheet_runs_no_cell():
    text = csv_table(["=head"], [["=1+1"], [" @SUM(A1)"], ["-x"], ["\tx"], ["a\r=b"], [-3], ["plain, text"]])
    cells = [cell for (cell,) in csv.reader(io.StringIO(text))]
    assert cells == ["'=head", "'=1+1", "' @SUM(A1)", "'-x", "'\tx", "a\n=b", "-3", "plain, text"]


def test_a_terminal_obeys_no_text():
    assert harmless("\x1b[2J[red]a\nb") == "\ufffd[2J[red]a\nb"


def test_columns_line_up():
    assert table(["n", "name"], [["10", "ten"], ["2", "two"]], right=[0]) == "   n  name\n  10  ten\n   2  two"


def test_a_near_certainty_is_not_printed_as_one():
    assert [chance(p) for p in (0.99999, 1.0, 0.012345, 1e-40)] == ["0.99999", "1", "0.0123", "1e-40"]

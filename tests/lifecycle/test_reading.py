from datetime import date, datetime

import openpyxl
import pytest

from cega.errors import InputError
from cega.lifecycle import FailureCounts
from cega.lifecycle.reading.dates import parse_date
from cega.lifecycle.reading.failure_data import FailureOptions, read_failures
from cega.lifecycle.reading.failure_groups import read_failure_groups
from cega.lifecycle.reading.sheet import TableOptions


def codes(data):
    return [warning.code for warning in data.warnings]


@pytest.mark.parametrize(
    "lines",
    [
        ["interval,failures", "1,5", "2,", "3,0", "4,1200"],
        ["Test log, release 2", "Exported,2024-03-01", "", "INTERVAL,Failures", "1,5", "2,n/a", "3,0", "4,1200"],
        ["Defects;Week;Note", "5;1;x", "-;2;", "0;3;", "1 200;4;"],
        ["sep=|", "Day|Number of failures", "0|5", "2|0", "3|1200", "4|", "5|"],
        ["interval\tfailures", "1\t5.0", "2\t", "3\t0.0", "4\t1,200.0", "Total\t1205"],
        ["week,tickets", "(no.),(count)", "1,5", "2,", "3,0", "4,1200"],
        ["T,FC,CFC", "10,5,5", "20,,5", "30,0,5", "40,1200,1205"],
    ],
)
def test_counts_as_people_keep_them(table, lines):
    assert read_failures(table(*lines)).failures.counts == (5, None, 0, 1200)


@pytest.mark.parametrize(
    "lines",
    [
        ["failure,time", "1,1.5", "2,4", "3,1004"],
        ["Failure;Failure Time (h)", "1;1,5", "2;4", "3;1.004"],
        ["failure,time", '1,"1,5"', "2,4", "3,1004"],
        ["Hours between failures", "1.5", "2.5", "1e3"],
        ["FN,IF,FT", "1,1.5,1.5", "2,2.5,4", "3,1000,1004"],
    ],
)
def test_times_as_people_keep_them(table, lines):
    assert read_failures(table(*lines)).failures.times == (1.5, 4, 1004)


def test_running_totals_and_uneven_intervals(table):
    failures = read_failures(table("hours,cumulative failures", "8,5", "24,9", "30,9")).failures
    assert failures == FailureCounts((5, 4, 0), (8, 24, 30), "hour")


def test_a_table_with_no_header_must_be_explained(table):
    path = table("3", "5", "9")
    with pytest.raises(InputError, match="--kind"):
        read_failures(path)
    assert read_failures(path, FailureOptions(kind="gaps", end=20)).failures.times == (3, 8, 17)


def test_what_is_assumed_about_interval_numbers_is_said(table):
    data = read_failures(table("week,failures", "14,5", "16,3"))
    assert data.failures.counts == (5, None, 3)
    assert codes(data) == ["late-first-interval", "intervals-skipped"]


@pytest.mark.parametrize(
    ("lines", "place", "message"),
    [
        (["interval,failures", "1,5", "2,-1"], 3, "is negative"),
        (["Title", "", "interval,failures", "1,5", "2,many"], 5, "'many' in column 'failures' is not a number"),
        (["interval,failures", "1,inf"], 2, "not a number"),
        (["interval,failures", "1,1e999"], 2, "out of range"),
        (["interval,failures", "1,5", "1,6"], 3, "repeats 1"),
        (["failure,time", "1,5", "2,4"], 3, "goes backwards, from 5 to 4"),
        (["failure,time", "1,5", "2,"], 3, "no value"),
        (["failure,time", "1,5,5", "2,7,25"], 2, "more cells than the header"),
        (["failure;time", "1;900", "2;1,250"], 3, "--decimal"),
        (["failure;time", "1;1,5", "2;2.5"], 3, "one decimal mark"),
        (["id,created", "1,01/02/2024", "2,03/02/2024"], 2, "--date-order"),
        (["id,created", "1,13/02/2024", "2,02/14/2024"], 3, "other way round"),
        (["id,created", "1,2024-02-01", "2,2024-02-30"], 3, "not a date"),
        (["id,created", "1,2024-02-01", "2,"], 3, "no date"),
    ],
)
def test_a_mistake_gets_its_file_row_and_reason(table, lines, place, message):
    with pytest.raises(InputError, match=message) as error:
        read_failures(table(*lines))
    assert error.value.place.endswith(f"data.csv:{place}")


def test_options_settle_what_is_ambiguous(table):
    path = table("failure;time", "1;1,250")
    marks = [read_failures(path, FailureOptions(TableOptions(decimal=mark))).failures.times for mark in ",."]
    assert marks == [(1.25,), (1250,)]
    path = table("id,created", "1,01/02/2024", "2,03/02/2024")
    options = FailureOptions(TableOptions(date_order="month-first"), period="month")
    assert read_failures(path, options).failures.counts == (1, 0, 1)


@pytest.mark.parametrize(
    "text",
    [
        "2024-03-05",
        "2024-03-05T23:10:00.123+0100",
        "2024-03-05T23:10:00Z",
        "2024/3/5 9:05",
        "20240305",
        "05.03.2024",
        "5/3/24 11:10 PM",
        "05/Mar/24 3:15 PM",
        "Tuesday, March 5th, 2024",
        "5 Mar 2024 10:00:00 UTC",
    ],
)
def test_dates(text):
    assert parse_date(text, "day-first") == date(2024, 3, 5)


@pytest.mark.parametrize("text", ["1.2.3", "2024.5", "PRJ-12", "3/4", "1500", "v1.10.2024"])
def test_not_dates(text):
    assert parse_date(text, "day-first") is None


LOG = (
    "Key,Severity,Resolved,Created,Time spent",
    "P-4,minor,,02/02/2024,3",
    "P-3,Major,01/03/2024,21/01/2024,1",
    "P-2,major,01/03/2024,15/01/2024,8",
    "P-1,,01/03/2024,14/01/2024,2",
)


def test_a_trackers_export_is_counted_by_calendar_period(table):
    def counts(**options):
        return read_failures(table(*LOG), FailureOptions(**options)).failures.counts

    assert counts() == (1, 2, 0, 1)
    assert counts(period="month") == (3, 1)
    assert counts(period="day") == (1, 1, *[0] * 5, 1, *[0] * 11, 1)
    assert counts(end=date(2024, 2, 18)) == (1, 2, 0, 1, 0, 0)


def test_an_unfinished_last_period_is_pointed_out(table):
    assert "--end 2024-01-31" in read_failures(table(*LOG), FailureOptions(period="month")).warnings[0].message
    assert codes(read_failures(table(*LOG), FailureOptions(period="month", end=date(2024, 1, 31)))) == ["row-left-out"]


def test_groups_share_a_calendar_and_a_date_order(table):
    groups, _ = read_failure_groups(table(*LOG), "severity", FailureOptions(), same_clock=True)
    counts = {name: failures.counts for name, failures in groups.items()}
    assert counts == {"minor": (0, 0, 0, 1), "Major": (0, 2, 0, 0), "(none)": (1, 0, 0, 0)}


def test_groups_of_counts_are_lined_up(table):
    path = table("kind,week,failures", "a,1,5", "a,3,2", "b,2,7", "b,3,1")
    groups, _ = read_failure_groups(path, "kind", FailureOptions(), same_clock=True)
    assert [failures.counts for failures in groups.values()] == [(5, 0, 2), (0, 7, 1)]


def test_a_log_with_day_numbers_in_any_order(table):
    path = table("id,kind,day", "7,a,9", "8,b,4", "9,a,2")
    groups, _ = read_failure_groups(path, "kind", FailureOptions(), same_clock=True)
    assert [(failures.times, failures.end) for failures in groups.values()] == [((2, 9), 9), ((4,), 9)]


def test_a_trackers_other_columns_are_not_taken_for_failure_data(table):
    path = table("Errors,Days since last update,Created", "timeout,3,45292", "crash,1,45299.5")
    data = read_failures(path)
    assert data.failures.counts == (1, 1)
    assert "by week from 2024-01-01" in data.description


def test_dates_beside_an_unknown_number_are_not_taken_for_a_log(table):
    path = table("date,tickets", "2024-01-01,7", "2024-01-08,4")
    with pytest.raises(InputError, match="--kind"):
        read_failures(path)
    assert read_failures(path, FailureOptions(kind="counts")).failures.counts == (7, 4)


def test_dated_counts(table):
    path = table("date,failures", "2024-01-04,3", "2024-01-05,2", "2024-01-08,4")
    data = read_failures(path)
    assert (data.failures.counts, codes(data)) == ((3, 2, 4), ["uneven-dates"])
    assert read_failures(path, FailureOptions(period="week")).failures.counts == (5, 4)


def test_a_workbook_with_a_cover_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Defect report"])
    sheet = book.create_sheet("Log")
    for row in (
        ["All defects"],
        [],
        [None, "Id", "Opened"],
        [None, 1, datetime(2024, 1, 2, 9)],
        [None, 2, date(2024, 1, 12)],
    ):
        sheet.append(row)
    book.save(tmp_path / "log.xlsx")
    assert read_failures(tmp_path / "log.xlsx").failures.counts == (1, 1)

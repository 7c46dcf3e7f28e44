"""Data that would give a confident figure for the wrong reason."""

from itertools import accumulate

import pytest

from cega.errors import InputError
from cega.lifecycle import FailureCounts, fit_growth, fit_phases, plan_phases
from cega.lifecycle.phase_names import DEVELOPMENT_PHASES
from cega.lifecycle.reading.failure_data import FailureOptions, read_failures

COUNTS = (6, 9, 14, 13, 11, 8, 6, 3, 2)
TIMES = (3, 10, 12, 30, 41, 75, 90, 160)


def codes(result):
    return [warning.code for warning in result.warnings]


def numbered(header, values, label=str):
    return [header, *(f"{label(number)},{value}" for number, value in enumerate(values, 1))]


def log(*last_rows):
    return ["Key,Status,Created", *(f"P-{day},Closed,2024-01-{day:02}" for day in range(1, 27)), *last_rows]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (numbered("week,failures", COUNTS), []),
        (numbered("week,failures", accumulate(COUNTS)), ["may-be-running-totals"]),
        (numbered("failure,time between failures", TIMES), ["may-be-running-totals"]),
        (numbered("week,test hours,failures", COUNTS, lambda n: f"{n},40"), []),
        (numbered("week,test hours,failures", COUNTS, lambda n: f"{n},{44 - 4 * n}"), ["effort-not-used"]),
        (numbered("hours,failures", COUNTS, lambda n: n * n), []),
        (numbered("failure,time", TIMES), []),
        (numbered("failure,time", TIMES, lambda n: 2 * n), ["one-failure-a-row"]),
        (numbered("failure,time", [1_700_000_000 + time for time in TIMES]), ["late-start"]),
        (log(), []),
        (log("P-3,Closed,2024-01-03"), ["repeated-defects"]),
        (log("P-40,Duplicate,2024-01-03"), ["rejected-defects"]),
    ],
)
def test_a_table_that_may_mean_something_else(table, lines, expected):
    assert codes(read_failures(table(*lines))) == expected


def test_a_stray_early_date(table):
    rows = [f"P-{week},Closed,2024-{week:02}-05" for week in range(1, 13)]
    assert "late-start" in codes(read_failures(table("Key,Status,Created", "P-0,Closed,1970-01-01", *rows)))


def test_a_kind_that_the_user_gives_is_not_doubted(table):
    path = table(*numbered("week,failures", accumulate(COUNTS)))
    assert codes(read_failures(path, FailureOptions(kind="counts"))) == []


@pytest.mark.parametrize(
    ("heading", "labels"),
    [
        ("week", ["Week 1", "Week 2", "week 4"]),
        ("sprint", ["S1", "S2", "S4"]),
        ("month", ["202411", "202412", "202502"]),
        ("week", ["202052", "202053", "202102"]),
    ],
)
def test_labels_that_number_the_intervals(table, heading, labels):
    rows = [f"{label},{count}" for label, count in zip(labels, (5, 3, 1), strict=True)]
    read = read_failures(table(f"{heading},failures", *rows))
    assert (read.failures.counts, codes(read)) == ((5, 3, None, 1), ["intervals-skipped"])
    with pytest.raises(InputError, match="goes backwards"):
        read_failures(table(f"{heading},failures", *reversed(rows)))


@pytest.mark.parametrize(
    ("counts", "model", "doubted"),
    [
        ((1, 2, 4, 8, 16, 30), "inflection-s", True),
        ((11, 10, 10, 9, 10, 9), "goel-okumoto", True),
        (COUNTS, "auto", False),
    ],
)
def test_a_finite_fit_that_is_no_better_than_an_endless_one(counts, model, doubted):
    growth = fit_growth(FailureCounts(counts), model)
    assert growth.converged
    assert ("may-not-level-off" in codes(growth)) == doubted


def test_no_total_is_below_the_failures_seen():
    assert fit_growth(FailureCounts((20, 12, 5, 2, 1, 0, 0)), "goel-okumoto").forecast.total.low == 40


def test_a_total_says_that_it_fills_gaps(cega, counts_file, tmp_path):
    chart = tmp_path / "chart.svg"
    run = cega("growth", counts_file([6, 9, None, 13, 11, None, 6, 3, 2]), "--model", "sweep", "--plot", chart)
    assert "No data" in chart.read_text(encoding="utf-8")
    assert "For the 2 intervals with no data" in " ".join(run.out.split())


@pytest.mark.parametrize(("last", "doubted"), [("After release", True), ("operations", True), ("field test", False)])
def test_a_phase_that_comes_after_release(last, doubted):
    names = (*DEVELOPMENT_PHASES, last)
    assert ("phase-after-release" in codes(fit_phases([20, 39, 28, 11, 2, 1, 3], names))) == doubted
    assert ("phase-after-release" in codes(plan_phases(100, peak=1.5, names=names))) == doubted


def test_efficiency_has_the_range_of_past_projects():
    # Past projects let 0.068 defects escape for each one found, at the top of their range.
    fit = fit_phases([3.9, 7.8])
    assert fit.efficiency_range.low == pytest.approx(1 / 1.068, rel=1e-3)
    assert fit.efficiency in fit.efficiency_range


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["release,failures", "v1.9,10", "v1.10,5", "v2.0,1"], []),
        (["release,failures", "v2.0,1", "v1.10,5", "v1.9,10"], ["releases-out-of-order"]),
        (["release,date,failures", "2.0,2024-01-01,5", "1.9,2024-02-01,3"], []),
        (["release,KLOC,failures", "1,10,5", "2,20,3"], ["direction-assumed"]),
    ],
)
def test_releases_whose_trend_may_be_misread(cega, table, lines, expected):
    warnings = cega("stability", table(*lines), "--format", "json").json["warnings"]
    assert [warning["code"] for warning in warnings] == expected


def test_a_trend_of_drafts_inherits_their_placeholders(cega, table):
    draft = "- {{label: {}, conditional_failure_probability: {}, open_faults: 1, found_faults: 1, warnings: [{}]}}"
    lines = ["drafts:", draft.format("A", 0.25, "rests-on-placeholders"), draft.format("B", 0.001, "")]
    assert "'A' rested on placeholders" in cega("stability", table(*lines, name="history.yaml")).err


def test_one_interval_is_no_fit_for_schneidewind_either():
    assert codes(fit_growth(FailureCounts((5,)), "schneidewind"))[-1] == "no-fit"

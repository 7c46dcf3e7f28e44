import csv
import io

import pytest
from pytest import approx

from cega.lifecycle import FailureCounts, FailureTimes, fit_sweep

MANUAL = (1, 0, 1, 15, 15, 32, 29, 45, 34, 67, 41, 71, 77, 80, 80, 42, 60, 92, 31, 68, 51, 51, 30)
MANUAL_IN_FULL = (*MANUAL, 29, 31, 20, 31, 30, 7, 15, 3, 4, 15)


def test_the_manuals_33_intervals(cega, counts_file):
    fit = cega("growth", counts_file(MANUAL_IN_FULL), "--model", "sweep", "--next", 10, "--format", "json").json
    assert (fit["model"], fit["converged"], fit["peak"]) == ("sweep", True, 13.1)
    assert fit["total"] == approx(1250.3683, abs=1e-4)
    assert fit["remaining"] == approx(1250.3683 - sum(MANUAL_IN_FULL), abs=1e-4)
    assert fit["sheet"][0]["expected"] == approx(3.63775, abs=1e-5)
    assert fit["next"] == approx(46.648, abs=1e-3)
    assert {m["share"]: m["intervals"] for m in fit["milestones"]} == approx({0.999: 48.69, 0.9999: 56.22}, abs=5e-3)


def test_the_manuals_first_23_intervals():
    fit = fit_sweep(FailureCounts(MANUAL), horizon=10)
    assert (fit.peak, fit.total, fit.next) == approx((14.9, 1455.0403, 316.8047), abs=1e-4)
    assert fit.share_found == approx(0.6962, abs=1e-4)


def test_the_manuals_13_weeks():
    fit = fit_sweep(FailureCounts((1, 2, 1, 3, 4, 8, 5, 1, 10, 8, 9, 6, 4)))
    assert (fit.peak, fit.total) == approx((9.9, 107.313), abs=1e-3)


def test_the_manuals_data_sheet(cega, counts_file):
    rows = list(csv.DictReader(io.StringIO(cega("growth", counts_file(MANUAL), "--model=sweep", "--format=csv").out)))
    assert [float(cell) for cell in rows[3].values()] == approx(
        [4, 15, 22.3023, -7.3023, -0.4868, 0.0354, 17, 51.4981, -34.4981, -2.0293], abs=1e-4
    )
    assert rows[1]["relative_delta"] == ""


def test_the_manuals_groups():
    data = FailureCounts(MANUAL)
    assert data.grouped(2).counts == (1, 16, 47, 74, 101, 112, 157, 122, 152, 99, 102)
    assert data.grouped(2, "front").counts[:2] == (1, 30)


def test_trimmed_failures_are_reported(cega, counts_file):
    assert "30 of the failures" in cega("growth", counts_file(MANUAL), "--model", "sweep", "--group", 2).err


def test_a_group_with_a_gap_has_no_data():
    assert FailureCounts((1, 2, 3, None, 5, 6)).grouped(2).counts == (3, None, 11)


def test_times_are_counted_in_whole_intervals():
    assert FailureTimes((0, 0.1, 0.2, 0.3, 0.3, 0.35)).counted(0.1).counts == (2, 1, 2)


def test_missing_intervals_are_skipped():
    exact = [row.expected for row in fit_sweep(FailureCounts(MANUAL)).sheet]
    fit = fit_sweep(FailureCounts((*exact[:9], None, None, *exact[11:])))
    assert (fit.peak, fit.total) == approx((14.9, 1455.0403), abs=1e-4)


@pytest.mark.parametrize("counts", [(1, 4, 9, 16, 25), (100, 0, 0), (None,) * 40 + (1, 9)])
def test_a_peak_at_the_edge_is_no_fit(cega, counts_file, counts):
    fit = cega("growth", counts_file(counts), "--model", "sweep", "--format", "json").json
    assert fit["converged"] is False
    assert {fit[key] for key in ("total", "peak", "remaining", "next", "parameters")} == {None}

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from cega.errors import InputError
from cega.lifecycle import PastProject, Tolerance, calibrate, fit_phases, plan_phases
from cega.lifecycle.calibration import student_quantile


def share(step, peak):
    return math.exp(-((step - 1) ** 2) / (2 * peak**2)) - math.exp(-(step**2) / (2 * peak**2))


def test_the_sweep_manuals_phase_example(cega, table):
    result = cega("phases", table("phase,defects", "Preliminary Design,3.9", "detailed_design,7.8"), "--format", "json")
    fit = result.json
    assert (fit["peak"], fit["total"], fit["latent"]) == (1.5, approx(19.86796, abs=1e-5), approx(0.006665, abs=1e-6))
    assert [p["expected"] for p in fit["phases"]] == approx([3.9589, 7.7411, 5.4791, 2.1213, 0.4907, 0.0701], abs=1e-4)
    assert fit["efficiency"] == approx(1 - math.exp(-8))
    assert fit["phases"][-1]["name"] == "system test"


def test_a_missing_phase_is_skipped_and_a_zero_is_not():
    counts = [500 * share(step, 2.2) for step in (1, 2, 3, 4)]
    fit = fit_phases([counts[0], None, *counts[2:]])
    assert (fit.peak, fit.total) == (2.2, approx(500))
    assert fit_phases([counts[0], 0, *counts[2:]]).peak != 2.2


def test_a_set_peak_leaves_only_the_total_to_fit():
    fit = fit_phases([10], peak=2)
    assert fit.assumed_peak
    assert fit.total == approx(10 / share(1, 2))


@pytest.mark.parametrize("counts", [[1, 10, 100], [100, 1]])
def test_a_peak_at_the_edge_is_no_fit_but_still_has_ranges(counts):
    fit = fit_phases(counts)
    assert not fit.converged
    assert {fit.total, fit.peak, fit.latent, fit.efficiency, fit.phases[0].expected} == {None}
    assert sum(counts) < fit.total_range.low < fit.total_range.high
    assert [warning.code for warning in fit.warnings] == ["no-fit"]


def test_a_range_takes_in_a_curve_that_is_unlike_past_projects_and_says_so():
    fit = fit_phases([106, 53, 26, 3])
    assert fit.latent_range.low == fit.latent < 1e-9
    assert fit.latent_range.high > 1
    assert [warning.code for warning in fit.warnings] == ["curve-unlike-past-projects"]


def test_small_counts_give_wider_ranges():
    few, many = (fit_phases([n, 2 * n, 2 * n], peak=2).later_range for n in (1, 1000))
    assert few.high / few.low > 1.05 * many.high / many.low


@pytest.mark.parametrize("size", [6, 19])
def test_own_calibration_holds_a_new_project_four_times_in_five(size):
    random = np.random.default_rng(size)
    held = []
    for _ in range(600):
        *past, new = 1000 * random.lognormal(-1, 0.8, size + 1)
        calibration = calibrate([PastProject((200, 300, 300, 200, later / 2, later / 2)) for later in past])
        fit = fit_phases([200, 300, 300, 200], peak=2.5, calibration=calibration)
        held.append(new in fit.later_range)
    assert np.mean(held) == approx(0.8, abs=0.05)


def test_past_projects_come_from_a_table(cega, table):
    rows = (f"P{n},10,30,40,20,{n},{n},1" for n in range(1, 20))
    past = table("Project,a,b,c,d,e,f,After release", *rows, name="past.csv")
    data = table("phase,defects", "1,15.5", "2,34.5", "3,30.5", "4,19.5")
    fit = cega("phases", data, "--past-projects", past, "--format", "json").json
    # Of 19 projects the 2nd and the 18th bound the range; they went on to find 4 and 36 for each 100.
    assert fit["later_range"] == approx({"low": 4, "high": 36})
    assert fit["calibration"] == "the 19 projects in past.csv"


def test_too_few_past_projects_are_refused():
    with pytest.raises(InputError, match="at least 5"):
        calibrate([PastProject((1, 2, 3, 4, 5, 6))] * 4)


@pytest.mark.parametrize("freedom", [4, 5, 7])
def test_student_quantile(freedom):
    assert student_quantile(0.9, freedom) == approx(stats.t.ppf(0.9, freedom), abs=1e-3)


@pytest.mark.parametrize(
    ("rows", "options", "first", "size"),
    [
        (["requirements,4", "coding,9"], [], "requirements", 7),
        (["1,4", "2,9"], ["--phases", "acceptance"], "requirements", 8),
        (["a,4", "b,9"], ["--phases", "a,b,c,d,e,f,g,h,i"], "a", 9),
        (["concept,4", "b,9", "c,", "d,", "e,", "f,", "g,"], [], "concept", 7),
    ],
)
def test_sets_of_phases(cega, table, rows, options, first, size):
    phases = cega("phases", table("phase,defects", *rows), *options, "--format", "json").json["phases"]
    assert (phases[0]["name"], phases[0]["actual"], len(phases)) == (first, 4, size)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["code,4"], "at least two phases"),
        (["code,0", "unit test,0"], "no phase has any defects"),
        (["code,4", "Coding,5"], "data.csv:3: the phase 'Coding' is listed twice"),
        (["code,4", "unit tset,5"], "Did you mean 'unit test'?"),
        ([f"p{n},1" for n in range(10)], "6 to 9 phases, not 10"),
    ],
)
def test_bad_phase_data(cega, table, rows, message):
    result = cega("phases", table("phase,defects", *rows))
    assert result.status == 2
    assert message in result.err


def test_the_sweep_manuals_plan(cega):
    plan = cega("plan", "--total", 100, "--peak", 1.5, "--format", "json").json
    assert [p["expected"] for p in plan["phases"]] == approx([19.926, 38.963, 27.578, 10.677, 2.470, 0.353], abs=1e-3)
    assert plan["latent"] == approx(0.033546, abs=1e-6)


def test_a_latent_goal_decides_the_peak():
    assert plan_phases(100, latent=100 * math.exp(-8)).peak == approx(1.5)
    assert [warning.code for warning in plan_phases(100, latent=90).warnings] == ["peak-after-release"]


def test_a_signal_to_noise_ratio_is_a_band_of_its_inverse():
    band = plan_phases(100, peak=1.5, tolerance=Tolerance.from_signal_to_noise(4)).phases[0].band
    assert (band.low, band.high) == approx((0.75 * 19.926, 1.25 * 19.926), abs=1e-3)


def test_counts_outside_the_band_are_flagged(cega, table):
    actual = table("phase,defects", "1,25", "2,51", "3,24")
    result = cega(
        "plan", "--total", 100, "--peak", 1.5, "--tolerance", "10:30%", "--actual", actual, "--format", "json"
    )
    assert [phase["status"] for phase in result.json["phases"]] == ["within", "above", "below", None, None, None]
    assert result.err.count("outside-band") == 2


@pytest.mark.parametrize(
    "options",
    [
        "--total 100",
        "--total 100 --peak 2 --latent 1",
        "--total 0 --peak 2",
        "--total nan --peak 2",
        "--total 100 --peak 7",
        "--total 100 --latent 100",
        "--total 100 --peak 2 --signal-to-noise 1",
        "--total 100 --peak 2 --tolerance 120",
        "--total 100 --peak 2 --phases a,b,c",
    ],
)
def test_bad_plans(cega, options):
    result = cega("plan", *options.split())
    assert (result.status, result.out) == (2, "")
    assert result.err.startswith("error: ")

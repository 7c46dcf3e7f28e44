import pytest
from pytest import approx

from cega.lifecycle import FailureCounts, FailureTimes, measure_shapes, measure_stability

SHUTTLE = (
    "Release,MTTF,Failures per KLOC",
    "A,179.7,0.750",
    "B,409.6,0.877",
    "C,406.0,1.695",
    "D,192.3,0.984",
    "E,374.6,0.568",
    "J,73.6,0.238",
    "O,68.8,0.327",
)


def changes(result):
    return {name: metric["change_metric"] for name, metric in result.json["metrics"].items()}


def test_schneidewinds_shuttle_releases(cega, table):
    result = cega("stability", table(*SHUTTLE), "--format", "json")
    assert changes(result) == approx({"MTTF": -0.059, "Failures per KLOC": 0.087}, abs=1e-3)
    assert [m["standard_deviation"] for m in result.json["metrics"].values()] == approx([0.540, 0.441], abs=1e-3)
    assert result.json["overall"] == approx(0.014, abs=1e-3)


def test_his_test_time_to_one_remaining_failure():
    trend = measure_stability("ABCDEJO", {"x": [77.01, 64.11, 32.36, 84.56, 83.29, 76.88, 46.49]}).metrics["x"]
    assert (trend.change_metric, trend.standard_deviation) == approx((0.089, 0.392), abs=1e-3)


def test_the_user_sets_the_direction(cega, table):
    result = cega("stability", table(*SHUTTLE), "--lower", "mttf", "--higher", "failures_per_kloc", "--format", "json")
    assert list(changes(result).values()) == approx([0.059, -0.087], abs=1e-3)


@pytest.mark.parametrize(
    ("name", "better"),
    [
        ("mttf_days", "higher"),
        ("Time to Next Failure", "higher"),
        ("MeanTimeBetweenFailures", "higher"),
        ("test time per KLOC", "lower"),
        ("time to fix", "lower"),
    ],
)
def test_only_times_to_failure_are_better_higher(name, better):
    assert measure_stability("AB", {name: [1, 2]}).metrics[name].better == better


def test_zeros_and_gaps():
    stability = measure_stability("ABCD", {"x": [4, None, 0, 0], "y": [1, None, None, None], "z": [1, 2, None, None]})
    assert stability.metrics["x"].changes == (None, None, 1, 0)
    assert stability.metrics["z"].standard_deviation is None
    assert [warning.code for warning in stability.warnings] == ["metric-left-out"]


def test_metrics_for_each_kloc(cega, table):
    data = table("Version,Date,KLOC,Failures,Test time", "1.9,2024-01-05,2,10,100", "1.10,2024-06-05,8,10,200")
    result = cega("stability", data, "--size", "kloc", "--format", "json")
    assert changes(result) == {"MTTF": 0.5, "Failures per KLOC": 0.75, "Test time per KLOC": 0.5}
    assert result.json["releases"] == ["1.9", "1.10"]


def test_newest_first_is_pointed_out(cega, table):
    assert "oldest first" in cega("stability", table("release,date,x", "B,2024-06-05,1", "A,2024-01-05,2")).err


def test_a_reviews_history(cega, table, tmp_path):
    drafts = (("unread", 0, 0, 0), ("first", 0.04, 4, 4), ("second", 0.01, 2, 5))
    line = "  - {{label: {}, conditional_failure_probability: {}, open_faults: {}, found_faults: {}}}"
    history = table("drafts:", *(line.format(*draft) for draft in drafts), name="history.yaml")
    for path in (history, tmp_path):
        result = cega("stability", path, "--format", "json")
        assert changes(result) == approx({"conditional_failure_probability": 0.75, "open_faults": 0.5})


def test_a_review_with_no_history(cega, tmp_path):
    result = cega("stability", tmp_path)
    assert result.status == 2
    assert "--record" in result.err


def test_shape_of_counts():
    # The rate runs 2, 5, 4, 4.25, 3.4, 3, 2.71, 2.375.
    shape = measure_shapes({"A": FailureCounts((2, 8, 2, 5, 0, 1, 1, 0))}).releases["A"]
    assert (shape.peak_rate, shape.peak_time, shape.peak_percent) == (5, 2, 25)
    assert (shape.stable_percent, shape.steepest_fall_percent, shape.remaining_percent) == (50, 62.5, 75)
    assert (shape.final_rate, shape.final_slope) == approx((19 / 8, 19 / 8 - 19 / 7))


def test_a_rate_that_rises_to_the_end_is_never_stable():
    shape = measure_shapes({"A": FailureTimes((10, 15, 17, 17))}).releases["A"]
    assert (shape.stable_percent, shape.steepest_fall_percent, shape.peak_rate) == (100, 100, 4 / 17)


def test_shapes_across_releases(cega, table):
    releases = {"A": (1, 2, 9, 1), "B": (9, 1, 1, 0)}
    rows = (f"{name},{n},{count}" for name, counts in releases.items() for n, count in enumerate(counts, 1))
    result = cega("stability", table("release,interval,failures", *rows), "--by", "release", "--format", "json")
    assert [shape["stable_percent"] for shape in result.json["shapes"].values()] == [75, 25]
    assert changes(result)["stable_percent"] == approx(2 / 3)


@pytest.mark.parametrize("units", [",days,-", ",(days),(1/KLOC)"])
def test_a_row_of_units_is_no_release(cega, table, units):
    result = cega("stability", table(SHUTTLE[0], units, *SHUTTLE[1:]), "--format", "json")
    assert result.json["releases"] == [row.split(",")[0] for row in SHUTTLE[1:]]
    assert changes(result)["MTTF"] == approx(-0.059, abs=5e-4)

"""Expected values come from the textbook formulas below, maximised by another method than the package's."""

import math
from dataclasses import astuple

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from cega.errors import InputError
from cega.lifecycle import FailureCounts, FailureTimes, Goal, find_subpopulations, fit_growth
from cega.lifecycle.growth.curves import CURVES
from cega.lifecycle.growth.fitting import NoFit, fit_curve
from cega.lifecycle.growth.trend import laplace_trend

MEAN_VALUE = {
    "goel-okumoto": lambda t, N, b: N * (1 - np.exp(-b * t)),
    "delayed-s": lambda t, N, b: N * (1 - (1 + b * t) * np.exp(-b * t)),
    "inflection-s": lambda t, N, b, psi: N * (1 - np.exp(-b * t)) / (1 + psi * np.exp(-b * t)),
    "rayleigh": lambda t, N, b: N * (1 - np.exp(-b * t**2)),
    "weibull": lambda t, N, b, c: N * (1 - np.exp(-b * t**c)),
}
STARTS = {
    "goel-okumoto": [0.1],
    "delayed-s": [0.2],
    "inflection-s": [0.3, 3],
    "rayleigh": [0.02],
    "weibull": [0.05, 1.5],
}
COUNTS = FailureCounts((6, 9, 14, 13, 15, 11, 12, 8, 6, 7, 3, 4, 2, 1, 2))
GAPPED = FailureCounts((6, 9, None, 28, 11, 20, 6, 10, 4, 5), (1, 2, 3, 5, 6, 8, 9, 11, 12, 15))
TIMES = FailureTimes((0.8, 1.5, 2.1, 2.6, 3, 3, 3.7, 4.1, 4.6, 5.2, 5.9, 6.5, 7.4, 8.6, 10.1, 12.5), 16)


def log_likelihood(mean, data):
    if isinstance(data, FailureTimes):
        times = np.array(data.times)
        return np.log(mean(times + 1e-20j).imag / 1e-20).sum() - mean(data.end)
    starts, ends, counts = np.array(data.observed, dtype=float).T
    return stats.poisson.logpmf(counts, mean(ends) - mean(starts)).sum()


def expected_counts(model, *parameters, size=20):
    return FailureCounts(tuple(np.diff(MEAN_VALUE[model](np.arange(size + 1), *parameters)).round().tolist()))


@pytest.mark.parametrize("data", [COUNTS, GAPPED, TIMES], ids=["counts", "gapped", "times"])
@pytest.mark.parametrize("model", MEAN_VALUE)
def test_the_maximum_of_the_textbook_likelihood(model, data):
    reference = optimize.minimize(
        lambda logs: -log_likelihood(lambda t: MEAN_VALUE[model](t, *np.exp(logs)), data),
        np.log([data.found, *STARTS[model]]),
        method="Nelder-Mead",
        options={"xatol": 1e-6, "fatol": 1e-9},
    )
    fit = fit_curve(CURVES[model], data)
    assert fit.log_likelihood == approx(-reference.fun, abs=1e-6)
    assert list(fit.parameters.values()) == approx(np.exp(reference.x), rel=1e-3)
    assert fit.aic == approx(2 * len(reference.x) + 2 * reference.fun)


@pytest.mark.parametrize("scale", [1e-9, 1e12])
def test_the_unit_of_time_changes_no_total(scale):
    scaled = FailureTimes(tuple(time * scale for time in TIMES.times), TIMES.end * scale)
    assert fit_curve(CURVES["weibull"], scaled).total == approx(fit_curve(CURVES["weibull"], TIMES).total)


def test_the_inflection_curve_may_be_goel_and_okumotos():
    data = FailureCounts((40, 15, 9, 7, 5, 4, 3, 3))
    plain, inflected = (fit_curve(CURVES[name], data) for name in ("goel-okumoto", "inflection-s"))
    assert inflected.parameters == approx({**plain.parameters, "psi": 0}, rel=1e-5)
    assert inflected.aic == approx(plain.aic + 2)


@pytest.mark.parametrize(("middle", "finite"), [(4.99, True), (5, False), (5.01, False)])
def test_goel_okumoto_is_finite_just_when_the_mean_time_is_in_the_first_half(middle, finite):
    fit = fit_curve(CURVES["goel-okumoto"], FailureTimes((middle - 3, middle, middle + 3), 10))
    assert isinstance(fit, NoFit) != finite


@pytest.mark.parametrize("counts", [(1, 2, 4, 8, 16, 32), (9, 0, 0, 0), (0, 0, 0), (5,)])
@pytest.mark.parametrize("model", MEAN_VALUE)
def test_data_with_no_finite_maximum(model, counts):
    assert isinstance(fit_curve(CURVES[model], FailureCounts(counts)), NoFit)


def test_a_failure_at_time_zero_rules_out_only_the_curves_that_cannot_have_one():
    data = FailureTimes((0, *TIMES.times), 16)
    fitted = {name for name, curve in CURVES.items() if not isinstance(fit_curve(curve, data), NoFit)}
    assert fitted == {"goel-okumoto", "inflection-s"}


def test_no_growth_gives_no_figure(cega, table):
    data = table("hours between failures", *map(str, (50, 40, 30, 20, 10, 5, 2)))
    assert "no finite fit" in cega("growth", data, "--model", "goel-okumoto").out
    result = cega("growth", data, "--model", "goel-okumoto", "--goal-rate", 1, "--format", "json")
    assert (result.status, result.json["converged"]) == (0, False)
    assert {result.json[key] for key in ("parameters", "total", "remaining", "next", "log_likelihood", "aic")} == {None}
    assert [warning["code"] for warning in result.json["warnings"]] == ["no-growth", "no-fit"]


def test_laplace():
    assert laplace_trend(FailureCounts((10, 5, 3))).laplace == approx((11 - 18) / math.sqrt(8 / 12 * 18))
    assert laplace_trend(FailureTimes((1, 2, 6), 10)).laplace == approx((3 - 5) / (10 / math.sqrt(36)))
    assert laplace_trend(FailureTimes((1, 2, 6, 10))).laplace == approx(-1.2)
    verdicts = [laplace_trend(FailureCounts(counts)).verdict for counts in ((10, 5, 3), (5, 6, 5), (3, 5, 10))]
    assert verdicts == ["growth", "none", "decline"]


def test_forecasts_follow_from_the_parameters():
    goals = [Goal("remaining", 2), Goal("rate", 0.5), Goal("reliability", 0.9), Goal("share", 0.99), Goal("share", 0.1)]
    growth = fit_growth(COUNTS, "goel-okumoto", horizon=4, mission=2, goals=goals)
    N, b = growth.models[0].parameters.values()
    ahead, left = growth.forecast, N * math.exp(-15 * b)
    assert (ahead.total.value, ahead.remaining.value) == approx((N, N - COUNTS.found))
    assert ahead.next.value == approx(left * (1 - math.exp(-4 * b)))
    assert ahead.failure_rate.value == approx(b * left)
    assert ahead.time_to_next_failure.value == approx(-math.log(1 - 1 / left) / b)
    assert ahead.reliability.value == approx(math.exp(-left * (1 - math.exp(-2 * b))))
    may_be_left = (2, 0.5 / b, -math.log(0.9) / (1 - math.exp(-2 * b)), N / 100, left)
    assert [time.value for time in ahead.time_to_goals] == approx([math.log(left / n) / b for n in may_be_left])


def test_a_rate_that_has_yet_to_peak_has_not_met_its_goal():
    growth = fit_growth(expected_counts("rayleigh", 1e5, 0.001), "rayleigh", goals=[Goal("rate", 2700)])
    N, b = growth.models[0].parameters.values()
    falling = optimize.brentq(lambda t: 2 * N * b * t * math.exp(-b * t**2) - 2700, 22.4, 99)
    assert growth.forecast.failure_rate.value < 2700
    assert growth.forecast.time_to_goals[0].value == approx(falling - 20)


def test_no_next_failure_is_expected_when_less_than_one_remains():
    wait = fit_growth(FailureCounts((30, 8, 2, 0, 0, 0)), "goel-okumoto").forecast.time_to_next_failure
    assert (wait.value, wait.high) == (None, None)


def test_auto_weighs_by_aic():
    growth = fit_growth(COUNTS, horizon=3)
    odds = np.exp(-np.array([fit.aic for fit in growth.models]) / 2)
    assert list(odds) == sorted(odds, reverse=True)
    assert [fit.weight for fit in growth.models] == approx(odds / odds.sum())
    each = [np.diff(MEAN_VALUE[fit.model](np.array([15, 18]), **fit.parameters))[0] for fit in growth.models]
    assert growth.forecast.next.value == approx(np.average(each, weights=odds))


def test_auto_says_when_failures_may_never_end():
    growth = fit_growth(FailureCounts((9, 11, 10, 10, 9, 12, 10, 11)))
    assert "may-not-level-off" in [warning.code for warning in growth.warnings]


def test_intervals_hold_simulated_failures():
    random, held = np.random.default_rng(7), []
    for _ in range(100):
        times = np.sort(random.exponential(1, random.poisson(200)))
        ahead = fit_growth(FailureTimes(tuple(times[times < 2]), 2), "goel-okumoto", level=0.7).forecast
        truths = ((ahead.remaining, np.sum(times >= 2)), (ahead.failure_rate, 200 * math.exp(-2)))
        held.append([ends.low <= truth <= ends.high for ends, truth in truths])
    assert np.mean(held, axis=0) == approx([0.7, 0.7], abs=0.12)


def test_scattered_counts_widen_the_intervals():
    smooth = expected_counts("goel-okumoto", 1000, 0.1)
    bursts = FailureCounts(tuple(round(n * (0.3, 1.7, 1.7, 0.3)[i % 4]) for i, n in enumerate(smooth.counts)))
    narrow, wide = (fit_growth(data, "goel-okumoto").forecast.remaining for data in (smooth, bursts))
    assert wide.high - wide.low > 3 * (narrow.high - narrow.low)


def test_the_same_data_give_the_same_intervals():
    assert astuple(fit_growth(TIMES, "rayleigh").forecast) == astuple(fit_growth(TIMES, "rayleigh").forecast)


def test_schneidewinds_equations():
    start, now = 5, 15
    growth = fit_growth(COUNTS, "schneidewind", start=start, goals=[Goal("remaining", 1)])
    alpha, beta, s = growth.models[0].parameters.values()
    since, span, ahead = np.array(COUNTS.counts[start - 1 :]), now - start + 1, growth.forecast
    assert s == start
    assert 1 / math.expm1(beta) - span / math.expm1(beta * span) == approx(np.arange(span) @ since / since.sum())
    assert ahead.total.value == approx(alpha / beta + sum(COUNTS.counts[: start - 1]))
    assert ahead.remaining.value == approx(ahead.total.value - COUNTS.found)
    assert ahead.time_to_next_failure.value == approx(
        math.log(alpha / (alpha - beta * (since.sum() + 1))) / beta - span
    )
    assert now + ahead.time_to_goals[0].value == approx(math.log(alpha / beta) / beta + start - 1)
    assert ahead.failure_rate.value == approx(alpha * math.exp(-beta * span))


def test_schneidewind_starts_where_the_decay_does():
    growth = fit_growth(FailureCounts((3, 40, 9, 512, 256, 128, 64, 32, 16)), "schneidewind")
    assert growth.models[0].parameters == approx({"alpha": 1024 * math.log(2), "beta": math.log(2), "s": 4})


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (TIMES, {"model": "schneidewind"}, "needs counts"),
        (COUNTS, {"model": "schneidewind", "start": 15}, "between 1 and 14"),
        (COUNTS, {"start": 2}, "only Schneidewind"),
        (COUNTS, {"model": "weibul"}, "Did you mean"),
        (COUNTS, {"horizon": 0}, "above 0"),
        (FailureCounts((3.5, 2, 1)), {}, "interval 1 has 3.5"),
    ],
)
def test_bad_requests(data, options, message):
    with pytest.raises(InputError, match=message):
        fit_growth(data, **options)


def test_groups_with_like_curves_share_a_cluster():
    result = find_subpopulations(
        {
            "slow": expected_counts("inflection-s", 300, 0.4, 50),
            "crash": expected_counts("inflection-s", 400, 0.25, 0.2),
            "wrong": expected_counts("inflection-s", 150, 0.41, 55),
            "hang": expected_counts("inflection-s", 200, 0.26, 0.3),
            "typo": FailureCounts((1, 2, *[0] * 18)),
        },
        at=10,
    )
    assert result.clusters == (("crash", "hang"), ("slow", "wrong"))
    slow, typo = result.groups[2], result.groups[4]
    assert slow.inflection_rate == approx(1 / 51, rel=0.1)
    assert slow.share_found == approx(MEAN_VALUE["inflection-s"](10, 1, 0.4, 50), abs=0.01)
    assert (typo.converged, typo.total, typo.cluster) == (False, None, None)


def test_one_population_is_not_split_unless_asked():
    groups = {str(total): expected_counts("inflection-s", total, 0.3, 5) for total in (90, 200)}
    assert len(find_subpopulations(groups).clusters) == 1
    assert len(find_subpopulations(groups, clusters=2).clusters) == 2

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from cega.errors import InputError
from cega.lifecycle import FailureTimes, fix_rate_from_parts, model_sites


def simulated(sites, find_rate, fix_rate, errors, from_start=False, runs=40_000):
    """For each run, the times of the first errors."""
    random = np.random.default_rng(sites)
    fixes = random.exponential(1 / fix_rate, (runs, sites, errors))
    fixes[:, :, 0] *= 0 if from_start else random.random((runs, sites)) < find_rate / (find_rate + fix_rate)
    times = np.cumsum(fixes + random.exponential(1 / find_rate, fixes.shape), axis=2)
    return np.sort(times.reshape(runs, -1))[:, :errors]


@pytest.mark.parametrize(
    ("setting", "mean", "published", "exact"),
    [
        ((1, 0.5, 2), 2.1, 2.73, 4.09),
        ((3, 0.25, 1), 1.4726913580, 0.6589706984, 1.9495889431),
        ((10, 0.1, 0.5), 1.1295974055, 0.1472339022, 1.1806596942),
    ],
)
def test_the_wait_for_the_next_error(cega, setting, mean, published, exact):
    sites, find_rate, fix_rate = setting
    result = cega("sites", "--sites", sites, "--find-rate", find_rate, "--fix-rate", fix_rate, "--format", "json").json
    assert [result[key] for key in ("mean", "published_variance", "variance")] == approx([mean, published, exact], 1e-9)
    assert result["mean_gap"] == approx((1 / find_rate + 1 / fix_rate) / sites)
    assert simulated(*setting, errors=1).var() == approx(exact, rel=0.04)
    assert model_sites(*setting, errors=1).time_to_errors.value == approx(mean, rel=1e-5)


@pytest.mark.parametrize("from_start", [False, True])
@pytest.mark.parametrize("setting", [(3, 0.25, 1), (6, 2, 0.5), (2, 1, 1)])
def test_intervals_cover_simulated_runs(setting, from_start):
    times = simulated(*setting, 12, from_start)[:, -1]
    time = model_sites(*setting, errors=12, from_start=from_start).time_to_errors
    assert (np.mean(times < time.low), np.mean(times > time.high)) == approx((0.05, 0.05), abs=0.005)
    assert time.value == approx(times.mean(), rel=0.01)


@pytest.mark.parametrize(("sites", "errors"), [(4, 500), (5000, 30)])
def test_with_instant_fixes_the_time_is_gamma(sites, errors):
    time = model_sites(sites, 2, 1e12, errors=errors).time_to_errors
    assert (time.low, time.high) == approx(stats.gamma(errors, scale=1 / (2 * sites)).interval(0.9), rel=1e-5)


def test_with_instant_fixes_the_fitted_rate_has_chi_squared_limits():
    rate = model_sites(2, FailureTimes(tuple(range(5, 101, 5))), 1e9).find_rate_interval
    assert (rate.low, rate.value, rate.high) == approx(stats.chi2(40).ppf([0.05, 0.5, 0.95]) / 400, rel=1e-5)


def test_the_find_rate_is_recovered_and_its_doubt_widens_the_forecast():
    run = simulated(3, 0.25, 1, 300, from_start=True, runs=1)[0]
    fitted = model_sites(3, FailureTimes(tuple(run)), 1, errors=300)
    assert fitted.find_rate == approx(0.25, rel=0.12)
    known = model_sites(3, fitted.find_rate, 1, errors=300).time_to_errors
    assert fitted.time_to_errors.high - fitted.time_to_errors.low == approx(2**0.5 * (known.high - known.low), rel=0.05)


def test_errors_faster_than_any_fix_are_refused():
    with pytest.raises(InputError, match="more than the sites can fix"):
        model_sites(1, FailureTimes(tuple(range(1, 30))), 0.1)


def test_the_fix_rate_from_its_parts():
    assert fix_rate_from_parts([(0.5, 1), (0.3, 2), (0.2, 7)]) == approx(1 / 2.5)
    with pytest.raises(InputError, match="80%"):
        fix_rate_from_parts([(0.5, 1), (0.3, 2)])


def test_correction_factors_scale_time(cega):
    common = ("sites", "--sites=1", "--find-rate=0.5", "--fix-part=100%:0.5", "--errors=5", "--format=json")
    plain, slow = cega(*common).json, cega(*common, "--factor", "20%:3", "--factor", "40").json
    assert (slow["mean"], slow["correction"], slow["corrected_mean"]) == approx((2.1, 2, 4.2))
    assert slow["time_to_errors_range"]["high"] == approx(2 * plain["time_to_errors_range"]["high"])


def test_the_initial_errors_are_what_is_left_to_find():
    result = model_sites(3, 0.25, 1, error_constant=80)
    assert (result.initial_errors, result.errors) == (20, 20)


def test_the_fewest_sites_for_a_deadline():
    deadline = model_sites(3, 0.25, 1, errors=15, deadline=20).deadline
    chances = {n: np.mean(simulated(n, 0.25, 1, 15, runs=10_000)[:, -1] <= 20) for n in range(3, 7)}
    assert deadline.probability == approx(chances[3], abs=0.015)
    assert deadline.sites_needed == min(n for n, chance in chances.items() if chance >= 0.9)
    assert model_sites(3, 0.25, 1, errors=15, deadline=1e-6).deadline.sites_needed is None


@pytest.mark.parametrize(
    "options",
    [
        "--sites 0 --find-rate 1 --fix-rate 1",
        "--sites 1 --find-rate 0 --fix-rate 1",
        "--sites 1 --find-rate 1 --fix-rate inf",
        "--sites 1 --find-rate 1",
        "--sites 1 --find-rate 1 --fix-part 70",
        "--sites 1 --find-rate 1 --fix-rate 1 --deadline 5",
        "--sites 1 --find-rate 1 --fix-rate 1 --factor 0",
        "--sites 1 --find-rate 1 --fix-rate 1 --level 100%",
    ],
)
def test_bad_requests(cega, options):
    result = cega("sites", *options.split())
    assert (result.status, result.out) == (2, "")
    assert result.err.startswith("error: ")

"""How often the intervals of `cega sites` hold the time that simulated test sites take.

    python tests/benchmarks/sites_coverage.py

The simulation plays each site's searches and fixes, and shares no code with the model. Exit status 1 if any coverage
is more than three standard errors from its level.
"""

import math
import sys

import numpy as np

from cega.lifecycle import FailureTimes, model_sites

SETTINGS = ((1, 0.5, 2), (3, 0.25, 1), (10, 0.1, 0.5), (8, 2, 0.5))
RUNS = 10_000
FITTED_RUNS = 60


def error_times(random, runs, sites, find_rate, fix_rate, errors, from_start):
    """For each run, the times of the first errors."""
    searches = random.exponential(1 / find_rate, (runs, sites, errors))
    fixes = random.exponential(1 / fix_rate, (runs, sites, errors))
    fixes[:, :, 0] *= 0 if from_start else random.random((runs, sites)) < find_rate / (find_rate + fix_rate)
    return np.sort(np.cumsum(fixes + searches, axis=2).reshape(runs, -1))[:, :errors]


def is_near(held, level):
    return abs(np.mean(held) - level) <= 3 * math.sqrt(level * (1 - level) / len(held))


def known_rates(random):
    print("sites  find   fix  errors  start     80% held  95% held  the paper's 95% held")
    for setting in SETTINGS:
        for errors, from_start in ((1, False), (10, False), (10, True), (100, False)):
            times = error_times(random, RUNS, *setting, errors, from_start)[:, -1]
            line = "{:5} {:5} {:5}".format(*setting) + f" {errors:7}  {'fresh' if from_start else 'any':6}"
            for level in (0.8, 0.95):
                result = model_sites(*setting, errors=errors, from_start=from_start, level=level)
                held = (result.time_to_errors.low <= times) & (times <= result.time_to_errors.high)
                line += f"{held.mean():10.1%}"
                yield is_near(held, level)
            papers = abs(times - errors * result.mean) <= 1.96 * math.sqrt(errors * result.published_variance)
            print(f"{line}{papers.mean():10.1%}")


def fitted_rates(random, seen=20, more=40):
    print(f"Find rate fitted to {seen} errors, and the time to {more} more, at 90%:")
    for sites, find_rate, fix_rate in SETTINGS[1:3]:
        rates, times = [], []
        for run in error_times(random, FITTED_RUNS, sites, find_rate, fix_rate, seen + more, True):
            result = model_sites(sites, FailureTimes(tuple(run[:seen])), fix_rate, errors=more)
            rates.append(result.find_rate_interval.low <= find_rate <= (result.find_rate_interval.high or math.inf))
            times.append(result.time_to_errors.low <= run[-1] - run[seen - 1] <= result.time_to_errors.high)
        print(f"  {sites} sites, {FITTED_RUNS} runs: rate held {np.mean(rates):.0%}, time held {np.mean(times):.0%}")
        yield is_near(rates, 0.9) and is_near(times, 0.9)


if __name__ == "__main__":
    random = np.random.default_rng(1986)
    sys.exit(int(not all([*known_rates(random), *fitted_rates(random)])))

"""How often the 90% intervals of `cega growth` hold the truth, on failures simulated from each curve.

    python tests/benchmarks/growth_coverage.py [RUNS]

Each run has about 120 failures in all, and is watched until 80% of them are expected. Every other run is counted in
25 intervals. Exit status 1 if any coverage is more than three standard errors below 90%.
"""

import math
import sys

import numpy as np
from scipy import stats

from cega.lifecycle import FailureCounts, FailureTimes, Goal, fit_growth

TOTAL, SEEN, LEVEL, INTERVALS = 120, 0.8, 0.9, 25
FIGURES = ("remaining", "next", "rate", "next failure", "goal")


class InflectionS(stats.rv_continuous):
    def _cdf(self, time):
        return -np.expm1(-time) / (1 + 8 * np.exp(-time))

    def _ppf(self, share):
        return np.log((1 + 8 * share) / (1 - share))


FAILURE_TIMES = {
    "goel-okumoto": stats.expon(),
    "delayed-s": stats.gamma(2),
    "inflection-s": InflectionS(a=0)(),
    "rayleigh": stats.rayleigh(),
    "weibull": stats.weibull_min(1.4),
}


def run(random, law, model, counted):
    """Whether each interval holds its truth, or None if there is no finite fit."""
    scale = INTERVALS / law.ppf(SEEN)
    times = np.sort(law.ppf(random.random(random.poisson(TOTAL)))) * scale
    seen, later = times[times <= INTERVALS], times[times > INTERVALS] - INTERVALS
    counts = FailureCounts(tuple(np.histogram(seen, range(INTERVALS + 1))[0].tolist()))
    failures = counts if counted else FailureTimes(tuple(seen), INTERVALS)
    ahead = fit_growth(failures, model, horizon=10, goals=[Goal("remaining", 3)], level=LEVEL).forecast
    if ahead is None:
        return None
    truths = (
        (ahead.remaining, len(later)),
        (ahead.next, np.sum(later <= 10)),
        (ahead.failure_rate, TOTAL * law.pdf(INTERVALS / scale) / scale),
        (ahead.time_to_next_failure, min(later, default=math.inf)),
        (ahead.time_to_goals[0], law.ppf(1 - 3 / TOTAL) * scale - INTERVALS),
    )
    return [ends.low <= truth <= (math.inf if ends.high is None else ends.high) for ends, truth in truths]


def main(runs):
    random, laws, passed = np.random.default_rng(1979), list(FAILURE_TIMES.values()), True
    print(f"{'model':14}{'fitted':>7}" + "".join(f"{figure:>14}" for figure in FIGURES))
    for model in (*FAILURE_TIMES, "auto"):
        results = [run(random, FAILURE_TIMES.get(model, laws[n % len(laws)]), model, n % 2) for n in range(runs)]
        held = np.array([result for result in results if result])
        print(f"{model:14}{len(held):7}" + "".join(f"{share:14.0%}" for share in held.mean(axis=0)), flush=True)
        passed &= held.mean(axis=0).min() >= LEVEL - 3 * math.sqrt(LEVEL * (1 - LEVEL) / len(held))
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 100))

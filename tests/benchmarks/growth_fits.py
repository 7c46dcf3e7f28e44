"""The growth models against reference fits, and a back-test of `auto`.

    python tests/benchmarks/growth_fits.py DATA/failures

The folder holds the data sets and expected.json. Exit status 1 if a fit differs or the back-test misses its target.
"""

import json
import statistics
import sys
from pathlib import Path

from cega.lifecycle import FailureCounts, FailureTimes, fit_growth
from cega.lifecycle.reading.failure_data import read_failures

TOLERANCE = 1e-3
SEEN = 0.7
TARGET = 0.06


def load(folder, entry):
    failures = read_failures(folder / entry["file"]).failures
    return FailureTimes(failures.times, entry["end_of_observation"]) if entry["kind"] == "times" else failures


def differences(failures, references):
    """For each model, how far the log-likelihood is off: infinite if only one side has a finite maximum."""
    fits = {fit.model: fit.log_likelihood for fit in fit_growth(failures).models}
    for name, reference in references.items():
        ours, theirs = fits[name.replace("_", "-")], reference["loglik"]
        yield name, abs(ours - theirs) if None not in (ours, theirs) else 0 if ours == theirs else float("inf")


def first_part(failures):
    if isinstance(failures, FailureCounts):
        return FailureCounts(failures.counts[: round(SEEN * len(failures.counts))])
    end = SEEN * failures.end
    return FailureTimes(tuple(time for time in failures.times if time <= end), end)


def back_test(name, failures):
    early = first_part(failures)
    forecast = fit_growth(early, horizon=failures.end - early.end).forecast
    later = failures.found - early.found
    expected, low, high = (forecast.next.value, forecast.next.low, forecast.next.high) if forecast else (0, 0, 0)
    print(f"  {name:16} {later:4.0f} more failures; forecast {expected:6.1f} ({low:.0f} to {high:.0f})")
    return abs(expected - later) / failures.found, later / failures.found, low <= later <= high


def main(folder):
    entries = json.loads((folder / "expected.json").read_text())["datasets"]
    sets = {name: load(folder, entry) for name, entry in entries.items()}
    gaps = {(name, model): gap for name in sets for model, gap in differences(sets[name], entries[name]["fits"])}
    wrong = {key: gap for key, gap in gaps.items() if gap > TOLERANCE}
    print(f"{len(gaps) - len(wrong)} of {len(gaps)} reference fits match; largest difference {max(gaps.values()):.1e}")
    for key, gap in wrong.items():
        print("  differs:", *key, gap)

    print(f"Back-test, fitting the first {SEEN:.0%} of the time:")
    errors, baseline, held = zip(*(back_test(name, failures) for name, failures in sets.items()), strict=True)
    error = statistics.median(errors)
    print(f"Median error on the final count: {error:.1%}; 'no more failures': {statistics.median(baseline):.1%}")
    print(f"The 90% interval held the count for {sum(held)} of {len(held)} sets")
    return int(bool(wrong) or error > TARGET)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

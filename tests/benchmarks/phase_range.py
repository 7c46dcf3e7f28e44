"""How often the phase model's 80% range holds what a project went on to find, leaving one project out at a time.

    python tests/benchmarks/phase_range.py DATA/failures

The folder holds phases.json. Exit status 1 if the range from unit test on holds for fewer than 19 or more than 23 of
the 26 projects, or if the constants in the package are not those that these projects give.
"""

import json
import statistics
import sys
from dataclasses import astuple
from pathlib import Path

import numpy as np

from cega.lifecycle import PastProject, calibrate, fit_phases
from cega.lifecycle.calibration import PUBLISHED

PHASES = ("requirements", "design", "code", "unit test", "integration test", "system test")
TARGET = range(19, 24)


def left_out_fits(projects, done):
    """Each project that logged defects in its first `done` phases, fitted on those and calibrated on the others."""
    for index, project in enumerate(projects):
        if any(project.found[:done]):
            others = calibrate(projects[:index] + projects[index + 1 :])
            yield project, fit_phases(project.found[:done], PHASES, peak=2.5 if done == 1 else None, calibration=others)


def report(title, cases):
    """Cases are the true count, the curve's figure and the range. A true count of 0 was most likely not logged."""
    cases = [case for case in cases if case[0]]
    held = sum(truth in ends for truth, _, ends in cases)
    near = sum(curve is not None and 0.5 <= curve / truth <= 2 for truth, curve, _ in cases)
    width = statistics.median(ends.high / ends.low for _, _, ends in cases)
    print(
        f"  {title:17} range held {held:2} of {len(cases)}, high/low {width:5.0f}; curve within a factor of 2: {near}"
    )
    return held


def same_constants(calibration):
    pairs = zip((*calibration.later, calibration.escaped), (*PUBLISHED.later, PUBLISHED.escaped), strict=True)
    return all(np.allclose(astuple(new), astuple(old), rtol=1e-3) for new, old in pairs)


def main(folder):
    logs = json.loads((folder / "phases.json").read_text())["sei_projects"]
    chosen = [log["found"] for log in logs["projects"] if log["project"] in logs["rayleigh_check"]["projects"]]
    projects = [PastProject(tuple(found[:6]), found[6]) for found in chosen]
    fits = {done: list(left_out_fits(projects, done)) for done in range(1, 7)}

    print("Defects found in the remaining phases, with counts through:")
    held = {
        done: report(PHASES[done - 1], [(sum(p.found[done:]), f.later, f.later_range) for p, f in fits[done]])
        for done in range(1, 6)
    }
    print("Defects found after release, with counts through:")
    for done in fits:
        report(PHASES[done - 1], [(p.after_release, fit.latent, fit.latent_range) for p, fit in fits[done]])
    current = same_constants(calibrate(projects))
    print("The package's constants match." if current else f"The constants should be {calibrate(projects)}")
    return int(held[4] not in TARGET or not current)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

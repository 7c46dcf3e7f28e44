"""How many more defects past projects went on to find, for each one that they had found so far.

The ranges rest on this ratio because the Rayleigh curve's own errors are too wild to scale: on the same projects, an
80% range around the curve spans a factor of several thousand.
"""

from __future__ import annotations

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from cega.errors import InputError
from cega.lifecycle.arguments import require_counts
from cega.lifecycle.ranges import Range

LEVEL = 0.8
FEWEST_PROJECTS = 5


@dataclass(frozen=True, slots=True)
class PastProject:
    found: tuple[float | None, ...]
    """Defects found in each phase before release."""
    after_release: float | None = None


@dataclass(frozen=True, slots=True)
class Ratio:
    """The mean and standard deviation of a ratio's natural logarithm, over some projects."""

    mean: float
    spread: float
    projects: int

    @property
    def variance(self) -> float:
        """For a new project, which is also uncertain because the mean is."""
        return self.spread**2 * (1 + 1 / self.projects)


@dataclass(frozen=True, slots=True)
class Calibration:
    source: str
    later: tuple[Ratio | None, ...]
    """After phase 1, 2, ...: defects found in the remaining phases, over those found so far."""
    escaped: Ratio | None
    """Defects found after release, over those found before it."""

    def later_ratio(self, done: int, phases: int) -> Ratio | None:
        """For the stage that is as far through the life cycle as `done` of `phases`, rounded down."""
        return self.later[max(1, (len(self.later) + 1) * done // phases) - 1]


# From the defect logs published with Nichols, McHale, Sweeney, Snavely and Volkman, "Composing Effective Software
# Security Assurance Workflows" (SEI, 2018). tests/benchmarks/phase_range.py derives these figures again.
PUBLISHED = Calibration(
    source="26 projects logged by the Software Engineering Institute",
    later=(
        Ratio(2.442, 1.765, 10),  # after requirements
        Ratio(1.450, 1.357, 26),  # after design
        Ratio(-1.118, 0.949, 26),  # after code
        Ratio(-2.708, 1.344, 26),  # after unit test
        Ratio(-3.491, 1.930, 19),  # after integration test
    ),
    escaped=Ratio(-5.334, 1.598, 13),
)


def calibrate(projects: Sequence[PastProject], source: str = "your past projects") -> Calibration:
    """A project tells nothing about a ratio of which it has no defects on one side: they were likely not logged."""
    sizes = {len(project.found) for project in projects}
    if len(sizes) > 1:
        raise InputError("the past projects do not all have the same number of phases")
    for project in projects:
        require_counts((*project.found, project.after_release), "a count of defects")
    later = tuple(
        _ratio((_total(project.found[done:]), _total(project.found[:done])) for project in projects)
        for done in range(1, max(sizes, default=0))
    )
    if not any(later):
        message = f"a range needs at least {FEWEST_PROJECTS} past projects with defects in two or more phases"
        raise InputError(message, hint="Add projects, or leave them out to use the published calibration.")
    return Calibration(source, later, _ratio((p.after_release or 0, _total(p.found)) for p in projects))


@dataclass(frozen=True, slots=True)
class Outlook:
    """What past projects say is still to come, at 80%."""

    later: Range
    """Defects found in the remaining phases."""
    latent: Range
    """Defects left at release."""
    source: str


def outlook(found: float, done: int, phases: int, calibration: Calibration | None, *, counted: bool) -> Outlook:
    """`counted` says that `found` is a count and no density, so that a small one is partly chance."""
    own = calibration or PUBLISHED
    noise = 1 / found if counted else 0.0
    escaped = own.escaped or PUBLISHED.escaped
    later = own.later_ratio(done, phases) or PUBLISHED.later_ratio(done, phases) if done < phases else None
    assert escaped
    source = own.source
    if own.escaped is None or (done < phases and own.later_ratio(done, phases) is None):
        source += f" and, where those are too few, {PUBLISHED.source}"
    if later is None:
        return Outlook(Range(0, 0), _interval(found, escaped.mean, escaped.variance + noise, escaped.projects), source)

    # What escapes is a share of all that is found before release, of which only the later part is uncertain.
    growth = math.exp(later.mean)
    variance = escaped.variance + later.variance * (growth / (1 + growth)) ** 2 + noise
    return Outlook(
        _interval(found, later.mean, later.variance + noise, later.projects),
        _interval(found * (1 + growth), escaped.mean, variance, min(later.projects, escaped.projects)),
        source,
    )


def student_quantile(probability: float, freedom: int) -> float:
    """By the Cornish-Fisher series, which spares `predict` the import of scipy; good to 1e-3 at 0.9 from 4 up."""
    z = statistics.NormalDist().inv_cdf(probability)
    terms = (
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
    )
    return z + sum(term / freedom**power for power, term in enumerate(terms, 1))


def _interval(base: float, mean: float, variance: float, projects: int) -> Range:
    reach = student_quantile((1 + LEVEL) / 2, projects - 1) * math.sqrt(variance)
    return Range(base * math.exp(mean - reach), base * math.exp(mean + reach))


def _ratio(pairs: Iterable[tuple[float, float]]) -> Ratio | None:
    logs = [math.log(above / below) for above, below in pairs if above and below]
    return Ratio(statistics.fmean(logs), statistics.stdev(logs), len(logs)) if len(logs) >= FEWEST_PROJECTS else None


def _total(counts: Iterable[float | None]) -> float:
    return sum(count or 0 for count in counts)

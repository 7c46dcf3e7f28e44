"""How many more defects past projects went on to find, for each one that they had found so far.

The ranges rest on this ratio because the Rayleigh curve's own errors are too wild to scale: on the same projects, an
80% range from the spread of those errors spans a factor of several thousand.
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
_UPPER = (1 + LEVEL) / 2
# A new project falls between the least and the greatest of nine others 80% of the time.
_ENOUGH_FOR_RANKS = 9


@dataclass(frozen=True, slots=True)
class PastProject:
    found: tuple[float | None, ...]
    """Defects found in each phase before release."""
    after_release: float | None = None


@dataclass(frozen=True, slots=True)
class Ratio:
    """The median of a ratio over some projects, and the range that holds a new project's 80% of the time."""

    low: float
    median: float
    high: float
    projects: int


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
# Security Assurance Workflows". tests/benchmarks/phase_range.py derives these figures again.
PUBLISHED = Calibration(
    source="26 projects logged by the Software Engineering Institute",
    later=(
        Ratio(0.8538, 12.11, 391.3, 10),  # after requirements
        Ratio(1.004, 3.612, 33.65, 26),  # after design
        Ratio(0.1059, 0.2947, 1.006, 26),  # after code
        Ratio(0.008248, 0.09126, 0.4455, 26),  # after unit test
        Ratio(0.003209, 0.075, 0.4167, 19),  # after integration test
    ),
    escaped=Ratio(0.0007541, 0.003876, 0.06757, 13),
)
_NOTHING = Ratio(0, 0, 0, 0)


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
    efficiency: Range
    """The share of all defects that is found before release."""
    source: str


def outlook(found: float, done: int, phases: int, calibration: Calibration | None, *, counted: bool) -> Outlook:
    """`counted` says that `found` is a count and no density, so that a small one is partly chance."""
    own = calibration or PUBLISHED
    chance = statistics.NormalDist().inv_cdf(_UPPER) / math.sqrt(found) if counted else 0.0
    own_later = own.later_ratio(done, phases) if done < phases else _NOTHING
    later, escaped = own_later or PUBLISHED.later_ratio(done, phases), own.escaped or PUBLISHED.escaped
    assert later and escaped
    source = own.source if own_later and own.escaped else f"{own.source} and, where too few, {PUBLISHED.source}"

    # What escapes is a share of all that is found before release, which is itself uncertain.
    before_release = Ratio(1 + later.low, 1 + later.median, 1 + later.high, later.projects)
    to_come = _product(found, chance, later) if later.median else Range(0, 0)
    efficiency = Range(1 / (1 + escaped.high), 1 / (1 + escaped.low))
    return Outlook(to_come, _product(found, chance, before_release, escaped), efficiency, source)


def student_quantile(probability: float, freedom: int) -> float:
    """By the Cornish-Fisher series, which spares `predict` the import of scipy; good to 1e-3 at 0.9 from 4 up."""
    z = statistics.NormalDist().inv_cdf(probability)
    terms = (
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
    )
    return z + sum(term / freedom**power for power, term in enumerate(terms, 1))


def _product(found: float, chance: float, *ratios: Ratio) -> Range:
    """Independent errors add in quadrature, on a logarithmic scale and on each side apart."""
    middle = found * math.prod(ratio.median for ratio in ratios)
    below = math.hypot(chance, *(math.log(ratio.median / ratio.low) for ratio in ratios))
    above = math.hypot(chance, *(math.log(ratio.high / ratio.median) for ratio in ratios))
    return Range(middle * math.exp(-below), middle * math.exp(above))


def _ratio(pairs: Iterable[tuple[float, float]]) -> Ratio | None:
    logs = [math.log(above / below) for above, below in pairs if above and below]
    size = len(logs)
    if size < FEWEST_PROJECTS:
        return None
    if size >= _ENOUGH_FOR_RANKS:
        # By rank, since real ratios are skewed even on this scale.
        low, middle, high = statistics.quantiles(logs, n=10, method="exclusive")[::4]
    else:
        middle = statistics.fmean(logs)
        reach = student_quantile(_UPPER, size - 1) * statistics.stdev(logs) * math.sqrt(1 + 1 / size)
        low, high = middle - reach, middle + reach
    return Ratio(math.exp(low), math.exp(middle), math.exp(high), size)


def _total(counts: Iterable[float | None]) -> float:
    return sum(count or 0 for count in counts)

"""The projection to release, in words for a review board."""

from __future__ import annotations

from cega.lifecycle.projection import Projection
from cega.output.lifecycle_figures import figure, span
from cega.output.terminal import table, wrapped
from cega.wording import chance


def projection_text(projection: Projection) -> str:
    assumptions = [wrapped(text, f"  {number}. ") for number, text in enumerate(projection.assumptions, 1)]
    return "\n".join(
        [
            "Projection to release (a rough guide: quote the range, not the single figure)",
            _at_release(projection),
            "",
            _by_phase(projection),
            "",
            "The projection assumes:",
            *assumptions,
        ]
    )


def _at_release(projection: Projection) -> str:
    end, others = projection.phases[-1], projection.alternatives
    fixed = "Failure probability" + (", open faults fixed" if projection.open_faults else "")
    rows = [
        [
            fixed,
            chance(end.failure_probability_fixed),
            span(end.failure_probability_fixed_range, chance),
            *(chance(other.failure_probability_fixed) for other in others),
        ],
        [
            "Failure probability, open faults left in",
            chance(end.failure_probability_left_in),
            span(end.failure_probability_left_in_range, chance),
            *(chance(other.failure_probability_left_in) for other in others),
        ],
        ["Faults still unknown", figure(end.latent), span(end.latent_range), *(figure(o.latent) for o in others)],
        [
            "Faults in all, found or not",
            figure(projection.total_faults),
            span(projection.total_faults_range),
            *(figure(other.total_faults) for other in others),
        ],
    ]
    if not projection.open_faults:
        del rows[1]
    header = ["At release", "Projected", f"{projection.level:.0%} range", *(f"If peak {o.peak:g}" for o in others)]
    return table(header, rows)


def _by_phase(projection: Projection) -> str:
    phases = projection.phases
    columns = {"After": [phase.name for phase in phases]}
    # Beside the counts, it shows how far the curve is from them.
    if any(phase.actual is not None for phase in phases[1:]):
        columns["Counted"] = [figure(phase.actual) for phase in phases]
    columns["Curve finds"] = [figure(phase.found) for phase in phases]
    columns["Still unknown"] = [figure(phase.latent) for phase in phases]
    fixed = [chance(phase.failure_probability_fixed) for phase in phases]
    if projection.open_faults:
        columns["Fails if fixed"] = fixed
        columns["If left in"] = [chance(phase.failure_probability_left_in) for phase in phases]
    else:
        columns["Failure probability"] = fixed
    return table(list(columns), zip(*columns.values(), strict=True), right=range(1, len(columns)))

"""Reliability models for the phases after the review.

Each name is imported when first used, since most of the models need numpy and scipy and the projection does not.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cega.lifecycle.calibration import Calibration, PastProject, calibrate
    from cega.lifecycle.failures import FailureCounts, FailureTimes
    from cega.lifecycle.growth.analysis import Growth, fit_growth
    from cega.lifecycle.growth.goals import Goal
    from cega.lifecycle.growth.subpopulations import Subpopulations, find_subpopulations
    from cega.lifecycle.growth.sweep import SweepFit, fit_sweep
    from cega.lifecycle.options import PhaseOptions
    from cega.lifecycle.phases import PhaseFit, fit_phases
    from cega.lifecycle.plan import Plan, Tolerance, plan_phases
    from cega.lifecycle.projection import Projection, project
    from cega.lifecycle.ranges import Estimate, Range
    from cega.lifecycle.shape import Shapes, measure_shapes
    from cega.lifecycle.sites import Sites, fix_rate_from_parts, model_sites
    from cega.lifecycle.stability import Stability, measure_stability

_HOMES = {
    "calibration": ("Calibration", "PastProject", "calibrate"),
    "failures": ("FailureCounts", "FailureTimes"),
    "growth.analysis": ("Growth", "fit_growth"),
    "growth.goals": ("Goal",),
    "growth.subpopulations": ("Subpopulations", "find_subpopulations"),
    "growth.sweep": ("SweepFit", "fit_sweep"),
    "options": ("PhaseOptions",),
    "phases": ("PhaseFit", "fit_phases"),
    "plan": ("Plan", "Tolerance", "plan_phases"),
    "projection": ("Projection", "project"),
    "ranges": ("Estimate", "Range"),
    "shape": ("Shapes", "measure_shapes"),
    "sites": ("Sites", "fix_rate_from_parts", "model_sites"),
    "stability": ("Stability", "measure_stability"),
}

__all__ = [
    "Calibration",
    "Estimate",
    "FailureCounts",
    "FailureTimes",
    "Goal",
    "Growth",
    "PastProject",
    "PhaseFit",
    "PhaseOptions",
    "Plan",
    "Projection",
    "Range",
    "Shapes",
    "Sites",
    "Stability",
    "Subpopulations",
    "SweepFit",
    "Tolerance",
    "calibrate",
    "find_subpopulations",
    "fit_growth",
    "fit_phases",
    "fit_sweep",
    "fix_rate_from_parts",
    "measure_shapes",
    "measure_stability",
    "model_sites",
    "plan_phases",
    "project",
]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

"""Estimate software reliability from a requirements specification.

The names in `__all__`, and those of `cega.lifecycle`, are the public API (docs/library.md). All else is internal.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cega._api import check, extract, faults, inputs, predict, read
    from cega.checks.model import CheckResult
    from cega.documents.model import Document
    from cega.errors import CegaError, InputError, LimitError, Notice
    from cega.extraction.model import Extraction
    from cega.graph.graph_file import load_graph
    from cega.graph.graph_text import dump_graph
    from cega.graph.model import Graph
    from cega.graph.profile import Profile
    from cega.graph.profile_file import load_profile
    from cega.review.estimate import FaultLog
    from cega.review.failing_inputs import FailingInputs
    from cega.review.prediction import Prediction

__version__ = "0.1.0"

__all__ = [
    "CegaError",
    "CheckResult",
    "Document",
    "Extraction",
    "FailingInputs",
    "FaultLog",
    "Graph",
    "InputError",
    "LimitError",
    "Notice",
    "Prediction",
    "Profile",
    "check",
    "dump_graph",
    "extract",
    "faults",
    "inputs",
    "load_graph",
    "load_profile",
    "predict",
    "read",
]

# Each name is imported when it is first used, so that a command loads only what it needs.
_HOMES = {
    "_api": ("check", "extract", "faults", "inputs", "predict", "read"),
    "checks.model": ("CheckResult",),
    "documents.model": ("Document",),
    "errors": ("CegaError", "InputError", "LimitError", "Notice"),
    "extraction.model": ("Extraction",),
    "graph.graph_file": ("load_graph",),
    "graph.graph_text": ("dump_graph",),
    "graph.model": ("Graph",),
    "graph.profile": ("Profile",),
    "graph.profile_file": ("load_profile",),
    "review.estimate": ("FaultLog",),
    "review.failing_inputs": ("FailingInputs",),
    "review.prediction": ("Prediction",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"cega.{module}"), name)
        raise AttributeError(f"module 'cega' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]

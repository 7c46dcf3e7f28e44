"""The two sides of a mask or a require among effects."""

from __future__ import annotations

from cega.graph.model import Constraint


def governed_by(constraint: Constraint) -> str:
    """The effect that the constraint can make NA."""
    first, second = constraint.members
    return second if constraint.kind == "mask" else first


def governor_of(constraint: Constraint) -> str:
    """The effect whose output decides whether it does."""
    first, second = constraint.members
    return first if constraint.kind == "mask" else second

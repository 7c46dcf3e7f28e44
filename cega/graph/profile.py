"""The operational profile: how likely each cause is on one demand.

Probabilities are exact fractions, so that 1 - 0.999999999999 keeps its digits and choices can sum to exactly 1.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from cega.graph.expression import Expression

NONE_OF_THESE = "none_of_these"
"""Starts the id of a choice that is no cause: it keeps a share for the case that none of its group is true."""


@dataclass(frozen=True, slots=True)
class Odds:
    """One cause's line. With `given`, `p` holds where that is true and `otherwise` elsewhere. None is a placeholder."""

    p: Fraction | None = None
    range: tuple[Fraction, Fraction] | None = None
    given: Expression | None = None
    otherwise: Fraction | None = None
    line: int = field(default=0, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Profile:
    """A cause stands in `causes`, in one group of `choices`, or nowhere, which makes it a placeholder."""

    causes: Mapping[str, Odds] = field(default_factory=dict)
    choices: tuple[Mapping[str, Odds], ...] = ()
    default: Fraction | None = None
    demand: str | None = None
    demands_per_hour: float | None = None
    mission_hours: float | None = None
    file: str | None = field(default=None, compare=False)

    def entries(self) -> dict[str, Odds]:
        """Every cause that is listed, choices included."""
        return {**self.causes, **{name: odds for group in self.choices for name, odds in group.items()}}


def shares(group: Mapping[str, Odds]) -> dict[str, Fraction]:
    """The probability of each choice; placeholders split what the others leave."""
    open_choices = sum(odds.p is None for odds in group.values())
    left = 1 - sum((odds.p for odds in group.values() if odds.p is not None), Fraction(0))
    return {name: left / open_choices if odds.p is None else odds.p for name, odds in group.items()}

"""What goes wrong, as data: errors stop a command, notices go with its result."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass


class CegaError(Exception):
    """Something the user can mend: the cause, its place ("profile.yaml:3:5") and the likely fix."""

    def __init__(self, message: str, place: str | None = None, hint: str | None = None) -> None:
        super().__init__(message, place, hint)
        self.message = message
        self.place = place
        self.hint = hint

    def __str__(self) -> str:
        located = f"{self.place}: {self.message}" if self.place else self.message
        return f"{located}\n{self.hint}" if self.hint else located


class InputError(CegaError):
    """A file or an argument is wrong."""


class LimitError(CegaError):
    """The input is past a limit on size, time or memory."""


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning that goes with a result. The code is stable; the wording is not."""

    code: str
    message: str


def did_you_mean(name: str, known: Iterable[str]) -> str | None:
    """A hint that names the known word nearest to a mistyped one, if any is near."""
    from difflib import get_close_matches

    by_folded = {word.casefold(): word for word in known}
    nearest = get_close_matches(name.casefold(), by_folded, n=1)
    return f"Did you mean '{by_folded[nearest[0]]}'?" if nearest else None

"""What any reader takes for granted, though no sentence says it. A conflict that needs more than this is noise."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import permutations

from cega.checks.logic import Logic
from cega.engine.circuit import Signal
from cega.extraction.model import Comparison

_RECEIVING = frozenset(("receive", "receipt"))
_COMMANDS = frozenset(("command", "request", "message", "telecommand"))
_PERCEIVING = frozenset(("determine", "detect", "find", "report", "indicate", "confirm", "show"))


def is_command(logic: Logic, cause: str) -> bool:
    words = logic.extraction.key_words.get(cause, ())
    return not (_RECEIVING.isdisjoint(words) or _COMMANDS.isdisjoint(words))


def one_command_at_most(logic: Logic, causes: Iterable[str]) -> Signal:
    """Commands are taken one at a time."""
    commands = [logic.signal(cause) for cause in dict.fromkeys(causes) if is_command(logic, cause)]
    return logic.circuit.at_least(2, commands) ^ 1


def taken_for_granted(logic: Logic, causes: Iterable[str]) -> Iterator[Signal]:
    """What the wording of a few causes shows about them."""
    names = dict.fromkeys(causes)
    words = {name: set(logic.extraction.key_words.get(name, ())) for name in names if name not in logic.comparisons}

    # If the unit detects that the lid is open, the lid is open.
    for seen in (name for name, own in words.items() if own & _PERCEIVING):
        for fact, own in words.items():
            if own and own < words[seen] and not own & _PERCEIVING:
                yield logic.holding({seen: True, fact: False}) ^ 1

    # "Above the upper limit" and "below the lower limit" do not overlap.
    for above, below in permutations(filter(None, map(logic.comparisons.get, names)), 2):
        if _have_unknown_order(above, below):
            yield logic.holding({above.cause: True, below.cause: True}) ^ 1


def _have_unknown_order(above: Comparison, below: Comparison) -> bool:
    if above.quantity != below.quantity or above.low is None or below.high is None:
        return False
    is_named = isinstance(above.low.value, str) or isinstance(below.high.value, str)
    return above.low.value != below.high.value and (is_named or above.unit != below.unit)

"""Lay two versions of an expression over each other, so that only what changed is marked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from cega.graph.expression import Expression, Gate, names

_MOST_COMPARISONS = 2500


class Pair(NamedTuple):
    """One place in the logic, in the actual graph and in the benchmark. With both parts, they are one node."""

    said: Expression | None
    meant: Expression | None


def overlay(said: Expression | None, meant: Expression | None) -> list[Pair]:
    """One pair if the two can share a node, or else one for each that is there."""
    if said is not None and meant is not None:
        for pair in (Pair(said, meant), Pair(_as_gate_of(said, meant), meant), Pair(said, _as_gate_of(meant, said))):
            if _likeness(*pair):
                return [pair]
    return [pair for pair in (Pair(said, None), Pair(None, meant)) if pair != (None, None)]


def operands(pair: Pair) -> list[Pair]:
    """The inputs of a pair of gates."""
    said, meant = (part.operands if isinstance(part, Gate) else () for part in pair)
    if said == meant:
        return [Pair(part, part) for part in said]
    left, kept, new = list(said), [], []
    for part in meant:
        if part in left:
            left.remove(part)
            kept.append(Pair(part, part))
        else:
            new.append(part)
    return [*kept, *_matched(left, new)]


def _matched(left: list[Expression], new: Sequence[Expression]) -> list[Pair]:
    pairs = []
    affordable = len(left) * len(new) <= _MOST_COMPARISONS
    for part in new:
        nearest = max(left, key=lambda old: _likeness(old, part)) if left and affordable else None
        shared = overlay(nearest, part)
        if nearest is not None and len(shared) == 1:
            left.remove(nearest)
            pairs += shared
        else:
            pairs.append(Pair(None, part))
    return [*pairs, *(Pair(part, None) for part in left)]


def _as_gate_of(part: Expression, other: Expression) -> Expression:
    """'a' as an 'and' of one input, to compare with 'a and b'."""
    if isinstance(other, Gate) and other.operator in ("and", "or") and part in other.operands:
        return Gate(other.operator, (part,))
    return part


def _likeness(said: Expression | None, meant: Expression | None) -> float:
    """Above zero if the two can be drawn as one node."""
    if said == meant:
        return 2
    if not (
        isinstance(said, Gate) and isinstance(meant, Gate) and (said.operator, said.k) == (meant.operator, meant.k)
    ):
        return 0
    ours, theirs = set(names(said)), set(names(meant))
    shared_operands = len(set(said.operands) & set(meant.operands)) / len(set(said.operands) | set(meant.operands))
    return (len(ours & theirs) / max(1, len(ours | theirs)) + shared_operands) / 2

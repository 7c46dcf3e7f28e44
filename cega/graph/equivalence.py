"""Whether two expressions mean the same, without the engine."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from itertools import pairwise
from operator import and_, or_, xor

from cega.graph.expression import Expression, Gate, names, spell, substitute

_MOST_NAMES = 18
_MOST_ROUNDS = 4


def equivalent(
    one: Expression | None, other: Expression | None, definitions: Mapping[str, Expression] | None = None
) -> bool:
    """True only if they surely agree on every input. Ids in `definitions` stand for their expressions."""
    if one is None or other is None or one == other:
        return one == other
    for _ in range(_MOST_ROUNDS if definitions else 0):
        one, other = substitute(one, definitions or {}), substitute(other, definitions or {})
    variables = names(one, other)
    if len(variables) > _MOST_NAMES:
        return _sorted(one) == _sorted(other)
    # Each variable is one column of the truth table, held in the bits of an integer.
    columns: dict[str, int] = {}
    rows = 1
    for name in variables:
        columns = {known: column | column << rows for known, column in columns.items()}
        columns[name] = ((1 << rows) - 1) << rows
        rows *= 2
    return _column(one, columns, (1 << rows) - 1) == _column(other, columns, (1 << rows) - 1)


def _column(expression: Expression, columns: Mapping[str, int], true: int) -> int:
    if not isinstance(expression, Gate):
        return columns[expression] if isinstance(expression, str) else true * expression
    operands = [_column(operand, columns, true) for operand in expression.operands]
    if expression.operator == "not":
        return true ^ operands[0]
    if expression.operator != "atleast":
        return int(reduce({"and": and_, "or": or_, "xor": xor}[expression.operator], operands))
    at_least = [true] + [0] * expression.k
    for operand in operands:
        at_least[1:] = [held | (fewer & operand) for fewer, held in pairwise(at_least)]
    return at_least[-1]


def _sorted(expression: Expression) -> Expression:
    if not isinstance(expression, Gate):
        return expression
    return expression._replace(operands=tuple(sorted(map(_sorted, expression.operands), key=spell)))

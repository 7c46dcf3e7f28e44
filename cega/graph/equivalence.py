"""Whether two expressions or entries mean the same, without the engine."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from itertools import pairwise
from operator import and_, or_, xor

from cega.graph.expression import Expression, Gate, names, spell, substitute
from cega.graph.model import Condition, Constraint, Effect, Entry

_MOST_NAMES = 18
_MOST_ROUNDS = 4


def logic_in(entry: Entry) -> dict[str, Expression | None]:
    """The expressions that an entry can have, by key."""
    if isinstance(entry, Effect):
        return {"when": entry.when, "never": entry.never}
    return {"when": entry.when} if isinstance(entry, Condition) else {}


def is_unwanted(entry: Entry | None) -> bool:
    """Whether a reviewer has switched the entry off, which means the same as deleting it."""
    if isinstance(entry, Effect):
        return entry.when is False or (entry.when is None and entry.never is False)
    return isinstance(entry, Constraint) and entry.drop


def same_logic(one: Entry | None, other: Entry | None, definitions: Mapping[str, Expression] | None = None) -> bool:
    """Whether two entries, or the lack of them, surely mean the same. Texts and notes do not count."""
    if type(one) is not type(other):
        return False
    if isinstance(one, Constraint) and isinstance(other, Constraint):
        return (one.key, one.drop) == (other.key, other.drop)
    if isinstance(one, Effect) and isinstance(other, Effect):
        if one.is_prohibition or other.is_prohibition:
            return one.when == other.when and equivalent(one.never, other.never, definitions)
        return equivalent(one.function, other.function, definitions)
    if isinstance(one, Condition) and isinstance(other, Condition):
        return equivalent(one.when, other.when, definitions)
    return True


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

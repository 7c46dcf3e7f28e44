"""The expression language: ids, true, false, not, and, xor, or and atleast(k, ...)."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, NamedTuple, TypeAlias

Operator: TypeAlias = Literal["not", "and", "xor", "or", "atleast"]

MAX_DEPTH = 60
"""Brackets nest no deeper, so a function may recurse on one expression, though never from name to name."""

KEYWORDS = frozenset(("not", "and", "xor", "or", "atleast", "true", "false"))
ID = re.compile(r"\w[\w.\-]*")
_TOKEN = re.compile(rf"{ID.pattern}|\S")
_LOOSEST_FIRST: tuple[Operator, ...] = ("or", "xor", "and")
_SYMBOLS = {"&": "and", "*": "and", "|": "or", "+": "or", "!": "not", "~": "not", "¬": "not", "^": "xor"}


class Gate(NamedTuple):
    operator: Operator
    operands: tuple[Expression, ...]
    k: int = 0

    def __str__(self) -> str:
        return spell(self)


Expression: TypeAlias = bool | str | Gate
"""A constant, an id, or a gate."""


class ExpressionError(ValueError):
    def __init__(self, message: str, offset: int, hint: str) -> None:
        super().__init__(message)
        self.offset = offset
        self.hint = hint


def is_id(text: str) -> bool:
    return ID.fullmatch(text) is not None and text.lower() not in KEYWORDS


def parse(text: str) -> Expression:
    """Read an expression; keywords may be in any case. Raises ExpressionError."""
    parser = _Parser(text)
    expression = parser.chain(0)
    if parser.tokens[parser.at]:
        raise parser.unexpected("'and', 'or' or 'xor'")
    return expression


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens: list[str] = [*_TOKEN.findall(text), ""]
        self.words = self.tokens if text.islower() else [token.lower() for token in self.tokens]
        self.at = 0

    def chain(self, depth: int, level: int = 0) -> Expression:
        operator = _LOOSEST_FIRST[level]
        operands = []
        while True:
            operands.append(self.operand(depth) if operator == "and" else self.chain(depth, level + 1))
            if self.words[self.at] != operator:
                return operands[0] if len(operands) == 1 else Gate(operator, tuple(operands))
            self.at += 1

    def operand(self, depth: int) -> Expression:
        word = self.words[self.at]
        if depth > MAX_DEPTH:
            raise self.error(f"nested more than {MAX_DEPTH} levels deep", "Name the inner parts under 'conditions:'.")
        if word not in KEYWORDS and (word[:1].isalnum() or word[:1] == "_"):
            self.at += 1
            return self.tokens[self.at - 1]
        if word not in ("not", "(", "atleast", "true", "false"):
            raise self.unexpected("an id")
        self.at += 1
        if word == "not":
            return Gate("not", (self.operand(depth + 1),))
        if word == "(":
            inner = self.chain(depth + 1)
            self.take(")")
            return inner
        return self.atleast(depth + 1) if word == "atleast" else word == "true"

    def atleast(self, depth: int) -> Gate:
        self.take("(")
        count = self.words[self.at]
        if not (count.isdecimal() and len(count) < 10):
            raise self.error("atleast needs a whole number first", "Write atleast(2, a, b, c).")
        self.at += 1
        operands = []
        while self.words[self.at] == ",":
            self.at += 1
            operands.append(self.chain(depth))
        if not operands or int(count) > len(operands):
            raise self.error(f"atleast({count}, ...) lists only {len(operands)}", "Write atleast(2, a, b, c).")
        self.take(")")
        return Gate("atleast", tuple(operands), int(count))

    def take(self, token: str) -> None:
        if self.words[self.at] != token:
            raise self.unexpected(f"'{token}'")
        self.at += 1

    def unexpected(self, wanted: str) -> ExpressionError:
        token = self.tokens[self.at]
        if not token:
            return self.error(f"the expression ends where {wanted} should follow", "Complete it.")
        if token in _SYMBOLS:
            hint = f"Write '{_SYMBOLS[token]}' for '{token}'."
        elif token in "<>=":
            hint = "A comparison is a cause of its own: add it under 'causes:' and use its id here."
        else:
            hint = "Join ids with and, or, xor and not, and match each bracket. An id has no spaces in it."
        return self.error(f"expected {wanted}, but found '{token}'", hint)

    def error(self, message: str, hint: str) -> ExpressionError:
        offsets = [match.start() for match in _TOKEN.finditer(self.text)] + [len(self.text)]
        return ExpressionError(message, offsets[self.at], hint)


def spell(expression: Expression) -> str:
    """The text that `parse` reads back. Mixed operators get brackets, so nobody needs to know the precedence."""
    if isinstance(expression, bool):
        return "true" if expression else "false"
    if isinstance(expression, str):
        return expression
    if expression.operator == "atleast":
        return f"atleast({expression.k}, {', '.join(map(spell, expression.operands))})"
    parts = [
        f"({spell(part)})" if isinstance(part, Gate) and part.operator in _LOOSEST_FIRST else spell(part)
        for part in expression.operands
    ]
    return f"not {parts[0]}" if expression.operator == "not" else f" {expression.operator} ".join(parts)


def names(*expressions: Expression | None) -> list[str]:
    """The ids that the expressions name, each once, in reading order."""
    found: dict[str, None] = {}
    pending = list(reversed(expressions))
    while pending:
        part = pending.pop()
        if isinstance(part, str):
            found[part] = None
        elif isinstance(part, Gate):
            pending += part.operands[::-1]
    return list(found)


def substitute(expression: Expression, replacements: Mapping[str, Expression]) -> Expression:
    if isinstance(expression, Gate):
        return expression._replace(operands=tuple(substitute(part, replacements) for part in expression.operands))
    return replacements.get(expression, expression) if isinstance(expression, str) else expression


def evaluate(expression: Expression, value_of: Callable[[str], bool]) -> bool:
    if not isinstance(expression, Gate):
        return value_of(expression) if isinstance(expression, str) else expression
    held = sum(evaluate(part, value_of) for part in expression.operands)
    if expression.operator == "not":
        return not held
    if expression.operator == "xor":
        return held % 2 == 1
    return held >= {"and": len(expression.operands), "or": 1, "atleast": expression.k}[expression.operator]


def negation(expression: Expression) -> Expression:
    if isinstance(expression, bool):
        return not expression
    if isinstance(expression, Gate) and expression.operator == "not":
        return expression.operands[0]
    return Gate("not", (expression,))


def all_of(expressions: Iterable[Expression]) -> Expression:
    return _joined("and", expressions, neutral=True)


def any_of(expressions: Iterable[Expression]) -> Expression:
    return _joined("or", expressions, neutral=False)


def _joined(operator: Operator, expressions: Iterable[Expression], neutral: bool) -> Expression:
    operands: dict[Expression, None] = {}
    for part in expressions:
        if isinstance(part, Gate) and part.operator == operator:
            operands.update(dict.fromkeys(part.operands))
        elif not isinstance(part, bool):
            operands[part] = None
        elif part != neutral:
            return part
    return Gate(operator, tuple(operands)) if len(operands) > 1 else next(iter(operands), neutral)

"""Boolean logic as one shared network of gates. Equal gates are stored once, so equal logic costs nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple, TypeAlias

from cega.graph.expression import Expression

Signal: TypeAlias = int
"""Twice a node's index, plus one if negated: `signal ^ 1` is the negation, `signal >> 1` the node."""

TRUE: Signal = 0
FALSE: Signal = 1


class Node(NamedTuple):
    """Inputs always have lower indexes than the node, so index order is an order of evaluation."""

    kind: Literal["true", "variable", "and", "xor", "atleast"]
    inputs: tuple[Signal, ...] = ()
    k: int = 0


class Circuit:
    def __init__(self) -> None:
        self.nodes: list[Node] = [Node("true")]
        self.names: dict[int, str] = {}
        """The name of each variable, by node index."""
        self._variables: dict[str, Signal] = {}
        self._gates: dict[tuple[str, int, tuple[Signal, ...]], Signal] = {}

    def variable(self, name: str) -> Signal:
        signal = self._variables.get(name)
        if signal is None:
            self.names[len(self.nodes)] = name
            signal = self._variables[name] = 2 * len(self.nodes)
            self.nodes.append(Node("variable"))
        return signal

    def all_of(self, signals: Iterable[Signal]) -> Signal:
        inputs = dict.fromkeys(signals)
        inputs.pop(TRUE, None)
        if FALSE in inputs or any(signal ^ 1 in inputs for signal in inputs):
            return FALSE
        return self._gate("and", tuple(inputs)) if len(inputs) > 1 else next(iter(inputs), TRUE)

    def any_of(self, signals: Iterable[Signal]) -> Signal:
        return self.all_of([signal ^ 1 for signal in signals]) ^ 1

    def xor(self, one: Signal, other: Signal) -> Signal:
        flip = (one ^ other) & 1
        one, other = one & ~1, other & ~1
        if one == other:
            return FALSE ^ flip
        if TRUE in (one, other):
            return (one or other) ^ 1 ^ flip
        return self._gate("xor", (one, other)) ^ flip

    def at_least(self, k: int, signals: Iterable[Signal]) -> Signal:
        given = list(signals)
        k -= given.count(TRUE)
        inputs = tuple(signal for signal in given if signal > FALSE)
        if k <= 0 or k > len(inputs):
            return TRUE if k <= 0 else FALSE
        if k == 1:
            return self.any_of(inputs)
        return self.all_of(inputs) if k == len(inputs) else self._gate("atleast", inputs, k)

    def choose(self, test: Signal, then: Signal, otherwise: Signal) -> Signal:
        return self.any_of([self.all_of([test, then]), self.all_of([test ^ 1, otherwise])])

    def expression(self, expression: Expression, signal_of: Callable[[str], Signal]) -> Signal:
        if isinstance(expression, str):
            return signal_of(expression)
        if isinstance(expression, bool):
            return TRUE if expression else FALSE
        inputs = [self.expression(operand, signal_of) for operand in expression.operands]
        match expression.operator:
            case "not":
                return inputs[0] ^ 1
            case "and":
                return self.all_of(inputs)
            case "or":
                return self.any_of(inputs)
            case "atleast":
                return self.at_least(expression.k, inputs)
            case "xor":
                parity = FALSE
                for signal in inputs:
                    parity = self.xor(parity, signal)
                return parity

    def cone(self, signals: Iterable[Signal]) -> list[int]:
        """The indexes of all the nodes that feed the signals, in an order of evaluation."""
        pending = [signal >> 1 for signal in signals]
        seen = set(pending)
        while pending:
            for signal in self.nodes[pending.pop()].inputs:
                if signal >> 1 not in seen:
                    seen.add(signal >> 1)
                    pending.append(signal >> 1)
        return sorted(seen)

    def variables(self, signals: Iterable[Signal]) -> list[str]:
        """The variables that the signals name, whether or not they depend on them."""
        return [self.names[index] for index in self.cone(signals) if index in self.names]

    def _gate(self, kind: Literal["and", "xor", "atleast"], inputs: tuple[Signal, ...], k: int = 0) -> Signal:
        # The node keeps the author's order of inputs, which tends to be a good variable order.
        key = (kind, k, tuple(sorted(inputs)))
        signal = self._gates.get(key)
        if signal is None:
            signal = self._gates[key] = 2 * len(self.nodes)
            self.nodes.append(Node(kind, inputs, k))
        return signal

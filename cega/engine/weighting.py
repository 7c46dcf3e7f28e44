"""The profile as independent variables: a cause that `given` or `choices` ties is a function of hidden ones."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, NamedTuple

from cega.engine.circuit import FALSE, TRUE, Circuit, Node, Signal
from cega.engine.modules import rebuilt
from cega.graph.expression import names
from cega.graph.profile import Odds, Profile, shares

_EVEN = Fraction(1, 2)
_UNLISTED = Odds()


class Source(NamedTuple):
    """Where an independent variable's probability comes from."""

    cause: str
    role: Literal["p", "otherwise", "choice"]
    p: Fraction
    """For a choice, its probability given that no earlier choice of its group is made."""
    placeholder: bool


class Choice(NamedTuple):
    cause: str
    variable: int
    share: Fraction


class Weighting:
    """Variables are circuit indexes. A cause that nothing ties is its own variable, and hidden ones are no valid id."""

    def __init__(self, circuit: Circuit, profile: Profile | None = None) -> None:
        self.circuit = circuit
        self.profile = profile = profile or Profile()
        self._default = _EVEN if profile.default is None else profile.default
        self._hidden: dict[int, Source] = {}
        self._weighted: dict[int, Signal] = {0: TRUE}
        self.groups = [self._choices(group) for group in profile.choices]
        """Each group of choices, in the order in which they are decided."""
        self._group_of = {circuit.variable(name): i for i, group in enumerate(profile.choices) for name in group}
        self._has_ties = bool(self.groups) or any(odds.given is not None for odds in profile.causes.values())

    def signal(self, signal: Signal) -> Signal:
        """The same logic over independent variables."""
        if not self._has_ties:
            return signal
        nodes, weighted = self.circuit.nodes, self._weighted
        pending = [signal >> 1]
        while pending:
            index = pending[-1]
            if index in weighted:
                pending.pop()
                continue
            needs = nodes[index].inputs or self._parents(index)
            if self._asks_for_two_choices(nodes[index]):
                weighted[index] = FALSE
            elif missing := [below >> 1 for below in needs if below >> 1 not in weighted]:
                pending += reversed(missing)
            elif nodes[index].inputs:
                weighted[index] = rebuilt(self.circuit, nodes[index], [weighted[s >> 1] ^ (s & 1) for s in needs])
            else:
                weighted[index] = self._cause(index)
        return weighted[signal >> 1] ^ (signal & 1)

    def source(self, variable: int) -> Source:
        if variable in self._hidden:
            return self._hidden[variable]
        name = self.circuit.names[variable]
        return self._source(name, "p", self.profile.causes.get(name, _UNLISTED).p)

    def stated(self, cause: str) -> Fraction:
        """The `p` of a cause that is no choice."""
        return self._source(cause, "p", self.profile.causes.get(cause, _UNLISTED).p).p

    def _asks_for_two_choices(self, node: Node) -> bool:
        """As an exclusive constraint does when the profile agrees with it. Seeing that needs no BDD."""
        if node.kind != "atleast" or len(set(node.inputs)) < len(node.inputs):
            return False
        groups = {self._group_of.get(signal) for signal in node.inputs}
        return len(groups) == 1 and None not in groups

    def _source(self, cause: str, role: Literal["p", "otherwise"], p: Fraction | None) -> Source:
        return Source(cause, role, self._default if p is None else p, p is None)

    def _parents(self, variable: int) -> tuple[Signal, ...]:
        given = self.profile.causes.get(self.circuit.names[variable], _UNLISTED).given
        return () if given is None else tuple(map(self.circuit.variable, names(given)))

    def _cause(self, variable: int) -> Signal:
        circuit, name = self.circuit, self.circuit.names[variable]
        odds = self.profile.causes.get(name, _UNLISTED)
        if odds.given is None:
            return 2 * variable
        given = circuit.expression(odds.given, lambda parent: self._weighted[circuit.variable(parent) >> 1])
        then, otherwise = self._source(name, "p", odds.p), self._source(name, "otherwise", odds.otherwise)
        return circuit.choose(given, self._hide(then), self._hide(otherwise))

    def _hide(self, source: Source) -> Signal:
        signal = self.circuit.variable(f"{source.cause} ({source.role})")
        self._hidden[signal >> 1] = source
        return signal

    def _choices(self, group: Mapping[str, Odds]) -> list[Choice]:
        """The rarest is decided first, so that every choice is reached with some probability."""
        circuit, choices = self.circuit, []
        undecided, left = TRUE, Fraction(1)
        for name, share in sorted(shares(group).items(), key=lambda item: item[1]):
            picked = self._hide(Source(name, "choice", share / left, group[name].p is None))
            self._weighted[circuit.variable(name) >> 1] = circuit.all_of([undecided, picked])
            undecided, left = circuit.all_of([undecided, picked ^ 1]), left - share
            choices.append(Choice(name, picked >> 1, share))
        return choices

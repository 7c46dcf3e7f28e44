"""Turn signals into decisions, under assumptions, reusing every part that was compiled before."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from cega.engine.blocks import Blocks
from cega.engine.building import Builder
from cega.engine.circuit import FALSE, TRUE, Circuit, Signal
from cega.engine.decisions import Edge
from cega.engine.modules import find_modules, rebuilt, simplify
from cega.engine.ordering import Network
from cega.engine.splitting import Split, split, wide_gate

Cases = tuple[Edge, ...]
"""An edge for each setting of the hubs, from all true to all false."""

_FEW_GATES = 24
_RECENT_SPLITS = 4
_STAND_IN = "(independent groups)"


class Compiler:
    """Assumptions that share variables form a block. A signal is compiled with only the blocks that it touches."""

    def __init__(
        self,
        circuit: Circuit,
        builder: Builder,
        assumptions: Iterable[Signal] = (),
        rank: Callable[[Edge], float] | None = None,
    ) -> None:
        """With `rank`, the independent parts of an AND are decided one after the other, the lowest rank first."""
        self.rank = rank
        self.circuit = circuit
        self.builder = builder
        self.decisions = builder.decisions
        self.blocks = Blocks()
        named = {signal: self._variables(signal) for signal in assumptions if signal != TRUE}
        for variables in named.values():
            self.blocks.join(variables)
        parts: dict[int, list[Signal]] = {}
        self.members: dict[int, set[int]] = {}
        for signal, variables in named.items():
            block = self.blocks.find(min(variables, default=0))
            parts.setdefault(block, []).append(signal)
            self.members.setdefault(block, set()).update(variables)
        self.assumed = {block: circuit.all_of(signals) for block, signals in parts.items()}
        self._given: dict[Signal, Edge] = {TRUE: TRUE, FALSE: FALSE}
        self._plain: dict[int, Edge] = {0: TRUE}
        self._blocks_of: dict[int, frozenset[int]] = {}
        self._splits: list[tuple[set[Signal], set[int], Split]] = []
        self._groups: dict[tuple[object, ...], Cases] = {}
        self._pairs: dict[tuple[Cases, Cases], Cases] = {}

    def given(self, signal: Signal) -> Edge:
        """The signal, given the assumptions, which must be satisfiable."""
        if signal not in self._given:
            edge = self._by_splitting(signal)
            if edge is None:
                (edge,) = self._cases(signal, (), ())
            self._given[signal], self._given[signal ^ 1] = edge, edge ^ 1
        return self._given[signal]

    def plain(self, signal: Signal) -> Edge:
        """The signal, whatever the assumptions."""
        if signal >> 1 not in self._plain:
            self._plain[signal >> 1] = self._compile([signal & ~1], ())[0]
        return self._plain[signal >> 1] ^ (signal & 1)

    @cached_property
    def allowed(self) -> list[Edge]:
        """Where each block's assumptions hold. These are independent of each other."""
        return [self.plain(signal) for signal in self.assumed.values()]

    def blocks_of(self, signal: Signal) -> frozenset[int]:
        if signal >> 1 not in self._blocks_of:
            self._blocks_of[signal >> 1] = frozenset(map(self.blocks.find, self._variables(signal)))
        return self._blocks_of[signal >> 1]

    def _variables(self, signal: Signal) -> list[int]:
        return [index for index in self.circuit.cone([signal]) if index in self.circuit.names]

    def _assumptions(self, blocks: Iterable[int]) -> Signal:
        return self.circuit.all_of([self.assumed[block] for block in sorted(blocks) if block in self.assumed])

    def _cases(self, signal: Signal, hubs: Sequence[int], pinned: Sequence[int]) -> Cases:
        """The signal for each setting of the pinned variables, given the assumptions of its blocks but the hubs."""
        assumed = self._assumptions(self.blocks_of(signal).difference(hubs)) if self.assumed else TRUE
        if assumed == TRUE:
            return self._settings(self._compile([signal], pinned)[0] if pinned else self.plain(signal), pinned)
        holds, fails = self._compile([self.circuit.all_of([signal ^ flip, assumed]) for flip in (0, 1)], pinned)
        return tuple(map(self.decisions.given, self._settings(holds, pinned), self._settings(fails, pinned)))

    def _settings(self, edge: Edge, pinned: Sequence[int]) -> Cases:
        tests, highs, lows = self.decisions.test, self.decisions.high, self.decisions.low
        edges = [edge]
        for test in map(self.decisions.variable, pinned):
            edges = [
                branches[edge >> 1] ^ (edge & 1) if tests[edge >> 1] == test else edge
                for edge in edges
                for branches in (highs, lows)
            ]
        return tuple(edges)

    def _compile(self, roots: list[Signal], pinned: Sequence[int]) -> list[Edge]:
        network = Network(self.circuit, roots)
        if len(network.gates) <= _FEW_GATES and len(network.leaves) <= _FEW_GATES:
            return self.builder.build(network, self.decisions.variable, pinned)
        roots = simplify(self.circuit, roots, pinned)
        modules = find_modules(self.circuit, roots, pinned)
        pending = sorted(modules)
        for index in pending:
            modules.remove(index)
            if index not in self._plain:
                self._plain[index] = self._module(Network(self.circuit, [2 * index], modules))
            # A module that turns out constant stays part of its users, whose BDDs then reduce as they should.
            if self._plain[index] > FALSE:
                modules.add(index)
        if not pinned and len(roots) == 1 and roots[0] >> 1 in self._plain:
            return [self.plain(roots[0])]
        return self.builder.build(Network(self.circuit, roots, modules), self._test, pinned)

    def _module(self, network: Network) -> Edge:
        node = self.circuit.nodes[network.roots[0] >> 1]
        if node.kind == "and" and len(network.gates) == 1:
            return self._all_of([self._test(signal >> 1) ^ (signal & 1) for signal in node.inputs])
        return self.builder.build(network, self._test)[0]

    def _all_of(self, edges: Sequence[Edge]) -> Edge:
        if self.rank is None:
            return self.decisions.all_of(edges)
        rest = TRUE
        for edge in sorted(edges, key=self.rank)[::-1]:
            rest = self.decisions.choose(edge, rest, FALSE)
        return rest

    def _test(self, leaf: int) -> Edge:
        return self.decisions.variable(leaf) if leaf in self.circuit.names else self._plain[leaf]

    def _by_splitting(self, signal: Signal) -> Edge | None:
        circuit = self.circuit
        found = wide_gate(circuit, signal)
        if found is None:
            return None
        gate, above = found
        parts = self._split(gate, {self.blocks.find(index) for index in above if index in circuit.names})
        if parts is None:
            return None
        stand_in = circuit.variable(_STAND_IN)
        new = {gate: circuit.all_of([stand_in, *parts.core])}
        for index in above:
            if index != gate:
                below = [new[s >> 1] ^ (s & 1) for s in circuit.nodes[index].inputs]
                new[index] = rebuilt(circuit, circuit.nodes[index], below) if below else 2 * index
        pinned = tuple(index for block in parts.hubs for index in sorted(self.members.get(block, (block,))))
        core = self._cases(new[signal >> 1] ^ (signal & 1), parts.hubs, (*pinned, stand_in >> 1))
        cases = list(map(self.decisions.choose, self._all_groups(parts, pinned), core[::2], core[1::2]))
        return self._over_hubs(cases, parts.hubs, pinned)

    def _split(self, gate: int, outside: set[int]) -> Split | None:
        """Asking what is left after a fix gives the same gate less a few inputs, again and again."""
        inputs = set(self.circuit.nodes[gate].inputs)
        for known_inputs, known_outside, known in self._splits[-_RECENT_SPLITS:]:
            if inputs <= known_inputs and outside <= known_outside and (parts := known.narrowed(inputs)).groups:
                return parts
        blocks = {signal: self.blocks_of(signal) for signal in self.circuit.nodes[gate].inputs}
        found = split(blocks, outside, lambda block: len(self.members.get(block, (block,))))
        if found:
            self._splits.append((inputs, outside, found))
        return found

    def _all_groups(self, parts: Split, pinned: tuple[int, ...]) -> Cases:
        """Groups pair up by the bits of their keys, so a gate that differs in a few inputs shares most pairs."""
        level: dict[int, Cases] = {}
        for key, group in parts.groups.items():
            known = (pinned, *group)
            if known not in self._groups:
                self._groups[known] = self._cases(self.circuit.all_of(group), parts.hubs, pinned)
            level[key] = self._groups[known]
        if self.rank:
            return tuple(map(self._all_of, zip(*level.values(), strict=True)))
        while len(level) > 1:
            above: dict[int, Cases] = {}
            for key, cases in sorted(level.items()):
                above[key >> 1] = self._both(above[key >> 1], cases) if key >> 1 in above else cases
            level = above
            self.builder.check_memory()
        return level.popitem()[1]

    def _both(self, one: Cases, other: Cases) -> Cases:
        both = self._pairs.get((one, other))
        if both is None:
            both = self._pairs[one, other] = tuple(map(self.decisions.choose, one, other, [FALSE] * len(one)))
        return both

    def _over_hubs(self, cases: list[Edge], hubs: Sequence[int], pinned: Sequence[int]) -> Edge:
        assumed = self._assumptions(hubs)
        if assumed == TRUE:
            return self._decide(cases, pinned)
        allowed = self._settings(self._compile([assumed], pinned)[0], pinned)
        holds, fails = (
            self._decide(
                [edge ^ flip if kept == TRUE else FALSE for edge, kept in zip(cases, allowed, strict=True)], pinned
            )
            for flip in (0, 1)
        )
        return self.decisions.given(holds, fails)

    def _decide(self, cases: list[Edge], pinned: Sequence[int]) -> Edge:
        for test in map(self.decisions.variable, reversed(pinned)):
            cases = [self.decisions.choose(test, *pair) for pair in zip(cases[::2], cases[1::2], strict=True)]
        return cases[0]

"""Turn signals into decisions, under assumptions, reusing every part that was compiled before."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from cega.engine.assumptions import Assumptions
from cega.engine.building import Builder
from cega.engine.circuit import FALSE, TRUE, Circuit, Signal
from cega.engine.decisions import Edge
from cega.engine.hubs import Hubs
from cega.engine.modules import find_modules, rebuilt, simplify
from cega.engine.ordering import Network
from cega.engine.overlap import overlapping
from cega.engine.splitting import Split, split, wide_gate
from cega.engine.weighing import share_of_inputs
from cega.errors import LimitError

_FEW_GATES = 24
_RECENT_SPLITS = 4
_STAND_IN = "(independent groups)"


class Compiler:
    """A signal is compiled with only the blocks of assumptions that it touches."""

    def __init__(self, builder: Builder, assumptions: Assumptions, rank: Callable[[Edge], float] | None = None) -> None:
        """With `rank`, edges are for listing inputs: the independent parts of an AND are decided one after the other,
        the lowest rank first, and an edge says nothing about the assumptions, but is right only where they hold.
        """
        self.rank = rank
        self.circuit: Circuit = assumptions.circuit
        self.builder = builder
        self.decisions = builder.decisions
        self.assumptions = assumptions
        self._given: dict[Signal, Edge] = {TRUE: TRUE, FALSE: FALSE}
        self._plain: dict[int, Edge] = {0: TRUE}
        self._batches: dict[Signal, list[Signal]] = {}
        self._splits: list[tuple[set[Signal], set[int], Split | None]] = []
        self._hubs: dict[tuple[int, ...], Hubs] = {}
        self._groups: dict[tuple[object, ...], Edge] = {}
        self._cares: dict[tuple[int, ...], Edge] = {}

    def expect(self, signals: Iterable[Signal]) -> None:
        """Those that share much logic, as the effects along a chain do, will be compiled in one go."""
        for batch in overlapping([signal for signal in signals if signal not in self._given], self.assumptions):
            self._batches.update(dict.fromkeys(batch, batch))

    def given(self, signal: Signal) -> Edge:
        """The signal, given the assumptions, which must be satisfiable."""
        if signal in self._batches:
            self._compile_batch(self._batches[signal])
        if signal not in self._given:
            edge = self._by_splitting(signal)
            self._keep(signal, self._below_hubs(signal, ()) if edge is None else edge)
        return self._given[signal]

    def plain(self, signal: Signal) -> Edge:
        """The signal, whatever the assumptions."""
        if signal >> 1 not in self._plain:
            self._plain[signal >> 1] = self._compile([signal & ~1])[0]
        return self._plain[signal >> 1] ^ (signal & 1)

    @cached_property
    def allowed(self) -> list[Edge]:
        """Where each block's assumptions hold. These are independent of each other."""
        return [self.plain(signal) for signal in self.assumptions.by_block.values()]

    def _keep(self, signal: Signal, edge: Edge) -> None:
        self._given[signal], self._given[signal ^ 1] = edge, edge ^ 1

    def _compile_batch(self, batch: list[Signal]) -> None:
        for signal in batch:
            self._batches.pop(signal, None)
        assumed = self.assumptions.of(self.assumptions.blocks_of(*batch))
        roots = [self.circuit.all_of([signal ^ flip, assumed]) for signal in batch for flip in (0, 1)]
        # If no one order suits them all, each is compiled alone when it is asked for.
        with suppress(LimitError):
            edges = self._compile(roots, builder=self.builder.thrifty())
            for signal, holds, fails in zip(batch, edges[::2], edges[1::2], strict=True):
                self._keep(signal, holds if assumed == TRUE else self.decisions.given(holds, fails))

    def _below_hubs(self, signal: Signal, hubs: tuple[int, ...]) -> Edge:
        """Tests the hubs first. In each case that they allow it is the signal, given its other blocks' assumptions."""
        assumptions = self.assumptions
        blocks = assumptions.blocks_of(signal) if hubs or assumptions.by_block else frozenset()
        own = tuple(hub for hub in hubs if hub in blocks)
        assumed = TRUE if self.rank else assumptions.of(blocks.difference(hubs))
        if not own and assumed == TRUE:
            return self.plain(signal)
        cases = self._hubs_of(own)
        roots = [signal] if assumed == TRUE else [self.circuit.all_of([signal ^ flip, assumed]) for flip in (0, 1)]
        edges = self._compile(roots, cases.variables, self._care(own))
        return edges[0] if assumed == TRUE else cases.combine(self.decisions.given, *edges)

    def _hubs_of(self, blocks: tuple[int, ...]) -> Hubs:
        if blocks not in self._hubs:
            variables = [index for block in blocks for index in self.assumptions.members(block)]
            self._hubs[blocks] = Hubs(self.builder, variables)
        return self._hubs[blocks]

    def _care(self, hubs: Iterable[int]) -> Edge:
        """The cases that the hubs' own assumptions allow. Thirty exclusive modes have 31, and not 2^30."""
        blocks = tuple(block for block in hubs if block in self.assumptions.by_block)
        if blocks and blocks not in self._cares:
            self._cares[blocks] = self._compile([self.assumptions.of(blocks)], self._hubs_of(blocks).variables)[0]
        return self._cares.get(blocks, TRUE)

    def _compile(
        self, roots: list[Signal], pinned: Sequence[int] = (), care: Edge = TRUE, builder: Builder | None = None
    ) -> list[Edge]:
        builder = builder or self.builder
        network = Network(self.circuit, roots)
        if len(network.gates) <= _FEW_GATES and len(network.leaves) <= _FEW_GATES:
            return builder.build(network, self.decisions.variable, pinned, care)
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
        return builder.build(Network(self.circuit, roots, modules), self._test, pinned, care)

    def _module(self, network: Network) -> Edge:
        node = self.circuit.nodes[network.roots[0] >> 1]
        if node.kind == "and" and len(network.gates) == 1:
            return self._all_of(*[self._test(signal >> 1) ^ (signal & 1) for signal in node.inputs])
        return self.builder.build(network, self._test)[0]

    def _all_of(self, *edges: Edge) -> Edge:
        if self.rank is None:
            return self.decisions.all_of(edges)
        rest = TRUE
        for edge in sorted(edges, key=self.rank)[::-1]:
            rest = self.decisions.choose(edge, rest, FALSE)
        return rest

    def _test(self, leaf: int) -> Edge:
        return self.decisions.variable(leaf) if leaf in self.circuit.names else self._plain[leaf]

    def _by_splitting(self, signal: Signal) -> Edge | None:
        circuit, decisions = self.circuit, self.decisions
        found = wide_gate(circuit, signal)
        if found is None:
            return None
        gate, above = found
        parts = self._split(gate, {self.assumptions.block(index) for index in above if index in circuit.names})
        if parts is None:
            return None
        stand_in = circuit.variable(_STAND_IN)
        new = {gate: circuit.all_of([stand_in, *parts.core])}
        for index in above:
            if index != gate:
                below = [new[s >> 1] ^ (s & 1) for s in circuit.nodes[index].inputs]
                new[index] = rebuilt(circuit, circuit.nodes[index], below) if below else 2 * index
        core = self._below_hubs(new[signal >> 1] ^ (signal & 1), (*parts.hubs, stand_in >> 1))
        cases, place = self._hubs_of(parts.hubs), decisions.variable(stand_in >> 1)
        groups = self._all_groups(parts)
        if core >> 1 == place >> 1:
            edge = groups ^ (core & 1)
        else:
            edge = cases.combine(
                lambda held, rest: decisions.choose(held, *decisions.branches(rest, place)), groups, core
            )
        care = TRUE if self.rank else self._care(parts.hubs)
        return edge if care == TRUE else decisions.given(cases.both(care, edge), cases.both(care, edge ^ 1))

    def _split(self, gate: int, outside: set[int]) -> Split | None:
        """Asking what is left after a fix gives the same gate less a few inputs, again and again."""
        inputs = set(self.circuit.nodes[gate].inputs)
        for known_inputs, known_outside, known in self._splits[-_RECENT_SPLITS:]:
            if inputs <= known_inputs and outside <= known_outside:
                if known and (parts := known.narrowed(inputs)).groups:
                    return parts
                if not known and outside == known_outside and 2 * len(inputs) > len(known_inputs):
                    return None
        found = split(self.circuit.nodes[gate].inputs, outside, self.assumptions.blocks_of, self._bits)
        self._splits.append((inputs, outside, found))
        return found

    def _bits(self, block: int) -> float:
        """The logarithm of the number of cases that a block has."""
        size = len(self.assumptions.members(block))
        if block in self.assumptions.choices:
            return math.log2(size + 1)
        edge = self.plain(self.assumptions.of([block]))
        return math.log2(int(share_of_inputs(self.decisions, self.decisions.reach([edge]), edge) * 2**size) or 1)

    def _all_groups(self, parts: Split) -> Edge:
        """Groups pair up by the bits of their keys, so a gate that differs in a few inputs shares most pairs."""
        cases, level = self._hubs_of(parts.hubs), {}
        for key, group in parts.groups.items():
            known = (parts.hubs, *group)
            if known not in self._groups:
                self._groups[known] = self._below_hubs(self.circuit.all_of(group), parts.hubs)
            level[key] = self._groups[known]
        if self.rank:
            return cases.combine(self._all_of, *level.values())
        while len(level) > 1:
            above: dict[int, Edge] = {}
            for key, edge in sorted(level.items()):
                above[key >> 1] = cases.both(above[key >> 1], edge) if key >> 1 in above else edge
            level = above
            self.builder.check_memory()
        return level.popitem()[1]

"""Estimates by sampling inputs from the profile, for logic too hard to solve exactly. No BDD is built."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from operator import and_

import numpy as np

from cega.engine.circuit import TRUE, Circuit, Node, Signal
from cega.engine.weighing import both_ways
from cega.engine.weighting import Weighting
from cega.errors import InputError
from cega.graph.profile import Profile

CONFIDENCE = 0.95
_MOST_BITS_AT_ONCE = 1 << 31
_LARGEST_BATCH = 1 << 20
_RARE = 0.02


@dataclass(frozen=True, slots=True)
class Estimate:
    """A share of samples, with its exact (Clopper-Pearson) confidence interval."""

    hits: int
    samples: int
    low: float
    high: float
    confidence: float = CONFIDENCE

    @property
    def is_upper_bound(self) -> bool:
        return self.hits == 0

    @property
    def value(self) -> float:
        """The share of hits or, where there were none, the upper bound: never zero."""
        return self.high if self.is_upper_bound else self.hits / self.samples


@dataclass(frozen=True, slots=True)
class Sample:
    samples: int
    seed: int
    allowed: int
    """How many of the samples keep the assumptions."""
    hits: Mapping[Signal, int]
    """How many of those make each signal true."""

    def probability(self, signal: Signal) -> Estimate:
        """P(signal and assumptions)."""
        return estimate(self.hits[signal], self.samples)

    def conditional(self, signal: Signal, given: Signal = TRUE) -> Estimate:
        """P(signal | given and assumptions). The signal must imply `given`, and both must have been sampled."""
        return estimate(self.hits[signal], self.hits[given])

    def excluded(self, allowed: Signal = TRUE) -> Estimate:
        """P(not (allowed and assumptions))."""
        return estimate(self.samples - self.hits[allowed], self.samples)


def estimate(hits: int, samples: int) -> Estimate:
    from scipy.special import betaincinv

    tail = (1 - CONFIDENCE) / 2
    low = float(betaincinv(hits, samples - hits + 1, tail)) if hits else 0.0
    high = float(betaincinv(hits + 1, samples - hits, 1 - tail)) if hits < samples else 1.0
    return Estimate(hits, samples, low, high)


def sample(
    circuit: Circuit,
    signals: Iterable[Signal],
    assumptions: Iterable[Signal],
    profile: Profile | None,
    samples: int,
    seed: int,
) -> Sample:
    """Each node's values on a batch of inputs are the bits of one integer, so a gate takes one operation a batch."""
    if samples < 1 or seed < 0:
        raise InputError("sampling needs at least one sample, and a seed that is not negative")
    weighting = Weighting(circuit, profile)
    weighted = {signal: weighting.signal(signal) for signal in (TRUE, *signals)}
    allowed = weighting.signal(circuit.all_of(assumptions))
    cone = circuit.cone([allowed, *weighted.values()])
    generator = np.random.default_rng(seed)
    batch = min(_LARGEST_BATCH, max(64, _MOST_BITS_AT_ONCE // len(cone)))
    hits = dict.fromkeys(weighted, 0)
    for start in range(0, samples, batch):
        size = min(batch, samples - start)
        everywhere = (1 << size) - 1
        bits = {0: everywhere}
        for index in cone[1:]:
            node = circuit.nodes[index]
            if node.inputs:
                bits[index] = _gate(node, [_bits_of(signal, bits) for signal in node.inputs], everywhere)
            else:
                bits[index] = _draw(generator, weighting.source(index).p, size)
        kept = _bits_of(allowed, bits)
        for signal in hits:
            hits[signal] += (_bits_of(weighted[signal], bits) & kept).bit_count()
    return Sample(samples, seed, hits[TRUE], hits)


def _bits_of(signal: Signal, bits: Mapping[int, int]) -> int:
    return bits[signal >> 1] ^ bits[0] if signal & 1 else bits[signal >> 1]


def _gate(node: Node, inputs: Sequence[int], everywhere: int) -> int:
    if node.kind == "and":
        return reduce(and_, inputs)
    if node.kind == "xor":
        return inputs[0] ^ inputs[1]
    reached = [everywhere, *[0] * node.k]
    for bits in inputs:
        for count in range(node.k, 0, -1):
            reached[count] |= reached[count - 1] & bits
    return reached[node.k]


def _draw(generator: np.random.Generator, p: Fraction, size: int) -> int:
    yes, no = both_ways(p)
    rarer = min(yes, no)
    if rarer < _RARE:
        values = np.zeros(size, dtype=bool)
        values[generator.choice(size, generator.binomial(size, rarer), replace=False, shuffle=False)] = True
        bits = int.from_bytes(np.packbits(values, bitorder="little").tobytes(), "little")
    else:
        bits = _compare_digits(generator, rarer, size)
    return bits if yes <= no else bits ^ ((1 << size) - 1)


def _compare_digits(generator: np.random.Generator, p: float, size: int) -> int:
    """Where a uniform number is below p, found one binary digit at a time for 64 inputs to a word."""
    words = math.ceil(size / 64)
    below, tied = np.zeros(words, dtype="<u8"), np.full(words, 2**64 - 1, dtype="<u8")
    while p and tied.any():
        digit, p = divmod(2 * p, 1)
        differs = tied & generator.bit_generator.random_raw(words)
        tied ^= differs
        if digit:
            below |= differs
    return int.from_bytes(below.tobytes(), "little") & ((1 << size) - 1)

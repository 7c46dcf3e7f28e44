"""Wohlin's Markov chain: each of several test sites searches for an error, fixes it, and searches again."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.stats import binom

# The inversion's error from aliasing. A smaller one would magnify rounding instead.
_ALIASING = 1e-10
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(96)


@dataclass(frozen=True, slots=True)
class NextError:
    mean: float
    variance: float
    published_variance: float


@dataclass(frozen=True, slots=True)
class Chain:
    sites: int
    find_rate: float
    fix_rate: float
    from_start: bool = False
    """Whether every site is searching at time 0. Otherwise time 0 is an arbitrary moment of a long test."""

    @property
    def mean_gap(self) -> float:
        """Between errors, in the long run."""
        return (1 / self.find_rate + 1 / self.fix_rate) / self.sites

    def next_error(self) -> NextError:
        """The wait from an arbitrary moment, built up over the number of sites that are then fixing."""
        fixing_share = self.find_rate / (self.find_rate + self.fix_rate)
        chances = binom.pmf(np.arange(self.sites + 1), self.sites, fixing_share).tolist()
        wait = square = summed = mean = mean_square = published = 0.0
        for fixing, chance in enumerate(chances):
            stay = 1 / (fixing * self.fix_rate + (self.sites - fixing) * self.find_rate)
            fixed_first = fixing * self.fix_rate * stay
            square = 2 * stay**2 + fixed_first * (2 * stay * wait + square)
            wait = stay + fixed_first * wait
            # Equation 5.4 takes each mixture for a weighted sum, and so squares the weights.
            summed = stay**2 + fixed_first**2 * summed
            mean += chance * wait
            mean_square += chance * square
            published += chance**2 * summed
        return NextError(mean, mean_square - mean**2, published)

    def reached(self, errors: int, time: float, find_rates: Sequence[float] = ()) -> float:
        """The probability of that many errors or more by that time; with `find_rates`, its mean over them.

        The sites are independent, so the count's generating function is one site's to the power of their number.
        It is inverted on a circle inside the unit disc (Abate and Whitt's method).
        """
        angles = np.pi * np.arange(errors + 1) / errors
        log_radius = math.log(_ALIASING) / (2 * errors)
        z = np.exp(log_radius + 1j * angles)
        count = (self._one_site(z, time, np.array(find_rates or [self.find_rate])[:, None]) ** self.sites).mean(axis=0)
        terms = (count / (1 - z) * np.exp(-1j * (errors - 1) * angles)).real
        fewer = (terms.sum() - (terms[0] + terms[-1]) / 2) / errors * math.exp(-(errors - 1) * log_radius)
        return min(1.0, max(0.0, 1 - float(fewer)))

    def time_to(self, errors: int, probability: float) -> float:
        return crossing(lambda time: self.reached(errors, time), probability, errors * self.mean_gap)

    def mean_time_to(self, errors: int) -> float:
        start, stop = self.time_to(errors, 1e-7), self.time_to(errors, 1 - 1e-7)
        # In the logarithm of time, which resolves a quick search and a slow fix alike.
        times = start * (stop / start) ** ((_NODES + 1) / 2)
        waiting = np.array([1 - self.reached(errors, time) for time in times])
        return start + math.log(stop / start) / 2 * float(_WEIGHTS @ (waiting * times))

    def _one_site(self, z: np.ndarray, time: float, find: np.ndarray) -> np.ndarray:
        fix = self.fix_rate
        searching = 1 if self.from_start else fix / (find + fix)
        half_sum, half_gap = (find + fix) / 2, np.sqrt((find - fix) ** 2 / 4 + find * fix * z)
        slow = find * fix * (z - 1) / (half_gap + half_sum)
        fast_share = (slow - searching * find * (z - 1)) / (2 * half_gap)
        return np.asarray(np.exp(slow * time) * (1 + fast_share * np.expm1(-2 * half_gap * time)))


def crossing(rising: Callable[[float], float], level: float, guess: float) -> float:
    """Where a rising function of a positive number reaches a level; infinite if it stays below."""
    low = high = guess
    while rising(high) < level:
        if high > 1e9 * guess:
            return math.inf
        low, high = high, 4 * high
    while rising(low) >= level and low > 1e-30 * guess:
        low, high = low / 4, low
    if rising(low) >= level:
        return low
    return math.exp(brentq(lambda at: rising(math.exp(at)) - level, math.log(low) - 1e-9, math.log(high) + 1e-9))

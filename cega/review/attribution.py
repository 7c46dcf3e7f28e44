"""Which fault to fix first: what each one costs, and an order of fixing."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

from cega.graph.model import SEVERITIES, Constraint
from cega.review.differences import Difference
from cega.review.faults import Fault
from cega.review.guards import is_above
from cega.review.study import Study

WORST_FAULTS = 10


@dataclass(frozen=True, slots=True)
class Fix:
    """One step of the order of fixing, and the conditional failure probability that is left after it."""

    id: str
    element: str
    remaining_probability: float


@dataclass(frozen=True, slots=True)
class Attribution:
    faults: list[Fault]
    """The open faults with their probabilities, the worst first."""
    fixes: tuple[Fix, ...]
    fixes_to_target: int | None
    by_severity: dict[str, float]


def rank(study: Study, faults: list[Fault]) -> list[Fault]:
    """Open faults with the probability of each alone, the worst first."""
    weighed = [replace(fault, probability=study.chance(study.alone[fault.element])) for fault in faults]
    return sorted(weighed, key=lambda fault: -(1.0 if fault.probability is None else fault.probability))


def attribute(study: Study, faults: list[Fault], top: int = WORST_FAULTS, target: float | None = None) -> Attribution:
    """The figures that need a pass over the whole review for each fault cover only the `top` worst."""
    ranked = rank(study, faults)
    planner = _Planner(study, ranked)
    worst = [replace(fault, probability_if_fixed=planner.left_after([fault])) for fault in ranked[:top]]
    order = planner.greedy_order(ranked[:top])
    fixes = [Fix(f.id, f.element, planner.left_after(order[: i + 1]) or 0.0) for i, f in enumerate(order)]
    needed = None if target is None else planner.fixes_to_reach(target, order)
    return Attribution([*worst, *ranked[top:]], tuple(fixes), needed, _by_severity(study, ranked))


def _by_severity(study: Study, faults: list[Fault]) -> dict[str, float]:
    differences = {difference.element: difference for difference in study.differences}
    found = {}
    for severity in (*reversed(SEVERITIES), None):
        group = [differences[fault.element] for fault in faults if fault.severity == severity]
        if group:
            chance = study.chance(study.whole if len(group) == len(faults) else study.trials.alone(group))
            if chance is not None:
                found[severity or "unrated"] = chance
    return found


class _Planner:
    def __init__(self, study: Study, ranked: list[Fault]) -> None:
        self.study = study
        self.ranked = ranked
        self.differences = {difference.element: difference for difference in study.differences}
        self.known: dict[frozenset[str], float | None] = {
            frozenset(): study.chance(study.whole),
            frozenset(self.differences): 0.0,
        }

    def left_after(self, fixed: list[Fault]) -> float | None:
        key = frozenset(fault.element for fault in fixed)
        if key not in self.known:
            trial = self.study.trials.without([self.differences[fault.element] for fault in fixed])
            self.known[key] = self.study.chance(trial)
        return self.known[key]

    def greedy_order(self, candidates: list[Fault]) -> list[Fault]:
        """At each step, the fix that leaves the least."""
        order: list[Fault] = []
        waiting, bounded = list(candidates), self._bounded(candidates)
        while waiting:
            now = self.left_after(order) or 0.0
            best: tuple[float, Fault] | None = None
            for fault in waiting:
                if best and fault.element in bounded and now - (fault.probability or 0.0) > best[0]:
                    continue
                left = self.left_after([*order, fault])
                if left is not None and (best is None or left < best[0]):
                    best = (left, fault)
            if best is None:
                break
            order.append(best[1])
            waiting.remove(best[1])
        return order

    def fixes_to_reach(self, target: float, order: list[Fault]) -> int:
        """Along the greedy order, and past its end by bisection over the other faults, the worst first."""
        chosen = {fault.element for fault in order}
        everything = [*order, *(fault for fault in self.ranked if fault.element not in chosen)]

        def reaches(count: int) -> bool:
            left = self.left_after(everything[:count])
            return left is not None and not is_above(left, target)

        early = next((count for count in range(len(order) + 1) if reaches(count)), None)
        if early is not None:
            return early
        low, high = len(order), len(everything)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if reaches(middle) else (middle, high)
        return high

    def _bounded(self, candidates: list[Fault]) -> set[str]:
        """Faults whose fix cannot gain more than their probability alone, as no other fault touches their effects."""
        differences: list[Difference] = list(self.differences.values())
        if any(isinstance(fault.said or fault.meant, Constraint) for fault in differences):
            return set()
        reach = {fault.element: self.study.trials.reach([fault]) for fault in differences}
        reached = Counter(effect for effects in reach.values() for effect in effects)
        return {
            fault.element
            for fault in candidates
            if fault.probability is not None and all(reached[effect] == 1 for effect in reach[fault.element])
        }

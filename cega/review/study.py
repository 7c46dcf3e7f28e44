"""A review, compiled: what the estimate, the fault list and the exports all start from."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property

from cega.engine.budget import Budget
from cega.engine.circuit import FALSE, TRUE, Signal
from cega.engine.meaning import Comparison
from cega.engine.solver import Solver
from cega.errors import InputError
from cega.graph.profile import Odds, Profile
from cega.graph.profile_file import check_profile_ids
from cega.review.differences import Difference, Possible, find_differences
from cega.review.folder import Review
from cega.review.misread import as_the_srs_says
from cega.review.trials import Trial, Trials
from cega.wording import counted

_SURELY_EASY_GATES = 150
_PLACEHOLDERS_WITH_TEXT = 40


class Study:
    def __init__(self, review: Review, budget: Budget | None = None, approximate: bool = False, seed: int = 1) -> None:
        """With `approximate`, logic too large to be sure of solving counts as different wherever it is written so."""
        self.review = review
        self.budget = budget
        self.approximate = approximate
        self.seed = seed
        self.actual = as_the_srs_says(review.actual, review.benchmark)
        self.graphs = (review.benchmark, self.actual)
        self.comparison = Comparison(self.actual, review.benchmark)
        self.circuit = self.comparison.circuit
        self.profile = review.profile or Profile()
        check_profile_ids(self.profile, {*self.comparison.causes, *review.actual.causes})
        self.trials = Trials(self.comparison)
        self._solvers: dict[frozenset[Signal], Solver] = {}
        self.solver = self.solver_under(self.comparison.shared)

    @property
    def whole(self) -> Trial:
        """All the faults together."""
        return Trial(self.comparison.failure, self.comparison.either_allows)

    @cached_property
    def differences(self) -> list[Difference]:
        if not self.approximate:
            both = self.comparison.actual.constraints | self.comparison.benchmark.constraints
            self.solver_under(both).expect(self.comparison.differences.values())
        return find_differences(self.comparison, self._possible_under)

    @cached_property
    def alone(self) -> dict[str, Trial | None]:
        """Each fault by itself, by element."""
        if len(self.differences) == 1:
            return {self.differences[0].element: self.whole}
        return {fault.element: self.trials.alone([fault]) for fault in self.differences}

    @property
    def allowed_solver(self) -> Solver:
        """Its conditional probabilities are those given an input that either graph allows."""
        either = self.comparison.either_allows
        return self.solver if either == TRUE else self.solver_under([*self.comparison.shared, either])

    @property
    def excluded(self) -> float:
        return min(1.0, self.solver.excluded() + self.solver.probability(self.comparison.either_allows ^ 1))

    def solver_under(self, assumptions: Iterable[Signal]) -> Solver:
        signals = list(assumptions)
        key = frozenset(signals)
        if key not in self._solvers:
            self._solvers[key] = Solver(self.circuit, signals, self.profile, self.budget)
        return self._solvers[key]

    def is_easy(self, signal: Signal) -> bool:
        return not self.approximate or len(self.circuit.cone([signal])) <= _SURELY_EASY_GATES

    def chance(self, trial: Trial | None) -> float | None:
        """The conditional failure probability that `predict` would give for a trial."""
        if trial is None:
            return None
        allowed = self.solver.conditional(trial.allowed)
        return min(1.0, self.solver.conditional(trial.failure) / allowed) if allowed else None

    def placeholders(self, *trials: Trial) -> list[str]:
        """The placeholders that the trials' probabilities depend on, in the order of the graphs' causes."""
        signals = [signal for trial in trials if trial.failure != FALSE for signal in trial if signal != TRUE]
        if not self._open_causes or not signals:
            return []
        if self.approximate:
            found = set(self.circuit.variables([*signals, *self.comparison.shared]))
        else:
            found = set(self.solver.placeholders(*signals))
        return self.unfilled(found)

    def unfilled(self, causes: Collection[str]) -> list[str]:
        return [name for name in self._open_causes if name in causes]

    @cached_property
    def needed_placeholders(self) -> list[str]:
        return self.placeholders(self.whole)

    @property
    def can_weigh(self) -> bool:
        return self.profile.default is not None or not self.needed_placeholders

    def require_numbers(self) -> None:
        """Refuse to weigh if a placeholder matters and nothing stands in for it."""
        if not self.can_weigh:
            missing = self.needed_placeholders
            where = "the profile" if self.review.profile else "a profile, and name it with --profile"
            message = f"the result depends on {counted(len(missing), 'cause')} with no probability"
            hint = f"Give each a number in {where} (or set 'default:'):\n{self.listing(missing)}"
            raise InputError(message, self.profile.file, hint)

    def listing(self, causes: list[str]) -> str:
        """Causes as profile lines to fill in."""
        if len(causes) > _PLACEHOLDERS_WITH_TEXT:
            return ", ".join(causes)
        from cega.graph.profile_text import note_on

        notes = {name: " ".join(note_on(name, self.graphs).split()) for name in causes}
        for name in (name for group in self.profile.choices for name in group if name in notes):
            notes[name] = f"{notes[name]} (in its group under 'choices:')".strip()
        lines = {name: f"  {name}:{_empty_keys(self.profile.causes.get(name))}" for name in causes}
        return "\n".join(f"{lines[name]}  # {note}" if note else lines[name] for name, note in notes.items())

    @cached_property
    def _open_causes(self) -> list[str]:
        entries = self.profile.entries()
        lines = {name: Odds() for name in self.comparison.causes} | entries
        return [name for name, o in lines.items() if o.p is None or (o.given is not None and o.otherwise is None)]

    def _possible_under(self, assumptions: Iterable[Signal]) -> Possible:
        solver = self.solver_under(assumptions)
        return lambda signal: signal != FALSE and (not self.is_easy(signal) or solver.satisfiable(signal))


def _empty_keys(odds: Odds | None) -> str:
    """Under a `given` there are two numbers, and one of them may be there already."""
    if odds is None or odds.given is None:
        return ""
    empty = [f"{key}: " for key, number in (("p", odds.p), ("otherwise", odds.otherwise)) if number is None]
    return " {" + ", ".join(empty) + "}"

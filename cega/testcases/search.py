"""Exact questions about one cause and one effect: is there a pair of inputs that shows it, and if not, why not?"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cega.engine.circuit import FALSE, TRUE, Signal
from cega.engine.meaning import Meaning, Output, output_difference
from cega.engine.modules import rebuilt
from cega.engine.solver import Solver
from cega.graph.model import Constraint
from cega.testcases.model import Impossible
from cega.testcases.scope import Scope

_MOST_SUSPECTS = 40


class Search:
    """An answer is a partial input. Any allowed input may fill in the rest.

    With `through_na`, a change to or from NA counts; otherwise only one between 0 and 1.
    """

    def __init__(self, meaning: Meaning, scope: Scope, solver: Solver) -> None:
        """The solver has no assumptions: a pair needs the constraints twice, once for each input."""
        self.meaning = meaning
        self.scope = scope
        self.solver = solver
        self.circuit = meaning.circuit

    def decision(self, effect: str) -> Output:
        """What the pairs must change. A prohibition that the SRS mistook for a demand has the output 0 throughout."""
        entry = self.meaning.graph.effects[effect]
        if entry.when is None and entry.never is not None and effect not in self.meaning.forbidden:
            return Output(self.meaning.expression(entry.never))
        return self.meaning.output(effect)

    def allowed(self, constraints: Sequence[Constraint]) -> Signal:
        return self.circuit.all_of(map(self.meaning.holds, constraints))

    def where(self, effect: str, signal: Signal) -> dict[str, bool] | None:
        """An allowed input on which a signal over the effect's causes holds."""
        return self._witness(self.circuit.all_of([signal, self.allowed(self._constraints(effect))]))

    def alone(self, effect: str, cause: str, through_na: bool) -> dict[str, bool] | None:
        """An input that is allowed whatever the cause is, and on which the cause decides the effect."""
        return self._witness(self._alone(effect, cause, through_na, self._constraints(effect)))

    def with_others(
        self, effect: str, cause: str, movable: Sequence[str], through_na: bool
    ) -> tuple[dict[str, bool], dict[str, bool]] | None:
        """Two allowed inputs that differ in the cause, at most in `movable` besides, and in the output.

        On each of them, changing only the cause would change the output too.
        """
        circuit, output = self.circuit, self.decision(effect)
        decides = self._decides(effect, cause, through_na)
        valid = circuit.all_of([decides, self.allowed(self._constraints(effect))])
        twins = {name: f"{name} (second)" for name in movable}
        second = {name: circuit.variable(twin) for name, twin in twins.items()}
        one_valid, *one = self._with([valid, *output], {cause: TRUE})
        other_valid, *other = self._with([valid, *output], {**second, cause: FALSE})
        differs = output_difference(circuit, Output(*one), Output(*other))
        found = self._witness(circuit.all_of([one_valid, other_valid, differs]))
        if found is None:
            return None
        names = self.scope.tied(self.scope.named(effect))
        return (
            {name: found.get(name, False) for name in names} | {cause: True},
            {name: found.get(twins.get(name, name), False) for name in names} | {cause: False},
        )

    def why_not(self, effect: str, cause: str) -> Impossible:
        """Names constraints that are enough to prevent every pair in the cause alone, with none to spare if few."""
        if self._witness(self._decides(effect, cause, True)) is None:
            return Impossible(effect, cause, "logic", ())
        guilty = self._constraints(effect)
        for suspect in guilty[::-1] if 1 < len(guilty) <= _MOST_SUSPECTS else ():
            others = [constraint for constraint in guilty if constraint is not suspect]
            if not self.solver.satisfiable(self._alone(effect, cause, True, others)):
                guilty = others
        return Impossible(effect, cause, "constraints", tuple(constraint.id for constraint in guilty))

    def _constraints(self, effect: str) -> list[Constraint]:
        return self.scope.constraints(self.scope.named(effect))

    def _alone(self, effect: str, cause: str, through_na: bool, constraints: Sequence[Constraint]) -> Signal:
        allowed = [self.allowed(constraints)]
        either_way = [*self._with(allowed, {cause: TRUE}), *self._with(allowed, {cause: FALSE})]
        return self.circuit.all_of([self._decides(effect, cause, through_na), *either_way])

    def _decides(self, effect: str, cause: str, through_na: bool) -> Signal:
        one, other = (Output(*self._with(self.decision(effect), {cause: value})) for value in (TRUE, FALSE))
        differs = output_difference(self.circuit, one, other)
        return differs if through_na else self.circuit.all_of([differs, one.na ^ 1, other.na ^ 1])

    def _with(self, signals: Sequence[Signal], replacements: Mapping[str, Signal]) -> list[Signal]:
        """The signals, with others in place of some causes."""
        circuit = self.circuit
        new = {circuit.variable(name) >> 1: signal for name, signal in replacements.items()}

        def replaced(signal: Signal) -> Signal:
            return new[signal >> 1] ^ (signal & 1) if signal >> 1 in new else signal

        for index in circuit.cone(signals):
            node = circuit.nodes[index]
            if any(signal >> 1 in new for signal in node.inputs):
                new[index] = rebuilt(circuit, node, list(map(replaced, node.inputs)))
        return list(map(replaced, signals))

    def _witness(self, signal: Signal) -> dict[str, bool] | None:
        return None if signal == FALSE else self.solver.witness(signal)

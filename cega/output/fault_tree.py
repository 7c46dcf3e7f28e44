"""A review's failure logic as a fault tree over independent basic events.

The tree keeps to what every reader of the format takes: one top gate, one operator to a gate, negation only of basic
events, no repeated argument, and nothing that the top gate does not use.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from cega.engine.circuit import FALSE, TRUE, Circuit, Signal
from cega.engine.weighting import Source, Weighting
from cega.graph.expression import spell
from cega.graph.words import constraint_in_words, denied, requirement_ids, text_of
from cega.review.families import families
from cega.review.study import Study

TOP = "srs-failure"
_WIDEST_GATE = 16
_NEARLY_CERTAIN = 1 - Fraction(1, 10**6)
"""Above this a float keeps too few digits of 1 - p, so the basic event is the opposite one."""


class Argument(NamedTuple):
    kind: Literal["gate", "basic-event", "house-event"]
    name: str
    negated: bool = False


@dataclass(frozen=True, slots=True)
class Description:
    name: str
    label: str = ""
    attributes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Gate:
    about: Description
    operator: Literal["and", "or", "xor", "atleast"] | None
    """None passes a single argument through."""
    arguments: tuple[Argument, ...]
    k: int = 0


@dataclass(frozen=True, slots=True)
class FaultTree:
    gates: list[Gate] = field(default_factory=list)
    """The top gate comes first."""
    basic_events: list[tuple[Description, float]] = field(default_factory=list)
    house_events: list[tuple[Description, bool]] = field(default_factory=list)


def fault_tree(study: Study) -> FaultTree:
    """The top event is that the input is failure-relevant."""
    return _Grower(study).grow()


class _Grower:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.circuit = study.circuit
        self.weighting = Weighting(study.circuit, study.profile)
        self.tree = FaultTree()
        self.taken = {TOP}
        self.numbers: Counter[str] = Counter()
        self.arguments: dict[Signal, Argument] = {}
        self.waiting: list[tuple[Signal, Description]] = []
        self.failing_effects = [*map(self.weighting.signal, study.comparison.differences.values())]
        self.any_effect_fails = self.circuit.any_of(self.failing_effects)
        self.meanings = {self.weighting.signal(signal): about for signal, about in self.known_signals()}

    def grow(self) -> FaultTree:
        comparison, solver = self.study.comparison, self.study.solver_under(())
        # A constraint that the profile cannot break would only make the tree larger.
        constraints = [s for s in map(self.weighting.signal, comparison.shared) if solver.satisfiable(s ^ 1)]
        top = self.circuit.all_of([self.weighting.signal(comparison.failure), *constraints])
        demand = f" (one demand is {self.study.profile.demand})" if self.study.profile.demand else ""
        about = Description(TOP, f"Software built to the SRS fails on a demand{demand}")
        if top in self.meanings:
            self.tree.gates.append(Gate(about, None, (self.argument(top),)))
        else:
            self.add_gate(top, about)
        for signal, description in self.waiting:
            self.add_gate(signal, description)
        return self.tree

    def known_signals(self) -> Iterator[tuple[Signal, Description]]:
        """The gates that deserve a name. Of two names for one signal, the later is used."""
        comparison, graphs = self.study.comparison, self.study.graphs
        sides = (("actual", comparison.actual), ("benchmark", comparison.benchmark))
        for _, meaning in sides:
            for signal, constraint in meaning.constraints.items():
                rule, attributes = constraint_in_words(constraint, graphs), {"constraint": constraint.id}
                yield signal, Description(f"keeps-{constraint.kind}", f"It is true that {rule}", attributes)
                yield signal ^ 1, Description(f"breaks-{constraint.kind}", f"It is false that {rule}", attributes)
        yield comparison.one_allows, Description("constraints-differ", "Only one of the graphs allows the input")
        for effect, signal in comparison.differences.items():
            text, verb = text_of(effect, graphs), "forbids" if effect in comparison.forbidden else "demands"
            sources = [source for graph in graphs if effect in graph.effects for source in graph.effects[effect].source]
            attributes = {"effect": effect, "requirements": ", ".join(requirement_ids(sources))}
            for side, meaning in sides:
                on = meaning.output(effect).on
                yield on, Description(f"{side}-{effect}", f"The {side} graph {verb} '{text}'", attributes)
            yield signal, Description(f"wrong-{effect}", f"The SRS is wrong about '{text}'", attributes)
        for cause in comparison.causes:
            signal, text = self.circuit.variable(cause), text_of(cause, graphs)
            yield signal, Description(cause, text, {"cause": cause})
            yield signal ^ 1, Description(f"not-{cause}", denied(text), {"cause": cause})

    def argument(self, signal: Signal) -> Argument:
        if signal not in self.arguments:
            if signal in (TRUE, FALSE):
                about = Description(self.name("srs-always-fails" if signal == TRUE else "srs-never-fails"))
                self.tree.house_events.append((about, signal == TRUE))
                self.arguments[signal] = Argument("house-event", about.name)
            elif signal >> 1 in self.circuit.names:
                self.add_basic_event(signal & ~1)
            else:
                known = self.meanings.get(signal, Description("srs-gate"))
                about = Description(self.name(known.name), known.label, known.attributes)
                self.waiting.append((signal, about))
                self.arguments[signal] = Argument("gate", about.name)
        return self.arguments[signal]

    def add_gate(self, signal: Signal, about: Description) -> None:
        if signal == self.any_effect_fails and len(self.failing_effects) > _WIDEST_GATE:
            signal = _nested(self.circuit, self.failing_effects)
        node, negated = self.circuit.nodes[signal >> 1], signal & 1
        if node.kind == "xor":
            gate = Gate(about, "xor", (self.argument(node.inputs[0]), self.argument(node.inputs[1] ^ negated)))
        elif node.kind == "and":
            gate = Gate(about, "or" if negated else "and", tuple(self.argument(s ^ negated) for s in node.inputs))
        elif node.kind != "atleast":
            gate = Gate(about, None, (self.argument(signal),))
        elif len({s >> 1 for s in node.inputs if s >> 1 in self.circuit.names}) == len(node.inputs):
            k = len(node.inputs) - node.k + 1 if negated else node.k
            gate = Gate(about, "atleast", tuple(self.argument(s ^ negated) for s in node.inputs), k)
        else:
            # SCRAM 0.16 gives a wrong probability, in silence, if two arguments of a vote turn out to be the same.
            self.add_gate(_tallies(self.circuit, node.inputs, node.k)[node.k] ^ negated, about)
            return
        self.tree.gates.append(gate)

    def add_basic_event(self, variable: Signal) -> None:
        source = self.weighting.source(variable >> 1)
        name, label = self.describe(source)
        opposite = _NEARLY_CERTAIN < source.p < 1
        if opposite:
            name, label = f"not-{name}", denied(label)
        attributes = {"cause": source.cause, "placeholder": "true" if source.placeholder else ""}
        about = Description(self.name(name), label, attributes)
        self.tree.basic_events.append((about, float(1 - source.p if opposite else source.p)))
        self.arguments[variable] = Argument("basic-event", about.name, opposite)
        self.arguments[variable ^ 1] = Argument("basic-event", about.name, not opposite)

    def describe(self, source: Source) -> tuple[str, str]:
        text, odds = text_of(source.cause, self.study.graphs), self.study.profile.causes.get(source.cause)
        if source.role == "choice":
            return f"{source.cause}-chosen", f"{text}, given that no rarer choice of its group is made"
        if odds is None or odds.given is None:
            return source.cause, text
        if source.role == "p":
            return f"{source.cause}-given", f"{text}, given: {spell(odds.given)}"
        return f"{source.cause}-otherwise", f"{text}, unless: {spell(odds.given)}"

    def name(self, wanted: str) -> str:
        """Unique even to a reader that ignores case, in ASCII, with no dot and no hyphen that lacks a neighbour."""
        letters = "".join(c for c in unicodedata.normalize("NFKD", wanted) if not unicodedata.combining(c))
        stem = re.sub(r"[^A-Za-z0-9_-]|(?<=-)-|-$", "_", letters)
        name = stem = stem if stem[:1].isalpha() else f"event-{stem}"
        while name.lower() in self.taken:
            self.numbers[stem] += 1
            name = f"{stem}-{self.numbers[stem] + 1}"
        self.taken.add(name.lower())
        return name


def _nested(circuit: Circuit, signals: Sequence[Signal]) -> Signal:
    """Any of the signals, written so that those which share causes stay side by side.

    SCRAM merges nested ORs, and shuffles the arguments of a wide gate before it orders its variables by them, which
    makes a few dozen faults too hard for it. It leaves 'A, or not A and B' as it is.
    """
    uses = {signal: circuit.variables([signal]) for signal in signals}
    for most_users in (32, 16, 8, 4, 2):
        groups = families(uses, most_users)
        if max(map(len, groups)) <= _WIDEST_GATE // 2:
            break

    def either(parts: Sequence[Signal]) -> Signal:
        if len(parts) <= 2:
            return circuit.any_of(parts)
        first, second = either(parts[: len(parts) // 2]), either(parts[len(parts) // 2 :])
        return circuit.any_of([first, circuit.all_of([first ^ 1, second])])

    return either([circuit.any_of(group) for group in groups])


def _tallies(circuit: Circuit, votes: Sequence[Signal], most: int) -> list[Signal]:
    """Where at least 0, 1, ... `most` of the votes are cast, with only AND and OR."""
    if len(votes) == 1:
        return [TRUE, votes[0]]
    left, right = (_tallies(circuit, half, most) for half in (votes[: len(votes) // 2], votes[len(votes) // 2 :]))
    return [
        circuit.any_of(circuit.all_of([one, right[k - i]]) for i, one in enumerate(left) if 0 <= k - i < len(right))
        for k in range(min(most, len(votes)) + 1)
    ]

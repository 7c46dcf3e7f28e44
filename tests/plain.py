"""The meaning of graphs and profiles, by trying every input with exact fractions. It shares no logic with the engine.

An input is a dict from cause to truth value. An output is 0, 1 or NA.
"""

import itertools
import math
from fractions import Fraction

NA = "NA"


def every_input(causes):
    return [dict(zip(causes, bits, strict=True)) for bits in itertools.product([False, True], repeat=len(causes))]


def value(expression, value_of):
    if isinstance(expression, bool):
        return expression
    if isinstance(expression, str):
        return value_of(expression)
    values = [value(operand, value_of) for operand in expression.operands]
    match expression.operator:
        case "not":
            return not values[0]
        case "and":
            return all(values)
        case "or":
            return any(values)
        case "xor":
            return sum(values) % 2 == 1
        case "atleast":
            return sum(values) >= expression.k


def keeps(constraint, values):
    """Whether an input keeps a constraint among causes."""
    members = [values[name] for name in constraint.members]
    if constraint.kind == "require":
        return members[1] or not members[0]
    return {"exclusive": sum(members) <= 1, "inclusive": sum(members) >= 1, "one": sum(members) == 1}[constraint.kind]


def allows(graph, values):
    return all(keeps(c, values) for c in graph.constraints if not c.drop and c.members[0] in graph.causes)


def prohibitions(*graphs):
    """The effects with `never` and no `when` in every graph that has them."""
    names = {name for graph in graphs for name in graph.effects}
    versions = {name: [graph.effects[name] for graph in graphs if name in graph.effects] for name in names}
    return {name for name in names if all(e.when is None and e.never is not None for e in versions[name])}


def outputs(graph, values, effects=None, forbidden=None):
    """Each effect's output. One that the graph lacks is virtual; `forbidden` are those compared by their `never`."""
    effects = graph.effects if effects is None else effects
    forbidden = prohibitions(graph) if forbidden is None else forbidden
    if not allows(graph, values):
        return dict.fromkeys(effects, NA)

    def named(name):
        if name in graph.conditions:
            return value(graph.conditions[name].when, named)
        return function(name) if name in graph.effects else values[name]

    def function(name):
        effect = graph.effects.get(name)
        if effect is None:
            return False
        never = effect.never is not None and value(effect.never, named)
        if effect.when is None and effect.never is not None:
            return never and name in forbidden
        return (effect.when is None or value(effect.when, named)) and not never

    def output(name):
        if not function(name):
            return 0
        for constraint in graph.constraints:
            if not constraint.drop and constraint.members[0] in graph.effects:
                first, second = constraint.members
                if constraint.kind == "mask" and second == name and output(first) == 1:
                    return NA
                if constraint.kind == "require" and first == name and output(second) != 1:
                    return NA
        return 1

    return {name: output(name) for name in effects}


def differing(actual, benchmark, values):
    """The effects whose two outputs differ. The input is failure-relevant if there are any."""
    effects, forbidden = [*{**benchmark.effects, **actual.effects}], prohibitions(actual, benchmark)
    ours, theirs = (outputs(graph, values, effects, forbidden) for graph in (actual, benchmark))
    return [name for name in effects if ours[name] != theirs[name]]


def weight(profile, values):
    """The probability of an input that has every cause of the profile. A placeholder with no default is a half."""
    default = Fraction(1, 2) if profile.default is None else profile.default
    factors, chosen = [], set()
    for group in profile.choices:
        chosen |= group.keys()
        known = [odds.p for odds in group.values() if odds.p is not None]
        each = (1 - sum(known)) / Fraction(max(1, len(group) - len(known)))
        shares = {name: each if odds.p is None else odds.p for name, odds in group.items()}
        true = [shares[name] for name in group if values[name]]
        factors.append(0 if len(true) > 1 else true[0] if true else 1 - sum(shares.values()))
    for name in values.keys() - chosen:
        odds = profile.causes.get(name)
        applies = odds and (odds.given is None or value(odds.given, values.__getitem__))
        p = odds and (odds.p if applies else odds.otherwise)
        p = default if p is None else p
        factors.append(p if values[name] else 1 - p)
    return math.prod(factors, start=Fraction(1))


class Plain:
    """A pair of graphs, with every input tried."""

    def __init__(self, actual, benchmark):
        self.causes = [*{**benchmark.causes, **actual.causes}]
        self.inputs = every_input(self.causes)
        self.failing = [values for values in self.inputs if differing(actual, benchmark, values)]
        self.excluded = [v for v in self.inputs if not allows(actual, v) and not allows(benchmark, v)]

    def failure_probability(self, profile):
        return total_weight(profile, self.failing)

    def excluded_probability(self, profile):
        return total_weight(profile, self.excluded)

    def conditional_failure_probability(self, profile):
        """None if everything is excluded."""
        allowed = 1 - self.excluded_probability(profile)
        return self.failure_probability(profile) / allowed if allowed else None


def total_weight(profile, inputs):
    return sum((weight(profile, values) for values in inputs), Fraction(0))

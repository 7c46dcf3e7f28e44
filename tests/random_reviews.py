"""Seeded random graphs and profiles, small enough for tests/plain.py. Each function takes a `random.Random`."""

from dataclasses import replace
from fractions import Fraction

from cega.graph.expression import Gate, names
from cega.graph.model import Cause, Condition, Constraint, Effect, Graph
from cega.graph.profile import Odds, Profile

PROBABILITIES = [Fraction(text) for text in ("0.5", "0.1", "0.3", "0.75", "0.97", "0.002", "1/3", "0.61", "0", "1")]


def random_expression(rng, ids, depth=2):
    if rng.random() < 0.02:
        return rng.random() < 0.5
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(ids)
    operator = rng.choice(["and", "and", "and", "or", "or", "or", "not", "not", "xor", "atleast"])
    size = 1 if operator == "not" else rng.randint(2, 4 if operator == "atleast" else 3)
    operands = tuple(random_expression(rng, ids, depth - 1) for _ in range(size))
    return Gate(operator, operands, rng.randint(1, size) if operator == "atleast" else 0)


def random_cause_constraint(rng, causes):
    kind = rng.choice(["exclusive", "inclusive", "one", "require"])
    return Constraint(kind, tuple(rng.sample(causes, 2 if kind == "require" else rng.randint(2, min(3, len(causes))))))


def random_pair(rng, causes=6, effects=4):
    """An actual and a benchmark graph, which have most entries in common, over at most that many causes and effects.

    Entries name and are governed by earlier ones only, so no mixture of the two graphs has a circle.
    """
    cause_ids = [f"c{i}" for i in range(rng.randint(2, causes))]
    ids, conditions, versions = list(cause_ids), ({}, {}), ({}, {})
    for name in (f"k{i}" for i in range(rng.randint(0, 2))):
        pair = [Condition(name, random_expression(rng, ids))] * 2
        if rng.random() < 0.25:
            pair[1] = Condition(name, random_expression(rng, ids))
        for side in (0, 1):
            conditions[side][name] = pair[side]
        ids.append(name)
    for name in (f"e{i}" for i in range(rng.randint(1, effects))):
        pair = [_effect(rng, name, ids)] * 2
        if rng.random() < 0.45:
            pair[rng.randrange(2)] = rng.choice([None, _effect(rng, name, ids), _edited(rng, pair[0], ids)])
        for side in (0, 1):
            if pair[side]:
                versions[side][name] = pair[side]
        if all(effect and not effect.is_prohibition for effect in pair):
            ids.append(name)
    constraints = _constraints(rng, cause_ids, sorted({*versions[0], *versions[1]}))
    return tuple(_graph(rng, cause_ids, conditions[side], versions[side], constraints) for side in (0, 1))


def _effect(rng, name, ids):
    shape = rng.choice(["when"] * 6 + ["both", "both", "never", "never", "neither"])
    when = random_expression(rng, ids) if shape in ("when", "both") else None
    return Effect(name, f"effect {name}", when, random_expression(rng, ids, 1) if shape in ("never", "both") else None)


def _edited(rng, effect, ids):
    field = "never" if effect.when is None and effect.never is not None else "when"
    old = getattr(effect, field)
    return replace(effect, **{field: Gate(rng.choice(["and", "or"]), (True if old is None else old, rng.choice(ids)))})


def _constraints(rng, causes, effects):
    found = [random_cause_constraint(rng, causes) for _ in range(rng.choice([0, 1, 1, 2, 3]))]
    for _ in range(rng.randint(0, 2) if len(effects) > 1 else 0):
        earlier, later = sorted(rng.sample(effects, 2))
        found.append(rng.choice([Constraint("mask", (earlier, later)), Constraint("require", (later, earlier))]))
    return list({constraint.key: constraint for constraint in found}.values())


def _graph(rng, causes, conditions, effects, constraints):
    kept = [c for c in constraints if rng.random() < 0.85 and {*c.members} <= {*causes, *effects}]
    logic = [c.when for c in conditions.values()] + [x for e in effects.values() for x in (e.when, e.never)]
    used = {*names(*logic), *(name for constraint in kept for name in constraint.members)}
    declared = {name: Cause(name, f"cause {name}") for name in causes if name in used or rng.random() < 0.8}
    return Graph(declared, conditions, effects, tuple(kept))


def random_profile(rng, causes, *, ties=True, placeholders=True, ranges=True):
    """Plain, `given` and chosen causes, with some at 0 and 1. Placeholders may be empty or absent."""
    waiting = rng.sample(list(causes), len(causes))
    lines, choices, earlier = {}, [], []

    def probability():
        return None if placeholders and rng.random() < 0.2 else rng.choice(PROBABILITIES)

    def odds(p, **fields):
        ranged = ranges and p is not None and rng.random() < 0.3
        return Odds(p, (p / 2, p + (1 - p) * min(p, Fraction(1, 4))) if ranged else None, **fields)

    while waiting:
        kind = rng.choice(["plain", "plain", "plain", "given", "choice"]) if ties else "plain"
        taken = [waiting.pop() for _ in range(min(len(waiting), rng.randint(2, 3) if kind == "choice" else 1))]
        if kind == "choice":
            group, left = {}, Fraction(1)
            for name in taken:
                p = probability()
                group[name] = odds(None if p is None else p * left)
                left -= group[name].p or 0
            choices.append(group)
        elif kind == "given" and earlier:
            lines[taken[0]] = odds(probability(), given=random_expression(rng, earlier, 1), otherwise=probability())
        elif (p := probability()) is not None or rng.random() < 0.5:
            lines[taken[0]] = odds(p)
        earlier += taken
    default = rng.choice([None, Fraction(1, 2), Fraction(1, 5)]) if placeholders else None
    return Profile(lines, tuple(choices), default)

"""Seeded drafts of a graph, reviews of them, and the many ways in which people type YAML."""

import codecs
import re
from dataclasses import replace
from itertools import count

import yaml

from cega.errors import InputError
from cega.graph.expression import Gate, names
from cega.graph.graph_file import parse_graph
from cega.graph.graph_text import dump_graph
from cega.graph.model import Cause, Condition, Constraint, Effect, FaultNote, Logic
from cega.review.merge import renamed_graph
from tests.random_reviews import random_cause_constraint, random_expression, random_pair

ENCODINGS = [(b"", "utf-8")] * 4 + [(codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le")]


def first_draft(rng):
    graph = random_pair(rng, causes=7, effects=6)[0]
    causes = {name: replace(cause, text=f"signal {name[1:]} is high") for name, cause in graph.causes.items()}
    return with_sources(rng, replace(graph, causes={"c9": Cause("c9", "signal 9 is high"), **causes}))


def with_sources(rng, graph):
    """Lines move from draft to draft, and requirement ids stay."""
    lines = count(rng.randint(1, 3))
    effects = {n: replace(e, source=(f"srs:{next(lines)} R-{n}",)) for n, e in graph.effects.items()}

    def cited(name):
        return tuple(e.source[0] for e in effects.values() if name in names(e.when, e.never))

    causes = {name: replace(cause, source=cited(name)) for name, cause in graph.causes.items()}
    constraints = tuple(replace(c, source=cited(c.members[0])[:1]) for c in graph.constraints)
    return replace(graph, causes=causes, effects=effects, constraints=constraints)


def changed(rng, graph, steps, times):
    """The graph after some of the steps. One that would make it invalid is passed over."""
    for _ in range(times):
        try:
            graph = parse_graph(dump_graph(rng.choice(steps)(rng, graph)))
        except (InputError, IndexError, ValueError):
            continue
    return graph


def _number(rng):
    return rng.randint(10, 14)  # few enough that a reviewer and an author sometimes choose the same id


def _with_effect(graph, effect):
    return replace(graph, effects={**graph.effects, effect.id: effect})


def _an_effect(rng, graph):
    return rng.choice(list(graph.effects.values()))


def add_effect(rng, graph):
    name = f"e{_number(rng)}"
    items = [(n, e) for n, e in graph.effects.items() if n != name]
    effect = Effect(name, f"effect {name}", random_expression(rng, [*graph.causes, *graph.effects], 1))
    items.insert(rng.randint(0, len(items)), (name, effect))
    return replace(graph, effects=dict(items))


def add_cause(rng, graph):
    number, effect = _number(rng), _an_effect(rng, graph)
    cause = graph.causes.get(f"c{number}") or Cause(f"c{number}", f"signal {number} is high")
    when = cause.id if effect.when is None else Gate("and", (effect.when, cause.id))
    return _with_effect(replace(graph, causes={**graph.causes, cause.id: cause}), replace(effect, when=when))


def add_condition(rng, graph):
    effect, name = _an_effect(rng, graph), f"k{_number(rng)}"
    condition = Condition(name, random_expression(rng, list(graph.causes), 1))
    return _with_effect(replace(graph, conditions={**graph.conditions, name: condition}), replace(effect, when=name))


def change_logic(rng, graph):
    logic = random_expression(rng, [*graph.causes, *graph.conditions, *graph.effects], 1)
    return _with_effect(graph, replace(_an_effect(rng, graph), **{rng.choice(["when", "when", "never"]): logic}))


def delete_effect(rng, graph):
    name = _an_effect(rng, graph).id
    effects = {n: e for n, e in graph.effects.items() if n != name}
    return replace(graph, effects=effects, constraints=tuple(c for c in graph.constraints if name not in c.members))


def delete_unused_causes(rng, graph):
    logic = [x for e in graph.effects.values() for x in (e.when, e.never)]
    used = set(names(*logic, *(c.when for c in graph.conditions.values())))
    constraints = tuple(c for c in graph.constraints if all(n in used or n in graph.effects for n in c.members))
    return replace(graph, causes={n: c for n, c in graph.causes.items() if n in used}, constraints=constraints)


def add_constraint(rng, graph):
    among_effects = Constraint(rng.choice(["mask", "require"]), tuple(rng.sample(list(graph.effects), 2)))
    constraint = among_effects if rng.random() < 0.3 else random_cause_constraint(rng, list(graph.causes))
    return replace(graph, constraints=(*(c for c in graph.constraints if c.key != constraint.key), constraint))


def delete_constraint(rng, graph):
    unwanted = rng.choice(graph.constraints)
    return replace(graph, constraints=tuple(c for c in graph.constraints if c is not unwanted))


def reword(rng, graph):
    entry = rng.choice([*graph.causes.values(), *graph.effects.values()])
    graph = renamed_graph(graph, {entry.id: f"{entry.id}x"}, {entry.id: f"{entry.id}x"})
    entry = replace(graph.entry(f"{entry.id}x"), text=f"the {entry.text}")
    if isinstance(entry, Effect):
        return _with_effect(graph, entry)
    return replace(graph, causes={**graph.causes, entry.id: entry})


def swap(rng, graph):
    return replace(graph, effects=dict(rng.sample(list(graph.effects.items()), len(graph.effects))))


def annotate(rng, graph):
    effect = _an_effect(rng, graph)
    note = {"fault": FaultNote(f"F-{rng.randrange(10**6)}", "major", "it's wrong: see #4, [a]")}
    misread = {"misread": rng.choice([True, Logic(rng.choice(list(graph.causes)))])}
    return _with_effect(graph, replace(effect, **rng.choice([note, note, misread, {"when": False}])))


def drop_constraint(rng, graph):
    dropped = rng.choice(graph.constraints)
    return replace(graph, constraints=tuple(replace(c, drop=True) if c is dropped else c for c in graph.constraints))


_SHARED = [add_effect, add_cause, add_condition, change_logic, delete_effect, add_constraint, delete_constraint, swap]
BY_AUTHORS = [*_SHARED, delete_unused_causes, delete_unused_causes, reword]
BY_REVIEWERS = [*_SHARED, annotate, annotate, drop_constraint]


def retyped(rng, text):
    """The same data with other indents, brackets, quotes and orders of keys, and comments everywhere."""
    if rng.random() < 0.7:
        root = yaml.compose(text, yaml.CBaseLoader)
        _restyle(rng, root, rng.choice([0, 0.2, 0.6]))
        layout = {"indent": rng.choice([2, 4]), "width": rng.choice([40, 200]), "explicit_start": rng.random() < 0.2}
        text = yaml.serialize(root, Dumper=yaml.BaseDumper, **layout)
    lines, meaning = text.splitlines(), yaml.load(text, yaml.CBaseLoader)
    for _ in range(rng.randint(0, 8)):
        place, remark = rng.randrange(len(lines)), f"# remark {rng.randrange(10**9)}: é, [x] 'y"
        forms = ([" " * rng.randint(0, 6) + remark, lines[place]], [f"{lines[place]}  {remark}"], ["", lines[place]])
        trial = [*lines[:place], *rng.choice(forms), *lines[place + 1 :]]
        if _reads_as("\n".join(trial), meaning):
            lines = trial
    return "\n".join(lines) + rng.choice(["\n", "\n", "", "\n\n# remark 0"])


def saved(rng, text):
    mark, encoding = rng.choice(ENCODINGS)
    return mark + text.replace("\n", rng.choice(["\n", "\n", "\r\n"])).encode(encoding)


def remarks(text):
    return set(re.findall(r"# remark \d+", text))


def _reads_as(text, meaning):
    try:
        return yaml.load(text, yaml.CBaseLoader) == meaning
    except yaml.YAMLError:
        return False


def _restyle(rng, node, share):
    if isinstance(node, yaml.ScalarNode):
        node.value = node.value or "null"
        if node.value != "null" and rng.random() < share / 2:
            node.style = rng.choice(["'", '"', ">"])
        return
    node.flow_style = rng.random() < share
    if isinstance(node, yaml.MappingNode) and rng.random() < share:
        rng.shuffle(node.value)
    for child in node.value:
        _restyle(rng, child[1] if isinstance(child, tuple) else child, share)

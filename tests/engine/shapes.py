"""Review folders of a given shape and size."""

import random


def graph(causes, effects=None, conditions=None, constraints=()):
    lines = ["causes:", *(f"  {name}: {name}" for name in causes), "conditions:"]
    lines += [f"  {name}: {when}" for name, when in (conditions or {}).items()]
    lines += ["effects:", *(f"  {name}:\n    when: {when}" for name, when in (effects or {}).items()), "constraints:"]
    lines += [f"  - {kind}: [{', '.join(members)}]" for kind, members in constraints]
    return "\n".join(lines)


def profile(causes, choices=()):
    lines = ["causes:", *(f"  {name}: {odds}" for name, odds in causes.items()), "choices:"]
    lines += ["  - {" + ", ".join(f"{name}: {p}" for name, p in group.items()) + "}" for group in choices]
    return "\n".join(lines)


def review(folder, *texts):
    """From the texts of the actual graph, the benchmark graph and the profile."""
    for name, text in zip(("actual", "benchmark", "profile"), texts, strict=True):
        (folder / f"{name}.yaml").write_text(text + "\n", encoding="utf-8")
    return folder


def numbered(prefix, count):
    return [f"{prefix}{i}" for i in range(count)]


def tangle(folder, p):
    """A missing effect whose BDD is huge in every order, and its terms: 400 random triples of 150 causes."""
    causes, rng = numbered("c", 150), random.Random(1)
    terms = {frozenset(rng.sample(causes, 3)) for _ in range(400)}
    when = " or ".join(sorted(" and ".join(sorted(term)) for term in terms))
    return review(folder, graph(causes), graph(causes, {"alarm": when}), profile(dict.fromkeys(causes, p))), terms

"""The logic findings on random drafts, against what trying every input gives."""

import random
from fractions import Fraction

import pytest

from cega.checks.options import CheckOptions
from cega.checks.run import check
from cega.documents.model import Location, Sentence
from cega.extraction.model import EffectMention, Extraction, Reading, Span
from cega.graph.expression import any_of, names
from cega.graph.model import Cause, Effect, Graph
from cega.graph.profile import Odds, Profile
from tests import plain
from tests.random_reviews import random_cause_constraint, random_expression

pytestmark = pytest.mark.usefixtures("in_process")

CAUSES = list("abcde")
EFFECTS = ["open", "close", "beep"]
PROFILE = Profile({name: Odds(Fraction(index + 1, 7)) for index, name in enumerate(CAUSES)})


def random_draft(rng):
    mentions = []
    while len(mentions) < 8:
        condition = random_expression(rng, CAUSES, rng.randint(0, 2))
        if names(condition):
            effect = rng.choice(EFFECTS)
            mentions.append(
                EffectMention(effect, effect, Span(0, 1), **{rng.choice(["when"] * 3 + ["never"]): condition})
            )

    def joined(effect, key):
        conditions = [getattr(m, key) for m in mentions if m.id == effect and getattr(m, key) is not None]
        return any_of(conditions) if conditions else None

    graph = Graph(
        {name: Cause(name, name) for name in CAUSES},
        effects={name: Effect(name, name, joined(name, "when"), joined(name, "never")) for name in EFFECTS},
        constraints=tuple(random_cause_constraint(rng, CAUSES) for _ in range(rng.choice([0, 1, 2, 3, 12]))),
    )
    sentences = [Sentence(f"R{n}", Location("srs.md", n + 1), id=str(n)) for n in range(len(mentions))]
    readings = tuple(Reading(s, "read", effects=(m,)) for s, m in zip(sentences, mentions, strict=True))
    return Extraction(graph, readings, opposites=(("open", "close"),)), mentions


def clash(one, other):
    if one.id == other.id:
        return (one.when is None) != (other.when is None)
    return {one.id, other.id} == {"open", "close"} and one.never is None and other.never is None


def weight(values):
    result = 1
    for name, value in values.items():
        result *= PROFILE.causes[name].p if value else 1 - PROFILE.causes[name].p
    return result


@pytest.mark.parametrize("seed", range(80))
def test_findings_agree_with_trying_every_input(seed):
    extraction, mentions = random_draft(random.Random(seed))
    findings = check(extraction, CheckOptions(select=("logic",)), PROFILE).findings
    allowed = [values for values in plain.every_input(CAUSES) if plain.allows(extraction.graph, values)]
    assert any(finding.code == "impossible-constraints" for finding in findings) == (not allowed)
    if not allowed:
        return
    conditions = [mention.never if mention.when is None else mention.when for mention in mentions]
    applies = [{i for i, values in enumerate(allowed) if plain.value(c, values.get)} for c in conditions]
    numbers = range(len(mentions))

    def reported(code):
        return [(finding, [int(name) for name in finding.requirements]) for finding in findings if finding.code == code]

    assert {own for _, (own,) in reported("dead-effect")} == {n for n in numbers if not applies[n]}
    clashing = {(m, n) for m in numbers for n in numbers if clash(mentions[m], mentions[n]) and applies[m] & applies[n]}
    assert {n for _, pair in reported("conflict") for n in pair} == {m for m, _ in clashing}
    for finding, (m, n) in reported("conflict"):
        assert (m, n) in clashing
        fitting = {i for i, values in enumerate(allowed) if finding.witness.values.items() <= values.items()}
        assert fitting and fitting <= applies[m] & applies[n]
        expected = sum(weight(allowed[i]) for i in applies[m] & applies[n]) / sum(map(weight, allowed))
        assert finding.witness.probability == pytest.approx(float(expected))
    for _, (m, n) in reported("duplicate"):
        assert applies[m] == applies[n] and mentions[m].id == mentions[n].id


def test_the_random_drafts_have_every_kind_of_finding():
    drafts = (random_draft(random.Random(seed))[0] for seed in range(80))
    codes = {finding.code for draft in drafts for finding in check(draft).findings}
    assert {"conflict", "dead-effect", "duplicate", "idle-cause", "impossible-constraints"} <= codes

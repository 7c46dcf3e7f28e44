"""Fuzz one of our parsers with atheris, which is no dependency of the project: pip install atheris

    python tests/benchmarks/fuzz_parsers.py TARGET [--seconds 60]

Any exception but a CegaError is a crash. A graph or a profile that is accepted also goes through `predict`.
Each kind of crash is printed once, with its input. Exit status 1 if there was any.
"""

import argparse
import os
import random
import re
import sys
import tempfile
import time
import traceback
from functools import partial
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["cega"]):
    from cega.checks.packs import load_wording_pack
    from cega.errors import CegaError
    from cega.extraction.options import ExtractionOptions
    from cega.extraction.packs import load_rules
    from cega.graph.expression import ExpressionError, parse, spell
    from cega.graph.graph_file import load_graph, parse_graph
    from cega.graph.graph_text import dump_graph
    from cega.graph.profile_file import load_profile, parse_profile
    from cega.review.estimate import Request, estimate
    from cega.review.folder import review_of

EXPRESSION = "a and not (b or c.1) xor atleast(2, a, true, not d)"
GRAPH = """format: 1
causes:
  a: &a {text: the door is open, source: ["srs.md:1 R-1"]}
  b: *a
  c: {uncertain: why}
  d: text
conditions:
  k: a or atleast(2, b, c, d)
effects:
  e: {when: k and not b, never: c, fault: {id: F-1, severity: major, note: n, by: AK}}
  f: {when: e xor d, misread: {when: d}}
  g: {never: a, misread: false}
constraints:
  - exclusive: [c, d]
  - {require: [b, a], drop: false}
  - mask: [e, f]
conflicts: {e: changed}
"""
ACTUAL = "causes: {a: a, b: b, c: c, d: d}\neffects: {e: {when: a}, f: {when: e or d}}\nconstraints: [one: [c, d]]"
PROFILE = """format: 1
demand: one try
rate: 200 per day
mission: 8 hours
causes:
  a: {p: 97%, range: [0.9, 0.999]}
  b: {given: a and not c, p: 1/500, otherwise: 2e-4}
choices:
  - {c: {p: 0.7, range: [0.5, 0.8]}, d: }
default: 0.5
"""
RULES = Path(__file__).parents[2] / "rules"
AWKWARD = (
    *("", "~", "[]", "{}", "[[]]", "{a: b}", "*a", "<<", "true", "false", "0", "1", "-1", "1e999", "1e-300", "nan"),
    *(
        "1/0",
        "²",
        "٣",
        "İ",
        "ß",
        "a",
        "b",
        "c",
        "d",
        "e",
        "f",
        "g",
        "k",
        '"\\ud800"',
        '"\\0"',
        '" "',
        "'(?a)(?u)'",
        "'{'",
        "'('",
    ),
)
_WORD = re.compile(rb"[^\s:,\[\]{}]+")


def expression(path):
    try:
        parsed = parse(path.read_bytes().decode(errors="ignore"))
    except ExpressionError:
        return
    assert parse(spell(parsed)) == parsed


def graph(path):
    benchmark = load_graph(path)
    parse_graph(dump_graph(benchmark))
    estimate(review_of(parse_graph(ACTUAL), benchmark, parse_profile("default: 0.3")), Request())


def profile(path):
    review = review_of(parse_graph(ACTUAL), parse_graph(GRAPH), load_profile(path))
    assert 0 <= estimate(review, Request()).conditional_failure_probability <= 1


def single_rules(pack):
    """Each shipped rule as a pack of its own."""
    rules = pack.read_text(encoding="utf-8").partition("\nrules:\n")[2]
    return [f"rules:\n{rule}" for rule in re.split(r"^(?=  \w)", rules, flags=re.MULTILINE) if len(rule) < 1500]


def word_lists(pack):
    lists = pack.read_text(encoding="utf-8").partition("\nwords:\n")[2]
    return [f"words:\n{words}" for words in re.split(r"^(?=  \w)", lists, flags=re.MULTILINE) if len(words) < 1500]


def samples_in(folder, *cutters):
    return [sample for pack in sorted((RULES / folder).glob("*.yaml")) for cut in cutters for sample in cut(pack)]


TARGETS = {
    "expression": (expression, [EXPRESSION]),
    "graph": (graph, [GRAPH, ACTUAL]),
    "profile": (profile, [PROFILE]),
    "wording-pack": (load_wording_pack, samples_in("wording", single_rules)),
    "extraction-pack": (
        lambda path: load_rules(ExtractionOptions(rules=(path,))),
        samples_in("extraction", single_rules, word_lists),
    ),
}


def mutate(samples, data, max_size, seed):
    """Mostly one word at a time, and often of a valid sample, since other changes seldom get past the YAML."""
    rng = random.Random(seed)
    if rng.random() < 0.4:
        data = rng.choice(samples).encode()
    words = list(_WORD.finditer(data))
    if not words or rng.random() < 0.25:
        return atheris.Mutate(data, max_size)
    word = rng.choice(words)
    new = rng.choice([rng.choice(AWKWARD).encode(), rng.choice(words)[0], atheris.Mutate(word[0], 40)])
    return (data[: word.start()] + new + data[word.end() :])[:max_size]


class Campaign:
    def __init__(self, read, scratch, seconds):
        self.read, self.scratch, self.end = read, scratch, time.process_time() + seconds
        self.crashes, self.runs, self.accepted = set(), 0, 0

    def try_input(self, data):
        path = Path(self.scratch.name, "input.yaml")
        path.write_bytes(data)
        self.runs += 1
        try:
            self.read(path)
            self.accepted += 1
        except CegaError:
            pass
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            if (kind := (type(error), place.filename, place.lineno)) not in self.crashes:
                self.crashes.add(kind)
                print(f"{data!r}\n{traceback.format_exc(-3)}", flush=True)
        if time.process_time() > self.end:
            print(
                f"{self.runs:,} inputs, {self.accepted:,} with no error, {len(self.crashes)} kinds of crash", flush=True
            )
            self.scratch.cleanup()
            os._exit(bool(self.crashes))  # atheris would take SystemExit for a crash.


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--seconds", type=float, default=60, help="of processor time")
    options = parser.parse_args()
    read, samples = TARGETS[options.target]
    scratch = tempfile.TemporaryDirectory()
    corpus = Path(scratch.name, "corpus")
    corpus.mkdir()
    for number, sample in enumerate(samples):
        (corpus / str(number)).write_text(sample, encoding="utf-8")
    arguments = [sys.argv[0], str(corpus), "-seed=1", "-max_len=2000", "-timeout=30", "-verbosity=0"]
    atheris.Setup(
        arguments, Campaign(read, scratch, options.seconds).try_input, custom_mutator=partial(mutate, samples)
    )
    atheris.Fuzz()


if __name__ == "__main__":
    main()

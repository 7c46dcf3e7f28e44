"""The exact engine against SCRAM on Open-PSA fault trees, taking turns tree by tree.

    python tests/benchmarks/engine_trees.py DATA/aralia [--vary SEED] [--change SEED] [--only NAME ...]

--vary gives each event a probability of its own. --change puts the tree in both graphs, with one gate changed in the
actual graph; SCRAM gets the exclusive or of the two top events. Needs `scram`. Exit status 1 if a target is missed.

Times are processor seconds, the best of --repeats runs, and each program gets 20 for a tree.
Engine time is from loaded graphs to the probability. SCRAM's is what it reports for products and probability, which
is by the clock, times the share of the run for which it had a processor.
Command time is the whole `cega predict` or `scram`, less what the same program takes on a tree of two events.
"""

import argparse
import copy
import json
import math
import random
import statistics
import sys
import tempfile
import time
import xml.etree.ElementTree as ET
from pathlib import Path
from typing import NamedTuple

import tree_to_review
from processor_time import limit_to, measured, predict

from cega import LimitError, load_graph, load_profile
from cega.engine.backend import manager_class
from cega.engine.budget import Budget, run_within
from cega.engine.meaning import Comparison
from cega.engine.solver import Solver

SECONDS = 20
HARD_SECONDS = 0.02
SECONDS_TO_REPEAT = 5
TOLERANCE = 1e-5
SCRAM_ROUNDING = 1e-15
"""SCRAM takes 1 - p for a negation, so its results for an exclusive or are multiples of about 1e-16."""
ENGINE_TARGET = 1.5
COMMAND_TARGET = 3
SMALLEST_TREE = """<opsa-mef><define-fault-tree name="t"><define-gate name="g"><and>
<basic-event name="a"/><basic-event name="b"/></and></define-gate></define-fault-tree><model-data>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><float value="0.1"/></define-basic-event></model-data></opsa-mef>"""


class Run(NamedTuple):
    probability: float
    engine: float
    command: float


def scram(folder):
    done = measured("scram", "--bdd", "--probability", "true", "-l", "1", folder / "tree.xml", limit=SECONDS)
    if done.output is None:
        return None
    report = ET.fromstring(done.output)
    engine = sum(float(report.findtext(f".//calculation-time/{step}")) for step in ("products", "probability"))
    probability = float(report.find(".//sum-of-products").get("probability"))
    return Run(probability, engine * min(1, done.seconds / done.wall_seconds), done.seconds)


def engine_seconds(folder):
    actual, benchmark = load_graph(folder / "actual.yaml"), load_graph(folder / "benchmark.yaml")
    profile = load_profile(folder / "profile.yaml")
    manager_class()
    limit_to(SECONDS)
    start = time.process_time()
    comparison = Comparison(actual, benchmark)
    Solver(comparison.circuit, comparison.shared, profile).probability(comparison.failure)
    return time.process_time() - start


def cega(folder):
    try:
        engine = run_within(Budget(timeout=math.inf), engine_seconds, folder)
    except LimitError:
        return None
    done = predict(folder, limit=3 * SECONDS)
    return done.output and Run(json.loads(done.output)["failure_probability"], engine, done.seconds)


def take_turns(folder, repeats):
    runs = {cega: [], scram: []}
    for _ in range(repeats):
        for program, earlier in runs.items():
            if all(run and run.command < SECONDS_TO_REPEAT for run in earlier):
                earlier.append(program(folder))
    return [Run(*map(min, zip(*found, strict=True))) if all(found) else None for found in runs.values()]


def change_one_gate(folder, seed):
    """Swap one AND for an OR, or the reverse."""
    tree = ET.parse(folder / "tree.xml")
    gates = {gate.get("name"): gate for gate in tree.iter("define-gate")}
    (top,) = gates.keys() - {use.get("name") for use in tree.iter("gate")}
    name = random.Random(seed).choice([name for name, gate in gates.items() if gate[0].tag in ("and", "or")])
    twins = {name: copy.deepcopy(gates[name])}
    twins[name][0].tag = "or" if gates[name][0].tag == "and" else "and"

    before, after = (f"  {name}: {tree_to_review.spell(gate[0])}\n" for gate in (gates[name], twins[name]))
    (folder / "actual.yaml").write_text((folder / "benchmark.yaml").read_text().replace(before, after))

    uses = {name: {use.get("name") for use in gate.iter("gate")} for name, gate in gates.items()}
    while fresh := [name for name in gates if name not in twins and uses[name] & twins.keys()]:
        twins |= {name: copy.deepcopy(gates[name]) for name in fresh}
    for twin in twins.values():
        for element in (twin, *twin.iter("gate")):
            if element.get("name") in twins:
                element.set("name", element.get("name") + "_actual")
    differ = f'<define-gate name="differ"><xor><gate name="{top}"/><gate name="{top}_actual"/></xor></define-gate>'
    tree.find("define-fault-tree").extend([*twins.values(), ET.fromstring(differ)])
    tree.write(folder / "tree.xml")


def measure(options, scratch):
    """Each tree's name and two runs; and each program's start-up, the least that it took in the whole run."""
    (scratch / "smallest.xml").write_text(SMALLEST_TREE)
    tree_to_review.write(scratch / "smallest.xml", scratch / "smallest", None)
    results, smallest = [], []
    print(f"{'Tree':10}{'Probability':>13}{'Engine':>9}{'SCRAM':>9}{'Command':>9}{'SCRAM':>9}")
    for source in sorted(options.folder.glob("*.xml")):
        if options.only and source.stem not in options.only:
            continue
        folder = scratch / source.stem
        tree_to_review.write(source, folder, options.vary)
        if options.change is not None:
            change_one_gate(folder, options.change)
        runs = take_turns(folder, options.repeats)
        smallest.append(take_turns(scratch / "smallest", 1))
        cells = [f"{getattr(run, field):9.3f}" if run else f"{'-':>9}" for field in Run._fields[1:] for run in runs]
        print(f"{source.stem:10}{runs[0].probability if runs[0] else math.nan:13.6g}{''.join(cells)}", flush=True)
        results.append((source.stem, *runs))
    return results, [min(run.command for run in runs) for runs in zip(*smallest, strict=True)]


def agree(ours, theirs):
    return math.isclose(ours.probability, theirs.probability, rel_tol=TOLERANCE, abs_tol=SCRAM_ROUNDING)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--vary", type=int, metavar="SEED")
    parser.add_argument("--change", type=int, metavar="SEED")
    parser.add_argument("--only", nargs="+", metavar="NAME")
    parser.add_argument("--repeats", type=int, default=2)
    with tempfile.TemporaryDirectory() as scratch:
        results, start_up = measure(parser.parse_args(), Path(scratch))
    both = [(ours, theirs) for _, ours, theirs in results if ours and theirs]
    wrong = [name for name, ours, theirs in results if theirs and not (ours and agree(ours, theirs))]
    hard = [ours.engine / theirs.engine for ours, theirs in both if theirs.engine >= HARD_SECONDS]
    engine = statistics.geometric_mean(hard) if hard else math.nan
    net = [sum(runs[program].command - start_up[program] for runs in both) for program in (0, 1)]
    command = net[0] / net[1]
    solved = [sum(result[program] is not None for result in results) for program in (1, 2)]
    print(f"\nSolved of {len(results)}: cega {solved[0]}, SCRAM {solved[1]}. Unsolved or different: {wrong or 'none'}")
    print(f"Start-up: cega {start_up[0]:.3f} s, SCRAM {start_up[1]:.3f} s")
    print(f"Engine time over SCRAM's, geometric mean of {len(hard)} hard trees: {engine:.2f} (target {ENGINE_TARGET})")
    print(f"Command less start-up, over SCRAM's, {len(both)} trees summed: {command:.2f} (target {COMMAND_TARGET})")
    return 1 if wrong or engine > ENGINE_TARGET or command > COMMAND_TARGET else 0


if __name__ == "__main__":
    sys.exit(main())

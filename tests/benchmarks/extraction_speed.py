"""Extraction's time beside spaCy's tokenizer alone, how it grows with the text, and its memory.

python tests/benchmarks/extraction_speed.py DATA      (DATA holds sentences/plain.txt)

Each figure is CPU time in a fresh process, after imports and with cold caches, and the best of --repeats.
"""

import argparse
import json
import random
import re
import resource
import subprocess
import sys
import time
from pathlib import Path

NOUN = re.compile(r"\b(?:[Tt]he|[Aa]n?) [a-z]{3,}\b")


def long_text(lines, count):
    """Sentences drawn in turn from `lines`, with a number put on their nouns, so that few events repeat."""
    chance = random.Random(1)
    drawn = (lines[index % len(lines)] for index in range(35_000))
    varied = [NOUN.sub(lambda noun: f"{noun[0]} {chance.randrange(50)}", line) for line in drawn]
    return varied[:: len(varied) // count]


def measure(job, data):
    lines = [line for line in (data / "sentences" / "plain.txt").read_text("utf-8").split("\n") if line.strip()]
    if job == "tokenizer":
        import spacy

        tokenizer = spacy.blank("en").tokenizer
        start = time.process_time()
        for line in lines:
            tokenizer(line)
        return {"seconds": time.process_time() - start}

    from cega.documents.model import Document, Location, Sentence
    from cega.extraction.extractor import extract
    from cega.extraction.parsing import TOO_TANGLED
    from cega.graph.graph_file import parse_graph
    from cega.graph.graph_text import dump_graph

    def document(texts):
        return Document("srs", tuple(Sentence(text, Location("srs", n), block=n) for n, text in enumerate(texts, 1)))

    lines = lines if job == "plain" else long_text(lines, int(job))
    extract([document(["If the lid is open, the drum shall stop."])])  # loads the packs and the lexicon
    start = time.process_time()
    extraction = extract([document(lines)])
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    graph = extraction.graph
    return {
        "seconds": seconds,
        "megabytes": peak,
        "sentences": len(lines),
        "distinct": len(set(lines)),
        "events": len(graph.causes) + len(graph.effects),
        "crashes": sum(reading.reason == TOO_TANGLED for reading in extraction.readings),
        "valid": job != "plain" or parse_graph(dump_graph(graph)) == graph,
    }


def best(job, options, repeats):
    command = [sys.executable, __file__, str(options.data), "--job", job]
    runs = [json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout) for _ in range(repeats)]
    return min(runs, key=lambda run: run["seconds"])


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--repeats", type=int, default=2)
    parser.add_argument("--job", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.job:
        print(json.dumps(measure(options.job, options.data)))
        return 0
    tokenizer, plain, small, large = (
        best(j, options, options.repeats) for j in ("tokenizer", "plain", "3500", "35000")
    )
    print(f"spaCy's tokenizer alone: {tokenizer['seconds']:.2f} s")
    for run in (plain, small, large):
        print("{sentences:,} sentences ({distinct:,} distinct), {events:,} events: {seconds:.2f} s".format(**run))
    figures = [
        ("sentences on which the grammar gave up", plain["crashes"] + large["crashes"], 0),
        ("graphs that do not load again", int(not plain["valid"]), 0),
        ("extraction over the tokenizer", plain["seconds"] / tokenizer["seconds"], 15),
        ("35,000 sentences over 3,500", large["seconds"] / small["seconds"], 12),
        ("peak memory in MB", large["megabytes"], 1000),
    ]
    for name, figure, target in figures:
        print(f"{name}: {figure:.4g} (target: at most {target}){'' if figure <= target else '  MISSED'}")
    return int(any(figure > target for _, figure, target in figures))


if __name__ == "__main__":
    sys.exit(main())

"""Draw default findings at random from real specifications, and count those that an author would want to see.

python tests/benchmarks/check_precision.py DATA      (DATA holds documents/ with its manifest.json)

The verdicts in check_verdicts.tsv are model-labelled. A drawn finding that has none is printed, and counts as unwanted.
A wording finding is wanted if the words stand in a requirement and a tester could not tell whether it is met. A logic
finding is wanted if it is true of the text, read in its context. An unread condition is wanted if it really is a
condition, and decides whether or how a demanded behaviour happens.
"""

import argparse
import csv
import hashlib
import sys
from collections import Counter
from pathlib import Path

from cega.checks.baseline import fingerprint
from cega.checks.catalogue import catalogue
from cega.checks.run import check
from cega.documents.reading import read
from cega.errors import InputError
from cega.extraction.extractor import extract
from cega.output.findings_text import finding_text

VERDICTS = Path(__file__).with_name("check_verdicts.tsv")
TARGET = 0.85


def default_findings(folder):
    """Each finding under a key that holds none of the document's text."""
    findings, seen = {}, Counter()
    for path in sorted(path for path in folder.iterdir() if path.name != "manifest.json"):
        try:
            result = check(extract([read(path, name=path.name)]))
        except InputError as refusal:
            print(f"{path.name}: refused, {refusal.message}")
            continue
        print(f"{path.name}: {len(result.findings)} findings in {result.requirements} requirements")
        for finding in result.findings:
            key = f"{path.name}:{fingerprint(finding)}"
            seen[key] += 1
            findings[f"{key}:{seen[key]}"] = finding
    return findings


def drawn(keys, size, seed):
    """Ranking by a seeded hash is a uniform draw, and one that mostly stays the same when a few findings change."""
    return sorted(keys, key=lambda key: hashlib.sha256(f"{seed}:{key}".encode()).digest())[:size]


def share(what, keys, verdicts):
    wanted = sum(verdicts.get(key) == "wanted" for key in keys)
    unjudged = sum(key not in verdicts for key in keys)
    print(f"{what}: {wanted} of {len(keys)} wanted" + (f", {unjudged} not judged" if unjudged else ""))
    return wanted / max(len(keys), 1)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--size", type=int, default=100)
    parser.add_argument("--seed", type=int, default=2027)
    arguments = parser.parse_args()
    findings = default_findings(arguments.data / "documents")
    with VERDICTS.open(encoding="utf-8", newline="") as file:
        verdicts = {row["finding"]: row["verdict"] for row in csv.DictReader(file, delimiter="\t")}
    family = {key: catalogue()[finding.code].family for key, finding in findings.items()}
    sample = drawn(findings, arguments.size, arguments.seed)
    logic = drawn([key for key in findings if family[key] == "logic"], arguments.size, arguments.seed)
    for key in dict.fromkeys([*sample, *logic]):
        if key not in verdicts:
            print(f"\n{key}\n{finding_text(findings[key])}")

    print(f"\n{len(findings)} default findings; verdicts are model-labelled")
    precision = share(f"The sample (target: {TARGET:.0%})", sample, verdicts)
    for name in ("logic", "wording"):
        share(f"  {name}", [key for key in sample if family[key] == name], verdicts)
    share("A sample of logic findings alone", logic, verdicts)
    for code in sorted({findings[key].code for key in logic}):
        share(f"  {code}", [key for key in logic if findings[key].code == code], verdicts)
    sys.exit(precision < TARGET)


if __name__ == "__main__":
    main()

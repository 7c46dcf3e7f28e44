"""The probability of an Open-PSA fault tree, by trying every state of its basic events, and by SCRAM."""

import itertools
import math
import re
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

IDENTIFIER = re.compile(r"[A-Za-z_]\w*(-\w+)*", re.ASCII)
REFERENCES = ("gate", "basic-event", "house-event")


class Tree:
    """Asserts SCRAM's rules on reading, so that they are tested where SCRAM is not installed."""

    def __init__(self, xml):
        self.root = ElementTree.fromstring(xml.encode())
        self.defined = {kind: {e.get("name"): e for e in self.root.iter(f"define-{kind}")} for kind in REFERENCES}
        names = [e.get("name").lower() for kind in REFERENCES for e in self.root.iter(f"define-{kind}")]
        assert len(names) == len(set(names))
        assert all(map(IDENTIFIER.fullmatch, names))
        used = {kind: {e.get("name") for e in self.root.iter(kind)} for kind in REFERENCES}
        (self.top,) = self.defined["gate"].keys() - used["gate"]
        used["gate"].add(self.top)
        assert used == {kind: set(events) for kind, events in self.defined.items()}
        assert all(label.text.strip() for label in self.root.iter("label"))
        assert all(attribute.get("value").strip() for attribute in self.root.iter("attribute"))
        for gate in self.defined["gate"].values():
            _check_formula(gate[-1])
        self.odds = {name: Fraction(event[-1].get("value")) for name, event in self.defined["basic-event"].items()}

    def probability(self):
        # Bit i of an event's integer is its value in state i.
        states = list(itertools.product([False, True], repeat=len(self.odds)))
        everywhere = (1 << len(states)) - 1
        known = {name: sum(state[i] << n for n, state in enumerate(states)) for i, name in enumerate(self.odds)}
        known |= {name: everywhere * (e[-1].get("value") == "true") for name, e in self.defined["house-event"].items()}

        def named(name):
            if name not in known:
                known[name] = value(self.defined["gate"][name][-1])
            return known[name]

        def value(formula):
            if formula.tag in REFERENCES:
                return named(formula.get("name"))
            values = [value(argument) for argument in formula]
            if formula.tag == "not":
                return everywhere ^ values[0]
            if formula.tag == "xor":
                return values[0] ^ values[1]
            needed = {"and": len(values), "or": 1}.get(formula.tag) or int(formula.get("min"))
            found = 0
            for chosen in itertools.combinations(values, needed):
                together = everywhere
                for one in chosen:
                    together &= one
                found |= together
            return found

        top, odds = named(self.top), [(float(1 - p), float(p)) for p in self.odds.values()]
        failing = (state for n, state in enumerate(states) if top >> n & 1)
        return math.fsum(math.prod(p[true] for p, true in zip(odds, state, strict=True)) for state in failing)


def _check_formula(formula):
    events = [argument[0] if argument.tag == "not" else argument for argument in formula]
    assert all(event.tag in REFERENCES for event in events)
    assert len({event.get("name") for event in events}) == len(events)
    if formula.tag == "atleast":
        assert 2 <= int(formula.get("min")) < len(events)
    elif formula.tag in ("and", "or"):
        assert len(events) >= 2
    else:
        assert len(events) == {"xor": 2, "not": 1}.get(formula.tag, 0)


def scram_probability(path, timeout=60):
    """SCRAM prints six significant digits."""
    command = ["scram", "--bdd", "--probability", "true", "-l", "1", str(path)]
    run = subprocess.run(command, capture_output=True, timeout=timeout, check=False)
    assert run.returncode == 0, run.stderr.decode()
    (result,) = ElementTree.fromstring(run.stdout).iter("sum-of-products")
    return float(result.get("probability"))

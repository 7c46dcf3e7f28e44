"""Whatever two graphs are laid over each other, each one's lines must still spell its own logic."""

import random

import pytest

from cega.engine.budget import Budget
from cega.graph.expression import Gate
from cega.output.picture.panel import fault_panel, panel_of
from cega.output.picture.subject import compare
from cega.review.folder import review_of
from tests.random_reviews import random_pair

GATES = {"AND": all, "OR": any, "NOT": lambda inputs: not inputs[0], "XOR": lambda inputs: sum(inputs) % 2 == 1}


def gate(label, inputs):
    return GATES[label](inputs) if label in GATES else sum(inputs) >= int(label.removeprefix("≥"))


def written(part, values):
    if isinstance(part, Gate):
        label = f"≥{part.k}" if part.operator == "atleast" else part.operator.upper()
        return gate(label, [written(operand, values) for operand in part.operands])
    return values[part] if isinstance(part, str) else bool(part)


def drawn(panel, head, role, side, values):
    """The values on the lines that lead into a node."""
    found = []
    for edge in panel.edges:
        if (edge.head, edge.role) == (head, role) and edge.only in (None, side):
            node = panel.nodes[edge.tail]
            if node.kind == "gate":
                found.append(gate(node.text, drawn(panel, edge.tail, "when", side, values)))
            else:
                found.append(node.text == "always" if node.kind == "note" else values[node.name])
    return found


@pytest.mark.parametrize("seed", range(60))
def test_the_lines_of_each_side_spell_its_logic(seed):
    rng = random.Random(seed)
    actual, benchmark = random_pair(rng)
    subject = compare(review_of(actual, benchmark), Budget(), False)
    names = sorted({entry.id for entry in (*actual.entries(), *benchmark.entries())})
    overlaid = panel_of(subject, "", subject.effects)
    for side, graph in (("actual", actual), ("benchmark", benchmark)):
        for effect in (e for e in graph.effects.values() if e.id in subject.changes):
            when = True if effect.when is None and effect.never is None else effect.when
            for panel in filter(None, (overlaid, fault_panel(subject, effect.id, side))):
                (head,) = (index for index, node in enumerate(panel.nodes) if node.name == effect.id)
                for _ in range(20):
                    values = {name: rng.random() < 0.5 for name in names}
                    shown = [any(drawn(panel, head, role, side, values)) for role in ("when", "never")]
                    assert panel.nodes[head].remark or shown == [written(when, values), written(effect.never, values)]

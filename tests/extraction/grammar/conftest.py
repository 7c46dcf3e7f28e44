import pytest

from cega.extraction.grammar.lists import scan_text
from cega.extraction.grammar.pronouns import resolve_pronouns
from cega.extraction.grammar.statements import read_statements
from cega.extraction.grammar.tokens import Scanner
from cega.extraction.grammar.tree import Clause, Fork, Notes
from cega.extraction.options import ExtractionOptions
from cega.extraction.packs import load_rules
from cega.extraction.vocabulary import Vocabulary


@pytest.fixture(scope="session")
def scanner():
    return Scanner(Vocabulary(load_rules(ExtractionOptions()).words))


@pytest.fixture(scope="session")
def parse(scanner):
    """A sentence's statements, and the grammar's notes on it."""

    def run(text):
        notes = Notes(scanner)
        statements = read_statements(scan_text(text, scanner), notes)
        resolve_pronouns(statements, None, notes)
        return statements, notes

    return run


@pytest.fixture(scope="session")
def reading(parse):
    """A sentence's statements in the notation that readings.txt describes."""
    return lambda text: " || ".join(map(_statement, parse(text)[0]))


def _tree(tree):
    if isinstance(tree, Clause):
        return f"[{tree.text}]"
    if isinstance(tree, Fork):
        return _tree(tree.chosen)
    parts = [_tree(part) for part in tree.parts]
    if tree.operator == "not":
        return f"not {parts[0]}"
    if tree.operator == "atleast":
        return f"atleast({tree.k}, {', '.join(parts)})"
    return "(" + f" {tree.operator} ".join(parts) + ")"


def _guard(guard):
    return [*(f"if {_tree(tree)}" for tree in guard.when), *(f"only {_tree(tree)}" for tree in guard.only)]


def _statement(statement):
    actions = " & ".join(
        " ".join([*["NEVER"] * action.forbidden, f"<{action.clause.text}>", *_guard(action.guard)])
        for action in statement.actions
    )
    items = ["{" + _statement(item) + "}" for item in statement.items]
    return " ".join(filter(None, [(statement.link or "").upper(), *_guard(statement.guard), "=>", actions, *items]))

"""Imports point one way, as docs/architecture.md says."""

import ast
from pathlib import Path

PACKAGE = Path(__file__).parent.parent / "cega"
LAYERS = [
    {"errors", "wording"},
    {"files"},
    {"documents", "graph"},
    {"extraction", "engine", "lifecycle"},
    {"checks", "review", "testcases"},
    {"output"},
    {"cli", "_api", "__init__", "__main__"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}


def imports():
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from ((path, part, f"{node.module}.{alias.name}".split(".")) for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from ((path, part, alias.name.split(".")) for alias in node.names)


def test_no_layer_imports_a_higher_one():
    ours = [(path, part, name[1]) for path, part, name in imports() if name[0] == "cega" and name[1] != "__version__"]
    assert ours
    assert [(path.name, used) for path, part, used in ours if LEVEL[used] > LEVEL[part]] == []


def test_only_the_engine_imports_a_bdd_library():
    assert {part for _, part, name in imports() if name[0] in ("dd", "oxidd")} == {"engine"}

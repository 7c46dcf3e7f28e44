from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

from cega.checks.options import CHECK_KEYS, SUPPRESSION_KEYS
from cega.documents.options import READING_KEYS
from cega.errors import InputError
from cega.files.yaml_nodes import parse_yaml
from cega.graph import graph_file
from cega.graph.profile_file import ODDS_KEYS, PROFILE_KEYS, parse_profile
from cega.lifecycle.options import PHASE_KEYS
from cega.output.schemas import SCHEMAS
from cega.review import history
from cega.review.settings import SETTINGS_KEYS, read_settings

ROOT = Path(__file__).parents[2]
KINDS = {"actual": "graph", "benchmark": "graph", "profile": "profile", "cega": "settings", "history": "history"}
REAL_FILES = sorted(p for folder in ("specs", "tests") for p in (ROOT / folder).rglob("*.yaml") if p.stem in KINDS)


def problems(kind, text):
    return [error.message for error in Draft7Validator(SCHEMAS[kind]()).iter_errors(yaml.safe_load(text))]


def read(kind, text, folder):
    (folder / "history.yaml").write_text(text)
    readers = {
        "graph": lambda: graph_file.parse_graph(text),
        "profile": lambda: parse_profile(text),
        "settings": lambda: read_settings(parse_yaml(text, "cega.yaml"), folder),
        "history": lambda: history.load_history(folder / "history.yaml"),
    }
    return readers[kind]()


@pytest.mark.parametrize(("name", "kind"), [*((k, k) for k in SCHEMAS), ("cega.yaml", "settings"), ("actual", "graph")])
def test_the_command_prints_a_valid_schema(cega, name, kind):
    schema = cega("schema", name).json
    Draft7Validator.check_schema(schema)
    assert kind in schema["title"]


def test_an_unknown_kind_is_refused(cega):
    run = cega("schema", "grpah")
    assert run.status == 2
    assert "Did you mean 'graph'?" in run.err


@pytest.mark.parametrize(
    ("kind", "path", "keys"),
    [
        ("graph", "", graph_file.GRAPH_KEYS),
        ("graph", "causes *", graph_file.CAUSE_KEYS),
        ("graph", "conditions *", graph_file.CONDITION_KEYS),
        ("graph", "effects *", graph_file.EFFECT_KEYS),
        ("graph", "effects * fault", graph_file.FAULT_KEYS),
        ("graph", "constraints *", graph_file.CONSTRAINT_KEYS),
        ("profile", "", PROFILE_KEYS),
        ("profile", "causes *", ODDS_KEYS),
        ("settings", "", SETTINGS_KEYS),
        ("settings", "reading", READING_KEYS),
        ("settings", "check", CHECK_KEYS),
        ("settings", "check suppress *", SUPPRESSION_KEYS),
        ("settings", "phases", PHASE_KEYS),
        ("history", "", history.HISTORY_KEYS),
        ("history", "drafts *", history.DRAFT_KEYS),
        ("history", "faults *", history.RECORDED_FAULT_KEYS),
    ],
)
def test_the_keys_are_those_that_the_readers_take(kind, path, keys):
    schema = SCHEMAS[kind]()
    for step in path.split():
        schema = schema["properties"][step] if step != "*" else schema.get("items") or schema["additionalProperties"]
    assert set(schema["properties"]) == set(keys)
    assert all(value["description"] for value in schema["properties"].values())


@pytest.mark.parametrize("path", REAL_FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_real_files_are_valid(path):
    assert problems(KINDS[path.stem], path.read_text(encoding="utf-8")) == []


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("graph", "causes: {on: heater is on, b: }\neffects: {e: {when: true, source: 4.20, fault: major}}"),
        ("graph", "causes: {a: x}\nconditions: {k: a}\neffects: {e: {never: k, misread: {when: a}}}\nconstraints:"),
        ("graph", "causes: {a: x, b: y}\neffects:\nconstraints: [{one: [a, b], drop: yes, fault: {severity: Major}}]"),
        ("profile", "causes: {a: 97%, b: 2e-4, c: 1 in 500, d: , e: {given: a, p: 1/3, otherwise: 0}}"),
        ("profile", "rate: 5 per day\nchoices: [{a: {p: 0.5, range: [0.4, 60%]}, b: }]"),
        ("settings", "srs: a.md\nchecked: [3.1, FR-2]\naliases: {a: [b, c]}\nwords: {verbs: {add: [frob]}}"),
        ("settings", "check: {suppress: [{requirement: 4.2, code: tbd, reason: ok}]}\nphases: {peak: 2.5}"),
        ("settings", ""),
        (
            "history",
            "drafts: [{label: 1, conditional_failure_probability: 1e-5, open_faults: 1, found_faults: 2, "
            "date: 2026-01-05}]\nfaults: [{element: e, status: resolved}]",
        ),
    ],
)
def test_what_cega_takes_is_valid(kind, text, tmp_path):
    read(kind, text, tmp_path)
    assert problems(kind, text) == []


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("graph", "causes: {a: x}"),
        ("graph", "format: 2\neffects:"),
        ("graph", "effects: {e: {wen: true}}"),
        ("graph", "effects: {e: beep}"),
        ("graph", "effects: {e: {fault: {severity: awful}}}"),
        ("graph", "effects:\nconditions: {k: {text: x}}"),
        ("graph", "causes: {a: {misread: {when: a}}}\neffects:"),
        ("graph", "causes: {a: x, b: y}\neffects:\nconstraints: [{one: [a, b], exclusive: [a, b]}]"),
        ("graph", "causes: {a: x, b: y, c: z}\neffects:\nconstraints: [{require: [a, b, c]}]"),
        ("profile", "causes: {a: 1.2}"),
        ("profile", "causes: {a: often}"),
        ("profile", "mission: 8 hours"),
        ("profile", "causes: {a: {p: 0.1, otherwise: 0}}"),
        ("profile", "choices: [{a: {p: 0.1, given: b}}]"),
        ("settings", "glosary: {a: b}"),
        ("settings", "check: {fail_on: always}"),
        ("settings", "words: {verb: [frob]}"),
        ("history", "faults: [{element: e}]"),
    ],
)
def test_what_cega_refuses_is_invalid(kind, text, tmp_path):
    with pytest.raises(InputError):
        read(kind, text, tmp_path)
    assert problems(kind, text)

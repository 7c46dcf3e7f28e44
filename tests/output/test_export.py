import json
import random
import shutil
from fractions import Fraction
from itertools import combinations, islice
from pathlib import Path

import pytest

from cega.errors import LimitError
from cega.graph.expression import Gate
from cega.graph.model import Cause, Effect, Graph
from cega.graph.profile import Profile
from cega.output.export import export
from cega.review.folder import review_of
from tests.benchmarks import make_review
from tests.benchmarks.export_scram import random_reviews
from tests.open_psa import Tree, scram_probability
from tests.plain import Plain

ROOT = Path(__file__).parents[2]
needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not on PATH")
AWKWARD_IDS = ["4.2", "4_2", "a--b-", "Tür", "tur", "门", "窗", "srs-failure"]
AWKWARD_TEXT = "a < b & \"c\" ]]> --> </label> \x07 'é'"


def review(causes, said, meant, profile, constraints=()):
    """The SRS has `when: said` where it should have `when: meant`."""

    def graph(when):
        effects = {"e": {"text": AWKWARD_TEXT, "when": when, "source": ["srs.md:1 <R&1>"]}}
        return {"causes": dict.fromkeys(causes, AWKWARD_TEXT), "effects": effects, "constraints": list(constraints)}

    return {"actual.yaml": graph(said), "benchmark.yaml": graph(meant), "profile.yaml": profile}


HALVES = {"default": 0.5}
GIVEN = {"causes": {"a": 0.3, "b": {"given": "a", "p": 0.8, "otherwise": 0.1}}}
CHOICES = {"choices": [{"a": 0.7, "b": 0.25, "c": 0.05}]}
KNOWN = {
    "never fails": (review("a", "a", "a", HALVES), 0),
    "never fails, but is written differently": (review("ab", "a", "a and (a or b)", HALVES), 0),
    "always fails": (review("a", "false", "true", HALVES), 1),
    "one cause": (review("a", "false", "a", {"causes": {"a": 0.2}}), 0.2),
    "one cause, negated": (review("a", "true", "a", {"causes": {"a": 0.2}}), 0.8),
    "nearly certain": (review("a", "true", "a", {"causes": {"a": "0.99999999999999999999"}}), 1e-20),
    "given": (review("ab", "false", "b", GIVEN), 0.3 * 0.8 + 0.7 * 0.1),
    "choices": (review("abc", "a", "a or b or c", CHOICES, [{"one": ["a", "b", "c"]}]), 0.3),
    "excluded inputs": (review("ab", "false", "a", HALVES, [{"exclusive": ["a", "b"]}]), 0.25),
    "a vote": (review("abc", "true", "atleast(2, a, b, not c)", HALVES), 0.5),
    "a vote that counts one cause twice": (review("ab", "false", "atleast(2, a, a, b)", GIVEN), 0.3),
    "awkward ids": (review(AWKWARD_IDS, "false", " and ".join(AWKWARD_IDS), HALVES), 2**-8),
}


@pytest.fixture
def folder_of(tmp_path):
    def write(name):
        for file, content in KNOWN[name][0].items():
            (tmp_path / file).write_text(json.dumps(content, ensure_ascii=False), encoding="utf-8")
        return tmp_path

    return write


@pytest.fixture
def file(tmp_path):
    return tmp_path / "tree.xml"


def test_random_reviews_give_the_probability_from_trying_every_input():
    for seed, random_review, expected in islice(random_reviews(), 150):
        assert Tree(export(random_review).xml).probability() == pytest.approx(expected, rel=1e-9, abs=0), seed


def test_many_faults_give_the_probability_from_trying_every_input():
    causes = {name: Cause(name, name) for name in "abcdefgh"}
    terms = random.Random(1).sample(list(combinations(causes, 3)), 20)
    benchmark = Graph(causes, {}, {"".join(term): Effect("".join(term), "", Gate("and", term)) for term in terms})
    profile = Profile(default=Fraction(1, 5))
    expected = float(Plain(Graph(causes), benchmark).failure_probability(profile))
    assert Tree(export(review_of(Graph(causes), benchmark, profile)).xml).probability() == pytest.approx(expected)


@pytest.mark.parametrize("name", KNOWN)
def test_known_probabilities(cega, folder_of, file, name):
    result = cega("export", folder_of(name), "-o", file, "--format", "json").json
    tree, expected = Tree(file.read_text(encoding="utf-8")), pytest.approx(KNOWN[name][1], rel=1e-9, abs=0)
    assert (tree.top, tree.probability(), result["failure_probability"]) == (result["top_event"], expected, expected)


@needs_scram
@pytest.mark.parametrize("name", KNOWN)
def test_scram_gives_the_known_probabilities(cega, folder_of, file, name):
    cega("export", folder_of(name), "-o", file)
    assert scram_probability(file) == pytest.approx(KNOWN[name][1], rel=1e-5, abs=0)


@needs_scram
def test_scram_agrees_on_random_reviews(file):
    # SCRAM miscalculates these four if their votes are written as atleast gates.
    hard = (57, 301, 407, 422)
    for seed, random_review, expected in random_reviews([*range(12), *hard]):
        file.write_text(export(random_review).xml, encoding="utf-8")
        assert scram_probability(file) == pytest.approx(expected, rel=1e-5), seed


@needs_scram
def test_scram_solves_a_review_with_many_faults(cega, tmp_path, file):
    expected = make_review.write(tmp_path, 1, seed=1)
    cega("export", tmp_path, "-o", file)
    assert scram_probability(file) == pytest.approx(expected, rel=1e-5)


def test_users_text_stays_text(cega, folder_of, file):
    cega("export", folder_of("awkward ids"), "-o", file)
    tree = Tree(file.read_text(encoding="utf-8"))
    events = tree.defined["basic-event"].values()
    assert {event.findtext("label") for event in events} == {AWKWARD_TEXT.replace("\x07", "\ufffd")}
    assert {event.find("*/attribute[@name='cause']").get("value") for event in events} == set(AWKWARD_IDS)
    assert tree.root.find(".//attribute[@name='requirements']").get("value") == "<R&1>"


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("choices", []),
        ("nearly certain", ["top-event-very-rare"]),
        ("never fails", ["no-faults-recorded"]),
        ("always fails", ["unconditional-fault"]),
        ("excluded inputs", ["profile-contradicts-constraints", "rests-on-placeholders", "top-event-not-conditional"]),
    ],
)
def test_warnings_are_printed_and_travel_in_the_file(cega, folder_of, file, name, codes):
    run = cega("export", folder_of(name), "-o", file, "--format", "json")
    assert [warning["code"] for warning in run.json["warnings"]] == codes
    assert all(f"[{code}]" in run.err and f"[{code}]" in file.read_text(encoding="utf-8") for code in codes)


def test_any_weight_on_excluded_inputs_is_worth_a_warning(cega, folder_of, file):
    folder = folder_of("excluded inputs")
    (folder / "profile.yaml").write_text("causes: {a: 0.01, b: 0.01}")
    run = cega("export", folder, "-o", file, "--format", "json")
    assert [warning["code"] for warning in run.json["warnings"]] == ["top-event-not-conditional"]


def test_a_missing_number_is_an_error_and_the_old_file_stays(cega, folder_of, file):
    folder = folder_of("one cause")
    cega("export", folder, "-o", file)
    before = file.read_bytes()
    (folder / "profile.yaml").write_text("causes: {a: }")
    run = cega("export", folder, "-o", file)
    assert (run.status, file.read_bytes()) == (2, before)
    assert "1 cause with no probability" in run.err


def test_a_review_too_hard_to_solve_is_still_exported(cega, folder_of, file, monkeypatch):
    def too_hard(*_):
        raise LimitError("too hard")

    monkeypatch.setattr("cega.review.weighed.exactly", too_hard)
    monkeypatch.setattr("cega.cli.export.run_within", lambda _, function, *arguments: function(*arguments))
    run = cega("export", folder_of("given"), "-o", file)
    assert "[approximate]" in run.err
    assert "about 0.3" in run.out
    assert Tree(file.read_text(encoding="utf-8")).probability() == pytest.approx(0.31)


def test_nobodys_work_is_overwritten(cega, folder_of):
    folder = folder_of("one cause")
    (folder / "cega.yaml").write_text("srs: [srs.xml]")
    (folder / "srs.xml").write_text("<REQ-IF/>")
    (folder / "plant.xml").write_text("<opsa-mef/>")
    (folder / "link.xml").hardlink_to(folder / "benchmark.yaml")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    for name in ("benchmark.yaml", "history.yaml", "srs.xml", "plant.xml", "link.xml"):
        run = cega("export", folder, "-o", folder / name)
        assert run.status == 2
        assert name in run.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_a_second_export_replaces_the_first_with_the_same_bytes(cega, file):
    cega("export", ROOT / "specs/access-control", "-o", file)
    first = file.read_bytes()
    assert cega("export", ROOT / "specs/access-control", "-o", file).status == 0
    assert file.read_bytes() == first

"""What must hold for any review and any new draft. CEGA_SEEDS=5000 makes a longer run."""

import os
import random
import re
from contextlib import suppress

import pytest

from cega.errors import InputError
from cega.files.text import read_text
from cega.graph.equivalence import equivalent, logic_in, same_logic
from cega.graph.graph_file import load_graph
from cega.graph.graph_text import dump_graph
from cega.graph.profile_file import check_profile_ids, load_profile
from cega.graph.profile_text import dump_profile
from cega.review.folder import open_review
from cega.review.start import start_review
from cega.review.update import update_review
from tests.drafts.files import files
from tests.drafts.random_drafts import (
    BY_AUTHORS,
    BY_REVIEWERS,
    changed,
    first_draft,
    remarks,
    retyped,
    saved,
    with_sources,
)
from tests.random_reviews import random_profile

SEEDS = range(int(os.environ.get("CEGA_SEEDS", 20)))
PLACEHOLDER = re.compile(r"\b(c\d+x*|p):(?= *(#.*)?\n(?!(\s*#.*\n)*\s*(given|p|otherwise):))")
pytestmark = pytest.mark.usefixtures("graphs_as_srs")


@pytest.fixture(autouse=True)
def in_one_process(monkeypatch):
    monkeypatch.setattr("cega.review.resolution.run_within", lambda budget, function, *arguments: function(*arguments))


def begin(rng, folder):
    (folder / "srs").write_text(dump_graph(first_draft(rng)))
    start_review(folder / "srs", folder)


def review(rng, folder):
    benchmark = changed(rng, load_graph(folder / "benchmark.yaml"), BY_REVIEWERS, rng.randint(0, 5))
    (folder / "benchmark.yaml").write_bytes(saved(rng, retyped(rng, dump_graph(benchmark))))

    def number(line):
        return f"{line[0]} 0.0009{rng.randrange(10**5)}1" if rng.random() < 0.5 else line[0]

    profile = PLACEHOLDER.sub(number, read_text(folder / "profile.yaml"))
    if rng.random() < 0.4:
        causes = {**load_graph(folder / "actual.yaml").causes, **benchmark.causes}
        own = random_profile(rng, [*causes, "outside"])
        with suppress(InputError):  # unless no 'given' happens to name the cause that is in neither graph
            check_profile_ids(own, causes)
            profile = dump_profile(own, lambda name: "")
    (folder / "profile.yaml").write_bytes(saved(rng, retyped(rng, profile)))


def redraft(rng, folder):
    draft = changed(rng, load_graph(folder / "srs"), BY_AUTHORS, rng.randint(1, 5))
    (folder / "srs").write_text(dump_graph(with_sources(rng, draft)))
    return update_review(folder)


def logic(graph):
    named = {**graph.causes, **graph.conditions, **graph.effects}
    return named, {constraint.key: constraint.source for constraint in graph.constraints}


@pytest.mark.parametrize("seed", SEEDS)
def test_merging_an_unchanged_draft_changes_no_byte(seed, tmp_path):
    rng = random.Random(seed)
    begin(rng, tmp_path)
    review(rng, tmp_path)
    for _ in range(2):
        before = files(tmp_path)
        update = update_review(tmp_path)
        assert files(tmp_path) == before
        assert (update.files, update.changes) == ((), ())
        redraft(rng, tmp_path)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_benchmark_that_nobody_edited_follows_the_draft(seed, tmp_path):
    rng = random.Random(seed)
    begin(rng, tmp_path)
    is_retyped = seed % 2
    if is_retyped:
        (tmp_path / "benchmark.yaml").write_bytes(saved(rng, retyped(rng, read_text(tmp_path / "benchmark.yaml"))))
    for _ in range(3):
        update = redraft(rng, tmp_path)
        after = open_review(tmp_path)
        assert logic(after.benchmark) == logic(after.actual)
        assert update.conflicts == ()
        if not is_retyped:
            assert sorted(read_text(tmp_path / "benchmark.yaml").split("\n")) == sorted(
                read_text(tmp_path / "actual.yaml").split("\n")
            )


@pytest.mark.parametrize("seed", SEEDS)
def test_no_edit_comment_or_number_is_lost(seed, tmp_path):
    rng = random.Random(seed)
    begin(rng, tmp_path)
    for _ in range(2):
        review(rng, tmp_path)
        base, ours = load_graph(tmp_path / "actual.yaml"), load_graph(tmp_path / "benchmark.yaml")
        typed = {name: read_text(tmp_path / name) for name in ("benchmark.yaml", "profile.yaml")}
        update = redraft(rng, tmp_path)
        theirs, merged = load_graph(tmp_path / "actual.yaml"), load_graph(tmp_path / "benchmark.yaml")
        for name, text in typed.items():
            now = read_text(tmp_path / name)
            assert remarks(text) <= remarks(now)
            assert [word for word in re.findall(r"F-\d+|0\.0009\d+1\b", text) if word not in now] == []
        check_profile_ids(load_profile(tmp_path / "profile.yaml"), {*theirs.causes, *merged.causes})
        if any(change.change == "reworded" for change in update.changes) or any(
            warning.code == "id-taken" for warning in update.warnings
        ):
            continue  # the checks below go by ids
        own_conditions = {name: c.when for name, c in ours.conditions.items() if name not in base.conditions}
        for name in {*base.effects, *ours.effects, *theirs.effects}:
            was, mine, now, result = (graph.effects.get(name) for graph in (base, ours, theirs, merged))
            if mine == was:
                assert same_logic(result, now) or name in update.conflicts, "an unedited entry became a fault"
            elif mine is None:
                assert result is None
            elif not mine.misread and not same_logic(was, mine, own_conditions):
                for key, edit in logic_in(mine).items():
                    is_edit = was is None or not equivalent(edit, logic_in(was)[key], own_conditions)
                    assert not is_edit or logic_in(result)[key] == edit, "an edit is lost"

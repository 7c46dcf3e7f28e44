"""A full disk, a kill or a second run leaves a review as it was before the new draft, or as it is after it."""

import errno
import os
import shutil
import stat
import threading
from itertools import count
from pathlib import Path

import pytest

from cega.errors import InputError
from cega.review import resolution, update
from cega.review.folder import open_review
from cega.review.start import start_review
from cega.review.update import update_review
from tests.drafts.files import edit, files

pytestmark = pytest.mark.usefixtures("graphs_as_srs")

FIRST = "causes: {a: the door is open, b: it rains}\neffects: {e: {text: beep, when: a}, f: {text: close, when: b}}\n"
SECOND = FIRST.replace("when: a", "when: a and b").replace("rains}", "rains, c: it snows}").replace("n: b}", "n: c}")


class Killed(BaseException):
    pass


@pytest.fixture
def folder(tmp_path, graphs_as_srs, monkeypatch):
    """A review whose new draft changes all five files."""
    monkeypatch.setattr(resolution, "run_within", lambda budget, function, *arguments: function(*arguments))
    folder = tmp_path / "review"
    folder.mkdir()
    (folder / "srs").write_text(FIRST)
    start_review(folder / "srs", folder)
    edit(folder / "benchmark.yaml", "when: a", "when: a and b  # only in the rain")
    edit(folder / "profile.yaml", "  a:", "  a: 0.125")
    (folder / "srs").write_text(SECOND)
    return folder


@pytest.fixture
def states(folder, tmp_path):
    shutil.copytree(folder, tmp_path / "after")
    assert len(update_review(tmp_path / "after").files) == 5
    return files(folder), files(tmp_path / "after")


def break_step(patch, step, failure, stays_broken):
    """Make the numbered change to the disk fail. Returns a list that shows whether it was reached."""
    steps, reached = count(), []

    def guarded(original, is_change=lambda *arguments, **options: True):
        def call(*arguments, **options):
            if is_change(*arguments, **options) and (next(steps) == step or (reached and stays_broken)):
                if original is fsync and stat.S_ISREG(os.fstat(arguments[0]).st_mode):
                    os.ftruncate(arguments[0], 10)  # only part of the file reached the disk
                reached.append(step)
                raise failure
            return original(*arguments, **options)

        return call

    fsync = os.fsync
    patch.setattr(Path, "open", guarded(Path.open, lambda path, mode="r", *rest, **options: "w" in mode))
    for name in ("replace", "unlink", "fsync"):
        owner = os if name == "fsync" else Path
        patch.setattr(owner, name, guarded(getattr(owner, name)))
    return reached


def each_step_broken(folder, run, failure, stays_broken):
    for step in count():
        copy = shutil.copytree(folder, folder.with_name(f"{folder.name}-{step}"))
        with pytest.MonkeyPatch.context() as patch:
            reached = break_step(patch, step, failure, stays_broken)
            try:
                run(copy)
                error = None
            except (InputError, Killed) as caught:
                error = caught
        if not reached:
            assert step > 5
            return
        yield copy, error


FULL = OSError(errno.ENOSPC, "No space left on device")
FAILURES = [(FULL, False), (FULL, True), (Killed(), True)]


@pytest.mark.parametrize(("failure", "stays_broken"), FAILURES, ids=["one write fails", "all fail", "killed"])
def test_extract_stopped_at_each_step(folder, states, failure, stays_broken):
    outcomes = set()
    for copy, error in each_step_broken(folder, update_review, failure, stays_broken):
        open_review(copy)
        outcomes.add(states.index(files(copy)))
        if "Nothing was changed" in str(error):
            assert files(copy) == states[0]
        update_review(copy)
        assert files(copy) == states[1]
    assert outcomes == {0, 1}


@pytest.fixture
def halfway(folder, states):
    """Killed with only the benchmark in place."""
    killed = (copy for copy, _ in each_step_broken(folder, update_review, Killed(), True))
    return next(copy for copy in killed if files(copy)["benchmark.yaml"] != states[0]["benchmark.yaml"])


def test_a_kill_during_recovery_is_recovered_too(halfway, states):
    for copy, _ in each_step_broken(halfway, open_review, Killed(), True):
        assert "recovered" in [warning.code for warning in open_review(copy).warnings]
        assert files(copy) == states[1]


@pytest.mark.parametrize(("failure", "stays_broken"), FAILURES, ids=["one write fails", "all fail", "killed"])
def test_init_stopped_at_each_step(tmp_path, failure, stays_broken):
    (tmp_path / "srs").write_text(FIRST)
    (tmp_path / "empty").mkdir()
    whole = files(start_review(tmp_path / "srs", tmp_path / "whole").folder)
    for copy, _ in each_step_broken(
        tmp_path / "empty", lambda f: start_review(tmp_path / "srs", f), failure, stays_broken
    ):
        try:
            start_review(tmp_path / "srs", copy)
        except InputError as error:
            assert "nothing is overwritten" in error.message
        assert files(copy) == whole


def test_an_edit_made_after_a_kill_is_kept(halfway, states):
    edit(halfway / "profile.yaml", "0.125", "0.375")
    open_review(halfway)
    assert "0.375" in (halfway / "profile.yaml").read_text()
    assert files(halfway)["profile.unmerged.yaml"] == states[1]["profile.yaml"]


def test_a_file_saved_while_the_merge_runs_is_not_overwritten(folder, monkeypatch):
    def save_then_merge(*arguments, merge=update.merge):
        edit(folder / "benchmark.yaml", "only in the rain", "typed just now")
        return merge(*arguments)

    monkeypatch.setattr(update, "merge", save_then_merge)
    with pytest.raises(InputError, match="saved while cega was working"):
        update_review(folder)
    assert "typed just now" in (folder / "benchmark.yaml").read_text()


def test_runs_at_once_give_the_result_of_one(folder, states):
    start, results = threading.Barrier(4), []

    def run():
        start.wait()
        results.append(len(update_review(folder).files))
        results.append(open_review(folder).warnings)

    threads = [threading.Thread(target=run) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (results.count(5), results.count(0), results.count(())) == (1, 3, 4)
    assert files(folder) == states[1]


def test_a_dry_run_writes_nothing(folder, states):
    assert len(update_review(folder, dry_run=True).files) == 5
    assert files(folder) == states[0]

"""Logic that is too hard ends in advice, and leaves nothing running."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from cega.cli.budget import budget_from
from cega.engine.budget import MEGABYTE, Budget, run_within
from cega.errors import InputError, LimitError
from tests.engine.shapes import graph, profile, review, tangle

PATIENCE = 60
LIKE_WINDOWS = "import os, sys; del os.fork; sys.modules['resource'] = sys.modules['dd'] = None\n"


@pytest.fixture(params=["fork", "spawn"])
def start_method(request, monkeypatch):
    if request.param == "spawn":
        monkeypatch.delattr(os, "fork", raising=False)


@pytest.fixture
def hard(tmp_path):
    return tangle(tmp_path, 0.01)[0]


@pytest.mark.usefixtures("backend")
@pytest.mark.parametrize("command", ["predict", "faults", "inputs"])
def test_the_memory_limit_ends_in_advice(cega, hard, command):
    done = cega(command, hard, "--max-memory", "2MB")
    assert (done.status, done.out) == (2, "")
    assert all(words in done.err for words in ("more than 2 MB", "--max-memory", "--approximate"))


@pytest.mark.usefixtures("start_method")
def test_the_time_limit_ends_in_advice(cega, hard):
    done = cega("predict", hard, "--timeout", "0.3")
    assert (done.status, done.out) == (2, "")
    assert all(words in done.err for words in ("0.3 seconds", "--timeout", "--approximate"))


def hoard(megabytes):
    held = b"x" * (megabytes * MEGABYTE)
    time.sleep(PATIENCE)
    return len(held)


@pytest.mark.skipif(sys.platform != "linux", reason="the child must be forked to find this module")
def test_memory_that_the_solver_does_not_count_is_limited_too(monkeypatch):
    monkeypatch.setattr("cega.engine.budget._can_fork", lambda: True)
    with pytest.raises(LimitError, match="more than 10 MB"):
        run_within(Budget(max_memory=10 * MEGABYTE), hoard, 100)


@pytest.mark.usefixtures("start_method")
def test_results_errors_and_crashes_come_back_from_the_child():
    assert run_within(Budget(), divmod, 7, 2) == (3, 1)
    with pytest.raises(InputError, match="above zero"):
        run_within(Budget(), Budget, 0)
    with pytest.raises(ZeroDivisionError):
        run_within(Budget(), divmod, 7, 0)
    with pytest.raises(LimitError, match="stopped unexpectedly"):
        run_within(Budget(), os._exit, 3)


@pytest.mark.parametrize(("size", "expected"), [("500", 500 << 20), ("1.5 GB", 3 << 29), ("64kib", 64 << 10)])
def test_sizes(size, expected):
    assert budget_from(size, None).max_memory == expected


@pytest.mark.parametrize("option", ["--max-memory=lots", "--max-memory=0", "--timeout=0", "--timeout=nan"])
def test_a_limit_that_makes_no_sense(cega, hard, option):
    done = cega("predict", hard, option)
    assert done.status == 2
    assert option.split("=")[0] in done.err


def environment_with(start_up_code, folder):
    """Python runs the code first, in the command and in its child."""
    (folder / "sitecustomize.py").write_text(start_up_code)
    return os.environ | {"PYTHONPATH": str(folder)}


@pytest.mark.skipif(sys.platform == "win32", reason="it is Windows")
def test_without_fork_resource_or_cudd(tmp_path):
    pytest.importorskip("oxidd")
    review(tmp_path, graph("ab", {"e": "a"}), graph("ab", {"e": "a and b"}), profile({"a": 0.5, "b": 0.75}))
    command = [sys.executable, "-m", "cega", "predict", tmp_path, "--format", "json"]
    done = subprocess.run(command, env=environment_with(LIKE_WINDOWS, tmp_path), capture_output=True, text=True)
    assert '"failure_probability": 0.125' in done.stdout, done.stderr


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def read_status(process, name):
    with suppress(OSError):
        return Path(f"/proc/{process}/{name}").read_text()
    return ""


@contextmanager
def solving(folder, start_up_code):
    """The command, and the id of its child once that has loaded a BDD library."""
    command = [sys.executable, "-m", "cega", "predict", folder]
    # A shell starts its background jobs, which these tests may be, with Ctrl-C ignored.
    code = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n{start_up_code}"
    with subprocess.Popen(command, env=environment_with(code, folder), stderr=subprocess.PIPE, text=True) as parent:
        try:
            child = int(wait_for(lambda: read_status(parent.pid, f"task/{parent.pid}/children")))
            wait_for(lambda: any(library in read_status(child, "maps") for library in ("cudd", "oxidd")))
            yield parent, child
        finally:
            parent.kill()


@pytest.mark.skipif(not Path(f"/proc/self/task/{os.getpid()}/children").exists(), reason="needs Linux's /proc")
@pytest.mark.parametrize("start_up_code", ["", "import os; del os.fork"], ids=["fork", "spawn"])
class TestStopping:
    def test_ctrl_c_stops_the_command_and_its_child(self, hard, start_up_code):
        with solving(hard, start_up_code) as (parent, child):
            parent.send_signal(signal.SIGINT)
            assert parent.wait(PATIENCE) == 130
            assert "Traceback" not in parent.stderr.read()
            assert not read_status(child, "status")

    def test_the_child_dies_with_a_killed_command(self, hard, start_up_code):
        with solving(hard, start_up_code) as (parent, child):
            parent.kill()
            wait_for(lambda: not read_status(child, "maps"))
